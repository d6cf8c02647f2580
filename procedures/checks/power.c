/* The checks of the logic supply and the module's own negative one. */
#include <glib/gi18n.h>
#include <math.h>

#include "function/readback.h"
#include "glass.h"
#include "survey.h"
#include "text.h"

#define AT_CORNER_SHARE 0.02

/* A reading that describes the bench, not the unit: outside its limits it is the bench's fault. */
static gboolean
require_condition(Step *step, Quantity quantity, double value, GError **error)
{
    const Limit *limit = &step->module->limits[quantity];
    g_autofree char *range = limit_describe(limit, quantity_unit(quantity));
    Measurement *measurement = step_result_add_measurement(step->result, quantity_name(quantity),
                                                           value, quantity_unit(quantity), limit);

    if (measurement->outcome == OUTCOME_INCOMPLETE)
        step_incomplete(step, "%s was not measured", quantity_label(quantity));
    if (measurement->outcome != OUTCOME_FAIL)
        return TRUE;
    measurement->outcome = OUTCOME_ERROR;
    return fail(error, LCMQA_ERROR_BENCH, "%s is %s %s at the bench, and a test needs %s",
                quantity_label(quantity), text_number(value).text, quantity_unit(quantity), range);
}

static gboolean
check_surroundings(Step *step, GError **error)
{
    double *temperature_c = &step->findings->temperature_c;

    if (bench_has_light_sensor(step->bench) && !survey_read_dark(step, error))
        return FALSE;
    if (bench_source(step->bench, QUANTITY_TEMPERATURE) == SOURCE_NONE) {
        step_note(step, "the bench has no thermometer, so 25 °C is assumed");
        return TRUE;
    }
    return bench_measure(step->bench, QUANTITY_TEMPERATURE, temperature_c, error) &&
           require_condition(step, QUANTITY_TEMPERATURE, *temperature_c, error);
}

static gboolean
run_power_on(Step *step, GError **error)
{
    PowerOn power;

    if (!check_surroundings(step, error) || !bench_power_on(step->bench, &power, error))
        return FALSE;
    step_judged_by_source(step, QUANTITY_IDD);
    if (power.shorted) {
        step_defect(step, "1.5", "VDD is shorted to ground, or nearly: the supply was cut at once");
        return TRUE;
    }
    *step->ready |= READY_POWER;
    if (module_is_readable(step->module))
        return TRUE;
    /* A write-only controller has no status step, and proves itself later through the glass. */
    *step->ready |= READY_CONTROLLER;
    return display_init(step->display, error);
}

const Check check_power_on = {"power-on", N_("Power on"), "", 0, NULL, run_power_on};

static gboolean
run_supply_corners(Step *step, GError **error)
{
    const double corners_v[] = {step->module->test.vdd_low_v, step->module->test.vdd_high_v};
    const char *names[] = {"vdd_low", "vdd_high"};

    for (guint i = 0; i < G_N_ELEMENTS(corners_v); i++) {
        g_autofree char *condition = g_strdup_printf("at VDD %s V", text_number(corners_v[i]).text);
        double vdd_v;

        if (!bench_set_vdd(step->bench, corners_v[i], error))
            return FALSE;
        if (bench_source(step->bench, QUANTITY_VDD) == SOURCE_INSTRUMENT) {
            if (!bench_measure(step->bench, QUANTITY_VDD, &vdd_v, error))
                return FALSE;
            step_record(step, names[i], vdd_v, "V");
            if (!(fabs(vdd_v / corners_v[i] - 1) <= AT_CORNER_SHARE))
                return fail(error, LCMQA_ERROR_BENCH,
                            "VDD reads %s V where %s V was set: check its supply and its meter",
                            text_number(vdd_v).text, text_number(corners_v[i]).text);
        }
        if (module_is_readable(step->module) ? !readback_check(step, condition, error)
                                             : !survey_check_follows(step, condition, error))
            return FALSE;
    }
    step_judged_by(step, module_is_readable(step->module) ? "bus" : "instrument");
    return bench_set_vdd(step->bench, step->module->limits[QUANTITY_VDD].typ, error);
}

const Check check_supply_corners = {
    "supply-corners",         N_("Lowest and highest VDD"), "1.3",
    READY_POWER | READY_DATA, module_is_readable,           run_supply_corners};

const Check check_supply_corners_seen = {
    "supply-corners-seen",       N_("Lowest and highest VDD"), "1.3",
    READY_POWER | READY_PICTURE, module_is_write_only,         run_supply_corners};

/* The glass is driven, since the module's own converter feeds it from VDD. The bus is parked high,
 * or the controller's pull-ups add to the reading. */
static gboolean
run_supply_current(Step *step, GError **error)
{
    gboolean driven = glass_may_drive(step);
    double idd_ma, vdd_v;

    if ((driven && !glass_drive(step, error)) || !bus_park(bench_bus(step->bench), error) ||
        !bench_measure(step->bench, QUANTITY_IDD, &idd_ma, error) ||
        !bench_measure(step->bench, QUANTITY_VDD, &vdd_v, error))
        return FALSE;
    if (driven || idd_ma > step->module->limits[QUANTITY_IDD].max) {
        step_judge(step, QUANTITY_IDD, idd_ma, "1.5");
    } else {
        step_record(step, "idd_undriven", idd_ma, "mA");
        glass_require_drive(step);
    }
    if (!(idd_ma > step->module->limits[QUANTITY_IDD].max &&
          vdd_v < step->module->limits[QUANTITY_VDD].typ))
        return require_condition(step, QUANTITY_VDD, vdd_v, error);
    /* A unit that draws too much may pull the supply down. */
    step_judge(step, QUANTITY_VDD, vdd_v, "1.5");
    return TRUE;
}

const Check check_supply_current = {
    "supply-current", N_("Supply current"), "1.5", READY_POWER, NULL, run_supply_current};

static gboolean
has_vee(const Module *module)
{
    return module_has_pin(module, PIN_VEE);
}

static gboolean
run_vee(Step *step, GError **error)
{
    double vee_v;
    gboolean dead;

    if (!glass_drive(step, error) || !bench_measure(step->bench, QUANTITY_VEE, &vee_v, error))
        return FALSE;
    dead = vee_v > -1;
    step_judge(step, QUANTITY_VEE, vee_v, dead ? "1.4" : "1.8");
    if (dead)
        step_note(step, "the module's Vee converter is dead");
    return TRUE;
}

const Check check_vee = {
    "vee", N_("Negative voltage under load"), "1.8", READY_POWER | READY_DATA, has_vee, run_vee};
