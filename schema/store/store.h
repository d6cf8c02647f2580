/* The database of a bench. A Store belongs to one thread at a time; open one for each thread. */
#pragma once

#include "run.h"

typedef struct Store Store;

/* NULL is the default under the XDG data folder. Creates or migrates the file, and keeps as
 * INCOMPLETE each run whose station has died. */
Store *store_open(const char *path, GError **error);
/* For checking and copying: refuses a foreign or newer file, and changes nothing. */
Store *store_open_as_it_is(const char *path, GError **error);
/* An empty database of the newest schema, which no file backs. */
Store *store_open_in_memory(GError **error);
const char *store_path(const Store *store);
/* Whether the file has no tables yet. Only store_open_as_it_is() leaves it so. */
gboolean store_is_blank(Store *store);
void store_close(Store *store);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Store, store_close)

/* Before power is applied: notes durably that the run has begun, so that a crash leaves a trace.
 * Its id, module, serial, procedure, lot, operator, station, start and `simulated` are set. */
gboolean store_begin_run(Store *store, const Run *run, GError **error);
/* Commits the whole run durably, or none of it. Works without store_begin_run() too. */
gboolean store_save_run(Store *store, const Run *run, GError **error);
/* Adds a correction: the run stays, and no longer counts. */
gboolean store_void_run(Store *store, const char *id, const char *who, const char *why,
                        GError **error);

typedef enum {
    RUNS_ANY,
    RUNS_REAL,
    RUNS_SIMULATED,
} RunOrigin;

/* Zero and NULL select everything. */
typedef struct {
    const char *serial, *lot, *module, *verdict; /* whole; the first two in any ASCII case */
    const char *serial_prefix;
    const char *from, *until; /* UTC days, "2026-12-21", both included */
    RunOrigin origin;
    gboolean newest_first; /* by order of storing, never by the clock */
    guint offset, limit;
    gboolean heads_only; /* no lists, no module_text and no look at the checksum: much faster */
    const char *id;
} RunFilter;

/* A whole run that is not as it was stored is an error, unless it is void. */
Run *store_load_run(Store *store, const char *id, GError **error);
Run *store_load_run_head(Store *store, const char *id, GError **error);
GPtrArray *store_find_runs(Store *store, const RunFilter *filter, GError **error);
/* The same in constant memory. The run lives for the call; FALSE with an error ends the walk. */
typedef gboolean (*RunVisitor)(const Run *run, gpointer data, GError **error);
gboolean store_each_run(Store *store, const RunFilter *filter, RunVisitor visit, gpointer data,
                        GError **error);
