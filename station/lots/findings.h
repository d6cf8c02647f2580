/* Judges a table of measured blemishes, unit by unit. Nothing is stored. */
#pragma once

#include "blemish-rules.h"
#include "lots/table.h"

typedef struct {
    char *serial;
    GArray *blemishes;  /* Blemish */
    GPtrArray *defects; /* Defect; none is PASS */
} JudgedUnit;

extern const TableColumn findings_columns[];

/* From a table that was read with those columns: JudgedUnits, in the order that they first appear.
 */
GPtrArray *findings_judge(Table *table, const Module *module, GError **error);
