/* The board's meters: their zero with an empty socket, and their error against a trusted meter.
 *
 * The supplies are trimmed by these meters, so a slip of the finger could take every later unit
 * past its limits. A reading is therefore refused if it differs by more than the parts can. */
#include <glib/gi18n.h>
#include <math.h>

#include "calibration-methods.h"
#include "text.h"

#define READINGS 8
#define SETTLE_MS 50

static gboolean
mean_reading(Bench *bench, Quantity quantity, double *mean, GError **error)
{
    *mean = 0;
    for (guint i = 0; i < READINGS; i++) {
        double value;

        if (!bench_measure(bench, quantity, &value, error))
            return FALSE;
        *mean += value / READINGS;
    }
    return TRUE;
}

static void
add_record(Calibrating *work, Quantity quantity, double gain, double bias)
{
    Calibration *record = calibration_new(work->request->kind);

    record->quantity = quantity;
    record->gain = gain;
    record->bias = bias;
    g_ptr_array_add(work->records, record);
}

static gboolean
zero_meter(Calibrating *work, Quantity quantity, double most_ma, GError **error)
{
    double reading_ma;

    if (!bench_has_own_meter(work->bench, quantity))
        return TRUE;
    if (!mean_reading(work->bench, quantity, &reading_ma, error))
        return FALSE;
    if (!(fabs(reading_ma) <= most_ma))
        return fail(error, LCMQA_ERROR_BENCH,
                    "%s reads %s mA, and an empty socket gives %s mA at most: take the module "
                    "out, or look for a leak on the adapter",
                    quantity_name(quantity), text_number(reading_ma).text,
                    text_number(most_ma).text);
    add_record(work, quantity, NAN, reading_ma);
    return TRUE;
}

gboolean
calibrate_zero(Calibrating *work, GError **error)
{
    PowerOn power;

    if (!calibrating_ask_action(work, "empty-socket", N_("Empty the socket"),
                                N_("Take the module out, and leave the adapter in."), error) ||
        !bench_power_on(work->bench, &power, error))
        return FALSE;
    if (power.shorted)
        return fail(error, LCMQA_ERROR_BENCH,
                    "VDD is shorted, although the socket should be empty");
    /* The LED rail must be on, and a forgotten backlight must show. */
    return zero_meter(work, QUANTITY_IDD, 0.06, error) &&
           bench_set_led_current(work->bench, work->module->test.led_rated_ma / 10, error) &&
           zero_meter(work, QUANTITY_LED_CURRENT, 0.15, error);
}

typedef struct {
    Quantity quantity;
    gboolean by_gain;     /* with one point, whether its error is taken as gain or as offset */
    double share, amount; /* how far the board can be from the truth */
    const char *text;
} Comparison;

static const Comparison comparisons[] = {
    {QUANTITY_VDD, FALSE, 0.003, 0.015,
     N_("Read the trusted meter from the module's VDD pin to its VSS pin.")},
    {QUANTITY_IDD, TRUE, 0.005, 0.04, N_("Read the trusted meter in place of the VDD link.")},
    {QUANTITY_VOP, TRUE, 0.012, 0.04,
     N_("Read the trusted meter from the module's VDD pin to its V0 pin.")},
    {QUANTITY_VEE, TRUE, 0.012, 0.06,
     N_("Read the trusted meter from the module's Vee pin to its VSS pin, with its minus sign.")},
    {QUANTITY_LED_CURRENT, TRUE, 0.005, 0.1,
     N_("Read the trusted meter in place of the backlight's link.")},
    {QUANTITY_LED_VOLTAGE, FALSE, 0.003, 0.025,
     N_("Read the trusted meter from the backlight's A pin to its K pin.")},
    {QUANTITY_TEMPERATURE, FALSE, 0, 2, N_("Read the trusted thermometer beside the socket.")},
};

typedef struct {
    double board, trusted; /* `trusted` is NAN if skipped */
} Pair;

/* The board is read after the person, so that both see the circuit with the meter in it. */
static gboolean
compare(Calibrating *work, const Comparison *how, Pair *pair, GError **error)
{
    const char *unit = quantity_unit(how->quantity);

    if (!bench_wait_ms(work->bench, SETTLE_MS, error) ||
        !calibrating_ask_number(work, how->quantity, how->text, &pair->trusted, error) ||
        !mean_reading(work->bench, how->quantity, &pair->board, error))
        return FALSE;
    return isnan(pair->trusted) ||
           fabs(pair->board - pair->trusted) <= how->share * fabs(pair->trusted) + how->amount ||
           fail(error, LCMQA_ERROR_INPUT,
                "%s: the board reads %s %s and the meter %s %s, which is further apart than its "
                "parts allow: check the number, its unit and the leads. Nothing was stored",
                quantity_name(how->quantity), text_number(pair->board).text, unit,
                text_number(pair->trusted).text, unit);
}

/* The two that the bench sweeps get a low point as well. Each is left at its working point. */
static gboolean
set_point(Calibrating *work, Quantity quantity, double share, GError **error)
{
    const Module *module = work->module;

    if (quantity == QUANTITY_VOP)
        return bench_set_drive(work->bench, share * module->limits[QUANTITY_VOP].typ, error);
    if (quantity == QUANTITY_LED_CURRENT || quantity == QUANTITY_LED_VOLTAGE)
        return bench_set_led_current(work->bench, share * module->test.led_rated_ma, error);
    return TRUE;
}

static gboolean
calibrate_meter(Calibrating *work, const Comparison *how, GError **error)
{
    Quantity quantity = how->quantity;
    Pair low = {NAN, NAN}, high;
    double gain = 1;

    if (!bench_has_own_meter(work->bench, quantity) ||
        (quantity == QUANTITY_VEE && !module_has_pin(work->module, PIN_VEE)))
        return TRUE;
    if ((quantity == QUANTITY_VOP || quantity == QUANTITY_LED_CURRENT) &&
        (!set_point(work, quantity, 0.25, error) || !compare(work, how, &low, error)))
        return FALSE;
    if (!set_point(work, quantity, 1, error) || !compare(work, how, &high, error))
        return FALSE;
    if (isnan(high.trusted))
        return TRUE;
    if (!isnan(low.trusted))
        gain = (high.trusted - low.trusted) / (high.board - low.board);
    else if (how->by_gain)
        gain = high.trusted / high.board;
    /* From a small reading, a gain this far out is really an offset, and must not be scaled up. */
    if (!(fabs(gain - 1) <= how->share))
        gain = 1;
    add_record(work, quantity, gain, high.trusted - gain * high.board);
    return TRUE;
}

gboolean
calibrate_meters(Calibrating *work, GError **error)
{
    if (!calibrating_start_unit(work, error))
        return FALSE;
    for (guint i = 0; i < G_N_ELEMENTS(comparisons); i++)
        if (!calibrate_meter(work, &comparisons[i], error))
            return FALSE;
    return TRUE;
}
