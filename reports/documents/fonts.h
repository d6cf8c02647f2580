/* The system's fonts, through fontconfig: for each character, the first face that has it. */
#pragma once

#include <hb.h>

#include "error.h"

typedef struct {
    char *path, *name;
    guint index;
    hb_font_t *font; /* scaled to FONT_UNITS */
    gboolean is_cff;
} Typeface;

#define FONT_UNITS 1000 /* to the em, as PDF counts them */

typedef struct Fonts Fonts;

/* `families` come before the built-in choice; NULL for none. */
Fonts *fonts_new(const char *const *families, GError **error);
/* For a character that no font has, the main face; the character is then noted as missing. */
Typeface *fonts_choose(Fonts *fonts, gboolean bold, gunichar character);
/* Adds a sentence for the missing characters, and for each family that is not installed. */
void fonts_warn(const Fonts *fonts, GPtrArray *warnings);
void fonts_free(Fonts *fonts);

gboolean typeface_has(const Typeface *face, gunichar character);
