/* Whether the module in the socket is the one that was named, outside a test. */
#pragma once

#include "step.h"

/* Runs the status, bus and RAM checks on a powered, readable module, with no drive and no record.
 * `doubt` becomes NULL if they pass, and the first defect's text if not. */
gboolean confirm_module(const Module *module, Bench *bench, Display *display, char **doubt,
                        GError **error);
