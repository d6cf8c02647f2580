/* Sending each table's new rows to the central database.
 *
 * - A row's key is a checksum of the file's id and the row's values. It is the same from every copy
 *   of the file, and the server's primary key refuses it a second time.
 * - A table's rows go in the order of `seq`, a batch to a transaction. So the server always holds
 *   a first part of them, and a search for its end finds where to go on. Nothing remembers a
 *   position, so restoring either side from a backup cannot make one wrong.
 * - Children go before their parents, up to one moment's last rows: a run that shows is whole.
 * - No read of the store stays open while the server is waited for. */
#include <string.h>

#include "store/central-schema.h"
#include "store/private.h"
#include "store/sync.h"

#define BATCH_BYTES (1 << 20)

typedef struct {
    Store *store;
    Postgres *server;
    const char *database_id;
    const SyncTable *table;
} Sync;

static Query *
rows_after(const Sync *sync, gint64 seq)
{
    Query *rows = query_from_text(sync->store, sync->table->select_rows);

    query_set_int(rows, "after", seq);
    query_set_int(rows, "last", sync->table->last_seq);
    return rows;
}

static void
append_key(GString *out, const Sync *sync, Query *row)
{
    g_autoptr(GChecksum) checksum = g_checksum_new(G_CHECKSUM_MD5);

    g_checksum_update(checksum, (const guchar *)sync->database_id, -1);
    query_add_to_checksum(row, checksum);
    g_string_append(out, g_checksum_get_string(checksum));
}

/* Of the row at `seq`, or the next one. */
static gboolean
server_has_row(const Sync *sync, gint64 seq, gint64 *found, GError **error)
{
    g_autoptr(Query) rows = rows_after(sync, seq - 1);
    g_autoptr(GString) sql = central_statement("central-has-row", sync->table);
    g_autoptr(GString) key = g_string_new(NULL);

    if (query_next(rows))
        append_key(key, sync, rows);
    g_string_replace(sql, "{key}", key->str, 0);
    return query_finish(rows, error) && postgres_run(sync->server, sql->str, found, error);
}

/* Back from the end in doubling strides, since little is usually new; then by halves. */
static gboolean
find_last_sent(const Sync *sync, gint64 *sent, GError **error)
{
    gint64 missing = sync->table->last_seq + 1;
    gint64 stride = 1;

    *sent = 0;
    while (missing - *sent > 1) {
        gint64 probe = MAX(missing - stride, *sent + (missing - *sent) / 2);
        gint64 found = 0;

        if (!server_has_row(sync, probe, &found, error))
            return FALSE;
        if (found) {
            *sent = probe;
        } else {
            missing = probe;
            stride = MIN(stride * 2, missing);
        }
    }
    return TRUE;
}

static void
append_text(GString *out, const char *text)
{
    g_autofree char *mended = NULL;

    if (!g_utf8_validate(text, -1, NULL))
        text = mended = g_utf8_make_valid(text, -1);
    while (*text != '\0') {
        gsize plain = strcspn(text, "\\\t\n\r");

        g_string_append_len(out, text, (gssize)plain);
        text += plain;
        if (*text != '\0')
            g_string_append_printf(out, "\\%03o", (guint)*text++);
    }
}

static void
append_blob(GString *out, const guint8 *data, int size)
{
    static const char digits[] = "0123456789abcdef";

    g_string_append(out, "\\\\x");
    for (int i = 0; i < size; i++) {
        g_string_append_c(out, digits[data[i] >> 4]);
        g_string_append_c(out, digits[data[i] & 0xF]);
    }
}

/* A line in COPY's text format. */
static void
append_row(GString *out, const Sync *sync, Query *query)
{
    sqlite3_stmt *row = query_statement(query);
    char number[G_ASCII_DTOSTR_BUF_SIZE];

    append_key(out, sync, query);
    g_string_append_c(out, '\t');
    append_text(out, sync->database_id);
    for (int i = 0; i < sqlite3_column_count(row); i++) {
        int type = sqlite3_column_type(row, i);

        g_string_append_c(out, '\t');
        if (type == SQLITE_NULL) {
            g_string_append(out, "\\N");
        } else if (type == SQLITE_FLOAT) {
            g_string_append(out,
                            g_ascii_dtostr(number, sizeof number, sqlite3_column_double(row, i)));
        } else if (type == SQLITE_BLOB) {
            const guint8 *data = sqlite3_column_blob(row, i);

            append_blob(out, data, sqlite3_column_bytes(row, i));
        } else {
            append_text(out, (const char *)sqlite3_column_text(row, i));
        }
    }
    g_string_append_c(out, '\n');
}

/* Moves `seq` on to the last row of the batch. */
static gboolean
read_batch(const Sync *sync, gint64 *seq, GString *batch, GError **error)
{
    g_autoptr(Query) rows = rows_after(sync, *seq);

    g_string_truncate(batch, 0);
    while (batch->len < BATCH_BYTES && query_next(rows)) {
        *seq = query_int(rows, "seq");
        append_row(batch, sync, rows);
    }
    return query_finish(rows, error);
}

/* Plain COPY is the fast way, but gives up at a row that another sync has sent meanwhile. */
static gboolean
send_batch(const Sync *sync, const GString *batch, gint64 *added, GError **error)
{
    g_autoptr(GString) all = central_statement("central-copy", sync->table);
    g_autoptr(GString) only_new = central_statement("central-copy-new", sync->table);

    if (postgres_copy(sync->server, all->str, batch, added, error))
        return TRUE;
    if (!postgres_failed_with(sync->server, POSTGRES_DUPLICATE))
        return FALSE;
    g_clear_error(error);
    return postgres_copy(sync->server, only_new->str, batch, added, error);
}

static gboolean
send_table(const Sync *sync, SyncCount *sent, GError **error)
{
    g_autoptr(GString) batch = g_string_new(NULL);
    gint64 seq;

    if (!find_last_sent(sync, &seq, error))
        return FALSE;
    while (read_batch(sync, &seq, batch, error)) {
        gint64 added = 0;

        if (batch->len == 0)
            return TRUE;
        if (!send_batch(sync, batch, &added, error))
            return FALSE;
        sent->rows += added;
        if (strcmp(sync->table->name, "runs") == 0)
            sent->runs += added;
    }
    return FALSE;
}

gboolean
store_sync(Store *store, const char *conninfo, SyncCount *sent, GError **error)
{
    g_autofree char *database_id = store_read_id(store, error);
    g_autoptr(Postgres) server = database_id != NULL ? postgres_connect(conninfo, error) : NULL;
    g_autoptr(GPtrArray) tables = NULL;

    *sent = (SyncCount){0};
    if (server == NULL || !central_prepare(server, error))
        return FALSE;
    tables = central_list_tables(store, error);
    for (guint i = 0; tables != NULL && i < tables->len; i++) {
        Sync sync = {store, server, database_id, tables->pdata[i]};

        if (!send_table(&sync, sent, error))
            return FALSE;
    }
    return tables != NULL;
}
