/* The Bench screen. */
#include "bench-screen.h"

#include "bench/calibrate.h"
#include "bench/selftest.h"
#include "dialogs.h"
#include "fixture-status.h"
#include "job-setup.h"
#include "manual-control.h"
#include "run-view.h"
#include "task.h"
#include "window-inspector.h"

typedef struct BenchJob BenchJob;
struct BenchJob {
    App *app;
    JobSetup setup;
    const char *title;
    gboolean (*work)(BenchJob *job, Rig *rig, Store *store, GError **error);
    CalibrationKind calibration;
    char *reference;
    GCancellable *stop;
    Inspector *inspector;
    Run *rows; /* the result, a step to a row; never stored */
};

static void
add_row(BenchJob *job, const char *title, Outcome outcome, const char *detail)
{
    StepResult *row = run_add_step(job->rows, title, title);

    row->outcome = outcome;
    row->detail = g_strdup(detail);
}

static gboolean
self_test(BenchJob *job, Rig *rig, Store *store, GError **error)
{
    g_autoptr(GPtrArray) rows = selftest_run(rig, job->stop);

    for (guint i = 0; i < rows->len; i++) {
        const SelftestRow *row = rows->pdata[i];

        add_row(job, row->name, row->outcome, row->detail);
    }
    job->rows->verdict = selftest_outcome(rows);
    return !g_cancellable_is_cancelled(job->stop) ||
           fail(error, LCMQA_ERROR_STOPPED, "stopped before the end");
}

static gboolean
run_calibration(BenchJob *job, Rig *rig, Store *store, GError **error)
{
    CalibrateRequest request = {.kind = job->calibration,
                                .reference = job->reference,
                                .operator_name = job->setup.operator_name,
                                .inspector = job->inspector,
                                .stop = job->stop};
    g_autoptr(GPtrArray) records = calibrate(rig, store, &request, error);

    if (records == NULL)
        return FALSE;
    for (guint i = 0; i < records->len; i++) {
        const Calibration *record = records->pdata[i];
        g_autofree char *title = calibration_title(record);
        g_autofree char *found = calibration_describe_result(record);
        g_autofree char *detail = g_strdup_printf(_("%s; good until %s"), found, record->due);

        add_row(job, title, OUTCOME_PASS, detail);
    }
    job->rows->verdict = OUTCOME_PASS;
    return TRUE;
}

static gboolean
control_by_hand(BenchJob *job, Rig *rig, Store *store, GError **error)
{
    job->rows->verdict = OUTCOME_RECORDED;
    add_row(job, N_("The module is powered down."), OUTCOME_RECORDED, NULL);
    return manual_control_run(rig, job->setup.module, job->inspector, job->stop, error);
}

static gboolean
job_work(gpointer data, Store *store, GError **error)
{
    BenchJob *job = data;
    g_autoptr(Rig) rig = rig_new(&job->setup.rig, job->setup.module, store, error);

    if (rig == NULL)
        return FALSE;
    window_inspector_watch(job->inspector, rig);
    return job->work(job, rig, store, error);
}

static void
job_done(gpointer data, const GError *error)
{
    BenchJob *job = data;
    GtkWidget *list = ui_clear("bench-rows");
    Outcome outcome = error == NULL ? job->rows->verdict
                      : g_error_matches(error, LCMQA_ERROR, LCMQA_ERROR_STOPPED)
                          ? OUTCOME_INCOMPLETE
                          : OUTCOME_ERROR;

    if (outcome == OUTCOME_RECORDED)
        ui_set_text("bench-title", job->title);
    else
        ui_printf("bench-title", "%s %s  ·  %s", run_view_symbol(outcome), run_view_word(outcome),
                  job->title);
    run_view_set_outcome(ui_get("bench-title"), outcome);
    if (error != NULL)
        ui_add(list, ui_label(ui_translate(error->message), "lead"));
    for (guint i = 0; error == NULL && i < job->rows->steps->len; i++) {
        const StepResult *row = job->rows->steps->pdata[i];

        run_view_step_finish(ui_add(list, run_view_step_new(row->title)), row, NULL, TRUE);
    }
    gtk_stack_set_visible_child_name(ui_get("bench-stage"), "result");
    ui_enable("bench-actions", TRUE);
    ui_show("bench-stop", FALSE);
    app_release_bench(job->app);
    fixture_status_check(job->app);
}

static void
job_free(gpointer data)
{
    BenchJob *job = data;

    job_setup_clear(&job->setup);
    g_free(job->reference);
    g_object_unref(job->stop);
    inspector_free(job->inspector);
    run_free(job->rows);
    g_free(job);
}

static void
start(BenchJob job, const char *reference)
{
    static const TaskKind kind = {job_work, job_done, job_free, .uses_bench = TRUE};
    gboolean by_hand = job.work == control_by_hand;

    if (job.app->stop != NULL || !job_setup_take(&job.setup, job.app, NULL))
        return;
    job.reference = g_strdup(reference);
    job.stop = app_claim_bench(job.app, "bench-stage");
    job.inspector = window_inspector_new();
    job.rows = run_new();
    job.app->manual_control = by_hand;
    if (by_hand)
        manual_control_prepare(job.setup.module);
    ui_say("bench-busy", by_hand ? NULL : job.title);
    ui_show("manual-panel", by_hand);
    ui_enable("bench-actions", FALSE);
    ui_show("bench-stop", TRUE);
    task_start(&kind, g_memdup2(&job, sizeof job));
}

static void
start_self_test(App *app)
{
    start((BenchJob){app, .title = _("Self-test"), .work = self_test}, NULL);
}

static void
start_manual_control(App *app)
{
    start((BenchJob){app, .title = _("Manual control"), .work = control_by_hand}, NULL);
}

static void
start_zero(App *app)
{
    start((BenchJob){app, .title = _("Zero the current meters"), .work = run_calibration,
                     .calibration = CALIBRATION_ZERO},
          NULL);
}

static void
start_meter(gpointer app, guint choice, const char *const *values)
{
    start((BenchJob){app, .title = _("Calibrate the meters"), .work = run_calibration,
                     .calibration = CALIBRATION_METER},
          values[0]);
}

static void
start_sample(gpointer app, guint choice, const char *const *values)
{
    start((BenchJob){app, .title = _("Learn an approved sample"), .work = run_calibration,
                     .calibration = CALIBRATION_SAMPLE},
          values[0]);
}

static void
ask_for_reference(App *app, GtkWidget *button)
{
    gboolean meter = button == ui_get("calibrate-meter");

    dialogs_ask(&(TextDialog){
        .title = gtk_button_get_label(GTK_BUTTON(button)),
        .action = _("Start"),
        .labels = {meter ? _("The reference meter's number") : _("The sample's serial number")},
        .required = TRUE,
        .then = meter ? start_meter : start_sample,
        .data = app});
}

void
bench_screen_enter(App *app)
{
    ui_set_text("bench-module", ui_value("module"));
}

void
bench_screen_init(App *app)
{
    manual_control_init();
    ui_set_text("bench-title", _("Bench"));
    ui_add(ui_get("bench-rows"),
           ui_label(_("Choose a task on the left. The module is the one on the Test screen."),
                    "lead dim"));
    ui_on("self-test", "clicked", start_self_test, app);
    ui_on("calibrate-zero", "clicked", start_zero, app);
    ui_on("calibrate-meter", "clicked", ask_for_reference, app);
    ui_on("calibrate-sample", "clicked", ask_for_reference, app);
    ui_on("manual", "clicked", start_manual_control, app);
    ui_on("bench-stop", "clicked", app_stop, app);
}
