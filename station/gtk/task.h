/* Work off the main thread, so that the window never waits for the bench, the database or a file.
 * What a task posts, and then its end, reach the main thread in order. */
#pragma once

#include "store/store.h"

typedef struct {
    /* On its own thread, with its own connection. Not called if the database cannot be opened. */
    gboolean (*work)(gpointer data, Store *store, GError **error);
    /* On the main thread; `error` is NULL after success. */
    void (*done)(gpointer data, const GError *error);
    GDestroyNotify free; /* or NULL */
    gboolean uses_bench; /* such tasks take turns */
} TaskKind;

void task_set_database(const char *path);
void task_start(const TaskKind *kind, gpointer data);
/* From a task: runs `call(data)` on the main thread, then `free(data)` if there is one. */
void task_post(void (*call)(gpointer), gpointer data, GDestroyNotify free);
/* Runs the main loop until every task has ended. */
void task_wait_for_all(void);
