/* Item 1.7: tells a unit of another type from a dead one. Neither answers, but the other type
 * has working supplies and a backlight of another size. */
#include <glib/gi18n.h>
#include <math.h>

#include "glass.h"
#include "text.h"

#define UNLIKE 0.25 /* off the typical value by this share */

static gboolean
is_unlike(const Step *step, Quantity quantity, double value)
{
    return fabs(value / step->module->limits[quantity].typ - 1) > UNLIKE;
}

static void
report(Step *step, Quantity quantity, double value)
{
    step_judged_by_source(step, quantity);
    step_defect(step, "1.7",
                "Probably not a %s: it does not answer as one. %s is %s %s, where %s is typical",
                step->module->part_number, quantity_label(quantity), text_number(value).text,
                quantity_unit(quantity), text_number(step->module->limits[quantity].typ).text);
}

static gboolean
compare_signature(Step *step, GError **error)
{
    const Measurement *idd = run_find_measurement(step->run, "idd");
    double vee_v = NAN;

    if (module_has_pin(step->module, PIN_VEE) &&
        !bench_measure(step->bench, QUANTITY_VEE, &vee_v, error))
        return FALSE;
    if (is_unlike(step, QUANTITY_LED_CURRENT, step->findings->led_ma) ||
        (step->findings->led_at_maximum && *step->ready & READY_BACKLIGHT))
        report(step, QUANTITY_LED_CURRENT, step->findings->led_ma);
    else if (vee_v < -1 && is_unlike(step, QUANTITY_VEE, vee_v))
        report(step, QUANTITY_VEE, vee_v);
    else if (idd != NULL && idd->value > 2 * idd->limit.max)
        report(step, QUANTITY_IDD, idd->value);
    else
        step_incomplete(step, "not judged: the unit does not work well enough to show its type");
    return TRUE;
}

static gboolean
run_identity(Step *step, GError **error)
{
    Prompt prompt = {.kind = PROMPT_CHECKLIST,
                     .name = "identity",
                     .title = N_("Module type"),
                     .text = N_("Does the label on the unit give this part number?")};

    if (glass_is_confirmed(step)) {
        step_judged_by(step, *step->ready & READY_DATA ? "bus" : "instrument");
        return TRUE;
    }
    /* A write-only module on a bench with no light sensor has had no way to answer. */
    if (module_is_write_only(step->module) && !step->findings->surveyed) {
        if (run_find_step(step->run, "blind") == NULL)
            step_incomplete(step, "nothing has shown that the controller works: on this bench, a "
                                  "write-only module needs a procedure with the blind check");
        return step_ask_about(step, &prompt, "1.7", error);
    }
    return compare_signature(step, error);
}

const Check check_identity = {"identity", N_("Module type"), "1.7", READY_POWER,
                              NULL,       run_identity};
