/* From a symptom on the bus to its cause, in a repairer's words. */
#pragma once

#include "step.h"

/* Makes one defect: the cause, if one is found, and the symptom. The controller is then in no
 * known state, so READY_CONTROLLER is taken away. */
gboolean diagnosis_report(Step *step, GError **error, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* "right-hand chip"; "controller" where there is only one. */
const char *diagnosis_chip_name(const Module *module, guint chip);
/* Whether the bus stays quiet in a status read with every select idle. */
gboolean diagnosis_quiet_unselected(Step *step, gboolean *quiet, GError **error);
