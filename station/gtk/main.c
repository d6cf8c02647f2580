/* lcmqa-gtk: the operator's station. Reads the options, and runs the window until it is closed. */
#include <glib-unix.h>
#include <locale.h>

#include "app.h"
#include "config.h"
#include "data-path.h"

#define EXIT_USAGE 2
#define EXIT_ERROR 4

static App app;

static void
set_up_language(void)
{
    const char *build = data_path_build_folder();
    g_autofree char *folder = build != NULL ? g_build_filename(build, "station", "gtk", "po", NULL)
                                            : g_strdup(LCMQA_LOCALE_DIR);

    setlocale(LC_ALL, "");
    setlocale(LC_NUMERIC, "C"); /* what is stored must not depend on who tested */
    gtk_disable_setlocale();
    bindtextdomain(GETTEXT_PACKAGE, folder);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
}

static gboolean
parse_options(int *argc, char ***argv, gboolean *version, GError **error)
{
    gint64 seed = g_random_int();
    const GOptionEntry entries[] = {
        {"db", 0, 0, G_OPTION_ARG_FILENAME, &app.db, "The database", "FILE"},
        {"fixture", 0, 0, G_OPTION_ARG_FILENAME, &app.fixture, "The bench (default: ftdi)",
         "ftdi[:SERIAL]|virtual|FILE"},
        {"module", 0, 0, G_OPTION_ARG_FILENAME, &app.module, "The module to begin with", "MODULE"},
        {"procedure", 0, 0, G_OPTION_ARG_FILENAME, &app.procedure, "The procedure to begin with",
         "NAME|FILE"},
        {"operator", 0, 0, G_OPTION_ARG_FILENAME, &app.operator_name, "Who is testing", "NAME"},
        {"inspector", 0, 0, G_OPTION_ARG_STRING, &app.inspector,
         "Who answers on the virtual bench (default: window)", "window|virtual"},
        {"seed", 0, 0, G_OPTION_ARG_INT64, &seed, "The first simulated unit; the next is N + 1",
         "N"},
        {"pin-ns", 0, 0, G_OPTION_ARG_INT, &app.pin_ns, "The length of a simulated pin command",
         "N"},
        {"inject", 0, 0, G_OPTION_ARG_STRING_ARRAY, &app.inject,
         "A fault of the simulated units (repeatable)", "WHAT"},
        {"version", 0, 0, G_OPTION_ARG_NONE, version, "Print the version", NULL},
        {NULL},
    };
    g_autoptr(GOptionContext) context = g_option_context_new("- test and inspect LCD modules");

    g_option_context_add_main_entries(context, entries, NULL);
    g_option_context_add_group(context, gtk_get_option_group(FALSE));
    if (!g_option_context_parse(context, argc, argv, error))
        return FALSE;
    if (*argc > 1)
        return fail(error, LCMQA_ERROR_INPUT, "unexpected argument '%s'", (*argv)[1]);
    if (seed < 0 || seed > G_MAXUINT32 || app.pin_ns < 0)
        return fail(error, LCMQA_ERROR_INPUT, "--seed and --pin-ns take a number from 0 to %u",
                    G_MAXUINT32);
    if (app.inspector != NULL &&
        !g_strv_contains((const char *const[]){"window", "virtual", NULL}, app.inspector))
        return fail(error, LCMQA_ERROR_INPUT, "--inspector is window or virtual");
    app.seed = seed;
    return TRUE;
}

static gboolean
on_signal(gpointer unused)
{
    app_quit(&app);
    return G_SOURCE_CONTINUE;
}

int
main(int argc, char **argv)
{
    g_autoptr(GError) error = NULL;
    gboolean version = FALSE;

    set_up_language();
    if (!parse_options(&argc, &argv, &version, &error)) {
        g_printerr("lcmqa-gtk: %s\n", error->message);
        return EXIT_USAGE;
    }
    if (version) {
        g_print("lcmqa-gtk %s\n", LCMQA_VERSION);
        return 0;
    }
    if (!gtk_init_check(NULL, NULL)) {
        g_printerr("lcmqa-gtk: cannot open a display. Without one, use lcmqa.\n");
        return EXIT_ERROR;
    }
    if (!app_start(&app, &error)) {
        g_printerr("lcmqa-gtk: %s\n", error->message);
        return EXIT_USAGE;
    }
    g_unix_signal_add(SIGINT, on_signal, NULL);
    g_unix_signal_add(SIGTERM, on_signal, NULL);
    g_unix_signal_add(SIGHUP, on_signal, NULL);
    gtk_main();
    app_finish(&app);
    return app.halted ? EXIT_ERROR : 0;
}
