/* Loads a lot with its runs, and plans it from its sourcing's history if inspection has not begun. */
#include "standing.h"

#include "store/sql.h"
#include "switching.h"

#define MAX_REMEMBERED 4096

/* The severity of a sourcing's class, so that a long list replays each history once. */
typedef struct {
    Severity severity;
    char *reason;
} Remembered;

static void
remembered_free(gpointer data)
{
    g_free(((Remembered *)data)->reason);
    g_free(data);
}

static gboolean
set_severity(Store *store, const Lot *lot, LotClass *class, GHashTable *memory, GError **error)
{
    g_autofree char *key = g_strdup_printf("%s\n%s\n%d %d %d", lot->supplier, lot->module, lot->simulated,
                                           lot->sampling.standard, (int)(class->aql * 1e4));
    Remembered *known = g_hash_table_lookup(memory, key);

    if (known == NULL) {
        Sourcing sourcing = sourcing_of_lot(lot);
        g_autoptr(GArray) history = sourcing_history(store, &sourcing, error);

        if (history == NULL)
            return FALSE;
        if (g_hash_table_size(memory) == MAX_REMEMBERED)
            g_hash_table_remove_all(memory);
        known = g_new(Remembered, 1);
        known->severity =
            switching_severity(history, class->aql, lot->sampling.standard, &known->reason);
        g_hash_table_insert(memory, g_steal_pointer(&key), known);
    }
    class->severity = known->severity;
    class->severity_reason = g_strdup(known->reason);
    return TRUE;
}

static Standing *
load(Store *store, const char *name, GHashTable *memory, GError **error)
{
    gboolean has_runs = FALSE;
    g_autoptr(Lot) lot = lot_store_load(store, name, &has_runs, error);
    GPtrArray *runs;

    if (lot == NULL)
        return NULL;
    for (guint i = 0; !lot->plan_fixed && i < lot->classes->len; i++) {
        if (!set_severity(store, lot, lot_class(lot, i), memory, error))
            return NULL;
    }
    if (!lot->plan_fixed && !plan_lot(lot, error))
        return NULL;
    runs = has_runs ? lot_store_runs(store, lot, error) : g_ptr_array_new();
    return runs != NULL ? standing_count(g_steal_pointer(&lot), runs) : NULL;
}

static GHashTable *
memory_new(void)
{
    return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, remembered_free);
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
