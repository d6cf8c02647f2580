#include "cli.h"

#include <signal.h>
#include <stdio.h>

#include <glib-unix.h>

Store *
cli_store(Cli *cli, GError **error)
{
    if (cli->store == NULL)
        cli->store = store_open(cli->db_path, error);
    return cli->store;
}

void
cli_print_json_node(JsonNode *node)
{
    g_autoptr(GString) text = g_string_new(NULL);

    json_write(node, text);
    puts(text->str);
}

void
cli_print_json(JsonBuilder *json)
{
    g_autoptr(JsonNode) root = json_builder_get_root(json);

    cli_print_json_node(root);
}

void
cli_message(const char *format, ...)
{
    g_autofree char *text = NULL;
    va_list arguments;

    va_start(arguments, format);
    text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    fprintf(stderr, "lcmqa: %s\n", text);
}

void
cli_tell_violations(const GPtrArray *violations)
{
    for (guint i = 0; i < violations->len; i++)
        cli_message("violation: %s", (const char *)violations->pdata[i]);
}

gboolean
cli_finish_rig(Rig *rig, GError **error)
{
    VirtualBench *bench = rig_virtual_bench(rig);

    if (bench == NULL)
        return TRUE;
    if (!virtual_bench_finish(bench, error))
        return FALSE;
    cli_tell_violations(virtual_bench_violations(bench));
    return TRUE;
}

static GCancellable *stop;
static int signal_pipe[2];

/* A handler may do little more than write; a thread does the cancelling. */
static void
on_signal(int number)
{
    int saved = errno;
    G_GNUC_UNUSED ssize_t written = write(signal_pipe[1], "", 1);

    errno = saved;
}

static gpointer
cancel_on_signal(gpointer data)
{
    char byte;

    while (read(signal_pipe[0], &byte, 1) < 0 && errno == EINTR)
        continue;
    g_cancellable_cancel(stop);
    return NULL;
}

GCancellable *
cli_stop_on_signals(void)
{
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};
    struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART};

    if (stop != NULL)
        return stop;
    stop = g_cancellable_new();
    if (!g_unix_open_pipe(signal_pipe, FD_CLOEXEC, NULL))
        return stop;
    g_unix_set_fd_nonblocking(signal_pipe[1], TRUE, NULL);
    g_thread_unref(g_thread_new("signals", cancel_on_signal, NULL));
    for (guint i = 0; i < G_N_ELEMENTS(signals); i++)
        sigaction(signals[i], &action, NULL);
    /* Neither a closed pipe nor Ctrl-Z may leave a module powered. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGTSTP, SIG_IGN);
    return stop;
}
