/* The units that a quality report is about, each with its runs that count. */
#pragma once

#include "quality-report.h"

typedef struct {
    const char *module, *serial;
    const char *lot, *supplier; /* or NULL */
    const char *day;            /* of its first run */
    gboolean passed_first;
    GArray *open_failures; /* gint64: failed runs that no retest has cleared; or NULL */
    GPtrArray *items;      /* the inspection items that it has shown; or NULL */
    gboolean selected;
    guint index; /* among the selected */
} Unit;

typedef struct {
    gint64 seq;
    Unit *unit;
} UnitRun;

typedef struct {
    const char *name, *supplier, *decision;
} ReceivedLot;

typedef struct {
    GPtrArray *units; /* Unit: the selected ones, in the order of their first runs */
    GArray *runs;     /* UnitRun, of those, in the order of storing */
    GArray *lots;     /* ReceivedLot: those that the filter selects */
    GPtrArray *all_units;
} Population;

/* Also fills the report's days and its counts of runs. Strings are the report's. */
Population *population_load(Store *store, QualityReport *report, GError **error);
void population_free(Population *population);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Population, population_free)

gboolean unit_passed_finally(const Unit *unit);
