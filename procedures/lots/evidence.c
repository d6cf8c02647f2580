/* Decides in which classes a run shows a unit to be good, or defective. */
#include "evidence.h"

#define ITEMS_TO_NAME 4

/* The items that only an instrument's step covers, so that a bench without the instrument may do
 * without them. No step by eye is here: leaving one of those out leaves the unit uncounted. */
static const struct {
    const char *step, *item;
} excuses[] = {
    {"supply-current", "1.5"},    {"identity", "1.7"},          {"contrast", "1.8"},
    {"backlight-flicker", "8.1"}, {"backlight-current", "8.3"}, {"backlight-luminance", "8.3"},
    {"backlight-colour", "8.3"},
};

static gboolean
lists(GPtrArray *texts, const char *text)
{
    return g_ptr_array_find_with_equal_func(texts, text, g_str_equal, NULL);
}

static gboolean
covers(const Run *run, const char *item)
{
    for (guint i = 0; i < G_N_ELEMENTS(excuses); i++) {
        if (g_str_equal(excuses[i].item, item) && lists(run->left_out, excuses[i].step))
            return TRUE;
    }
    return lists(run->items, item);
}

/* Adds the class's items that the run lacks to `missing`, and counts those that it has. */
static guint
sort_items(const LotClass *class, const Run *run, GPtrArray *missing)
{
    g_auto(GStrv) items = g_strsplit(class->items, " ", -1);
    guint covered = 0;

    for (char **item = items; *item != NULL; item++) {
        if (**item != '\0' && covers(run, *item))
            covered++;
        else if (**item != '\0')
            g_ptr_array_add(missing, g_strdup(*item));
    }
    return covered;
}

static const StepResult *
unjudged_step(const Run *run)
{
    for (guint i = 0; i < run->steps->len; i++) {
        const StepResult *step = run->steps->pdata[i];

        if (step->outcome != OUTCOME_PASS && step->outcome != OUTCOME_FAIL)
            return step;
    }
    return NULL;
}

/* By the lot's own list, so that a later edit of the criteria moves no defect. One that fits
 * nowhere counts in the strictest class. */
static guint
class_of_defect(const Lot *lot, const Defect *defect)
{
    g_autofree char *word = g_strconcat(" ", defect->item, " ", NULL);
    const LotClass *by_aql = lot_find_class(lot, defect->aql);

    for (guint i = 0; i < lot->classes->len; i++) {
        if (strstr(lot_class(lot, i)->items, word) != NULL)
            return i;
    }
    return by_aql != NULL ? by_aql - lot_class(lot, 0) : 0;
}

Evidence
evidence_of_run(const Lot *lot, const Run *run)
{
    Evidence evidence = {0};

    if (run->voided_by != NULL || (run->verdict != OUTCOME_PASS && run->verdict != OUTCOME_FAIL))
        return evidence;
    for (guint i = 0; i < run->defects->len; i++)
        evidence.defective |= 1U << class_of_defect(lot, run->defects->pdata[i]);
    if (run->verdict == OUTCOME_FAIL && evidence.defective == 0)
        evidence.defective = 1;
    for (guint i = 0; i < lot->classes->len; i++) {
        g_autoptr(GPtrArray) missing = g_ptr_array_new_with_free_func(g_free);
        guint covered = sort_items(lot_class(lot, i), run, missing);
        gboolean whole = missing->len == 0 && unjudged_step(run) == NULL;
        /* A dead unit cannot show its spots. It keeps its place in the laxer class's sample if it
         * was looked over as far as its fault allows. */
        gboolean as_far_as_possible = covered > 0 && (evidence.defective & ((1U << i) - 1)) != 0;

        if (whole || as_far_as_possible)
            evidence.good |= 1U << i;
    }
    evidence.good &= ~evidence.defective;
    return evidence;
}

char *
evidence_explain_gap(const Lot *lot, const Run *run)
{
    g_autoptr(GPtrArray) missing = g_ptr_array_new_with_free_func(g_free);
    const StepResult *step = unjudged_step(run);
    GString *text;

    if (run->voided_by != NULL)
        return g_strdup("its run was voided");
    if (run->verdict != OUTCOME_PASS && run->verdict != OUTCOME_FAIL)
        return g_strdup_printf("its run ended as %s", outcome_name(run->verdict));
    if (step != NULL)
        return g_strdup_printf("the step %s was not judged", step->name);
    for (guint i = 0; i < lot->classes->len; i++)
        sort_items(lot_class(lot, i), run, missing);
    text = g_string_new(NULL);
    g_string_printf(text, "the procedure %s did not cover item", run->procedure);
    for (guint i = 0; i < MIN(missing->len, ITEMS_TO_NAME); i++)
        g_string_append_printf(text, "%s %s", i > 0 ? "," : "", (char *)missing->pdata[i]);
    if (missing->len > ITEMS_TO_NAME)
        g_string_append_printf(text, " and %u more", missing->len - ITEMS_TO_NAME);
    return g_string_free(text, FALSE);
}
