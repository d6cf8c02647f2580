/* Writing runs, and the corrections that void them. */
#include <math.h>

#include "store/private.h"
#include "text.h"

#define REASON_MAX 1000 /* characters */

static gboolean
check_run(const Run *run, GError **error)
{
    if (run->id == NULL || run->module == NULL || run->serial == NULL || run->procedure == NULL ||
        run->started == NULL)
        return fail(error, LCMQA_ERROR_STORAGE,
                    "a bug in lcmqa: a run needs an id, module, serial, procedure and start");
    return TRUE;
}

static gboolean
set_module_text(Store *store, Query *query, const char *text, GError **error)
{
    g_autoptr(Query) find = query_new(store, "find-module-text");
    g_autoptr(Query) add = NULL;
    g_autofree char *sha256 = NULL;
    g_autofree char *id = NULL;

    if (text == NULL)
        return TRUE;
    sha256 = g_compute_checksum_for_string(G_CHECKSUM_SHA256, text, -1);
    query_set_text(find, "sha256", sha256);
    if (query_next(find)) {
        query_set_int(query, "module_text", query_int(find, "seq"));
        return query_finish(find, error);
    }
    add = query_new(store, "add-module-text");
    id = g_uuid_string_random();
    query_set_text(add, "id", id);
    query_set_text(add, "sha256", sha256);
    query_set_text(add, "text", text);
    if (!query_finish(find, error) || !query_run(add, error))
        return FALSE;
    query_set_int(query, "module_text", query_inserted_seq(add));
    return TRUE;
}

/* What is known of a run before it is tested. */
static gboolean
set_identity(Store *store, Query *query, const Run *run, GError **error)
{
    query_set_text(query, "id", run->id);
    query_set_text(query, "module", run->module);
    query_set_text(query, "serial", run->serial);
    query_set_text(query, "procedure", run->procedure);
    query_set_text(query, "lot", run->lot);
    query_set_text(query, "operator", run->operator_name);
    query_set_text(query, "station", run->station);
    query_set_text(query, "fixture", run->fixture);
    query_set_text(query, "calibration", run->calibration);
    query_set_text(query, "software", run->software);
    query_set_text(query, "started", run->started);
    query_set_int(query, "simulated", run->simulated != FALSE);
    return set_module_text(store, query, run->module_text, error);
}

static gboolean
add_open_run(Store *store, const Run *run, GError **error)
{
    g_autoptr(Transaction) transaction = transaction_begin(store, error);
    g_autoptr(Query) add = query_new(store, "add-open-run");

    return transaction != NULL && set_identity(store, add, run, error) && query_run(add, error) &&
           transaction_commit(transaction, error);
}

gboolean
store_begin_run(Store *store, const Run *run, GError **error)
{
    /* Recovering first puts a unit's cut-off run before its retest, on a store that stayed open. */
    if (!check_run(run, error) || !recovery_keep_cut_off_runs(store, error) ||
        !recovery_mark_alive(store, run->id, error))
        return FALSE;
    if (add_open_run(store, run, error))
        return TRUE;
    recovery_unmark(store, run->id);
    return FALSE;
}

static void
set_strings(Query *query, const char *name, const GPtrArray *strings)
{
    g_autoptr(JsonNode) node = json_node_new(JSON_NODE_ARRAY);
    g_autofree char *text = NULL;

    json_node_take_array(node, json_array_new());
    for (guint i = 0; i < strings->len; i++)
        json_array_add_string_element(json_node_get_array(node), strings->pdata[i]);
    text = json_to_string(node, FALSE);
    query_set_text(query, name, text);
}

static gboolean
add_head(Store *store, const Run *run, gint64 *seq, GError **error)
{
    g_autoptr(Query) add = query_new(store, "add-run");

    query_set_text(add, "finished", run->finished);
    query_set_text(add, "verdict", outcome_name(run->verdict));
    query_set_text(add, "message", run->message);
    query_set_real(add, "bench_seconds", run->bench_seconds);
    query_set_int(add, "usb_transfers", run->usb_transfers);
    set_strings(add, "violations", run->violations);
    set_strings(add, "left_out", run->left_out);
    set_strings(add, "items", run->items);
    if (!set_identity(store, add, run, error) || !query_run(add, error))
        return FALSE;
    *seq = query_inserted_seq(add);
    return TRUE;
}

static Query *
query_for_run(Store *store, const char *name, gint64 run)
{
    Query *query = query_new(store, name);

    query_set_int(query, "run", run);
    return query;
}

static gboolean
add_measurements(Store *store, gint64 run, guint position, const StepResult *step, GError **error)
{
    g_autoptr(Query) add = query_for_run(store, "add-run-measurement", run);

    query_set_int(add, "step", position);
    for (guint i = 0; i < step->measurements->len; i++) {
        const Measurement *measurement = step->measurements->pdata[i];

        query_set_text(add, "name", measurement->name);
        query_set_real(add, "value", measurement->value);
        query_set_text(add, "unit", measurement->unit);
        query_set_real(add, "min", measurement->limit.min);
        query_set_real(add, "typ", measurement->limit.typ);
        query_set_real(add, "max", measurement->limit.max);
        query_set_text(add, "limit_source", limit_source_name(measurement->limit.source));
        query_set_text(add, "limit_reference", measurement->limit.reference);
        query_set_text(add, "outcome", outcome_name(measurement->outcome));
        if (!query_run(add, error))
            return FALSE;
    }
    return TRUE;
}

static void
append_coordinate(GString *text, double value, char after)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];

    g_string_append(text, isfinite(value) ? g_ascii_formatd(digits, sizeof digits, "%.6g", value)
                                          : "null");
    g_string_append_c(text, after);
}

static gboolean
add_curves(Store *store, gint64 run, guint position, const StepResult *step, GError **error)
{
    g_autoptr(Query) add = query_for_run(store, "add-run-curve", run);

    query_set_int(add, "step", position);
    for (guint i = 0; i < step->curves->len; i++) {
        const Curve *curve = step->curves->pdata[i];
        g_autoptr(GString) points = g_string_new("[");

        for (guint p = 0; p < curve->points->len; p++) {
            g_string_append(points, p > 0 ? ",[" : "[");
            append_coordinate(points, g_array_index(curve->points, Point, p).x, ',');
            append_coordinate(points, g_array_index(curve->points, Point, p).y, ']');
        }
        g_string_append_c(points, ']');
        query_set_text(add, "name", curve->name);
        query_set_text(add, "x_unit", curve->x_unit);
        query_set_text(add, "y_unit", curve->y_unit);
        query_set_text(add, "points", points->str);
        if (!query_run(add, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean
add_steps(Store *store, gint64 run, const GPtrArray *steps, GError **error)
{
    g_autoptr(Query) add = query_for_run(store, "add-run-step", run);

    for (guint i = 0; i < steps->len; i++) {
        const StepResult *step = steps->pdata[i];

        query_set_int(add, "position", i);
        query_set_text(add, "name", step->name);
        query_set_text(add, "title", step->title);
        query_set_text(add, "outcome", outcome_name(step->outcome));
        query_set_text(add, "judged_by", step->judged_by);
        query_set_text(add, "detail", step->detail);
        query_set_real(add, "seconds", step->seconds);
        if (!query_run(add, error) || !add_measurements(store, run, i, step, error) ||
            !add_curves(store, run, i, step, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean
add_defects(Store *store, gint64 run, const GPtrArray *defects, GError **error)
{
    g_autoptr(Query) add = query_for_run(store, "add-run-defect", run);

    for (guint i = 0; i < defects->len; i++) {
        const Defect *defect = defects->pdata[i];

        query_set_text(add, "step", defect->step);
        query_set_text(add, "item", defect->item);
        query_set_real(add, "aql", defect->aql);
        query_set_text(add, "detail", defect->detail);
        if (!query_run(add, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean
add_rows(Store *store, gint64 run, const GPtrArray *rows, GError **error)
{
    g_autoptr(Query) add = query_for_run(store, "add-run-row", run);

    for (guint i = 0; i < rows->len; i++) {
        const RowAnswer *answer = rows->pdata[i];

        query_set_text(add, "sheet_row", answer->row);
        query_set_text(add, "outcome", outcome_name(answer->outcome));
        query_set_text(add, "remark", answer->remark);
        if (!query_run(add, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean
add_blemishes(Store *store, gint64 run, const GArray *blemishes, GError **error)
{
    g_autoptr(Query) add = query_for_run(store, "add-run-blemish", run);

    query_set_int(add, "unknown", BLEMISH_UNKNOWN);
    for (guint i = 0; i < blemishes->len; i++) {
        const Blemish *blemish = &g_array_index(blemishes, Blemish, i);

        query_set_text(add, "kind", blemish->kind);
        query_set_int(add, "length_um", blemish->length_um);
        query_set_int(add, "width_um", blemish->width_um);
        query_set_int(add, "x_um", blemish->x_um);
        query_set_int(add, "y_um", blemish->y_um);
        query_set_int(add, "depth_um", blemish->depth_um);
        query_set_int(add, "thickness_um", blemish->thickness_um);
        query_set_int(add, "seal_width_um", blemish->seal_width_um);
        query_set_int(add, "side_um", blemish->side_um);
        query_set_int(add, "pad_length_um", blemish->pad_length_um);
        query_set_int(add, "margin_um", blemish->margin_um);
        if (!query_run(add, error))
            return FALSE;
    }
    return TRUE;
}

gboolean
store_save_run(Store *store, const Run *run, GError **error)
{
    g_autoptr(Transaction) transaction =
        check_run(run, error) ? transaction_begin(store, error) : NULL;
    g_autoptr(Query) close_run = query_new(store, "remove-open-run");
    gint64 seq;

    query_set_text(close_run, "id", run->id);
    if (transaction == NULL || !add_head(store, run, &seq, error) ||
        !add_steps(store, seq, run->steps, error) ||
        !add_defects(store, seq, run->defects, error) || !add_rows(store, seq, run->rows, error) ||
        !add_blemishes(store, seq, run->blemishes, error) || !seal_add(store, seq, error) ||
        !query_run(close_run, error) || !transaction_commit(transaction, error))
        return FALSE;
    recovery_unmark(store, run->id);
    return TRUE;
}

gboolean
store_void_run(Store *store, const char *id, const char *who, const char *why, GError **error)
{
    g_autofree char *name =
        text_clean_name(who != NULL ? who : "", "the name of who voids", TEXT_NAME_MAX, error);
    g_autofree char *reason =
        name != NULL ? text_clean_name(why != NULL ? why : "", "the reason", REASON_MAX, error)
                     : NULL;
    g_autoptr(Transaction) transaction = reason != NULL ? transaction_begin(store, error) : NULL;
    g_autoptr(Run) run = transaction != NULL ? store_load_run_head(store, id, error) : NULL;
    g_autoptr(Query) add = query_new(store, "add-run-void");
    g_autofree char *void_id = g_uuid_string_random();
    g_autofree char *now = text_utc_now();

    if (run == NULL)
        return FALSE;
    if (run->voided_by != NULL)
        return fail(error, LCMQA_ERROR_INPUT, "run %s is void already (%s: %s)", id, run->voided_by,
                    run->void_reason);
    query_set_text(add, "id", void_id);
    query_set_text(add, "run_id", id);
    query_set_text(add, "who", name);
    query_set_text(add, "why", reason);
    query_set_text(add, "voided", now);
    return query_run(add, error) && transaction_commit(transaction, error);
}
