/* The bench, the module and the person as the window has them chosen, copied for a task. */
#pragma once

#include "app.h"

typedef struct {
    RigOptions rig;
    const Module *module;
    char *operator_name; /* or NULL */
    GStrv faults;        /* what `rig` points to */
} JobSetup;

/* Complains and is FALSE if there is no module. `extra_fault` may be NULL. */
gboolean job_setup_take(JobSetup *setup, const App *app, const char *extra_fault);
void job_setup_clear(JobSetup *setup);

/* For training: a fault that only the eye finds, as --inject spells it; NULL for a good unit. */
char *job_setup_hidden_fault(const Module *module, guint32 seed);
