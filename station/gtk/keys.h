/* Tells a person's key from a scanner's or a caliper's, which are keyboards too, by timing alone.
 * Keys that follow each other closely form a burst. Only a key that stands alone may answer. */
#pragma once

#include <glib.h>

/* A burst ends with this much silence. Wireless scanners leave up to 100 ms between keys. */
#define KEYS_QUIET_MS 140
/* A serial number with no Enter after it waits longer, so that a stall cannot cut it short. */
#define KEYS_SCAN_QUIET_MS 600

typedef enum {
    BURST_LONE_KEY,
    BURST_TYPING,
    BURST_MACHINE, /* three keys or more, faster than fingers */
} BurstKind;

typedef struct {
    guint n_keys;
    guint32 first_ms, last_ms;
    char text[512]; /* its printable characters, as far as they fit */
} Burst;

/* Whether a key at this time belongs to the burst. Times are the X server's, and may wrap. */
gboolean burst_continues(const Burst *burst, guint32 time_ms, guint quiet_ms);
/* `character` is 0 or a control character for a key that prints nothing. */
void burst_add(Burst *burst, gunichar character, guint32 time_ms);
BurstKind burst_kind(const Burst *burst);
/* Whether its text is what a caliper sends: a number with decimals, which no serial number is. */
gboolean burst_is_reading(const Burst *burst);
