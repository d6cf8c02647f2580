/* Copying the database while it is in use. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "store/maintenance.h"
#include "store/private.h"

/* The night that a database is lost must not cost its backup too. */
static gboolean
check_supersedes(Store *store, Store *old, GError **error)
{
    g_autofree char *ours = NULL, *theirs = NULL;
    g_autoptr(Health) health = NULL;
    gint64 last_run, old_last_run;

    if (store_is_blank(old))
        return TRUE;
    if ((ours = store_read_id(store, error)) == NULL ||
        (theirs = store_read_id(old, error)) == NULL ||
        !sql_read_int(store, sql_named("last-run"), &last_run, error) ||
        !sql_read_int(old, sql_named("last-run"), &old_last_run, error))
        return FALSE;
    if (!g_str_equal(ours, theirs) || old_last_run > last_run)
        return fail(error, LCMQA_ERROR_INPUT, "it holds records that %s lacks; choose another name",
                    store->path);
    health = store_check(store);
    return health->problems->len == 0 ||
           fail(error, LCMQA_ERROR_STORAGE, "%s is damaged (%s), so the earlier backup is kept",
                store->path, (const char *)health->problems->pdata[0]);
}

/* Only a backup may be replaced. A database that a station has used is in WAL mode. */
static gboolean
check_target(Store *store, const char *path, gboolean replace, GError **error)
{
    g_autoptr(Store) old = NULL;
    struct stat status;
    gint64 in_use;

    if (*path == '\0')
        return fail(error, LCMQA_ERROR_INPUT, "the backup's name is empty");
    if (stat(path, &status) != 0 || (S_ISREG(status.st_mode) && status.st_size == 0))
        return TRUE;
    old = store_open_as_it_is(path, error);
    if (old == NULL || !sql_read_int(old, sql_named("uses-log"), &in_use, error))
        return FALSE;
    if (in_use)
        return fail(error, LCMQA_ERROR_INPUT,
                    "%s is a database that lcmqa has worked on, and is never replaced", path);
    if (!replace)
        return fail(error, LCMQA_ERROR_INPUT, "%s exists; choose another name, or --replace", path);
    return check_supersedes(store, old, error);
}

/* In one step, so from one snapshot: stations that write meanwhile do not restart it. */
static gboolean
copy_pages(Store *store, Store *copy, GError **error)
{
    sqlite3_backup *backup = sqlite3_backup_init(copy->db, "main", store->db, "main");
    int code;

    if (backup == NULL)
        return sql_fail(copy, sqlite3_errcode(copy->db), error);
    code = sqlite3_backup_step(backup, -1);
    sqlite3_backup_finish(backup);
    return code == SQLITE_DONE || fail(error, LCMQA_ERROR_STORAGE, "cannot copy %s: %s",
                                       store->path, sqlite3_errstr(code));
}

static gboolean
write_copy(Store *store, const char *draft, GError **error)
{
    g_autoptr(Store) copy = store_open_as_it_is(draft, error);

    if (copy == NULL || !copy_pages(store, copy, error) ||
        !sql_execute(copy, sql_named("stop-using-log"), error))
        return FALSE;
    if (health_check_pages(copy, NULL))
        return TRUE;
    return health_check_pages(store, error) &&
           fail(error, LCMQA_ERROR_STORAGE, "the copy reads back damaged");
}

static gboolean
publish(const char *draft, const char *path, GError **error)
{
    g_autofree char *folder = g_path_get_dirname(path);
    int fd;

    if (rename(draft, path) != 0)
        return fail(error, LCMQA_ERROR_STORAGE, "%s", g_strerror(errno));
    /* Some network file systems cannot sync a folder. */
    fd = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (fd >= 0) {
        fsync(fd);
        close(fd);
    }
    return TRUE;
}

static gboolean
create_draft(Store *store, char *template, GError **error)
{
    struct stat source;
    int mode = stat(store->path, &source) == 0 ? (int)(source.st_mode & 0666) : 0;
    int fd = g_mkstemp_full(template, O_RDWR | O_CLOEXEC, mode | 0600);

    if (fd < 0)
        return fail(error, LCMQA_ERROR_STORAGE, "%s", g_strerror(errno));
    close(fd);
    return TRUE;
}

gboolean
store_backup(Store *store, const char *path, gboolean replace, GError **error)
{
    g_autofree char *draft = g_strconcat(path, ".partial-XXXXXX", NULL);

    if (check_target(store, path, replace, error) && create_draft(store, draft, error)) {
        if (write_copy(store, draft, error) && publish(draft, path, error))
            return TRUE;
        unlink(draft);
    }
    g_prefix_error(error, "no backup was written to %s: ", path);
    return FALSE;
}
