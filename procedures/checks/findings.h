/* What the measuring checks hand on to each other within a run. */
#pragma once

#include "step.h"

struct Findings {
    double temperature_c; /* NAN if the bench has no thermometer */
    double dark_lux;
    double led_ma; /* at the test voltage; NAN until found */
    gboolean led_at_maximum;

    gboolean driven, at_rated_current;
    double drive_v; /* as an instrument read it when it was applied; else NAN */
    gint64 blank_since_ns;
    guint64 blank_at_cycle; /* any later bus cycle may have changed the picture */

    /* From the optical survey. The levels are less the dark reading. */
    gboolean surveyed;
    gboolean blank; /* the light did not follow the picture */
    double off_lux, on_lux;
    Light rated; /* all dots on, at the rated current; its lux is NAN if that was not safe */
    double flicker_percent;
    double full_block_spread; /* see views.h */
    GArray *rise, *fall;      /* Point: ms since the command, share of the way */

    /* From the search for the best drive. */
    GArray *sweep; /* Point: drive, contrast */
    Point peak;    /* x is NAN if there is none */
};

Findings *findings_new(void);
void findings_free(Findings *findings);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Findings, findings_free)
