/* The figures of a shift. Only PASS and FAIL count: the other verdicts judge no unit. */
#pragma once

#include "run.h"

#define SHIFT_STREAK_WARNING 3 /* failures in a row */

typedef struct {
    guint units;        /* judged for the first time */
    guint first_passes; /* of those */
    guint cycles;       /* judged runs, retests included */
    double seconds;     /* of those, from scan to verdict */
    guint failures_in_a_row;
} Shift;

void shift_count(Shift *shift, Outcome verdict, gboolean retest, double seconds);
/* Both are NAN until there is something to divide by. */
double shift_yield(const Shift *shift); /* 0 to 1 */
double shift_cycle_seconds(const Shift *shift);
