/* A chart of lines, marks and bars, on axes with round ticks. */
#include "chart.h"

#include <math.h>

#define TICKS 5 /* about */
#define GAP 18.0
#define LARGEST 1e100 /* past this, a range could overflow */

static const Type LABEL = {7, TONE_MUTED};

typedef struct {
    SeriesKind kind;
    Tone tone;
    const char *label;
    GArray *points;
} Series;

typedef struct {
    Axis axis;
    double value;
    Tone tone;
    const char *label;
} Rule;

typedef struct {
    double low, high, step;
} Range;

struct Chart {
    GStringChunk *texts;
    const char *title, *labels[2];
    GArray *series, *rules;
    Range data[2];
    GStrv categories;
};

/* A chart's place on the page. */
typedef struct {
    Canvas *canvas;
    Box box;
    Range range[2];
} Plot;

static const char *
keep_text(Chart *chart, const char *text)
{
    return g_string_chunk_insert(chart->texts, text != NULL ? text : "");
}

static void
series_clear(gpointer series)
{
    g_array_unref(((Series *)series)->points);
}

Chart *
chart_new(const char *title, const char *x_label, const char *y_label)
{
    Chart *chart = g_new0(Chart, 1);

    chart->texts = g_string_chunk_new(256);
    chart->title = keep_text(chart, title);
    chart->labels[AXIS_X] = keep_text(chart, x_label);
    chart->labels[AXIS_Y] = keep_text(chart, y_label);
    chart->series = g_array_new(FALSE, FALSE, sizeof(Series));
    g_array_set_clear_func(chart->series, series_clear);
    chart->rules = g_array_new(FALSE, FALSE, sizeof(Rule));
    chart->data[AXIS_X] = chart->data[AXIS_Y] = (Range){INFINITY, -INFINITY};
    return chart;
}

void
chart_free(Chart *chart)
{
    g_string_chunk_free(chart->texts);
    g_array_unref(chart->series);
    g_array_unref(chart->rules);
    g_strfreev(chart->categories);
    g_free(chart);
}

static gboolean
is_drawable(double value)
{
    return fabs(value) < LARGEST; /* not NaN either */
}

void
chart_include(Chart *chart, Axis axis, double value)
{
    if (is_drawable(value)) {
        chart->data[axis].low = MIN(chart->data[axis].low, value);
        chart->data[axis].high = MAX(chart->data[axis].high, value);
    }
}

/* In the units of x. */
static double
bar_width(const GArray *points)
{
    double width = INFINITY;

    for (guint i = 1; i < points->len; i++) {
        double gap =
            fabs(g_array_index(points, Point, i).x - g_array_index(points, Point, i - 1).x);

        width = gap > 0 ? MIN(width, gap) : width;
    }
    return isfinite(width) ? width : 1;
}

void
chart_add_series(Chart *chart, SeriesKind kind, Tone tone, const char *label, const Point *points,
                 guint n_points)
{
    Series series = {kind, tone, keep_text(chart, label), g_array_new(FALSE, FALSE, sizeof(Point))};

    for (guint i = 0; i < n_points; i++)
        if (is_drawable(points[i].x) && is_drawable(points[i].y))
            g_array_append_val(series.points, points[i]);

    double reach = kind == SERIES_BARS ? bar_width(series.points) / 2 : 0;
    for (guint i = 0; i < series.points->len; i++) {
        Point point = g_array_index(series.points, Point, i);

        chart_include(chart, AXIS_X, point.x - reach);
        chart_include(chart, AXIS_X, point.x + reach);
        chart_include(chart, AXIS_Y, point.y);
    }
    if (kind == SERIES_BARS)
        chart_include(chart, AXIS_Y, 0);
    g_array_append_val(chart->series, series);
}

void
chart_add_rule(Chart *chart, Axis axis, double value, Tone tone, const char *label)
{
    Rule rule = {axis, value, tone, keep_text(chart, label)};

    if (is_drawable(value))
        g_array_append_val(chart->rules, rule);
    chart_include(chart, axis, value);
}

void
chart_set_categories(Chart *chart, const char *const *names)
{
    g_strfreev(chart->categories);
    chart->categories = g_strdupv((GStrv)names);
    chart_include(chart, AXIS_X, -0.5);
    chart_include(chart, AXIS_X, g_strv_length(chart->categories) - 0.5);
}

/* Out to multiples of 1, 2 or 5 times a power of ten. */
static Range
round_range(Range data)
{
    if (data.low > data.high)
        data = (Range){0, 1};
    if (data.high - data.low <= MAX(fabs(data.high) * 1e-9, 1e-12)) {
        double reach = fabs(data.high) > 1e-9 ? fabs(data.high) / 10 : 1;

        data = (Range){data.low == 0 ? 0 : data.low - reach, data.high + reach};
    }

    double rough = (data.high - data.low) / TICKS, power = pow(10, floor(log10(rough)));
    double step = power * (rough > 7 * power     ? 10
                           : rough > 3 * power   ? 5
                           : rough > 1.4 * power ? 2
                                                 : 1);
    return (Range){floor(data.low / step + 1e-9) * step, ceil(data.high / step - 1e-9) * step,
                   step};
}

static Point
place(const Plot *plot, Point point)
{
    const Range *x = &plot->range[AXIS_X], *y = &plot->range[AXIS_Y];

    return (Point){plot->box.x + plot->box.width * (point.x - x->low) / (x->high - x->low),
                   plot->box.y + plot->box.height * (y->high - point.y) / (y->high - y->low)};
}

/* The two ends of a line across the plot, where `axis` has this value. */
static void
cross(const Plot *plot, Axis axis, double value, Point ends[2])
{
    const Range *other = &plot->range[!axis];

    ends[0] = place(plot, axis == AXIS_X ? (Point){value, other->low} : (Point){other->low, value});
    ends[1] =
        place(plot, axis == AXIS_X ? (Point){value, other->high} : (Point){other->high, value});
}

static void
draw_ticks(const Plot *plot, Axis axis)
{
    const Range *range = &plot->range[axis];
    long count = lround((range->high - range->low) / range->step);
    Type type = {7, TONE_MUTED, FALSE, axis == AXIS_X ? ALIGN_CENTRE : ALIGN_RIGHT};

    for (long i = 0; i <= count; i++) {
        double value = (round(range->low / range->step) + i) * range->step + 0.0;
        char text[G_ASCII_DTOSTR_BUF_SIZE];
        Point ends[2];

        cross(plot, axis, value, ends);
        canvas_line(plot->canvas, ends[0], ends[1], TONE_RULE, 0.25);
        canvas_text(plot->canvas, ends[0].x - (axis == AXIS_Y ? 3 : 0),
                    ends[0].y + (axis == AXIS_X ? 2 : -4.5), type,
                    g_ascii_formatd(text, sizeof text, "%.7g", value));
    }
}

/* Each name, or every second, third… where they would run into each other. */
static void
draw_categories(const Plot *plot, GStrv names)
{
    Type type = {7, TONE_MUTED, FALSE, ALIGN_CENTRE};
    guint count = g_strv_length(names);
    double pitch = plot->box.width / MAX(count, 1), widest = 1;

    for (guint i = 0; i < count; i++)
        widest = MAX(widest, canvas_text_width(plot->canvas, type, names[i]));

    guint stride = ceil(MIN(widest + 3, 45) / pitch);
    for (guint i = 0; i < count; i += stride)
        canvas_text_within(plot->canvas, place(plot, (Point){i, 0}).x,
                           plot->box.y + plot->box.height + 2, pitch * stride - 2, type, names[i]);
}

static void
draw_series(const Plot *plot, const Series *series)
{
    guint count = series->points->len;
    g_autofree Point *at = g_new(Point, count + 1);
    Point origin = place(plot, (Point){0, 0});
    double width = 0.84 * (place(plot, (Point){bar_width(series->points), 0}).x - origin.x);

    for (guint i = 0; i < count; i++) {
        at[i] = place(plot, g_array_index(series->points, Point, i));
        if (series->kind == SERIES_MARKS)
            canvas_dot(plot->canvas, at[i], count > 80 ? 1 : 1.8, series->tone);
        else if (series->kind == SERIES_DASHED && i > 0)
            canvas_dashes(plot->canvas, at[i - 1], at[i], series->tone);
        else if (series->kind == SERIES_BARS)
            canvas_fill(plot->canvas,
                        (Box){at[i].x - width / 2, at[i].y, width, origin.y - at[i].y},
                        series->tone, 0.7);
    }
    if (series->kind == SERIES_LINE)
        canvas_polyline(plot->canvas, at, count, series->tone, count > 300 ? 0.5 : 1);
}

static void
draw_rule(const Plot *plot, const Rule *rule)
{
    Type type = {6.5, rule->tone, FALSE, ALIGN_RIGHT};
    Point ends[2];

    cross(plot, rule->axis, rule->value, ends);
    canvas_dashes(plot->canvas, ends[0], ends[1], rule->tone);

    Point at = {ends[1].x - 2, ends[1].y - 9 < plot->box.y ? ends[1].y + 1 : ends[1].y - 9};
    if (rule->axis == AXIS_X) { /* above the frame, clear of the data */
        type.align = ALIGN_CENTRE;
        at = (Point){ends[1].x, ends[1].y - 9};
    }
    canvas_text(plot->canvas, at.x, at.y, type, rule->label);
}

/* Under the chart, on as many lines as it needs. Returns its height. */
static double
lay_out_legend(Canvas *canvas, const Chart *chart, Box box, gboolean draw)
{
    double x = box.x, height = 0;

    for (guint i = 0; i < chart->series->len; i++) {
        const Series *series = &g_array_index(chart->series, Series, i);
        double width = canvas_text_width(canvas, LABEL, series->label) + 22;

        if (series->label[0] == '\0')
            continue;
        if (height == 0 || x + width > box.x + box.width + 8) {
            x = box.x;
            height += 10;
        }

        double y = box.y + height - 5.5;
        if (draw && series->kind == SERIES_MARKS)
            canvas_dot(canvas, (Point){x + 6, y}, 1.8, series->tone);
        else if (draw && series->kind == SERIES_DASHED)
            canvas_dashes(canvas, (Point){x, y}, (Point){x + 11, y}, series->tone);
        else if (draw)
            canvas_line(canvas, (Point){x, y}, (Point){x + 11, y}, series->tone,
                        series->kind == SERIES_BARS ? 5 : 1);
        if (draw)
            canvas_text_within(canvas, x + 14, y - 4.5, box.width - 14, LABEL, series->label);
        x += width;
    }
    return height;
}

static void
draw_chart(Canvas *canvas, const Chart *chart, Box box, double legend)
{
    Plot plot = {canvas,
                 {box.x + 26, box.y + 30, box.width - 32, box.height - 52 - legend},
                 {round_range(chart->data[AXIS_X]), round_range(chart->data[AXIS_Y])}};
    double bottom = plot.box.y + plot.box.height;

    canvas_text_within(canvas, box.x, box.y, box.width, (Type){8.5, TONE_PLAIN, TRUE},
                       chart->title);
    canvas_text_within(canvas, box.x, box.y + 12, box.width, LABEL, chart->labels[AXIS_Y]);
    canvas_text_within(canvas, plot.box.x + plot.box.width / 2, bottom + 11, plot.box.width,
                       (Type){7, TONE_MUTED, FALSE, ALIGN_CENTRE}, chart->labels[AXIS_X]);
    if (chart->categories != NULL && chart->categories[0] != NULL) {
        plot.range[AXIS_X] = chart->data[AXIS_X];
        draw_categories(&plot, chart->categories);
    } else {
        draw_ticks(&plot, AXIS_X);
    }
    draw_ticks(&plot, AXIS_Y);
    canvas_frame(canvas, plot.box, TONE_RULE, 0.6);
    for (guint i = 0; i < chart->series->len; i++)
        draw_series(&plot, &g_array_index(chart->series, Series, i));
    for (guint i = 0; i < chart->rules->len; i++)
        draw_rule(&plot, &g_array_index(chart->rules, Rule, i));
    lay_out_legend(canvas, chart, (Box){box.x, bottom + 22, box.width}, TRUE);
}

void
document_charts(Document *document, Chart *const *charts, guint n_charts, double height)
{
    Canvas *canvas = document_canvas(document);
    Box box = document_take(document, height);
    double legend = 0;

    box.width = (box.width + GAP) / n_charts - GAP;
    for (guint i = 0; i < n_charts; i++)
        legend = MAX(legend, lay_out_legend(canvas, charts[i], box, FALSE));
    for (guint i = 0; i < n_charts; i++, box.x += box.width + GAP)
        draw_chart(canvas, charts[i], box, legend);
    document_space(document, 6);
}
