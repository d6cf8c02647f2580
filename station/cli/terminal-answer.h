/* What a person may type at each kind of prompt, and what it means. */
#pragma once

#include "prompt.h"

/* The options and the keys, ending in the cursor's place. */
void terminal_describe_answers(const Prompt *prompt, GString *out);

/* Whether this key, typed first, is a whole answer. */
gboolean terminal_key_answers(const Prompt *prompt, char key);

/* Takes one line. TRUE once `answer` is whole. With FALSE, `error` says what is wrong with the
 * line, or stays unset where more lines may follow. */
gboolean terminal_parse_answer(const Prompt *prompt, const char *line, Answer *answer,
                               GError **error);
