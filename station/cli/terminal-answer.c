#include "terminal-answer.h"

#include <string.h>

#include "blemish-rules.h"
#include "text.h"

static const struct {
    BlemishAsks ask;
    const char *name;
    gsize offset;
} blemish_sizes[] = {
    {0, "length", G_STRUCT_OFFSET(Blemish, length_um)},
    {0, "width", G_STRUCT_OFFSET(Blemish, width_um)},
    {BLEMISH_ASKS_PLACE, "x", G_STRUCT_OFFSET(Blemish, x_um)},
    {BLEMISH_ASKS_PLACE, "y", G_STRUCT_OFFSET(Blemish, y_um)},
    {BLEMISH_ASKS_DEPTH, "depth", G_STRUCT_OFFSET(Blemish, depth_um)},
    {BLEMISH_ASKS_THICKNESS, "glass-thickness", G_STRUCT_OFFSET(Blemish, thickness_um)},
    {BLEMISH_ASKS_SEAL_WIDTH, "seal-width", G_STRUCT_OFFSET(Blemish, seal_width_um)},
    {BLEMISH_ASKS_SIDE, "glass-side", G_STRUCT_OFFSET(Blemish, side_um)},
    {BLEMISH_ASKS_PAD_LENGTH, "pad-length", G_STRUCT_OFFSET(Blemish, pad_length_um)},
    {BLEMISH_ASKS_MARGIN, "edge-to-view-area", G_STRUCT_OFFSET(Blemish, margin_um)},
};

static gboolean
asks_size(const Prompt *prompt, const BlemishKind *kind, guint size)
{
    return (blemish_sizes[size].ask & ~blemish_asks(kind, prompt->module)) == 0;
}

static void
describe_options(const Prompt *prompt, GString *out)
{
    for (guint i = 0; i < prompt->n_options; i++) {
        const PromptOption *option = &prompt->options[i];
        const BlemishKind *kind =
            prompt->kind == PROMPT_BLEMISHES ? blemish_kind_find(option->id) : NULL;

        if (prompt->kind == PROMPT_PATTERN)
            g_string_append_printf(out, "  %u  %s", i + 1, option->label);
        else
            g_string_append_printf(out, "  %-*s %s", kind != NULL ? 18 : 6, option->id,
                                   option->label);
        for (guint size = 0; kind != NULL && size < G_N_ELEMENTS(blemish_sizes); size++) {
            if (asks_size(prompt, kind, size))
                g_string_append_printf(out, "%s %s", size == 0 ? ":" : "",
                                       blemish_sizes[size].name);
        }
        g_string_append_c(out, '\n');
    }
}

void
terminal_describe_answers(const Prompt *prompt, GString *out)
{
    static const char *const answers[] = {
        [PROMPT_PATTERN] = "y: it is right; or the fault's number",
        [PROMPT_BLIND] = "The picture's number; n: none of them",
        [PROMPT_CHECKLIST] = "y: all is well; or the items at fault, and Enter (7 9.1; a remark)",
        [PROMPT_NUMBER] = "The value, and Enter",
        [PROMPT_ACTION] = "y: done",
        [PROMPT_BLEMISHES] = "A kind and its sizes in mm, and Enter; y: there are no more",
    };

    describe_options(prompt, out);
    g_string_append_printf(out, "%s; s: skip; q: stop%s%s> ", answers[prompt->kind],
                           prompt->kind == PROMPT_NUMBER ? "\n" : " ",
                           prompt->kind == PROMPT_NUMBER && prompt->unit != NULL ? prompt->unit
                                                                                 : "");
}

gboolean
terminal_key_answers(const Prompt *prompt, char key)
{
    key = g_ascii_tolower(key);
    /* There "s" also starts "spot". */
    if (prompt->kind == PROMPT_BLEMISHES)
        return key == 'y' || key == 'q';
    if (prompt->kind == PROMPT_PATTERN || prompt->kind == PROMPT_BLIND)
        return key != '\n';
    return key == 'y' || key == 's' || key == 'q';
}

static GStrv
split_words(const char *text, const char *separators)
{
    g_auto(GStrv) pieces = g_strsplit_set(text, separators, -1);
    g_autoptr(GStrvBuilder) words = g_strv_builder_new();

    for (char **piece = pieces; *piece != NULL; piece++) {
        if (**piece != '\0')
            g_strv_builder_add(words, *piece);
    }
    return g_strv_builder_end(words);
}

static gboolean
parse_marks(const Prompt *prompt, const char *text, Answer *answer, GError **error)
{
    g_auto(GStrv) words = split_words(text, " \t,");
    guint64 marked = 0;

    for (char **word = words; *word != NULL; word++) {
        guint64 before = marked;

        for (guint i = 0; i < prompt->n_options; i++) {
            gboolean numbered = prompt->kind == PROMPT_PATTERN && strlen(*word) == 1 &&
                                g_ascii_digit_value(**word) == (int)i + 1;

            if (numbered || g_ascii_strcasecmp(*word, prompt->options[i].id) == 0)
                marked |= G_GUINT64_CONSTANT(1) << i;
        }
        if (marked == before)
            return fail(error, LCMQA_ERROR_INPUT, "\"%s\" is not in the list, or stands twice",
                        *word);
    }
    answer->marked = marked;
    return marked != 0 || fail(error, LCMQA_ERROR_INPUT, "that is no answer");
}

static gboolean
parse_choice(const Prompt *prompt, const char *text, Answer *answer, GError **error)
{
    guint64 number = 0;

    if (!g_strv_contains((const char *[]){"n", "no", "none", NULL}, text) &&
        !g_ascii_string_to_unsigned(text, 10, 1, prompt->n_pictures, &number, NULL))
        return fail(error, LCMQA_ERROR_INPUT, "give a number from 1 to %u, or n",
                    prompt->n_pictures);
    answer->choice = (int)number - 1;
    return TRUE;
}

static gboolean
parse_value(const Prompt *prompt, char *text, Answer *answer, GError **error)
{
    g_autofree char *unit = g_utf8_strdown(prompt->unit != NULL ? prompt->unit : "", -1);

    if (g_str_has_suffix(text, unit))
        text[strlen(text) - strlen(unit)] = '\0';
    return text_parse_number(text, &answer->value) ||
           fail(error, LCMQA_ERROR_INPUT, "\"%s\" is not a number", text);
}

static void
add_blemish(const Prompt *prompt, const char *text, Answer *answer, GError **error)
{
    g_auto(GStrv) words = split_words(text, " \t");
    const BlemishKind *kind = words[0] != NULL ? blemish_kind_find(words[0]) : NULL;
    char **word = words + 1;
    Blemish blemish;

    if (kind == NULL) {
        error_set(error, LCMQA_ERROR_INPUT, "start with a kind from the list");
        return;
    }
    blemish = blemish_of_kind(kind->name);
    for (guint size = 0; size < G_N_ELEMENTS(blemish_sizes); size++) {
        double mm;

        if (asks_size(prompt, kind, size) &&
            (*word == NULL || !text_parse_number(*word++, &mm) ||
             !blemish_um_from_mm(mm, G_STRUCT_MEMBER_P(&blemish, blemish_sizes[size].offset)))) {
            error_set(error, LCMQA_ERROR_INPUT, "%s is missing, or no size in mm",
                      blemish_sizes[size].name);
            return;
        }
    }
    if (*word != NULL) {
        error_set(error, LCMQA_ERROR_INPUT, "\"%s\" is one size too many", *word);
    } else if (blemish_validate(&blemish, prompt->module, error)) {
        if (answer->blemishes == NULL)
            answer->blemishes = g_array_new(FALSE, FALSE, sizeof(Blemish));
        g_array_append_val(answer->blemishes, blemish);
    }
}

static gboolean
parse_given(const Prompt *prompt, char *text, Answer *answer, GError **error)
{
    if (prompt->kind == PROMPT_BLIND)
        return parse_choice(prompt, text, answer, error);
    if (prompt->kind == PROMPT_NUMBER)
        return parse_value(prompt, text, answer, error);
    if (g_strv_contains((const char *[]){"y", "yes", "ok", NULL}, text))
        return TRUE;
    if (prompt->kind != PROMPT_BLEMISHES)
        return parse_marks(prompt, text, answer, error);
    add_blemish(prompt, text, answer, error);
    return FALSE;
}

gboolean
terminal_parse_answer(const Prompt *prompt, const char *line, Answer *answer, GError **error)
{
    g_autofree char *valid = g_utf8_make_valid(line, -1);
    g_auto(GStrv) parts = g_strsplit(valid, ";", 2);
    g_autofree char *text = g_strstrip(g_utf8_strdown(parts[0] != NULL ? parts[0] : "", -1));

    if (g_str_equal(text, "q") || g_str_equal(text, "stop"))
        answer->kind = ANSWER_STOP;
    else if (g_str_equal(text, "s") || g_str_equal(text, "skip"))
        answer->kind = ANSWER_SKIPPED;
    else if (parse_given(prompt, text, answer, error))
        answer->kind = ANSWER_GIVEN;
    else
        return FALSE;
    if (parts[0] != NULL && parts[1] != NULL)
        answer->remark = g_strdup(g_strstrip(parts[1]));
    return TRUE;
}
