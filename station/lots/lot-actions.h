/* What an inspector does to lots, the same in both programs. Each is all or nothing.
 * standing_load() tells where a lot stands. */
#pragma once

#include "lots/lot-store.h"
#include "lots/table.h"
#include "module.h"
#include "standing.h"

/* As typed. Name, module, supplier and size are required. */
typedef struct {
    const char *name, *supplier;
    const Module *module;
    guint size;
    const char *order, *date_code, *rohs;
    const char *received;  /* "2026-12-21"; NULL is today */
    const char *resubmits; /* a rejected lot that was sorted and is presented again */
    Sampling sampling;
    gboolean simulated;
    guint32 seed; /* of the draw; 0 is random */
} LotRequest;

/* Opening the same delivery again changes nothing; another one under a used name is refused. */
Standing *lot_open(Store *store, const LotRequest *request, GError **error);
/* Fixes the plan, as the first test would, so that the units to draw no longer change. */
Standing *lot_begin(Store *store, const char *lot, GError **error);
/* Closes a lot that is decided. One that is not comes back with DECISION_OPEN, and stays open.
 * `who` may be NULL. */
Standing *lot_close(Store *store, const char *lot, const char *who, GError **error);
/* Only of a lot that was closed as rejected. */
Standing *lot_dispose(Store *store, const char *lot, DispositionKind kind, const char *who,
                      const char *why, GError **error);
/* store_void_run(), refused for a run of a closed lot. */
gboolean lot_void_run(Store *store, const char *run_id, const char *who, const char *why,
                      GError **error);

/* The sourcing's latest lot, with the severities and reasons that its next one would have. */
Lot *lot_next_of_sourcing(Store *store, const Sourcing *sourcing, GError **error);
/* Records a person's word on a supplier's module, which changes the severity of later lots. */
gboolean lot_switch(Store *store, const Sourcing *sourcing, SourcingEventKind kind, const char *who,
                    const char *why, GError **error);

/* The names of lots (char *), newest first. `limit` 0 is all. */
GPtrArray *lot_list(Store *store, gboolean only_open, guint limit, GError **error);

/* lot_open() inside the caller's transaction, with the `classes` of the request's module. `name` is
 * set to the name as it is stored. */
gboolean lot_receive(Store *store, const LotRequest *request, const StoredClasses *classes,
                     char **name, gboolean *is_new, GError **error);
/* Opens the lots of a delivery list, with the `sampling` and `simulated` of `defaults`. Returns
 * their names (char *) in the file's order; `n_new` counts those that were not there before. */
GPtrArray *lot_import(Store *store, const char *path, const TableOptions *options,
                      const LotRequest *defaults, guint *n_new, GError **error);
/* The same from a table that was read with these columns. */
extern const TableColumn lot_import_columns[];
GPtrArray *lot_import_table(Store *store, Table *table, const LotRequest *defaults, guint *n_new,
                            GError **error);
