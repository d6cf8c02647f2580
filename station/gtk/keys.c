/* Tells a person's key from a scanner's or a caliper's. */
#include "keys.h"

#include <string.h>

#include "text.h"

#define MACHINE_MIN_KEYS 3
#define MACHINE_GAP_MS 35 /* on average; a fast typist needs twice that */

gboolean
burst_continues(const Burst *burst, guint32 time_ms, guint quiet_ms)
{
    return burst->n_keys > 0 && time_ms - burst->last_ms < quiet_ms;
}

void
burst_add(Burst *burst, gunichar character, guint32 time_ms)
{
    char utf8[7] = "";

    if (burst->n_keys++ == 0)
        burst->first_ms = time_ms;
    burst->last_ms = time_ms;
    if (g_unichar_isprint(character))
        g_unichar_to_utf8(character, utf8);
    if (strlen(burst->text) + strlen(utf8) < sizeof burst->text)
        g_strlcat(burst->text, utf8, sizeof burst->text);
}

BurstKind
burst_kind(const Burst *burst)
{
    if (burst->n_keys == 1)
        return BURST_LONE_KEY;
    if (burst->n_keys >= MACHINE_MIN_KEYS &&
        burst->last_ms - burst->first_ms <= (burst->n_keys - 1) * MACHINE_GAP_MS)
        return BURST_MACHINE;
    return BURST_TYPING;
}

gboolean
burst_is_reading(const Burst *burst)
{
    double value;

    return strpbrk(burst->text, ".,") != NULL && text_parse_number(burst->text, &value);
}
