/* Item 1.3: each chip answers to its own select, and to nothing else. */
#include <glib/gi18n.h>

#include "diagnosis.h"
#include "readback.h"

#define LENGTH 8

static gboolean
has_selects(const Module *module)
{
    return module_is_readable(module) && module_has_pin(module, PIN_CS0);
}

/* One wrong byte is a fault of RAM, which has its own check. */
static gboolean
resembles(const guint8 *a, const guint8 *b)
{
    guint n_wrong = 0;

    for (guint i = 0; i < LENGTH; i++)
        n_wrong += a[i] != b[i];
    return n_wrong <= 1;
}

static gboolean
run_chip_selects(Step *step, GError **error)
{
    const Module *module = step->module;
    guint8 wrote[BUS_MAX_CHIPS][LENGTH], read[BUS_MAX_CHIPS][LENGTH];
    guint chips = MIN(module->chips, BUS_MAX_CHIPS);
    gboolean quiet;

    if (!diagnosis_quiet_unselected(step, &quiet, error))
        return FALSE;
    if (!quiet)
        return diagnosis_report(step, error, "the module answers while no chip is selected");

    for (guint chip = 0; chip < chips; chip++) {
        for (guint i = 0; i < LENGTH; i++)
            wrote[chip][i] = 0x35 * (chip * LENGTH + i + 1);
        display_write_ram(step->display, readback_chip_start(module, chip), wrote[chip], LENGTH);
    }
    for (guint chip = 0; chip < chips; chip++)
        display_read_ram(step->display, readback_chip_start(module, chip), read[chip], LENGTH);
    if (!display_flush(step->display, error))
        return FALSE;

    for (guint chip = 0; chip < chips; chip++) {
        const char *name = diagnosis_chip_name(module, chip);

        for (guint other = 0; other < chips; other++)
            if (other != chip && resembles(read[chip], wrote[other]))
                return diagnosis_report(step, error, "the selects of the %s and the %s are joined",
                                        name, diagnosis_chip_name(module, other));
        if (!resembles(read[chip], wrote[chip]))
            return diagnosis_report(step, error, "the %s does not return what it was sent", name);
    }
    step_judged_by(step, "bus");
    return TRUE;
}

const Check check_chip_selects = {
    .name = "chip-selects",
    .title = N_("Chip selects"),
    .items = "1.3",
    .needs = READY_POWER | READY_CONTROLLER,
    .applies = has_selects,
    .run = run_chip_selects,
};
