/* Pushing a bench's records to a central PostgreSQL database (docs/central-database.md). */
#pragma once

#include "store/store.h"

typedef struct {
    gint64 runs, rows; /* that the server did not have; `rows` counts every table */
} SyncCount;

/* Sends what the server lacks. It only reads the store. `sent` is set on failure too. */
gboolean store_sync(Store *store, const char *conninfo, SyncCount *sent, GError **error);

/* The script that creates or upgrades the central tables, views and roles. */
char *central_schema_script(GError **error);
