/* Finds out what is wrong with a bench, part by part. No module is powered. */
#pragma once

#include "rig.h"

typedef struct {
    char *name; /* "USB board", "light sensor", "adapter", "watchdog", "calibration" */
    Outcome
        outcome; /* PASS; ERROR for a fault; INCOMPLETE for calibration that is missing or due */
    char *detail;
} SelftestRow;

/* SelftestRow, with their free function. The rig's module may be NULL: then any adapter will do.
 * It takes a few seconds, since it lets the watchdog run out. `stop` may be NULL. */
GPtrArray *selftest_run(Rig *rig, GCancellable *stop);
/* The worst of the rows. */
Outcome selftest_outcome(const GPtrArray *rows);
