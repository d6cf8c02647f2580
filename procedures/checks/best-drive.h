/* The drive at which this unit's contrast peaks. Both need a light sensor and a lit backlight, and
 * leave the dots off at the typical drive. */
#pragma once

#include "findings.h"

/* Fills the findings' `sweep` and `peak`, once. */
gboolean best_drive_search(Step *step, GError **error);

/* The light with all dots on at that drive; NAN if there is no peak. */
gboolean best_drive_read_light(Step *step, Light *light, GError **error);
