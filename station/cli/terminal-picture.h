/* Pictures of the glass in a terminal's block and Braille characters. */
#pragma once

#include "prompt.h"

/* Dot for dot in a frame, or its left part if `columns` are too few. ROM text is shown as text. */
void terminal_draw_picture(const Picture *picture, guint columns, GString *out);
/* Small, numbered from 1, three abreast. */
void terminal_draw_choices(const Picture *const *pictures, guint count, GString *out);
