/* The quality report and its parts as JSON (docs/quality-engineer.md). */
#pragma once

#include "json-write.h"
#include "quality-report.h"

JsonNode *quality_report_to_json(const QualityReport *report);

/* Members of the open object. `labels` (char *, or NULL) names point i at i + `first_label`. */
void capability_add_json(JsonBuilder *json, const Capability *capability);
void chart_add_json(JsonBuilder *json, const char *name, const ControlChart *chart,
                    const GPtrArray *labels, guint first_label);
