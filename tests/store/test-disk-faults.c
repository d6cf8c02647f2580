/* A disk that fails at the Nth write or sync, for every N, through SQLite's VFS. */
#include <sqlite3.h>
#include <string.h>
#include <unistd.h>

#include "store/maintenance.h"
#include "store/private.h"
#include "support.h"

typedef struct {
    const char *name;
    int write_code, sync_code;
    gboolean stays; /* every later call fails too */
} Fault;

static const Fault faults[] = {
    {"one-write", SQLITE_IOERR_WRITE, SQLITE_OK, FALSE},
    {"one-sync", SQLITE_OK, SQLITE_IOERR_FSYNC, FALSE},
    {"full", SQLITE_FULL, SQLITE_OK, TRUE},
    {"dead", SQLITE_IOERR_WRITE, SQLITE_IOERR_FSYNC, TRUE},
};

static struct {
    sqlite3_vfs vfs, *real_vfs;
    /* The unix VFS has one table of methods for databases, and one for journals and logs. */
    sqlite3_io_methods methods[2];
    const sqlite3_io_methods *real[2];
    const Fault *fault;
    int calls_left;
    gboolean struck;
    sqlite3_file *unsynced; /* the file that was last written, until it is synced */
} disk;

static void
arm(const Fault *fault, int calls)
{
    disk.fault = fault;
    disk.calls_left = calls;
    disk.struck = FALSE;
}

/* Whether the fault came. */
static gboolean
disarm(void)
{
    disk.fault = NULL;
    return disk.struck;
}

static gboolean
strikes(int code)
{
    if (code == SQLITE_OK || disk.calls_left-- > 0 || (disk.struck && !disk.fault->stays))
        return FALSE;
    disk.struck = TRUE;
    return TRUE;
}

static int
faulty_write(sqlite3_file *file, const void *data, int size, sqlite3_int64 offset)
{
    const sqlite3_io_methods *real = disk.real[file->pMethods - disk.methods];

    disk.unsynced = file;
    if (disk.fault == NULL || !strikes(disk.fault->write_code))
        return real->xWrite(file, data, size, offset);
    real->xWrite(file, data, size / 2, offset); /* torn */
    return disk.fault->write_code;
}

/* Nothing here outlives the process, so a real sync would only take time. */
static int
faulty_sync(sqlite3_file *file, int flags)
{
    if (disk.fault != NULL && strikes(disk.fault->sync_code))
        return disk.fault->sync_code;
    if (disk.unsynced == file)
        disk.unsynced = NULL;
    return SQLITE_OK;
}

static int
faulty_open(sqlite3_vfs *vfs, const char *name, sqlite3_file *file, int flags, int *out_flags)
{
    int code = disk.real_vfs->xOpen(disk.real_vfs, name, file, flags, out_flags);
    int kind = (flags & SQLITE_OPEN_MAIN_DB) != 0;

    if (code != SQLITE_OK)
        return code;
    disk.real[kind] = file->pMethods;
    disk.methods[kind] = *file->pMethods;
    disk.methods[kind].xWrite = faulty_write;
    disk.methods[kind].xSync = faulty_sync;
    file->pMethods = &disk.methods[kind];
    return SQLITE_OK;
}

static void
install_disk(void)
{
    disk.real_vfs = sqlite3_vfs_find(NULL);
    disk.vfs = *disk.real_vfs;
    disk.vfs.zName = "faulty";
    disk.vfs.xOpen = faulty_open;
    sqlite3_vfs_register(&disk.vfs, TRUE);
}

static void
reset_file(const char *path, GBytes *content)
{
    g_autofree char *log = g_strconcat(path, "-wal", NULL);

    unlink(log);
    write_file(path, g_bytes_get_data(content, NULL), g_bytes_get_size(content));
}

static GBytes *
database_of_one_run(const char *path)
{
    Store *store = open_or_die(path);

    save_samples(store, 0, 1);
    store_close(store);
    return file_bytes(path);
}

/* Whether a verdict would have been shown. Closing the store meets the faults too. */
static gboolean
test_one_unit(const char *path, const Run *run)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(Store) store = store_open(path, &error);

    if (store != NULL && store_begin_run(store, run, &error) &&
        store_save_run(store, run, &error)) {
        g_assert_null(disk.unsynced);
        return TRUE;
    }
    g_assert_error(error, LCMQA_ERROR, LCMQA_ERROR_STORAGE);
    return FALSE;
}

static void
test_saving(gconstpointer fault)
{
    g_autofree char *path = scratch_path("lcmqa.db");
    g_autoptr(GBytes) start = database_of_one_run(path);
    g_autoptr(Run) run = sample_run(3);
    guint refused = 0;
    gboolean struck = TRUE;

    for (int n = 0; struck; n++) {
        g_autoptr(Store) store = NULL;
        g_autoptr(Health) health = NULL;
        g_autoptr(Run) found = NULL;
        gboolean shown;

        reset_file(path, start);
        arm(fault, n);
        shown = test_one_unit(path, run);
        struck = disarm();
        refused += !shown;

        store = open_or_die(path);
        health = store_check(store);
        found = store_load_run(store, run->id, NULL);
        g_assert_cmpuint(health->problems->len, ==, 0);
        g_assert_cmpint(health->runs, ==, found != NULL ? 2 : 1);
        g_assert_true(found != NULL || !shown);
        if (shown || (found != NULL && found->verdict != OUTCOME_INCOMPLETE))
            assert_same_run(found, run);
    }
    g_assert_cmpuint(refused, >=, 2);
}

/* A window stays open through a full disk, and saves once there is room. */
static void
test_saving_again(void)
{
    g_autofree char *path = scratch_path("lcmqa.db");
    g_autoptr(Store) store = open_or_die(path);
    g_autoptr(Run) run = sample_run(3), found = NULL;
    g_autoptr(GError) error = NULL;

    g_assert_true(store_begin_run(store, run, NULL));
    arm(&faults[2], 3);
    g_assert_false(store_save_run(store, run, &error));
    g_assert_true(disarm());
    g_assert_nonnull(strstr(error->message, "full"));
    g_assert_cmpuint(assert_sound(path), ==, 0);
    g_assert_true(store_save_run(store, run, NULL));
    found = store_load_run(store, run->id, NULL);
    assert_same_run(found, run);
}

/* Opening makes about a hundred writes of one kind, so past the first few, every seventh fails. */
static int
next_write(const Fault *fault, int n)
{
    return n + (fault->write_code != SQLITE_OK && n >= 4 ? 7 : 1);
}

static void
test_creating(gconstpointer fault)
{
    gboolean struck = TRUE;

    for (int n = 0; struck; n = next_write(fault, n)) {
        g_autofree char *name = g_strdup_printf("%d.db", n), *path = scratch_path(name);

        arm(fault, n);
        store_close(store_open(path, NULL));
        struck = disarm();
        g_assert_cmpuint(assert_sound(path), ==, 0);
    }
}

static void
test_migrating(gconstpointer fault)
{
    g_autofree char *path = scratch_path("old.db");
    g_autofree char *script = g_strdup_printf(
        "%s; PRAGMA application_id = %d; PRAGMA user_version = 1; PRAGMA journal_mode = WAL",
        sql_migration(1), STORE_APPLICATION_ID);
    const char *shape = "PRAGMA user_version; SELECT count(*) FROM sqlite_schema";
    g_autofree char *old = NULL, *new = NULL;
    g_autoptr(GBytes) start = NULL;
    gboolean struck = TRUE;

    outside_execute(path, script);
    start = file_bytes(path);
    old = outside_query(path, shape);
    assert_sound(path);
    new = outside_query(path, shape);
    for (int n = 0; struck; n = next_write(fault, n)) {
        g_autofree char *found = NULL;

        reset_file(path, start);
        arm(fault, n);
        store_close(store_open(path, NULL));
        struck = disarm();
        found = outside_query(path, shape);
        g_assert_true(strcmp(found, new) == 0 || (struck && strcmp(found, old) == 0));
    }
}

static void
test_backing_up(gconstpointer fault)
{
    g_autofree char *path = scratch_path("lcmqa.db"), *backup = scratch_path("backup.db");
    g_autoptr(Store) store = open_or_die(path);
    g_autoptr(GBytes) earlier = NULL;
    gboolean struck = TRUE;

    g_assert_true(store_backup(store, backup, FALSE, NULL));
    earlier = file_bytes(backup);
    save_samples(store, 0, 1);
    for (int n = 0; struck; n = next_write(fault, n)) {
        g_autoptr(GBytes) now = NULL;
        gboolean done;

        reset_file(backup, earlier);
        arm(fault, n);
        done = store_backup(store, backup, TRUE, NULL);
        struck = disarm();
        now = file_bytes(backup);
        g_assert_true(done ? assert_sound(backup) == 1 : struck && g_bytes_equal(now, earlier));
    }
}

static void
add_for_each_fault(const char *name, GTestDataFunc test)
{
    for (gsize i = 0; i < G_N_ELEMENTS(faults); i++) {
        g_autofree char *path = g_strdup_printf("/disk/%s/%s", name, faults[i].name);

        g_test_add_data_func(path, &faults[i], test);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    install_disk();
    add_for_each_fault("saving", test_saving);
    add_for_each_fault("creating", test_creating);
    add_for_each_fault("migrating", test_migrating);
    add_for_each_fault("backing-up", test_backing_up);
    g_test_add_func("/disk/saving-again", test_saving_again);
    return g_test_run();
}
