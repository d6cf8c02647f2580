#include "optical.h"

#include <math.h>

#include "glass.h"
#include "survey.h"

static gboolean
judge_whole(Step *step, Quantity quantity, const char *item, GError **error)
{
    double value;

    if (!glass_drive(step, error) || !glass_light_fully(step, error) ||
        !glass_fill(step, TRUE, error) ||
        !bench_wait_ms(step->bench, 2 * glass_response_ms(step->module), error) ||
        !bench_measure(step->bench, quantity, &value, error) || !glass_fill(step, FALSE, error))
        return FALSE;
    /* At less than the rated current, only a luminance that is already enough says anything. */
    if (quantity == QUANTITY_LUMINANCE && !step->findings->at_rated_current) {
        const Limit *limit = &step->module->limits[quantity];

        step_note(step, "read below the rated current, as the unit has not yet shown its type");
        if (!limit_admits(limit, value) || !isnan(limit->max)) {
            step_incomplete(step, "not judged: put this step after the blind check");
            return TRUE;
        }
    }
    step_judge(step, quantity, value, item);
    return TRUE;
}

gboolean
optical_judge(Step *step, Quantity quantity, const char *item, SurveyJudge from_survey,
              GError **error)
{
    if (!glass_require_drive(step))
        return TRUE;
    if (bench_measures_whole(step->bench, quantity))
        return judge_whole(step, quantity, item, error);
    if (!bench_has_light_sensor(step->bench)) {
        step_incomplete(step, "the bench has no instrument for it");
        return TRUE;
    }
    return survey_run(step, error) && from_survey(step, error);
}

gboolean
optical_require_good_light(Step *step)
{
    if (survey_is_dark(step->findings))
        step_incomplete(step, "not judged: the backlight is dark");
    else if (step->findings->flicker_percent > step->module->limits[QUANTITY_FLICKER].max)
        step_incomplete(step, "not judged: the backlight flickers");
    else
        return TRUE;
    return FALSE;
}

double
optical_contrast(const Module *module, double off_lux, double on_lux)
{
    double dot_lux = off_lux + (on_lux - off_lux) / module_fill_factor(module);
    double dark_lux = module->negative ? off_lux : dot_lux;

    return dark_lux > 0 ? (module->negative ? dot_lux : off_lux) / dark_lux : NAN;
}
