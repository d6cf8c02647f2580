/* What the samples of a sheet have in common, and how their readings spread. */
#include <math.h>

#include "grid.h"
#include "sheet.h"
#include "wording.h"

const char *
sheet_run_word(const Run *run)
{
    return run->voided_by != NULL ? "VOID" : outcome_name(run->verdict);
}

Tone
sheet_run_tone(const Run *run)
{
    return run->voided_by != NULL ? TONE_WARNING : outcome_tone(run->verdict);
}

GPtrArray *
sheet_collect(const Sheet *sheet, gsize offset)
{
    GPtrArray *values = g_ptr_array_new_with_free_func(g_free);

    for (guint i = 0; i < sheet->n_samples; i++)
        wording_add_once(values, G_STRUCT_MEMBER(const char *, sheet->samples[i].run, offset));
    return values;
}

static gboolean
same_number(double a, double b)
{
    return a == b || (isnan(a) && isnan(b));
}

Spread
sheet_spread(const Sheet *sheet, const char *measurement)
{
    Spread spread = {0};
    double sum = 0;
    guint finite = 0;

    for (guint i = 0; i < sheet->n_samples; i++) {
        const Run *run = sheet->samples[i].run;
        const Measurement *reading = run_find_measurement(run, measurement);

        if (reading == NULL || !form_run_counts(run))
            continue;
        if (spread.count++ == 0)
            spread.lowest = spread.highest = reading;
        spread.limits_differ |= reading->limit.source != spread.lowest->limit.source ||
                                !same_number(reading->limit.min, spread.lowest->limit.min) ||
                                !same_number(reading->limit.max, spread.lowest->limit.max);
        spread.failed += reading->outcome == OUTCOME_FAIL;
        spread.passed += reading->outcome == OUTCOME_PASS;
        if (!isfinite(reading->value))
            continue;
        if (finite++ == 0)
            spread.lowest = spread.highest = reading;
        spread.lowest = reading->value < spread.lowest->value ? reading : spread.lowest;
        spread.highest = reading->value > spread.highest->value ? reading : spread.highest;
        sum += reading->value;
    }
    spread.mean = finite > 0 ? sum / finite : NAN;
    return spread;
}

char *
spread_limit(const Spread *spread)
{
    if (spread->limits_differ)
        return g_strdup("set for each sample");
    return wording_limit(&spread->lowest->limit, spread->lowest->unit ? spread->lowest->unit : "");
}
