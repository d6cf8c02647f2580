/* Opens the lots of a delivery list: all of them, or none. */
#include "lot-actions.h"

#include "store/sql.h"

enum {
    COLUMN_LOT,
    COLUMN_MODULE,
    COLUMN_QUANTITY,
    COLUMN_SUPPLIER,
    COLUMN_RECEIVED,
    COLUMN_ORDER,
    COLUMN_DATE_CODE,
    COLUMN_ROHS,
};

const TableColumn lot_import_columns[] = {
    {"lot", "lot no|lot number|lot id|batch|batch no|批號|批号"},
    {"module", "part|part no|part number|p/n|model|料號|料号|型號|型号"},
    {"quantity", "qty|qty pcs|quantity pcs|qty received|quantity received|received qty|lot "
                 "size|size|數量|数量"},
    {"supplier", "vendor|供應商|供应商"},
    {"received", "date|date received|received on|delivery date|日期|到貨日期|到货日期"},
    {"order", "order no|order number|po|po no|po number|purchase order|訂單號|订单号", TRUE},
    {"date_code", "d/c", TRUE},
    {"rohs", "rohs declaration", TRUE},
    {NULL},
};

/* A list names few modules many times. */
typedef struct {
    Module *module;
    StoredClasses classes;
} KnownModule;

static void
known_module_free(gpointer data)
{
    module_free(((KnownModule *)data)->module);
    g_free(data);
}

static const KnownModule *
find_module(Store *store, GHashTable *modules, const char *name, GError **error)
{
    /* Part numbers match in any letter case, and paths do not. */
    g_autofree char *key = strpbrk(name, "/.") != NULL ? g_strdup(name) : g_ascii_strdown(name, -1);
    KnownModule *known = g_hash_table_lookup(modules, key);
    Module *module;

    if (known != NULL)
        return known;
    module = module_find(name, error);
    if (module == NULL)
        return NULL;
    known = g_new0(KnownModule, 1);
    known->module = module;
    g_hash_table_insert(modules, g_steal_pointer(&key), known);
    return lot_store_classes(store, module->criteria, &known->classes, error) ? known : NULL;
}

static gboolean
read_row(Table *table, guint row, LotRequest *request, char received[TABLE_DATE_SIZE],
         GError **error)
{
    for (guint column = 0; column <= COLUMN_RECEIVED; column++) {
        if (*table_text(table, row, column) == '\0')
            return table_refuse(table, row, column, error, "the cell is empty");
    }
    request->name = table_text(table, row, COLUMN_LOT);
    request->supplier = table_text(table, row, COLUMN_SUPPLIER);
    request->order = table_text(table, row, COLUMN_ORDER);
    request->date_code = table_text(table, row, COLUMN_DATE_CODE);
    request->rohs = table_text(table, row, COLUMN_ROHS);
    request->received = received;
    if (!table_count(table, row, COLUMN_QUANTITY, &request->size, error))
        return FALSE;
    if (request->size < 1 || request->size > LOT_MAX_SIZE)
        return table_refuse(table, row, COLUMN_QUANTITY, error, "a lot has 1 to %d units, not %u",
                            LOT_MAX_SIZE, request->size);
    return table_date(table, row, COLUMN_RECEIVED, received, error);
}

GPtrArray *
lot_import_table(Store *store, Table *table, const LotRequest *defaults, guint *n_new,
                 GError **error)
{
    g_autoptr(Transaction) transaction = transaction_begin(store, error);
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GHashTable) listed = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GHashTable) modules =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, known_module_free);

    *n_new = 0;
    if (transaction == NULL || !lot_store_expect_many(store, error))
        return NULL;
    for (guint row = 0; row < table_rows(table); row++) {
        LotRequest request = {.sampling = defaults->sampling, .simulated = defaults->simulated};
        char received[TABLE_DATE_SIZE];
        g_autofree char *name = NULL;
        const KnownModule *known;
        gboolean is_new;

        if (!read_row(table, row, &request, received, error))
            return NULL;
        known = find_module(store, modules, table_text(table, row, COLUMN_MODULE), error);
        if (known == NULL) {
            table_blame(table, row, COLUMN_MODULE, error);
            return NULL;
        }
        request.module = known->module;
        if (!lot_receive(store, &request, &known->classes, &name, &is_new, error)) {
            table_blame_row(table, row, error);
            return NULL;
        }
        *n_new += is_new;
        if (!g_hash_table_contains(listed, name)) {
            g_hash_table_add(listed, name);
            g_ptr_array_add(names, g_steal_pointer(&name));
        }
    }
    return transaction_commit(transaction, error) ? g_steal_pointer(&names) : NULL;
}

GPtrArray *
lot_import(Store *store, const char *path, const TableOptions *options, const LotRequest *defaults,
           guint *n_new, GError **error)
{
    g_autoptr(Table) table = table_read(path, lot_import_columns, options, error);

    return table != NULL ? lot_import_table(store, table, defaults, n_new, error) : NULL;
}
