/* One unit's test as a task. */
#include "test-job.h"

#include "fixture-status.h"
#include "glass.h"
#include "run-view.h"
#include "task.h"
#include "test-unit.h"
#include "window-inspector.h"

/* From the bench's thread to the main one. Each kind of news fills its own members. */
typedef struct {
    TestJob *job;
    GStrv titles;
    char *text;
    gboolean simulated;
    guint index;
    Run *run; /* holds a copy of the one step */
    Frame *glass;
} News;

static GPtrArray *rows; /* of the step list, which owns them */

static void
news_free(gpointer data)
{
    News *news = data;

    g_strfreev(news->titles);
    g_free(news->text);
    g_clear_pointer(&news->run, run_free);
    g_clear_pointer(&news->glass, frame_free);
    g_free(news);
}

static void
post(void (*show)(gpointer), News news)
{
    task_post(show, g_memdup2(&news, sizeof news), news_free);
}

static void
show_plan(gpointer data)
{
    const News *news = data;

    for (guint i = 0; news->titles[i] != NULL; i++)
        g_ptr_array_add(rows, ui_add(ui_get("steps"), run_view_step_new(news->titles[i])));
    fixture_status_set_simulated(news->job->app, news->simulated);
    ui_say("calibration-warning", news->text);
}

static void
on_run_started(gpointer data, Rig *rig, const char *const *titles)
{
    TestJob *job = data;

    job->virtual = rig_virtual_bench(rig);
    window_inspector_watch(job->inspector, rig);
    post(show_plan, (News){job, g_strdupv((char **)titles), g_strdup(rig_calibration_warning(rig)),
                           .simulated = job->virtual != NULL});
}

static void
show_step_started(gpointer data)
{
    const News *news = data;

    ui_set_text("busy-title", ui_translate(news->text));
    if (news->index >= rows->len)
        return;
    ui_set_class(rows->pdata[news->index], "waiting", FALSE);
    ui_set_class(rows->pdata[news->index], "running", TRUE);
    run_view_follow(ui_get("steps-scroll"), rows->pdata[news->index]);
}

static void
on_step_started(gpointer job, const StepResult *step, guint index)
{
    post(show_step_started, (News){job, .text = g_strdup(step->title), .index = index});
}

static void
show_step_finished(gpointer data)
{
    const News *news = data;

    if (news->index >= rows->len)
        return;
    run_view_step_finish(rows->pdata[news->index], news->run->steps->pdata[0],
                         news->job->setup.module, FALSE);
    gtk_progress_bar_set_fraction(ui_get("progress"), (news->index + 1.0) / rows->len);
    glass_show(ui_get("busy-glass"), news->job->setup.module, news->glass, GLASS_SHADES);
    ui_show("busy-glass", news->glass != NULL);
}

static void
on_step_finished(gpointer data, const StepResult *step, guint index)
{
    TestJob *job = data;
    Run *run = run_new();
    StepResult *copy = run_add_step(run, step->name, step->title);

    copy->outcome = step->outcome;
    for (guint i = 0; i < step->measurements->len; i++) {
        const Measurement *reading = step->measurements->pdata[i];

        step_result_add_measurement(copy, reading->name, reading->value, reading->unit,
                                    &reading->limit)
            ->outcome = reading->outcome;
    }
    post(show_step_finished,
         (News){job, .index = index, .run = run,
                .glass = job->virtual != NULL ? virtual_bench_glass_shades(job->virtual) : NULL});
}

static void
show_seen_before(gpointer data)
{
    const Run *earlier = ((News *)data)->run;
    g_autofree char *time = ui_local_time(earlier->started);

    ui_printf("serial-warning", _("Seen before: %s on %s"), run_view_word(earlier->verdict), time);
    ui_show("serial-warning", TRUE);
}

static gboolean
look_for_earlier_runs(TestJob *job, Store *store, GError **error)
{
    RunFilter filter = {.serial = job->serial,
                        .module = job->setup.module->part_number,
                        .origin = job->setup.faults != NULL ? RUNS_SIMULATED : RUNS_REAL,
                        .newest_first = TRUE,
                        .heads_only = TRUE};
    g_autoptr(GPtrArray) runs = store_find_runs(store, &filter, error);

    if (runs == NULL)
        return FALSE;
    for (guint i = 0; i < runs->len; i++) {
        const Run *run = runs->pdata[i];

        if (run->voided_by == NULL &&
            (run->verdict == OUTCOME_PASS || run->verdict == OUTCOME_FAIL))
            job->retest = TRUE;
    }
    for (guint i = 0; i < runs->len; i++) {
        if (((const Run *)runs->pdata[i])->voided_by == NULL) {
            post(show_seen_before, (News){job, .run = g_ptr_array_steal_index(runs, i)});
            break;
        }
    }
    return TRUE;
}

static gboolean
work(gpointer data, Store *store, GError **error)
{
    TestJob *job = data;
    TestRequest request = {
        .module = job->setup.module,
        .procedure = job->procedure,
        .serial = job->serial,
        .lot = job->lot,
        .operator_name = job->setup.operator_name,
        .rig = job->setup.rig,
        .inspector = job->virtual_inspector ? NULL : job->inspector,
        .virtual_inspector = job->virtual_inspector,
        .observer = {on_run_started, on_step_started, on_step_finished, job},
        .stop = job->stop,
    };

    if (!look_for_earlier_runs(job, store, error))
        return FALSE;
    job->run = test_unit(store, &request, error);
    if (job->run != NULL && job->lot != NULL)
        job->standing = standing_load(store, job->lot, NULL); /* the verdict stands without it */
    return job->run != NULL;
}

/* The stored run has the last word, also on steps that were cut short. */
static void
show_stored_steps(const Run *run, const Module *module)
{
    GtkWidget *steps = ui_clear("steps"), *focus = NULL;

    for (guint i = 0; i < run->steps->len; i++) {
        const StepResult *step = run->steps->pdata[i];
        GtkWidget *row = ui_add(steps, run_view_step_new(step->title));

        run_view_step_finish(row, step, module, FALSE);
        if (focus == NULL && step->outcome == run->verdict)
            focus = row;
    }
    if (focus != NULL)
        run_view_follow(ui_get("steps-scroll"), focus);
}

static void
done(gpointer data, const GError *error)
{
    TestJob *job = data;

    g_clear_pointer(&rows, g_ptr_array_unref);
    if (error == NULL)
        show_stored_steps(job->run, job->setup.module);
    else
        ui_clear("steps");
    job->finished(job, error);
}

static void
job_free(gpointer data)
{
    TestJob *job = data;

    job_setup_clear(&job->setup);
    g_free(job->serial);
    g_free(job->procedure);
    g_free(job->lot);
    g_free(job->hidden_fault);
    g_object_unref(job->stop);
    inspector_free(job->inspector);
    g_clear_pointer(&job->run, run_free);
    g_clear_pointer(&job->standing, standing_free);
    g_free(job);
}

void
test_job_start(TestJob *job)
{
    static const TaskKind kind = {work, done, job_free, .uses_bench = TRUE};

    rows = g_ptr_array_new();
    ui_clear("steps");
    gtk_progress_bar_set_fraction(ui_get("progress"), 0);
    ui_set_text("busy-title", _("Starting"));
    ui_show("busy-glass", FALSE);
    ui_show("serial-warning", FALSE);
    job->inspector = window_inspector_new();
    task_start(&kind, job);
}
