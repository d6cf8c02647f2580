/* The Inspection screen: the lots, where one stands, and what an inspector does to it. */
#pragma once

#include "app.h"

void lot_screen_init(App *app);
void lot_screen_enter(App *app);
/* Lists the lots afresh, and shows this one; with NULL, the one that was shown or the newest. */
void lot_screen_show(App *app, const char *lot);
