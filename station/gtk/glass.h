/* Draws a picture as the module's glass shows it: its dots, gaps and colours. */
#pragma once

#include "frame.h"
#include "module.h"
#include "ui.h"

typedef enum {
    GLASS_DOTS,   /* on or off */
    GLASS_SHADES, /* brightness, 0 to 255 */
} GlassKind;

/* Makes a drawing area show a copy of `frame`; NULL shows nothing. */
void glass_show(GtkWidget *area, const Module *module, const Frame *frame, GlassKind kind);
