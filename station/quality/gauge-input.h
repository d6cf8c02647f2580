/* A gauge study from a file of readings, or from repeated runs. */
#pragma once

#include "gauge.h"
#include "lots/table.h"
#include "store/store.h"

typedef struct {
    double tolerance; /* NAN: none, or for runs the width of their limits */
    double alpha;
    guint trials; /* of runs: take each operator's latest so many of each unit; 0 for all */
} GaugeOptions;

/* The columns are part, operator (optional) and value. */
gboolean gauge_study_file(const char *path, const TableOptions *reading,
                          const GaugeOptions *options, GaugeStudy *study, GError **error);

/* A part is a serial number. ERROR and voided runs, and units read only once, are left out. */
gboolean gauge_study_runs(Store *store, const RunFilter *filter, const char *measurement,
                          const GaugeOptions *options, GaugeStudy *study, GError **error);
