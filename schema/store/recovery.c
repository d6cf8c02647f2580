/* Finding the runs whose station has died, and keeping them as INCOMPLETE.
 *
 * From before a run is noted as open until after it is saved, its station holds a lock on one byte
 * of the database's folder, at an offset taken from the run's id. The kernel drops that lock when
 * the station ends, however it ends. So no clock or process id is trusted, a station that waits
 * for hours or is suspended stays alive, and there is no lock file for anyone to tidy away. The
 * locks belong to the open file, so two stores in one process see each other's too. */
#include <errno.h>
#include <fcntl.h>

#include "store/private.h"

static struct flock
lock_of_run(const char *run_id, short type)
{
    g_autofree char *digest = g_compute_checksum_for_string(G_CHECKSUM_SHA256, run_id, -1);

    digest[15] = '\0'; /* 60 bits */
    return (struct flock){.l_type = type,
                          .l_whence = SEEK_SET,
                          .l_start = (off_t)g_ascii_strtoull(digest, NULL, 16),
                          .l_len = 1};
}

gboolean
recovery_mark_alive(Store *store, const char *run_id, GError **error)
{
    struct flock lock = lock_of_run(run_id, F_RDLCK);

    if (fcntl(store->folder_fd, F_OFD_SETLK, &lock) != 0)
        return fail(error, LCMQA_ERROR_STORAGE,
                    "cannot take a lock beside %s (%s); keep the database on a local disk",
                    store->path, g_strerror(errno));
    g_hash_table_add(store->own_runs, g_strdup(run_id));
    return TRUE;
}

void
recovery_unmark(Store *store, const char *run_id)
{
    struct flock lock = lock_of_run(run_id, F_UNLCK);

    if (g_hash_table_remove(store->own_runs, run_id))
        fcntl(store->folder_fd, F_OFD_SETLK, &lock);
}

/* In doubt, a run is alive. The kernel does not report a store's locks to itself. */
static gboolean
is_dead(Store *store, const char *run_id)
{
    struct flock lock = lock_of_run(run_id, F_WRLCK);

    return !g_hash_table_contains(store->own_runs, run_id) &&
           fcntl(store->folder_fd, F_OFD_GETLK, &lock) == 0 && lock.l_type == F_UNLCK;
}

static GPtrArray *
list_dead_runs(Store *store, GError **error)
{
    g_autoptr(Query) open_runs = query_new(store, "list-open-runs");
    g_autoptr(GPtrArray) ids = g_ptr_array_new_with_free_func(g_free);

    while (query_next(open_runs)) {
        const char *id = query_text(open_runs, "id");

        if (id != NULL && is_dead(store, id))
            g_ptr_array_add(ids, g_strdup(id));
    }
    return query_finish(open_runs, error) ? g_steal_pointer(&ids) : NULL;
}

static gboolean
keep_run(Store *store, const char *id, GError **error)
{
    g_autoptr(Query) keep = query_new(store, "keep-open-run");
    g_autoptr(Query) remove = query_new(store, "remove-open-run");

    query_set_text(keep, "id", id);
    query_set_text(remove, "id", id);
    return query_run(keep, error) && seal_add(store, query_inserted_seq(keep), error) &&
           query_run(remove, error);
}

gboolean
recovery_keep_cut_off_runs(Store *store, GError **error)
{
    g_autoptr(GPtrArray) suspects = list_dead_runs(store, error);
    g_autoptr(Transaction) transaction = NULL;
    g_autoptr(GPtrArray) dead = NULL;

    if (suspects == NULL || suspects->len == 0)
        return suspects != NULL;

    /* A suspect may just have been saved. Only under the write lock is the answer certain. */
    transaction = transaction_begin(store, error);
    dead = transaction != NULL ? list_dead_runs(store, error) : NULL;
    if (dead == NULL)
        return FALSE;
    for (guint i = 0; i < dead->len; i++) {
        if (!keep_run(store, dead->pdata[i], error))
            return FALSE;
    }
    return transaction_commit(transaction, error);
}
