/* What one run shows about a unit, class by class. In the masks, bit i is the lot's class i. */
#pragma once

#include "lots/lot.h"
#include "run.h"

typedef struct {
    guint good, defective;
} Evidence;

Evidence evidence_of_run(const Lot *lot, const Run *run);
/* Why the run leaves some class unjudged: "its run was voided". */
char *evidence_explain_gap(const Lot *lot, const Run *run);
