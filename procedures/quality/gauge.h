/* Gauge repeatability and reproducibility, by a crossed analysis of variance. */
#pragma once

#include "error.h"

#define GAUGE_ALPHA 0.25 /* the interaction is pooled when its p is above this */
#define GAUGE_MAX_PARTS 1000
#define GAUGE_MAX_OPERATORS 100

typedef struct {
    const char *part, *operator_name; /* the operator may be "" throughout */
    double value;
} GaugeReading;

typedef enum {
    SOURCE_PART,
    SOURCE_OPERATOR,
    SOURCE_INTERACTION,
    SOURCE_REPEATABILITY,
    N_SOURCES
} GaugeSource;

typedef enum {
    SPREAD_REPEATABILITY,   /* EV */
    SPREAD_REPRODUCIBILITY, /* AV: operators and their interaction. NAN with one operator */
    SPREAD_GAUGE,           /* GRR */
    SPREAD_PART,            /* PV */
    SPREAD_TOTAL,           /* TV */
    N_SPREADS
} GaugeSpread;

typedef struct {
    guint parts, operators, trials;
    struct {
        guint df;
        double ss, ms, f, p; /* of the full model; NAN where there is none */
    } anova[N_SOURCES];
    gboolean pooled;
    double tolerance; /* or NAN */
    struct {
        double sd;
        double percent_study, percent_contribution, percent_tolerance;
    } spreads[N_SPREADS];
    double categories; /* ndc */
} GaugeStudy;

/* Every operator must have measured every part equally often, and at least twice. */
gboolean gauge_analyse(const GaugeReading *readings, gsize n, double tolerance, double alpha,
                       GaugeStudy *study, GError **error);

/* "acceptable" under 10 %, "marginal" to 30 %, else "unacceptable". The share is that of the
 * tolerance if there is one, else that of the study's variation. */
const char *gauge_rating(const GaugeStudy *study);
const char *gauge_source_name(GaugeSource source);
const char *gauge_spread_name(GaugeSpread spread);
