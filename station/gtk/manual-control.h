/* The panel that sets a module's supplies and pattern by hand, and shows live readings. The panel
 * offers only the module's range, and the bench clamps every setting again. */
#pragma once

#include "bench/rig.h"

void manual_control_init(void);
/* On the main thread, before the run: sets the ranges, and the datasheet's typical values. */
void manual_control_prepare(const Module *module);
/* On the bench's thread: follows the panel until `stop`. TRUE once the module is powered down. */
gboolean manual_control_run(Rig *rig, const Module *module, Inspector *inspector,
                            GCancellable *stop, GError **error);
