/* The checks that a person makes of the lit glass. Reading back proves the controller and its RAM,
 * never the glass: a missing line or dot is found only here. */
#include <glib/gi18n.h>

#include "glass.h"
#include "optical.h"
#include "patterns.h"

#define BLIND_CHOICES 6
#define BLIND_BLOCKS 8

/* Each dot is seen on and off, and on the checkerboard each line differs from its neighbours. */
static const char *const essential[] = {"all-on", "all-off", "checkerboard", "character-rom", NULL};

static const PromptOption pattern_faults[] = {
    {"1.1", N_("A row or column is missing or faint")},
    {"1.2", N_("A dot or character is missing")},
    {"1.3", N_("The picture is wrong")},
    {"1.4", N_("Nothing is shown")},
};

/* A person is not asked about glass that is known to be blank. */
static gboolean
is_worth_a_look(Step *step)
{
    if (step->findings->blank)
        step_incomplete(step, "not run: the glass shows no picture");
    return !step->findings->blank && glass_require_drive(step);
}

static gboolean
show(Step *step, const Picture *picture, GError **error)
{
    return glass_drive(step, error) && picture_show(picture, step->display, error) &&
           bench_wait_ms(step->bench, glass_response_ms(step->module), error);
}

/* Stops at the first fault: the unit has failed, and the inspector's time is saved. */
static gboolean
ask_patterns(Step *step, gboolean essentials, GError **error)
{
    if (!is_worth_a_look(step))
        return TRUE;
    for (const Pattern *pattern = patterns_all(); pattern->name != NULL; pattern++) {
        g_autoptr(Picture) picture = NULL;
        Prompt prompt = {PROMPT_PATTERN,
                         pattern->name,
                         pattern->title,
                         pattern->look,
                         .pictures = (const Picture *const *)&picture,
                         .n_pictures = 1,
                         .options = pattern_faults,
                         .n_options = G_N_ELEMENTS(pattern_faults)};

        if (g_strv_contains(essential, pattern->name) != essentials)
            continue;
        /* NULL for a page of the character ROM that this module has no need of. */
        picture = pattern_draw(pattern->name, step->module, step->display, NULL);
        if (picture == NULL)
            continue;
        if (!show(step, picture, error) || !step_ask_items(step, &prompt, error))
            return FALSE;
        if (step->result->outcome == OUTCOME_FAIL || bench_inspector(step->bench) == NULL)
            break;
    }
    return TRUE;
}

static gboolean
run_patterns(Step *step, GError **error)
{
    return ask_patterns(step, TRUE, error);
}

const Check check_patterns = {"patterns", N_("Patterns by eye"), "1.1 1.2 1.3 1.4", OPTICAL_NEEDS,
                              NULL,       run_patterns};

static gboolean
run_more_patterns(Step *step, GError **error)
{
    return ask_patterns(step, FALSE, error);
}

const Check check_more_patterns = {
    "more-patterns",  N_("More patterns by eye"), "1.1 1.2 1.3", OPTICAL_NEEDS, NULL,
    run_more_patterns};

/* Four by two blocks (eight by one on a single line), made of whole character cells. */
static Picture *
draw_blocks(const Module *module, guint lit)
{
    guint cell_width = module->columns > 0 ? 5 : 8;
    guint down = module->height > 8 ? 2 : 1;
    guint across = BLIND_BLOCKS / down;
    Picture *picture = g_new0(Picture, 1);

    picture->frame = frame_new(module->width, module->height);
    for (guint y = 0; y < module->height; y++) {
        for (guint x = 0; x < module->width; x++) {
            guint column = x / cell_width * across / (module->width / cell_width);
            guint row = y / 8 * down / (module->height / 8);

            frame_set(picture->frame, x, y, lit >> (row * across + column) & 1);
        }
    }
    return picture;
}

/* Each has half of the blocks lit, so that brightness gives nothing away. */
static GPtrArray *
draw_choices(Step *step)
{
    GPtrArray *pictures = g_ptr_array_new_with_free_func((GDestroyNotify)picture_free);
    guint pool[1 << BLIND_BLOCKS];
    guint count = 0;

    for (guint lit = 0; lit < G_N_ELEMENTS(pool); lit++) {
        if (__builtin_popcount(lit) == BLIND_BLOCKS / 2)
            pool[count++] = lit;
    }
    while (pictures->len < BLIND_CHOICES && count > 0) {
        guint pick = bench_random(step->bench) % count;

        g_ptr_array_add(pictures, draw_blocks(step->module, pool[pick]));
        pool[pick] = pool[--count];
    }
    return pictures;
}

static gboolean
run_blind(Step *step, GError **error)
{
    g_autoptr(GPtrArray) pictures = draw_choices(step);
    g_auto(Answer) answer = {0};
    int shown = (int)(bench_random(step->bench) % BLIND_CHOICES);
    Prompt prompt = {PROMPT_BLIND,
                     "blind",
                     N_("Blind check"),
                     N_("Which of these pictures does the module show?"),
                     .pictures = (const Picture *const *)pictures->pdata,
                     .n_pictures = pictures->len};

    if (!is_worth_a_look(step))
        return TRUE;
    if (!show(step, pictures->pdata[shown], error) || !step_ask(step, &prompt, &answer, error))
        return FALSE;
    if (answer.kind == ANSWER_GIVEN && answer.choice < 0)
        step_defect(step, "1.3", "The module was sent picture %d, and showed none of them",
                    shown + 1);
    else if (answer.kind == ANSWER_GIVEN && answer.choice != shown)
        step_defect(step, "1.3", "The module was sent picture %d, and the inspector saw picture %d",
                    shown + 1, answer.choice + 1);
    else if (answer.kind == ANSWER_GIVEN)
        *step->ready |= READY_PICTURE;
    return TRUE;
}

const Check check_blind = {"blind", N_("Blind check"), "1.3", OPTICAL_NEEDS, NULL, run_blind};

static gboolean
run_appearance(Step *step, GError **error)
{
    Prompt prompt = {PROMPT_CHECKLIST, "appearance", N_("Appearance"),
                     N_("Look at the lit module from about 30 cm, straight on and at an angle.")};

    if (!is_worth_a_look(step))
        return TRUE;
    return glass_drive(step, error) && glass_fill(step, TRUE, error) &&
           step_ask_about(step, &prompt, "1.6 1.7 1.8 2.1 7 8.1 8.3 9.1 12.9", error);
}

const Check check_appearance = {
    "appearance", N_("Appearance"), "1.6 1.7 1.8 8.1 8.3", OPTICAL_NEEDS, NULL, run_appearance};
