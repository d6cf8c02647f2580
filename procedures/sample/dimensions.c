/* Item 12.11: each size of the drawing, typed or sent by a caliper that acts as a keyboard. */
#include <glib/gi18n-lib.h>

#include "step.h"

static gboolean
has_dimensions(const Module *module)
{
    return module->dimensions->len > 0;
}

/* The prompt does not show the tolerance, so that nobody types the number that is wanted. */
static gboolean
measure(Step *step, const Dimension *dimension, GError **error)
{
    Prompt prompt = {.kind = PROMPT_NUMBER,
                     .name = dimension->name,
                     .title = dimension->label,
                     .text = N_("Measure it with a caliper, and type or send the reading."),
                     .unit = "mm"};
    g_auto(Answer) answer = {0};

    if (!step_ask(step, &prompt, &answer, error))
        return FALSE;
    if (answer.kind != ANSWER_GIVEN)
        return TRUE;
    /* A closed or wrongly zeroed caliper would pass a size that has only a maximum. */
    if (answer.value <= 0) {
        step_incomplete(step, "%s was not above 0 mm: zero the caliper", dimension->label);
        return TRUE;
    }
    step_judge_value(step, dimension->name, dimension->label, answer.value, "mm", &dimension->limit,
                     "12.11");
    if (dimension->row != NULL && answer.remark != NULL && answer.remark[0] != '\0')
        run_add_row(step->run, dimension->row, OUTCOME_INCOMPLETE, answer.remark);
    return TRUE;
}

static gboolean
run_dimensions(Step *step, GError **error)
{
    for (guint i = 0; i < step->module->dimensions->len; i++) {
        if (!measure(step, step->module->dimensions->pdata[i], error))
            return FALSE;
    }
    return TRUE;
}

const Check check_dimensions = {
    .name = "dimensions",
    .title = N_("Dimensions"),
    .items = "12.11",
    .applies = has_dimensions,
    .run = run_dimensions,
};
