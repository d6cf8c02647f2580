/* Items 1.3 and 1.4: each chip comes out of reset, and its status follows its commands. */
#include <glib/gi18n.h>

#include "diagnosis.h"

static gboolean
run_status(Step *step, GError **error)
{
    if (!display_init(step->display, error))
        return FALSE;
    for (guint chip = 0; chip < step->module->chips; chip++) {
        StatusReport report;

        if (!display_test_status(step->display, chip, &report, error))
            return FALSE;
        for (guint i = 0; i < report.count; i++) {
            const StatusReading *status = &report.readings[i];

            /* A bus that nobody drives reads FFh, which would pass for a ready T6963C. */
            if (status->got == 0xFF || (status->got & status->mask) != status->expected)
                return diagnosis_report(step, error, "the %s's status reads %02Xh %s",
                                        diagnosis_chip_name(step->module, chip), status->got,
                                        status->when);
        }
    }
    if (display_take_late_count(step->display) > 0)
        return diagnosis_report(step, error, "the controller's status does not show it ready");
    step_judged_by(step, "bus");
    *step->ready |= READY_CONTROLLER;
    return TRUE;
}

const Check check_status = {
    .name = "status",
    .title = N_("Status and reset"),
    .items = "1.3 1.4",
    .needs = READY_POWER,
    .applies = module_is_readable,
    .run = run_status,
};
