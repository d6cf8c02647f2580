/* Where a document goes: a file, a printer, or both. */
#include "documents/documents.h"

#include <errno.h>
#include <gio/gio.h>
#include <sys/mman.h>
#include <unistd.h>

#include "output-file.h"

#define PRINT_TIMEOUT "30" /* seconds */
#define TIMED_OUT 124      /* as timeout(1) exits */
#define NOT_FOUND 127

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
    return TRUE;
}

gboolean
documents_check_writable(const char *path, GError **error)
{
    g_autoptr(OutputFile) file = output_file_new(path, error);

    return file != NULL;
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
    if (output->path != NULL && !output_file_save(output->path, pdf, error))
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
