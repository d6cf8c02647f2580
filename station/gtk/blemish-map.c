/* A drawing of a module's view area with its marks. */
#include "blemish-map.h"

#define BEZEL 10 /* pixels */
#define MARK_RADIUS 10

typedef struct {
    double left, top, per_mm;
} Scale;

static Scale
scale_of(GtkWidget *area, const Module *module)
{
    int width = gtk_widget_get_allocated_width(area),
        height = gtk_widget_get_allocated_height(area);
    SizeMm view = module->view_area;
    double per_mm = MIN((width - 2 * BEZEL) / view.x, (height - 2 * BEZEL) / view.y);

    return (Scale){(width - view.x * per_mm) / 2, (height - view.y * per_mm) / 2, per_mm};
}

static void
fill_centred(cairo_t *cr, Scale scale, SizeMm view, SizeMm size, double border)
{
    cairo_rectangle(cr, scale.left + (view.x - size.x) / 2 * scale.per_mm - border,
                    scale.top + (view.y - size.y) / 2 * scale.per_mm - border,
                    size.x * scale.per_mm + 2 * border, size.y * scale.per_mm + 2 * border);
    cairo_fill(cr);
}

static void
draw_mark(GtkWidget *area, cairo_t *cr, Scale scale, const Blemish *mark, guint number)
{
    g_autofree char *text = g_strdup_printf("%u", number);
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(area, text);
    int width, height;

    if (mark->x_um == BLEMISH_UNKNOWN || mark->y_um == BLEMISH_UNKNOWN)
        return;
    double x = scale.left + mark->x_um / 1000.0 * scale.per_mm;
    double y = scale.top + mark->y_um / 1000.0 * scale.per_mm;
    cairo_new_path(cr);
    cairo_arc(cr, x, y, MARK_RADIUS, 0, 2 * G_PI);
    cairo_fill(cr);
    pango_layout_get_pixel_size(layout, &width, &height);
    cairo_set_source_rgb(cr, 1, 1, 1);
    cairo_move_to(cr, x - width / 2.0, y - height / 2.0);
    pango_cairo_show_layout(cr, layout);
}

void
blemish_map_draw(GtkWidget *area, cairo_t *cr, const Module *module, const GArray *marks,
                 const Blemish *pending)
{
    Scale scale = scale_of(area, module);

    cairo_set_source_rgb(cr, 0.2, 0.23, 0.27);
    fill_centred(cr, scale, module->view_area, module->view_area, BEZEL);
    cairo_set_source_rgb(cr, 0.88, 0.92, 0.9);
    fill_centred(cr, scale, module->view_area, module->view_area, 0);
    cairo_set_source_rgb(cr, 0.76, 0.83, 0.8);
    fill_centred(cr, scale, module->view_area, module->active_area, 0);
    for (guint i = 0; i < marks->len; i++) {
        cairo_set_source_rgb(cr, 0.75, 0.13, 0.15);
        draw_mark(area, cr, scale, &g_array_index(marks, Blemish, i), i + 1);
    }
    cairo_set_source_rgb(cr, 0.11, 0.38, 0.71);
    if (pending != NULL)
        draw_mark(area, cr, scale, pending, marks->len + 1);
}

gboolean
blemish_map_locate(GtkWidget *area, const Module *module, double x, double y, SizeMm *place)
{
    Scale scale = scale_of(area, module);

    *place = (SizeMm){(x - scale.left) / scale.per_mm, (y - scale.top) / scale.per_mm};
    return place->x >= 0 && place->y >= 0 && place->x <= module->view_area.x &&
           place->y <= module->view_area.y;
}
