/* Builds and stores made-up runs. */
#include "made-runs.h"

#include <glib/gstdio.h>
#include <math.h>

Scratch
scratch_open(void)
{
    g_autoptr(GError) error = NULL;
    Scratch scratch = {g_dir_make_tmp("lcmqa-quality-XXXXXX", NULL)};

    scratch.path = g_build_filename(scratch.folder, "lcmqa.db", NULL);
    scratch.store = store_open(scratch.path, &error);
    g_assert_no_error(error);
    return scratch;
}

static void
remove_tree(const char *path)
{
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);

    for (const char *name; folder != NULL && (name = g_dir_read_name(folder)) != NULL;) {
        g_autofree char *inside = g_build_filename(path, name, NULL);

        remove_tree(inside);
    }
    g_assert_cmpint(g_remove(path), ==, 0);
}

void
scratch_close(Scratch *scratch)
{
    g_clear_pointer(&scratch->store, store_close);
    remove_tree(scratch->folder);
    g_free(scratch->folder);
    g_free(scratch->path);
}

Run *
made_run(const char *serial, Outcome verdict, guint day)
{
    Run *run = run_new();

    run->id = g_uuid_string_random();
    run->module = g_strdup(MADE_MODULE);
    run->serial = g_strdup(serial);
    run->procedure = g_strdup("production");
    run->started = g_strdup_printf("2026-03-%02uT23:59:59Z", day);
    run->verdict = verdict;
    return run;
}

void
made_reading(Run *run, const char *name, double value, double min, double max)
{
    StepResult *step = run_add_step(run, name, name);
    Limit limit = isnan(min) && isnan(max) ? limit_none() : limit_policy(min, max, "made up");
    Outcome outcome = step_result_add_measurement(step, name, value, "mA", &limit)->outcome;

    step->outcome = outcome == OUTCOME_RECORDED ? OUTCOME_PASS : outcome;
}

void
made_step(Run *run, const char *name, const char *item)
{
    run_add_step(run, name, name)->outcome = item != NULL ? OUTCOME_FAIL : OUTCOME_PASS;
    if (item != NULL)
        run_add_defect(run, name, item, 0.65, "made up");
}

void
made_save(Store *store, Run *run)
{
    g_autoptr(GError) error = NULL;

    store_save_run(store, run, &error);
    g_assert_no_error(error);
    run_free(run);
}
