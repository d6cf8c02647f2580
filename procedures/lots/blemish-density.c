/* Finds marks that lie too close together, in linear time.
 *
 * Marks go one by one into squares as wide as the rule's distance. The search ends at the first
 * cluster, and until then a square can hold only a few marks. */
#include "blemish-table.h"

static gboolean
are_near(const Blemish *a, const Blemish *b, gint64 within)
{
    gint64 dx = a->x_um - b->x_um, dy = a->y_um - b->y_um;

    return dx * dx + dy * dy <= within * within;
}

/* Two squares that share a key only add marks that are then found to be far. */
static gpointer
square_key(const Blemish *blemish, gint64 within, int dx, int dy)
{
    guint column = blemish->x_um / within + dx, row = blemish->y_um / within + dy;

    return GUINT_TO_POINTER(column * 1000003U + row);
}

static void
find_neighbours(GHashTable *squares, const Blemish *blemish, gint64 within, GPtrArray *neighbours)
{
    g_ptr_array_set_size(neighbours, 0);
    for (int i = 0; i < 9; i++) {
        GPtrArray *square =
            g_hash_table_lookup(squares, square_key(blemish, within, i % 3 - 1, i / 3 - 1));

        for (guint j = 0; square != NULL && j < square->len; j++) {
            if (are_near(blemish, square->pdata[j], within))
                g_ptr_array_add(neighbours, square->pdata[j]);
        }
    }
}

static gboolean
complete_cluster(const GPtrArray *neighbours, const DensityRule *rule, const Blemish *cluster[3])
{
    for (guint i = 0; i < neighbours->len; i++) {
        cluster[0] = neighbours->pdata[i];
        if (rule->marks == 2)
            return TRUE;
        for (guint j = i + 1; j < neighbours->len; j++) {
            cluster[1] = neighbours->pdata[j];
            if (are_near(cluster[0], cluster[1], rule->within))
                return TRUE;
        }
    }
    return FALSE;
}

gboolean
blemish_find_cluster(const GPtrArray *blemishes, const DensityRule *rule, const Blemish *cluster[3])
{
    g_autoptr(GHashTable) squares =
        g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref);
    g_autoptr(GPtrArray) neighbours = g_ptr_array_new();

    for (guint i = 0; i < blemishes->len; i++) {
        Blemish *blemish = blemishes->pdata[i];
        gpointer key = square_key(blemish, rule->within, 0, 0);

        find_neighbours(squares, blemish, rule->within, neighbours);
        if (complete_cluster(neighbours, rule, cluster)) {
            cluster[rule->marks - 1] = blemish;
            return TRUE;
        }
        if (!g_hash_table_contains(squares, key))
            g_hash_table_insert(squares, key, g_ptr_array_new());
        g_ptr_array_add(g_hash_table_lookup(squares, key), blemish);
    }
    return FALSE;
}
