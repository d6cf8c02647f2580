/* The arithmetic of a light trace: Points of (ms since the command, level), the first at 0 ms. */
#pragma once

#include "run.h"

/* Whether the light has stopped moving, to within about 0.5 % of its way so far. */
gboolean transition_has_settled(const GArray *points);
/* Whether the last samples have come 94 % of the way to `end`. */
gboolean transition_has_arrived(const GArray *points, double end);
/* Turns levels into shares of the way from the first point to `end`. */
void transition_normalise(GArray *points, double end);
/* From 10 to 90 %, of normalised points. INFINITY if the trace never gets there. */
double transition_time_ms(const GArray *points);
