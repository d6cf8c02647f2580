/* A check, and the step of a run through which it reports.
 *
 * A step passes only if its check returned TRUE, judged something, and found no defect. */
#pragma once

#include "bench.h"
#include "display.h"
#include "run.h"

/* What must hold before a check is safe or has meaning. Earlier steps establish these; where one
 * is missing the step is not run, and stays INCOMPLETE. */
typedef enum {
    READY_POWER = 1 << 0,      /* VDD is on, with no short */
    READY_CONTROLLER = 1 << 1, /* set up, and answering where the bus can be read */
    READY_DATA = 1 << 2,       /* what is written reads back, so this is the named controller */
    READY_BACKLIGHT = 1 << 3,  /* it lights */
    READY_PICTURE = 1 << 4,    /* the glass is driven and lit, and follows the controller */
} Ready;

typedef struct Findings Findings;

typedef struct {
    const Module *module;
    Bench *bench;
    Display *display;
    Run *run;
    StepResult *result;
    Ready *ready;       /* a check adds what it has established */
    Findings *findings; /* what the measuring checks hand on to each other */
    gboolean judged, unjudged;
} Step;

typedef struct {
    const char *name;  /* in procedure files and records: "supply-current" */
    const char *title; /* N_("Supply current") */
    const char *items; /* the inspection items that it covers, space-separated */
    Ready needs;       /* 0: the module is handled, so it is powered down first */
    /* NULL, or whether the module has what the check is about. If not, there is no such step. */
    gboolean (*applies)(const Module *module);
    /* FALSE only with an error of the bench, or a stop. */
    gboolean (*run)(Step *step, GError **error);
    /* NULL, or whether the method suits the module. If not, the run lists the step as left out. */
    gboolean (*suits)(const Module *module);
} Check;

/* Says that something was judged, and by whom: "bus", "instrument" or an inspector's `judge`. */
void step_judged_by(Step *step, const char *judge);
/* The same for whoever, or whatever, reads this quantity. */
void step_judged_by_source(Step *step, Quantity quantity);
/* Fails the step. The AQL is the item's, from the module's criteria. */
void step_defect(Step *step, const char *item, const char *format, ...) G_GNUC_PRINTF(3, 4);
/* Part of the step could not be judged, so it cannot pass. */
void step_incomplete(Step *step, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* Adds a sentence to the step's detail. */
void step_note(Step *step, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Records a value and, if it has a limit, judges it: outside or infinite is a defect of `item`,
 * and NaN leaves the step INCOMPLETE. Returns whether it is inside. */
gboolean step_judge_value(Step *step, const char *name, const char *label, double value,
                          const char *unit, const Limit *limit, const char *item);
/* The same for a quantity, against the module's limit, judged by the quantity's source. */
gboolean step_judge(Step *step, Quantity quantity, double value, const char *item);
void step_record(Step *step, const char *name, double value, const char *unit);

/* Asks the inspector; `prompt->module` is filled in. An answer counts as judging, and its remark
 * is noted. With none (see answer->kind) the step is INCOMPLETE. */
gboolean step_ask(Step *step, Prompt *prompt, Answer *answer, GError **error);
/* Asks with options whose ids are inspection items, and makes a defect of each one marked. */
gboolean step_ask_items(Step *step, Prompt *prompt, GError **error);
/* The same, with the options worded by the module's criteria. `items` is space-separated. */
gboolean step_ask_about(Step *step, Prompt *prompt, const char *items, GError **error);
