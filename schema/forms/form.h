/* The feedback sheet as data (forms/feedback-sheet.yaml), and what a run says about each row. */
#pragma once

#include "module.h"
#include "run.h"

typedef struct {
    char *id;    /* "2.3" */
    char *label; /* "Material of Frame" */
    guint section;
    /* What judges the row, besides an answer and the module's dimensions. Never NULL. */
    GStrv steps, measurements;
    GStrv seen_in;       /* steps that cover more than this row, and fail it only by `items` */
    GStrv items;         /* "9" takes in "9.1" */
    gboolean takes_rest; /* NG for each defect that no other row shows */
    gboolean takes_esd;  /* shows the result of the reliability test */
    guint shows;         /* which fact of the module form_row_expected() gives */
} FormRow;

typedef struct {
    char *title;
    GPtrArray *sections; /* char *: their titles */
    GPtrArray *rows;     /* FormRow, in order */
    guint page_two;      /* the section that opens the second page */
} Form;

Form *form_load(GError **error);
/* Whether the run's results may be relied on: it is neither an ERROR nor voided. */
gboolean form_run_counts(const Run *run);
const FormRow *form_find_row(const Form *form, const char *id);
/* What the module file specifies for the row ("FSTN negative", "240 × 64"), or NULL. */
char *form_row_expected(const FormRow *row, const Module *module);
void form_free(Form *form);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Form, form_free)

typedef struct {
    Outcome outcome;     /* PASS, FAIL, or INCOMPLETE: not judged */
    GPtrArray *readings; /* const Measurement, the run's own */
    GPtrArray *notes;    /* char *: the defects, and the inspector's remark */
    GPtrArray *passed;   /* const char *, the run's own: the titles of the steps that passed */
} RowFinding;

/* A row for each of form->rows. Any failure behind a row makes it FAIL, whatever was answered. It
 * is PASS if something behind it passed and nothing behind it was left open. An ERROR or voided
 * run judges nothing. `run` may still be under way: a row that is INCOMPLETE is one to ask. */
GPtrArray *form_judge(const Form *form, const Module *module, const Run *run);
/* Makes NG, in `findings`, each row that another run of the unit failed. */
void form_add_failure(const Form *form, const Module *module, const Run *failed,
                      GPtrArray *findings);
