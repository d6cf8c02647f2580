/* The page of a document (letterhead, title, footer), and what flows down it. */
#include "document.h"

#include "text.h"

#define MARGIN 42.0
#define TOP 32.0
#define FOOT 50.0 /* from the end of the text to the edge */
#define GAP 6.0
#define LOGO_PIXELS 700
#define LOGO_HEIGHT 32.0
#define QR_SIDE 50.0

static const Point PAPER_SIZES[] = {[PAPER_A4] = {595.276, 841.89}, [PAPER_LETTER] = {612, 792}};
static const Type BODY = {9}, NOTE = {7.5, TONE_MUTED}, SMALL = {7, TONE_MUTED};

struct Document {
    Canvas *canvas;
    Image *logo;
    char *company, *address, *footer, *title, *subject, *record, *warning;
    gboolean simulated;
    Point size;
    double y;
};

static double
full_width(const Document *document)
{
    return document->size.x - 2 * MARGIN;
}

/* Wraps at a fixed place, and gives the y below. */
static double
draw_block(Canvas *canvas, Box box, Type type, const char *text)
{
    if (text == NULL || *text == '\0')
        return box.y;

    g_auto(GStrv) lines = canvas_wrap(canvas, type, text, box.width);
    for (guint i = 0; lines[i] != NULL; i++, box.y += type.size * LEADING)
        canvas_text(canvas, box.x, box.y, type, lines[i]);
    return box.y;
}

static double
draw_letterhead(Document *document, Box box)
{
    double bottom = box.y;

    if (document->logo != NULL) {
        double taken =
            canvas_image(document->canvas, document->logo, (Box){box.x, box.y, 130, LOGO_HEIGHT});

        box.x += taken + 10;
        box.width -= taken + 10;
        bottom += LOGO_HEIGHT;
    }
    box.y = draw_block(document->canvas, box, (Type){11, TONE_PLAIN, TRUE}, document->company);
    box.y = draw_block(document->canvas, box, NOTE, document->address);
    bottom = MAX(bottom, box.y);
    return bottom > TOP ? bottom + 4 : TOP;
}

static void
draw_notice(Document *document, const char *text)
{
    Box box = {MARGIN, document->y, full_width(document)};

    document->y = draw_block(document->canvas, box, (Type){8, TONE_BAD, TRUE}, text) + 2;
}

void
document_new_page(Document *document)
{
    Canvas *canvas = document->canvas;
    double right = document->size.x - MARGIN;
    Box box = {MARGIN, TOP, full_width(document) - QR_SIDE - 12};

    canvas_add_page(canvas);
    box.y = MAX(draw_letterhead(document, box), TOP + QR_SIDE - 34);
    box.y = draw_block(canvas, box, (Type){16, TONE_ACCENT, TRUE}, document->title);
    if (document->subject != NULL)
        canvas_text_within(canvas, box.x, box.y, box.width, (Type){9.5}, document->subject);
    box.y += 19;
    if (document->record != NULL)
        canvas_qr_code(canvas, document->record,
                       (Box){right - QR_SIDE, box.y - 7 - QR_SIDE, QR_SIDE, QR_SIDE});
    canvas_line(canvas, (Point){MARGIN, box.y}, (Point){right, box.y}, TONE_ACCENT, 1.2);
    document->y = box.y + 4;
    if (document->simulated)
        draw_notice(document, "SIMULATED: these results come from the virtual bench. No real "
                              "module was tested.");
    if (document->warning != NULL)
        draw_notice(document, document->warning);
    document->y += 3;
}

static Image *
load_logo(const char *path, GError **error)
{
    g_autoptr(GBytes) bytes = text_read_bytes(path, IMAGE_MAX_BYTES, error);
    Image *logo = bytes != NULL ? image_decode(path, bytes, LOGO_PIXELS, error) : NULL;

    if (logo == NULL)
        g_prefix_error(error, "the logo: ");
    return logo;
}

Document *
document_new(const Letterhead *letterhead, const DocumentInfo *info, GError **error)
{
    g_autoptr(Document) document = g_new0(Document, 1);
    g_autofree char *name = g_strjoin(": ", info->title, info->subject, NULL);

    if (letterhead->logo != NULL && (document->logo = load_logo(letterhead->logo, error)) == NULL)
        return NULL;
    document->size = PAPER_SIZES[letterhead->paper];
    document->canvas = canvas_new(document->size.x, document->size.y, letterhead->colour,
                                  (const char *const *)letterhead->fonts, error);
    if (document->canvas == NULL)
        return NULL;
    document->company = g_strdup(letterhead->company);
    document->address = g_strjoinv("  ·  ", letterhead->address);
    document->footer = g_strdup(letterhead->footer);
    document->title = g_strdup(info->title);
    document->subject = g_strdup(info->subject);
    document->record = g_strdup(info->record);
    document->warning = g_strdup(info->warning);
    document->simulated = info->simulated;
    canvas_describe(document->canvas, name, letterhead->company, info->date);
    document_new_page(document);
    return g_steal_pointer(&document);
}

GBytes *
document_finish(Document *document, GPtrArray *warnings, GError **error)
{
    Canvas *canvas = document->canvas;
    guint pages = canvas_count_pages(canvas);
    double right = document->size.x - MARGIN, y = document->size.y - FOOT + GAP;

    for (guint page = 0; page < pages; page++) {
        g_autofree char *number = g_strdup_printf("Page %u of %u", page + 1, pages);

        canvas_turn_to(canvas, page);
        canvas_line(canvas, (Point){MARGIN, y}, (Point){right, y}, TONE_RULE, 0.5);
        if (document->record != NULL)
            canvas_text_within(canvas, MARGIN, y + 3, full_width(document) - 70, SMALL,
                               document->record);
        canvas_text(canvas, right, y + 3, (Type){7, TONE_MUTED, FALSE, ALIGN_RIGHT}, number);
        draw_block(canvas, (Box){MARGIN, y + 12, full_width(document)}, SMALL, document->footer);
        if (document->simulated)
            canvas_watermark(canvas, "SIMULATED");
    }
    return canvas_finish(canvas, warnings, error);
}

void
document_free(Document *document)
{
    g_clear_pointer(&document->canvas, canvas_free);
    g_clear_pointer(&document->logo, image_free);
    g_free(document->company);
    g_free(document->address);
    g_free(document->footer);
    g_free(document->title);
    g_free(document->subject);
    g_free(document->record);
    g_free(document->warning);
    g_free(document);
}

Canvas *
document_canvas(Document *document)
{
    return document->canvas;
}

Box
document_room(const Document *document)
{
    return (Box){MARGIN, document->y, full_width(document), document->size.y - FOOT - document->y};
}

void
document_keep(Document *document, double height)
{
    if (document_room(document).height < height)
        document_new_page(document);
}

Box
document_take(Document *document, double height)
{
    document_keep(document, height);
    document->y += height;
    return (Box){MARGIN, document->y - height, full_width(document), height};
}

void
document_space(Document *document, double height)
{
    document->y += height;
}

static void
flow_text(Document *document, Type type, const char *text)
{
    g_auto(GStrv) lines = canvas_wrap(document->canvas, type, text, full_width(document));

    for (guint i = 0; lines[i] != NULL; i++) {
        Box box = document_take(document, type.size * LEADING);

        canvas_text(document->canvas, box.x, box.y, type, lines[i]);
    }
    document_space(document, type.size / 2);
}

void
document_heading(Document *document, const char *text, double keep)
{
    document_space(document, GAP);
    document_keep(document, 20 + keep);
    flow_text(document, (Type){11, TONE_ACCENT, TRUE}, text);
    document_space(document, -2);
}

void
document_paragraph(Document *document, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    flow_text(document, BODY, text);
}

void
document_note(Document *document, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    flow_text(document, NOTE, text);
}

void
document_banner(Document *document, Tone tone, const char *word, const char *text)
{
    Canvas *canvas = document->canvas;
    Type large = {14, tone, TRUE};
    double indent = canvas_text_width(canvas, large, word) + 26, line = BODY.size * LEADING;
    g_auto(GStrv) lines = canvas_wrap(canvas, BODY, text, full_width(document) - indent - GAP);
    guint count = g_strv_length(lines);

    document_keep(document, MIN(count, 4) * line + 14);
    for (guint first = 0, fit; first < count; first += fit) {
        document_keep(document, line + 14);
        fit = CLAMP((document_room(document).height - 14) / line, 1, count - first);

        Box box = document_take(document, fit * line + 13);
        canvas_fill(canvas, box, tone, 0.09);
        canvas_fill(canvas, (Box){box.x, box.y, 3, box.height}, tone, 1);
        canvas_text(canvas, box.x + 12, box.y + box.height / 2 - 9, large, word);
        for (guint i = 0; i < fit; i++)
            canvas_text(canvas, box.x + indent, box.y + 6.5 + i * line, BODY, lines[first + i]);
    }
    document_space(document, GAP);
}

/* One line of fields: the first, and the second unless it is NULL. */
static void
flow_field_pair(Document *document, const Field *const pair[2])
{
    const Type value = {8.5}, label = {8, TONE_MUTED};
    const double half = full_width(document) / 2, indent = 68, line = value.size * LEADING;
    Canvas *canvas = document->canvas;
    GStrv lines[2] = {NULL};
    guint counts[2] = {0};

    for (guint side = 0; side < 2 && pair[side] != NULL; side++) {
        lines[side] = canvas_wrap(canvas, value, pair[side]->value, half - indent - 10);
        counts[side] = g_strv_length(lines[side]);
    }
    for (guint i = 0; i < MAX(counts[0], counts[1]); i++) {
        Box box = document_take(document, line);

        for (guint side = 0; side < 2 && pair[side] != NULL; side++, box.x += half) {
            if (i == 0)
                canvas_text_within(canvas, box.x, box.y + 0.5, indent - 2, label,
                                   pair[side]->label);
            if (i < counts[side])
                canvas_text(canvas, box.x + indent, box.y, value, lines[side][i]);
            if (i == 0 && pair[side]->value[0] == '\0')
                canvas_line(canvas, (Point){box.x + indent, box.y + line},
                            (Point){box.x + half - 20, box.y + line}, TONE_RULE, 0.5);
        }
    }
    document_space(document, 1.5);
    g_strfreev(lines[0]);
    g_strfreev(lines[1]);
}

void
document_fields(Document *document, const Field *fields, guint n_fields)
{
    const Field *waiting = NULL;

    for (guint i = 0; i < n_fields; i++) {
        if (fields[i].value == NULL)
            continue;
        if (waiting != NULL)
            flow_field_pair(document, (const Field *[]){waiting, &fields[i]});
        waiting = waiting != NULL ? NULL : &fields[i];
    }
    if (waiting != NULL)
        flow_field_pair(document, (const Field *[]){waiting, NULL});
    document_space(document, 4);
}

void
document_signatures(Document *document, const char *const *labels)
{
    guint count = g_strv_length((GStrv)labels);
    Box box = document_take(document, SIGNATURES_HEIGHT);
    double gap = 22, pitch = (box.width + gap) / count, y = box.y + box.height - 14;

    for (guint i = 0; i < count; i++, box.x += pitch) {
        canvas_line(document->canvas, (Point){box.x, y}, (Point){box.x + pitch - gap, y},
                    TONE_PLAIN, 0.6);
        canvas_text(document->canvas, box.x, y + 2, (Type){8.5}, labels[i]);
    }
}
