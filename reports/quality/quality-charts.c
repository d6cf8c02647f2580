/* A long series is drawn by the extremes of each stretch, so that no excursion is lost. */
#include "quality/quality-charts.h"

#include <math.h>

#define MAX_STRETCHES 200
#define MAX_BARS 15
#define WHOLE_TICKS 4 /* an axis of counts that reaches this has no fractions */

static GArray *
new_points(void)
{
    return g_array_new(FALSE, FALSE, sizeof(Point));
}

static void
add_point(GArray *points, double x, double y)
{
    Point point = {x, y};

    g_array_append_val(points, point);
}

static void
add_series(Chart *chart, SeriesKind kind, Tone tone, const char *label, const GArray *points)
{
    if (points->len > 0)
        chart_add_series(chart, kind, tone, label, (const Point *)points->data, points->len);
}

Chart *
quality_chart_pareto(const GPtrArray *bars)
{
    Chart *chart = chart_new("Defects by inspection item", "inspection item", "% of all defects");
    g_autoptr(GArray) shares = new_points();
    g_autoptr(GArray) cumulative = new_points();
    const char *names[MAX_BARS + 1] = {NULL};

    for (guint i = 0; i < MIN(bars->len, MAX_BARS); i++) {
        const ParetoBar *bar = bars->pdata[i];

        names[i] = bar->item;
        add_point(shares, i, 100 * bar->share);
        add_point(cumulative, i, 100 * bar->cumulative);
    }
    chart_set_categories(chart, names);
    add_series(chart, SERIES_BARS, TONE_ACCENT, "share", shares);
    add_series(chart, SERIES_LINE, TONE_WARNING, "cumulative", cumulative);
    add_series(chart, SERIES_MARKS, TONE_WARNING, NULL, cumulative);
    return chart;
}

static const ChartPoint *
point_at(const ControlChart *control, guint index)
{
    return &g_array_index(control->points, ChartPoint, index);
}

/* The points to draw from `start` up to `end`: the lowest, the highest, and one that is out. */
static void
pick_extremes(const ControlChart *control, guint start, guint end, guint picked[3])
{
    picked[0] = picked[1] = picked[2] = start;
    for (guint i = start; i < end; i++) {
        if (point_at(control, i)->value < point_at(control, picked[0])->value)
            picked[0] = i;
        if (point_at(control, i)->value > point_at(control, picked[1])->value)
            picked[1] = i;
        if (point_at(control, i)->out)
            picked[2] = i;
    }
}

static void
add_control_points(Chart *chart, const ControlChart *control, guint first, double scale)
{
    guint n = control->points->len, stretch = (n + MAX_STRETCHES - 1) / MAX_STRETCHES;
    g_autoptr(GArray) line = new_points();
    g_autoptr(GArray) out = new_points();

    for (guint start = 0; start < n; start += stretch) {
        guint end = MIN(start + stretch, n), picked[3];

        pick_extremes(control, start, end, picked);
        for (guint i = start; i < end; i++) {
            if (i != picked[0] && i != picked[1] && i != picked[2])
                continue;
            add_point(line, first + i, scale * point_at(control, i)->value);
            if (point_at(control, i)->out)
                add_point(out, first + i, scale * point_at(control, i)->value);
        }
    }
    add_series(chart, SERIES_LINE, TONE_ACCENT, NULL, line);
    add_series(chart, SERIES_MARKS, TONE_BAD, "out of control", out);
}

Chart *
quality_chart_control(const ControlChart *control, const char *title, const char *unit, guint first)
{
    Chart *chart = chart_new(title, "unit, in the order of testing", unit);

    add_control_points(chart, control, first, 1);
    chart_add_rule(chart, AXIS_Y, control->centre, TONE_MUTED, NULL);
    chart_add_rule(chart, AXIS_Y, control->ucl, TONE_WARNING, "UCL");
    chart_add_rule(chart, AXIS_Y, control->lcl, TONE_WARNING, control->lcl != 0 ? "LCL" : NULL);
    return chart;
}

Chart *
quality_chart_failures(const QualityReport *report)
{
    const ControlChart *control = &report->p_chart;
    gboolean in_sequence = g_str_equal(report->p_grouping, "sequence");
    Chart *chart =
        chart_new("p chart of first-test failures",
                  in_sequence ? "units, in the order of testing" : report->p_grouping, "% failed");
    g_autofree const char **names = g_new0(const char *, control->points->len + 1);
    g_autoptr(GArray) upper = new_points();
    g_autoptr(GArray) lower = new_points();

    for (guint i = 0; i < control->points->len; i++) {
        names[i] = report->p_labels->pdata[i];
        for (int side = 0; side < 2; side++) {
            add_point(upper, i + side - 0.5, 100 * point_at(control, i)->ucl);
            add_point(lower, i + side - 0.5, 100 * point_at(control, i)->lcl);
        }
    }
    chart_set_categories(chart, names);
    add_series(chart, SERIES_LINE, TONE_WARNING, "control limits", upper);
    add_series(chart, SERIES_LINE, TONE_WARNING, NULL, lower);
    add_control_points(chart, control, 0, 100);
    chart_add_rule(chart, AXIS_Y, 100 * control->centre, TONE_MUTED, "mean");
    return chart;
}

Chart *
quality_chart_histogram(const Characteristic *characteristic)
{
    const Histogram *histogram = &characteristic->histogram;
    Chart *chart = chart_new("Histogram", characteristic->unit, "units");
    const Limit *limit = &characteristic->limit;
    g_autoptr(GArray) inside = new_points();
    g_autoptr(GArray) outside = new_points();

    /* Empty bins give the bars their width, so each series has them all, and at least two. */
    for (guint i = 0; i < MAX(histogram->n_bins, 2); i++) {
        double x = histogram->start + (i + 0.5) * histogram->bin_width;
        gboolean out = x < limit->min || x > limit->max;

        add_point(inside, x, out ? 0 : histogram->counts[i]);
        add_point(outside, x, out ? histogram->counts[i] : 0);
    }
    add_series(chart, SERIES_BARS, TONE_ACCENT, NULL, inside);
    add_series(chart, SERIES_BARS, TONE_BAD, NULL, outside);
    chart_include(chart, AXIS_Y, WHOLE_TICKS);
    chart_add_rule(chart, AXIS_X, characteristic->limit.min, TONE_BAD, "min");
    chart_add_rule(chart, AXIS_X, characteristic->limit.max, TONE_BAD, "max");
    return chart;
}
