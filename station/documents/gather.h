/* Fetching from the store what a document shows. */
#pragma once

#include "documents/documents.h"
#include "standing.h"

typedef struct {
    Standing *standing; /* of a whole lot; else NULL */
    GPtrArray *owned;   /* Run */
    GPtrArray *runs;    /* Run, borrowed: every run of the units */
    GPtrArray *chosen;  /* Run, borrowed: the one that speaks for each unit; never empty */
    gboolean one_run;   /* it was asked for by its id */
} Selection;

/* The runs that a request means. They are of one module, and all real or all simulated. */
Selection *gather_runs(Store *store, const SheetRequest *request, GError **error);
void selection_free(Selection *selection);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Selection, selection_free)

/* Run, borrowed: the other failures of a chosen run's unit that still stand. In a lot all do;
 * elsewhere, those whose failed steps no later run has passed. */
GPtrArray *selection_uncleared(const Selection *selection, const Run *chosen);
/* Whether the selection is of a lot that counts this run's unit neither as good nor as defective.
 */
gboolean selection_is_uncounted(const Selection *selection, const Run *chosen);

/* Photo: those of the lot if one is given, else those of these runs and their units. One that
 * cannot be decoded gives a warning and a caption, since a record cannot be taken out again. */
GPtrArray *gather_photos(Store *store, const Standing *lot, const GPtrArray *runs,
                         GPtrArray *warnings, GError **error);
