/* The checksum over a run's rows as they are stored. It finds damage; it is not a signature. */
#include "store/private.h"

static const char *const sealed_queries[N_PARTS] = {
    [PART_HEAD] = "load-run-head",
    [PART_STEPS] = "load-run-steps",
    [PART_MEASUREMENTS] = "load-run-measurements",
    [PART_CURVES] = "load-run-curves",
    [PART_DEFECTS] = "load-run-defects",
    [PART_ANSWERS] = "load-run-rows",
    [PART_BLEMISHES] = "load-run-blemishes",
};

static GBytes *
seal_compute(Store *store, gint64 run, RowVisitor visit, gpointer data, GError **error)
{
    g_autoptr(GChecksum) checksum = g_checksum_new(G_CHECKSUM_MD5);
    guint8 digest[16];
    gsize size = sizeof digest;

    for (RunPart part = PART_HEAD; part < N_PARTS; part++) {
        g_autoptr(Query) rows = query_new(store, sealed_queries[part]);

        query_set_int(rows, "run", run);
        while (query_next(rows)) {
            g_checksum_update(checksum, &(guchar){(guchar)part}, 1);
            query_add_to_checksum(rows, checksum);
            if (visit != NULL)
                visit(part, rows, data);
        }
        if (!query_finish(rows, error))
            return NULL;
    }
    g_checksum_get_digest(checksum, digest, &size);
    return g_bytes_new(digest, size);
}

gboolean
seal_add(Store *store, gint64 run, GError **error)
{
    g_autoptr(GBytes) digest = seal_compute(store, run, NULL, NULL, error);
    g_autoptr(Query) add = query_new(store, "add-run-seal");

    query_set_int(add, "run", run);
    query_set_bytes(add, "digest", digest);
    return digest != NULL && query_run(add, error);
}

gboolean
seal_verify(Store *store, gint64 run, RowVisitor visit, gpointer data, gboolean *intact,
            GError **error)
{
    g_autoptr(GBytes) found = seal_compute(store, run, visit, data, error);
    g_autoptr(Query) seal = query_new(store, "load-run-seal");
    g_autoptr(GBytes) stored = NULL;

    *intact = FALSE;
    if (found == NULL)
        return FALSE;
    query_set_int(seal, "run", run);
    if (query_next(seal))
        stored = query_dup_bytes(seal, "digest");
    *intact = stored != NULL && g_bytes_equal(stored, found);
    return query_finish(seal, error);
}
