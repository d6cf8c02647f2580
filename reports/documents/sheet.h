/* The feedback sheet of one or more samples of a module, and its annex. */
#pragma once

#include "document.h"
#include "forms/form.h"
#include "lots/lot.h"

/* A unit, and the one run that speaks for it. */
typedef struct {
    const Run *run;
    const Module *module; /* as the run knew it; NULL if the run kept none */
    GPtrArray *findings;  /* RowFinding, for each row of the form */
    GPtrArray *uncleared; /* Run: the unit's other failures that still stand, also in `findings` */
    gboolean uncounted;   /* on a lot's sheet: the lot does not count it as good or defective */
} Sample;

typedef struct {
    const Form *form;
    const Sample *samples; /* at least one; all real or all simulated */
    guint n_samples;
    const GPtrArray *runs;   /* Run: every run of these units, the samples' own included */
    const GPtrArray *photos; /* Photo */
    const Lot *lot;          /* or NULL */
    const char *customer, *summary;
    gboolean no_annex;
} Sheet;

GBytes *sheet_render(const Sheet *sheet, const Letterhead *letterhead, GPtrArray *warnings,
                     GError **error);
/* Starts on a new page. */
void sheet_add_annex(Document *document, const Sheet *sheet);

/* FAIL if any sample fails the row, PASS if all pass it, else INCOMPLETE. */
Outcome sheet_row_outcome(const Sheet *sheet, guint row);
void sheet_add_verdict(Document *document, const Sheet *sheet);
/* For the top of every page, so that no single page can be taken for a pass; or NULL. */
const char *sheet_page_warning(const Sheet *sheet);

/* "VOID" for a voided run, else its verdict. */
const char *sheet_run_word(const Run *run);
Tone sheet_run_tone(const Run *run);
/* The different values (char *) of a text member of the samples' runs. */
GPtrArray *sheet_collect(const Sheet *sheet, gsize offset);
#define SHEET_COLLECT(sheet, member) sheet_collect(sheet, G_STRUCT_OFFSET(Run, member))

/* One measurement over all the samples whose runs count. */
typedef struct {
    const Measurement *lowest, *highest; /* NULL if none has it */
    double mean;                         /* of the finite ones */
    guint count, failed, passed;
    gboolean limits_differ;
} Spread;

Spread sheet_spread(const Sheet *sheet, const char *measurement);
/* Its limit in words, or that the samples were not all judged by the same one. */
char *spread_limit(const Spread *spread);
