/* A small chart. */
#include "plot.h"

#include <math.h>

#include "text.h"

#define LEFT 56
#define RIGHT 18
#define TOP 46
#define BOTTOM 40
#define DOTS_UP_TO 150 /* points; more would run into each other */

typedef struct {
    double low, high;
} Range;

typedef struct {
    char *title, *x_label, *y_label;
    GArray *series[N_PLOT_STYLES]; /* Point */
    double bar_width;
    Range x, y; /* these and the size of the plot are set on drawing */
    double width, height;
} Plot;

static void
include(Range *range, double value)
{
    range->low = MIN(range->low, value);
    range->high = MAX(range->high, value);
}

static void
pad(Range *range, double below, double above)
{
    double span = range->high - range->low;

    if (span <= 0)
        span = range->high != 0 ? fabs(range->high) : 1;
    range->low -= span * below;
    range->high += span * above;
}

static gboolean
find_ranges(Plot *plot)
{
    gboolean bars = plot->series[PLOT_BARS]->len > 0;

    plot->x = plot->y = (Range){INFINITY, -INFINITY};
    for (int style = 0; style < N_PLOT_STYLES; style++) {
        for (guint i = 0; i < plot->series[style]->len; i++) {
            Point point = g_array_index(plot->series[style], Point, i);
            double reach = style == PLOT_BARS ? plot->bar_width / 2 : 0;

            include(&plot->x, point.x - reach);
            include(&plot->x, point.x + reach);
            if (style != PLOT_LIMIT_ALONG)
                include(&plot->y, point.y);
        }
    }
    if (bars)
        include(&plot->y, 0);
    if (plot->y.low > plot->y.high)
        return FALSE;
    pad(&plot->x, 0.03, 0.03);
    pad(&plot->y, bars ? 0 : 0.08, 0.08);
    return isfinite(plot->x.high - plot->x.low) && isfinite(plot->y.high - plot->y.low);
}

static Point
place(const Plot *plot, double x, double y)
{
    return (Point){LEFT + plot->width * (x - plot->x.low) / (plot->x.high - plot->x.low),
                   TOP + plot->height * (plot->y.high - y) / (plot->y.high - plot->y.low)};
}

/* `align` is 0 for text that starts at x, and 1 for text that ends there. */
static void
draw_text(cairo_t *cr, const char *font, const char *text, Point at, double align)
{
    g_autoptr(PangoLayout) layout = pango_cairo_create_layout(cr);
    g_autoptr(PangoFontDescription) description = pango_font_description_from_string(font);
    int width, height;

    pango_layout_set_font_description(layout, description);
    pango_layout_set_text(layout, text, -1);
    pango_layout_get_pixel_size(layout, &width, &height);
    cairo_set_source_rgb(cr, 0.2, 0.25, 0.3);
    cairo_move_to(cr, at.x - align * width, at.y - height / 2.0);
    pango_cairo_show_layout(cr, layout);
    cairo_new_path(cr);
}

static void
draw_axis(cairo_t *cr, const Plot *plot, gboolean vertical)
{
    Range range = vertical ? plot->y : plot->x;
    double rough = (range.high - range.low) / 5, decade = pow(10, floor(log10(rough)));
    double step = decade * (rough > 5 * decade ? 10 : rough > 2 * decade ? 5 : 2);

    for (int i = 0; i < 10; i++) {
        double value = (ceil(range.low / step) + i) * step + 0.0;
        Point at = place(plot, vertical ? plot->x.low : value, vertical ? value : plot->y.low);

        if (value > range.high)
            break;
        cairo_set_source_rgb(cr, 0.88, 0.9, 0.92);
        cairo_rectangle(cr, floor(at.x), vertical ? floor(at.y) : TOP, vertical ? plot->width : 1,
                        vertical ? 1 : plot->height);
        cairo_fill(cr);
        draw_text(cr, "Sans 12px", text_number(value).text,
                  vertical ? (Point){at.x - 6, at.y} : (Point){at.x, at.y + 11},
                  vertical ? 1 : 0.5);
    }
}

static void
trace_point(cairo_t *cr, const Plot *plot, PlotStyle style, Point point)
{
    Point at = place(plot, point.x, point.y);

    if (style == PLOT_BARS) {
        Point foot = place(plot, point.x - plot->bar_width / 2, 0);

        cairo_rectangle(cr, foot.x + 0.5, at.y, MAX(1, 2 * (at.x - foot.x) - 1), foot.y - at.y);
    } else if (style == PLOT_LIMIT_ALONG) {
        cairo_move_to(cr, at.x, TOP);
        cairo_rel_line_to(cr, 0, plot->height);
    } else if (style == PLOT_MARKS) {
        cairo_move_to(cr, at.x - 5, at.y - 5);
        cairo_rel_line_to(cr, 10, 10);
        cairo_rel_move_to(cr, 0, -10);
        cairo_rel_line_to(cr, -10, 10);
    } else {
        cairo_line_to(cr, at.x, at.y);
    }
    if (style == PLOT_POINTS && plot->series[style]->len <= DOTS_UP_TO) {
        cairo_new_sub_path(cr);
        cairo_arc(cr, at.x, at.y, 1.5, 0, 2 * G_PI);
        cairo_move_to(cr, at.x, at.y);
    }
}

static void
draw_series(cairo_t *cr, const Plot *plot, PlotStyle style)
{
    gboolean limit = style == PLOT_LIMIT || style == PLOT_LOW_LIMIT || style == PLOT_LIMIT_ALONG;

    if (limit || style == PLOT_MARKS)
        cairo_set_source_rgb(cr, 0.75, 0.13, 0.15);
    else if (style == PLOT_CENTRE)
        cairo_set_source_rgb(cr, 0.45, 0.5, 0.55);
    else
        cairo_set_source_rgb(cr, 0.11, 0.38, 0.71);
    cairo_set_dash(cr, (double[]){6, 4}, limit ? 2 : 0, 0);
    cairo_set_line_width(cr, style == PLOT_LINE || style == PLOT_MARKS ? 2.2 : 1.4);
    for (guint i = 0; i < plot->series[style]->len; i++)
        trace_point(cr, plot, style, g_array_index(plot->series[style], Point, i));
    if (style == PLOT_BARS)
        cairo_fill(cr);
    else
        cairo_stroke(cr);
}

static gboolean
draw(GtkWidget *area, cairo_t *cr, Plot *plot)
{
    plot->width = gtk_widget_get_allocated_width(area) - LEFT - RIGHT;
    plot->height = gtk_widget_get_allocated_height(area) - TOP - BOTTOM;
    draw_text(cr, "Sans Bold 15px", plot->title, (Point){0, 12}, 0);
    if (!find_ranges(plot)) {
        draw_text(cr, "Sans 15px", _("not enough data"),
                  (Point){LEFT + plot->width / 2, TOP + plot->height / 2}, 0.5);
        return FALSE;
    }
    draw_text(cr, "Sans 12px", plot->y_label, (Point){0, TOP - 13}, 0);
    draw_text(cr, "Sans 12px", plot->x_label, (Point){LEFT + plot->width, TOP + plot->height + 29},
              1);
    draw_axis(cr, plot, FALSE);
    draw_axis(cr, plot, TRUE);
    for (int style = 0; style < N_PLOT_STYLES; style++)
        draw_series(cr, plot, style);
    return FALSE;
}

static void
plot_free(gpointer data)
{
    Plot *plot = data;

    for (int style = 0; style < N_PLOT_STYLES; style++)
        g_array_unref(plot->series[style]);
    g_free(plot->title);
    g_free(plot->x_label);
    g_free(plot->y_label);
    g_free(plot);
}

GtkWidget *
plot_new(const char *title, const char *x_label, const char *y_label)
{
    GtkWidget *area = g_object_new(GTK_TYPE_DRAWING_AREA, "name", "plot", "height-request", 200,
                                   "width-request", 260, "hexpand", TRUE, "visible", TRUE, NULL);
    Plot *plot = g_new0(Plot, 1);

    plot->title = g_strdup(title);
    plot->x_label = g_strdup(x_label != NULL ? x_label : "");
    plot->y_label = g_strdup(y_label != NULL ? y_label : "");
    for (int style = 0; style < N_PLOT_STYLES; style++)
        plot->series[style] = g_array_new(FALSE, FALSE, sizeof(Point));
    g_object_set_data_full(G_OBJECT(area), "plot", plot, plot_free);
    g_signal_connect(area, "draw", G_CALLBACK(draw), plot);
    return area;
}

void
plot_add(GtkWidget *widget, PlotStyle style, double x, double y)
{
    Plot *plot = g_object_get_data(G_OBJECT(widget), "plot");
    Point point = {x, y};

    if (isfinite(x) && isfinite(y))
        g_array_append_val(plot->series[style], point);
}

void
plot_set_bar_width(GtkWidget *widget, double width)
{
    ((Plot *)g_object_get_data(G_OBJECT(widget), "plot"))->bar_width = width;
}
