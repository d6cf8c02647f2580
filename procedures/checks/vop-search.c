/* Judges the drive of best contrast. Glass of another type shows here, even if it is readable. */
#include <glib/gi18n.h>
#include <math.h>

#include "best-drive.h"
#include "glass.h"
#include "optical.h"

static gboolean
run_vop_search(Step *step, GError **error)
{
    const Findings *findings = step->findings;
    const Point *peak = &findings->peak;

    if (!bench_has_light_sensor(step->bench)) {
        step_incomplete(step, "the bench has no light sensor");
        return TRUE;
    }
    if (!glass_require_drive(step) || !optical_require_good_light(step))
        return TRUE;
    if (!best_drive_search(step, error))
        return FALSE;
    g_array_append_vals(step_result_add_curve(step->result, "contrast", "V", "")->points,
                        findings->sweep->data, findings->sweep->len);
    step_record(step, "contrast_best", peak->y, "");
    if (isnan(peak->x))
        step_note(step, "the contrast has no peak within the drive that is safe");
    /* The limits are those at 25 °C, so the result is taken back there. */
    step_judge(step, QUANTITY_VOP,
               isnan(peak->x) ? INFINITY
                              : peak->x * module_vop_at(step->module, 25) / glass_vop(step),
               "1.8");
    step_judged_by(step, "instrument");
    return TRUE;
}

const Check check_vop_search = {"vop-search",  N_("Best drive voltage"), "1.8", OPTICAL_NEEDS, NULL,
                                run_vop_search};
