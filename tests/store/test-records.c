/* Runs and photos go in and come out unchanged, and nothing can alter them. */
#include <sqlite3.h>
#include <string.h>

#include "store/attachment.h"
#include "store/sql.h"
#include "support.h"

typedef struct {
    char *path;
    Store *store;
} Fixture;

static void
set_up(Fixture *f, gconstpointer unused)
{
    f->path = scratch_path("lcmqa.db");
    f->store = open_or_die(f->path);
    save_samples(f->store, 0, 12);
}

static void
tear_down(Fixture *f, gconstpointer unused)
{
    store_close(f->store);
    assert_sound(f->path);
    g_free(f->path);
}

static void
assert_query(Fixture *f, const char *sql, const char *expected)
{
    g_autofree char *found = outside_query(f->path, sql);

    g_assert_cmpstr(found, ==, expected);
}

static void
test_round_trip(Fixture *f, gconstpointer unused)
{
    g_autoptr(GError) error = NULL;

    for (guint i = 0; i < 12; i++) {
        g_autoptr(Run) saved = sample_run(i);
        g_autoptr(Run) loaded = store_load_run(f->store, saved->id, NULL);

        assert_same_run(loaded, saved);
    }
    assert_query(f, "SELECT count(*) FROM module_texts", "2");
    g_assert_null(store_load_run(f->store, "nothing", &error));
    g_assert_error(error, LCMQA_ERROR, LCMQA_ERROR_INPUT);
}

static void
test_filters(Fixture *f, gconstpointer unused)
{
    static const struct {
        RunFilter filter;
        const char *numbers;
    } cases[] = {
        {{.serial = "序/'1\""}, "1 "},
        {{.serial_prefix = "序/'1"}, "1 10 11 "},
        {{.serial_prefix = "%"}, ""},
        {{.serial_prefix = "", .limit = 2}, "0 1 "},
        {{.lot = "L'); DROP TABLE runs;--"}, "0 3 6 9 "},
        {{.lot = "L'); DROP TABLE runs;--", .serial = "序/'3\""}, "3 "},
        {{.module = "WG24064B", .verdict = "PASS"}, "1 5 9 "},
        {{.from = "2026-12-03", .until = "2026-12-05"}, "2 3 4 "},
        {{.origin = RUNS_SIMULATED, .heads_only = TRUE}, "0 5 10 "},
        {{.origin = RUNS_REAL, .newest_first = TRUE, .offset = 1, .limit = 3}, "9 8 7 "},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GPtrArray) runs = store_find_runs(f->store, &cases[i].filter, NULL);
        g_autoptr(GString) numbers = g_string_new(NULL);

        for (guint r = 0; r < runs->len; r++) {
            const Run *run = runs->pdata[r];

            g_string_append_printf(numbers, "%d ", (int)g_ascii_strtoll(run->id + 24, NULL, 10));
        }
        g_assert_cmpstr(numbers->str, ==, cases[i].numbers);
    }
}

static void
test_append_only(Fixture *f, gconstpointer unused)
{
    static const char *const changes[] = {
        "UPDATE runs SET verdict = 'PASS'", "DELETE FROM runs", "DELETE FROM defects",
        "UPDATE measurements SET value = 1", "UPDATE module_texts SET text = ''"};
    g_autoptr(Run) again = sample_run(3);

    for (gsize i = 0; i < G_N_ELEMENTS(changes); i++)
        g_assert_cmpint(outside_execute(f->path, changes[i]), ==, SQLITE_CONSTRAINT);
    again->verdict = OUTCOME_PASS;
    g_assert_false(store_save_run(f->store, again, NULL));
    assert_query(f, "SELECT count(*) FROM runs WHERE verdict = 'FAIL'", "3");
}

/* What sync relies on, in every migration: the order, and a UUID in each row. */
static void
test_every_table_can_be_synced(Fixture *f, gconstpointer unused)
{
    assert_query(f,
                 "SELECT t.name FROM sqlite_schema t WHERE type = 'table' AND name NOT GLOB "
                 "'sqlite_*' AND NOT (EXISTS (SELECT 1 FROM pragma_table_info(t.name) WHERE pk "
                 "AND name = 'seq') AND (EXISTS (SELECT 1 FROM pragma_table_info(t.name) WHERE "
                 "name = 'id') OR EXISTS (SELECT 1 FROM pragma_foreign_key_list(t.name))))",
                 "");
    assert_query(f,
                 "SELECT t.name FROM sqlite_schema t JOIN pragma_foreign_key_list(t.name) k JOIN "
                 "sqlite_schema p ON p.name = k.\"table\" WHERE p.rowid > t.rowid",
                 "");
}

static void
save_retest(Store *store, guint number, Outcome verdict, const char *started)
{
    g_autoptr(Run) run = sample_run(number);

    g_free(run->serial);
    g_free(run->module);
    g_free(run->started);
    run->serial = g_strdup("R");
    run->module = g_strdup("M");
    run->started = g_strdup(started);
    run->verdict = verdict;
    g_assert_true(store_save_run(store, run, NULL));
}

static void
test_voids_and_views(Fixture *f, gconstpointer unused)
{
    g_autoptr(Run) pass = sample_run(22);
    g_autoptr(Run) loaded = NULL;

    /* The clock steps back between the tests. */
    save_retest(f->store, 21, OUTCOME_FAIL, "2026-12-21T06:00:00Z");
    save_retest(f->store, 22, OUTCOME_PASS, "2020-01-01T00:00:00Z");
    save_retest(f->store, 23, OUTCOME_ERROR, "2019-01-01T00:00:00Z");
    assert_query(f, "SELECT * FROM v_yield WHERE module = 'M'", "M|0|2026-12-21|1|0|1|0.0|1.0");

    g_assert_false(store_void_run(f->store, pass->id, " ", "wrong unit", NULL));
    g_assert_false(store_void_run(f->store, pass->id, "Ann", NULL, NULL));
    g_assert_false(store_void_run(f->store, "nothing", "Ann", "wrong unit", NULL));
    g_assert_true(store_void_run(f->store, pass->id, "Ann", "wrong unit", NULL));
    g_assert_false(store_void_run(f->store, pass->id, "Bo", "again", NULL));
    loaded = store_load_run(f->store, pass->id, NULL);
    g_assert_cmpstr(loaded->voided_by, ==, "Ann");
    g_assert_cmpstr(loaded->void_reason, ==, "wrong unit");
    assert_query(f, "SELECT runs, last_verdict FROM v_units WHERE serial = 'R'", "1|FAIL");
    assert_query(f, "SELECT item, aql FROM v_defects WHERE serial = '序/''3\"'", "1.5|0.65");
    assert_query(f, "SELECT count(*) FROM v_steps WHERE voided_by = 'Ann'", "3");
    assert_query(f, "SELECT step, value, max FROM v_measurements WHERE name = 'idd' LIMIT 1",
                 "step-0|1.0|1.5");
}

static void
test_nested_transactions(Fixture *f, gconstpointer unused)
{
    Transaction *outer = transaction_begin(f->store, NULL);
    Transaction *inner = transaction_begin(f->store, NULL);

    save_samples(f->store, 20, 2);
    transaction_free(inner);
    save_samples(f->store, 30, 1);
    assert_query(f, "SELECT count(*) FROM runs", "12");
    g_assert_true(transaction_commit(outer, NULL));
    transaction_free(outer);
    assert_query(f, "SELECT count(*) FROM runs", "13");
}

static gboolean
attach(Fixture *f, const AttachmentOwner *owner, const char *data, gsize size)
{
    g_autofree char *path = scratch_path("照片.jpg");

    write_file(path, data, size);
    return attachment_add_file(f->store, owner, path, "a chip", "Ann", NULL);
}

static void
test_photos(Fixture *f, gconstpointer unused)
{
    /* Only the markers: a segment that holds a thumbnail's end, then the picture's own. */
    static const char jpeg[] = "\xFF\xD8\xFF\xE1\x00\x04\xFF\xD9\xFF\xDA\x00\x02\xFF\xD9";
    g_autofree char *huge = g_malloc0(ATTACHMENT_MAX_BYTES + 1);
    g_autoptr(Run) run = sample_run(3);
    AttachmentOwner of_run = {.run_id = run->id}, of_unit = {.lot = run->lot, .serial = "X"};
    g_autoptr(GPtrArray) by_lot = NULL, by_unit = NULL;
    g_autoptr(GBytes) content = NULL;
    const Attachment *first;

    memcpy(huge, jpeg, sizeof jpeg);
    g_assert_false(attach(f, &of_run, huge, ATTACHMENT_MAX_BYTES + 1));
    g_assert_false(attach(f, &of_run, jpeg, sizeof jpeg - 2));
    g_assert_false(attach(f, &of_run, "", 0));
    g_assert_false(attach(f, &of_run, "GIF89a", 6));
    g_assert_false(attach(f, &(AttachmentOwner){.serial = "X"}, jpeg, sizeof jpeg));
    g_assert_true(attach(f, &of_run, jpeg, sizeof jpeg));
    g_assert_true(attach(f, &of_run, jpeg, sizeof jpeg));
    g_assert_true(attach(f, &of_unit, jpeg, sizeof jpeg));

    by_lot = attachment_find(f->store, &(AttachmentOwner){.lot = run->lot}, NULL);
    by_unit = attachment_find(f->store, &of_unit, NULL);
    g_assert_cmpuint(by_lot->len, ==, 2);
    g_assert_cmpuint(by_unit->len, ==, 1);
    first = by_lot->pdata[0];
    g_assert_cmpstr(first->serial, ==, run->serial);
    g_assert_cmpstr(first->media_type, ==, "image/jpeg");
    content = attachment_load(f->store, first->id, NULL);
    g_assert_cmpmem(g_bytes_get_data(content, NULL), g_bytes_get_size(content), jpeg, sizeof jpeg);
}

#define ADD(name, test) g_test_add("/records/" name, Fixture, NULL, set_up, test, tear_down)

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    ADD("round-trip", test_round_trip);
    ADD("filters", test_filters);
    ADD("append-only", test_append_only);
    ADD("every-table-can-be-synced", test_every_table_can_be_synced);
    ADD("voids-and-views", test_voids_and_views);
    ADD("nested-transactions", test_nested_transactions);
    ADD("photos", test_photos);
    return g_test_run();
}
