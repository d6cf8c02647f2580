/* The record of one test of one unit. It holds all that a report needs, the limits included.
 * Every string is owned, and NULL where there is nothing to say. */
#pragma once

#include <json-glib/json-glib.h>

#include "blemish.h"
#include "quantity.h"

typedef enum {
    OUTCOME_INCOMPLETE, /* the zero value, so that nothing passes by default */
    OUTCOME_PASS,
    OUTCOME_FAIL,
    OUTCOME_ERROR,
    OUTCOME_RECORDED, /* only of a measurement: it has no limit */
} Outcome;

const char *outcome_name(Outcome outcome); /* "PASS" */
gboolean outcome_from_name(const char *name, Outcome *outcome);

typedef struct {
    char *name, *unit;
    double value; /* NAN if missing or saturated */
    Limit limit;
    Outcome outcome;
} Measurement;

typedef struct {
    double x, y;
} Point;

typedef struct {
    char *name; /* "contrast" (against Vop), "rise", "fall" */
    char *x_unit, *y_unit;
    GArray *points; /* Point */
} Curve;

typedef struct {
    char *name, *title;
    Outcome outcome;
    char *judged_by; /* "bus", "instrument", "operator", "virtual-inspector" */
    char *detail;    /* what was seen, or why nothing was judged */
    double seconds;
    GPtrArray *measurements; /* Measurement */
    GPtrArray *curves;       /* Curve */
} StepResult;

typedef struct {
    char *item;
    double aql;
    char *detail;
    char *step;
} Defect;

/* A person's answer to a row of the feedback sheet. */
typedef struct {
    char *row; /* "2.3" */
    Outcome outcome;
    char *remark;
} RowAnswer;

typedef struct {
    char *id;          /* a UUID */
    char *module;      /* the part number */
    char *module_text; /* the module file as it then stood */
    char *serial, *procedure, *lot, *operator_name;
    char *station;     /* the host's name */
    char *fixture;     /* the fixture file's name, and the board's serial number */
    char *calibration; /* what it was measured with, in words, with ids and due dates */
    char *software;    /* lcmqa's version */
    char *started, *finished;
    gboolean simulated;

    Outcome verdict;
    char *message; /* why the verdict is ERROR or INCOMPLETE */
    double bench_seconds;
    guint usb_transfers;
    GPtrArray *violations; /* char * */
    GPtrArray *left_out;   /* char *: the steps that the fixture file leaves out by name */
    GPtrArray *items;      /* char *: the inspection items that judged steps covered */
    GPtrArray *steps;      /* StepResult */
    GPtrArray *defects;    /* Defect */
    GPtrArray *rows;       /* RowAnswer */
    GArray *blemishes;     /* Blemish */

    /* Filled on loading, from a later record. NULL unless the run was voided. */
    char *voided_by, *void_reason;
} Run;

/* Empty: no id, INCOMPLETE, and every list allocated. */
Run *run_new(void);
void run_free(Run *run);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Run, run_free)

/* Each copies its strings, and returns what the run or the step now owns. */
StepResult *run_add_step(Run *run, const char *name, const char *title);
Defect *run_add_defect(Run *run, const char *step, const char *item, double aql,
                       const char *detail);
RowAnswer *run_add_row(Run *run, const char *row, Outcome outcome, const char *remark);
/* Its outcome follows from value and limit. */
Measurement *step_result_add_measurement(StepResult *step, const char *name, double value,
                                         const char *unit, const Limit *limit);
Curve *step_result_add_curve(StepResult *step, const char *name, const char *x_unit,
                             const char *y_unit);

const StepResult *run_find_step(const Run *run, const char *name);
const Measurement *run_find_measurement(const Run *run, const char *name);

/* As docs/commands.md describes it. */
JsonNode *run_to_json(const Run *run);
