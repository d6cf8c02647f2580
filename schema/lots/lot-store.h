/* Lots and suppliers' histories in the database. These check no rule; the caller does, inside a
 * transaction. */
#pragma once

#include "lot.h"
#include "store/store.h"

/* One module from one supplier: what switching is kept for. */
typedef struct {
    const char *supplier, *module; /* the part number */
    gboolean simulated;
} Sourcing;

typedef enum {
    SOURCING_LOT,      /* a first submission was closed */
    SOURCING_APPROVE,  /* supply is steady: reduced inspection may be used once it is earned */
    SOURCING_WITHDRAW, /* it no longer may */
    SOURCING_RESUME,   /* corrective action was taken after a stop */
} SourcingEventKind;

extern const char *const sourcing_event_names[]; /* "approve" */

typedef struct {
    SourcingEventKind kind;
    char *lot;       /* of SOURCING_LOT, which has an event for each class */
    LotClass result; /* without its items and reason */
    char *who, *why;
} SourcingEvent;

#define LOT_MAX_CLASSES 16 /* the AQLs of the sampling tables */

/* The classes of a list of criteria, which many lots share. It owns nothing. */
typedef struct {
    gint64 seq;
    guint n_classes;
    LotClass classes[LOT_MAX_CLASSES];
} StoredClasses;

gboolean lot_store_classes(Store *store, const Criteria *criteria, StoredClasses *stored,
                           GError **error);
gboolean lot_store_add(Store *store, const Lot *lot, const StoredClasses *classes, GError **error);
/* Gives the store the memory to add many lots in one transaction. */
gboolean lot_store_expect_many(Store *store, GError **error);
/* By any spelling of its name; `lot` is NULL if there is none. Its plans are set only if they are
 * fixed, and its counts only if it is closed. `has_runs` may be NULL. */
gboolean lot_store_find(Store *store, const char *name, Lot **lot, gboolean *has_runs,
                        GError **error);
/* The same, with LCMQA_ERROR_INPUT if there is none. */
Lot *lot_store_load(Store *store, const char *name, gboolean *has_runs, GError **error);
GPtrArray *lot_store_list(Store *store, gboolean only_open, guint limit, GError **error);

gboolean lot_store_fix_plan(Store *store, const Lot *lot, GError **error);
/* Keeps its counts, its decision and the list of its runs, and adds it to its sourcing's history.
 */
gboolean lot_store_close(Store *store, const Lot *lot, const char *who, GError **error);
gboolean lot_store_dispose(Store *store, const Lot *lot, DispositionKind kind, const char *who,
                           const char *why, GError **error);

/* Oldest first; of a closed lot, as they were at closing. */
GPtrArray *lot_store_runs(Store *store, const Lot *lot, GError **error);
/* The closed lot that holds this run; NULL if there is none. */
gboolean lot_store_closed_with(Store *store, const char *run_id, char **name, GError **error);
/* The module file of its latest judged run; NULL if there is none. */
gboolean lot_store_module_text(Store *store, const Lot *lot, char **text, GError **error);
/* The keys of the serial numbers that were tested, as a set. */
GHashTable *lot_store_serials(Store *store, const Lot *lot, GError **error);
/* `serial` is set to a unit whose run has begun and is not saved yet, or NULL. */
gboolean lot_store_under_test(Store *store, const Lot *lot, char **serial, GError **error);

Sourcing sourcing_of_lot(const Lot *lot);
gboolean sourcing_add_event(Store *store, const Sourcing *sourcing, SourcingEventKind kind,
                            const Lot *lot, const char *who, const char *why, GError **error);
GArray *sourcing_history(Store *store, const Sourcing *sourcing,
                         GError **error); /* SourcingEvent */
/* LCMQA_ERROR_INPUT if it never delivered one. */
Lot *sourcing_latest_lot(Store *store, const Sourcing *sourcing, GError **error);
