#include "step.h"

#include <math.h>
#include <string.h>

#include "text.h"

/* For an item that a site's criteria lack: a defect is never dropped, and counts as major. */
#define MAJOR_AQL 0.65

void
step_judged_by(Step *step, const char *judge)
{
    step->judged = TRUE;
    g_free(step->result->judged_by);
    step->result->judged_by = g_strdup(judge);
}

static void add_sentence(Step *step, const char *format, va_list arguments) G_GNUC_PRINTF(2, 0);

static void
add_sentence(Step *step, const char *format, va_list arguments)
{
    g_autofree char *sentence = g_strdup_vprintf(format, arguments);
    g_autofree char *before = step->result->detail;

    if (before == NULL || strstr(before, sentence) != NULL)
        step->result->detail = g_strdup(before != NULL ? before : sentence);
    else
        step->result->detail =
            g_strconcat(before, g_str_has_suffix(before, ".") ? " " : "; ", sentence, NULL);
}

void
step_note(Step *step, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    add_sentence(step, format, arguments);
    va_end(arguments);
}

void
step_incomplete(Step *step, const char *format, ...)
{
    va_list arguments;

    step->unjudged = TRUE;
    va_start(arguments, format);
    add_sentence(step, format, arguments);
    va_end(arguments);
}

void
step_defect(Step *step, const char *item, const char *format, ...)
{
    const Item *entry = criteria_find(step->module->criteria, item);
    g_autofree char *detail = NULL;
    va_list arguments;

    va_start(arguments, format);
    detail = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    run_add_defect(step->run, step->result->name, item, entry != NULL ? entry->aql : MAJOR_AQL,
                   detail);
    step->result->outcome = OUTCOME_FAIL;
}

gboolean
step_judge_value(Step *step, const char *name, const char *label, double value, const char *unit,
                 const Limit *limit, const char *item)
{
    Outcome outcome = step_result_add_measurement(step->result, name, value, unit, limit)->outcome;

    if (outcome == OUTCOME_INCOMPLETE) {
        step_incomplete(step, "%s was not measured", label);
    } else if (outcome == OUTCOME_FAIL) {
        g_autofree char *range = limit_describe(limit, unit);
        const char *whose = limit->source == LIMIT_DATASHEET ? "the datasheet's" : "the policy";

        if (isfinite(value))
            step_defect(step, item, "%s is %s%s%s; %s limit is %s", label,
                        limit_format_value(limit, value, unit).text, unit[0] != '\0' ? " " : "",
                        unit, whose, range);
        else
            step_defect(step, item, "%s is out of the measuring range; %s limit is %s", label,
                        whose, range);
    }
    return outcome == OUTCOME_PASS || (outcome == OUTCOME_RECORDED && isfinite(value));
}

void
step_judged_by_source(Step *step, Quantity quantity)
{
    const Inspector *inspector = bench_inspector(step->bench);
    gboolean person = bench_source(step->bench, quantity) == SOURCE_PERSON && inspector != NULL;

    step_judged_by(step, person ? inspector->judge : "instrument");
}

gboolean
step_judge(Step *step, Quantity quantity, double value, const char *item)
{
    if (!isnan(value))
        step_judged_by_source(step, quantity);
    return step_judge_value(step, quantity_name(quantity), quantity_label(quantity), value,
                            quantity_unit(quantity), &step->module->limits[quantity], item);
}

void
step_record(Step *step, const char *name, double value, const char *unit)
{
    step_result_add_measurement(step->result, name, value, unit, NULL);
}

gboolean
step_ask(Step *step, Prompt *prompt, Answer *answer, GError **error)
{
    const Inspector *inspector = bench_inspector(step->bench);

    prompt->module = step->module;
    if (!bench_ask(step->bench, prompt, answer, error))
        return FALSE;
    if (answer->kind != ANSWER_GIVEN) {
        if (inspector == NULL)
            step_incomplete(step, "there is no inspector");
        else
            step_incomplete(step, "\"%s\" was skipped", prompt->title);
        return TRUE;
    }
    step_judged_by(step, inspector->judge);
    if (answer->remark != NULL && answer->remark[0] != '\0')
        step_note(step, "%s: %s", prompt->title, answer->remark);
    return TRUE;
}

gboolean
step_ask_items(Step *step, Prompt *prompt, GError **error)
{
    g_auto(Answer) answer = {0};
    gboolean has_remark;

    if (!step_ask(step, prompt, &answer, error))
        return FALSE;
    has_remark = answer.remark != NULL && answer.remark[0] != '\0';
    for (guint i = 0; answer.kind == ANSWER_GIVEN && i < prompt->n_options; i++) {
        if (answer.marked >> i & 1)
            step_defect(step, prompt->options[i].id, "%s (%s%s%s)", prompt->options[i].label,
                        prompt->title, has_remark ? ": " : "", has_remark ? answer.remark : "");
    }
    return TRUE;
}

gboolean
step_ask_about(Step *step, Prompt *prompt, const char *items, GError **error)
{
    g_auto(GStrv) ids = g_strsplit(items, " ", PROMPT_MAX_OPTIONS);
    PromptOption options[PROMPT_MAX_OPTIONS];
    Prompt asked = *prompt;

    asked.options = options;
    for (asked.n_options = 0; ids[asked.n_options] != NULL; asked.n_options++) {
        const char *id = ids[asked.n_options];
        const Item *item = criteria_find(step->module->criteria, id);

        options[asked.n_options] = (PromptOption){id, item != NULL ? item->text : id};
    }
    return step_ask_items(step, &asked, error);
}
