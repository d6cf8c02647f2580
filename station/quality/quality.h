/* The quality report as both programs ask for it. */
#pragma once

#include "documents/documents.h"
#include "quality-report.h"

/* The part number for what a person typed: a module as `lcmqa test` takes it, or the exact part
 * number of stored runs whose module file is gone. */
char *quality_find_module(Store *store, const char *typed, GError **error);

/* A day as "2026-12-21", from that or "2026/12/21" or "2026.12.21". */
char *quality_parse_day(const char *typed, GError **error);

/* Names and days as the store spells them; NULL for all. */
typedef struct {
    char *module, *supplier, *lot, *from, *until;
} RunScope;

/* From a filter as typed, with NULL or "" for a field left empty. Refuses a module, lot or supplier
 * that is unknown, a bad day, and a period that ends before it starts. */
gboolean run_scope_read(Store *store, const QualityFilter *typed, RunScope *scope, GError **error);
void run_scope_clear(RunScope *scope);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RunScope, run_scope_clear)

/* The report for such a filter. */
QualityReport *quality_report_as_typed(Store *store, const QualityFilter *typed, GError **error);

/* Adds to `warnings` (char *, not NULL) what the user should be told though it was written. */
gboolean quality_write_report(const QualityReport *report, const DocumentOutput *output,
                              GPtrArray *warnings, GError **error);
