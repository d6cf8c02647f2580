/* Collects the readings of a gauge study. */
#include "quality/gauge-input.h"

#include <math.h>

enum {
    PART,
    OPERATOR,
    TRIAL,
    VALUE
};

static const TableColumn COLUMNS[] = {
    [PART] = {"part", "parts|part no|part number|sample|serial|unit"},
    [OPERATOR] = {"operator", "operators|appraiser|inspector|tester", TRUE},
    [TRIAL] = {"trial", "replicate|repeat", TRUE},
    [VALUE] = {"value", "reading|measurement|result"},
    {NULL},
};

/* Names match in any letter case, and keep their first spelling. */
static const char *
read_name(const Table *table, guint row, guint column, GHashTable *spellings)
{
    const char *name = table_text(table, row, column);
    g_autofree char *folded = g_utf8_casefold(name, -1);
    const char *first = g_hash_table_lookup(spellings, folded);

    if (first == NULL)
        g_hash_table_insert(spellings, g_steal_pointer(&folded), (gpointer)name);
    return first != NULL ? first : name;
}

static gboolean
read_rows(Table *table, GaugeReading *readings, GError **error)
{
    g_autoptr(GHashTable) spellings = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GHashTable) trials = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

    for (guint row = 0; row < table_rows(table); row++) {
        GaugeReading *reading = &readings[row];
        const char *trial = table_text(table, row, TRIAL);

        reading->part = read_name(table, row, PART, spellings);
        reading->operator_name = read_name(table, row, OPERATOR, spellings);
        if (*reading->part == '\0')
            return table_refuse(table, row, PART, error, "it is empty");
        if (*reading->operator_name == '\0' && table_has_column(table, OPERATOR))
            return table_refuse(table, row, OPERATOR, error, "it is empty");
        if (*trial != '\0' &&
            !g_hash_table_add(trials,
                              g_strjoin("\n", reading->part, reading->operator_name, trial, NULL)))
            return table_refuse(table, row, TRIAL, error, "this trial of part %s is there twice",
                                reading->part);
        if (!table_number(table, row, VALUE, &reading->value, error))
            return FALSE;
    }
    return TRUE;
}

gboolean
gauge_study_file(const char *path, const TableOptions *reading, const GaugeOptions *options,
                 GaugeStudy *study, GError **error)
{
    g_autoptr(Table) table = table_read(path, COLUMNS, reading, error);

    if (table == NULL)
        return FALSE;

    g_autofree GaugeReading *readings = g_new0(GaugeReading, table_rows(table) + 1);

    if (!read_rows(table, readings, error))
        return FALSE;
    if (gauge_analyse(readings, table_rows(table), options->tolerance, options->alpha, study,
                      error))
        return TRUE;
    g_prefix_error(error, "%s: ", path);
    return FALSE;
}

typedef struct {
    const char *measurement;
    guint trials;
    GStringChunk *names;
    GHashTable *counts; /* a part, or "part\noperator" → its readings */
    GArray *readings;
    double tolerance; /* of the newest run */
} Collector;

static guint
count_one_more(Collector *collector, const char *key)
{
    guint count = GPOINTER_TO_UINT(g_hash_table_lookup(collector->counts, key)) + 1;

    g_hash_table_insert(collector->counts, g_strdup(key), GUINT_TO_POINTER(count));
    return count;
}

static gboolean
collect_run(const Run *run, gpointer data, GError **error)
{
    Collector *collector = data;
    const Measurement *measured = run_find_measurement(run, collector->measurement);

    if (run->voided_by != NULL || run->verdict == OUTCOME_ERROR || measured == NULL ||
        !isfinite(measured->value))
        return TRUE;

    GaugeReading reading = {
        g_string_chunk_insert_const(collector->names, run->serial),
        g_string_chunk_insert_const(collector->names, run->operator_name ? run->operator_name : ""),
        measured->value};
    g_autofree char *cell = g_strjoin("\n", reading.part, reading.operator_name, NULL);

    if (collector->trials > 0 && count_one_more(collector, cell) > collector->trials)
        return TRUE;
    if (collector->readings->len == 0 && measured->limit.max > measured->limit.min)
        collector->tolerance = measured->limit.max - measured->limit.min;
    count_one_more(collector, reading.part);
    g_array_append_val(collector->readings, reading);
    return TRUE;
}

gboolean
gauge_study_runs(Store *store, const RunFilter *filter, const char *measurement,
                 const GaugeOptions *options, GaugeStudy *study, GError **error)
{
    g_autoptr(GStringChunk) names = g_string_chunk_new(1024);
    g_autoptr(GHashTable) counts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GArray) all = g_array_new(FALSE, FALSE, sizeof(GaugeReading));
    g_autoptr(GArray) repeated = g_array_new(FALSE, FALSE, sizeof(GaugeReading));
    Collector collector = {measurement, options->trials, names, counts, all, NAN};
    RunFilter newest_first = *filter;

    newest_first.newest_first = TRUE;
    if (!store_each_run(store, &newest_first, collect_run, &collector, error))
        return FALSE;
    if (all->len == 0)
        return fail(error, LCMQA_ERROR_INPUT, "no %s run in this selection measured \"%s\"",
                    filter->origin == RUNS_SIMULATED ? "simulated" : "real", measurement);
    for (guint i = all->len; i-- > 0;) {
        GaugeReading reading = g_array_index(all, GaugeReading, i);

        if (GPOINTER_TO_UINT(g_hash_table_lookup(counts, reading.part)) > 1)
            g_array_append_val(repeated, reading);
    }
    if (repeated->len == 0)
        return fail(error, LCMQA_ERROR_INPUT, "not enough data: no unit was measured twice");
    return gauge_analyse((const GaugeReading *)repeated->data, repeated->len,
                         isnan(options->tolerance) ? collector.tolerance : options->tolerance,
                         options->alpha, study, error);
}
