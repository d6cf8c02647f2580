/* The report of a lot's inspection. For a rejected lot it is also the notice to the supplier. */
#pragma once

#include "document.h"
#include "module.h"
#include "standing.h"

/* `module` may be NULL. `photos` holds Photo. */
GBytes *lot_report_render(const Standing *standing, const Module *module, const GPtrArray *photos,
                          const Letterhead *letterhead, GPtrArray *warnings, GError **error);
