/* Draws a picture as the module's glass shows it. */
#include "glass.h"

#include <math.h>
#include <string.h>

#define MARGIN_DOTS 2.0
#define CELL_WIDTH 5
#define CELL_HEIGHT 8

typedef struct {
    const Module *module;
    Frame *shades;
} Glass;

typedef struct {
    double dark[3], bright[3];
} Tint;

static Tint
tint_of(const Module *module)
{
    g_autofree char *colour =
        g_ascii_strdown(module->backlight_colour != NULL ? module->backlight_colour : "", -1);

    if (module->negative)
        return (Tint){{0.03, 0.09, 0.50}, {0.94, 0.97, 1.0}};
    if (strstr(colour, "green") != NULL)
        return (Tint){{0.04, 0.10, 0.06}, {0.72, 0.86, 0.22}};
    return (Tint){{0.05, 0.07, 0.12}, {0.86, 0.91, 0.93}};
}

static void
set_shade(cairo_t *cr, const Tint *tint, guint8 shade)
{
    double rgb[3];

    for (int i = 0; i < 3; i++)
        rgb[i] = tint->dark[i] + (tint->bright[i] - tint->dark[i]) * shade / 255.0;
    cairo_set_source_rgb(cr, rgb[0], rgb[1], rgb[2]);
}

/* The glass between the dots looks like the dot that is driven least. */
static guint8
background_shade(const Glass *glass)
{
    guint8 darkest = 255, brightest = 0;

    for (guint i = 0; i < glass->shades->width * glass->shades->height; i++) {
        darkest = MIN(darkest, glass->shades->dots[i]);
        brightest = MAX(brightest, glass->shades->dots[i]);
    }
    return glass->module->negative ? MIN(darkest, 50) : MAX(brightest, 150);
}

static gboolean
draw(GtkWidget *area, cairo_t *cr, gpointer unused)
{
    const Glass *glass = g_object_get_data(G_OBJECT(area), "glass");

    if (glass->shades == NULL)
        return FALSE;

    const Frame *frame = glass->shades;
    const Tint tint = tint_of(glass->module);
    /* A character module has a dot's room between its cells. */
    guint spaced = glass->module->columns > 0;
    double across = frame->width + spaced * (glass->module->columns - 1) + 2 * MARGIN_DOTS;
    double down = frame->height + spaced * (glass->module->rows - 1) + 2 * MARGIN_DOTS;
    int width = gtk_widget_get_allocated_width(area),
        height = gtk_widget_get_allocated_height(area);
    double pitch = MIN(width / across, height / down);

    if (pitch >= 1)
        pitch = floor(pitch); /* whole pixels, or fine patterns would show moiré */
    cairo_translate(cr, floor((width - across * pitch) / 2), floor((height - down * pitch) / 2));
    set_shade(cr, &tint, background_shade(glass));
    cairo_rectangle(cr, 0, 0, across * pitch, down * pitch);
    cairo_fill(cr);

    double size = pitch >= 4 ? pitch - 1 : pitch;
    for (guint y = 0; y < frame->height; y++) {
        for (guint x = 0; x < frame->width; x++) {
            guint column = x + spaced * (x / CELL_WIDTH), row = y + spaced * (y / CELL_HEIGHT);

            set_shade(cr, &tint, frame->dots[y * frame->width + x]);
            cairo_rectangle(cr, (MARGIN_DOTS + column) * pitch, (MARGIN_DOTS + row) * pitch, size,
                            size);
            cairo_fill(cr);
        }
    }
    return FALSE;
}

static void
glass_free(gpointer data)
{
    Glass *glass = data;

    g_clear_pointer(&glass->shades, frame_free);
    g_free(glass);
}

void
glass_show(GtkWidget *area, const Module *module, const Frame *frame, GlassKind kind)
{
    Glass *glass = g_new0(Glass, 1);

    glass->module = module;
    glass->shades = frame != NULL ? frame_copy(frame) : NULL;
    if (frame != NULL && kind == GLASS_DOTS)
        for (guint i = 0; i < frame->width * frame->height; i++)
            glass->shades->dots[i] = (frame->dots[i] != 0) == (module->negative != 0) ? 240 : 20;
    if (g_object_get_data(G_OBJECT(area), "glass") == NULL)
        g_signal_connect(area, "draw", G_CALLBACK(draw), NULL);
    g_object_set_data_full(G_OBJECT(area), "glass", glass, glass_free);
    gtk_widget_queue_draw(area);
}
