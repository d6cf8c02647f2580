/* Runs the checks that earn READY_DATA or READY_PICTURE on a run that is then thrown away. */
#include "confirm.h"

#include "checks/glass.h"
#include "checks/survey.h"

extern const Check check_status, check_chip_selects, check_data_bus, check_ram,
    check_backlight_current;

gboolean
confirm_module(const Module *module, Bench *bench, Display *display, char **doubt, GError **error)
{
    const Check *checks[] = {&check_status, &check_chip_selects, &check_data_bus, &check_ram};
    g_autoptr(Run) run = run_new();
    Ready ready = READY_POWER;

    for (guint i = 0; i < G_N_ELEMENTS(checks) && run->defects->len == 0; i++) {
        Step step = {.module = module, .bench = bench, .display = display, .run = run};

        step.ready = &ready;
        step.result = run_add_step(run, checks[i]->name, checks[i]->title);
        if (checks[i]->applies(module) && !checks[i]->run(&step, error))
            return FALSE;
    }

    const Defect *defect = run->defects->len > 0 ? run->defects->pdata[0] : NULL;
    *doubt = ready & READY_DATA ? NULL : g_strdup(defect ? defect->detail : "it cannot be read");
    return TRUE;
}

gboolean
confirm_module_by_light(const Module *module, Bench *bench, Display *display, char **doubt,
                        GError **error)
{
    g_autoptr(Run) run = run_new();
    g_autoptr(Findings) findings = findings_new();
    Ready ready = READY_POWER | READY_CONTROLLER;
    Step step = {module, bench, display, run, run_add_step(run, "confirm", ""), &ready, findings};

    if (!display_init(display, error) || !check_backlight_current.run(&step, error) ||
        (ready & READY_BACKLIGHT && glass_may_drive(&step) && !survey_run(&step, error)))
        return FALSE;
    *doubt = ready & READY_PICTURE ? NULL : g_strdup("its light does not follow the picture");
    return bench_set_led_current(bench, 0, error) && bench_set_drive(bench, 0, error);
}

gboolean
confirm_make_harmless(double *vdd_v, double *drive_v, GError **error)
{
    g_autoptr(GPtrArray) modules = module_list(error);

    for (guint i = 0; modules != NULL && i < modules->len; i++) {
        const Module *module = modules->pdata[i];

        *vdd_v = MIN(*vdd_v, module->test.vdd_high_v);
        *drive_v = MIN(*drive_v, module->test.drive_max_v);
    }
    return modules != NULL;
}
