/* A mark that an inspector found and measured. */
#pragma once

#include <glib.h>

/* Sizes are whole micrometres, so that a table's boundaries are exact. */
#define BLEMISH_UNKNOWN G_MININT

typedef struct {
    const char *kind; /* interned: "spot", "line", "chip-corner"… */
    int length_um, width_um;
    int x_um, y_um; /* from the top left of the view area */
    int depth_um;   /* of a glass chip */
    /* The glass's own sizes, where the inspector gave them instead of the module file. */
    int thickness_um, seal_width_um, side_um, pad_length_um, margin_um;
} Blemish;

/* A blemish of which nothing but the kind is known yet. */
Blemish blemish_of_kind(const char *kind);
