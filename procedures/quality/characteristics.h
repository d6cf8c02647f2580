/* Each measurement over a population, with its statistics. */
#pragma once

#include "module.h"
#include "population.h"

/* Fills report->characteristics. `module`, which gives labels, may be NULL. */
gboolean characteristics_gather(Store *store, const Population *population, const Module *module,
                                QualityReport *report, GError **error);

/* "Supply current" for idd, a dimension's label, or else the name itself. */
const char *characteristic_label(const Module *module, const char *name);
