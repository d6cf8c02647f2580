/* Which units of a lot to draw, and serial numbers for those that have none. */
#include "standing.h"

#include "text.h"

#define SERIAL_SUFFIX_MAX 10 /* a hyphen, and the digits of LOT_MAX_SIZE */

GArray *
standing_draw(const Lot *lot)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(lot->seed);
    g_autoptr(GHashTable) drawn = g_hash_table_new(NULL, NULL);
    GArray *places = g_array_new(FALSE, FALSE, sizeof(guint));
    guint wanted = 0;

    for (guint i = 0; i < lot->classes->len; i++) {
        const Plan *plan = &lot_class(lot, i)->plan;

        wanted = MAX(wanted, plan->stages[0].n + (plan->n_stages > 1 ? plan->stages[1].n : 0));
    }
    while (places->len < MIN(wanted, lot->size)) {
        guint place = g_rand_int_range(random, 1, lot->size + 1);

        if (g_hash_table_add(drawn, GUINT_TO_POINTER(place)))
            g_array_append_val(places, place);
    }
    return places;
}

char *
standing_make_serial(const Lot *lot, guint place)
{
    g_autofree char *prefix = g_utf8_substring(
        lot->name, 0, MIN(g_utf8_strlen(lot->name, -1), TEXT_SERIAL_MAX - SERIAL_SUFFIX_MAX));
    int digits = g_snprintf(NULL, 0, "%u", lot->size);

    return g_strdup_printf("%s-%0*u", prefix, MAX(digits, 4), place);
}

guint
standing_next_place(const Standing *standing)
{
    g_autoptr(GArray) places = standing_draw(standing->lot);
    g_autoptr(GHashTable) done = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    guint all = (1U << standing->lot->classes->len) - 1;

    for (guint i = 0; i < standing->units->len; i++) {
        const LotUnit *unit = standing->units->pdata[i];

        if (unit->judged == all)
            g_hash_table_add(done, lot_key(unit->serial));
    }
    for (guint i = 0; standing->remaining > 0 && i < places->len; i++) {
        g_autofree char *serial =
            standing_make_serial(standing->lot, g_array_index(places, guint, i));
        g_autofree char *key = lot_key(serial);

        if (!g_hash_table_contains(done, key))
            return g_array_index(places, guint, i);
    }
    return 0;
}
