/* The answer to PROMPT_BLEMISHES: pick a kind, click its place on a drawing of the module, and
 * type its sizes or send them from a caliper. The rules judge them, not this view. */
#pragma once

#include "prompt.h"

void blemish_view_init(void);
void blemish_view_begin(const Prompt *prompt);
/* Begins a mark of the prompt's option at this index, if there is one. */
void blemish_view_start_mark(guint index);
gboolean blemish_view_is_editing(void);
/* Moves on to the next empty size, or adds the mark after the last. */
void blemish_view_next_field(void);
gboolean blemish_view_take_reading(const char *text);
/* A copy of the new marks (Blemish); NULL for none. */
GArray *blemish_view_marks(void);
