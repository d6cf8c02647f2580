/* The History screen: finds runs, a page at a time. */
#pragma once

#include "app.h"

void history_screen_init(App *app);
void history_screen_enter(App *app);
