/* What happens to a lot after it is opened. Each action checks and writes in one transaction. */
#include "lot-actions.h"

#include "store/sql.h"
#include "switching.h"
#include "text.h"

#define REASON_MAX 1000 /* characters */

typedef struct {
    char *who, *why;
} Signature;

static void
signature_clear(Signature *signature)
{
    g_free(signature->who);
    g_free(signature->why);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Signature, signature_clear)

static gboolean
sign(Signature *signature, const char *who, const char *why, GError **error)
{
    signature->who = text_clean_name(who != NULL ? who : "", "the name", TEXT_NAME_MAX, error);
    if (signature->who != NULL)
        signature->why = text_clean_name(why != NULL ? why : "", "the reason", REASON_MAX, error);
    return signature->why != NULL;
}

static Standing *
commit_and_load(Transaction *transaction, Store *store, const char *name, GError **error)
{
    g_autoptr(Standing) standing = standing_load(store, name, error);

    return standing != NULL && transaction_commit(transaction, error) ? g_steal_pointer(&standing)
                                                                      : NULL;
}

static gboolean
fix_plan(Store *store, const Lot *lot, GError **error)
{
    if (lot->plan_fixed)
        return TRUE;
    if (lot_severity(lot) == SEVERITY_STOPPED)
        return fail(
            error, LCMQA_ERROR_INPUT,
            "inspection of %s from %s is stopped, after five lots were rejected under "
            "tightened inspection; record the corrective action with `lcmqa supplier resume`",
            lot->module, lot->supplier);
    return lot_store_fix_plan(store, lot, error);
}

Standing *
lot_begin(Store *store, const char *name, GError **error)
{
    g_autoptr(Transaction) transaction = transaction_begin(store, error);
    g_autoptr(Standing) standing = transaction != NULL ? standing_load(store, name, error) : NULL;

    if (standing == NULL || !fix_plan(store, standing->lot, error) ||
        !transaction_commit(transaction, error))
        return NULL;
    standing->lot->plan_fixed = TRUE;
    return g_steal_pointer(&standing);
}

/* The run could yet fail a unit of the sample. */
static gboolean
check_bench_idle(Store *store, const Lot *lot, GError **error)
{
    g_autofree char *serial = NULL;

    return lot_store_under_test(store, lot, &serial, error) &&
           (serial == NULL ||
            fail(error, LCMQA_ERROR_INPUT,
                 "unit %s of lot %s is being tested; close the lot after that", serial, lot->name));
}

Standing *
lot_close(Store *store, const char *name, const char *who, GError **error)
{
    g_autoptr(Transaction) transaction = transaction_begin(store, error);
    g_autoptr(Standing) standing = transaction != NULL ? standing_load(store, name, error) : NULL;
    g_autofree char *closer = NULL;

    if (standing == NULL || standing->lot->closed != NULL ||
        standing->lot->decision == DECISION_OPEN)
        return g_steal_pointer(&standing);
    if (who != NULL && (closer = text_clean_name(who, "the name", TEXT_NAME_MAX, error)) == NULL)
        return NULL;
    if (!check_bench_idle(store, standing->lot, error) || !fix_plan(store, standing->lot, error) ||
        !lot_store_close(store, standing->lot, closer, error))
        return NULL;
    return commit_and_load(transaction, store, name, error);
}

Standing *
lot_dispose(Store *store, const char *name, DispositionKind kind, const char *who, const char *why,
            GError **error)
{
    g_autoptr(Transaction) transaction = transaction_begin(store, error);
    g_autoptr(Lot) lot = transaction != NULL ? lot_store_load(store, name, NULL, error) : NULL;
    g_auto(Signature) signature = {0};

    if (lot == NULL || !sign(&signature, who, why, error))
        return NULL;
    if (lot->decision != DECISION_REJECT) {
        error_set(error, LCMQA_ERROR_INPUT,
                  "lot %s %s; only a lot that was closed as rejected takes a disposition",
                  lot->name, lot->closed != NULL ? "was accepted" : "is not closed");
        return NULL;
    }
    if (!lot_store_dispose(store, lot, kind, signature.who, signature.why, error))
        return NULL;
    return commit_and_load(transaction, store, name, error);
}

gboolean
lot_void_run(Store *store, const char *run_id, const char *who, const char *why, GError **error)
{
    g_autoptr(Transaction) transaction = transaction_begin(store, error);
    g_autoptr(Run) run = transaction != NULL ? store_load_run_head(store, run_id, error) : NULL;
    g_auto(Signature) signature = {0};
    g_autofree char *closed_lot = NULL;

    if (run == NULL || !sign(&signature, who, why, error) ||
        !lot_store_closed_with(store, run->id, &closed_lot, error))
        return FALSE;
    if (closed_lot != NULL)
        return fail(error, LCMQA_ERROR_INPUT,
                    "the run belongs to lot %s, which is closed and does not change", closed_lot);
    return store_void_run(store, run->id, signature.who, signature.why, error) &&
           transaction_commit(transaction, error);
}

Lot *
lot_next_of_sourcing(Store *store, const Sourcing *sourcing, GError **error)
{
    g_autoptr(Lot) lot = sourcing_latest_lot(store, sourcing, error);
    g_autoptr(GArray) history = lot != NULL ? sourcing_history(store, sourcing, error) : NULL;

    if (history == NULL)
        return NULL;
    switching_apply(history, lot);
    return g_steal_pointer(&lot);
}

gboolean
lot_switch(Store *store, const Sourcing *sourcing, SourcingEventKind kind, const char *who,
           const char *why, GError **error)
{
    g_autoptr(Transaction) transaction = transaction_begin(store, error);
    g_autoptr(Lot) next = transaction != NULL ? lot_next_of_sourcing(store, sourcing, error) : NULL;
    g_auto(Signature) signature = {0};

    if (next == NULL || !sign(&signature, who, why, error))
        return FALSE;
    if (kind == SOURCING_RESUME && lot_severity(next) != SEVERITY_STOPPED)
        return fail(error, LCMQA_ERROR_INPUT, "inspection of %s from %s is not stopped",
                    next->module, next->supplier);
    return sourcing_add_event(store, sourcing, kind, NULL, signature.who, signature.why, error) &&
           transaction_commit(transaction, error);
}

GPtrArray *
lot_list(Store *store, gboolean only_open, guint limit, GError **error)
{
    return lot_store_list(store, only_open, limit, error);
}
