/* The window as a whole: what its screens share, and who has the bench. */
#pragma once

#include "bench/rig.h"
#include "ui.h"

/* In the order of the F keys. */
typedef enum {
    SCREEN_TEST,
    SCREEN_INSPECTION,
    SCREEN_HISTORY,
    SCREEN_QUALITY,
    SCREEN_BENCH,
} Screen;

typedef struct {
    /* From the command line. */
    char *db, *fixture, *module, *procedure, *operator_name, *inspector;
    GStrv inject;
    guint32 seed; /* of the next simulated unit */
    int pin_ns;

    GPtrArray *modules;      /* Module; they live as long as the program */
    gboolean use_virtual;    /* the operator took the virtual bench in place of `fixture` */
    gboolean simulated;      /* the bench in use is virtual */
    GCancellable *stop;      /* while the bench works; else NULL */
    gboolean manual_control; /* that work takes ordinary keys */
    gboolean closing;
    gboolean halted; /* a result could not be stored */
} App;

/* Builds the window and shows it. Fails only for an unknown --module. */
gboolean app_start(App *app, GError **error);
/* Waits for the bench to power down and the last run to be stored. */
void app_finish(App *app);

void app_show_screen(App *app, Screen screen);
/* A bar under the navigation, until it is dismissed or the next work starts. NULL hides it. */
void app_notice(const char *text);
void app_complain(const char *text);

/* The module chosen on the Test screen; NULL if no module file could be read. */
const Module *app_module(const App *app);
const Module *app_find_module(const App *app, const char *part_number);
void app_list_modules(const App *app, const char *combo);

/* Holds the operator on this screen, whose `stage` shows the questions, until the release.
 * Returns a reference to what stops the work. */
GCancellable *app_claim_bench(App *app, const char *stage);
void app_release_bench(App *app);
void app_stop(App *app);
/* Stops the work, and ends the main loop. */
void app_quit(App *app);
