/* A recording of another driver's bus traffic (docs/replay.md). */
#pragma once

#include "display.h"

#define RECORDING_MAX_BYTES ((gsize)32 * 1024 * 1024)
#define RECORDING_MAX_EVENTS 1000000
#define RECORDING_MAX_WAIT_S 600 /* all its waits together */

typedef enum {
    EVENT_WRITE,
    EVENT_READ,
    EVENT_WAIT,
    EVENT_PIN,
} EventKind;

typedef struct {
    EventKind kind;
    guint line;
    guint8 level; /* of RS, or of the pin */
    guint8 chip, byte;
    guint8 mask, got; /* of a read: the bits compared, and what the module gave */
    PinRole pin;
    guint64 wait_ns;
} Event;

/* An array of Event. Whatever the module cannot do is refused, by `name` and line. */
GArray *recording_parse(const char *name, const char *text, const Module *module, GError **error);
GArray *recording_load(const char *path, const Module *module, GError **error);

/* Resets the controller and plays the events, each no sooner than the slowest controller could
 * take it. Fills in `got`. */
gboolean recording_play(GArray *events, Display *display, Bus *bus, GError **error);
