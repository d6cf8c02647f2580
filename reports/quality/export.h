/* Runs for other programs. Both exports stream, and give the number of runs written. */
#pragma once

#include "store/store.h"

typedef struct {
    gboolean decimal_comma; /* 1,5;2,5, for an Excel that is set so */
    gboolean readings;      /* a row for each reading, with its limits, not one for each run */
} CsvOptions;

/* The file is replaced only once it is whole. */
gboolean export_csv(Store *store, const RunFilter *filter, const CsvOptions *options,
                    const char *path, guint *n_runs, GError **error);

/* An OpenHTF record for each run that is not voided. The folder is made if need be. */
gboolean export_openhtf(Store *store, const RunFilter *filter, const char *folder, guint *n_runs,
                        GError **error);
