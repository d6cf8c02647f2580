/* What the tests of incoming inspection share. */
#pragma once

#include "module.h"
#include "standing.h"

/* Loaded once, and kept. */
const Module *support_module(const char *name);
/* A lot of WH1602B2, planned at one severity. */
Lot *support_lot(guint size, Sampling sampling, Severity severity);
/* The rows (GStrv) below the header of an outside CSV file; NULL once the test is marked skipped.
 */
GPtrArray *support_cases(const char *name);
