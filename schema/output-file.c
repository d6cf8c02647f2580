#include "output-file.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/stat.h>
#include <unistd.h>

struct OutputFile {
    char *path, *target, *scratch;
    FILE *stream;
};

/* A full or failing disk is the storage's fault; a wrong path is the user's. */
static gboolean
refuse(const char *path, GError **error)
{
    gboolean disk = errno == ENOSPC || errno == EDQUOT || errno == EIO || errno == EFBIG;

    return fail(error, disk ? LCMQA_ERROR_STORAGE : LCMQA_ERROR_INPUT, "cannot write %s: %s", path,
                g_strerror(errno));
}

static gboolean
is_database(const char *path)
{
    g_autofree char *log = g_strconcat(path, "-wal", NULL);
    char head[16];

    /* Closing a database that this process has open would drop SQLite's locks on it. */
    if (g_file_test(log, G_FILE_TEST_EXISTS) || g_str_has_suffix(path, "-wal") ||
        g_str_has_suffix(path, "-shm"))
        return TRUE;
    if (!g_file_test(path, G_FILE_TEST_IS_REGULAR))
        return FALSE;

    int fd = open(path, O_RDONLY | O_CLOEXEC);
    gboolean found = fd >= 0 && read(fd, head, sizeof head) == sizeof head &&
                     memcmp(head, "SQLite format 3", sizeof head) == 0;
    if (fd >= 0)
        close(fd);
    return found;
}

/* A slip such as `-o lcmqa.db` must not cost the records. */
gboolean
output_file_spare_database(const char *path, GError **error)
{
    g_autofree char *target = realpath(path, NULL);

    if (target != NULL && is_database(target))
        return fail(error, LCMQA_ERROR_INPUT, "will not write over the database %s", path);
    return TRUE;
}

/* The file that `path` leads to, so that a link stays a link; NULL if it may not be replaced. */
static char *
find_target(const char *path, GError **error)
{
    g_autofree char *target = realpath(path, NULL);
    struct stat status;

    if (target == NULL && (errno != ENOENT || path[0] == '\0'))
        refuse(path, error);
    else if (target == NULL)
        return g_strdup(path);
    else if (stat(target, &status) != 0 || access(target, W_OK) != 0)
        refuse(path, error);
    else if (!S_ISREG(status.st_mode))
        error_set(error, LCMQA_ERROR_INPUT, "cannot write %s: it is a %s, not a file", path,
                  S_ISDIR(status.st_mode) ? "folder" : "device or a pipe");
    else if (output_file_spare_database(path, error))
        return g_steal_pointer(&target);
    return NULL;
}

OutputFile *
output_file_new(const char *path, GError **error)
{
    g_autoptr(OutputFile) file = g_new0(OutputFile, 1);

    file->path = g_strdup(path);
    file->target = find_target(path, error);
    if (file->target == NULL)
        return NULL;

    g_autofree char *folder = g_path_get_dirname(file->target);
    g_autofree char *scratch = g_build_filename(folder, ".lcmqa-XXXXXX", NULL);
    int fd = g_mkstemp_full(scratch, O_WRONLY | O_CLOEXEC, 0666);
    struct stat old;

    if (fd >= 0) {
        file->scratch = g_steal_pointer(&scratch);
        file->stream = fdopen(fd, "w");
    }
    if (file->stream == NULL) {
        refuse(path, error);
        return NULL;
    }
    if (stat(file->target, &old) == 0)
        fchmod(fd, old.st_mode & 0777);
    return g_steal_pointer(&file);
}

gboolean
output_file_write(OutputFile *file, const void *data, gsize size, GError **error)
{
    return fwrite(data, 1, size, file->stream) == size || refuse(file->path, error);
}

gboolean
output_file_commit(OutputFile *file, GError **error)
{
    if (fflush(file->stream) != 0 || fsync(fileno(file->stream)) != 0 ||
        g_rename(file->scratch, file->target) != 0)
        return refuse(file->path, error);
    g_clear_pointer(&file->scratch, g_free);
    return TRUE;
}

void
output_file_free(OutputFile *file)
{
    if (file->stream != NULL)
        fclose(file->stream);
    if (file->scratch != NULL)
        g_unlink(file->scratch);
    g_free(file->scratch);
    g_free(file->target);
    g_free(file->path);
    g_free(file);
}

gboolean
output_file_save(const char *path, GBytes *bytes, GError **error)
{
    g_autoptr(OutputFile) file = output_file_new(path, error);

    return file != NULL &&
           output_file_write(file, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), error) &&
           output_file_commit(file, error);
}
