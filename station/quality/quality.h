/* The quality report as both programs ask for it. */
#pragma once

#include "documents/documents.h"
#include "quality-report.h"

/* The part number for what a person typed: a module as `lcmqa test` takes it, or the exact part
 * number of stored runs whose module file is gone. */
char *quality_find_module(Store *store, const char *typed, GError **error);

/* A day as "2026-12-21", from that or "2026/12/21" or "2026.12.21". */
char *quality_parse_day(const char *typed, GError **error);

/* From a filter as typed, with NULL or "" for a field left empty. Refuses a module, lot or supplier
 * that is unknown, a bad day, and a period that ends before it starts. */
QualityReport *quality_report_as_typed(Store *store, const QualityFilter *typed, GError **error);

/* `warnings` is as in documents.h. */
gboolean quality_write_report(const QualityReport *report, const DocumentOutput *output,
                              GPtrArray *warnings, GError **error);
