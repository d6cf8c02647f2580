/* The log of units put through reliability stresses. An exposure keeps a copy of its stress's
 * terms, so that a later edit of the file changes no result. */
#pragma once

#include "store/store.h"

typedef struct {
    char *id;
    char *module, *serial;
    gboolean simulated;
    char *stress, *title, *condition;
    double hours, recovery_hours; /* the least that the stress asks for */
    char *baseline_run;           /* the id of the run that the unit passed before it went in */
    char *entered, *entered_by, *entry_note;
    char *removed, *removed_by, *removal_note; /* NULL while the unit is in */

    /* Worked out on loading. */
    char *ready;         /* the end of the recovery, or NULL while the unit is in */
    double hours_served; /* NAN while the unit is in */
    char *retest_run;    /* the first PASS or FAIL run from `ready` on, or NULL */
    /* FAIL with a failed retest; PASS with a passed one after the whole stress; else INCOMPLETE. */
    Outcome outcome;
} Exposure;

void exposure_free(Exposure *exposure);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Exposure, exposure_free)
gboolean exposure_was_cut_short(const Exposure *exposure);
/* Where it stands, in a few words: "recovering until 2026-12-21T10:00:00Z". */
char *exposure_describe(const Exposure *exposure);

/* NULL selects everything. */
typedef struct {
    const char *module, *serial, *stress;
    RunOrigin origin;
} ExposureFilter;

/* In the order of logging, without those that were cancelled. */
GPtrArray *stress_log_find(Store *store, const ExposureFilter *filter, GError **error);
/* Each stores its half of the exposure as it is; station/quality/reliability.h has the rules. */
gboolean stress_log_enter(Store *store, const Exposure *exposure, GError **error);
gboolean stress_log_remove(Store *store, const Exposure *exposure, GError **error);
gboolean stress_log_cancel(Store *store, const char *id, const char *who, const char *why,
                           GError **error);

/* Refuses (LCMQA_ERROR_INPUT) the test of a unit that still has a recovery to sit out. */
gboolean stress_log_allows_test(Store *store, const char *module, const char *serial,
                                gboolean simulated, GError **error);

/* For the sheet's row 5.9. FAIL if any ESD stress of the unit failed, PASS if one passed and none
 * awaits its retest, else INCOMPLETE. `*remark` is NULL only if the unit never had the stress. */
gboolean stress_log_esd_result(Store *store, const char *module, const char *serial,
                               gboolean simulated, Outcome *outcome, char **remark, GError **error);
