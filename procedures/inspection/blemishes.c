/* The items that need the glass lit: the viewing angle by eye, and each blemish by its sizes. */
#include <glib/gi18n.h>

#include "blemish-rules.h"
#include "checks/glass.h"
#include "checks/optical.h"
#include "patterns.h"

#define ITEM_VIEWING_ANGLE "1.6"

/* A dark spot shows only against light dots, and a light one against dark. */
static const struct {
    const char *pattern, *name, *title, *text;
} backgrounds[] = {
    {"all-on", "blemishes-on", N_("Blemishes, all dots on"),
     N_("Measure each spot, line, scratch, bubble and glass chip.")},
    {"all-off", "blemishes-off", N_("Blemishes, all dots off"),
     N_("Measure each mark that you have not entered yet.")},
};

static gboolean
show(Step *step, const char *pattern, GError **error)
{
    g_autoptr(Picture) picture = pattern_draw(pattern, step->module, step->display, error);

    return picture != NULL && glass_drive(step, error) &&
           picture_show(picture, step->display, error);
}

static gboolean
judge_by_eye(Step *step, const BlemishRules *rules, GError **error)
{
    const GArray *by_eye = blemish_rules_by_eye(rules);
    g_autoptr(GArray) options = g_array_new(FALSE, FALSE, sizeof(PromptOption));
    PromptOption angle = {ITEM_VIEWING_ANGLE, N_("The picture fades within the viewing angle")};
    Prompt prompt = {
        .kind = PROMPT_CHECKLIST,
        .name = "viewing-angle",
        .title = N_("Viewing angle"),
        .text = N_("Look from the front, then from the side of the viewing direction. The "
                   "checkerboard stays clear."),
    };

    g_array_append_val(options, angle);
    g_array_append_vals(options, by_eye->data, by_eye->len);
    if (options->len > PROMPT_MAX_OPTIONS)
        step_incomplete(step, "The blemish tables leave more than %d faults to the eye.",
                        PROMPT_MAX_OPTIONS - 1);
    prompt.options = &g_array_index(options, PromptOption, 0);
    prompt.n_options = MIN(options->len, PROMPT_MAX_OPTIONS);
    return show(step, "checkerboard", error) && step_ask_items(step, &prompt, error);
}

/* One that lacks a size leaves the step unjudged, but does not hide the others. */
static void
keep_blemishes(Step *step, const GArray *found, GArray *valid)
{
    for (guint i = 0; found != NULL && i < found->len; i++) {
        Blemish blemish = g_array_index(found, Blemish, i);
        g_autoptr(GError) trouble = NULL;

        g_array_append_val(step->run->blemishes, blemish);
        if (blemish_validate(&blemish, step->module, &trouble))
            g_array_append_val(valid, blemish);
        else
            step_incomplete(step, "A blemish could not be judged: %s.", trouble->message);
    }
}

static gboolean
measure_blemishes(Step *step, GArray *valid, GError **error)
{
    PromptOption kinds[PROMPT_MAX_OPTIONS];
    guint n_kinds = 0;

    for (const BlemishKind *kind = blemish_kinds(); kind->name != NULL; kind++)
        kinds[n_kinds++] = (PromptOption){kind->name, kind->label};
    for (guint i = 0; i < G_N_ELEMENTS(backgrounds); i++) {
        g_auto(Answer) answer = {0};
        Prompt prompt = {.kind = PROMPT_BLEMISHES,
                         .name = backgrounds[i].name,
                         .title = backgrounds[i].title,
                         .text = backgrounds[i].text,
                         .options = kinds,
                         .n_options = n_kinds,
                         .entered = (const Blemish *)valid->data,
                         .n_entered = valid->len};
        gboolean asked =
            show(step, backgrounds[i].pattern, error) && step_ask(step, &prompt, &answer, error);

        keep_blemishes(step, answer.blemishes, valid);
        if (!asked)
            return FALSE;
    }
    return TRUE;
}

static void
judge_blemishes(Step *step, const BlemishRules *rules, const GArray *blemishes)
{
    g_autoptr(GError) trouble = NULL;
    g_autoptr(GPtrArray) defects = blemish_rules_judge(rules, blemishes, &trouble);

    if (defects == NULL) {
        step_incomplete(step, "The blemishes could not be judged: %s.", trouble->message);
        return;
    }
    for (guint i = 0; i < defects->len; i++) {
        const Defect *defect = defects->pdata[i];

        step_defect(step, defect->item, "%s", defect->detail);
    }
    if (blemishes->len > 0)
        step_note(step, "Blemishes measured: %u.", blemishes->len);
}

static gboolean
run_blemishes(Step *step, GError **error)
{
    g_autoptr(GError) trouble = NULL;
    g_autoptr(BlemishRules) rules = blemish_rules_load(step->module, &trouble);
    g_autoptr(GArray) blemishes = g_array_new(FALSE, FALSE, sizeof(Blemish));
    gboolean finished;

    if (rules == NULL) {
        step_incomplete(step, "%s", trouble->message);
        return TRUE;
    }
    if (step->findings->blank) {
        step_incomplete(step, "not run: the glass shows no picture");
        return TRUE;
    }
    if (!glass_require_drive(step))
        return TRUE;
    finished = judge_by_eye(step, rules, error) && measure_blemishes(step, blemishes, error);
    /* Also after a stop, which must not take back a defect that was entered. */
    judge_blemishes(step, rules, blemishes);
    return finished;
}

const Check check_blemishes = {
    .name = "blemishes",
    .title = N_("Viewing angle and blemishes"),
    .items = ITEM_VIEWING_ANGLE " 2.1 2.2 3.1 3.2 4 5 6 8.2",
    .needs = OPTICAL_NEEDS,
    .run = run_blemishes,
};
