/* How a unit's readings moved across a reliability stress. */
#pragma once

#include "quality/stress-log.h"

typedef struct {
    const Measurement *before, *after;
    double change;  /* in the measurement's unit */
    double percent; /* of the size of the reading before; NAN if that was zero */
} Change;

typedef struct {
    const Exposure *exposure;
    Run *before, *after; /* `after` is NULL until the retest */
    GArray *changes;     /* Change: each measurement that both runs took in the same way */
} Drift;

/* A Drift for each of the exposures, which must outlive them. */
GPtrArray *drift_list(Store *store, const GPtrArray *exposures, GError **error);
