/* The checks of the backlight: current, luminance, colour and flicker. */
#include <glib/gi18n.h>
#include <math.h>

#include "best-drive.h"
#include "glass.h"
#include "optical.h"
#include "survey.h"
#include "text.h"

#define OPEN_SHARE 0.03 /* of the rated current */
#define SHORT_SHARE 0.6 /* of the test voltage: no white LED lights so low */
#define AT_VOLTAGE_V 0.03
#define NEAR_MAXIMUM 0.95
#define EXTEND_V 0.15 /* how far the LED's slope is trusted past its last reading */

/* The module's maximum came before the test voltage, so the current there cannot be measured. A
 * near miss is worked out from the slope; it is over the maximum in any case. */
static gboolean
extend_to_test_voltage(Step *step, const LedPoint *top, double *current_ma, GError **error)
{
    double gap_v = step->module->test.led_v - top->voltage_v;
    double lower_ma = 0.85 * top->current_ma;
    double lower_v;

    *current_ma = INFINITY;
    step_note(step, "the backlight reached its maximum current at only %s V",
              text_number(top->voltage_v).text);
    if (!(gap_v > 0 && gap_v < EXTEND_V) ||
        bench_source(step->bench, QUANTITY_LED_VOLTAGE) != SOURCE_INSTRUMENT)
        return TRUE;
    if (!bench_set_led_current(step->bench, lower_ma, error) ||
        !bench_measure(step->bench, QUANTITY_LED_VOLTAGE, &lower_v, error))
        return FALSE;
    lower_ma = top->current_ma + gap_v * (top->current_ma - lower_ma) / (top->voltage_v - lower_v);
    if (lower_ma > step->module->absolute_max.led_ma) {
        *current_ma = lower_ma;
        step_note(step, "the current is extrapolated");
    }
    return TRUE;
}

static gboolean
run_backlight_current(Step *step, GError **error)
{
    const Module *module = step->module;
    LedPoint point;
    double current_ma;

    if (!bench_find_led_point(step->bench, &point, error))
        return FALSE;
    current_ma = point.current_ma;
    if (current_ma < OPEN_SHARE * module->test.led_rated_ma) {
        /* Also where the datasheet gives no minimum. */
        step_result_add_measurement(step->result, "led_current", current_ma, "mA",
                                    &module->limits[QUANTITY_LED_CURRENT])
            ->outcome = OUTCOME_FAIL;
        step_judged_by_source(step, QUANTITY_LED_CURRENT);
        step_defect(step, "8.3", "The backlight is open or reversed: it draws no current");
        return bench_set_led_current(step->bench, 0, error);
    }
    /* A current read at another voltage says nothing of the limit. */
    if (!point.at_maximum && isnan(point.voltage_v))
        step_incomplete(step, "the backlight's voltage was not measured");
    if (!point.at_maximum && fabs(point.voltage_v - module->test.led_v) > AT_VOLTAGE_V) {
        point.at_maximum = point.voltage_v < module->test.led_v &&
                           current_ma > NEAR_MAXIMUM * module->absolute_max.led_ma;
        if (!point.at_maximum && point.voltage_v >= SHORT_SHARE * module->test.led_v)
            return fail(error, LCMQA_ERROR_BENCH, "the backlight has %s V, and its test needs %s V",
                        text_number(point.voltage_v).text, text_number(module->test.led_v).text);
    }
    step->findings->led_at_maximum = point.at_maximum;
    if (point.at_maximum && !extend_to_test_voltage(step, &point, &current_ma, error))
        return FALSE;
    step_judge(step, QUANTITY_LED_CURRENT, current_ma, "1.5");
    if (point.voltage_v < SHORT_SHARE * module->test.led_v) {
        step_defect(step, "8.3", "The backlight is shorted: %s V at %s mA",
                    text_number(point.voltage_v).text, text_number(point.current_ma).text);
        return bench_set_led_current(step->bench, 0, error);
    }
    if (isnan(current_ma))
        return TRUE;
    step->findings->led_ma = point.current_ma;
    *step->ready |= READY_BACKLIGHT;
    return glass_light_fully(step, error);
}

const Check check_backlight_current = {
    "backlight-current",  N_("Backlight current"), "1.5 8.3", READY_POWER, NULL,
    run_backlight_current};

/* The sensor sees the backlight through the glass, so only an approved sample gives it a scale. */
static const ApprovedSample *
require_sample(Step *step)
{
    const ApprovedSample *sample = bench_approved_sample(step->bench);

    if (sample == NULL)
        step_incomplete(step, "not judged: the bench has no approved sample of this module; "
                              "see `lcmqa fixture calibrate`");
    return sample;
}

/* A unit whose best drive is not the typical one passes more or less light at the typical one. That
 * also costs it contrast, which so bounds the error: about 20 % where 3 has fallen to 2. */
static gboolean
is_clear_of_limits(const Step *step, double luminance)
{
    const Module *module = step->module;
    const Limit *limit = &module->limits[QUANTITY_LUMINANCE];
    double contrast = optical_contrast(module, step->findings->off_lux, step->findings->on_lux);
    double doubt = 0.04 + 0.5 * fmax(0, 1 - contrast / module->limits[QUANTITY_CONTRAST_RATIO].typ);

    return limit_admits(limit, luminance / (1 + doubt)) &&
           limit_admits(limit, luminance / (1 - doubt));
}

static gboolean
judge_luminance(Step *step, GError **error)
{
    const Findings *findings = step->findings;
    const Measurement *contrast = run_find_measurement(step->run, "contrast_ratio");
    const ApprovedSample *sample;
    Light light = findings->rated;

    if (survey_is_dark(findings)) {
        step_judged_by(step, "instrument");
        step_defect(step, "8.3", "The backlight draws current and gives no light");
        return TRUE;
    }
    step_record(step, "illuminance_rated", findings->rated.lux, "lx");
    if (!optical_require_good_light(step))
        return TRUE;
    if (findings->blank || (contrast != NULL && contrast->outcome == OUTCOME_FAIL)) {
        step_incomplete(step, "not judged: it is seen through the glass, which failed");
        return TRUE;
    }
    sample = require_sample(step);
    if (sample == NULL)
        return TRUE;
    if (run_find_step(step->run, "vop-search") != NULL ||
        !is_clear_of_limits(step, light.lux * sample->luminance_per_lux)) {
        if (!best_drive_read_light(step, &light, error))
            return FALSE;
        step_note(step, isnan(light.lux) ? "the contrast has no peak to read it at"
                                         : "read at the unit's best drive");
    }
    step_judge(step, QUANTITY_LUMINANCE, light.lux * sample->luminance_per_lux, "8.3");
    return TRUE;
}

static gboolean
run_luminance(Step *step, GError **error)
{
    return optical_judge(step, QUANTITY_LUMINANCE, "8.3", judge_luminance, error);
}

const Check check_backlight_luminance = {
    "backlight-luminance", N_("Backlight luminance"), "8.3", OPTICAL_NEEDS, NULL, run_luminance};

static gboolean
judge_colour(Step *step, GError **error)
{
    const Light *light = &step->findings->rated;
    const ApprovedSample *sample;

    if (!optical_require_good_light(step))
        return TRUE;
    step_record(step, "colour_x", light->x, "");
    step_record(step, "colour_y", light->y, "");
    sample = require_sample(step);
    if (sample != NULL)
        step_judge(step, QUANTITY_COLOUR_SHIFT, hypot(light->x - sample->x, light->y - sample->y),
                   "8.3");
    return TRUE;
}

static gboolean
run_colour(Step *step, GError **error)
{
    return optical_judge(step, QUANTITY_COLOUR_SHIFT, "8.3", judge_colour, error);
}

const Check check_backlight_colour = {
    "backlight-colour", N_("Backlight colour"), "8.3", OPTICAL_NEEDS, NULL, run_colour};

static gboolean
judge_flicker(Step *step, GError **error)
{
    if (survey_is_dark(step->findings))
        optical_require_good_light(step);
    else
        step_judge(step, QUANTITY_FLICKER, step->findings->flicker_percent, "8.1");
    return TRUE;
}

static gboolean
run_flicker(Step *step, GError **error)
{
    return optical_judge(step, QUANTITY_FLICKER, "8.1", judge_flicker, error);
}

const Check check_backlight_flicker = {
    "backlight-flicker", N_("Backlight flicker"), "8.1", OPTICAL_NEEDS, NULL, run_flicker};
