/* Where a document goes: a file that is replaced whole or not at all, and a printer. */
#include "documents/documents.h"

#include <errno.h>
#include <fcntl.h>
#include <gio/gio.h>
#include <glib/gstdio.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#define PRINT_TIMEOUT "30" /* seconds */
#define TIMED_OUT 124      /* as timeout(1) exits */
#define NOT_FOUND 127

/* A full or failing disk is the storage's fault; a wrong path is the user's. */
static gboolean
refuse(const char *path, int number, GError **error)
{
    gboolean disk = number == ENOSPC || number == EDQUOT || number == EIO || number == EFBIG;

    return fail(error, disk ? LCMQA_ERROR_STORAGE : LCMQA_ERROR_INPUT, "cannot write %s: %s", path,
                g_strerror(number));
}

/* A slip such as `-o lcmqa.db` must not cost the records. */
static gboolean
is_database(const char *path)
{
    g_autofree char *log = g_strconcat(path, "-wal", NULL);
    char head[16];

    /* Closing a database that this process has open would drop SQLite's locks on it. */
    if (g_file_test(log, G_FILE_TEST_EXISTS) || g_str_has_suffix(path, "-wal") ||
        g_str_has_suffix(path, "-shm"))
        return TRUE;

    int fd = open(path, O_RDONLY | O_CLOEXEC);
    gboolean found = fd >= 0 && read(fd, head, sizeof head) == sizeof head &&
                     memcmp(head, "SQLite format 3", sizeof head) == 0;
    if (fd >= 0)
        close(fd);
    return found;
}

/* The file that `path` leads to, so that a link stays a link; NULL if it may not be replaced. */
static char *
find_target(const char *path, GError **error)
{
    g_autofree char *target = realpath(path, NULL);
    struct stat status;

    if (target == NULL && (errno != ENOENT || path[0] == '\0'))
        refuse(path, errno, error);
    else if (target == NULL)
        return g_strdup(path);
    else if (stat(target, &status) != 0 || access(target, W_OK) != 0)
        refuse(path, errno, error);
    else if (!S_ISREG(status.st_mode))
        error_set(error, LCMQA_ERROR_INPUT, "cannot write %s: it is a %s, not a file", path,
                  S_ISDIR(status.st_mode) ? "folder" : "device or a pipe");
    else if (is_database(target))
        error_set(error, LCMQA_ERROR_INPUT, "will not write a PDF over the database %s", path);
    else
        return g_steal_pointer(&target);
    return NULL;
}

static gboolean
write_all(int fd, GBytes *bytes)
{
    gsize left;
    const char *data = g_bytes_get_data(bytes, &left);

    while (left > 0) {
        gssize done = write(fd, data, left);

        if (done < 0 && errno != EINTR)
            return FALSE;
        data += MAX(done, 0);
        left -= MAX(done, 0);
    }
    return fsync(fd) == 0;
}

/* With no `pdf`, goes as far as making the scratch file. */
static gboolean
replace_file(const char *path, GBytes *pdf, GError **error)
{
    g_autofree char *target = find_target(path, error);

    if (target == NULL)
        return FALSE;

    g_autofree char *folder = g_path_get_dirname(target);
    g_autofree char *scratch = g_build_filename(folder, ".lcmqa-XXXXXX", NULL);
    int fd = g_mkstemp_full(scratch, O_WRONLY | O_CLOEXEC, 0666);
    struct stat old;

    if (fd < 0)
        return refuse(path, errno, error);
    if (stat(target, &old) == 0)
        fchmod(fd, old.st_mode & 0777);

    int fault = pdf == NULL || (write_all(fd, pdf) && rename(scratch, target) == 0) ? 0 : errno;
    close(fd);
    if (pdf == NULL || fault != 0)
        g_unlink(scratch);
    return fault == 0 || refuse(path, fault, error);
}

gboolean
documents_check_writable(const char *path, GError **error)
{
    return replace_file(path, NULL, error);
}

/* CUPS's own command spares every other command the loading of libcups. It reads from a file in
 * memory: a pipe would kill us with SIGPIPE when lp refuses the job. */
static GSubprocess *
start_lp(GBytes *pdf, const char *printer, GError **error)
{
    const char *to = printer != NULL ? "-d" : NULL;
    g_autoptr(GSubprocessLauncher) launcher =
        g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_MERGE);
    int fd = memfd_create("lcmqa.pdf", MFD_CLOEXEC);

    g_subprocess_launcher_take_stdin_fd(launcher, fd);
    if (fd < 0 || !write_all(fd, pdf) || lseek(fd, 0, SEEK_SET) != 0) {
        error_set(error, LCMQA_ERROR_STORAGE, "%s", g_strerror(errno));
        return NULL;
    }
    return g_subprocess_launcher_spawn(launcher, error, "timeout", PRINT_TIMEOUT, "lp", "-t",
                                       "lcmqa", "-o", "fit-to-page", to, printer, NULL);
}

static gboolean
print(GBytes *pdf, const char *printer, GError **error)
{
    g_autoptr(GError) cause = NULL;
    g_autoptr(GSubprocess) lp = start_lp(pdf, printer, &cause);
    char text[512] = "";

    if (lp == NULL)
        return fail(error, LCMQA_ERROR_STORAGE, "cannot print: %s", cause->message);
    g_input_stream_read_all(g_subprocess_get_stdout_pipe(lp), text, sizeof text - 1, NULL, NULL,
                            NULL);
    g_subprocess_wait(lp, NULL, NULL);

    int status = g_subprocess_get_if_exited(lp) ? g_subprocess_get_exit_status(lp) : -1;
    g_autofree char *reason = g_utf8_make_valid(g_strstrip(text), -1);
    if (status == NOT_FOUND)
        return fail(error, LCMQA_ERROR_STORAGE, "cannot print: lp is missing; install cups-client");
    if (status == TIMED_OUT)
        return fail(error, LCMQA_ERROR_STORAGE, "cannot print: CUPS gave no answer in %s s",
                    PRINT_TIMEOUT);
    if (status != 0)
        return fail(error, LCMQA_ERROR_STORAGE,
                    "cannot print on %s (%s); `lpstat -p -d` lists the printers",
                    printer != NULL ? printer : "the default printer", reason);
    return TRUE;
}

gboolean
documents_deliver(GBytes *pdf, const DocumentOutput *output, GError **error)
{
    gboolean printing = output->print || output->printer != NULL;

    if (output->path == NULL && !printing)
        return fail(error, LCMQA_ERROR_INPUT, "say where the document goes: -o FILE or --print");
    if (output->path != NULL && !replace_file(output->path, pdf, error))
        return FALSE;
    if (printing && !print(pdf, output->printer, error)) {
        if (output->path != NULL)
            g_prefix_error(error, "wrote %s, but ", output->path);
        return FALSE;
    }
    return TRUE;
}

Letterhead *
documents_letterhead(const DocumentOutput *output, GError **error)
{
    g_autoptr(Letterhead) letterhead = letterhead_load(output->letterhead, error);

    if (letterhead == NULL ||
        (output->paper != NULL && !letterhead_set_paper(letterhead, output->paper, error)))
        return NULL;
    if (output->logo != NULL) {
        g_free(letterhead->logo);
        letterhead->logo = g_strdup(output->logo);
    }
    return g_steal_pointer(&letterhead);
}
