/* Whether the fixture is there, which adapter it carries, whether it is simulated, and whether its
 * calibration is due: the bars under the navigation. */
#pragma once

#include "app.h"

void fixture_status_init(App *app);
/* Looks again, in the background. */
void fixture_status_check(App *app);
/* What a run has just shown. */
void fixture_status_set_simulated(App *app, gboolean simulated);
