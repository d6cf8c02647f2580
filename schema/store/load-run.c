/* Finding runs and reading them back. */
#include <math.h>
#include <string.h>

#include "store/private.h"

/* An unknown word is damage, and so never a pass. */
static Outcome
read_outcome(Query *row, const char *column)
{
    const char *name = query_text(row, column);
    Outcome outcome;

    return name != NULL && outcome_from_name(name, &outcome) ? outcome : OUTCOME_INCOMPLETE;
}

static Run *
read_head(Query *row)
{
    Run *run = run_new();

    run->id = query_dup_text(row, "id");
    run->module = query_dup_text(row, "module");
    run->serial = query_dup_text(row, "serial");
    run->procedure = query_dup_text(row, "procedure");
    run->lot = query_dup_text(row, "lot");
    run->operator_name = query_dup_text(row, "operator");
    run->station = query_dup_text(row, "station");
    run->fixture = query_dup_text(row, "fixture");
    run->calibration = query_dup_text(row, "calibration");
    run->software = query_dup_text(row, "software");
    run->started = query_dup_text(row, "started");
    run->finished = query_dup_text(row, "finished");
    run->simulated = query_int(row, "simulated") != 0;
    run->verdict = read_outcome(row, "verdict");
    run->message = query_dup_text(row, "message");
    run->bench_seconds = query_real(row, "bench_seconds");
    run->usb_transfers = (guint)query_int(row, "usb_transfers");
    run->voided_by = query_dup_text(row, "voided_by");
    run->void_reason = query_dup_text(row, "void_reason");
    return run;
}

/* Each of these adds a row to the run, and is FALSE if the row makes no sense. */

static gboolean
read_step(Query *row, Run *run)
{
    StepResult *step = run_add_step(run, query_text(row, "name"), query_text(row, "title"));

    step->outcome = read_outcome(row, "outcome");
    step->judged_by = query_dup_text(row, "judged_by");
    step->detail = query_dup_text(row, "detail");
    step->seconds = query_real(row, "seconds");
    return query_int(row, "position") == run->steps->len - 1;
}

static StepResult *
step_of_row(Query *row, const Run *run)
{
    gint64 position = query_int(row, "step");

    return position >= 0 && position < run->steps->len ? run->steps->pdata[position] : NULL;
}

static gboolean
read_measurement(Query *row, Run *run)
{
    StepResult *step = step_of_row(row, run);
    const char *source = query_text(row, "limit_source");
    Limit limit = {query_real(row, "min"), query_real(row, "typ"), query_real(row, "max"),
                   LIMIT_NONE, g_intern_string(query_text(row, "limit_reference"))};
    Measurement *measurement;

    if (step == NULL)
        return FALSE;
    if (g_strcmp0(source, limit_source_name(LIMIT_DATASHEET)) == 0)
        limit.source = LIMIT_DATASHEET;
    else if (g_strcmp0(source, limit_source_name(LIMIT_POLICY)) == 0)
        limit.source = LIMIT_POLICY;
    measurement = step_result_add_measurement(
        step, query_text(row, "name"), query_real(row, "value"), query_text(row, "unit"), &limit);
    measurement->outcome = read_outcome(row, "outcome");
    return TRUE;
}

static gboolean
read_coordinate(const char **text, double *value)
{
    const char *start = *text + strspn(*text, "[],");
    char *end;

    if (g_str_has_prefix(start, "null")) {
        *value = NAN;
        *text = start + strlen("null");
        return TRUE;
    }
    *value = g_ascii_strtod(start, &end);
    *text = end;
    return end != start;
}

static gboolean
read_curve(Query *row, Run *run)
{
    StepResult *step = step_of_row(row, run);
    const char *text = query_text(row, "points");
    Curve *curve;
    Point point;

    if (step == NULL || text == NULL)
        return FALSE;
    curve = step_result_add_curve(step, query_text(row, "name"), query_text(row, "x_unit"),
                                  query_text(row, "y_unit"));
    while (read_coordinate(&text, &point.x) && read_coordinate(&text, &point.y))
        g_array_append_val(curve->points, point);
    return *text == '\0';
}

static gboolean
read_defect(Query *row, Run *run)
{
    run_add_defect(run, query_text(row, "step"), query_text(row, "item"), query_real(row, "aql"),
                   query_text(row, "detail"));
    return TRUE;
}

static gboolean
read_answer(Query *row, Run *run)
{
    run_add_row(run, query_text(row, "sheet_row"), read_outcome(row, "outcome"),
                query_text(row, "remark"));
    return TRUE;
}

static int
read_size_um(Query *row, const char *column)
{
    return query_is_null(row, column) ? BLEMISH_UNKNOWN : (int)query_int(row, column);
}

static gboolean
read_blemish(Query *row, Run *run)
{
    Blemish blemish = {
        .kind = g_intern_string(query_text(row, "kind")),
        .length_um = read_size_um(row, "length_um"),
        .width_um = read_size_um(row, "width_um"),
        .x_um = read_size_um(row, "x_um"),
        .y_um = read_size_um(row, "y_um"),
        .depth_um = read_size_um(row, "depth_um"),
        .thickness_um = read_size_um(row, "thickness_um"),
        .seal_width_um = read_size_um(row, "seal_width_um"),
        .side_um = read_size_um(row, "side_um"),
        .pad_length_um = read_size_um(row, "pad_length_um"),
        .margin_um = read_size_um(row, "margin_um"),
    };

    g_array_append_val(run->blemishes, blemish);
    return blemish.kind != NULL;
}

typedef struct {
    Run *run;
    gboolean makes_sense;
} Body;

static void
read_row(RunPart part, Query *row, gpointer data)
{
    static gboolean (*const readers[N_PARTS])(Query *, Run *) = {
        [PART_STEPS] = read_step,     [PART_MEASUREMENTS] = read_measurement,
        [PART_CURVES] = read_curve,   [PART_DEFECTS] = read_defect,
        [PART_ANSWERS] = read_answer, [PART_BLEMISHES] = read_blemish,
    };
    Body *body = data;

    if (part != PART_HEAD && body->makes_sense)
        body->makes_sense = readers[part](row, body->run);
}

static gboolean
load_strings(Store *store, const char *list, GPtrArray *strings, GError **error)
{
    g_autoptr(Query) each = query_new(store, "list-json-strings");

    query_set_text(each, "list", list);
    while (query_next(each))
        g_ptr_array_add(strings, query_dup_text(each, "value"));
    return query_finish(each, error);
}

static gboolean
load_module_text(Store *store, Query *head, Run *run, gboolean *intact, GError **error)
{
    g_autoptr(Query) row = query_new(store, "load-module-text");
    g_autofree char *sha256 = NULL;

    query_set_int(row, "seq", query_int(head, "module_text"));
    if (query_next(row))
        run->module_text = query_dup_text(row, "text");
    if (run->module_text != NULL)
        sha256 = g_compute_checksum_for_string(G_CHECKSUM_SHA256, run->module_text, -1);
    *intact = sha256 != NULL ? g_strcmp0(sha256, query_text(row, "sha256")) == 0
                             : query_is_null(head, "module_text");
    return query_finish(row, error);
}

/* What has changed since it was stored must not be printed or counted. A void run counts for
 * nothing anyway, so voiding is the way on for those who have no backup. */
static gboolean
load_body(Store *store, Query *head, Run *run, GError **error)
{
    Body body = {run, TRUE};
    gboolean rows_intact, text_intact;

    if (!seal_verify(store, query_int(head, "seq"), read_row, &body, &rows_intact, error) ||
        !load_module_text(store, head, run, &text_intact, error))
        return FALSE;
    if (!(rows_intact && text_intact) && run->voided_by == NULL)
        return fail(error, LCMQA_ERROR_STORAGE,
                    "%s is damaged: run %s (serial %s) is not as it was stored; restore a backup, "
                    "or void the run and test the unit again",
                    store->path, run->id, run->serial);
    if (!body.makes_sense)
        return fail(error, LCMQA_ERROR_STORAGE,
                    "%s is damaged (in run %s); `lcmqa db check` says more", store->path, run->id);
    return load_strings(store, query_text(head, "violations"), run->violations, error) &&
           load_strings(store, query_text(head, "left_out"), run->left_out, error) &&
           load_strings(store, query_text(head, "items"), run->items, error);
}

static Query *
query_of_filter(Store *store, const RunFilter *filter)
{
    /* The byte FF stands in no UTF-8 text, and so sorts after every serial with the prefix. */
    const struct {
        const char *name, *value, *condition;
    } terms[] = {
        {"id", filter->id, "r.id = :id"},
        {"serial", filter->serial, "r.serial = :serial"},
        {"lot", filter->lot, filter->serial != NULL ? "+r.lot = :lot" : "r.lot = :lot"},
        {"module", filter->module, "r.module = :module"},
        {"verdict", filter->verdict, "r.verdict = :verdict"},
        {"prefix", g_strcmp0(filter->serial_prefix, "") != 0 ? filter->serial_prefix : NULL,
         "r.serial >= :prefix AND r.serial < :prefix || x'FF'"},
        {"from", filter->from, "substr(r.started, 1, 10) >= :from"},
        {"until", filter->until, "substr(r.started, 1, 10) <= :until"},
    };
    g_autoptr(GString) tail = g_string_new(NULL);
    Query *query;

    for (gsize i = 0; i < G_N_ELEMENTS(terms); i++) {
        if (terms[i].value != NULL)
            g_string_append_printf(tail, " AND %s", terms[i].condition);
    }
    if (filter->origin != RUNS_ANY)
        g_string_append_printf(tail, " AND r.simulated = %d", filter->origin == RUNS_SIMULATED);
    g_string_append_printf(tail, " ORDER BY r.seq %s LIMIT :limit OFFSET :offset",
                           filter->newest_first ? "DESC" : "ASC");

    query = query_new_with(store, "find-runs", tail->str);
    for (gsize i = 0; i < G_N_ELEMENTS(terms); i++) {
        if (terms[i].value != NULL)
            query_set_text(query, terms[i].name, terms[i].value);
    }
    query_set_int(query, "limit", filter->limit > 0 ? (gint64)filter->limit : -1);
    query_set_int(query, "offset", filter->offset);
    return query;
}

/* Keeps the runs in `found`, or shows each to `visit`. The open query holds one snapshot. */
static gboolean
walk(Store *store, const RunFilter *filter, GPtrArray *found, RunVisitor visit, gpointer data,
     GError **error)
{
    static const RunFilter everything;
    g_autoptr(Query) heads = NULL;

    if (filter == NULL)
        filter = &everything;
    heads = query_of_filter(store, filter);
    while (query_next(heads)) {
        g_autoptr(Run) run = read_head(heads);

        if (!filter->heads_only && !load_body(store, heads, run, error))
            return FALSE;
        if (visit == NULL)
            g_ptr_array_add(found, g_steal_pointer(&run));
        else if (!visit(run, data, error))
            return FALSE;
    }
    return query_finish(heads, error);
}

gboolean
store_each_run(Store *store, const RunFilter *filter, RunVisitor visit, gpointer data,
               GError **error)
{
    return walk(store, filter, NULL, visit, data, error);
}

GPtrArray *
store_find_runs(Store *store, const RunFilter *filter, GError **error)
{
    g_autoptr(GPtrArray) runs = g_ptr_array_new_with_free_func((GDestroyNotify)run_free);

    return walk(store, filter, runs, NULL, NULL, error) ? g_steal_pointer(&runs) : NULL;
}

static Run *
load_one(Store *store, const char *id, gboolean head_only, GError **error)
{
    RunFilter filter = {.id = id != NULL ? id : "", .heads_only = head_only};
    g_autoptr(GPtrArray) runs = store_find_runs(store, &filter, error);

    if (runs == NULL)
        return NULL;
    if (runs->len == 0) {
        error_set(error, LCMQA_ERROR_INPUT, "no run has the id %s", filter.id);
        return NULL;
    }
    return g_ptr_array_steal_index(runs, 0);
}

Run *
store_load_run(Store *store, const char *id, GError **error)
{
    return load_one(store, id, FALSE, error);
}

Run *
store_load_run_head(Store *store, const char *id, GError **error)
{
    return load_one(store, id, TRUE, error);
}
