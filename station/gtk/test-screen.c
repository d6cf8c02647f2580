/* The Test screen. */
#include "test-screen.h"

#include "data-path.h"
#include "fixture-status.h"
#include "lot-text.h"
#include "lots/lot-gate.h"
#include "photos.h"
#include "quality/figures.h"
#include "shift.h"
#include "test-job.h"
#include "text.h"
#include "verdict-view.h"

static struct {
    Shift shift;
    GHashTable *first_runs; /* of the shift's units: a run's id → whether it passed */
    gboolean bench_known;
    char *early_scan;       /* made before that */
    char *lot, *lot_serial; /* the lot that units join, and a number for its next unit */
    char *own_procedure;    /* to go back to after the lot */
    char *last_run;
} screen;

static void
show_stage(const char *page)
{
    gtk_stack_set_visible_child_name(ui_get("test-stage"), page);
}

static void
show_shift(void)
{
    const Shift *shift = &screen.shift;

    ui_printf("shift-count", "%u", shift->units);
    ui_set_text("shift-yield", "–");
    ui_set_text("shift-cycle", "–");
    if (shift->units > 0)
        ui_set_text("shift-yield", figure_percent(shift_yield(shift)).text);
    if (shift->cycles > 0)
        ui_printf("shift-cycle", "%.1f s", shift_cycle_seconds(shift));
    ui_printf("streak-warning", _("%u failures in a row. Try a known good unit."),
              shift->failures_in_a_row);
    ui_show("streak-warning", shift->failures_in_a_row >= SHIFT_STREAK_WARNING);
}

void
test_screen_new_shift(void)
{
    screen.shift = (Shift){0};
    g_hash_table_remove_all(screen.first_runs);
    show_shift();
}

void
test_screen_forget_run(const char *id)
{
    gpointer passed;

    if (g_hash_table_lookup_extended(screen.first_runs, id, NULL, &passed)) {
        screen.shift.units--;
        screen.shift.first_passes -= passed != NULL;
        g_hash_table_remove(screen.first_runs, id);
        show_shift();
    }
    if (g_strcmp0(id, screen.last_run) == 0 &&
        gtk_stack_get_visible_child(ui_get("test-stage")) == ui_get("verdict")) {
        show_stage("ready");
        ui_clear("steps");
    }
}

static void
update_controls(const App *app)
{
    gboolean busy = app->stop != NULL, idle = !busy && !app->halted;

    ui_show("stop", busy);
    ui_show("start", !busy);
    ui_enable("start", idle);
    ui_enable("serial", idle);
    ui_enable("test-choices", idle);
    ui_enable("module", screen.lot == NULL);
    ui_enable("procedure", screen.lot == NULL);
    ui_enable("new-shift", idle);
    ui_enable("no-label", idle);
    ui_enable("test-photo", idle && screen.last_run != NULL);
    ui_show("no-label", screen.lot_serial != NULL);
    ui_show("test-lot-box", screen.lot != NULL);
}

void
test_screen_enter(App *app)
{
    update_controls(app);
    if (gtk_widget_get_mapped(ui_get("serial")) && gtk_widget_is_sensitive(ui_get("serial")))
        gtk_widget_grab_focus(ui_get("serial"));
}

void
test_screen_update_lot(App *app, const Standing *standing)
{
    g_autofree char *progress = NULL;
    guint place;

    if (g_strcmp0(screen.lot, standing->lot->name) != 0)
        return;
    if (standing->lot->closed != NULL) {
        test_screen_set_lot(app, NULL);
        return;
    }
    place = lot_text_next_place(standing);
    progress = lot_text_progress(standing);
    g_free(screen.lot_serial);
    screen.lot_serial = place > 0 ? standing_make_serial(standing->lot, place) : NULL;
    ui_say("lot-progress", progress);
}

void
test_screen_set_lot(App *app, const Standing *standing)
{
    if (screen.lot == NULL) {
        g_free(screen.own_procedure);
        screen.own_procedure = g_strdup(ui_value("procedure"));
    }
    g_clear_pointer(&screen.lot, g_free);
    g_clear_pointer(&screen.lot_serial, g_free);
    ui_say("lot-progress", NULL);
    gtk_combo_box_set_active_id(ui_get("procedure"),
                                standing != NULL ? lot_procedure() : screen.own_procedure);
    if (standing != NULL) {
        screen.lot = g_strdup(standing->lot->name);
        ui_set_text("test-lot", screen.lot);
        gtk_combo_box_set_active_id(ui_get("module"), standing->lot->module);
        test_screen_update_lot(app, standing);
    }
    if (!app->halted)
        show_stage("ready");
    test_screen_enter(app);
}

void
test_screen_halt(App *app, const GError *error)
{
    g_printerr("lcmqa-gtk: %s\n", error->message);
    app->halted = TRUE;
    g_clear_pointer(&screen.early_scan, g_free);
    ui_set_text("halted-reason", error->message);
    show_stage("halted");
    update_controls(app);
}

static void
resume(App *app)
{
    app->halted = FALSE;
    show_stage("ready");
    test_screen_enter(app);
    fixture_status_check(app);
}

static void
show_result(TestJob *job)
{
    const Run *run = job->run;
    guint units = screen.shift.units;

    verdict_view_show(run, job->setup.module);
    ui_show("verdict-training", job->training);
    ui_printf("verdict-training", _("The hidden fault was: %s"),
              job->hidden_fault != NULL ? job->hidden_fault : _("none"));
    shift_count(&screen.shift, run->verdict, job->retest,
                (g_get_monotonic_time() - job->scanned_us) / 1e6);
    if (screen.shift.units > units)
        g_hash_table_insert(screen.first_runs, g_strdup(run->id),
                            GINT_TO_POINTER(run->verdict == OUTCOME_PASS));
    show_shift();
    screen.last_run = g_strdup(run->id);
    if (job->standing != NULL)
        test_screen_update_lot(job->app, job->standing);
    if (run->verdict != OUTCOME_ERROR)
        ui_show("no-fixture", FALSE);
    else if (!run->simulated)
        fixture_status_check(job->app);
}

static void
on_finished(TestJob *job, const GError *error)
{
    app_release_bench(job->app);
    ui_set_text("serial", NULL);
    if (error == NULL) {
        show_result(job);
    } else if (g_error_matches(error, LCMQA_ERROR, LCMQA_ERROR_INPUT)) {
        app_complain(error->message);
        show_stage("ready");
    } else {
        test_screen_halt(job->app, error);
    }
    test_screen_enter(job->app);
}

static void
start_job(App *app, const char *serial)
{
    TestJob *job = g_new0(TestJob, 1);

    job->app = app;
    job->serial = g_strdup(serial);
    job->procedure = g_strdup(ui_value("procedure"));
    job->lot = g_strdup(screen.lot);
    job->training = app->simulated && gtk_toggle_button_get_active(ui_get("training"));
    job->hidden_fault = job->training ? job_setup_hidden_fault(app_module(app), app->seed) : NULL;
    job->virtual_inspector = app->simulated && g_strcmp0(app->inspector, "virtual") == 0;
    job->scanned_us = g_get_monotonic_time();
    job->finished = on_finished;
    job_setup_take(&job->setup, app, job->hidden_fault);
    job->stop = app_claim_bench(app, "test-stage");
    app->seed++;
    g_clear_pointer(&screen.last_run, g_free);
    ui_set_text("serial", serial);
    update_controls(app);
    test_job_start(job);
}

void
test_screen_scan(App *app, const char *text)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *serial = NULL;

    if (app->stop != NULL || app->halted || app->closing || text == NULL)
        return;
    serial = text_clean_name(text, "the serial number", TEXT_SERIAL_MAX, &error);
    if (serial == NULL || app_module(app) == NULL) {
        /* The last unit's verdict must not be taken for this one's. */
        show_stage("ready");
        ui_clear("steps");
        ui_set_text("serial", NULL);
        app_complain(serial == NULL
                         ? error->message
                         : _("No module file could be read. Run “lcmqa modules” to see why."));
    } else if (!screen.bench_known) {
        g_free(screen.early_scan);
        screen.early_scan = g_steal_pointer(&serial);
    } else {
        start_job(app, serial);
    }
}

void
test_screen_scan_unlabelled(App *app)
{
    if (gtk_widget_get_mapped(ui_get("no-label")))
        test_screen_scan(app, screen.lot_serial);
}

void
test_screen_bench_unknown(void)
{
    screen.bench_known = FALSE;
}

void
test_screen_bench_known(App *app)
{
    g_autofree char *serial = g_steal_pointer(&screen.early_scan);

    screen.bench_known = TRUE;
    if (gtk_widget_get_mapped(ui_get("serial")))
        test_screen_scan(app, serial);
}

static void
start_typed(App *app)
{
    test_screen_scan(app, ui_value("serial"));
}

/* Once the next number is being entered, the last verdict is no longer that of the unit in hand. */
static void
on_serial_changed(void)
{
    if (ui_value("serial") != NULL &&
        gtk_stack_get_visible_child(ui_get("test-stage")) == ui_get("verdict"))
        show_stage("ready");
}

static void
leave_lot(App *app)
{
    test_screen_set_lot(app, NULL);
}

static void
attach_photo(void)
{
    photos_attach(&(AttachmentOwner){.run_id = screen.last_run}, NULL);
}

static void
list_procedures(const App *app)
{
    g_auto(GStrv) names = data_path_list("procedures");
    const char *chosen = app->procedure != NULL ? app->procedure : "production";

    for (guint i = 0; names[i] != NULL; i++)
        gtk_combo_box_text_append(ui_get("procedure"), names[i], _(names[i]));
    if (!gtk_combo_box_set_active_id(ui_get("procedure"), chosen)) {
        g_autofree char *label = g_filename_display_basename(chosen);

        gtk_combo_box_text_append(ui_get("procedure"), chosen, label);
        gtk_combo_box_set_active_id(ui_get("procedure"), chosen);
    }
}

void
test_screen_init(App *app)
{
    screen.first_runs = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    verdict_view_init();
    app_list_modules(app, "module");
    list_procedures(app);
    ui_set_text("operator", app->operator_name);
    show_shift();
    ui_on("serial", "activate", start_typed, app);
    ui_on("serial", "changed", on_serial_changed, NULL);
    ui_on("start", "clicked", start_typed, app);
    ui_on("stop", "clicked", app_stop, app);
    ui_on("resume", "clicked", resume, app);
    ui_on("leave-lot", "clicked", leave_lot, app);
    ui_on("no-label", "clicked", test_screen_scan_unlabelled, app);
    ui_on("new-shift", "clicked", test_screen_new_shift, NULL);
    ui_on("test-photo", "clicked", attach_photo, NULL);
    ui_on("module", "changed", test_screen_enter, app);
    ui_on("procedure", "changed", test_screen_enter, app);
    ui_on("operator", "activate", test_screen_enter, app);
    ui_on("faults", "activate", test_screen_enter, app);
}
