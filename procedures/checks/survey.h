/* One pass of the light sensor over the glass, from which all the optical checks judge: dots off,
 * the rise, dots on, the steady light, the fall. */
#pragma once

#include "findings.h"

/* With the backlight off. Light from outside is an error of the bench. */
gboolean survey_read_dark(Step *step, GError **error);

/* Fills the findings, once. Sets READY_PICTURE if the light follows the picture. */
gboolean survey_run(Step *step, GError **error);

/* A reading of the settled glass, less the dark one. Saturation is an error of the bench. */
gboolean survey_read_light(Step *step, Light *light, GError **error);

/* Writes all dots on, then off, and makes a defect unless the light follows each time. */
gboolean survey_check_follows(Step *step, const char *condition, GError **error);

/* Whether the backlight was too dark to show anything. */
gboolean survey_is_dark(const Findings *findings);
