#include "glass.h"

#include <math.h>
#include <string.h>

/* Below the lowest absolute maximum of any known module, which is 7 V. */
#define HARMLESS_DRIVE_V 5.0

gboolean
module_is_write_only(const Module *module)
{
    return !module_is_readable(module);
}

gboolean
glass_is_confirmed(const Step *step)
{
    return (*step->ready & (READY_DATA | READY_PICTURE)) != 0;
}

gboolean
glass_may_drive(const Step *step)
{
    return glass_is_confirmed(step) ||
           (module_is_write_only(step->module) && *step->ready & READY_CONTROLLER &&
            step->module->test.drive_max_v <= HARMLESS_DRIVE_V);
}

gboolean
glass_require_drive(Step *step)
{
    if (!glass_may_drive(step))
        step_incomplete(step, "not run: the glass is not driven until the controller has passed");
    return glass_may_drive(step);
}

double
glass_vop(const Step *step)
{
    return module_vop_at(step->module, step->findings->temperature_c);
}

gboolean
glass_drive(Step *step, GError **error)
{
    if (step->findings->driven)
        return TRUE;
    if (!glass_fill(step, FALSE, error) || !bench_set_drive(step->bench, glass_vop(step), error))
        return FALSE;
    step->findings->driven = TRUE;
    step->findings->driven_since_ns = bench_now_ns(step->bench);
    return TRUE;
}

gboolean
glass_light_fully(Step *step, GError **error)
{
    double forward_v;

    if (step->findings->at_rated_current || !glass_is_confirmed(step))
        return TRUE;
    if (!bench_set_led_current(step->bench, step->module->test.led_rated_ma, error) ||
        !bench_measure(step->bench, QUANTITY_LED_VOLTAGE, &forward_v, error))
        return FALSE;
    step->findings->at_rated_current = TRUE;
    step_judge(step, QUANTITY_LED_VOLTAGE, forward_v, "8.3");
    return TRUE;
}

gboolean
glass_fill(Step *step, gboolean on, GError **error)
{
    g_autoptr(Frame) frame = frame_new(step->module->width, step->module->height);

    memset(frame->dots, on != 0, (gsize)frame->width * frame->height);
    return display_show_frame(step->display, frame, error);
}

double
glass_response_ms(const Module *module)
{
    const Limit *rise = &module->limits[QUANTITY_T_RISE];
    const Limit *fall = &module->limits[QUANTITY_T_FALL];

    return fmax(fmax(rise->max, rise->typ), fmax(fall->max, fall->typ));
}
