/* The station's main job, the same in both programs: test one unit and store the run. */
#pragma once

#include "bench/rig.h"

/* Called on the thread of the test. Any member may be NULL. */
typedef struct {
    /* Before the first step; `titles` lists the steps to come. */
    void (*run_started)(gpointer data, Rig *rig, const char *const *titles);
    void (*step_started)(gpointer data, const StepResult *step, guint index);
    void (*step_finished)(gpointer data, const StepResult *step, guint index);
    gpointer data;
} TestObserver;

typedef struct {
    const Module *module;
    const char *procedure; /* a name or a file; NULL is "production", or in a lot "incoming" */
    const char *serial;
    const char *lot, *operator_name; /* or NULL */
    RigOptions rig;
    Inspector *inspector;       /* or NULL */
    gboolean virtual_inspector; /* on the virtual bench, use its own instead */
    TestObserver observer;
    GCancellable *stop; /* from any thread: powers down, and keeps the run as INCOMPLETE */
} TestRequest;

/* Returns the run once it is stored, whatever its verdict: a bench that is missing or fails gives
 * a run with ERROR. NULL means that no verdict may be shown: the request was bad and nothing was
 * tested (LCMQA_ERROR_INPUT), or storing failed (LCMQA_ERROR_STORAGE). */
Run *test_unit(Store *store, const TestRequest *request, GError **error);
