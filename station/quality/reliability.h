/* The rules of logging units into a reliability stress and out again. */
#pragma once

#include "quality/stress-log.h"

typedef struct {
    const char *const *serials; /* ends with NULL */
    const char *module;         /* a part number, or NULL; settles a serial that modules share */
    RunOrigin origin;           /* likewise, one that is both real and simulated */
    const char *stress;         /* needed for entering; else NULL is the unit's latest */
    const char *at;             /* ISO 8601, in local time unless it has a zone; NULL is now */
    const char *who, *note;     /* or NULL */
} StressRequest;

/* Each logs all the units or none, and returns their exposures as they then stand. */

/* A unit's latest judged run must be a PASS: it is the baseline. */
GPtrArray *reliability_enter(Store *store, const StressRequest *request, GError **error);
GPtrArray *reliability_remove(Store *store, const StressRequest *request, GError **error);
/* Withdraws an entry made by mistake, unless it has a retest. Needs `who`, and `note` as why. */
GPtrArray *reliability_cancel(Store *store, const StressRequest *request, GError **error);
