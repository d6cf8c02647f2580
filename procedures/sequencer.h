/* Takes a unit through a procedure's checks, and gives the verdict.
 *
 * Invariants:
 * - PASS needs at least one step, and every step judged and passed.
 * - A fault of the bench gives ERROR, whatever was found before it: the findings may be its doing.
 * - A step whose needs are not met is not run, so a faulty unit is never driven further.
 * - The module is powered down before this returns. */
#pragma once

#include "procedure.h"
#include "step.h"

/* Called on the thread of the test. Either may be NULL. */
typedef struct {
    void (*started)(gpointer data, const StepResult *step, guint index);
    void (*finished)(gpointer data, const StepResult *step, guint index);
    gpointer data;
} StepObserver;

/* procedure_load(), for the checks that this program has. */
Procedure *sequencer_load_procedure(const char *name, GError **error);

gboolean sequencer_has_check(const char *name);

/* Adds to `run` an unjudged step for each check that applies to the module, and notes those that
 * the fixture leaves out. */
void sequencer_plan(const Procedure *procedure, const Module *module, const Bench *bench, Run *run);

/* Runs the planned steps, and sets the verdict, the message and the bench's time. */
void sequencer_run(const Module *module, Bench *bench, const StepObserver *observer, Run *run);

/* Sets the verdict and the message from the steps, and from what ended the run early, if any. */
void sequencer_conclude(Run *run, const GError *ending);

/* Takes from the run's items each one for which `whole` has a further step that the run lacked. */
void sequencer_withhold_items(const Procedure *whole, const Module *module, Run *run);
