/* Looks in turn for selects of the other polarity, silent chips and faulty data lines. One fault
 * shows in many ways, so every check of the bus hands its symptom here. */
#include "diagnosis.h"

#include "data-lines.h"
#include "readback.h"

typedef struct {
    const char *item;
    GString *text; /* empty if no cause was found */
} Cause;

const char *
diagnosis_chip_name(const Module *module, guint chip)
{
    if (module->chips == 1)
        return "controller";
    if (chip == 0)
        return "left-hand chip";
    return chip == module->chips - 1 ? "right-hand chip" : "middle chip";
}

gboolean
diagnosis_quiet_unselected(Step *step, gboolean *quiet, GError **error)
{
    guint8 status;

    /* Parking leaves the lines high, where they stay unless a chip drives them. */
    if (!bus_park(bench_bus(step->bench), error) ||
        !display_read_status(step->display, BUS_NO_CHIP, &status, error))
        return FALSE;
    *quiet = status == 0xFF;
    return TRUE;
}

/* RAM is read only once the bus is quiet at rest, so that two chips never answer against each
 * other. */
static gboolean
try_other_polarity(Step *step, Cause *cause, GError **error)
{
    Bus *bus = bench_bus(step->bench);
    gboolean stated_high = step->module->select_active_high, quiet = FALSE;
    Mismatch mismatch = {0};

    bus_set_select_polarity(bus, !stated_high);
    gboolean done = diagnosis_quiet_unselected(step, &quiet, error) &&
                    (!quiet || (display_init(step->display, error) &&
                                readback_try(step->display, step->module, &mismatch, error)));
    bus_set_select_polarity(bus, stated_high);
    if (done && quiet && mismatch.count == 0)
        g_string_printf(cause->text,
                        "the chip selects answer to the other polarity: active-%s, where the "
                        "module's file says active-%s",
                        stated_high ? "low" : "high", stated_high ? "high" : "low");
    return done;
}

static void
add_finding(GString *text, const char *finding)
{
    g_string_append_printf(text, "%s%s", text->len > 0 ? "; " : "", finding);
}

static gboolean
examine_chips(Step *step, Cause *cause, GError **error)
{
    const Module *module = step->module;
    g_autoptr(GPtrArray) faults = g_ptr_array_new_with_free_func(g_free);
    guint n_silent = 0, n_alike = 0;

    for (guint chip = 0; chip < module->chips; chip++) {
        LineSamples samples;

        if (!display_sample_lines(step->display, chip, &samples, error))
            return FALSE;

        gboolean silent = data_lines_are_silent(&samples);
        g_ptr_array_add(faults, silent ? g_strdup("does not answer")
                                       : data_lines_diagnose(&samples, module));
        n_silent += silent;
        n_alike += g_strcmp0(faults->pdata[chip], faults->pdata[0]) == 0;
    }

    if (n_silent == module->chips) {
        cause->item = "1.4";
        add_finding(cause->text, "the module does not answer at all");
    } else if (n_alike == module->chips && faults->pdata[0]) {
        add_finding(cause->text, faults->pdata[0]);
    } else {
        for (guint chip = 0; chip < module->chips; chip++) {
            const char *fault = faults->pdata[chip];
            if (!fault)
                continue;

            g_autofree char *finding =
                g_strdup_printf("%s%s %s", diagnosis_chip_name(module, chip),
                                g_str_has_prefix(fault, "DB") ? ":" : "", fault);
            add_finding(cause->text, finding);
        }
    }
    return TRUE;
}

static gboolean
find_cause(Step *step, Cause *cause, GError **error)
{
    gboolean quiet = TRUE;

    if (module_has_pin(step->module, PIN_CS0) && !diagnosis_quiet_unselected(step, &quiet, error))
        return FALSE;
    if (!quiet && !try_other_polarity(step, cause, error))
        return FALSE;
    if (cause->text->len == 0 && !examine_chips(step, cause, error))
        return FALSE;
    if (cause->text->len == 0 && !quiet)
        add_finding(cause->text, "a chip select is open or stuck, or this is another module");
    return bus_park(bench_bus(step->bench), error);
}

gboolean
diagnosis_report(Step *step, GError **error, const char *format, ...)
{
    g_autoptr(GString) text = g_string_new(NULL);
    Cause cause = {"1.3", text};
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *symptom = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    *step->ready &= ~(READY_CONTROLLER | READY_DATA);
    if (!find_cause(step, &cause, error))
        return FALSE;
    step_judged_by(step, "bus");
    if (text->len > 0)
        step_defect(step, cause.item, "%s (%s)", text->str, symptom);
    else
        step_defect(step, cause.item, "%s", symptom);
    return TRUE;
}
