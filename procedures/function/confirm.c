/* Runs the checks that earn READY_DATA on a run that is then thrown away. */
#include "confirm.h"

extern const Check check_status, check_chip_selects, check_data_bus, check_ram;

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
