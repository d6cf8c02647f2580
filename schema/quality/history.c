/* The two hot loops take columns by position: finding them by name would double their time. */
#include "quality/history.h"

#include <math.h>

#include "store/private.h"

static const char *
column_text(sqlite3_stmt *row, int column)
{
    return (const char *)sqlite3_column_text(row, column);
}

static double
column_real(sqlite3_stmt *row, int column)
{
    return sqlite3_column_type(row, column) == SQLITE_NULL ? NAN
                                                           : sqlite3_column_double(row, column);
}

static Outcome
column_outcome(sqlite3_stmt *row, int column)
{
    Outcome outcome;

    return outcome_from_name(column_text(row, column), &outcome) ? outcome : OUTCOME_INCOMPLETE;
}

static Query *
query_of_run(Store *store, const char *name, gint64 run)
{
    Query *query = query_new(store, name);

    query_set_int(query, "run", run);
    return query;
}

gboolean
history_each_run(Store *store, const HistoryFilter *filter,
                 void (*visit)(const HistoryRun *run, gpointer data), gpointer data, GError **error)
{
    g_autoptr(Query) query = query_new(store, "history-runs");
    sqlite3_stmt *row = query_statement(query);

    query_set_int(query, "simulated", filter->simulated);
    query_set_text(query, "module", filter->module);
    query_set_text(query, "procedure", filter->procedure);
    query_set_text(query, "until", filter->until);
    while (query_next(query)) {
        HistoryRun run = {sqlite3_column_int64(row, 0), column_text(row, 1),
                          column_text(row, 2),          column_text(row, 3),
                          column_text(row, 4),          column_outcome(row, 5),
                          sqlite3_column_int(row, 6),   sqlite3_column_int(row, 7)};

        visit(&run, data);
    }
    return query_finish(query, error);
}

gboolean
history_each_reading(Store *store, gint64 run,
                     void (*visit)(const HistoryReading *reading, gpointer data), gpointer data,
                     GError **error)
{
    g_autoptr(Query) query = query_of_run(store, "history-readings", run);
    sqlite3_stmt *row = query_statement(query);

    while (query_next(query)) {
        HistoryReading reading = {column_text(row, 0), sqlite3_column_double(row, 1), NAN, NAN,
                                  column_outcome(row, 2)};

        if (reading.outcome == OUTCOME_PASS || reading.outcome == OUTCOME_FAIL) {
            reading.min = column_real(row, 3);
            reading.max = column_real(row, 4);
        } else if (reading.outcome != OUTCOME_RECORDED) {
            continue;
        }
        if (isfinite(reading.value))
            visit(&reading, data);
    }
    return query_finish(query, error);
}

gboolean
history_each_item(Store *store, gint64 run, void (*visit)(const char *item, gpointer data),
                  gpointer data, GError **error)
{
    g_autoptr(Query) query = query_of_run(store, "history-items", run);

    while (query_next(query))
        visit(query_text(query, "item"), data);
    return query_finish(query, error);
}

gboolean
history_each_name(Store *store, const RunFilter *filter,
                  void (*visit)(const char *name, const char *unit, gpointer data), gpointer data,
                  GError **error)
{
    g_autoptr(Query) query = query_new(store, "history-measurement-names");

    query_set_text(query, "module", filter->module);
    if (filter->origin != RUNS_ANY)
        query_set_int(query, "simulated", filter->origin == RUNS_SIMULATED);
    while (query_next(query))
        visit(query_text(query, "name"), query_text(query, "unit"), data);
    return query_finish(query, error);
}

gboolean
history_retest_clears(Store *store, gint64 failed, gint64 passed, gboolean *clears, GError **error)
{
    g_autoptr(Query) query = query_new(store, "history-steps-not-cleared");

    query_set_int(query, "failed", failed);
    query_set_int(query, "passed", passed);
    *clears = !query_next(query);
    return query_finish(query, error);
}

Run *
history_load_run(Store *store, gint64 run, GError **error)
{
    g_autoptr(Query) query = query_of_run(store, "history-run-id", run);
    g_autofree char *id = query_next(query) ? query_dup_text(query, "id") : g_strdup("");

    return query_finish(query, error) ? store_load_run(store, id, error) : NULL;
}

gboolean
history_each_lot(Store *store, gboolean simulated,
                 void (*visit)(const HistoryLot *lot, gpointer data), gpointer data, GError **error)
{
    g_autoptr(Query) query = query_new(store, "history-lots");

    query_set_int(query, "simulated", simulated);
    while (query_next(query)) {
        HistoryLot lot = {query_text(query, "name"), query_text(query, "module"),
                          query_text(query, "supplier"), query_text(query, "received"),
                          query_text(query, "decision")};

        visit(&lot, data);
    }
    return query_finish(query, error);
}
