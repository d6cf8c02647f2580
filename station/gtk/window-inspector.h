/* The operator at the window as an Inspector: carries questions from the bench's thread to the
 * prompt view, and answers back. */
#pragma once

#include "bench/rig.h"

/* A copy of a prompt, which the view may keep after the bench has moved on. */
typedef struct {
    Prompt prompt;
    Frame *glass; /* what a simulated module shows meanwhile, or NULL */
    double meter; /* what a simulated meter reads, or NAN */
    GAsyncQueue *answers;
    GPtrArray *owned, *frames; /* what `prompt` points to */
} Question;

/* Takes over the answer's remark and blemishes. */
void question_answer(Question *question, Answer *answer);
void question_unref(Question *question);
Question *question_ref(Question *question);

Inspector *window_inspector_new(void);
/* On the bench's thread: lets the operator see this rig's glass and meters, if it is virtual. */
void window_inspector_watch(Inspector *inspector, Rig *rig);
