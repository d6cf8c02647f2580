/* Reads lots, their runs and suppliers' histories from the database. */
#include "lot-store.h"

#include "store/sql.h"

static guint
word_in(Query *query, const char *column, const char *const *names)
{
    guint index;

    lot_parse_word(query_text(query, column), names, column, &index, NULL);
    return index;
}

static void
read_classes(Lot *lot, const char *text)
{
    for (const char *end; (end = strchr(text, '\n')) != NULL; text = end + 1) {
        g_autofree char *line = g_strndup(text, end - text);
        char *items;
        LotClass class = {.aql = g_ascii_strtod(line, &items)};

        class.items = g_intern_string(items);
        g_array_append_val(lot->classes, class);
    }
}

static Lot *
read_lot(Query *query)
{
    Lot *lot = lot_new();

    lot->id = query_dup_text(query, "id");
    lot->name = query_dup_text(query, "name");
    lot->module = query_dup_text(query, "module");
    lot->size = query_int(query, "size");
    lot->supplier = query_dup_text(query, "supplier");
    lot->order = query_dup_text(query, "order_number");
    lot->date_code = query_dup_text(query, "date_code");
    lot->rohs = query_dup_text(query, "rohs");
    lot->received = query_dup_text(query, "received");
    lot->resubmits = query_dup_text(query, "resubmits");
    lot->opened = query_dup_text(query, "opened");
    lot->seed = query_int(query, "seed");
    lot->simulated = query_int(query, "simulated");
    lot->sampling.level = word_in(query, "level", level_names);
    lot->sampling.scheme = word_in(query, "scheme", scheme_names);
    lot->sampling.standard = word_in(query, "standard", standard_names);
    lot->sampling.common_letter = query_int(query, "common_letter");
    read_classes(lot, query_text(query, "classes"));
    lot->plan_fixed = query_int(query, "plan_fixed");
    if (!query_is_null(query, "closed")) {
        lot->closed = query_dup_text(query, "closed");
        lot->closed_by = query_dup_text(query, "who");
        lot->decision = word_in(query, "decision", decision_names);
        lot->reason = query_dup_text(query, "reason");
    }
    return lot;
}

static void
read_plan_and_result(Query *query, LotClass *class)
{
    class->aql = query_real(query, "aql");
    class->severity = word_in(query, "severity", severity_names);
    class->plan = (Plan){
        .code_letter = query_text(query, "code_letter")[0],
        .n_stages = query_is_null(query, "n2") ? 1 : 2,
        .stages = {{query_int(query, "n1"), query_int(query, "ac1"), query_int(query, "re1")},
                   {query_int(query, "n2"), query_int(query, "ac2"), query_int(query, "re2")}},
    };
    class->sample_size = query_int(query, "sample_size");
    class->inspected = query_int(query, "inspected");
    class->defectives = query_int(query, "defectives");
    class->decision = word_in(query, "decision", decision_names);
}

static gboolean
load_plans(Store *store, Lot *lot, GError **error)
{
    g_autoptr(Query) query = query_new(store, "lot-load-classes");
    guint found = 0;

    query_set_text(query, "lot", lot->id);
    while (query_next(query)) {
        LotClass *class = lot_find_class(lot, query_real(query, "aql"));

        if (class != NULL) {
            read_plan_and_result(query, class);
            class->severity_reason = query_dup_text(query, "reason");
            found++;
        }
    }
    return query_finish(query, error) &&
           (found == lot->classes->len ||
            fail(error, LCMQA_ERROR_STORAGE, "the stored plan of lot %s lacks a class", lot->name));
}

static gboolean
load_dispositions(Store *store, Lot *lot, GError **error)
{
    g_autoptr(Query) query = query_new(store, "lot-load-dispositions");

    query_set_text(query, "lot", lot->id);
    while (query_next(query)) {
        Disposition *disposition = lot_add_disposition(lot);

        disposition->kind = word_in(query, "kind", disposition_names);
        disposition->who = query_dup_text(query, "who");
        disposition->why = query_dup_text(query, "why");
        disposition->at = query_dup_text(query, "decided");
    }
    return query_finish(query, error);
}

gboolean
lot_store_find(Store *store, const char *name, Lot **found, gboolean *has_runs, GError **error)
{
    g_autoptr(Query) query = query_new(store, "lot-find");
    g_autofree char *key = lot_key(name);
    g_autoptr(Lot) lot = NULL;

    *found = NULL;
    query_set_text(query, "name_key", key);
    if (!query_next(query))
        return query_finish(query, error);
    lot = read_lot(query);
    if (has_runs != NULL)
        *has_runs = query_int(query, "has_runs");
    if (!query_finish(query, error) || (lot->plan_fixed && !load_plans(store, lot, error)) ||
        (lot->closed != NULL && !load_dispositions(store, lot, error)))
        return FALSE;
    *found = g_steal_pointer(&lot);
    return TRUE;
}

Lot *
lot_store_load(Store *store, const char *name, gboolean *has_runs, GError **error)
{
    Lot *lot;

    if (lot_store_find(store, name, &lot, has_runs, error) && lot == NULL)
        error_set(error, LCMQA_ERROR_INPUT,
                  "there is no lot \"%s\"; `lcmqa lot list` shows those there are, and `lcmqa lot "
                  "open` adds one",
                  name);
    return lot;
}

GPtrArray *
lot_store_list(Store *store, gboolean only_open, guint limit, GError **error)
{
    g_autoptr(Query) query = query_new(store, "lot-list");
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);

    query_set_int(query, "only_open", only_open);
    query_set_int(query, "limit", limit > 0 ? (gint64)limit : -1);
    while (query_next(query))
        g_ptr_array_add(names, query_dup_text(query, "name"));
    return query_finish(query, error) ? g_steal_pointer(&names) : NULL;
}

static gboolean
rewind_to_closing(Store *store, const Lot *lot, GPtrArray *runs, GError **error)
{
    g_autoptr(Query) query = query_new(store, "lot-load-closing-runs");
    g_autoptr(GHashTable) was_voided = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

    query_set_text(query, "lot", lot->id);
    while (query_next(query))
        g_hash_table_insert(was_voided, query_dup_text(query, "run_id"),
                            GINT_TO_POINTER(query_int(query, "voided")));
    for (guint i = runs->len; i-- > 0;) {
        Run *run = runs->pdata[i];

        if (!g_hash_table_contains(was_voided, run->id)) {
            g_ptr_array_remove_index(runs, i);
        } else if (g_hash_table_lookup(was_voided, run->id) == NULL) {
            g_clear_pointer(&run->voided_by, g_free);
            g_clear_pointer(&run->void_reason, g_free);
        }
    }
    return query_finish(query, error);
}

GPtrArray *
lot_store_runs(Store *store, const Lot *lot, GError **error)
{
    g_autoptr(Query) ids = query_new(store, "lot-run-ids");
    g_autoptr(GPtrArray) runs = g_ptr_array_new_with_free_func((GDestroyNotify)run_free);

    query_set_text(ids, "lot", lot->id);
    while (query_next(ids)) {
        Run *run = store_load_run(store, query_text(ids, "id"), error);

        if (run == NULL)
            return NULL;
        g_ptr_array_add(runs, run);
    }
    if (!query_finish(ids, error) ||
        (lot->closed != NULL && !rewind_to_closing(store, lot, runs, error)))
        return NULL;
    return g_steal_pointer(&runs);
}

gboolean
lot_store_closed_with(Store *store, const char *run_id, char **name, GError **error)
{
    g_autoptr(Query) query = query_new(store, "lot-closed-with-run");

    query_set_text(query, "run", run_id);
    *name = query_next(query) ? query_dup_text(query, "name") : NULL;
    return query_finish(query, error);
}

gboolean
lot_store_module_text(Store *store, const Lot *lot, char **text, GError **error)
{
    g_autoptr(Query) query = query_new(store, "lot-module-text");

    query_set_text(query, "name", lot->name);
    *text = query_next(query) ? query_dup_text(query, "text") : NULL;
    return query_finish(query, error);
}

GHashTable *
lot_store_serials(Store *store, const Lot *lot, GError **error)
{
    g_autoptr(Query) query = query_new(store, "lot-serials");
    g_autoptr(GHashTable) keys = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

    query_set_text(query, "name", lot->name);
    while (query_next(query))
        g_hash_table_add(keys, lot_key(query_text(query, "serial")));
    return query_finish(query, error) ? g_steal_pointer(&keys) : NULL;
}

gboolean
lot_store_under_test(Store *store, const Lot *lot, char **serial, GError **error)
{
    g_autoptr(Query) query = query_new(store, "lot-serial-under-test");

    query_set_text(query, "name", lot->name);
    *serial = query_next(query) ? query_dup_text(query, "serial") : NULL;
    return query_finish(query, error);
}

static Query *
query_of_sourcing(Store *store, const char *name, const Sourcing *sourcing)
{
    Query *query = query_new(store, name);
    g_autofree char *supplier_key = lot_supplier_key(sourcing->supplier);

    query_set_text(query, "supplier_key", supplier_key);
    query_set_text(query, "module", sourcing->module);
    query_set_int(query, "simulated", sourcing->simulated != FALSE);
    return query;
}

static void
event_clear(gpointer data)
{
    SourcingEvent *event = data;

    g_free(event->lot);
    g_free(event->who);
    g_free(event->why);
}

GArray *
sourcing_history(Store *store, const Sourcing *sourcing, GError **error)
{
    g_autoptr(Query) query = query_of_sourcing(store, "lot-load-events", sourcing);
    g_autoptr(GArray) events = g_array_new(FALSE, FALSE, sizeof(SourcingEvent));

    g_array_set_clear_func(events, event_clear);
    while (query_next(query)) {
        SourcingEvent event = {.kind = word_in(query, "kind", sourcing_event_names),
                               .lot = query_dup_text(query, "name"),
                               .who = query_dup_text(query, "who"),
                               .why = query_dup_text(query, "why")};

        if (!query_is_null(query, "aql"))
            read_plan_and_result(query, &event.result);
        g_array_append_val(events, event);
    }
    return query_finish(query, error) ? g_steal_pointer(&events) : NULL;
}

Lot *
sourcing_latest_lot(Store *store, const Sourcing *sourcing, GError **error)
{
    g_autoptr(Query) query = query_of_sourcing(store, "lot-latest-of-source", sourcing);
    g_autofree char *name = query_next(query) ? query_dup_text(query, "name") : NULL;

    if (!query_finish(query, error))
        return NULL;
    if (name != NULL)
        return lot_store_load(store, name, NULL, error);
    error_set(error, LCMQA_ERROR_INPUT, "there is no %s lot of %s from \"%s\"",
              sourcing->simulated ? "simulated" : "real", sourcing->module, sourcing->supplier);
    return NULL;
}
