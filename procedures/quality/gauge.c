/* The two-way random-effects model of AIAG's Measurement Systems Analysis. */
#include "gauge.h"

#include <math.h>

#include "f-distribution.h"

/* The distinct names of a factor, in the order of first appearance. */
typedef struct {
    GHashTable *indices;
    GPtrArray *names;
} Levels;

typedef struct {
    guint count;
    double mean, squares; /* around the mean */
} Cell;

static Levels
levels_new(void)
{
    return (Levels){g_hash_table_new(g_str_hash, g_str_equal), g_ptr_array_new()};
}

static void
levels_clear(Levels *levels)
{
    g_hash_table_unref(levels->indices);
    g_ptr_array_unref(levels->names);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Levels, levels_clear)

static guint
levels_index(Levels *levels, const char *name)
{
    gpointer index;

    if (g_hash_table_lookup_extended(levels->indices, name, NULL, &index))
        return GPOINTER_TO_UINT(index);
    g_hash_table_insert(levels->indices, (gpointer)name, GUINT_TO_POINTER(levels->names->len));
    g_ptr_array_add(levels->names, (gpointer)name);
    return levels->names->len - 1;
}

static void
cell_add(Cell *cell, double value)
{
    double step = value - cell->mean;

    cell->mean += step / ++cell->count;
    cell->squares += step * (value - cell->mean);
}

static char *
describe_cell(const Cell *cells, guint index, const Levels *parts, const Levels *operators)
{
    const char *name = operators->names->pdata[index % operators->names->len];

    return g_strdup_printf("part %s has %u%s%s",
                           (const char *)parts->names->pdata[index / operators->names->len],
                           cells[index].count, *name ? " by operator " : "", name);
}

static gboolean
check_balance(const Cell *cells, const Levels *parts, const Levels *operators, GError **error)
{
    for (guint i = 1; i < parts->names->len * operators->names->len; i++) {
        if (cells[i].count == cells[0].count)
            continue;

        g_autofree char *first = describe_cell(cells, 0, parts, operators);
        g_autofree char *other = describe_cell(cells, i, parts, operators);

        return fail(error, LCMQA_ERROR_INPUT,
                    "each part needs the same number of readings by each operator, but %s and %s",
                    first, other);
    }
    if (cells[0].count < 2)
        return fail(error, LCMQA_ERROR_INPUT,
                    "not enough data: each operator must measure each part at least twice");
    return TRUE;
}

static void
sum_squares(const Cell *cells, GaugeStudy *study)
{
    guint parts = study->parts, operators = study->operators, trials = study->trials;
    g_autofree Cell *by_part = g_new0(Cell, parts);
    g_autofree Cell *by_operator = g_new0(Cell, operators);
    Cell all = {0};

    for (guint i = 0; i < parts * operators; i++) {
        cell_add(&by_part[i / operators], cells[i].mean);
        cell_add(&by_operator[i % operators], cells[i].mean);
        cell_add(&all, cells[i].mean);
    }
    for (guint i = 0; i < parts * operators; i++) {
        double part = by_part[i / operators].mean - all.mean;
        double person = by_operator[i % operators].mean - all.mean;
        double rest = cells[i].mean - all.mean - part - person;

        study->anova[SOURCE_PART].ss += trials * part * part;
        study->anova[SOURCE_OPERATOR].ss += trials * person * person;
        study->anova[SOURCE_INTERACTION].ss += trials * rest * rest;
        study->anova[SOURCE_REPEATABILITY].ss += cells[i].squares;
    }
    study->anova[SOURCE_PART].df = parts - 1;
    study->anova[SOURCE_OPERATOR].df = operators - 1;
    study->anova[SOURCE_INTERACTION].df = (parts - 1) * (operators - 1);
    study->anova[SOURCE_REPEATABILITY].df = parts * operators * (trials - 1);
    for (guint i = 0; i < N_SOURCES; i++) {
        study->anova[i].ms = study->anova[i].df > 0 ? study->anova[i].ss / study->anova[i].df : NAN;
        study->anova[i].f = study->anova[i].p = NAN;
    }
}

static void
test_source(GaugeStudy *study, GaugeSource source, GaugeSource against)
{
    study->anova[source].f = study->anova[source].ms / study->anova[against].ms;
    study->anova[source].p = f_distribution_tail(study->anova[source].f, study->anova[source].df,
                                                 study->anova[against].df);
}

/* A component that comes out negative is taken as zero. */
static void
split_variance(GaugeStudy *study)
{
    double error_ms = study->anova[SOURCE_REPEATABILITY].ms;
    double interaction_ms = study->anova[SOURCE_INTERACTION].ms;
    double variance[N_SPREADS];

    if (study->operators == 1)
        interaction_ms = error_ms;
    else if (study->pooled)
        interaction_ms = error_ms =
            (study->anova[SOURCE_INTERACTION].ss + study->anova[SOURCE_REPEATABILITY].ss) /
            (study->anova[SOURCE_INTERACTION].df + study->anova[SOURCE_REPEATABILITY].df);

    double between_people =
        fmax(0, (interaction_ms - error_ms) / study->trials) +
        fmax(0, study->anova[SOURCE_OPERATOR].ms - interaction_ms) / (study->parts * study->trials);

    variance[SPREAD_REPEATABILITY] = error_ms;
    variance[SPREAD_REPRODUCIBILITY] = study->operators > 1 ? between_people : NAN;
    variance[SPREAD_GAUGE] = error_ms + between_people;
    variance[SPREAD_PART] =
        fmax(0, study->anova[SOURCE_PART].ms - interaction_ms) / (study->operators * study->trials);
    variance[SPREAD_TOTAL] = variance[SPREAD_GAUGE] + variance[SPREAD_PART];
    for (guint i = 0; i < N_SPREADS; i++) {
        study->spreads[i].sd = sqrt(variance[i]);
        study->spreads[i].percent_contribution = 100 * variance[i] / variance[SPREAD_TOTAL];
        study->spreads[i].percent_study = 100 * sqrt(variance[i] / variance[SPREAD_TOTAL]);
        study->spreads[i].percent_tolerance = 100 * 6 * study->spreads[i].sd / study->tolerance;
    }
    study->categories =
        fmax(1, floor(1.41 * study->spreads[SPREAD_PART].sd / study->spreads[SPREAD_GAUGE].sd));
}

gboolean
gauge_analyse(const GaugeReading *readings, gsize n, double tolerance, double alpha,
              GaugeStudy *study, GError **error)
{
    g_auto(Levels) parts = levels_new();
    g_auto(Levels) operators = levels_new();

    for (gsize i = 0; i < n; i++) {
        levels_index(&parts, readings[i].part);
        levels_index(&operators, readings[i].operator_name);
    }
    *study = (GaugeStudy){
        .parts = parts.names->len, .operators = operators.names->len, .tolerance = tolerance};
    if (study->parts < 2)
        return fail(error, LCMQA_ERROR_INPUT, "not enough data: a study needs at least two parts");
    if (study->parts > GAUGE_MAX_PARTS || study->operators > GAUGE_MAX_OPERATORS)
        return fail(error, LCMQA_ERROR_INPUT, "a study takes at most %d parts and %d operators",
                    GAUGE_MAX_PARTS, GAUGE_MAX_OPERATORS);

    g_autofree Cell *cells = g_new0(Cell, study->parts * study->operators);

    for (gsize i = 0; i < n; i++)
        cell_add(&cells[levels_index(&parts, readings[i].part) * study->operators +
                        levels_index(&operators, readings[i].operator_name)],
                 readings[i].value);
    if (!check_balance(cells, &parts, &operators, error))
        return FALSE;
    study->trials = cells[0].count;
    sum_squares(cells, study);
    if (study->operators > 1) {
        test_source(study, SOURCE_PART, SOURCE_INTERACTION);
        test_source(study, SOURCE_OPERATOR, SOURCE_INTERACTION);
        test_source(study, SOURCE_INTERACTION, SOURCE_REPEATABILITY);
        study->pooled = study->anova[SOURCE_INTERACTION].p > alpha;
    } else {
        test_source(study, SOURCE_PART, SOURCE_REPEATABILITY);
    }
    split_variance(study);
    if (!isfinite(study->spreads[SPREAD_TOTAL].sd))
        return fail(error, LCMQA_ERROR_INPUT, "the readings are too large to analyse");
    if (study->spreads[SPREAD_GAUGE].sd <= 1e-12 * study->spreads[SPREAD_TOTAL].sd)
        return fail(error, LCMQA_ERROR_INPUT,
                    "not enough data: every reading of a part is the same, so the gauge is too "
                    "coarse to show its own variation");
    return TRUE;
}

const char *
gauge_rating(const GaugeStudy *study)
{
    double percent = isnan(study->tolerance) ? study->spreads[SPREAD_GAUGE].percent_study
                                             : study->spreads[SPREAD_GAUGE].percent_tolerance;

    if (percent < 10)
        return "acceptable";
    return percent <= 30 ? "marginal" : "unacceptable";
}

const char *
gauge_source_name(GaugeSource source)
{
    static const char *const names[] = {"part", "operator", "interaction", "repeatability"};

    return names[source];
}

const char *
gauge_spread_name(GaugeSpread spread)
{
    static const char *const names[] = {"repeatability", "reproducibility", "gauge", "part",
                                        "total"};

    return names[spread];
}
