/* Opening the database.
 *
 * Invariants of the store:
 * - Records are only added. Triggers refuse UPDATE and DELETE, whichever program asks.
 * - A commit is on the disk before it returns (WAL, synchronous=FULL).
 * - Order is `seq`, never the clock.
 * - A file that is foreign, newer or damaged is refused before a byte of it changes.
 * - Only SQLite opens the file: closing any other descriptor of it would drop SQLite's locks. */
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "store/private.h"

#define BUSY_TIMEOUT_MS 30000
#define HEADER_BYTES 100
#define APPLICATION_ID_OFFSET 68

static char *
default_path(GError **error)
{
    g_autofree char *folder = g_build_filename(g_get_user_data_dir(), "lcmqa", NULL);

    if (g_mkdir_with_parents(folder, 0777) != 0) {
        error_set(error, LCMQA_ERROR_STORAGE, "cannot create %s: %s", folder, g_strerror(errno));
        return NULL;
    }
    return g_build_filename(folder, "lcmqa.db", NULL);
}

static gboolean
open_file(Store *store, GError **error)
{
    /* After "./", SQLite takes ":memory:" and "file:…" for the names of files. */
    g_autofree char *literal =
        g_strconcat(g_path_is_absolute(store->path) ? "" : "./", store->path, NULL);
    g_autofree char *folder = NULL;
    struct stat status;
    int code;

    if (*store->path == '\0')
        return fail(error, LCMQA_ERROR_INPUT, "the database's name is empty");
    if (stat(store->path, &status) == 0 && !S_ISREG(status.st_mode))
        return fail(error, LCMQA_ERROR_INPUT, "%s is not an lcmqa database: it is %s", store->path,
                    S_ISDIR(status.st_mode) ? "a folder" : "not a plain file");
    code = sqlite3_open_v2(literal, &store->db,
                           SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE | SQLITE_OPEN_NOMUTEX, NULL);
    if (code != SQLITE_OK)
        return sql_fail(store, code, error);
    sqlite3_busy_timeout(store->db, BUSY_TIMEOUT_MS);

    /* SQLite has followed any links, so every station finds the same folder. */
    folder = g_path_get_dirname(sqlite3_db_filename(store->db, "main"));
    store->folder_fd = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (store->folder_fd < 0)
        return fail(error, LCMQA_ERROR_STORAGE, "cannot read the database's folder %s: %s", folder,
                    g_strerror(errno));
    return TRUE;
}

/* Reads the bytes themselves, since a query would replay another program's journal. */
static gboolean
check_header(Store *store, GError **error)
{
    sqlite3_file *file = NULL;
    guint8 header[HEADER_BYTES] = {0};
    struct stat status;
    guint32 application_id;
    int code;

    if (stat(store->path, &status) == 0 && status.st_size == 0)
        return TRUE;
    sqlite3_file_control(store->db, "main", SQLITE_FCNTL_FILE_POINTER, &file);
    code = file->pMethods->xRead(file, header, sizeof header, 0);
    if (code != SQLITE_OK && code != SQLITE_IOERR_SHORT_READ)
        return fail(error, LCMQA_ERROR_STORAGE, "cannot read %s: %s", store->path,
                    sqlite3_errstr(code));
    memcpy(&application_id, header + APPLICATION_ID_OFFSET, sizeof application_id);
    if (GUINT32_FROM_BE(application_id) == STORE_APPLICATION_ID)
        return TRUE;
    return fail(error, LCMQA_ERROR_INPUT, "%s is not an lcmqa database%s; it is left as it was",
                store->path,
                memcmp(header, "SQLite format 3", 16) == 0
                    ? " (it is another program's SQLite file, or its header is damaged)"
                    : "");
}

static gboolean
has_log(Store *store)
{
    struct stat status;

    return stat(sqlite3_filename_wal(sqlite3_db_filename(store->db, "main")), &status) == 0 &&
           status.st_size > 0;
}

/* SQLite would delete the log of a file that has been emptied or removed. */
static gboolean
check_log_has_file(Store *store, GError **error)
{
    struct stat status;

    if (has_log(store) && stat(store->path, &status) == 0 && status.st_size == 0)
        return fail(error, LCMQA_ERROR_STORAGE,
                    "%s is empty, but its log %s-wal is not; move both away, and restore a backup",
                    store->path, store->path);
    return TRUE;
}

/* Two stations that switch at once get SQLITE_BUSY without the usual wait. */
static gboolean
use_log(Store *store, GError **error)
{
    gint64 deadline = g_get_monotonic_time() + BUSY_TIMEOUT_MS * G_TIME_SPAN_MILLISECOND;
    int code;

    for (;;) {
        code = sqlite3_exec(store->db, "PRAGMA journal_mode = WAL", NULL, NULL, NULL);
        if (code != SQLITE_BUSY || g_get_monotonic_time() > deadline)
            return code == SQLITE_OK || sql_fail(store, code, error);
        g_usleep(5 * G_TIME_SPAN_MILLISECOND);
    }
}

static void
finalize_statement(gpointer statement)
{
    sqlite3_finalize(statement);
}

/* The statements are few and long: their lengths tell them apart, and cost far less than a hash. */
static guint
hash_statement(gconstpointer sql)
{
    return (guint)strlen(sql);
}

static Store *
store_new(void)
{
    Store *store = g_new0(Store, 1);

    store->folder_fd = -1;
    store->own_runs = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    store->statements =
        g_hash_table_new_full(hash_statement, g_str_equal, g_free, finalize_statement);
    return store;
}

Store *
store_open_in_memory(GError **error)
{
    g_autoptr(Store) store = store_new();
    int code = sqlite3_open(":memory:", &store->db);

    store->path = g_strdup("in memory");
    if (code != SQLITE_OK ? !sql_fail(store, code, error) : !migrate_to_newest(store, error))
        return NULL;
    return g_steal_pointer(&store);
}

Store *
store_open_as_it_is(const char *path, GError **error)
{
    g_autoptr(Store) store = store_new();
    gint64 version;

    store->path = path != NULL ? g_strdup(path) : default_path(error);
    if (store->path == NULL || !open_file(store, error) || !check_header(store, error) ||
        !check_log_has_file(store, error))
        return NULL;
    /* Closing would fold a log that a crash left into the file. */
    sqlite3_db_config(store->db, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, has_log(store), NULL);
    if (!sql_execute(store, sql_named("store-settings"), error) ||
        !migrate_read_version(store, &version, error))
        return NULL;
    return g_steal_pointer(&store);
}

Store *
store_open(const char *path, GError **error)
{
    g_autoptr(Store) store = store_open_as_it_is(path, error);

    /* The schema comes before the log, so that the file's own header always says whose it is. */
    if (store == NULL || !health_check_briefly(store, error) || !migrate_to_newest(store, error))
        return NULL;
    if (sqlite3_db_readonly(store->db, "main") == 1)
        return g_steal_pointer(&store);
    sqlite3_db_config(store->db, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 0, NULL);
    if (!use_log(store, error) || !recovery_keep_cut_off_runs(store, error))
        return NULL;
    return g_steal_pointer(&store);
}

const char *
store_path(const Store *store)
{
    return store->path;
}

gboolean
store_is_blank(Store *store)
{
    gint64 version;

    return migrate_read_version(store, &version, NULL) && version == 0;
}

void
store_close(Store *store)
{
    if (store == NULL)
        return;
    g_hash_table_unref(store->statements);
    g_hash_table_unref(store->own_runs);
    sqlite3_close_v2(store->db);
    if (store->folder_fd >= 0)
        close(store->folder_fd);
    g_free(store->path);
    g_free(store);
}
