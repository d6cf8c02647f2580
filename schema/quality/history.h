/* Thin, fast walks over many runs, for statistics. Strings live for the call of the visitor. */
#pragma once

#include "store/store.h"

typedef struct {
    gint64 seq;
    const char *module, *serial, *lot, *started;
    Outcome verdict;
    gboolean voided;
    gboolean stressed; /* the unit had been through a reliability stress */
} HistoryRun;

typedef struct {
    const char *name;
    double value, min, max;
    Outcome outcome; /* PASS, FAIL or RECORDED */
} HistoryReading;

typedef struct {
    const char *module, *procedure, *until; /* or NULL */
    gboolean simulated;
} HistoryFilter;

/* In the order of storing. */
gboolean history_each_run(Store *store, const HistoryFilter *filter,
                          void (*visit)(const HistoryRun *run, gpointer data), gpointer data,
                          GError **error);
/* The finite readings of a run. */
gboolean history_each_reading(Store *store, gint64 run,
                              void (*visit)(const HistoryReading *reading, gpointer data),
                              gpointer data, GError **error);
/* The inspection items of a run's defects, each once. */
gboolean history_each_item(Store *store, gint64 run, void (*visit)(const char *item, gpointer data),
                           gpointer data, GError **error);
/* Each measurement of the filter's module and origin, again for every run that has it. */
gboolean history_each_name(Store *store, const RunFilter *filter,
                           void (*visit)(const char *name, const char *unit, gpointer data),
                           gpointer data, GError **error);

/* Whether the later run passed every step that the earlier one failed. */
gboolean history_retest_clears(Store *store, gint64 failed, gint64 passed, gboolean *clears,
                               GError **error);
Run *history_load_run(Store *store, gint64 run, GError **error);

typedef struct {
    const char *name, *module, *supplier, *received;
    const char *decision; /* "OPEN", "ACCEPT" or "REJECT" */
} HistoryLot;

gboolean history_each_lot(Store *store, gboolean simulated,
                          void (*visit)(const HistoryLot *lot, gpointer data), gpointer data,
                          GError **error);
