/* What a run says about each row of the form. */
#include "forms/form.h"

/* Their defects reach the form as readings and answers, each in its own row. */
static const char *const ROW_STEPS[] = {"dimensions", "sheet-rows", NULL};

typedef struct {
    RowFinding *finding;
    gboolean failed, passed;
    gboolean unfinished; /* something was tried and not judged, which no answer makes good */
    gboolean partial;    /* something was not tried, and is left to an answer */
} Evidence;

gboolean
form_run_counts(const Run *run)
{
    return run->verdict != OUTCOME_ERROR && run->voided_by == NULL;
}

static gboolean
is_listed(GStrv names, const char *name)
{
    return name != NULL && g_strv_contains((const char *const *)names, name);
}

static gboolean
is_under(GStrv items, const char *item)
{
    for (guint i = 0; items[i] != NULL; i++) {
        gsize length = strlen(items[i]);

        if (strncmp(item, items[i], length) == 0 && (item[length] == '\0' || item[length] == '.'))
            return TRUE;
    }
    return FALSE;
}

/* A defect goes to the rows that own its step; if none does, to those that list its item. */
static gboolean
row_claims(const Form *form, const FormRow *row, const Defect *defect)
{
    if (is_listed(row->steps, defect->step))
        return TRUE;
    if (is_listed((GStrv)ROW_STEPS, defect->step) || !is_under(row->items, defect->item))
        return FALSE;
    for (guint i = 0; i < form->rows->len; i++)
        if (is_listed(((const FormRow *)form->rows->pdata[i])->steps, defect->step))
            return FALSE;
    return TRUE;
}

static void
add_defect(RowFinding *finding, const Defect *defect)
{
    finding->outcome = OUTCOME_FAIL;
    g_ptr_array_add(finding->notes, g_strdup_printf("Item %s: %s", defect->item,
                                                    defect->detail != NULL ? defect->detail : ""));
}

static void
weigh(Evidence *evidence, Outcome outcome)
{
    evidence->failed |= outcome == OUTCOME_FAIL;
    evidence->passed |= outcome == OUTCOME_PASS;
    evidence->unfinished |= outcome == OUTCOME_INCOMPLETE || outcome == OUTCOME_ERROR;
}

static void
weigh_steps(Evidence *evidence, const Run *run, GStrv names, gboolean shared)
{
    for (guint i = 0; names[i] != NULL; i++) {
        const StepResult *step = run_find_step(run, names[i]);

        if (g_ptr_array_find_with_equal_func(run->left_out, names[i], g_str_equal, NULL) ||
            (step != NULL && shared && step->outcome == OUTCOME_FAIL)) {
            evidence->partial = TRUE;
        } else if (step != NULL) {
            weigh(evidence, step->outcome);
            if (step->outcome == OUTCOME_PASS)
                g_ptr_array_add(evidence->finding->passed, step->title ? step->title : step->name);
        }
    }
}

static gboolean
weigh_reading(Evidence *evidence, const Run *run, const char *name)
{
    const Measurement *reading = run_find_measurement(run, name);

    if (reading != NULL) {
        weigh(evidence, reading->outcome);
        g_ptr_array_add(evidence->finding->readings, (gpointer)reading);
    }
    return reading != NULL;
}

static void
weigh_answers(Evidence *evidence, const Run *run, const FormRow *row)
{
    for (guint i = 0; i < run->rows->len; i++) {
        const RowAnswer *answer = run->rows->pdata[i];

        if (!g_str_equal(answer->row, row->id))
            continue;
        if (answer->outcome == OUTCOME_PASS || answer->outcome == OUTCOME_FAIL) {
            weigh(evidence, answer->outcome);
            evidence->partial = FALSE;
        }
        if (answer->remark != NULL && answer->remark[0] != '\0')
            g_ptr_array_add(evidence->finding->notes, g_strdup(answer->remark));
    }
}

static void
judge_row(RowFinding *finding, const FormRow *row, const Module *module, const Run *run)
{
    Evidence evidence = {finding, finding->outcome == OUTCOME_FAIL};

    weigh_steps(&evidence, run, row->steps, FALSE);
    weigh_steps(&evidence, run, row->seen_in, TRUE);
    for (guint i = 0; row->measurements[i] != NULL; i++)
        weigh_reading(&evidence, run, row->measurements[i]);
    for (guint i = 0; module != NULL && i < module->dimensions->len; i++) {
        const Dimension *dimension = module->dimensions->pdata[i];

        if (g_strcmp0(dimension->row, row->id) == 0 &&
            !weigh_reading(&evidence, run, dimension->name))
            evidence.partial = TRUE;
    }
    weigh_answers(&evidence, run, row);
    if (evidence.failed)
        finding->outcome = OUTCOME_FAIL;
    else if (evidence.passed && !evidence.unfinished && !evidence.partial)
        finding->outcome = OUTCOME_PASS;
}

/* No failed run may give a form without an NG, nor a defect go unseen. */
static void
show_the_rest(const Form *form, const Run *run, GPtrArray *findings, const GPtrArray *unclaimed)
{
    RowFinding *rest = NULL;
    gboolean any_failed = FALSE;

    for (guint i = 0; i < findings->len; i++) {
        RowFinding *finding = findings->pdata[i];

        any_failed |= finding->outcome == OUTCOME_FAIL;
        if (((const FormRow *)form->rows->pdata[i])->takes_rest)
            rest = finding;
    }
    g_assert(rest != NULL);
    for (guint i = 0; i < unclaimed->len; i++) {
        const Defect *defect = unclaimed->pdata[i];

        if (!any_failed || !is_listed((GStrv)ROW_STEPS, defect->step))
            add_defect(rest, defect);
    }
    if (!any_failed && run->verdict == OUTCOME_FAIL)
        rest->outcome = OUTCOME_FAIL;
}

static void
finding_free(gpointer data)
{
    RowFinding *finding = data;

    g_ptr_array_unref(finding->readings);
    g_ptr_array_unref(finding->notes);
    g_ptr_array_unref(finding->passed);
    g_free(finding);
}

GPtrArray *
form_judge(const Form *form, const Module *module, const Run *run)
{
    GPtrArray *findings = g_ptr_array_new_with_free_func(finding_free);
    g_autoptr(GPtrArray) unclaimed = g_ptr_array_new();

    for (guint i = 0; i < form->rows->len; i++) {
        RowFinding blank = {OUTCOME_INCOMPLETE, g_ptr_array_new(),
                            g_ptr_array_new_with_free_func(g_free), g_ptr_array_new()};

        g_ptr_array_add(findings, g_memdup2(&blank, sizeof blank));
    }
    if (!form_run_counts(run))
        return findings;

    for (guint d = 0; d < run->defects->len; d++) {
        gboolean claimed = FALSE;

        for (guint i = 0; i < form->rows->len; i++) {
            if (row_claims(form, form->rows->pdata[i], run->defects->pdata[d])) {
                add_defect(findings->pdata[i], run->defects->pdata[d]);
                claimed = TRUE;
            }
        }
        if (!claimed)
            g_ptr_array_add(unclaimed, run->defects->pdata[d]);
    }
    for (guint i = 0; i < form->rows->len; i++)
        judge_row(findings->pdata[i], form->rows->pdata[i], module, run);
    show_the_rest(form, run, findings, unclaimed);
    return findings;
}

void
form_add_failure(const Form *form, const Module *module, const Run *failed, GPtrArray *findings)
{
    g_autoptr(GPtrArray) others = form_judge(form, module, failed);

    for (guint i = 0; i < findings->len; i++) {
        const RowFinding *other = others->pdata[i];
        RowFinding *finding = findings->pdata[i];

        if (other->outcome != OUTCOME_FAIL || finding->outcome == OUTCOME_FAIL)
            continue;
        finding->outcome = OUTCOME_FAIL;
        g_ptr_array_set_size(finding->readings, 0);
        g_ptr_array_set_size(finding->notes, 0);
        g_ptr_array_add(
            finding->notes,
            g_strdup_printf("NG in another run, of %.10s%s%s", failed->started,
                            other->notes->len > 0 ? ". " : "",
                            other->notes->len > 0 ? (char *)other->notes->pdata[0] : ""));
    }
}
