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
/* LCMQA_ERROR_INPUT for an unknown name, and for text where there is no character ROM. */
Picture *pattern_draw(const char *name, const Module *module, const Display *display,
                      GError **error);

gboolean picture_show(const Picture *picture, Display *display, GError **error);
void picture_free(Picture *picture);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Picture, picture_free)
