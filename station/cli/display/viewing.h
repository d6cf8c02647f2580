/* A module on the bench for a look, with no run and no record: what `show` and `replay` share. */
#pragma once

#include "cli.h"
#include "display.h"

typedef struct {
    const Module *module;
    Rig *rig;
    Inspector *inspector;
    Bench *bench;
    Display *display;
    gboolean powered;
    gboolean confirmed; /* the named controller has answered, so its own drive is safe */
    char *fault;        /* what is wrong with the module, or NULL */
    double drive_v;
} Viewing;

/* Powers down, whatever has gone before. */
void viewing_clear(Viewing *viewing);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Viewing, viewing_clear)

/* Opens the bench, with the power off. `screen_path` may be NULL; it needs the virtual bench. */
gboolean viewing_open(Viewing *viewing, Cli *cli, const Module *module, const char *screen_path,
                      GError **error);
/* A short circuit sets `fault`, and leaves the power off. */
gboolean viewing_power_on(Viewing *viewing, GError **error);
/* Sets `confirmed` or `fault`; neither on a write-only module. */
gboolean viewing_confirm(Viewing *viewing, GError **error);
/* Drive and backlight. `drive_v` may be NAN, for the Vop at the bench's temperature. An
 * unconfirmed module gets no more than every known module survives. */
gboolean viewing_light(Viewing *viewing, double drive_v, GError **error);
/* For `seconds`; with NAN, on a real bench, until Enter. A signal ends it too. */
gboolean viewing_hold(Viewing *viewing, double seconds, GError **error);
/* What the virtual glass shows: a PBM, or with `as_codes` each row's character codes. */
gboolean viewing_save_screen(Viewing *viewing, const char *path, gboolean as_codes, GError **error);
/* Powers down, and reports the fault and any violations: as messages, and in the open object. */
gboolean viewing_finish(Viewing *viewing, JsonBuilder *json, GError **error);
