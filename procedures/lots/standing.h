/* Where a lot stands: which units count, the defectives of each class, and the decision.
 *
 * A unit counts once. Any run that fails it makes it defective until that run is voided. It is good
 * in a class only by a run that judged every item of the class. A closed lot is counted from the
 * runs and voids that it had when it was closed. */
#pragma once

#include "plan.h"
#include "store/store.h"

/* In the masks, bit i is the lot's class i. */
typedef struct {
    char *serial;
    GPtrArray *runs; /* Run, oldest first, voided ones too; the standing owns them */
    Outcome outcome; /* PASS, FAIL, or INCOMPLETE for a unit that does not count */
    guint judged;    /* the classes in which it is known to be good or defective */
    guint defective;
    guint sampled; /* the classes whose sample it is in: it came among their first n */
    char *note;    /* why it does not count, that it came after the sample, or a doubt; or NULL */
} LotUnit;

typedef struct {
    char *item;
    double aql;
    guint units; /* with a defect of this item, voided runs aside */
} ItemCount;

typedef struct {
    Lot *lot;          /* with its classes, decision and reason filled in */
    GPtrArray *runs;   /* Run, oldest first */
    GPtrArray *units;  /* LotUnit: those that count, in the order that they did; then the others */
    GPtrArray *voided; /* Run, of `runs`: see voided_by and void_reason */
    GPtrArray *items;  /* ItemCount, the most frequent first */
    GPtrArray *left_out; /* char *: steps that a fixture left out of a run that counts */
    guint inspected;     /* units that count in some class */
    guint defective;     /* of those */
    guint remaining;     /* the fewest further units that could let the lot be accepted */
} Standing;

/* LCMQA_ERROR_INPUT for an unknown lot. */
Standing *standing_load(Store *store, const char *lot, GError **error);
/* The same for many lots (char *) in constant memory. The standing lives for the call. */
typedef void (*StandingVisitor)(const Standing *standing, gpointer data);
gboolean standing_each(Store *store, const GPtrArray *lots, StandingVisitor visit, gpointer data,
                       GError **error);
/* Counts runs against a lot whose plans are set. Takes both. */
Standing *standing_count(Lot *lot, GPtrArray *runs);
void standing_free(Standing *standing);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Standing, standing_free)

/* Which units to draw: places in the delivery, counted from 1, in the order of inspection. As many
 * as all stages of the largest plan; the first lot_sample_size() are needed so far. */
GArray *standing_draw(const Lot *lot); /* guint */
/* A serial number for the unit at a place, if it has none: "24E5-0017". */
char *standing_make_serial(const Lot *lot, guint place);

/* The first drawn place whose made serial number does not count yet; 0 if none is needed. */
guint standing_next_place(const Standing *standing);

/* Appends one line of JSON, as docs/inspector.md describes it. */
void standing_write_json(const Standing *standing, GString *out);
