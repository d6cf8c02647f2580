/* One unit's test as a task: calls test_unit(), and shows its steps as they go. */
#pragma once

#include "job-setup.h"
#include "standing.h"

typedef struct TestJob TestJob;
struct TestJob {
    App *app;
    JobSetup setup;
    char *serial, *procedure, *lot;
    char *hidden_fault;
    gboolean training, virtual_inspector;
    GCancellable *stop;
    gint64 scanned_us;
    /* On the main thread. With an error there is no run, and no verdict may be shown. */
    void (*finished)(TestJob *job, const GError *error);

    /* What came of it. */
    Run *run;
    gboolean retest;    /* the unit had been judged before */
    Standing *standing; /* of its lot, afterwards; or NULL */
    Inspector *inspector;
    VirtualBench *virtual;
};

/* Takes over the job, which is from g_new0(). */
void test_job_start(TestJob *job);
