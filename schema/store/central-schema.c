/* Making the central database's schema from the bench's. */
#include "store/central-schema.h"
#include "store/private.h"
#include "store/sync.h"

static void
table_free(gpointer data)
{
    SyncTable *table = data;

    g_free(table->name);
    g_free(table->central_columns);
    g_free(table->additions);
    g_free(table->select_rows);
    g_free(table);
}

GPtrArray *
central_list_tables(Store *store, GError **error)
{
    g_autoptr(Transaction) snapshot = transaction_begin_read(store, error);
    g_autoptr(Query) rows = query_new(store, "sync-tables");
    g_autoptr(GPtrArray) tables = g_ptr_array_new_with_free_func(table_free);

    if (snapshot == NULL)
        return NULL;
    while (query_next(rows)) {
        SyncTable *table = g_new0(SyncTable, 1);

        g_ptr_array_add(tables, table);
        table->name = query_dup_text(rows, "name");
        table->central_columns = query_dup_text(rows, "central_columns");
        table->additions = query_dup_text(rows, "additions");
        table->select_rows = query_dup_text(rows, "select_rows");
        if (!sql_read_int(store, query_text(rows, "select_last"), &table->last_seq, error))
            return NULL;
    }
    return query_finish(rows, error) ? g_steal_pointer(&tables) : NULL;
}

GString *
central_statement(const char *name, const SyncTable *table)
{
    GString *sql = g_string_new(sql_named(name));

    g_string_replace(sql, "{table}", table->name, 0);
    g_string_replace(sql, "{columns}", table->central_columns, 0);
    g_string_replace(sql, "{additions}", table->additions, 0);
    return sql;
}

char *
central_schema_script(GError **error)
{
    g_autoptr(Store) model = store_open_in_memory(error);
    g_autoptr(GPtrArray) tables = model != NULL ? central_list_tables(model, error) : NULL;
    g_autofree char *version = g_strdup_printf("%u", sql_schema_version());
    GString *script;

    if (tables == NULL)
        return NULL;
    script = g_string_new(NULL);
    g_string_append_printf(script, "%s;\n", sql_named("central-begin"));
    for (guint i = tables->len; i-- > 0;) {
        g_autoptr(GString) table = central_statement("central-table", tables->pdata[i]);

        g_string_append_printf(script, "%s;\n", table->str);
    }
    g_string_append_printf(script, "%s;\n", sql_named("central-end"));
    g_string_replace(script, "{version}", version, 0);
    return g_string_free(script, FALSE);
}

gboolean
central_prepare(Postgres *server, GError **error)
{
    g_autofree char *script = NULL;
    gint64 exists = 0, version = 0;

    if (!postgres_run(server, sql_named("central-exists"), &exists, error) ||
        (exists && !postgres_run(server, sql_named("central-version"), &version, error)))
        return FALSE;
    if (version >= sql_schema_version())
        return TRUE;
    script = central_schema_script(error);
    if (script != NULL && postgres_run(server, script, NULL, error))
        return TRUE;
    if (postgres_failed_with(server, POSTGRES_NOT_ALLOWED))
        g_prefix_error(error,
                       "the server's tables are %s, and this user may not change that; have "
                       "its owner run `lcmqa db central-schema | psql -1`: ",
                       exists ? "older than this lcmqa's" : "missing");
    return FALSE;
}
