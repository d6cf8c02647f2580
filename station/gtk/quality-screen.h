/* The Quality screen: draws the quality report. */
#pragma once

#include "app.h"

void quality_screen_init(App *app);
void quality_screen_enter(App *app);
