/* The verdict of a sheet as a whole, in a word and a few sentences. */
#include "grid.h"
#include "sheet.h"
#include "wording.h"

Outcome
sheet_row_outcome(const Sheet *sheet, guint row)
{
    Outcome outcome = OUTCOME_PASS;

    for (guint i = 0; i < sheet->n_samples && outcome != OUTCOME_FAIL; i++) {
        const RowFinding *finding = sheet->samples[i].findings->pdata[row];

        if (finding->outcome != OUTCOME_PASS)
            outcome = finding->outcome;
    }
    return outcome;
}

static guint
count_rows(const Sheet *sheet, Outcome outcome)
{
    guint count = 0;

    for (guint row = 0; row < sheet->form->rows->len; row++)
        count += sheet_row_outcome(sheet, row) == outcome;
    return count;
}

static gboolean
sample_failed(const Sample *sample)
{
    for (guint i = 0; i < sample->findings->len; i++)
        if (((const RowFinding *)sample->findings->pdata[i])->outcome == OUTCOME_FAIL)
            return TRUE;
    return FALSE;
}

/* Failed runs that the form does not show, since another run speaks for the unit. */
static guint
count_other_failures(const Sheet *sheet)
{
    guint count = 0;

    for (guint i = 0; i < sheet->runs->len; i++) {
        const Run *run = sheet->runs->pdata[i];
        gboolean told = run->verdict != OUTCOME_FAIL || run->voided_by != NULL;

        for (guint s = 0; s < sheet->n_samples && !told; s++)
            told = g_str_equal(sheet->samples[s].run->id, run->id) ||
                   g_ptr_array_find(sheet->samples[s].uncleared, run, NULL);
        count += !told;
    }
    return count;
}

static void
explain_run(GString *text, const Sample *sample)
{
    const Run *run = sample->run;

    if (run->voided_by != NULL)
        g_string_printf(text, "This run was voided by %s (%s), and judges nothing.", run->voided_by,
                        run->void_reason);
    else if (run->verdict == OUTCOME_ERROR)
        g_string_assign(text, "The bench was at fault, so this run judges nothing.");
    else if (sample_failed(sample))
        g_string_assign(text, "The sample failed: see the rows marked NG.");
    else if (run->verdict == OUTCOME_PASS)
        g_string_printf(text, "The sample passed every step of the procedure \"%s\".",
                        run->procedure);
    else
        g_string_assign(text, "This test was not completed, and nothing failed in it.");
    if (run->message != NULL && run->voided_by == NULL && run->verdict != OUTCOME_PASS)
        g_string_append_printf(text, " (%s)", run->message);
}

void
sheet_add_verdict(Document *document, const Sheet *sheet)
{
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GPtrArray) left_out = g_ptr_array_new_with_free_func(g_free);
    guint failed = 0, passed = 0, uncounted = 0, others = count_other_failures(sheet);
    guint blank = count_rows(sheet, OUTCOME_INCOMPLETE), rows = sheet->form->rows->len;

    for (guint i = 0; i < sheet->n_samples; i++) {
        const Run *run = sheet->samples[i].run;

        if (sample_failed(&sheet->samples[i]))
            failed++;
        else if (sheet->samples[i].uncounted)
            uncounted++;
        else if (run->verdict == OUTCOME_PASS && form_run_counts(run))
            passed++;
        for (guint s = 0; s < run->left_out->len; s++)
            wording_add_once(left_out, run->left_out->pdata[s]);
    }
    if (sheet->n_samples == 1)
        explain_run(text, &sheet->samples[0]);
    else
        g_string_printf(text, "Of %u samples, %u passed and %u failed.", sheet->n_samples, passed,
                        failed);
    if (uncounted > 0)
        g_string_append_printf(text,
                               " The lot does not count %u unit%s, for lack of a whole inspection.",
                               uncounted, wording_plural(uncounted));
    if (blank > 0 && blank < rows)
        g_string_append_printf(text, " %u of the %u rows were judged; the others are left blank.",
                               rows - blank, rows);
    if (left_out->len > 0) {
        g_autofree char *names = wording_list(left_out, ", ", G_MAXUINT);

        g_string_append_printf(text, " Left out on this bench: %s.", names);
    }
    if (others > 0)
        g_string_append_printf(text, " On record too: %u other failed run%s of %s.", others,
                               wording_plural(others),
                               sheet->n_samples == 1 ? "this unit" : "these units");

    Outcome verdict = failed > 0                   ? OUTCOME_FAIL
                      : passed == sheet->n_samples ? OUTCOME_PASS
                                                   : OUTCOME_INCOMPLETE;
    gboolean own_word = sheet->n_samples == 1 && uncounted == 0 && verdict == OUTCOME_INCOMPLETE;
    document_banner(document, outcome_tone(verdict),
                    own_word ? sheet_run_word(sheet->samples[0].run) : outcome_name(verdict),
                    text->str);
}

const char *
sheet_page_warning(const Sheet *sheet)
{
    for (guint i = 0; i < sheet->n_samples; i++) {
        const Run *run = sheet->samples[i].run;

        if (form_run_counts(run) && run->verdict != OUTCOME_INCOMPLETE)
            continue;
        if (sheet->n_samples > 1)
            return "INCOMPLETE: not every sample has a verdict.";
        return run->voided_by != NULL ? "VOID: this run was withdrawn and does not count."
               : run->verdict == OUTCOME_ERROR
                   ? "ERROR: the bench was at fault. This run does not count."
                   : "INCOMPLETE: this run has no verdict.";
    }
    return NULL;
}
