/* Pages to draw on, through libharu, whose origin is at the bottom left. */
#include "canvas.h"

#include <hpdf_doc.h>
#include <math.h>
#include <qrencode.h>

#include "pdf-text.h"

#define BASELINE 0.98 /* below the top of a line, in ems */

struct Canvas {
    HPDF_Doc pdf;
    HPDF_STATUS fault; /* libharu's first */
    GPtrArray *pages;
    HPDF_Page page;
    double width, height;
    guint accent;
    Fonts *fonts;
    PdfText *text;
    GHashTable *images; /* GBytes → HPDF_Image, so that a logo is stored once */
    HPDF_ExtGState pale;
};

static const guint COLOURS[] = {
    [TONE_PLAIN] = 0x1a1a1a, [TONE_MUTED] = 0x5f6670,   [TONE_GOOD] = 0x1b6e35,
    [TONE_BAD] = 0xb3201b,   [TONE_WARNING] = 0x9a5b00, [TONE_RULE] = 0xc4c9d0,
};

static void
note_fault(HPDF_STATUS fault, HPDF_STATUS detail, void *data)
{
    Canvas *canvas = data;

    if (canvas->fault == HPDF_OK)
        canvas->fault = fault;
    HPDF_ResetError(canvas->pdf); /* or the next page would be NULL */
}

Canvas *
canvas_new(double width, double height, guint accent, const char *const *fonts, GError **error)
{
    Fonts *found = fonts_new(fonts, error);

    if (found == NULL)
        return NULL;

    Canvas *canvas = g_new(Canvas, 1);
    *canvas = (Canvas){.width = width, .height = height, .accent = accent, .fonts = found};
    canvas->pdf = HPDF_New(note_fault, canvas);
    canvas->pdf->pdf_version = HPDF_VER_15; /* for ActualText */
    HPDF_SetCompressionMode(canvas->pdf, HPDF_COMP_ALL);
    HPDF_SetPagesConfiguration(canvas->pdf, 200);
    canvas->pages = g_ptr_array_new();
    canvas->text = pdf_text_new(canvas->pdf);
    canvas->images =
        g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
    return canvas;
}

void
canvas_free(Canvas *canvas)
{
    pdf_text_free(canvas->text);
    fonts_free(canvas->fonts);
    g_hash_table_unref(canvas->images);
    g_ptr_array_unref(canvas->pages);
    HPDF_Free(canvas->pdf);
    g_free(canvas);
}

void
canvas_describe(Canvas *canvas, const char *title, const char *author, const char *date)
{
    HPDF_Doc pdf = canvas->pdf;
    g_autoptr(GDateTime) time = date != NULL ? g_date_time_new_from_iso8601(date, NULL) : NULL;

    HPDF_SetInfoAttr(pdf, HPDF_INFO_CREATOR, "lcmqa");
    HPDF_Dict_Add(pdf->info, "Title", pdf_text_string(pdf, title));
    if (author != NULL)
        HPDF_Dict_Add(pdf->info, "Author", pdf_text_string(pdf, author));
    if (time != NULL) {
        g_autofree char *stamp = g_date_time_format(time, "D:%Y%m%d%H%M%SZ");

        HPDF_Dict_Add(pdf->info, "CreationDate", HPDF_String_New(pdf->mmgr, stamp, NULL));
    }
}

GBytes *
canvas_finish(Canvas *canvas, GPtrArray *warnings, GError **error)
{
    if (!pdf_text_finish(canvas->text, error))
        return NULL;
    HPDF_SaveToStream(canvas->pdf);
    if (canvas->fault != HPDF_OK) {
        error_set(error, LCMQA_ERROR_STORAGE, "libharu could not make the PDF (error 0x%04lX)",
                  canvas->fault);
        return NULL;
    }

    HPDF_UINT32 size = HPDF_GetStreamSize(canvas->pdf);
    guint8 *data = g_malloc(size);
    HPDF_ReadFromStream(canvas->pdf, data, &size);
    fonts_warn(canvas->fonts, warnings);
    return g_bytes_new_take(data, size);
}

void
canvas_add_page(Canvas *canvas)
{
    canvas->page = HPDF_AddPage(canvas->pdf);
    HPDF_Page_SetWidth(canvas->page, canvas->width);
    HPDF_Page_SetHeight(canvas->page, canvas->height);
    HPDF_Page_SetLineJoin(canvas->page, HPDF_ROUND_JOIN);
    pdf_text_add_page(canvas->text, canvas->page);
    g_ptr_array_add(canvas->pages, canvas->page);
}

guint
canvas_count_pages(const Canvas *canvas)
{
    return canvas->pages->len;
}

void
canvas_turn_to(Canvas *canvas, guint page)
{
    canvas->page = canvas->pages->pdata[page];
}

static HPDF_RGBColor
mix(const Canvas *canvas, Tone tone, double strength)
{
    guint rgb = tone == TONE_ACCENT ? canvas->accent : COLOURS[tone];

    return (HPDF_RGBColor){1 - strength * (1 - (rgb >> 16 & 0xff) / 255.0),
                           1 - strength * (1 - (rgb >> 8 & 0xff) / 255.0),
                           1 - strength * (1 - (rgb & 0xff) / 255.0)};
}

static void
set_fill(Canvas *canvas, Tone tone, double strength)
{
    HPDF_RGBColor colour = mix(canvas, tone, strength);

    HPDF_Page_SetRGBFill(canvas->page, colour.r, colour.g, colour.b);
}

static void
set_stroke(Canvas *canvas, Tone tone, double thickness)
{
    HPDF_RGBColor colour = mix(canvas, tone, 1);

    HPDF_Page_SetRGBStroke(canvas->page, colour.r, colour.g, colour.b);
    HPDF_Page_SetLineWidth(canvas->page, thickness);
}

void
canvas_text(Canvas *canvas, double x, double y, Type type, const char *text)
{
    g_autoptr(Shaped) shaped = shape_line(canvas->fonts, type.bold, text);
    double width = shaped->width * type.size / FONT_UNITS;

    if (shaped->length == 0)
        return;
    x -= type.align == ALIGN_RIGHT ? width : type.align == ALIGN_CENTRE ? width / 2 : 0;
    set_fill(canvas, type.tone, 1);
    HPDF_Page_BeginText(canvas->page);
    HPDF_Page_MoveTextPos(canvas->page, x, canvas->height - y - BASELINE * type.size);
    pdf_text_show(canvas->text, canvas->page, shaped, type.size, FALSE);
    HPDF_Page_EndText(canvas->page);
}

void
canvas_text_within(Canvas *canvas, double x, double y, double width, Type type, const char *text)
{
    if (canvas_text_width(canvas, type, text) <= width) {
        canvas_text(canvas, x, y, type, text);
        return;
    }

    g_auto(GStrv) lines = canvas_wrap(canvas, type, text, width - type.size);
    g_autofree char *cut = g_strconcat(lines[0], "…", NULL);
    canvas_text(canvas, x, y, type, cut);
}

void
canvas_watermark(Canvas *canvas, const char *text)
{
    g_autoptr(Shaped) shaped = shape_line(canvas->fonts, TRUE, text);
    double length = canvas->width, size = length * FONT_UNITS / shaped->width;
    double c = cos(G_PI / 5), s = sin(G_PI / 5), along = length / 2, up = size * 0.35;

    if (canvas->pale == NULL) {
        canvas->pale = HPDF_CreateExtGState(canvas->pdf);
        HPDF_ExtGState_SetAlphaFill(canvas->pale, 0.09F);
    }
    HPDF_Page_GSave(canvas->page);
    HPDF_Page_SetExtGState(canvas->page, canvas->pale);
    set_fill(canvas, TONE_BAD, 1);
    HPDF_Page_BeginText(canvas->page);
    HPDF_Page_SetTextMatrix(canvas->page, c, s, -s, c, canvas->width / 2 - along * c + up * s,
                            canvas->height / 2 - along * s - up * c);
    pdf_text_show(canvas->text, canvas->page, shaped, size, TRUE);
    HPDF_Page_EndText(canvas->page);
    HPDF_Page_GRestore(canvas->page);
}

double
canvas_text_width(Canvas *canvas, Type type, const char *text)
{
    g_autoptr(Shaped) shaped = shape_line(canvas->fonts, type.bold, text);

    return shaped->width * type.size / FONT_UNITS;
}

GStrv
canvas_wrap(Canvas *canvas, Type type, const char *text, double width)
{
    return shape_wrap(canvas->fonts, type.bold, text, width * FONT_UNITS / type.size);
}

void
canvas_polyline(Canvas *canvas, const Point *points, guint n, Tone tone, double thickness)
{
    if (n < 2)
        return;
    set_stroke(canvas, tone, thickness);
    HPDF_Page_MoveTo(canvas->page, points[0].x, canvas->height - points[0].y);
    for (guint i = 1; i < n; i++)
        HPDF_Page_LineTo(canvas->page, points[i].x, canvas->height - points[i].y);
    HPDF_Page_Stroke(canvas->page);
}

void
canvas_line(Canvas *canvas, Point from, Point to, Tone tone, double thickness)
{
    canvas_polyline(canvas, (Point[]){from, to}, 2, tone, thickness);
}

void
canvas_dashes(Canvas *canvas, Point from, Point to, Tone tone)
{
    /* Written directly: HPDF_Page_SetDash() takes other types from libharu 2.4 on. */
    HPDF_Page_GSave(canvas->page);
    HPDF_Stream_WriteStr(((HPDF_PageAttr)canvas->page->attr)->stream, "[3 2] 0 d\n");
    canvas_line(canvas, from, to, tone, 0.7);
    HPDF_Page_GRestore(canvas->page);
}

static void
add_rectangle(Canvas *canvas, Box box)
{
    HPDF_Page_Rectangle(canvas->page, box.x, canvas->height - box.y - box.height, box.width,
                        box.height);
}

void
canvas_frame(Canvas *canvas, Box box, Tone tone, double thickness)
{
    set_stroke(canvas, tone, thickness);
    add_rectangle(canvas, box);
    HPDF_Page_Stroke(canvas->page);
}

void
canvas_fill(Canvas *canvas, Box box, Tone tone, double strength)
{
    set_fill(canvas, tone, strength);
    add_rectangle(canvas, box);
    HPDF_Page_Fill(canvas->page);
}

void
canvas_dot(Canvas *canvas, Point centre, double radius, Tone tone)
{
    set_fill(canvas, tone, 1);
    HPDF_Page_Circle(canvas->page, centre.x, canvas->height - centre.y, radius);
    HPDF_Page_Fill(canvas->page);
}

double
canvas_image(Canvas *canvas, const Image *image, Box box)
{
    HPDF_Image stored = g_hash_table_lookup(canvas->images, image->data);
    double scale = MIN(box.width / image->width, box.height / image->height);

    if (stored == NULL) {
        gsize size;
        const guint8 *data = g_bytes_get_data(image->data, &size);

        stored = image->is_jpeg ? HPDF_LoadJpegImageFromMem(canvas->pdf, data, size)
                                : HPDF_LoadRawImageFromMem(canvas->pdf, data, image->width,
                                                           image->height, HPDF_CS_DEVICE_RGB, 8);
        g_hash_table_insert(canvas->images, g_bytes_ref(image->data), stored);
    }
    HPDF_Page_DrawImage(canvas->page, stored, box.x, canvas->height - box.y - image->height * scale,
                        image->width * scale, image->height * scale);
    return image->width * scale;
}

void
canvas_qr_code(Canvas *canvas, const char *text, Box box)
{
    QRcode *code = QRcode_encodeString8bit(text, 0, QR_ECLEVEL_M);

    if (code == NULL) { /* longer than any code holds */
        note_fault(HPDF_STRING_OUT_OF_RANGE, 0, canvas);
        return;
    }

    double cell = box.width / code->width;
    HPDF_Page_SetGrayFill(canvas->page, 0);
    for (int y = 0; y < code->width; y++) {
        for (int x = 0, end = 0; x < code->width; x = ++end) {
            while (end < code->width && code->data[y * code->width + end] & 1)
                end++;
            if (end > x)
                add_rectangle(canvas,
                              (Box){box.x + x * cell, box.y + y * cell, (end - x) * cell, cell});
        }
    }
    HPDF_Page_Fill(canvas->page);
    QRcode_free(code);
}
