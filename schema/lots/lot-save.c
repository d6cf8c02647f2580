/* Adds lots, and what happens to them, to the database. */
#include "lot-store.h"

#include "store/sql.h"
#include "text.h"

const char *const sourcing_event_names[] = {"lot", "approve", "withdraw", "resume", NULL};

/* A statement that adds a record with an id and a time of its own. */
static Query *
new_record(Store *store, const char *name, const Lot *lot)
{
    Query *query = query_new(store, name);
    g_autofree char *id = g_uuid_string_random(), *now = text_utc_now();

    query_set_text(query, "id", id);
    query_set_text(query, "now", now);
    query_set_text(query, "lot", lot != NULL ? lot->id : NULL);
    return query;
}

static gboolean
keep_criteria(Store *store, const Lot *lot, gint64 *seq, GError **error)
{
    g_autoptr(GString) classes = g_string_new(NULL);
    g_autoptr(Query) find = query_new(store, "lot-find-criteria");
    g_autoptr(Query) add = NULL;
    g_autofree char *id = NULL;

    for (guint i = 0; i < lot->classes->len; i++) {
        g_string_append(classes, text_number(lot_class(lot, i)->aql).text);
        g_string_append_c(g_string_append(classes, lot_class(lot, i)->items), '\n');
    }
    query_set_text(find, "classes", classes->str);
    *seq = query_next(find) ? query_int(find, "seq") : 0;
    if (!query_finish(find, error))
        return FALSE;
    if (*seq != 0)
        return TRUE;
    id = g_compute_checksum_for_string(G_CHECKSUM_SHA256, classes->str, -1);
    add = query_new(store, "lot-add-criteria");
    query_set_text(add, "id", id);
    query_set_text(add, "classes", classes->str);
    if (!query_run(add, error))
        return FALSE;
    *seq = query_inserted_seq(add);
    return TRUE;
}

gboolean
lot_store_classes(Store *store, const Criteria *criteria, StoredClasses *stored, GError **error)
{
    g_autoptr(Lot) model = lot_new();

    lot_set_classes(model, criteria);
    if (model->classes->len > LOT_MAX_CLASSES)
        return fail(error, LCMQA_ERROR_INPUT, "the criteria %s have more than %d AQLs",
                    criteria->name, LOT_MAX_CLASSES);
    for (stored->n_classes = 0; stored->n_classes < model->classes->len; stored->n_classes++)
        stored->classes[stored->n_classes] = *lot_class(model, stored->n_classes);
    return keep_criteria(store, model, &stored->seq, error);
}

gboolean
lot_store_add(Store *store, const Lot *lot, const StoredClasses *classes, GError **error)
{
    g_autofree char *name_key = lot_key(lot->name);
    g_autofree char *supplier_key = lot_supplier_key(lot->supplier);
    g_autoptr(Query) query = query_new(store, "lot-add");

    query_set_text(query, "id", lot->id);
    query_set_text(query, "name", lot->name);
    query_set_text(query, "name_key", name_key);
    query_set_text(query, "module", lot->module);
    query_set_int(query, "criteria", classes->seq);
    query_set_int(query, "size", lot->size);
    query_set_text(query, "supplier", lot->supplier);
    query_set_text(query, "supplier_key", supplier_key);
    query_set_text(query, "order_number", lot->order);
    query_set_text(query, "date_code", lot->date_code);
    query_set_text(query, "rohs", lot->rohs);
    query_set_text(query, "received", lot->received);
    query_set_text(query, "resubmits", lot->resubmits);
    query_set_text(query, "opened", lot->opened);
    query_set_int(query, "seed", lot->seed);
    query_set_int(query, "simulated", lot->simulated != FALSE);
    query_set_text(query, "level", level_names[lot->sampling.level]);
    query_set_text(query, "scheme", scheme_names[lot->sampling.scheme]);
    query_set_text(query, "standard", standard_names[lot->sampling.standard]);
    query_set_int(query, "common_letter", lot->sampling.common_letter != FALSE);
    return query_run(query, error);
}

gboolean
lot_store_expect_many(Store *store, GError **error)
{
    g_autoptr(Query) query = query_new(store, "lot-widen-cache");

    return query_run(query, error);
}

gboolean
lot_store_fix_plan(Store *store, const Lot *lot, GError **error)
{
    g_autoptr(Query) query = query_new(store, "lot-add-plan");

    query_set_text(query, "lot", lot->id);
    for (guint i = 0; i < lot->classes->len; i++) {
        const LotClass *class = lot_class(lot, i);
        const Stage *stages = class->plan.stages;

        query_set_real(query, "aql", class->aql);
        query_set_text(query, "severity", severity_names[class->severity]);
        query_set_text(query, "reason", class->severity_reason);
        query_set_text(query, "code_letter", (char[]){class->plan.code_letter, '\0'});
        query_set_int(query, "n1", stages[0].n);
        query_set_int(query, "ac1", stages[0].ac);
        query_set_int(query, "re1", stages[0].re);
        query_set_int(query, "n2", class->plan.n_stages > 1 ? stages[1].n : 0);
        query_set_int(query, "ac2", stages[1].ac);
        query_set_int(query, "re2", stages[1].re);
        if (!query_run(query, error))
            return FALSE;
    }
    return TRUE;
}

gboolean
lot_store_close(Store *store, const Lot *lot, const char *who, GError **error)
{
    g_autoptr(Query) closure = new_record(store, "lot-add-closure", lot);
    g_autoptr(Query) result = query_new(store, "lot-add-result");
    g_autoptr(Query) runs = query_new(store, "lot-add-closing-runs");
    Sourcing sourcing = sourcing_of_lot(lot);

    query_set_text(result, "lot", lot->id);
    for (guint i = 0; i < lot->classes->len; i++) {
        const LotClass *class = lot_class(lot, i);

        query_set_real(result, "aql", class->aql);
        query_set_int(result, "sample_size", class->sample_size);
        query_set_int(result, "inspected", class->inspected);
        query_set_int(result, "defectives", class->defectives);
        query_set_text(result, "decision", decision_names[class->decision]);
        if (!query_run(result, error))
            return FALSE;
    }
    query_set_text(closure, "decision", decision_names[lot->decision]);
    query_set_text(closure, "reason", lot->reason);
    query_set_text(closure, "who", who);
    query_set_text(runs, "lot", lot->id);
    return query_run(closure, error) && query_run(runs, error) &&
           (lot->resubmits != NULL ||
            sourcing_add_event(store, &sourcing, SOURCING_LOT, lot, NULL, NULL, error));
}

gboolean
lot_store_dispose(Store *store, const Lot *lot, DispositionKind kind, const char *who,
                  const char *why, GError **error)
{
    g_autoptr(Query) query = new_record(store, "lot-add-disposition", lot);

    query_set_text(query, "kind", disposition_names[kind]);
    query_set_text(query, "who", who);
    query_set_text(query, "why", why);
    return query_run(query, error);
}

Sourcing
sourcing_of_lot(const Lot *lot)
{
    return (Sourcing){lot->supplier, lot->module, lot->simulated};
}

gboolean
sourcing_add_event(Store *store, const Sourcing *sourcing, SourcingEventKind kind, const Lot *lot,
                   const char *who, const char *why, GError **error)
{
    g_autoptr(Query) query = new_record(store, "lot-add-event", lot);
    g_autofree char *supplier_key = lot_supplier_key(sourcing->supplier);

    query_set_text(query, "supplier_key", supplier_key);
    query_set_text(query, "module", sourcing->module);
    query_set_int(query, "simulated", sourcing->simulated != FALSE);
    query_set_text(query, "kind", sourcing_event_names[kind]);
    query_set_text(query, "who", who);
    query_set_text(query, "why", why);
    return query_run(query, error);
}
