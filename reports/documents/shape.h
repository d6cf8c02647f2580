/* From text to glyphs and lines, in any script and either direction. Lengths are FONT_UNITS. */
#pragma once

#include "fonts.h"

typedef struct {
    Typeface *face;
    guint id;
    int advance, x_offset, y_offset;
    guint start, end; /* the characters of its cluster */
} Glyph;

typedef struct {
    gunichar *characters;
    guint length;
    GArray *glyphs; /* Glyph, from left to right */
    double width;
} Shaped;

/* One line. Bytes that are not UTF-8 become U+FFFD, and control characters spaces. */
Shaped *shape_line(Fonts *fonts, gboolean bold, const char *text);
void shaped_free(Shaped *shaped);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Shaped, shaped_free)

/* Breaks at each line end, and wherever else `width` asks for it. At least one line. */
GStrv shape_wrap(Fonts *fonts, gboolean bold, const char *text, double width);
