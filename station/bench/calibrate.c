/* What the calibrations share: the bench, the person, a known good unit, and the record. */
#include <math.h>

#include "calibration-methods.h"
#include "function/confirm.h"
#include "rig-private.h"
#include "text.h"

#define MOST_DAYS 3650

gboolean
calibrating_ask_action(Calibrating *work, const char *name, const char *title, const char *text,
                       GError **error)
{
    const Prompt prompt = {PROMPT_ACTION, name, title, text, work->module, .target = NAN};
    g_auto(Answer) answer = {0};

    return bench_ask(work->bench, &prompt, &answer, error) &&
           (answer.kind == ANSWER_GIVEN ||
            fail(error, LCMQA_ERROR_STOPPED, "nobody confirmed \"%s\"", title));
}

gboolean
calibrating_ask_number(Calibrating *work, Quantity quantity, const char *text, double *value,
                       GError **error)
{
    const Prompt prompt = {
        PROMPT_NUMBER, quantity_name(quantity),        quantity_label(quantity), text,
        work->module,  .unit = quantity_unit(quantity)};
    g_auto(Answer) answer = {0};

    if (!bench_ask(work->bench, &prompt, &answer, error))
        return FALSE;
    *value = answer.kind == ANSWER_GIVEN ? answer.value : NAN;
    return TRUE;
}

static gboolean
refuse_unit(const Calibrating *work, const char *fault, GError **error)
{
    return fail(error, LCMQA_ERROR_INPUT, "calibration needs a good %s in the socket, and %s",
                work->module->part_number, fault);
}

static gboolean
confirm_unit(Calibrating *work, GError **error)
{
    g_autofree char *doubt = NULL, *fault = NULL;

    if (!(module_is_readable(work->module) ? confirm_module : confirm_module_by_light)(
            work->module, work->bench, work->display, &doubt, error))
        return FALSE;
    if (doubt == NULL)
        return display_init(work->display, error);
    fault = g_strdup_printf("this unit is faulty or of another type: %s", doubt);
    return refuse_unit(work, fault, error);
}

gboolean
calibrating_fill(Calibrating *work, gboolean on, GError **error)
{
    g_autoptr(Frame) frame = frame_new(work->module->width, work->module->height);

    memset(frame->dots, on != FALSE, (gsize)frame->width * frame->height);
    return display_show_frame(work->display, frame, error);
}

gboolean
calibrating_start_unit(Calibrating *work, GError **error)
{
    PowerOn power;
    LedPoint led;

    if (!bench_power_on(work->bench, &power, error))
        return FALSE;
    if (power.shorted)
        return refuse_unit(work, "this unit is shorted", error);
    if (!confirm_unit(work, error) || !bench_find_led_point(work->bench, &led, error))
        return FALSE;
    if (led.at_maximum ||
        !limit_admits(&work->module->limits[QUANTITY_LED_CURRENT], led.current_ma))
        return refuse_unit(work, "this unit's backlight current is out of limits", error);
    return bench_set_led_current(work->bench, 0, error) && calibrating_fill(work, TRUE, error);
}

static gboolean
measure(Rig *rig, const CalibrateRequest *request, GPtrArray *records, GError **error)
{
    static gboolean (*const methods[])(Calibrating *, GError **) = {
        calibrate_zero, calibrate_meters, calibrate_sample};
    g_autoptr(Bench) bench = NULL;
    g_autoptr(Display) display = NULL;
    BenchSetup setup;

    if (!rig_connect(rig, &setup, error))
        return FALSE;
    setup.inspector = rig_seat_inspector(rig, request->inspector);
    setup.stop = request->stop;
    for (Quantity quantity = 0; quantity < N_QUANTITIES; quantity++) {
        MeterCorrection *meter = &setup.corrections.meters[quantity];

        if (request->kind != CALIBRATION_SAMPLE)
            *meter = (MeterCorrection){request->kind == CALIBRATION_ZERO ? 0 : meter->zero};
    }
    bench = bench_open(&setup, error);
    if (bench == NULL)
        return FALSE;
    display = display_new(rig->module, bench_bus(bench));
    return methods[request->kind](&(Calibrating){bench, display, rig->module, request, records},
                                  error) &&
           bench_power_off(bench, error);
}

static gboolean
check_request(const Rig *rig, const CalibrateRequest *request, GError **error)
{
    if (rig->module == NULL)
        return fail(error, LCMQA_ERROR_INPUT, "name the module whose adapter is fitted");
    if (rig->fixture->board != BOARD_REFERENCE)
        return fail(error, LCMQA_ERROR_INPUT,
                    "a bare board has no meters of its own to calibrate; the lab's meters keep "
                    "their own certificates");
    if (request->days > MOST_DAYS)
        return fail(error, LCMQA_ERROR_INPUT, "a calibration is good for at most %d days",
                    MOST_DAYS);
    return TRUE;
}

GPtrArray *
calibrate(Rig *rig, Store *store, const CalibrateRequest *request, GError **error)
{
    g_autoptr(GPtrArray) records = g_ptr_array_new_with_free_func((GDestroyNotify)calibration_free);
    g_autofree char *reference = NULL, *operator_name = NULL;
    guint days = request->days > 0 ? request->days : rig->fixture->calibration_days;
    GPtrArray *in_force;

    if (!check_request(rig, request, error) ||
        !text_clean_optional(request->reference, "the reference", TEXT_NAME_MAX, &reference,
                             error) ||
        !text_clean_optional(request->operator_name, "the operator's name", TEXT_NAME_MAX,
                             &operator_name, error) ||
        !measure(rig, request, records, error))
        return NULL;
    if (records->len == 0) {
        error_set(error, LCMQA_ERROR_STOPPED, "no reading was given, so nothing was calibrated");
        return NULL;
    }
    for (guint i = 0; i < records->len; i++) {
        Calibration *record = records->pdata[i];

        record->board = g_strdup(rig->board);
        record->simulated = rig->fixture->simulated;
        record->reference = g_strdup(reference);
        record->operator_name = g_strdup(operator_name);
        record->performed = text_utc_now();
        record->due = calibration_day_in((int)days);
    }
    if (!calibrations_save(store, records, error))
        return NULL;
    in_force = calibrations_in_force(store, rig->fixture->simulated, NULL);
    if (in_force != NULL) {
        g_ptr_array_unref(rig->calibrations);
        rig->calibrations = in_force;
        rig_update_warning(rig);
    }
    return g_steal_pointer(&records);
}

char *
calibration_describe_result(const Calibration *calibration)
{
    const char *unit = quantity_unit(calibration->quantity);

    if (calibration->kind == CALIBRATION_ZERO)
        return g_strdup_printf("reads %s %s when empty", text_number(calibration->bias).text, unit);
    if (calibration->kind == CALIBRATION_METER)
        return g_strdup_printf("%s × reading %s %s %s", text_number(calibration->gain).text,
                               calibration->bias < 0 ? "−" : "+",
                               text_number(fabs(calibration->bias)).text, unit);
    return g_strdup_printf("%s cd/m² per lux, x %s, y %s",
                           text_number(calibration->luminance_per_lux).text,
                           text_number(calibration->x).text, text_number(calibration->y).text);
}
