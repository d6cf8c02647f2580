/* Bound statements and nested transactions on SQLite. */
#include <math.h>
#include <string.h>

#include "store/private.h"

struct Query {
    Store *store;
    char *sql;
    sqlite3_stmt *statement; /* NULL if it could not be prepared */
    GError *error;
    gboolean ended;
    const char **columns; /* their names, looked up once for all rows */
    gint64 inserted_seq;
};

struct Transaction {
    Store *store;
    gboolean outermost, committed;
};

gboolean
sql_fail(Store *store, int code, GError **error)
{
    const char *reason = sqlite3_errmsg(store->db);
    int system_error = sqlite3_system_errno(store->db);

    switch (code & 0xFF) {
    case SQLITE_CORRUPT:
    case SQLITE_NOTADB:
        return fail(error, LCMQA_ERROR_STORAGE,
                    "%s is damaged (%s); keep the file, and restore a backup", store->path, reason);
    case SQLITE_BUSY:
        return fail(error, LCMQA_ERROR_STORAGE,
                    "%s is locked by another program; end its transaction and try again",
                    store->path);
    case SQLITE_IOERR:
    case SQLITE_CANTOPEN:
        if (system_error != 0)
            reason = g_strerror(system_error);
        break;
    default:
        break;
    }
    return fail(error, LCMQA_ERROR_STORAGE, "database %s: %s", store->path, reason);
}

gboolean
sql_execute(Store *store, const char *sql, GError **error)
{
    int code = sqlite3_exec(store->db, sql, NULL, NULL, NULL);

    return code == SQLITE_OK || sql_fail(store, code, error);
}

gboolean
sql_read_int(Store *store, const char *sql, gint64 *value, GError **error)
{
    g_autoptr(Query) query = query_from_text(store, sql);

    *value = query_next(query) ? sqlite3_column_int64(query->statement, 0) : 0;
    return query_finish(query, error);
}

static void
keep_error(Query *query, int code)
{
    if (code != SQLITE_OK && query->error == NULL)
        sql_fail(query->store, code, &query->error);
}

Query *
query_from_text(Store *store, const char *sql)
{
    Query *query = g_new0(Query, 1);

    query->store = store;
    if (!g_hash_table_steal_extended(store->statements, sql, (gpointer *)&query->sql,
                                     (gpointer *)&query->statement)) {
        query->sql = g_strdup(sql);
        keep_error(query, sqlite3_prepare_v2(store->db, sql, -1, &query->statement, NULL));
    }
    return query;
}

Query *
query_new(Store *store, const char *name)
{
    return query_from_text(store, sql_named(name));
}

Query *
query_new_with(Store *store, const char *name, const char *tail)
{
    g_autofree char *sql = g_strconcat(sql_named(name), "\n", tail, NULL);

    return query_from_text(store, sql);
}

void
query_free(Query *query)
{
    if (query == NULL)
        return;
    if (query->statement != NULL) {
        sqlite3_reset(query->statement);
        sqlite3_clear_bindings(query->statement);
        g_hash_table_replace(query->store->statements, g_steal_pointer(&query->sql),
                             query->statement);
    }
    g_clear_error(&query->error);
    g_free(query->columns);
    g_free(query->sql);
    g_free(query);
}

sqlite3_stmt *
query_statement(const Query *query)
{
    return query->statement;
}

/* 0 once the query has failed. */
static int
find_parameter(Query *query, const char *name)
{
    char marked[64] = ":";
    int index;

    if (query->error != NULL || query->statement == NULL)
        return 0;
    g_strlcat(marked, name, sizeof marked);
    index = sqlite3_bind_parameter_index(query->statement, marked);
    if (index == 0)
        error_set(&query->error, LCMQA_ERROR_STORAGE, "a bug in lcmqa: no %s in %s", marked,
                  query->sql);
    return index;
}

void
query_set_text(Query *query, const char *name, const char *text)
{
    int index = find_parameter(query, name);

    if (index > 0)
        keep_error(query, sqlite3_bind_text(query->statement, index, text, -1, SQLITE_TRANSIENT));
}

void
query_set_int(Query *query, const char *name, gint64 value)
{
    int index = find_parameter(query, name);

    if (index > 0)
        keep_error(query, sqlite3_bind_int64(query->statement, index, value));
}

/* SQLite itself binds NaN as NULL. */
void
query_set_real(Query *query, const char *name, double value)
{
    int index = find_parameter(query, name);

    if (index > 0)
        keep_error(query, sqlite3_bind_double(query->statement, index, value));
}

void
query_set_bytes(Query *query, const char *name, GBytes *bytes)
{
    int index = find_parameter(query, name);
    gsize size = 0;
    const void *data = bytes != NULL ? g_bytes_get_data(bytes, &size) : NULL;

    if (bytes != NULL && size == 0)
        data = "";
    if (index > 0)
        keep_error(query,
                   sqlite3_bind_blob64(query->statement, index, data, size, SQLITE_TRANSIENT));
}

/* After some errors SQLite rolls back by itself. What followed would be committed piece by piece.
 */
static gboolean
check_not_rolled_back(Store *store, GError **error)
{
    if (store->depth > 0 && sqlite3_get_autocommit(store->db))
        return fail(error, LCMQA_ERROR_STORAGE, "database %s: an error undid the transaction",
                    store->path);
    return TRUE;
}

gboolean
query_next(Query *query)
{
    int code;

    if (!sqlite3_stmt_busy(query->statement)) /* the first step may prepare it anew */
        g_clear_pointer(&query->columns, g_free);
    if (query->error != NULL || query->ended || !check_not_rolled_back(query->store, &query->error))
        return FALSE;
    code = sqlite3_step(query->statement);
    if (code == SQLITE_ROW)
        return TRUE;
    query->ended = TRUE;
    if (code == SQLITE_DONE)
        query->inserted_seq = sqlite3_last_insert_rowid(query->store->db);
    else
        keep_error(query, code);
    return FALSE;
}

gboolean
query_finish(Query *query, GError **error)
{
    keep_error(query, sqlite3_reset(query->statement));
    query->ended = FALSE;
    if (query->error == NULL)
        return TRUE;
    g_propagate_error(error, g_error_copy(query->error));
    return FALSE;
}

gboolean
query_run(Query *query, GError **error)
{
    while (query_next(query))
        continue;
    return query_finish(query, error);
}

gint64
query_inserted_seq(const Query *query)
{
    return query->inserted_seq;
}

/* -1 for a column that is NULL or does not exist. */
static int
find_value(Query *query, const char *column)
{
    if (query->columns == NULL) {
        int count = sqlite3_column_count(query->statement);

        query->columns = g_new0(const char *, count + 1);
        for (int i = 0; i < count; i++)
            query->columns[i] = sqlite3_column_name(query->statement, i);
    }
    for (int i = 0; query->columns[i] != NULL; i++) {
        if (*query->columns[i] == *column && strcmp(query->columns[i], column) == 0)
            return sqlite3_column_type(query->statement, i) == SQLITE_NULL ? -1 : i;
    }
    if (query->error == NULL)
        error_set(&query->error, LCMQA_ERROR_STORAGE, "a bug in lcmqa: no column %s in %s", column,
                  query->sql);
    return -1;
}

const char *
query_text(Query *query, const char *column)
{
    int i = find_value(query, column);

    return i < 0 ? NULL : (const char *)sqlite3_column_text(query->statement, i);
}

char *
query_dup_text(Query *query, const char *column)
{
    return g_strdup(query_text(query, column));
}

gint64
query_int(Query *query, const char *column)
{
    int i = find_value(query, column);

    return i < 0 ? 0 : sqlite3_column_int64(query->statement, i);
}

double
query_real(Query *query, const char *column)
{
    int i = find_value(query, column);

    return i < 0 ? NAN : sqlite3_column_double(query->statement, i);
}

GBytes *
query_dup_bytes(Query *query, const char *column)
{
    int i = find_value(query, column);
    const void *data;

    if (i < 0)
        return NULL;
    data = sqlite3_column_blob(query->statement, i);
    return g_bytes_new(data, (gsize)sqlite3_column_bytes(query->statement, i));
}

gboolean
query_is_null(Query *query, const char *column)
{
    return find_value(query, column) < 0;
}

/* Stored seals and the central database's keys depend on these bytes: never change them. */
void
query_add_to_checksum(const Query *query, GChecksum *checksum)
{
    sqlite3_stmt *row = query->statement;

    for (int i = 0; i < sqlite3_column_count(row); i++) {
        int type = sqlite3_column_type(row, i);
        const guchar head[] = {(guchar)i, (guchar)type};
        const guchar *data = NULL;
        guint64 word;

        if (type == SQLITE_NULL)
            continue;
        if (type == SQLITE_INTEGER) {
            word = (guint64)sqlite3_column_int64(row, i);
        } else if (type == SQLITE_FLOAT) {
            double value = sqlite3_column_double(row, i);

            memcpy(&word, &value, sizeof word);
        } else {
            data = sqlite3_column_blob(row, i);
            word = (guint64)sqlite3_column_bytes(row, i);
        }
        g_checksum_update(checksum, head, sizeof head);
        g_checksum_update(checksum, (const guchar *)&(guint64){GUINT64_TO_LE(word)}, sizeof word);
        if (data != NULL)
            g_checksum_update(checksum, data, (gssize)word);
    }
}

static Transaction *
begin(Store *store, const char *outermost_sql, GError **error)
{
    Transaction *transaction;

    if (!check_not_rolled_back(store, error) ||
        !sql_execute(store, store->depth == 0 ? outermost_sql : "SAVEPOINT nested", error))
        return NULL;
    transaction = g_new0(Transaction, 1);
    transaction->store = store;
    transaction->outermost = store->depth++ == 0;
    return transaction;
}

Transaction *
transaction_begin(Store *store, GError **error)
{
    return begin(store, "BEGIN IMMEDIATE", error);
}

Transaction *
transaction_begin_read(Store *store, GError **error)
{
    return begin(store, "BEGIN", error);
}

gboolean
transaction_commit(Transaction *transaction, GError **error)
{
    Store *store = transaction->store;

    if (!check_not_rolled_back(store, error) ||
        !sql_execute(store, transaction->outermost ? "COMMIT" : "RELEASE nested", error))
        return FALSE;
    transaction->committed = TRUE;
    store->depth--;
    return TRUE;
}

void
transaction_free(Transaction *transaction)
{
    if (transaction == NULL)
        return;
    if (!transaction->committed) {
        /* This fails only where SQLite has rolled back already. */
        sql_execute(transaction->store,
                    transaction->outermost ? "ROLLBACK" : "ROLLBACK TO nested; RELEASE nested",
                    NULL);
        transaction->store->depth--;
    }
    g_free(transaction);
}
