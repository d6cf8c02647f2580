/* The quality engineer's documents as PDF. `warnings` is as document_finish() takes it. */
#pragma once

#include "documents/letterhead.h"
#include "drift.h"
#include "quality-report.h"

GBytes *quality_report_pdf(const QualityReport *report, const Letterhead *letterhead,
                           GPtrArray *warnings, GError **error);

/* `drifts` (Drift) are at least one, and all real or all simulated. */
GBytes *reliability_pdf(const GPtrArray *drifts, const Letterhead *letterhead, GPtrArray *warnings,
                        GError **error);
