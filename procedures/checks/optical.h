/* What the checks that use light share. */
#pragma once

#include "findings.h"

#define OPTICAL_NEEDS (READY_POWER | READY_CONTROLLER | READY_BACKLIGHT)

typedef gboolean (*SurveyJudge)(Step *step, GError **error);

/* Judges an optical quantity: as a person or a meter gives it, or else by calling `from_survey`
 * once the light sensor has made its pass. */
gboolean optical_judge(Step *step, Quantity quantity, const char *item, SurveyJudge from_survey,
                       GError **error);

/* Whether the backlight was lit and steady. If not, leaves the step INCOMPLETE with the reason. */
gboolean optical_require_good_light(Step *step);

/* The ratio of one dot. The sensor also sees the gaps between dots, which stay off. */
double optical_contrast(const Module *module, double off_lux, double on_lux);
