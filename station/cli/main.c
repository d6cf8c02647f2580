/* `lcmqa`: finds the command, parses its options, and turns its error into an exit status. */
#include <errno.h>
#include <locale.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

#include "cli.h"
#include "command-list.h"
#include "config.h"

#define DECLARE(name) extern const Command name##_commands[];
#define LIST(name) name##_commands,
EACH_COMMAND_GROUP(DECLARE)
static const Command *const groups[] = {EACH_COMMAND_GROUP(LIST) NULL};

static struct {
    char *db, *fixture, *seed, *pin_ns, *vcd;
    GStrv inject, arguments;
    gboolean json;
} given;

static const GOptionEntry common_options[] = {
    {"db", 0, 0, G_OPTION_ARG_FILENAME, &given.db,
     "The database (default: ~/.local/share/lcmqa/lcmqa.db)", "FILE"},
    {"json", 0, 0, G_OPTION_ARG_NONE, &given.json, "Print one JSON value"},
    {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &given.arguments},
    {NULL}};

static const GOptionEntry bench_options[] = {
    {"fixture", 0, 0, G_OPTION_ARG_FILENAME, &given.fixture,
     "ftdi (default), ftdi:USB-SERIAL, virtual, or a fixture file", "FIXTURE"},
    {"seed", 0, 0, G_OPTION_ARG_STRING, &given.seed, "Virtual bench: which unit (default: 1)", "N"},
    {"inject", 0, 0, G_OPTION_ARG_STRING_ARRAY, &given.inject,
     "Virtual bench: a true value or a fault; repeatable", "WHAT"},
    {"pin-ns", 0, 0, G_OPTION_ARG_STRING, &given.pin_ns,
     "Virtual bench: the length of a pin command (default: 200)", "N"},
    {"vcd", 0, 0, G_OPTION_ARG_FILENAME, &given.vcd, "Virtual bench: save the pin traces", "FILE"},
    {NULL}};

/* Those whose first word is `word`, or with NULL all. Returns how many. */
static guint
list_commands(FILE *out, const char *word)
{
    g_autofree char *prefix = g_strconcat(word != NULL ? word : "", " ", NULL);
    guint count = 0;

    for (const Command *const *group = groups; *group != NULL; group++) {
        for (const Command *command = *group; command->name != NULL; command++) {
            if (word != NULL && !g_str_has_prefix(command->name, prefix))
                continue;
            if (out != NULL)
                fprintf(out, "  %-20s  %s\n", command->name, command->summary);
            count++;
        }
    }
    return count;
}

static void
print_usage(FILE *out, const char *word)
{
    fputs("Usage: lcmqa COMMAND [ARGUMENT…] [--db FILE] [--json] [OPTION…]\n\n"
          "Tests LCD modules against their datasheets, and keeps the records.\n\nCommands:\n",
          out);
    list_commands(out, word);
    fputs("\n`lcmqa COMMAND --help` gives a command's options.\n", out);
}

static gboolean
is_named(const Command *command, const char *first, const char *second)
{
    g_autofree char *name = g_strjoin(" ", first, second, NULL);

    return g_str_equal(command->name, name);
}

/* The index of the next word that is none of the common options. */
static guint
next_word(char **words, guint index)
{
    while (words[index] != NULL) {
        if (g_str_equal(words[index], "--db") && words[index + 1] != NULL)
            index += 2;
        else if (g_str_equal(words[index], "--json") || g_str_has_prefix(words[index], "--db="))
            index++;
        else
            break;
    }
    return index;
}

static void
remove_word(char **words, guint index)
{
    g_free(words[index]);
    memmove(words + index, words + index + 1,
            (g_strv_length(words + index + 1) + 1) * sizeof *words);
}

/* Takes the command's words out. A name of two words wins over a name of one. */
static const Command *
take_command(char **words, guint first)
{
    guint second = next_word(words, first + 1);
    const Command *found = NULL;

    for (const Command *const *group = groups; *group != NULL; group++) {
        for (const Command *command = *group; command->name != NULL; command++) {
            if (words[second] != NULL && is_named(command, words[first], words[second])) {
                remove_word(words, second);
                remove_word(words, first);
                return command;
            }
            if (is_named(command, words[first], NULL))
                found = command;
        }
    }
    if (found != NULL)
        remove_word(words, first);
    return found;
}

static gboolean
parse_count(const char *option, const char *text, guint min, guint max, guint *value,
            GError **error)
{
    guint64 number;

    if (text == NULL)
        return TRUE;
    if (!g_ascii_string_to_unsigned(text, 10, min, max, &number, NULL))
        return fail(error, LCMQA_ERROR_INPUT, "%s takes a whole number from %u to %u, not \"%s\"",
                    option, min, max, text);
    *value = number;
    return TRUE;
}

static gboolean
parse_options(const Command *command, char ***words, Cli *cli, GError **error)
{
    static char *no_arguments[] = {NULL};
    g_autofree char *usage = g_strjoin(" ", command->name, command->arguments, NULL);
    g_autoptr(GOptionContext) context = g_option_context_new(usage);

    g_option_context_set_summary(context, command->summary);
    if (command->options != NULL)
        g_option_context_add_main_entries(context, command->options, NULL);
    if (command->uses_bench)
        g_option_context_add_main_entries(context, bench_options, NULL);
    g_option_context_add_main_entries(context, common_options, NULL);
    if (!g_option_context_parse_strv(context, words, error))
        return FALSE;
    cli->arguments = given.arguments != NULL ? given.arguments : no_arguments;
    cli->n_arguments = g_strv_length(cli->arguments);
    cli->json = given.json;
    cli->db_path = given.db;
    cli->rig = (RigOptions){
        .fixture = given.fixture,
        .virtual = {.seed = 1, .vcd_path = given.vcd, .inject = (const char *const *)given.inject}};
    if (cli->n_arguments < command->min_arguments || cli->n_arguments > command->max_arguments)
        return fail(error, LCMQA_ERROR_INPUT, "too %s arguments; usage: lcmqa %s",
                    cli->n_arguments < command->min_arguments ? "few" : "many", usage);
    return parse_count("--seed", given.seed, 0, G_MAXUINT32, &cli->rig.virtual.seed, error) &&
           parse_count("--pin-ns", given.pin_ns, 1, 100000, &cli->rig.virtual.pin_ns, error);
}

static ExitStatus
status_of(const GError *error)
{
    if (error->domain == G_OPTION_ERROR || error->domain == G_CONVERT_ERROR ||
        g_error_matches(error, LCMQA_ERROR, LCMQA_ERROR_INPUT))
        return EXIT_USAGE;
    return g_error_matches(error, LCMQA_ERROR, LCMQA_ERROR_STOPPED) ? EXIT_INCOMPLETE : EXIT_ERROR;
}

static ExitStatus
run_command(const Command *command, char ***words)
{
    g_autoptr(GError) error = NULL;
    Cli cli = {0};

    if (!parse_options(command, words, &cli, &error) || !command->run(&cli, &error)) {
        cli_message("%s", error->message);
        cli.status = status_of(error);
    }
    g_clear_pointer(&cli.store, store_close);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        cli_message("cannot write to standard output: %s", g_strerror(errno));
        return EXIT_ERROR;
    }
    return cli.status;
}

static gboolean
asks_for_help(const char *word)
{
    return word != NULL && g_strv_contains((const char *[]){"--help", "-h", "help", NULL}, word);
}

int
main(int argc, char **argv)
{
    g_auto(GStrv) words = g_strdupv(argv);
    guint first = next_word(words, MIN(argc, 1));
    const Command *command;

    /* Text is UTF-8 and numbers have a point, whatever the user's locale. */
    setlocale(LC_CTYPE, "C.UTF-8");
    g_set_prgname("lcmqa");
    signal(SIGXFSZ, SIG_IGN);
    if (words[first] == NULL || asks_for_help(words[first])) {
        print_usage(words[first] != NULL ? stdout : stderr, NULL);
        return words[first] != NULL ? EXIT_DONE : EXIT_USAGE;
    }
    if (g_str_equal(words[first], "--version")) {
        puts("lcmqa " LCMQA_VERSION);
        return EXIT_DONE;
    }
    command = take_command(words, first);
    if (command != NULL)
        return run_command(command, &words);
    if (list_commands(NULL, words[first]) == 0) {
        cli_message("unknown command \"%s\"; `lcmqa --help` lists the commands", words[first]);
        return EXIT_USAGE;
    }
    print_usage(asks_for_help(words[first + 1]) ? stdout : stderr, words[first]);
    return asks_for_help(words[first + 1]) ? EXIT_DONE : EXIT_USAGE;
}
