/* Item 1.3: a walking one and a walking zero reach each chip and come back. */
#include <glib/gi18n.h>

#include "diagnosis.h"
#include "readback.h"

#define WALK 16

static gboolean
run_data_bus(Step *step, GError **error)
{
    guint8 wrote[2 * WALK], read[2 * WALK];

    for (guint i = 0; i < sizeof wrote; i++)
        wrote[i] = (1 << i % 8) ^ (i % WALK < 8 ? 0 : 0xFF);
    for (guint chip = 0; chip < step->module->chips; chip++) {
        guint start = readback_chip_start(step->module, chip);

        display_write_ram(step->display, start, wrote, sizeof wrote);
        display_read_ram(step->display, start, read, sizeof read);
        if (!display_flush(step->display, error))
            return FALSE;
        /* The walk is made twice: a byte that fails in one place only is a fault of RAM. */
        for (guint i = 0; i < WALK; i++)
            if (read[i] != wrote[i] && read[WALK + i] != wrote[i])
                return diagnosis_report(step, error, "the %s returns %02Xh for %02Xh",
                                        diagnosis_chip_name(step->module, chip), read[i], wrote[i]);
    }
    step_judged_by(step, "bus");
    return TRUE;
}

const Check check_data_bus = {
    .name = "data-bus",
    .title = N_("Data bus"),
    .items = "1.3",
    .needs = READY_POWER | READY_CONTROLLER,
    .applies = module_is_readable,
    .run = run_data_bus,
};
