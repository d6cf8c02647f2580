/* The quality report, its parts, gauge studies and drift as JSON (docs/quality-engineer.md). */
#pragma once

#include "drift.h"
#include "gauge.h"
#include "json-write.h"
#include "quality-report.h"

/* With `all_points`, charts list every point and not only those out of control. */
JsonNode *quality_report_to_json(const QualityReport *report, gboolean all_points);

/* These add members to the open object. */
void json_add_capability(JsonBuilder *json, const Capability *capability);
/* `labels` (char *, or NULL) end with the chart's last point, as a moving range needs. */
void json_add_chart(JsonBuilder *json, const char *name, const ControlChart *chart,
                    const GPtrArray *labels, gboolean all_points);
void json_add_gauge_study(JsonBuilder *json, const GaugeStudy *study);
void json_add_exposure(JsonBuilder *json, const Exposure *exposure);
void json_add_changes(JsonBuilder *json, const Drift *drift);
