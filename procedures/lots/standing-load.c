/* Loads a lot with its runs, and plans it from its sourcing's history if inspection has not begun.
 */
#include "standing.h"

#include "store/sql.h"
#include "switching.h"

#define MAX_REMEMBERED 4096

/* `memory` keeps suppliers' histories, so that a long list reads each of them once. */
static const GArray *
history_of(Store *store, const Lot *lot, GHashTable *memory, GError **error)
{
    g_autofree char *key =
        g_strconcat(lot->simulated ? "s" : "r", lot->supplier, "\n", lot->module, NULL);
    GArray *history = g_hash_table_lookup(memory, key);
    Sourcing sourcing = sourcing_of_lot(lot);

    if (history != NULL)
        return history;
    history = sourcing_history(store, &sourcing, error);
    if (g_hash_table_size(memory) == MAX_REMEMBERED)
        g_hash_table_remove_all(memory);
    if (history != NULL)
        g_hash_table_insert(memory, g_steal_pointer(&key), history);
    return history;
}

static gboolean
plan_by_history(Store *store, Lot *lot, GHashTable *memory, GError **error)
{
    const GArray *history = history_of(store, lot, memory, error);

    if (history == NULL)
        return FALSE;
    switching_apply(history, lot);
    return plan_lot(lot, error);
}

static Standing *
load(Store *store, const char *name, GHashTable *memory, GError **error)
{
    gboolean has_runs = FALSE;
    g_autoptr(Lot) lot = lot_store_load(store, name, &has_runs, error);
    GPtrArray *runs;

    if (lot == NULL || (!lot->plan_fixed && !plan_by_history(store, lot, memory, error)))
        return NULL;
    runs = has_runs ? lot_store_runs(store, lot, error) : g_ptr_array_new();
    return runs != NULL ? standing_count(g_steal_pointer(&lot), runs) : NULL;
}

static GHashTable *
memory_new(void)
{
    return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_array_unref);
}

Standing *
standing_load(Store *store, const char *lot, GError **error)
{
    g_autoptr(Transaction) snapshot = transaction_begin_read(store, error);
    g_autoptr(GHashTable) memory = memory_new();

    return snapshot != NULL ? load(store, lot, memory, error) : NULL;
}

gboolean
standing_each(Store *store, const GPtrArray *lots, StandingVisitor visit, gpointer data,
              GError **error)
{
    g_autoptr(Transaction) snapshot = transaction_begin_read(store, error);
    g_autoptr(GHashTable) memory = memory_new();

    for (guint i = 0; snapshot != NULL && i < lots->len; i++) {
        g_autoptr(Standing) standing = load(store, lots->pdata[i], memory, error);

        if (standing == NULL)
            return FALSE;
        visit(standing, data);
    }
    return snapshot != NULL;
}
