/* Which calibrations apply to a rig, what they correct, and when they run out. */
#include "rig-private.h"

#define WARN_DAYS 14
#define SHORT_ID 8

/* Until the board is open, the one that was calibrated last is the best guess. */
static const char *
board_of(const Rig *rig)
{
    const GPtrArray *all = rig->calibrations;

    if (rig->board != NULL || all->len == 0)
        return rig->board;
    return ((const Calibration *)all->pdata[all->len - 1])->board;
}

static GPtrArray *
calibrations_that_apply(const Rig *rig)
{
    GPtrArray *found = g_ptr_array_new();

    for (guint i = 0; i < rig->calibrations->len && rig->fixture->board == BOARD_REFERENCE; i++) {
        Calibration *calibration = rig->calibrations->pdata[i];

        if (g_str_equal(calibration->board, board_of(rig)) &&
            (calibration->kind == CALIBRATION_SAMPLE
                 ? rig->module != NULL && !g_strcmp0(calibration->module, rig->module->part_number)
                 : rig->fixture->meters[calibration->quantity].origin == ORIGIN_BOARD))
            g_ptr_array_add(found, calibration);
    }
    return found;
}

static gboolean
has_kind(const GPtrArray *calibrations, CalibrationKind kind)
{
    for (guint i = 0; i < calibrations->len; i++)
        if (((const Calibration *)calibrations->pdata[i])->kind == kind)
            return TRUE;
    return FALSE;
}

static gboolean
ships_calibrated(const Rig *rig)
{
    return rig->virtual_bench != NULL && rig->fixture->board == BOARD_REFERENCE;
}

Corrections
rig_corrections(const Rig *rig)
{
    g_autoptr(GPtrArray) calibrations = calibrations_that_apply(rig);
    Corrections corrections = {.has_sample = ships_calibrated(rig)};
    ApprovedSample *sample = &corrections.sample;

    if (corrections.has_sample)
        virtual_bench_approved_sample(rig->virtual_bench, &sample->luminance_per_lux, &sample->x,
                                      &sample->y);
    for (guint i = 0; i < calibrations->len; i++) {
        const Calibration *calibration = calibrations->pdata[i];
        MeterCorrection *meter = &corrections.meters[calibration->quantity];

        if (calibration->kind == CALIBRATION_ZERO) {
            meter->zero = calibration->bias;
        } else if (calibration->kind == CALIBRATION_METER) {
            meter->gain_error = calibration->gain - 1;
            meter->offset = calibration->bias;
        } else {
            corrections.has_sample = TRUE;
            *sample =
                (ApprovedSample){calibration->luminance_per_lux, calibration->x, calibration->y};
        }
    }
    return corrections;
}

static void
separate(GString *text, const char *separator)
{
    if (text->len > 0)
        g_string_append(text, separator);
}

char *
rig_describe_calibration(const Rig *rig)
{
    g_autoptr(GPtrArray) calibrations = calibrations_that_apply(rig);
    GString *text = g_string_new(NULL);

    if (ships_calibrated(rig) && !has_kind(calibrations, CALIBRATION_SAMPLE))
        g_string_append(text, "the virtual bench's own");
    for (guint i = 0; i < calibrations->len; i++) {
        const Calibration *calibration = calibrations->pdata[i];
        g_autofree char *title = calibration_title(calibration);

        separate(text, "; ");
        g_string_append_printf(text, "%s %.*s, %s %s", title, SHORT_ID, calibration->id,
                               calibration_days_left(calibration) < 0 ? "OVERDUE since" : "due",
                               calibration->due);
    }
    if (text->len == 0)
        g_string_append(text, rig->fixture->board == BOARD_BARE
                                  ? "that of the lab's own meters"
                                  : "none: the chips' data sheet accuracy only");
    return g_string_free(text, FALSE);
}

void
rig_update_warning(Rig *rig)
{
    g_autoptr(GPtrArray) calibrations = calibrations_that_apply(rig);
    g_autoptr(GString) text = g_string_new(NULL);

    for (CalibrationKind kind = 0; kind < N_CALIBRATION_KINDS; kind++) {
        if (rig->fixture->board == BOARD_BARE || ships_calibrated(rig) ||
            has_kind(calibrations, kind) || (kind == CALIBRATION_SAMPLE && rig->module == NULL))
            continue;
        separate(text, "; ");
        g_string_append(text, kind == CALIBRATION_ZERO    ? "no zero"
                              : kind == CALIBRATION_METER ? "no comparison with a meter"
                                                          : "no approved sample of this module");
    }
    for (guint i = 0; i < calibrations->len; i++) {
        const Calibration *calibration = calibrations->pdata[i];
        g_autofree char *title = calibration_title(calibration);
        int days_left = calibration_days_left(calibration);

        if (days_left > WARN_DAYS)
            continue;
        separate(text, "; ");
        g_string_append_printf(text, "the %s %s %s", title,
                               days_left < 0 ? "is overdue since" : "is due on", calibration->due);
    }
    g_free(rig->warning);
    rig->warning =
        text->len > 0
            ? g_strdup_printf("Calibration: %s. See `lcmqa fixture calibrate`.", text->str)
            : NULL;
}
