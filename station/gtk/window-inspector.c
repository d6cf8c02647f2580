/* The operator at the window as an Inspector. */
#include "window-inspector.h"

#include <math.h>

#include "prompt-view.h"
#include "task.h"

typedef struct {
    Inspector inspector;
    VirtualBench *virtual;
    Question *question;
} WindowInspector;

static gpointer
own(Question *question, gpointer memory)
{
    g_ptr_array_add(question->owned, memory);
    return memory;
}

static void
answer_free(gpointer answer)
{
    answer_clear(answer);
    g_free(answer);
}

static Question *
question_new(const Prompt *prompt)
{
    Question *question = g_atomic_rc_box_new0(Question);

    question->answers = g_async_queue_new_full(answer_free);
    question->owned = g_ptr_array_new_with_free_func(g_free);
    question->frames = g_ptr_array_new_with_free_func((GDestroyNotify)frame_free);
    question->meter = NAN;

    PromptOption *options = own(question, g_new0(PromptOption, prompt->n_options));
    for (guint i = 0; i < prompt->n_options; i++) {
        options[i].id = own(question, g_strdup(prompt->options[i].id));
        options[i].label = own(question, g_strdup(prompt->options[i].label));
    }
    const Picture **pictures = own(question, g_new0(const Picture *, prompt->n_pictures));
    for (guint i = 0; i < prompt->n_pictures; i++) {
        Picture *picture = own(question, g_memdup2(prompt->pictures[i], sizeof(Picture)));

        picture->frame = frame_copy(picture->frame);
        picture->cell_width = picture->lines != NULL ? picture->cell_width : 0;
        picture->lines = NULL;
        g_ptr_array_add(question->frames, picture->frame);
        pictures[i] = picture;
    }
    question->prompt = *prompt;
    question->prompt.name = own(question, g_strdup(prompt->name));
    question->prompt.title = own(question, g_strdup(prompt->title));
    question->prompt.text = own(question, g_strdup(prompt->text));
    question->prompt.unit = own(question, g_strdup(prompt->unit));
    question->prompt.entered =
        own(question, g_memdup2(prompt->entered, prompt->n_entered * sizeof(Blemish)));
    question->prompt.options = options;
    question->prompt.pictures = pictures;
    return question;
}

static void
question_clear(gpointer data)
{
    Question *question = data;

    g_clear_pointer(&question->glass, frame_free);
    g_async_queue_unref(question->answers);
    g_ptr_array_unref(question->owned);
    g_ptr_array_unref(question->frames);
}

Question *
question_ref(Question *question)
{
    return g_atomic_rc_box_acquire(question);
}

void
question_unref(Question *question)
{
    g_atomic_rc_box_release_full(question, question_clear);
}

void
question_answer(Question *question, Answer *answer)
{
    g_async_queue_push(question->answers, g_memdup2(answer, sizeof *answer));
    *answer = (Answer){0};
}

static void
show(gpointer question)
{
    prompt_view_show(question);
}

static void
withdraw(gpointer unused)
{
    prompt_view_withdraw();
}

static void
begin(Inspector *inspector, const Prompt *prompt)
{
    WindowInspector *self = (WindowInspector *)inspector;
    Quantity quantity;

    self->question = question_new(prompt);
    if (self->virtual != NULL && prompt->n_pictures > 0)
        self->question->glass = virtual_bench_glass_shades(self->virtual);
    if (self->virtual != NULL && prompt->kind == PROMPT_NUMBER)
        self->question->meter = quantity_from_name(prompt->name, &quantity)
                                    ? virtual_bench_read_meter(self->virtual, quantity)
                                    : virtual_bench_read_caliper(self->virtual, prompt->name);
    task_post(show, question_ref(self->question), (GDestroyNotify)question_unref);
}

static gboolean
poll_answer(Inspector *inspector, guint timeout_ms, Answer *answer)
{
    WindowInspector *self = (WindowInspector *)inspector;
    g_autofree Answer *given =
        g_async_queue_timeout_pop(self->question->answers, timeout_ms * (guint64)1000);

    if (given == NULL)
        return FALSE;
    *answer = *given;
    return TRUE;
}

static void
end(Inspector *inspector)
{
    g_clear_pointer(&((WindowInspector *)inspector)->question, question_unref);
    task_post(withdraw, NULL, NULL);
}

static void
destroy(Inspector *inspector)
{
    g_free(inspector);
}

Inspector *
window_inspector_new(void)
{
    WindowInspector *self = g_new0(WindowInspector, 1);

    self->inspector = (Inspector){
        .judge = "operator", .begin = begin, .poll = poll_answer, .end = end, .free = destroy};
    return &self->inspector;
}

void
window_inspector_watch(Inspector *inspector, Rig *rig)
{
    ((WindowInspector *)inspector)->virtual = rig_virtual_bench(rig);
}
