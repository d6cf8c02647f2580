/* Runs for other programs. Both stream, and both give the number of runs written. */
#pragma once

#include "store/store.h"

typedef enum {
    CSV_POINT, /* 1.5,2.5 */
    CSV_COMMA, /* 1,5;2,5, for an Excel that is set to a decimal comma */
} CsvDecimal;

/* A row for each run and a column for each measurement. The file is replaced only once whole. */
gboolean export_csv(Store *store, const RunFilter *filter, CsvDecimal decimal, const char *path,
                    guint *n_runs, GError **error);

/* An OpenHTF record for each run that is not voided. The folder is made if need be. */
gboolean export_openhtf(Store *store, const RunFilter *filter, const char *folder, guint *n_runs,
                        GError **error);
