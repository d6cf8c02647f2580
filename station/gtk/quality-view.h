/* Draws a quality report on the Quality screen. A figure that is missing is never a number. */
#pragma once

#include "quality-report.h"

void quality_view_init(void);
/* Takes over the report. */
void quality_view_show(QualityReport *report);
