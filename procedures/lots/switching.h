/* The switching rules: the severity that a sourcing's history calls for. */
#pragma once

#include "lots/lot-store.h"

/* `history` holds SourcingEvents, oldest first. `reason` is set to whole sentences. */
Severity switching_severity(const GArray *history, double aql, Standard standard, char **reason);
/* Sets the severity and reason of each of the lot's classes. */
void switching_apply(const GArray *history, Lot *lot);

/* MIL-STD-105E's most defectives among so many sampled units that still allow reduced inspection.
 * Negative where the units are too few, or the table is not known. */
int switching_limit_number(double aql, guint units);
