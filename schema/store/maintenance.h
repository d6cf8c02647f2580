/* Checking and copying a database. Both are safe while stations test. */
#pragma once

#include "store/store.h"

#define HEALTH_MAX_PROBLEMS 100

typedef struct {
    gint64 runs;
    guint schema_version;
    GPtrArray *problems; /* char *: empty if the database is sound */
} Health;

/* Reads everything: pages, indexes, foreign keys, triggers, and the checksums of runs, module
 * texts and photos. What cannot be read is a problem too. */
Health *store_check(Store *store);
void health_free(Health *health);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Health, health_free)

/* One self-contained file, which appears under its name only once it is whole, verified and on the
 * disk. `replace` allows `path` to be an earlier backup of this database, if it passes
 * store_check(). */
gboolean store_backup(Store *store, const char *path, gboolean replace, GError **error);
