/* Whether the fixture is there, and what it is. */
#include "fixture-status.h"

#include "job-setup.h"
#include "task.h"
#include "test-screen.h"

typedef struct {
    App *app;
    JobSetup setup;
    guint number;
    gboolean simulated;
    char *adapter, *calibration_warning;
} Probe;

static guint latest;

void
fixture_status_set_simulated(App *app, gboolean simulated)
{
    if (app->simulated != simulated)
        test_screen_new_shift(); /* real and simulated units never share a yield */
    app->simulated = simulated;
    ui_show("banner", simulated);
    ui_show("use-real", app->use_virtual);
}

static gboolean
probe_work(gpointer data, Store *store, GError **error)
{
    Probe *probe = data;
    g_autoptr(Rig) rig = rig_new(&probe->setup.rig, probe->setup.module, store, error);

    if (rig == NULL)
        return FALSE;
    probe->simulated = rig_virtual_bench(rig) != NULL;
    probe->calibration_warning = g_strdup(rig_calibration_warning(rig));
    return probe->simulated || rig_probe(&probe->setup.rig, &probe->adapter, error);
}

static void
follow_adapter(const char *part_number)
{
    g_autofree char *text =
        g_strdup_printf(_("The adapter on the fixture is for %s."), part_number);

    if (g_strcmp0(part_number, ui_value("module")) == 0)
        return;
    app_notice(text);
    if (gtk_widget_is_sensitive(ui_get("module")))
        gtk_combo_box_set_active_id(ui_get("module"), part_number);
}

static void
probe_done(gpointer data, const GError *error)
{
    Probe *probe = data;
    App *app = probe->app;

    if (probe->number != latest)
        return;
    if (g_error_matches(error, LCMQA_ERROR, LCMQA_ERROR_STORAGE)) {
        test_screen_halt(app, error);
        return;
    }
    fixture_status_set_simulated(app, probe->simulated);
    ui_say("calibration-warning", probe->calibration_warning);
    ui_show("no-fixture", error != NULL);
    if (error != NULL)
        ui_printf("no-fixture-text", _("The fixture is not ready: %s"), error->message);
    if (probe->adapter != NULL)
        follow_adapter(probe->adapter);
    test_screen_bench_known(app);
}

static void
probe_free(gpointer data)
{
    Probe *probe = data;

    job_setup_clear(&probe->setup);
    g_free(probe->adapter);
    g_free(probe->calibration_warning);
    g_free(probe);
}

void
fixture_status_check(App *app)
{
    static const TaskKind kind = {probe_work, probe_done, probe_free, .uses_bench = TRUE};
    Probe *probe;

    if (app_module(app) == NULL)
        return;
    probe = g_new0(Probe, 1);
    probe->app = app;
    probe->number = ++latest;
    job_setup_take(&probe->setup, app, NULL);
    probe->setup.rig.virtual = (VirtualOptions){0}; /* faults belong to units */
    task_start(&kind, probe);
}

static void
switch_bench(App *app, GtkWidget *button)
{
    app->use_virtual = button == ui_get("use-virtual");
    test_screen_set_lot(app, NULL);
    test_screen_bench_unknown();
    fixture_status_check(app);
}

void
fixture_status_init(App *app)
{
    g_autofree char *faults = app->inject != NULL ? g_strjoinv(" ", app->inject) : NULL;

    ui_set_text("faults", faults);
    ui_on("probe-again", "clicked", fixture_status_check, app);
    ui_on("module", "changed", fixture_status_check, app);
    ui_on("use-virtual", "clicked", switch_bench, app);
    ui_on("use-real", "clicked", switch_bench, app);
    fixture_status_check(app);
}
