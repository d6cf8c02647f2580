/* A unit gives each characteristic one reading, its first: retests would shrink the moving range.
 * Readings that were only recorded are used only where none was judged. */
#include "characteristics.h"

#include <math.h>

#include "quality/history.h"

typedef struct {
    Characteristic *characteristic;
    guint8 *taken; /* by Unit.index */
    gint64 latest_run;
    double min, max; /* of the latest reading */
} Series;

typedef struct {
    const char *name;
    Series judged, recorded;
} Candidate;

typedef struct {
    QualityReport *report;
    guint n_units;
    GPtrArray *candidates; /* in the order of first appearance */
    GHashTable *by_name;
    const UnitRun *run;
} Gathering;

static void
characteristic_free(gpointer data)
{
    Characteristic *characteristic = data;

    g_array_unref(characteristic->values);
    g_ptr_array_unref(characteristic->serials);
    control_chart_clear(&characteristic->individuals);
    control_chart_clear(&characteristic->ranges);
    g_free(characteristic);
}

static void
series_clear(Series *series)
{
    g_clear_pointer(&series->characteristic, characteristic_free);
    g_free(series->taken);
}

static void
candidate_free(gpointer data)
{
    Candidate *candidate = data;

    series_clear(&candidate->judged);
    series_clear(&candidate->recorded);
    g_free(candidate);
}

static gboolean
same_limit(double a, double b)
{
    return a == b || (isnan(a) && isnan(b));
}

static Series *
find_series(Gathering *g, const HistoryReading *reading)
{
    Candidate *candidate = g_hash_table_lookup(g->by_name, reading->name);

    if (candidate == NULL) {
        candidate = g_new0(Candidate, 1);
        candidate->name = g_string_chunk_insert(g->report->strings, reading->name);
        g_hash_table_insert(g->by_name, (gpointer)candidate->name, candidate);
        g_ptr_array_add(g->candidates, candidate);
    }

    Series *series =
        reading->outcome == OUTCOME_RECORDED ? &candidate->recorded : &candidate->judged;

    if (series->characteristic == NULL) {
        *series = (Series){g_new0(Characteristic, 1), g_malloc0(g->n_units), 0, reading->min,
                           reading->max};
        series->characteristic->name = (char *)candidate->name;
        series->characteristic->values = g_array_new(FALSE, FALSE, sizeof(double));
        series->characteristic->serials = g_ptr_array_new();
    }
    return series;
}

static void
add_reading(const HistoryReading *reading, gpointer data)
{
    Gathering *g = data;
    Series *series = find_series(g, reading);
    Characteristic *characteristic = series->characteristic;

    if (series->taken[g->run->unit->index])
        return;
    series->taken[g->run->unit->index] = TRUE;
    series->latest_run = g->run->seq;
    if (!same_limit(series->min, reading->min) || !same_limit(series->max, reading->max))
        characteristic->limits_varied = TRUE;
    series->min = reading->min;
    series->max = reading->max;
    characteristic->n_failed += reading->outcome == OUTCOME_FAIL;
    g_array_append_val(characteristic->values, reading->value);
    g_ptr_array_add(characteristic->serials, (gpointer)g->run->unit->serial);
}

const char *
characteristic_label(const Module *module, const char *name)
{
    Quantity quantity;

    if (quantity_from_name(name, &quantity))
        return quantity_label(quantity);
    for (guint i = 0; module != NULL && i < module->dimensions->len; i++) {
        const Dimension *dimension = module->dimensions->pdata[i];

        if (g_str_equal(dimension->name, name))
            return dimension->label;
    }
    return name;
}

static void
analyse(Characteristic *c)
{
    const double *values = (const double *)c->values->data;
    gsize n = c->values->len;
    double sigma = spc_chart_individuals(values, n, n, &c->individuals, &c->ranges);
    Limit limit = c->limit.source != LIMIT_NONE ? c->limit : limit_none();

    c->capability = spc_capability(values, n, sigma, limit.min, limit.typ, limit.max);
    c->histogram = spc_histogram(values, n, limit.min, limit.max);
}

static gboolean
finish_series(Store *store, Series *series, const Module *module, QualityReport *report,
              GError **error)
{
    g_autoptr(Run) run = history_load_run(store, series->latest_run, error);

    if (run == NULL)
        return FALSE;

    Characteristic *c = g_steal_pointer(&series->characteristic);
    const Measurement *latest = run_find_measurement(run, c->name);

    c->label = g_string_chunk_insert(report->strings, characteristic_label(module, c->name));
    c->unit = g_string_chunk_insert(report->strings, latest && latest->unit ? latest->unit : "");
    c->limit = latest != NULL ? latest->limit : limit_none();
    analyse(c);
    g_ptr_array_add(report->characteristics, c);
    return TRUE;
}

gboolean
characteristics_gather(Store *store, const Population *population, const Module *module,
                       QualityReport *report, GError **error)
{
    g_autoptr(GPtrArray) candidates = g_ptr_array_new_with_free_func(candidate_free);
    g_autoptr(GHashTable) by_name = g_hash_table_new(g_str_hash, g_str_equal);
    Gathering g = {report, population->units->len, candidates, by_name};

    g_ptr_array_set_free_func(report->characteristics, characteristic_free);
    for (guint i = 0; i < population->runs->len; i++) {
        g.run = &g_array_index(population->runs, UnitRun, i);
        if (!history_each_reading(store, g.run->seq, add_reading, &g, error))
            return FALSE;
    }
    for (guint i = 0; i < candidates->len; i++) {
        Candidate *c = candidates->pdata[i];

        if (!finish_series(store, c->judged.characteristic ? &c->judged : &c->recorded, module,
                           report, error))
            return FALSE;
    }
    return TRUE;
}
