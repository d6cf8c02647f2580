/* Which files are opened, upgraded or refused, and whose runs are recovered. */
#include <sqlite3.h>
#include <string.h>
#include <unistd.h>

#include "store/maintenance.h"
#include "store/private.h"
#include "support.h"

static char *
make_database(guint runs)
{
    char *path = scratch_path("lcmqa.db");
    g_autoptr(Store) store = open_or_die(path);
    g_autoptr(Transaction) transaction = transaction_begin(store, NULL);

    save_samples(store, 0, runs);
    g_assert_true(transaction_commit(transaction, NULL));
    return path;
}

static void
assert_refused(const char *path, LcmqaError code, const char *words)
{
    g_autofree char *log = g_strconcat(path, "-wal", NULL);
    gboolean had_log = g_file_test(log, G_FILE_TEST_EXISTS);
    g_autoptr(GBytes) before = file_bytes(path), after = NULL;
    g_autoptr(GError) error = NULL;

    g_assert_null(store_open(path, &error));
    g_assert_error(error, LCMQA_ERROR, (int)code);
    g_assert_nonnull(strstr(error->message, path));
    g_assert_nonnull(strstr(error->message, words));
    after = file_bytes(path);
    g_assert_true(g_bytes_equal(before, after));
    g_assert_cmpint(g_file_test(log, G_FILE_TEST_EXISTS), ==, had_log);
}

static void
test_foreign(void)
{
    g_autofree char *text = scratch_path("notes.txt"), *other = scratch_path("other.db");

    write_file(text, "x", 1); /* SQLite itself takes one byte for an empty database */
    assert_refused(text, LCMQA_ERROR_INPUT, "not an lcmqa database");
    outside_execute(other, "PRAGMA journal_mode = WAL; CREATE TABLE runs (a)");
    assert_refused(other, LCMQA_ERROR_INPUT, "another program's");
    g_assert_null(store_open(g_get_tmp_dir(), NULL));
    g_assert_null(store_open("/dev/null", NULL));
    g_assert_null(store_open("", NULL));
}

static void
test_newer(void)
{
    g_autofree char *path = make_database(1);
    sqlite3 *db;

    /* The newer program crashed, so the version stands only in the log. */
    sqlite3_open(path, &db);
    sqlite3_db_config(db, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 1, NULL);
    sqlite3_exec(db, "PRAGMA user_version = 999", NULL, NULL, NULL);
    sqlite3_close(db);
    assert_refused(path, LCMQA_ERROR_STORAGE, "newer lcmqa");
    outside_execute(path, "PRAGMA wal_checkpoint");
    assert_refused(path, LCMQA_ERROR_STORAGE, "newer lcmqa");
}

static void
test_damaged(gconstpointer runs)
{
    g_autofree char *path = make_database(GPOINTER_TO_UINT(runs));
    g_autofree char *root =
        outside_query(path, "SELECT rootpage FROM sqlite_schema WHERE name = 'measurements'");
    gsize size;
    g_autofree char *data = g_bytes_unref_to_data(file_bytes(path), &size);

    write_file(path, data, size / 2);
    assert_refused(path, LCMQA_ERROR_STORAGE, "damaged");
    memset(data + (g_ascii_strtoll(root, NULL, 10) - 1) * 4096, 0, 4096);
    write_file(path, data, size);
    assert_refused(path, LCMQA_ERROR_STORAGE, "damaged");
}

static void
test_check_finds_changed_values(void)
{
    static const char *const words[] = {"FAIL", "too much current", "part-number", "section 4"};
    g_autofree char *path = make_database(4);

    for (gsize i = 0; i < G_N_ELEMENTS(words); i++) {
        g_autofree char *copy = scratch_path("copy.db");
        gsize size;
        g_autofree char *data = g_bytes_unref_to_data(file_bytes(path), &size);
        const char *sought = i == 0 ? "FAILa message" : words[i];
        char *place = memmem(data, size, sought, strlen(sought));
        g_autoptr(Store) store = NULL;
        g_autoptr(Health) health = NULL;

        g_assert_nonnull(place);
        memcpy(place, (char[]){'P', 'A', 'S', 'S'}, 4);
        write_file(copy, data, size);
        store = open_or_die(copy);
        health = store_check(store);
        g_assert_cmpuint(health->problems->len, ==, 1);
        g_assert_nonnull(strstr(health->problems->pdata[0], "not as it was stored"));
    }
}

static void
test_check_finds_edits(void)
{
    g_autofree char *path = make_database(4);
    g_autoptr(Store) store = open_or_die(path);
    g_autoptr(Health) health = NULL;

    outside_execute(path, "DROP TRIGGER defects_no_delete; DELETE FROM defects");
    health = store_check(store);
    g_assert_cmpuint(health->problems->len, ==, 2);
}

static char *
make_version_1(const char *more_sql)
{
    char *path = scratch_path("old.db");
    g_autofree char *script = g_strdup_printf(
        "%s; PRAGMA application_id = %d; PRAGMA user_version = 1; PRAGMA journal_mode = WAL;"
        "INSERT INTO local_open_runs (id, module, serial, procedure, started, simulated) "
        "VALUES ('r', 'M', 'S', 'production', '2026-01-01T00:00:00Z', 0); %s",
        sql_migration(1), STORE_APPLICATION_ID, more_sql);

    g_assert_cmpint(outside_execute(path, script), ==, SQLITE_OK);
    return path;
}

static void
test_migration(void)
{
    g_autofree char *path = make_version_1("");
    g_autofree char *backup = g_strconcat(path, ".schema-1.backup", NULL);
    g_autofree char *kept = NULL;

    g_assert_cmpuint(assert_sound(path), ==, 1);
    kept = outside_query(backup, "PRAGMA user_version; SELECT serial FROM local_open_runs");
    g_assert_cmpstr(kept, ==, "1;S");
}

static void
test_failed_migration(void)
{
    /* A user's own view has the name of the last table that the migrations make. */
    g_autofree char *model = make_database(0);
    g_autofree char *obstacle =
        outside_query(model, "SELECT 'CREATE VIEW ' || name || ' AS SELECT 1' FROM sqlite_schema "
                             "WHERE type = 'table' ORDER BY rowid DESC LIMIT 1");
    g_autofree char *path = make_version_1(obstacle);

    assert_refused(path, LCMQA_ERROR_STORAGE, "was not made");
}

static void
test_recovery(void)
{
    g_autofree char *path = make_database(0);
    g_autofree char *link = scratch_path("elsewhere/link.db");
    g_autofree char *link_folder = g_path_get_dirname(link);
    g_autoptr(Run) lives = sample_run(1), waits = sample_run(2), dies = sample_run(3);
    g_autoptr(Store) live = open_or_die(path);
    Store *dying = open_or_die(path);
    g_autoptr(Run) kept = NULL;

    g_mkdir_with_parents(link_folder, 0700);
    g_assert_cmpint(symlink(path, link), ==, 0);
    g_assert_true(store_begin_run(live, lives, NULL));
    g_assert_true(store_begin_run(dying, dies, NULL));
    g_assert_cmpuint(assert_sound(path), ==, 0);
    g_assert_cmpuint(assert_sound(link), ==, 0);

    store_close(dying);
    g_assert_true(store_begin_run(live, waits, NULL));
    kept = store_load_run(live, dies->id, NULL);
    g_assert_cmpint(kept->verdict, ==, OUTCOME_INCOMPLETE);
    g_assert_cmpstr(kept->serial, ==, dies->serial);
    g_assert_cmpstr(kept->lot, ==, dies->lot);
    g_assert_cmpstr(kept->module_text, ==, dies->module_text);
    g_assert_cmpuint(assert_sound(path), ==, 1);
    g_assert_true(store_save_run(live, lives, NULL));
    g_assert_true(store_save_run(live, waits, NULL));
    g_assert_cmpuint(assert_sound(path), ==, 3);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/opening/foreign", test_foreign);
    g_test_add_func("/opening/newer", test_newer);
    g_test_add_data_func("/opening/damaged/small", GUINT_TO_POINTER(20), test_damaged);
    g_test_add_data_func("/opening/damaged/large", GUINT_TO_POINTER(4000), test_damaged);
    g_test_add_func("/opening/check/changed-values", test_check_finds_changed_values);
    g_test_add_func("/opening/check/edits", test_check_finds_edits);
    g_test_add_func("/opening/migration", test_migration);
    g_test_add_func("/opening/failed-migration", test_failed_migration);
    g_test_add_func("/opening/recovery", test_recovery);
    return g_test_run();
}
