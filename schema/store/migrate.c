/* Bringing a file to the newest schema: after a backup, and in one transaction. */
#include "store/maintenance.h"
#include "store/private.h"

gboolean
migrate_read_version(Store *store, gint64 *version, GError **error)
{
    if (!sql_read_int(store, "PRAGMA user_version", version, error))
        return FALSE;
    if (*version > sql_schema_version())
        return fail(error, LCMQA_ERROR_STORAGE,
                    "%s was written by a newer lcmqa (schema version %" G_GINT64_FORMAT
                    ", and this one knows %u); it is left as it was. Upgrade lcmqa",
                    store->path, *version, sql_schema_version());
    if (*version < 0)
        return fail(error, LCMQA_ERROR_STORAGE, "%s is damaged (its schema version is negative)",
                    store->path);
    return TRUE;
}

static gboolean
make_append_only(Store *store, GError **error)
{
    g_autoptr(Query) missing = query_new(store, "missing-triggers");
    g_autoptr(GString) script = g_string_new(NULL);

    while (query_next(missing))
        g_string_append(script, query_text(missing, "statement"));
    return query_finish(missing, error) && sql_execute(store, script->str, error);
}

/* Through a second connection, since the first holds the write lock: so the copy is exactly what
 * is migrated. */
static gboolean
back_up(Store *store, guint version, GError **error)
{
    g_autoptr(Store) reader = store_open_as_it_is(store->path, error);
    g_autofree char *path = g_strdup_printf("%s.schema-%u.backup", store->path, version);

    for (guint n = 2; g_file_test(path, G_FILE_TEST_EXISTS); n++) {
        g_free(path);
        path = g_strdup_printf("%s.schema-%u.backup-%u", store->path, version, n);
    }
    return reader != NULL && store_backup(reader, path, FALSE, error);
}

static gboolean
apply_migrations(Store *store, guint version, GError **error)
{
    g_autofree char *stamp = g_strdup_printf("PRAGMA application_id = %d; PRAGMA user_version = %u",
                                             STORE_APPLICATION_ID, sql_schema_version());

    for (guint number = version + 1; number <= sql_schema_version(); number++) {
        const char *script = sql_migration(number);

        if (script != NULL && !sql_execute(store, script, error))
            return FALSE;
    }
    return make_append_only(store, error) && sql_execute(store, stamp, error);
}

gboolean
migrate_to_newest(Store *store, GError **error)
{
    g_autoptr(Transaction) transaction = NULL;
    gint64 version;

    if (!migrate_read_version(store, &version, error))
        return FALSE;
    if (version == sql_schema_version())
        return TRUE;

    /* Another station may have done it while this one waited for the lock. */
    transaction = transaction_begin(store, error);
    if (transaction == NULL || !migrate_read_version(store, &version, error))
        return FALSE;
    if (version == sql_schema_version())
        return TRUE;
    if ((version == 0 || back_up(store, (guint)version, error)) &&
        apply_migrations(store, (guint)version, error) && transaction_commit(transaction, error))
        return TRUE;
    if (version > 0)
        g_prefix_error(error,
                       "the upgrade to schema version %u was not made: ", sql_schema_version());
    return FALSE;
}
