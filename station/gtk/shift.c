/* The figures of a shift. */
#include "shift.h"

#include <math.h>

void
shift_count(Shift *shift, Outcome verdict, gboolean retest, double seconds)
{
    if (verdict != OUTCOME_PASS && verdict != OUTCOME_FAIL)
        return;
    shift->cycles++;
    shift->seconds += seconds;
    shift->failures_in_a_row = verdict == OUTCOME_FAIL ? shift->failures_in_a_row + 1 : 0;
    if (retest)
        return;
    shift->units++;
    shift->first_passes += verdict == OUTCOME_PASS;
}

double
shift_yield(const Shift *shift)
{
    return shift->units > 0 ? (double)shift->first_passes / shift->units : NAN;
}

double
shift_cycle_seconds(const Shift *shift)
{
    return shift->cycles > 0 ? shift->seconds / shift->cycles : NAN;
}
