/* The light sensor against an approved unit, whose luminance is known. */
#include <glib/gi18n.h>
#include <math.h>

#include "calibration-methods.h"
#include "checks/best-drive.h"
#include "text.h"

#define READING_MS 400
#define GLASS_SETTLE_MS 1500
#define LEAST_LUX 1.0
#define MOST_STRAY 0.02 /* of the sample's light */
#define LEAST_SWING 1.2 /* between all dots on and all off */
#define MOST_TYPICALS 3.0

/* Too high a figure would let dim units pass, so one far from the datasheet's is refused. */
static gboolean
check_luminance(const Module *module, double luminance, GError **error)
{
    Limit limit = module->limits[QUANTITY_LUMINANCE];

    if (isnan(limit.max))
        limit.max = MOST_TYPICALS * fmax(limit.typ, limit.min);
    if (luminance > 0 && isfinite(luminance) && !(luminance < limit.min) &&
        !(luminance > limit.max))
        return TRUE;

    g_autofree char *window = limit_describe(&limit, quantity_unit(QUANTITY_LUMINANCE));
    return fail(error, LCMQA_ERROR_INPUT,
                "an approved %s has a luminance of %s, not %s: give the backlight's own, as the "
                "datasheet does",
                module->part_number, window, text_number(luminance).text);
}

static gboolean
read_glass(Calibrating *work, gboolean dots_on, Light *light, GError **error)
{
    return calibrating_fill(work, dots_on, error) &&
           bench_wait_ms(work->bench, GLASS_SETTLE_MS, error) &&
           bench_read_light(work->bench, READING_MS, light, error);
}

static gboolean
check_light(const Light *dark, const Light *off, const Light *on, GError **error)
{
    if (!isfinite(on->lux) || !isfinite(off->lux))
        return fail(error, LCMQA_ERROR_BENCH, "the light sensor is saturated");
    if (dark->lux > MOST_STRAY * fmax(on->lux, off->lux))
        return fail(error, LCMQA_ERROR_BENCH,
                    "%s lx of stray light reaches the sensor: close the hood",
                    text_number(dark->lux).text);
    if (on->lux < LEAST_LUX || isnan(on->x) ||
        fmax(on->lux, off->lux) < LEAST_SWING * fmin(on->lux, off->lux))
        return fail(error, LCMQA_ERROR_INPUT,
                    "the sample shows no picture: %s lx with its dots on, and %s lx with them off",
                    text_number(on->lux).text, text_number(off->lux).text);
    return TRUE;
}

/* The scale must not depend on how far the sample's glass is from the typical one. */
static gboolean
read_at_best_drive(Calibrating *work, double temperature_c, const Light *dark, Light *light,
                   GError **error)
{
    g_autoptr(Findings) findings = findings_new();
    Step step = {work->module, work->bench, work->display, .findings = findings};

    findings->driven = TRUE;
    findings->temperature_c = temperature_c;
    findings->dark_lux = dark->lux;
    return best_drive_read_light(&step, light, error) &&
           (!isnan(light->lux) ||
            fail(error, LCMQA_ERROR_INPUT, "the sample's contrast has no peak at a safe drive"));
}

gboolean
calibrate_sample(Calibrating *work, GError **error)
{
    const Module *module = work->module;
    double luminance = work->request->luminance, temperature_c;
    gboolean given = !isnan(luminance) && luminance != 0;
    Light dark, off, on, best;
    Calibration *record;

    if ((given && !check_luminance(module, luminance, error)) ||
        !calibrating_start_unit(work, error) ||
        !bench_measure(work->bench, QUANTITY_TEMPERATURE, &temperature_c, error) ||
        !bench_read_light(work->bench, READING_MS, &dark, error) ||
        !bench_set_drive(work->bench,
                         module_vop_at(module, isfinite(temperature_c) ? temperature_c : 25),
                         error) ||
        !bench_set_led_current(work->bench, module->test.led_rated_ma, error) ||
        !read_glass(work, FALSE, &off, error) || !read_glass(work, TRUE, &on, error) ||
        !check_light(&dark, &off, &on, error) ||
        !read_at_best_drive(work, temperature_c, &dark, &best, error))
        return FALSE;
    if (!given &&
        !calibrating_ask_number(
            work, QUANTITY_LUMINANCE,
            N_("Type the luminance of this approved sample's backlight at the rated current."),
            &luminance, error))
        return FALSE;
    if (isnan(luminance))
        return TRUE;
    if (!check_luminance(module, luminance, error))
        return FALSE;

    record = calibration_new(CALIBRATION_SAMPLE);
    record->module = g_strdup(module->part_number);
    record->luminance_per_lux = luminance / best.lux;
    record->x = on.x;
    record->y = on.y;
    g_ptr_array_add(work->records, record);
    return TRUE;
}
