/* Looks at a write-only character module's display RAM through the light sensor.
 *
 * Every cell gets one code, and the display is shifted so that each cell is in view once and out of
 * view once. Sound RAM looks the same each time; a cell that holds another glyph moves the light.
 */
#pragma once

#include "findings.h"

#define VIEWS_FULL_BLOCK 0x00 /* from CGRAM */

/* With four rows, or a long line, no shift takes a cell out of view. */
gboolean views_apply(const Module *module);

/* The spread of the light over the views, in what one whole cell switches; NAN if the glass is too
 * slow to wait for. Needs the survey's levels and rise. `settled`: the code looks like what the
 * glass shows now. */
gboolean views_compare(Step *step, guint8 code, gboolean settled, double *spread_cells,
                       GError **error);
