/* A run's steps, readings, defects and verdict, as the Test and History screens show them. */
#pragma once

#include "module.h"
#include "run.h"
#include "ui.h"

/* "✔", "✘", "?" or "!", so that nothing rests on colour alone. */
const char *run_view_symbol(Outcome outcome);
const char *run_view_word(Outcome outcome);
/* Gives a widget the CSS class of this outcome, and of no other. */
void run_view_set_outcome(GtkWidget *widget, Outcome outcome);

/* A row for a step that has not run yet. */
GtkWidget *run_view_step_new(const char *title);
/* Fills in the row: the outcome, and each reading against its limits. */
void run_view_step_finish(GtkWidget *row, const StepResult *step, const Module *module,
                          gboolean with_detail);
/* Adds labels for the defects, or for why nothing was judged. `module` may be NULL. */
void run_view_add_reasons(GtkWidget *box, const Run *run, const Module *module);
/* A fault marked by eye, "Fault (Question)", is translated; any other stays as it is stored. */
char *run_view_defect_detail(const Defect *defect);
/* Keeps a row in the middle of its scrolled window, also as the rows above it grow. */
void run_view_follow(GtkScrolledWindow *scrolled, GtkWidget *row);
