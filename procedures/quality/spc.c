/* Capability, histograms and Shewhart charts with limits at three standard deviations. */
#include "spc.h"

#include <math.h>

/* The mean and the standard deviation of the range of n normal readings, by n. */
static const double D2[SPC_MAX_SUBGROUP + 1] = {0,     0,     1.128, 1.693, 2.059, 2.326,
                                                2.534, 2.704, 2.847, 2.970, 3.078};
static const double D3[SPC_MAX_SUBGROUP + 1] = {0,      0,      0.8525, 0.8884, 0.8798, 0.8641,
                                                0.8480, 0.8332, 0.8198, 0.8078, 0.7971};
#define MOVING_RANGE_D4 3.267
#define NARROWEST_BIN 60 /* as a fraction of a chart that also shows the limits */

/* Summed around the first value, so that equal readings give exactly that reading. */
static double
mean_of(const double *values, gsize n)
{
    double sum = 0;

    if (n == 0)
        return NAN;
    for (gsize i = 0; i < n; i++)
        sum += values[i] - values[0];
    return values[0] + sum / n;
}

static void
find_ends(const double *values, gsize n, double *lowest, double *highest)
{
    *lowest = *highest = NAN;
    for (gsize i = 0; i < n; i++) {
        *lowest = fmin(*lowest, values[i]);
        *highest = fmax(*highest, values[i]);
    }
}

Capability
spc_capability(const double *values, gsize n, double sigma_within, double min, double target,
               double max)
{
    Capability c = {.n = n, .mean = mean_of(values, n)};
    double squares = 0;

    c.sigma_within = c.sigma_overall = c.cp = c.cpl = c.cpu = c.cpk = c.cpm = c.pp = c.ppk = NAN;
    find_ends(values, n, &c.lowest, &c.highest);
    if (n < SPC_MIN_CAPABILITY || isnan(sigma_within)) {
        c.missing = SPC_NOT_ENOUGH;
        return c;
    }
    for (gsize i = 0; i < n; i++)
        squares += (values[i] - c.mean) * (values[i] - c.mean);
    c.sigma_within = sigma_within;
    c.sigma_overall = sqrt(squares / (n - 1));
    if (isnan(min) && isnan(max)) {
        c.missing = "no limit";
        return c;
    }
    if (sigma_within == 0 || c.sigma_overall == 0) {
        c.missing = "no variation";
        return c;
    }

    /* An open side is NAN, which fmin() passes over. */
    c.cpl = (c.mean - min) / (3 * sigma_within);
    c.cpu = (max - c.mean) / (3 * sigma_within);
    c.cpk = fmin(c.cpl, c.cpu);
    c.cp = (max - min) / (6 * sigma_within);
    c.cpm = (max - min) / (6 * hypot(sigma_within, c.mean - target));
    c.pp = (max - min) / (6 * c.sigma_overall);
    c.ppk = fmin(c.mean - min, max - c.mean) / (3 * c.sigma_overall);
    return c;
}

static Histogram
lay_out_bins(double lowest, double highest, gsize n, double min, double max)
{
    double width = (highest - lowest) / CLAMP(ceil(2 * sqrt(n)), 8, SPC_MAX_BINS - 3);
    double edge = lowest;

    if (lowest < min && min <= highest)
        edge = min;
    else if (lowest <= max && max < highest)
        edge = max;
    width = fmax(width, (fmax(highest, max) - fmin(lowest, min)) / NARROWEST_BIN);
    if (!isfinite(width) || width <= fmax(fabs(highest) * 1e-12, 1e-100)) {
        width = fmax(fabs(lowest) / 1000, 1e-6);
        return (Histogram){lowest - width / 2, width, 1};
    }
    if (lowest < min && max < highest && max - min >= width)
        width = (max - min) / floor((max - min) / width);

    double start = edge - ceil((edge - lowest) / width) * width;
    double end = start + fmax(ceil((highest - start) / width), 1) * width;

    /* Bins that would run past a limit which no reading passes end on it instead. */
    if (edge == lowest && highest <= max && max < end)
        start = max - fmax(ceil((max - lowest) / width), 1) * width;

    return (Histogram){start, width, CLAMP(ceil((highest - start) / width), 1, SPC_MAX_BINS)};
}

Histogram
spc_histogram(const double *values, gsize n, double min, double max)
{
    double lowest, highest;

    if (n == 0)
        return (Histogram){0};
    find_ends(values, n, &lowest, &highest);

    Histogram histogram = lay_out_bins(lowest, highest, n, min, max);

    for (gsize i = 0; i < n; i++) {
        /* A reading on a limit is inside it. */
        double nudge = values[i] == max ? -1e-6 : values[i] == min ? 1e-6 : 0;
        double bin = (values[i] - histogram.start) / histogram.bin_width + nudge;

        histogram.counts[(guint)fmin(fmax(bin, 0), histogram.n_bins - 1)]++;
    }
    return histogram;
}

static void
chart_begin(ControlChart *chart, gboolean enough, double centre, double lcl, double ucl)
{
    *chart = (ControlChart){.enough = enough,
                            .centre = enough ? centre : NAN,
                            .lcl = enough ? lcl : NAN,
                            .ucl = enough ? ucl : NAN,
                            .points = g_array_new(FALSE, FALSE, sizeof(ChartPoint))};
}

static void
chart_add_point(ControlChart *chart, double value, double lcl, double ucl)
{
    ChartPoint point = {value, lcl, ucl, value < lcl || value > ucl};

    chart->n_out += point.out;
    g_array_append_val(chart->points, point);
}

static void
chart_add_values(ControlChart *chart, const double *values, gsize n)
{
    for (gsize i = 0; i < n; i++)
        chart_add_point(chart, values[i], chart->lcl, chart->ucl);
}

double
spc_chart_individuals(const double *values, gsize n, gsize baseline, ControlChart *individuals,
                      ControlChart *ranges)
{
    gsize used = MIN(baseline, n), n_moves = n > 0 ? n - 1 : 0;
    gboolean enough = used >= SPC_MIN_CHART;
    g_autofree double *moves = g_new0(double, n + 1);

    for (gsize i = 0; i < n_moves; i++)
        moves[i] = fabs(values[i + 1] - values[i]);

    double mean = mean_of(values, used);
    double mean_move = enough ? mean_of(moves, used - 1) : NAN;
    double sigma = mean_move / D2[2];

    chart_begin(individuals, enough, mean, mean - 3 * sigma, mean + 3 * sigma);
    chart_add_values(individuals, values, n);
    chart_begin(ranges, enough, mean_move, 0, MOVING_RANGE_D4 * mean_move);
    chart_add_values(ranges, moves, n_moves);
    return sigma;
}

double
spc_chart_means(const double *values, gsize n_groups, guint size, gsize baseline,
                ControlChart *means, ControlChart *ranges)
{
    gsize used = MIN(baseline, n_groups);
    gboolean enough = used >= SPC_MIN_GROUPS;
    g_autofree double *centres = g_new0(double, n_groups + 1);
    g_autofree double *spans = g_new0(double, n_groups + 1);

    g_assert(size >= 2 && size <= SPC_MAX_SUBGROUP);
    for (gsize i = 0; i < n_groups; i++) {
        double lowest, highest;

        find_ends(values + i * size, size, &lowest, &highest);
        centres[i] = mean_of(values + i * size, size);
        spans[i] = highest - lowest;
    }

    double mean = mean_of(centres, used);
    double mean_span = enough ? mean_of(spans, used) : NAN;
    double sigma = mean_span / D2[size];
    double reach = 3 * sigma / sqrt(size), span_reach = 3 * D3[size] * sigma;

    chart_begin(means, enough, mean, mean - reach, mean + reach);
    chart_add_values(means, centres, n_groups);
    chart_begin(ranges, enough, mean_span, fmax(0, mean_span - span_reach), mean_span + span_reach);
    chart_add_values(ranges, spans, n_groups);
    return sigma;
}

static void
proportion_limits(double centre, guint size, double *lcl, double *ucl)
{
    double reach = 3 * sqrt(centre * (1 - centre) / size);

    *lcl = isnan(centre) ? NAN : fmax(0, centre - reach);
    *ucl = isnan(centre) ? NAN : fmin(1, centre + reach);
}

void
spc_chart_proportions(const Subgroup *groups, gsize n_groups, gsize baseline, ControlChart *chart)
{
    gsize used = MIN(baseline, n_groups);
    double defective = 0, inspected = 0;
    gboolean equal_sizes = TRUE;

    for (gsize i = 0; i < used; i++) {
        defective += groups[i].defective;
        inspected += groups[i].size;
    }
    chart_begin(chart, used >= SPC_MIN_GROUPS, used > 0 ? defective / inspected : NAN, NAN, NAN);
    for (gsize i = 0; i < n_groups; i++) {
        proportion_limits(chart->centre, groups[i].size, &chart->lcl, &chart->ucl);
        chart_add_point(chart, (double)groups[i].defective / groups[i].size, chart->lcl,
                        chart->ucl);
        equal_sizes = equal_sizes && groups[i].size == groups[0].size;
    }
    if (!equal_sizes)
        chart->lcl = chart->ucl = NAN;
}

void
control_chart_clear(ControlChart *chart)
{
    g_clear_pointer(&chart->points, g_array_unref);
}
