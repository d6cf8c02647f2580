/* The quality report's statistics as charts for a page. */
#pragma once

#include "documents/chart.h"
#include "quality-report.h"

Chart *quality_chart_pareto(const GPtrArray *bars);
Chart *quality_chart_failures(const QualityReport *report);
Chart *quality_chart_histogram(const Characteristic *characteristic);
/* The first point stands at x = `first`. */
Chart *quality_chart_control(const ControlChart *control, const char *title, const char *unit,
                             guint first);
