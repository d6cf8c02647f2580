#include <ftw.h>
#include <math.h>
#include <sqlite3.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "store/maintenance.h"
#include "support.h"

/* GLib's G_TEST_OPTION_ISOLATE_DIRS would do this, but it leaks. */
static char *scratch_root;

static int
remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    return remove(path);
}

static void
remove_scratch(void)
{
    nftw(scratch_root, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

char *
scratch_path(const char *name)
{
    g_autofree char *folder = NULL;

    if (scratch_root == NULL) {
        scratch_root = g_dir_make_tmp("lcmqa-store-XXXXXX", NULL);
        g_assert_nonnull(scratch_root);
        atexit(remove_scratch);
    }
    folder = g_build_filename(scratch_root, g_test_get_path(), NULL);
    g_assert_cmpint(g_mkdir_with_parents(folder, 0700), ==, 0);
    return g_build_filename(folder, name, NULL);
}

Store *
open_or_die(const char *path)
{
    g_autoptr(GError) error = NULL;
    Store *store = store_open(path, &error);

    g_assert_no_error(error);
    return store;
}

static void
add_sample_step(Run *run, guint number, guint index)
{
    g_autofree char *name = g_strdup_printf("step-%u", index);
    StepResult *step = run_add_step(run, name, "A step's \"title\"");
    Limit limit = {1, 1.2, 1.5, LIMIT_DATASHEET, g_intern_string("section 4")};
    Limit policy = limit_policy(NAN, 0.1 + 0.2, "ours");
    Curve *curve = step_result_add_curve(step, "rise", "ms", "");

    step->outcome = index == 1 ? run->verdict : OUTCOME_PASS;
    step->judged_by = g_strdup("instrument");
    step->detail = index == 0 ? NULL : g_strdup("tab\t, line\n, back\\slash");
    step->seconds = index / 3.0;
    step_result_add_measurement(step, "idd", 1 + number / 7e3, "mA", &limit);
    step_result_add_measurement(step, "odd", index == 0 ? NAN : INFINITY, "", &policy);
    for (guint i = 0; i < index * 4; i++)
        g_array_append_val(curve->points, ((Point){i * 0.5, i == 2 ? NAN : i * -1e10}));
}

Run *
sample_run(guint number)
{
    Run *run = run_new();
    Blemish spot = blemish_of_kind("spot");

    run->id = g_strdup_printf("%08x-0000-4000-8000-%012u", number * 2654435761U, number);
    run->module = g_strdup(number % 2 == 0 ? "WH1602B2-TMI-ET#" : "WG24064B");
    run->module_text = g_strdup_printf("# a module file\npart-number: %s\n", run->module);
    run->serial = g_strdup_printf("序/'%u\"", number);
    run->procedure = g_strdup("production");
    run->lot = number % 3 == 0 ? g_strdup("L'); DROP TABLE runs;--") : NULL;
    run->operator_name = g_strdup("Zoë");
    run->station = g_strdup("bench-1");
    run->fixture = g_strdup("reference");
    run->calibration = g_strdup("calibration 1");
    run->software = g_strdup("0.1.0");
    run->started = g_strdup_printf("2026-12-%02uT23:59:59Z", 1 + number % 28);
    run->finished = g_strdup("2026-12-29T00:00:03Z");
    run->simulated = number % 5 == 0;
    run->verdict = number % 4 == 3 ? OUTCOME_FAIL : OUTCOME_PASS;
    run->message = g_strdup("a message");
    run->bench_seconds = 3.1;
    run->usb_transfers = 412;
    g_ptr_array_add(run->violations, g_strdup("E \"high\"\n\\ 40 µs \x01"));
    g_ptr_array_add(run->left_out, g_strdup("response-time"));
    g_ptr_array_add(run->items, g_strdup("1.5"));
    g_ptr_array_add(run->items, g_strdup("4"));
    for (guint i = 0; i < 3; i++)
        add_sample_step(run, number, i);
    if (run->verdict == OUTCOME_FAIL)
        run_add_defect(run, "step-1", "1.5", 0.65, "too much current");
    run_add_row(run, "2.3", OUTCOME_PASS, "fits");
    spot.length_um = 250;
    spot.x_um = 0;
    g_array_append_val(run->blemishes, spot);
    return run;
}

void
save_samples(Store *store, guint first, guint count)
{
    for (guint i = first; i < first + count; i++) {
        g_autoptr(Run) run = sample_run(i);
        g_autoptr(GError) error = NULL;

        store_save_run(store, run, &error);
        g_assert_no_error(error);
    }
}

#define WRITE(...) g_string_append_printf(out, __VA_ARGS__)

static const char *
shown(const char *text)
{
    return text != NULL ? text : "(none)";
}

static void
describe_step(GString *out, const StepResult *step)
{
    WRITE("%s|%s|%d|%s|%s|%a\n", step->name, step->title, step->outcome, step->judged_by,
          shown(step->detail), step->seconds);
    for (guint i = 0; i < step->measurements->len; i++) {
        const Measurement *m = step->measurements->pdata[i];

        WRITE("%s|%s|%a|%a|%a|%a|%d|%s|%d\n", m->name, m->unit, m->value, m->limit.min,
              m->limit.typ, m->limit.max, m->limit.source, shown(m->limit.reference), m->outcome);
    }
    for (guint i = 0; i < step->curves->len; i++) {
        const Curve *curve = step->curves->pdata[i];

        WRITE("%s|%s|%s\n", curve->name, curve->x_unit, curve->y_unit);
        for (guint p = 0; p < curve->points->len; p++)
            WRITE("%a,%a ", g_array_index(curve->points, Point, p).x,
                  g_array_index(curve->points, Point, p).y);
    }
}

static char *
describe(const Run *run)
{
    GString *out = g_string_new(NULL);
    const char *texts[] = {run->id,          run->module,        run->module_text, run->serial,
                           run->procedure,   run->lot,           run->station,     run->fixture,
                           run->calibration, run->operator_name, run->software,    run->started,
                           run->finished,    run->message};
    const GPtrArray *lists[] = {run->violations, run->left_out, run->items};

    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++)
        WRITE("%s|", shown(texts[i]));
    WRITE("%d|%d|%a|%u\n", run->simulated, run->verdict, run->bench_seconds, run->usb_transfers);
    for (gsize l = 0; l < G_N_ELEMENTS(lists); l++) {
        for (guint i = 0; i < lists[l]->len; i++)
            WRITE("%zu:%s\n", l, (const char *)lists[l]->pdata[i]);
    }
    for (guint i = 0; i < run->steps->len; i++)
        describe_step(out, run->steps->pdata[i]);
    for (guint i = 0; i < run->defects->len; i++) {
        const Defect *defect = run->defects->pdata[i];

        WRITE("%s|%s|%a|%s\n", defect->step, defect->item, defect->aql, defect->detail);
    }
    for (guint i = 0; i < run->rows->len; i++) {
        const RowAnswer *answer = run->rows->pdata[i];

        WRITE("%s|%d|%s\n", answer->row, answer->outcome, answer->remark);
    }
    for (guint i = 0; i < run->blemishes->len; i++) {
        const Blemish *b = &g_array_index(run->blemishes, Blemish, i);

        WRITE("%s %d %d %d %d %d %d %d %d %d %d\n", b->kind, b->length_um, b->width_um, b->x_um,
              b->y_um, b->depth_um, b->thickness_um, b->seal_width_um, b->side_um, b->pad_length_um,
              b->margin_um);
    }
    return g_string_free(out, FALSE);
}

void
assert_same_run(const Run *found, const Run *expected)
{
    g_autofree char *found_text = describe(found);
    g_autofree char *expected_text = describe(expected);

    g_assert_cmpstr(found_text, ==, expected_text);
}

guint
assert_sound(const char *path)
{
    g_autoptr(Store) store = open_or_die(path);
    g_autoptr(Health) health = store_check(store);

    g_assert_cmpstr(health->problems->len > 0 ? health->problems->pdata[0] : NULL, ==, NULL);
    return (guint)health->runs;
}

static int
append_row(void *data, int count, char **values, char **names)
{
    GString *out = data;

    for (int i = 0; out != NULL && i < count; i++)
        WRITE("%s%s", i > 0 ? "|" : out->len > 0 ? ";" : "", values[i] != NULL ? values[i] : "");
    return 0;
}

static int
outside(const char *path, const char *sql, GString *out)
{
    sqlite3 *db;
    int code;

    g_assert_cmpint(sqlite3_open(path, &db), ==, SQLITE_OK);
    code = sqlite3_exec(db, sql, append_row, out, NULL);
    sqlite3_close(db);
    return code;
}

int
outside_execute(const char *path, const char *sql)
{
    return outside(path, sql, NULL);
}

char *
outside_query(const char *path, const char *sql)
{
    GString *out = g_string_new(NULL);

    g_assert_cmpint(outside(path, sql, out), ==, SQLITE_OK);
    return g_string_free(out, FALSE);
}

GBytes *
file_bytes(const char *path)
{
    char *data;
    gsize size;

    g_assert_true(g_file_get_contents(path, &data, &size, NULL));
    return g_bytes_new_take(data, size);
}

void
write_file(const char *path, const void *data, gsize size)
{
    unlink(path);
    g_assert_true(
        g_file_set_contents_full(path, data, (gssize)size, G_FILE_SET_CONTENTS_NONE, 0600, NULL));
}
