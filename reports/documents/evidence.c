/* What the sheet's annex and the lot report both show of runs. */
#include "evidence.h"

#include "grid.h"
#include "wording.h"

#define PHOTO_HEIGHT 180.0
#define MAP_HEIGHT 150.0
#define MAP_NUMBERS 40 /* with more marks than this, their numbers would hide the map */

void
photo_free(Photo *photo)
{
    g_clear_pointer(&photo->image, image_free);
    g_free(photo->caption);
    g_free(photo);
}

/* Up to two, side by side. */
static void
add_photo_row(Document *document, Photo *const *photos, guint count)
{
    const Type type = {7.5, TONE_MUTED};
    const double width = document_room(document).width / 2 - 8, line = type.size * LEADING;
    Canvas *canvas = document_canvas(document);
    GStrv captions[2];
    double height = 0;
    guint lines = 1;

    for (guint i = 0; i < count; i++) {
        const Image *image = photos[i]->image;

        captions[i] = canvas_wrap(canvas, type, photos[i]->caption, width);
        lines = MAX(lines, g_strv_length(captions[i]));
        if (image != NULL)
            height = MAX(height, MIN(PHOTO_HEIGHT, width * image->height / image->width));
    }

    Box box = document_take(document, height + lines * line + 12);
    for (guint i = 0; i < count; i++, box.x += width + 16) {
        if (photos[i]->image != NULL)
            canvas_image(canvas, photos[i]->image, (Box){box.x, box.y, width, height});
        for (guint n = 0; captions[i][n] != NULL; n++)
            canvas_text(canvas, box.x, box.y + height + 3 + n * line, type, captions[i][n]);
        g_strfreev(captions[i]);
    }
}

void
evidence_add_photos(Document *document, const GPtrArray *photos)
{
    if (photos->len > 0)
        document_heading(document, "Photos", PHOTO_HEIGHT + 50);
    for (guint i = 0; i < photos->len; i += 2)
        add_photo_row(document, (Photo *const *)photos->pdata + i, MIN(2, photos->len - i));
}

static void
draw_map(Document *document, const GArray *marks, const Module *module)
{
    Canvas *canvas = document_canvas(document);
    SizeMm view = module->view_area, active = module->active_area;
    double scale = MIN(document_room(document).width * 0.8 / view.x, MAP_HEIGHT / view.y);
    Box box = document_take(document, view.y * scale + 10);
    Box glass = {box.x + 3, box.y + 3, view.x * scale, view.y * scale};

    canvas_fill(canvas,
                (Box){glass.x + (view.x - active.x) * scale / 2,
                      glass.y + (view.y - active.y) * scale / 2, active.x * scale,
                      active.y * scale},
                TONE_ACCENT, 0.08);
    canvas_frame(canvas, glass, TONE_MUTED, 0.8);
    for (guint i = 0; i < marks->len; i++) {
        const Blemish *mark = &g_array_index(marks, Blemish, i);
        g_autofree char *number = g_strdup_printf("%u", i + 1);

        if (mark->x_um == BLEMISH_UNKNOWN || mark->y_um == BLEMISH_UNKNOWN)
            continue;

        Point at = {glass.x + CLAMP(mark->x_um / 1000.0 * scale, -3, glass.width + 3),
                    glass.y + CLAMP(mark->y_um / 1000.0 * scale, -3, glass.height + 3)};
        canvas_dot(canvas, at, 2, TONE_BAD);
        if (marks->len <= MAP_NUMBERS)
            canvas_text(canvas, at.x + 3.5, at.y - 4.5, (Type){7}, number);
    }
    document_note(document,
                  "The view area, %s × %s mm, with the active area shaded. Places count from its "
                  "top left; the marks are not drawn to size.",
                  text_number(view.x).text, text_number(view.y).text);
}

static void
add_millimetres(Grid *grid, int um)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];

    grid_cell(grid, "%s",
              um == BLEMISH_UNKNOWN ? "" : g_ascii_formatd(text, sizeof text, "%.7g", um / 1000.0));
}

void
evidence_add_blemishes(Document *document, const GPtrArray *runs, const Module *module)
{
    static const Column columns[] = {{"No.", 4, ALIGN_RIGHT},
                                     {"Serial number", 16},
                                     {"Kind", 14},
                                     {"Length, mm", 9, ALIGN_RIGHT},
                                     {"Width, mm", 9, ALIGN_RIGHT},
                                     {"Depth, mm", 9, ALIGN_RIGHT},
                                     {"x, mm", 7, ALIGN_RIGHT},
                                     {"y, mm", 7, ALIGN_RIGHT}};
    g_autoptr(Grid) grid = grid_new(columns, G_N_ELEMENTS(columns));
    g_autoptr(GArray) marks = g_array_new(FALSE, FALSE, sizeof(Blemish));

    for (guint r = 0; r < runs->len; r++) {
        const Run *run = runs->pdata[r];

        for (guint i = 0; i < run->blemishes->len; i++) {
            const Blemish *mark = &g_array_index(run->blemishes, Blemish, i);

            g_array_append_vals(marks, mark, 1);
            grid_cell(grid, "%u", marks->len);
            grid_cell(grid, "%s", run->serial);
            grid_cell(grid, "%s", mark->kind);
            add_millimetres(grid, mark->length_um);
            add_millimetres(grid, mark->width_um);
            add_millimetres(grid, mark->depth_um);
            add_millimetres(grid, mark->x_um);
            add_millimetres(grid, mark->y_um);
        }
    }
    if (marks->len == 0)
        return;
    document_heading(document, "Blemishes", MAP_HEIGHT + 60);
    if (module != NULL && module->view_area.x > 0 && module->view_area.y > 0)
        draw_map(document, marks, module);
    document_grid(document, grid);
}

static void
add_labelled_list(Grid *grid, const char *label, const GPtrArray *texts, const char *separator)
{
    g_autofree char *list = wording_list(texts, separator, G_MAXUINT);

    if (list != NULL) {
        grid_toned_cell(grid, TONE_MUTED, label);
        grid_toned_cell(grid, TONE_PLAIN, list);
    }
}

static const Column LABELLED[] = {{NULL, 1}, {NULL, 4}};

void
evidence_add_equipment(Document *document, const GPtrArray *runs)
{
    static const struct {
        const char *label;
        gsize offset;
    } members[] = {
        {"Station", G_STRUCT_OFFSET(Run, station)},
        {"Fixture", G_STRUCT_OFFSET(Run, fixture)},
        {"Calibration", G_STRUCT_OFFSET(Run, calibration)},
        {"lcmqa version", G_STRUCT_OFFSET(Run, software)},
    };
    g_autoptr(Grid) grid = grid_new(LABELLED, G_N_ELEMENTS(LABELLED));

    if (runs->len == 0)
        return;
    for (guint m = 0; m < G_N_ELEMENTS(members); m++) {
        g_autoptr(GPtrArray) values = g_ptr_array_new_with_free_func(g_free);

        for (guint i = 0; i < runs->len; i++) {
            const char *value = G_STRUCT_MEMBER(const char *, runs->pdata[i], members[m].offset);

            wording_add_once(values, value != NULL ? value : "not on record");
        }
        add_labelled_list(grid, members[m].label, values, "\n");
    }
    document_heading(document, "Equipment and calibration", 60);
    document_grid(document, grid);
}

void
evidence_add_not_tested(Document *document, const GPtrArray *runs, const Module *module)
{
    g_autoptr(Grid) grid = grid_new(LABELLED, G_N_ELEMENTS(LABELLED));
    g_autoptr(GPtrArray) left_out = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) never = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) items = g_ptr_array_new_with_free_func(g_free);

    for (guint r = 0; r < runs->len; r++) {
        const Run *run = runs->pdata[r];

        for (guint i = 0; i < run->left_out->len; i++)
            wording_add_once(left_out, run->left_out->pdata[i]);
    }
    for (guint i = 0; module != NULL && module->not_tested && module->not_tested[i]; i++)
        wording_add_once(never, module->not_tested[i]);
    for (guint i = 0; module != NULL && i < module->criteria->items->len; i++) {
        const char *id = ((const Item *)module->criteria->items->pdata[i])->id;
        gboolean covered = FALSE;

        for (guint r = 0; r < runs->len && !covered; r++)
            covered = g_ptr_array_find_with_equal_func(((Run *)runs->pdata[r])->items, id,
                                                       g_str_equal, NULL);
        if (!covered)
            wording_add_once(items, id);
    }
    if (left_out->len + never->len + items->len == 0)
        return;
    add_labelled_list(grid, "Left out on this bench", left_out, ", ");
    add_labelled_list(grid, "Inspection items", items, ", ");
    add_labelled_list(grid, "In the datasheet", never, "\n");
    document_heading(document, "Not tested", 60);
    document_grid(document, grid);
}
