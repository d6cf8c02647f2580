/* Item 1.3: a march through display RAM and CGRAM.
 *
 * It is March X, ⇑(w a) ⇑(r a, w ā) ⇓(r ā, w a) ⇑(r a), in blocks, since a controller is fast only
 * while it counts addresses itself. Every bit makes both transitions. The background `a` differs
 * between addresses one bit apart, so a fault of addressing shows within a block too. */
#include <glib/gi18n.h>

#include "diagnosis.h"
#include "readback.h"

#define BLOCK 64
#define FEW_CELLS 8 /* more bad bytes than this may be the bus's doing */

static guint8
background(guint address)
{
    guint8 low = address;

    return low ^ low >> 5 ^ (address >> 8) * 0x1D;
}

static void
queue_element(Display *display, gboolean upward, guint8 *read, const guint8 *write)
{
    guint size = display_ram_size(display), n_blocks = (size + BLOCK - 1) / BLOCK;

    for (guint i = 0; i < n_blocks; i++) {
        guint start = (upward ? i : n_blocks - 1 - i) * BLOCK, count = MIN(BLOCK, size - start);

        display_read_ram(display, start, read + start, count);
        display_write_ram(display, start, write + start, count);
    }
}

static gboolean
march(Display *display, Mismatch *mismatch, GError **error)
{
    guint size = display_ram_size(display);
    g_autofree guint8 *plain = g_malloc0(size), *inverse = g_malloc0(size);
    g_autofree guint8 *first = g_malloc0(size), *second = g_malloc0(size), *third = g_malloc0(size);

    for (guint address = 0; address < size; address++) {
        plain[address] = background(address);
        inverse[address] = ~plain[address];
    }
    display_write_ram(display, 0, plain, size);
    queue_element(display, TRUE, first, inverse);
    queue_element(display, FALSE, second, plain);
    display_read_ram(display, 0, third, size);
    if (!display_flush(display, error))
        return FALSE;

    /* Each address counts once. */
    for (guint at = 0; at < size; at++)
        if (mismatch_compare(mismatch, display, at, plain[at], first[at]) &&
            mismatch_compare(mismatch, display, at, inverse[at], second[at]))
            mismatch_compare(mismatch, display, at, plain[at], third[at]);
    return TRUE;
}

static gboolean
run_ram(Step *step, GError **error)
{
    Mismatch mismatch = {0};

    if (!march(step->display, &mismatch, error))
        return FALSE;
    if (mismatch.count > 0) {
        g_autofree char *first = mismatch_describe(&mismatch, step->display);
        g_autofree char *detail = g_strdup_printf("%s; %u of %u bytes bad", first, mismatch.count,
                                                  display_ram_size(step->display));
        if (mismatch.count > FEW_CELLS)
            return diagnosis_report(step, error, "%s", detail);
        step_defect(step, "1.3", "%s", detail);
    } else if (display_take_late_count(step->display) > 0) {
        step_defect(step, "1.3", "the controller stays busy for too long: check its oscillator");
    } else {
        step_note(step, "%u bytes tested.", display_ram_size(step->display));
        *step->ready |= READY_DATA;
    }
    step_judged_by(step, "bus");
    return display_clear(step->display, error);
}

const Check check_ram = {
    .name = "ram",
    .title = N_("Display RAM"),
    .items = "1.3",
    .needs = READY_POWER | READY_CONTROLLER,
    .applies = module_is_readable,
    .run = run_ram,
};
