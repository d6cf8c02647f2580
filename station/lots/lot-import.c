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
    {"quantity", "qty|qty pcs|quantity pcs|lot size|size|數量|数量"},
    {"supplier", "vendor|供應商|供应商"},
    {"received", "date|date received|received on|delivery date|日期|到貨日期|到货日期"},
    {"order", "order no|order number|po|po no|po number|purchase order|訂單號|订单号", TRUE},
    {"date_code", "d/c", TRUE},
    {"rohs", "rohs declaration", TRUE},
    {NULL},
};

/* A list names few modules many times, in any number of spellings. */
typedef struct {
    GHashTable *by_spelling, *by_part_number;
} Modules;

static const Module *
find_module(Modules *modules, const char *spelling, GError **error)
{
    Module *module = g_hash_table_lookup(modules->by_spelling, spelling);
    g_autoptr(Module) found = NULL;

    if (module != NULL)
        return module;
    found = module_find(spelling, error);
    if (found == NULL)
        return NULL;
    module = g_hash_table_lookup(modules->by_part_number, found->part_number);
    if (module == NULL) {
        module = g_steal_pointer(&found);
        g_hash_table_insert(modules->by_part_number, module->part_number, module);
    }
    g_hash_table_insert(modules->by_spelling, (gpointer)spelling, module);
    return module;
}

static gboolean
read_row(Table *table, guint row, Modules *modules, LotRequest *request,
         char received[TABLE_DATE_SIZE], GError **error)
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
    request->module = find_module(modules, table_text(table, row, COLUMN_MODULE), error);
    if (request->module == NULL)
        return table_blame(table, row, COLUMN_MODULE, error);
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
    g_autoptr(GHashTable) by_spelling = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GHashTable) by_part_number =
        g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify)module_free);
    Modules modules = {by_spelling, by_part_number};

    *n_new = 0;
    if (transaction == NULL)
        return NULL;
    for (guint row = 0; row < table_rows(table); row++) {
        LotRequest request = {.sampling = defaults->sampling, .simulated = defaults->simulated};
        char received[TABLE_DATE_SIZE];
        g_autofree char *name = NULL;
        gboolean is_new;

        if (!read_row(table, row, &modules, &request, received, error))
            return NULL;
        if (!lot_receive(store, &request, &name, &is_new, error)) {
            table_blame(table, row, COLUMN_LOT, error);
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
