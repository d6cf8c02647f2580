/* A 5 × 7 ASCII font, for drawing what a controller's ROM should show. */
#pragma once

#include "frame.h"

#define FONT_WIDTH 5
#define FONT_HEIGHT 7

/* Dots that fall outside the frame are left out, and so is a character outside ASCII. */
void font_draw(Frame *frame, guint left, guint top, char character);
