/* The checks of the liquid crystal at its typical drive: contrast and response time. */
#include <glib/gi18n.h>
#include <math.h>

#include "glass.h"
#include "optical.h"
#include "transition.h"

static gboolean
judge_contrast(Step *step, GError **error)
{
    const Findings *findings = step->findings;

    step_record(step, "illuminance_off", findings->off_lux, "lx");
    step_record(step, "illuminance_on", findings->on_lux, "lx");
    if (!optical_require_good_light(step))
        return TRUE;
    if (findings->blank)
        step_defect(step, "1.4", "No picture: the light stays the same when all dots turn on%s",
                    module_is_write_only(step->module)
                        ? "; check RS, CSB, SCLK, SID and the controller"
                        : "");
    step_judge(step, QUANTITY_CONTRAST_RATIO,
               optical_contrast(step->module, findings->off_lux, findings->on_lux), "1.8");
    return TRUE;
}

static gboolean
run_contrast(Step *step, GError **error)
{
    gboolean will_search = run_find_step(step->run, "vop-search") != NULL;

    if (!optical_judge(step, QUANTITY_CONTRAST_RATIO, "1.8", judge_contrast, error))
        return FALSE;
    if (!isnan(step->findings->drive_v))
        step_record(step, will_search ? "vop_applied" : "vop", step->findings->drive_v, "V");
    return TRUE;
}

const Check check_contrast = {"contrast",    N_("Contrast"), "1.4 1.8",
                              OPTICAL_NEEDS, NULL,           run_contrast};

static void
judge_transition(Step *step, Quantity quantity, const char *name, const GArray *points)
{
    Curve *curve;

    if (!optical_require_good_light(step))
        return;
    if (step->findings->blank) {
        step_incomplete(step, "not judged: the glass shows no picture");
        return;
    }
    step_judge(step, quantity, transition_time_ms(points), "1.8");
    curve = step_result_add_curve(step->result, name, "ms", "%");
    for (guint i = 0; i < points->len; i++) {
        Point point = g_array_index(points, Point, i);
        double share_on = quantity == QUANTITY_T_RISE ? point.y : 1 - point.y;

        point = (Point){round(point.x * 10) / 10, round(share_on * 1000) / 10};
        g_array_append_val(curve->points, point);
    }
}

static gboolean
judge_rise(Step *step, GError **error)
{
    judge_transition(step, QUANTITY_T_RISE, "rise", step->findings->rise);
    return TRUE;
}

static gboolean
judge_fall(Step *step, GError **error)
{
    judge_transition(step, QUANTITY_T_FALL, "fall", step->findings->fall);
    return TRUE;
}

static gboolean
run_response_time(Step *step, GError **error)
{
    return optical_judge(step, QUANTITY_T_RISE, "1.8", judge_rise, error) &&
           optical_judge(step, QUANTITY_T_FALL, "1.8", judge_fall, error);
}

const Check check_response_time = {
    "response-time", N_("Response time"), "1.8", OPTICAL_NEEDS, NULL, run_response_time};
