/* The Bench screen: self-test, calibration and manual control. */
#pragma once

#include "app.h"

void bench_screen_init(App *app);
void bench_screen_enter(App *app);
