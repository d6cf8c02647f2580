#include "glass.h"

#include <math.h>
#include <string.h>

#include "text.h"

/* Below the lowest absolute maximum of any known module, which is 7 V. */
#define HARMLESS_DRIVE_V 5.0
#define AT_DRIVE_SHARE 0.02
#define VEE_HEADROOM_V 1.0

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

/* The unit's own supplies feed the drive, so a weak one explains a shortfall. Its step reports it.
 */
static gboolean
is_starved(Step *step, double wanted_v, gboolean *starved, GError **error)
{
    double vdd_v, vee_v = 0;

    if (!bench_measure(step->bench, QUANTITY_VDD, &vdd_v, error) ||
        (module_has_pin(step->module, PIN_VEE) &&
         !bench_measure(step->bench, QUANTITY_VEE, &vee_v, error)))
        return FALSE;
    *starved = step->findings->drive_v < wanted_v && vdd_v - vee_v < wanted_v + VEE_HEADROOM_V;
    return TRUE;
}

/* A contrast that is read at another drive would blame the unit for the bench. */
static gboolean
verify_drive(Step *step, GError **error)
{
    double wanted_v = fmin(glass_vop(step), step->module->test.drive_max_v);
    double *drive_v = &step->findings->drive_v;
    gboolean starved;

    if (bench_source(step->bench, QUANTITY_VOP) != SOURCE_INSTRUMENT)
        return TRUE;
    if (!bench_measure(step->bench, QUANTITY_VOP, drive_v, error))
        return FALSE;
    if (fabs(*drive_v / wanted_v - 1) <= AT_DRIVE_SHARE)
        return TRUE;
    return is_starved(step, wanted_v, &starved, error) &&
           (starved ||
            fail(error, LCMQA_ERROR_BENCH,
                 "the drive reads %s V where %s V was set: check its supply, its meter and their "
                 "leads. If other units pass, this one's V0 is shorted",
                 text_number(*drive_v).text, text_number(wanted_v).text));
}

gboolean
glass_drive(Step *step, GError **error)
{
    if (step->findings->driven)
        return TRUE;
    if (!glass_fill(step, FALSE, error) || !bench_set_drive(step->bench, glass_vop(step), error))
        return FALSE;
    step->findings->driven = TRUE;
    step->findings->blank_since_ns = bench_now_ns(step->bench);
    return verify_drive(step, error);
}

gboolean
glass_settle_blank(Step *step, double duration_ms, GError **error)
{
    const Findings *findings = step->findings;

    if (!glass_drive(step, error) ||
        (bus_cycles(bench_bus(step->bench)) != findings->blank_at_cycle &&
         !glass_fill(step, FALSE, error)))
        return FALSE;
    duration_ms -= (bench_now_ns(step->bench) - findings->blank_since_ns) / 1e6;
    return bench_wait_ms(step->bench, fmax(0, duration_ms), error);
}

gboolean
glass_light_fully(Step *step, GError **error)
{
    double rated_ma = step->module->test.led_rated_ma, forward_v;

    if (step->findings->at_rated_current ||
        !(glass_is_confirmed(step) || step->findings->led_ma >= rated_ma))
        return TRUE;
    if (!bench_set_led_current(step->bench, rated_ma, error) ||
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
    if (!display_show_frame(step->display, frame, error))
        return FALSE;
    if (!on) {
        step->findings->blank_since_ns = bench_now_ns(step->bench);
        step->findings->blank_at_cycle = bus_cycles(bench_bus(step->bench));
    }
    return TRUE;
}

double
glass_response_ms(const Module *module)
{
    const Limit *rise = &module->limits[QUANTITY_T_RISE];
    const Limit *fall = &module->limits[QUANTITY_T_FALL];

    return fmax(fmax(rise->max, rise->typ), fmax(fall->max, fall->typ));
}
