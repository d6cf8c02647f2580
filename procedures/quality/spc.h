/* Process statistics: capability, histograms and control charts. A figure that the data cannot
 * give is NAN, never a guess. */
#pragma once

#include <glib.h>

#define SPC_MIN_CAPABILITY 25 /* readings */
#define SPC_MIN_CHART 10      /* readings on an I-MR chart */
#define SPC_MIN_GROUPS 5      /* points on a p chart or an X̄-R chart */
#define SPC_MAX_SUBGROUP 10
#define SPC_MAX_BINS 30
#define SPC_NOT_ENOUGH "not enough data"

typedef struct {
    gsize n;
    double mean, lowest, highest;
    double sigma_within, sigma_overall;
    double cp, cpl, cpu, cpk, cpm, pp, ppk; /* Cp, Cpm and Pp need both limits */
    /* Why there is no Cpk: SPC_NOT_ENOUGH, "no limit" or "no variation". Else NULL. */
    const char *missing;
} Capability;

typedef struct {
    double start, bin_width; /* the bins span the readings; the limits may lie outside */
    guint n_bins;
    guint counts[SPC_MAX_BINS];
} Histogram;

typedef struct {
    double value, lcl, ucl;
    gboolean out; /* beyond a control limit */
} ChartPoint;

typedef struct {
    gboolean enough; /* FALSE: the centre and every control limit are NAN */
    double centre;
    double lcl, ucl; /* NAN also where they differ from point to point */
    guint n_out;
    GArray *points; /* ChartPoint */
} ControlChart;

typedef struct {
    guint defective, size;
} Subgroup;

/* `min`, `target` and `max` are NAN where there is none. */
Capability spc_capability(const double *values, gsize n, double sigma_within, double min,
                          double target, double max);
/* A limit falls between two bins, so that no bar mixes good readings with bad. */
Histogram spc_histogram(const double *values, gsize n, double min, double max);

/* Each chart takes its control limits from the first `baseline` points. The first two return the
 * standard deviation within subgroups. Point i of `ranges` lies between readings i and i + 1. */
double spc_chart_individuals(const double *values, gsize n, gsize baseline,
                             ControlChart *individuals, ControlChart *ranges);
/* `values` holds `n_groups` subgroups of `size` readings, 2 to SPC_MAX_SUBGROUP. */
double spc_chart_means(const double *values, gsize n_groups, guint size, gsize baseline,
                       ControlChart *means, ControlChart *ranges);
void spc_chart_proportions(const Subgroup *groups, gsize n_groups, gsize baseline,
                           ControlChart *chart);

void control_chart_clear(ControlChart *chart);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(ControlChart, control_chart_clear)
