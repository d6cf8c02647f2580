/* Asks for each row of the feedback sheet that nothing before has judged, with a remark. */
#include <glib/gi18n-lib.h>
#include <math.h>

#include "forms/form.h"
#include "step.h"

#define NOT_AS_SPECIFIED "12.11"

static gboolean
has_unfinished_step(const Run *run, GStrv names)
{
    for (guint i = 0; names[i] != NULL; i++) {
        const StepResult *result = run_find_step(run, names[i]);

        if (result != NULL && result->outcome == OUTCOME_INCOMPLETE)
            return TRUE;
    }
    return FALSE;
}

static gboolean
has_dimension(const Module *module, const FormRow *row)
{
    for (guint i = 0; i < module->dimensions->len; i++) {
        if (g_strcmp0(((const Dimension *)module->dimensions->pdata[i])->row, row->id) == 0)
            return TRUE;
    }
    return FALSE;
}

/* An answer never stands in for the ESD test, or for a measurement that was skipped. */
static gboolean
is_for_an_answer(const Step *step, const FormRow *row)
{
    return !row->takes_esd && !has_unfinished_step(step->run, row->steps) &&
           !has_unfinished_step(step->run, row->seen_in) &&
           !(has_dimension(step->module, row) && run_find_step(step->run, "dimensions") != NULL);
}

/* Such as the negative voltage of a module that makes none. */
static gboolean
lacks_the_part(const Step *step, const FormRow *row)
{
    Quantity quantity;

    return row->measurements[0] != NULL && quantity_from_name(row->measurements[0], &quantity) &&
           isnan(step->module->limits[quantity].typ) &&
           step->module->limits[quantity].source == LIMIT_NONE;
}

static gboolean
ask_row(Step *step, const Form *form, const FormRow *row, GError **error)
{
    static const PromptOption ng = {"NG", N_("Not as specified")};
    g_autofree char *expected =
        lacks_the_part(step, row) ? g_strdup("none") : form_row_expected(row, step->module);
    g_autofree char *name = g_strconcat("row-", row->id, NULL);
    g_autofree char *title = g_strdup_printf(
        "%s %s: %s%s%s%s", row->id, (const char *)form->sections->pdata[row->section], row->label,
        expected ? " (" : "", expected ? expected : "", expected ? ")" : "");
    Prompt prompt = {
        .kind = PROMPT_CHECKLIST,
        .name = name,
        .title = title,
        .text = N_("Compare the sample with its specification, and mark NG if it differs."),
        .options = &ng,
        .n_options = 1};
    g_auto(Answer) answer = {0};

    if (!step_ask(step, &prompt, &answer, error))
        return FALSE;
    if (answer.kind != ANSWER_GIVEN)
        return TRUE;
    run_add_row(step->run, row->id, answer.marked ? OUTCOME_FAIL : OUTCOME_PASS, answer.remark);
    if (row->measurements[0] != NULL &&
        run_find_measurement(step->run, row->measurements[0]) == NULL)
        run_add_row(step->run, row->id, OUTCOME_INCOMPLETE,
                    lacks_the_part(step, row) ? "Specified: none. Nothing to measure"
                                              : "By answer; not measured");
    if (answer.marked) {
        gboolean has_remark = answer.remark != NULL && answer.remark[0] != '\0';

        step_defect(step, g_strv_length(row->items) == 1 ? row->items[0] : NOT_AS_SPECIFIED,
                    "Row %s, %s, is NG%s%s", row->id, row->label, has_remark ? ": " : "",
                    has_remark ? answer.remark : "");
    }
    return TRUE;
}

static gboolean
run_sheet_rows(Step *step, GError **error)
{
    g_autoptr(GError) fault = NULL;
    g_autoptr(Form) form = form_load(&fault);

    if (form == NULL) {
        step_incomplete(step, "%s", fault->message);
        return TRUE;
    }

    g_autoptr(GPtrArray) findings = form_judge(form, step->module, step->run);

    for (guint i = 0; i < form->rows->len; i++) {
        const RowFinding *finding = findings->pdata[i];
        const FormRow *row = form->rows->pdata[i];

        if (finding->outcome == OUTCOME_INCOMPLETE && is_for_an_answer(step, row) &&
            !ask_row(step, form, row, error))
            return FALSE;
    }
    return TRUE;
}

const Check check_sheet_rows = {
    .name = "sheet-rows",
    .title = N_("Feedback sheet"),
    .items = "",
    .run = run_sheet_rows,
};
