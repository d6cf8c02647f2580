/* The Test screen: scan, test, show the verdict, and scan the next. */
#pragma once

#include "app.h"
#include "standing.h"

void test_screen_init(App *app);
void test_screen_enter(App *app);
/* Tests the unit with this serial number, if the station is free. */
void test_screen_scan(App *app, const char *serial);
/* The same for a unit of the lot that has no number of its own. */
void test_screen_scan_unlabelled(App *app);
/* Units join this lot from now on; NULL leaves it. */
void test_screen_set_lot(App *app, const Standing *standing);
/* Follows a change to a lot, if it is the one that units join. */
void test_screen_update_lot(App *app, const Standing *standing);
void test_screen_new_shift(void);
/* Takes a voided run off the screen, and out of the shift's count. */
void test_screen_forget_run(const char *id);
/* Nothing more is tested until the database works again. */
void test_screen_halt(App *app, const GError *error);
/* Until it is known whether the bench is simulated, a scan waits. */
void test_screen_bench_unknown(void);
void test_screen_bench_known(App *app);
