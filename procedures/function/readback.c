/* The short read-back, and the comparison that every check of RAM uses. */
#include "readback.h"

#define LENGTH 16

guint
readback_chip_start(const Module *module, guint chip)
{
    return module->ram_bytes / module->chips * chip;
}

gboolean
mismatch_compare(Mismatch *mismatch, const Display *display, guint address, guint8 wrote,
                 guint8 read)
{
    guint8 mask = display_ram_mask(display, address);

    if (((wrote ^ read) & mask) == 0)
        return TRUE;
    if (mismatch->count++ == 0)
        *mismatch = (Mismatch){1, address, wrote & mask, read & mask};
    return FALSE;
}

char *
mismatch_describe(const Mismatch *mismatch, const Display *display)
{
    g_autofree char *place = display_describe_address(display, mismatch->address);
    GString *text = g_string_new(NULL);
    guint wrong = mismatch->wrote ^ mismatch->read;

    g_string_printf(text, "%s: wrote %02Xh, read %02Xh", place, mismatch->wrote, mismatch->read);
    if ((wrong & (wrong - 1)) == 0)
        g_string_append_printf(text, " (bit %d)", g_bit_nth_lsf(wrong, -1));
    return g_string_free(text, FALSE);
}

/* Each byte goes in and then its inverse, so what an earlier write left cannot pass. The end of a
 * chip's RAM is used, which most modules do not show. */
gboolean
readback_try(Display *display, const Module *module, Mismatch *mismatch, GError **error)
{
    guint8 saved[BUS_MAX_CHIPS][LENGTH];
    guint8 wrote[2][BUS_MAX_CHIPS][LENGTH], read[2][BUS_MAX_CHIPS][LENGTH];
    guint start[BUS_MAX_CHIPS], chips = MIN(module->chips, BUS_MAX_CHIPS);

    for (guint chip = 0; chip < chips; chip++) {
        start[chip] = readback_chip_start(module, chip + 1) - LENGTH;
        display_read_ram(display, start[chip], saved[chip], LENGTH);
    }
    for (guint pass = 0; pass < 2; pass++) {
        for (guint chip = 0; chip < chips; chip++) {
            for (guint i = 0; i < LENGTH; i++)
                wrote[pass][chip][i] = (1 << (i + chip) % 8) ^ (i / 8 == pass ? 0 : 0xFF);
            display_write_ram(display, start[chip], wrote[pass][chip], LENGTH);
        }
        for (guint chip = 0; chip < chips; chip++)
            display_read_ram(display, start[chip], read[pass][chip], LENGTH);
    }
    if (!display_flush(display, error))
        return FALSE;

    for (guint chip = 0; chip < chips; chip++) {
        for (guint pass = 0; pass < 2; pass++)
            for (guint i = 0; i < LENGTH; i++)
                mismatch_compare(mismatch, display, start[chip] + i, wrote[pass][chip][i],
                                 read[pass][chip][i]);
        display_write_ram(display, start[chip], saved[chip], LENGTH);
    }
    return display_flush(display, error);
}

gboolean
readback_check(Step *step, const char *condition, GError **error)
{
    Mismatch mismatch = {0};

    display_take_late_count(step->display);
    if (!readback_try(step->display, step->module, &mismatch, error))
        return FALSE;
    step_judged_by(step, "bus");
    if (mismatch.count > 0) {
        g_autofree char *detail = mismatch_describe(&mismatch, step->display);
        step_defect(step, "1.3", "%s, %s", condition, detail);
    } else if (display_take_late_count(step->display) > 0) {
        step_defect(step, "1.3", "%s, the controller stays busy for too long", condition);
    }
    return TRUE;
}
