/* A module's controller, whichever it is. Functions flush the bus, and fail only if the bench
 * does: a module that stays silent is found by reading back. */
#pragma once

#include "bus.h"
#include "frame.h"

typedef struct Display Display;

Display *display_new(const Module *module, Bus *bus);
void display_free(Display *display);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Display, display_free)

/* Waits out the power-up time, resets and sets up. The display is left on, with every dot off.
 * The drive must be 0, since scanning may stop. */
gboolean display_init(Display *display, GError **error);
/* One command that blanks or shows the picture at once, and leaves RAM alone. */
gboolean display_set_on(Display *display, gboolean on, GError **error);
/* A character module takes at most eight different cells, apart from blank ones: more is
 * LCMQA_ERROR_INPUT. */
gboolean display_show_frame(Display *display, const Frame *frame, GError **error);

typedef struct {
    guint columns, rows; /* 0 if the controller has no character ROM */
    guint cell_width, cell_height;
} TextGrid;

TextGrid display_text_grid(const Display *display);
/* ASCII from the controller's ROM, a string per row; the rest of the glass is blank. */
gboolean display_show_text(Display *display, const char *const *lines, GError **error);
