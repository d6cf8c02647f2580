#include "findings.h"

#include <math.h>

Findings *
findings_new(void)
{
    Findings *findings = g_new0(Findings, 1);

    findings->temperature_c = findings->led_ma = findings->flicker_percent = NAN;
    findings->off_lux = findings->on_lux = findings->full_block_spread = NAN;
    findings->rated = (Light){NAN, NAN, NAN};
    findings->rise = g_array_new(FALSE, FALSE, sizeof(Point));
    findings->fall = g_array_new(FALSE, FALSE, sizeof(Point));
    findings->sweep = g_array_new(FALSE, FALSE, sizeof(Point));
    findings->peak = (Point){NAN, NAN};
    findings->drive_v = NAN;
    return findings;
}

void
findings_free(Findings *findings)
{
    g_array_unref(findings->rise);
    g_array_unref(findings->fall);
    g_array_unref(findings->sweep);
    g_free(findings);
}
