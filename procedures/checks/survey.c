#include "survey.h"

#include <math.h>

#include "glass.h"
#include "text.h"
#include "transition.h"
#include "views.h"

#define STRAY_LUX 1.0    /* a closed hood reads a few hundredths */
#define DARK_LUX 1.0     /* a working backlight gives tens, even through dots that are off */
#define LEAST_SWING 0.05 /* of the level: anything less is noise */
#define BASE_SAMPLES 4
#define STEADY_SAMPLES 16 /* 0.2 s */
#define READING_MS 100
#define DARK_READING_MS 26
#define PATIENCE 10 /* times the longest good response */

gboolean
survey_is_dark(const Findings *findings)
{
    return fmax(findings->off_lux, findings->on_lux) < DARK_LUX;
}

gboolean
survey_read_dark(Step *step, GError **error)
{
    Light dark;

    if (!bench_read_light(step->bench, DARK_READING_MS, &dark, error))
        return FALSE;
    if (!(dark.lux <= STRAY_LUX))
        return fail(error, LCMQA_ERROR_BENCH,
                    "stray light: the sensor sees %s lux with the backlight off, and the limit is "
                    "%s; close the hood",
                    text_number(dark.lux).text, text_number(STRAY_LUX).text);
    step->findings->dark_lux = dark.lux;
    return TRUE;
}

static gboolean
require_in_range(double lux, GError **error)
{
    return isfinite(lux) || fail(error, LCMQA_ERROR_BENCH, "the light sensor is saturated");
}

gboolean
survey_read_light(Step *step, Light *light, GError **error)
{
    if (!bench_read_light(step->bench, READING_MS, light, error))
        return FALSE;
    light->lux -= step->findings->dark_lux;
    return require_in_range(light->lux, error);
}

/* x is the bench's clock in ms, y is lux. */
static gboolean
sample(Step *step, Point *point, GError **error)
{
    double peak_lux = step->findings->off_lux * (step->module->negative ? 8 : 1.5);
    LightSample light;

    if (!bench_sample_light(step->bench, peak_lux, &light, error))
        return FALSE;
    *point = (Point){light.time_ns / 1e6, light.lux};
    return require_in_range(light.lux, error);
}

typedef struct {
    double mean, least, most;
} Level;

static gboolean
sample_level(Step *step, guint count, Level *level, GError **error)
{
    Point point;

    *level = (Level){0, INFINITY, -INFINITY};
    for (guint i = 0; i < count; i++) {
        if (!sample(step, &point, error))
            return FALSE;
        *level = (Level){level->mean + point.y / count, fmin(level->least, point.y),
                         fmax(level->most, point.y)};
    }
    return TRUE;
}

/* Switches the picture with one command, since filling the RAM would take a sample's time, and
 * follows the light from `from_lux`: to `to_lux`, or with NAN until it has settled. */
static gboolean
trace(Step *step, gboolean on, double from_lux, double to_lux, GArray *points, GError **error)
{
    double response_ms = glass_response_ms(step->module);
    Point point = {0, from_lux};
    double start_ms;
    gboolean done = FALSE;

    if (!display_set_on(step->display, on, error))
        return FALSE;
    start_ms = bench_now_ns(step->bench) / 1e6;
    g_array_append_val(points, point);
    while (!done && point.x < PATIENCE * response_ms) {
        if (!sample(step, &point, error))
            return FALSE;
        point.x -= start_ms;
        if (point.x <= 0)
            continue;
        g_array_append_val(points, point);
        if (!isnan(to_lux))
            done = transition_has_arrived(points, to_lux);
        else if (fabs(point.y - from_lux) <= LEAST_SWING * from_lux)
            done = point.x > response_ms;
        else
            done = transition_has_settled(points);
    }
    return TRUE;
}

/* Dots that are off still drift from their undriven level: 1.5 response times leave under 4 % of
 * that small step on the slowest good glass. */
static gboolean
read_off_level(Step *step, GError **error)
{
    Light light;

    if (!glass_settle_blank(step, 1.5 * glass_response_ms(step->module), error) ||
        !survey_read_light(step, &light, error))
        return FALSE;
    step->findings->off_lux = light.lux;
    return TRUE;
}

/* The levels of a transition come from the same coarse samples as its trace, so that their
 * rounding cancels. */
static gboolean
trace_rise(Step *step, Level *off, Level *on, GError **error)
{
    Findings *findings = step->findings;

    if (!display_set_on(step->display, FALSE, error) || !glass_fill(step, TRUE, error) ||
        !sample_level(step, BASE_SAMPLES, off, error) ||
        !trace(step, TRUE, off->mean, NAN, findings->rise, error) ||
        !sample_level(step, STEADY_SAMPLES, on, error) ||
        !survey_read_light(step, &findings->rated, error))
        return FALSE;
    findings->on_lux = findings->rated.lux;
    findings->flicker_percent = 100 * (on->most - on->least) / (on->most + on->least);
    findings->blank = survey_is_dark(findings) ||
                      fabs(findings->on_lux - findings->off_lux) < LEAST_SWING * findings->off_lux;
    return TRUE;
}

/* A write-only module is only now confirmed, and may have its rated current. The levels of the
 * fall scale with the light. */
static gboolean
read_rated_light(Step *step, double *gain, GError **error)
{
    Findings *findings = step->findings;

    *gain = 1;
    if (findings->at_rated_current)
        return TRUE;
    findings->rated.lux = NAN;
    if (!glass_is_confirmed(step))
        return TRUE;
    if (!glass_light_fully(step, error) || !survey_read_light(step, &findings->rated, error))
        return FALSE;
    *gain = findings->rated.lux / findings->on_lux;
    findings->off_lux *= *gain;
    findings->on_lux *= *gain;
    return TRUE;
}

/* A hood that was lifted meanwhile would have added to the luminance. */
static gboolean
confirm_dark(Step *step, GError **error)
{
    const Findings *findings = step->findings;
    double led_ma = findings->at_rated_current ? step->module->test.led_rated_ma : findings->led_ma;

    return bench_set_led_current(step->bench, 0, error) && survey_read_dark(step, error) &&
           bench_set_led_current(step->bench, led_ma, error);
}

gboolean
survey_run(Step *step, GError **error)
{
    Findings *findings = step->findings;
    Level off, on;
    double gain;

    if (findings->surveyed)
        return TRUE;
    findings->surveyed = TRUE;
    if (!read_off_level(step, error) || !trace_rise(step, &off, &on, error))
        return FALSE;
    if (!findings->blank &&
        !(findings->flicker_percent > step->module->limits[QUANTITY_FLICKER].max))
        *step->ready |= READY_PICTURE;
    if (!read_rated_light(step, &gain, error))
        return FALSE;
    if (*step->ready & READY_PICTURE) {
        transition_normalise(findings->rise, on.mean);
        /* Now, while the glass is settled at all on, this costs no wait of its own. */
        if (views_apply(step->module) && run_find_step(step->run, "ram-seen") != NULL &&
            !views_compare(step, VIEWS_FULL_BLOCK, TRUE, &findings->full_block_spread, error))
            return FALSE;
        if (!trace(step, FALSE, on.mean * gain, off.mean * gain, findings->fall, error))
            return FALSE;
        transition_normalise(findings->fall, off.mean * gain);
    }
    return glass_fill(step, FALSE, error) && display_set_on(step->display, TRUE, error) &&
           confirm_dark(step, error);
}

gboolean
survey_check_follows(Step *step, const char *condition, GError **error)
{
    const Findings *findings = step->findings;
    double swing_lux = findings->on_lux - findings->off_lux;

    for (int on = 1; on >= 0; on--) {
        double deadline_ms = bench_now_ns(step->bench) / 1e6 + 3 * glass_response_ms(step->module);
        gboolean followed = FALSE;
        Point point = {0};

        if (!glass_fill(step, on, error))
            return FALSE;
        while (!followed && point.x < deadline_ms) {
            double share;

            if (!sample(step, &point, error))
                return FALSE;
            share = (point.y - findings->dark_lux - findings->off_lux) / swing_lux;
            followed = on ? share > 0.6 : share < 0.4;
        }
        if (!followed) {
            step_defect(step, "1.3", "The dots do not turn %s %s", on ? "on" : "off", condition);
            break;
        }
    }
    return TRUE;
}
