/* The three ways of calibrating. Each gets an open bench that lacks the corrections it is to find,
 * and adds Calibration records with their figures. */
#pragma once

#include "calibrate.h"
#include "display.h"

typedef struct {
    Bench *bench;
    Display *display;
    const Module *module;
    const CalibrateRequest *request;
    GPtrArray *records;
} Calibrating;

gboolean calibrate_zero(Calibrating *work, GError **error);
gboolean calibrate_meters(Calibrating *work, GError **error);
gboolean calibrate_sample(Calibrating *work, GError **error);

/* Not doing it is a stop. */
gboolean calibrating_ask_action(Calibrating *work, const char *name, const char *title,
                                const char *text, GError **error);
/* NAN if skipped. */
gboolean calibrating_ask_number(Calibrating *work, Quantity quantity, const char *text,
                                double *value, GError **error);
/* Powers the seated unit, with all dots on and no drive or backlight. It fails unless the unit
 * behaves as the named module, since the full drive and LED current could destroy another. */
gboolean calibrating_start_unit(Calibrating *work, GError **error);
gboolean calibrating_fill(Calibrating *work, gboolean on, GError **error);
