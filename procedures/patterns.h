/* The pictures that a module is asked to show. */
#pragma once

#include "display.h"
#include "prompt.h"

typedef struct {
    const char *name;  /* "all-on" */
    const char *title; /* N_("All dots on") */
    const char *look;  /* what to look for */
} Pattern;

/* Ends with a NULL name. */
const Pattern *patterns_all(void);
const Pattern *pattern_find(const char *name); /* or NULL */
/* Text needs a character ROM, and a large glass needs fewer of the ROM's pages. */
gboolean pattern_applies(const char *name, const Display *display);
/* LCMQA_ERROR_INPUT for an unknown name, and for a pattern that does not apply. */
Picture *pattern_draw(const char *name, const Module *module, const Display *display,
                      GError **error);

/* ASCII lines, cut to the glass: from the ROM where there is one, else as dots in our font. */
Picture *picture_new_text(const char *const *lines, const Module *module, const Display *display);
gboolean picture_show(const Picture *picture, Display *display, GError **error);
void picture_free(Picture *picture);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Picture, picture_free)
