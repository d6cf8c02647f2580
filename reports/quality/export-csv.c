/* Runs as CSV: a row for each run with a column for each measurement, or a row for each reading. */
#include <math.h>

#include "quality/csv-writer.h"
#include "quality/export.h"
#include "quality/history.h"
#include "store/sql.h"

static const char *const RUN_COLUMNS[] = {"run_id",    "started",   "module",    "serial",
                                          "lot",       "procedure", "operator",  "station",
                                          "simulated", "verdict",   "voided_by", NULL};
static const char *const SUMMARY_COLUMNS[] = {"void_reason", "message", "defects", "bench_seconds",
                                              NULL};
static const char *const READING_COLUMNS[] = {"step", "measurement",  "value",   "unit", "min",
                                              "max",  "limit_source", "outcome", NULL};

typedef struct {
    CsvWriter *writer;
    GHashTable *known; /* the set of `names` */
    GPtrArray *names;  /* of the measurement columns */
    guint *n_runs;
} Export;

static void
write_texts(CsvWriter *writer, const char *const *texts)
{
    for (; *texts != NULL; texts++)
        csv_writer_text(writer, *texts);
}

static void
write_run_cells(CsvWriter *writer, const Run *run)
{
    const char *cells[] = {run->id,
                           run->started,
                           run->module,
                           run->serial,
                           run->lot,
                           run->procedure,
                           run->operator_name,
                           run->station,
                           run->simulated ? "yes" : "no",
                           run->voided_by != NULL ? "VOIDED" : outcome_name(run->verdict),
                           run->voided_by};

    for (gsize i = 0; i < G_N_ELEMENTS(cells); i++)
        csv_writer_text(writer, cells[i]);
}

static gboolean
write_summary_row(const Run *run, gpointer data, GError **error)
{
    Export *export = data;
    g_autoptr(GString) defects = g_string_new(NULL);

    for (guint i = 0; i < run->defects->len; i++) {
        const Defect *defect = run->defects->pdata[i];

        g_string_append_printf(defects, "%sitem %s: %s", i > 0 ? " | " : "", defect->item,
                               defect->detail != NULL ? defect->detail : "");
    }
    write_run_cells(export->writer, run);
    csv_writer_text(export->writer, run->void_reason);
    csv_writer_text(export->writer, run->message);
    csv_writer_text(export->writer, defects->str);
    csv_writer_number(export->writer, run->bench_seconds);
    for (guint i = 0; i < export->names->len; i++) {
        const Measurement *reading = run_find_measurement(run, export->names->pdata[i]);

        csv_writer_number(export->writer, reading != NULL ? reading->value : NAN);
    }
    ++*export->n_runs;
    return csv_writer_end_row(export->writer, error);
}

static gboolean
write_reading_rows(const Run *run, gpointer data, GError **error)
{
    Export *export = data;
    CsvWriter *writer = export->writer;
    gboolean any = FALSE;

    ++*export->n_runs;
    for (guint i = 0; i < run->steps->len; i++) {
        const StepResult *step = run->steps->pdata[i];

        for (guint k = 0; k < step->measurements->len; k++, any = TRUE) {
            const Measurement *reading = step->measurements->pdata[k];

            write_run_cells(writer, run);
            csv_writer_text(writer, step->name);
            csv_writer_text(writer, reading->name);
            csv_writer_number(writer, reading->value);
            csv_writer_text(writer, reading->unit);
            csv_writer_number(writer, reading->limit.min);
            csv_writer_number(writer, reading->limit.max);
            csv_writer_text(writer, limit_source_name(reading->limit.source));
            csv_writer_text(writer, outcome_name(reading->outcome));
            if (!csv_writer_end_row(writer, error))
                return FALSE;
        }
    }
    if (any)
        return TRUE;
    write_run_cells(writer, run);
    for (guint i = 0; READING_COLUMNS[i] != NULL; i++)
        csv_writer_text(writer, NULL);
    return csv_writer_end_row(writer, error);
}

static void
add_column(const char *name, const char *unit, gpointer data)
{
    Export *export = data;

    if (g_hash_table_contains(export->known, name))
        return;

    g_autofree char *heading = *unit ? g_strdup_printf("%s (%s)", name, unit) : g_strdup(name);
    char *copy = g_strdup(name);

    g_hash_table_add(export->known, copy);
    g_ptr_array_add(export->names, copy);
    csv_writer_text(export->writer, heading);
}

gboolean
export_csv(Store *store, const RunFilter *filter, const CsvOptions *options, const char *path,
           guint *n_runs, GError **error)
{
    g_autoptr(Transaction) snapshot = transaction_begin_read(store, error);
    g_autoptr(CsvWriter) writer =
        snapshot != NULL ? csv_writer_new(path, options->decimal_comma, error) : NULL;
    g_autoptr(GHashTable) known = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    Export export = {writer, known, names, n_runs};

    *n_runs = 0;
    if (writer == NULL)
        return FALSE;
    write_texts(writer, RUN_COLUMNS);
    write_texts(writer, options->readings ? READING_COLUMNS : SUMMARY_COLUMNS);
    return (options->readings || history_each_name(store, filter, add_column, &export, error)) &&
           csv_writer_end_row(writer, error) &&
           store_each_run(store, filter, options->readings ? write_reading_rows : write_summary_row,
                          &export, error) &&
           csv_writer_commit(writer, error);
}
