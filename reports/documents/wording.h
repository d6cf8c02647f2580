/* How documents put readings, limits, dates and lists into words. */
#pragma once

#include "module.h"
#include "run.h"
#include "text.h"

/* "1 to 1.5 mA (datasheet)", "at least 2 (policy)", "typical 3.5 V, for reference"; or "". */
char *wording_limit(const Limit *limit, const char *unit);
/* With more digits where rounding would carry the value across its limit. */
NumberText wording_value(const Measurement *reading);
/* "Supply current" for idd; a dimension's label; or the name with spaces. */
char *wording_label(const Module *module, const char *measurement);
/* "2026-12-21 06:00 UTC"; NULL for NULL. */
char *wording_time(const char *utc);
/* The first `most` texts (char *), then "and 3 more". NULL if there are none. */
char *wording_list(const GPtrArray *texts, const char *separator, guint most);
/* Adds a copy to a list of owned texts, unless it is NULL, empty or there already. */
void wording_add_once(GPtrArray *texts, const char *text);
/* "s" unless the count is 1. */
const char *wording_plural(guint count);

/* What a page that shows a limit must say of the two kinds. */
#define WORDING_POLICY_NOTE                                                                        \
    "A limit marked (datasheet) is the maker's. One marked (policy) is our own, set where the "    \
    "datasheet gives none."
