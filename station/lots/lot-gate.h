/* What a test of a unit asks before it joins a lot. */
#pragma once

#include "module.h"
#include "store/store.h"

/* Refuses (LCMQA_ERROR_INPUT) a lot that is unknown, closed, stopped or full, of another module or
 * limits, or real where the run is simulated and the reverse. The first unit admitted fixes the
 * lot's plan. */
gboolean lot_admit_run(Store *store, const char *lot, const Module *module, const char *serial,
                       gboolean simulated, GError **error);

/* The procedure that covers every inspection item, so that a unit can count as good. */
const char *lot_procedure(void);

/* One line for after a test: the units still to go, or that the lot's decision is now certain. */
char *lot_progress(Store *store, const char *lot, GError **error);
