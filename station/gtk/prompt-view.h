/* Shows a question of any of the six kinds, and takes its answer by key or by touch. */
#pragma once

#include "ui.h"
#include "window-inspector.h"

void prompt_view_init(void);
/* Questions appear in this stack from now on. Between them it shows its page "busy". */
void prompt_view_move_to(GtkStack *stage);
void prompt_view_show(Question *question);
void prompt_view_withdraw(void);
/* Before a stop: answers with the blemishes entered so far, if there are any. */
void prompt_view_hand_in(void);

/* Changes with each question, and is 0 while there is none to answer. */
guint prompt_view_question_number(void);
/* A key that a person pressed on its own. */
void prompt_view_press(guint keyval);
/* Puts a caliper's reading in the field that waits for one. FALSE if none does. */
gboolean prompt_view_take_reading(const char *text);
/* A line under the question: why an answer was not taken. NULL clears it. */
void prompt_view_hint(const char *text);
/* Puts `content` on the button of the option at this index, after the key that presses it. */
void prompt_view_fill_button(GtkWidget *button, guint index, GtkWidget *content);
