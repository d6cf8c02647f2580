/* Whether the module in the socket is the one that was named, outside a test. */
#pragma once

#include "step.h"

/* Runs the status, bus and RAM checks on a powered, readable module, with no drive and no record.
 * `doubt` becomes NULL if they pass, and the first defect's text if not. */
gboolean confirm_module(const Module *module, Bench *bench, Display *display, char **doubt,
                        GError **error);

/* The same for a write-only module, under a closed hood: whether its light follows its commands.
 * It ends with no drive and no backlight. */
gboolean confirm_module_by_light(const Module *module, Bench *bench, Display *display, char **doubt,
                                 GError **error);

/* Lowers a VDD and a drive to what every known module bears, for a unit that is in doubt. */
gboolean confirm_make_harmless(double *vdd_v, double *drive_v, GError **error);
