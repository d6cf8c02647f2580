/* `lcmqa runs`: the stored runs, oldest first, in constant memory. */
#include "cli.h"
#include "run-print.h"
#include "text.h"

static struct {
    char *serial, *lot, *module, *verdict;
    int last;
} given;

static const GOptionEntry options[] = {
    {"serial", 0, 0, G_OPTION_ARG_STRING, &given.serial, "Only this unit's", "S"},
    {"lot", 0, 0, G_OPTION_ARG_STRING, &given.lot, "Only this lot's", "L"},
    {"module", 0, 0, G_OPTION_ARG_STRING, &given.module, "Only this module's", "MODULE"},
    {"verdict", 0, 0, G_OPTION_ARG_STRING, &given.verdict, "PASS, FAIL, INCOMPLETE or ERROR", "V"},
    {"last", 0, 0, G_OPTION_ARG_INT, &given.last, "Only the latest N, newest first", "N"},
    {NULL}};

static gboolean
print_json(const Run *run, gpointer data, GError **error)
{
    g_autoptr(JsonNode) node = run_to_json(run);
    g_autoptr(GString) text = g_string_new((*(guint *)data)++ > 0 ? ",\n" : "[");

    json_write(node, text);
    fputs(text->str, stdout);
    return TRUE;
}

static gboolean
print_line(const Run *run, gpointer data, GError **error)
{
    printf("%s  %s  %-10s  %-18s %-11s %s%s%s%s%s\n", run->id, run->started,
           outcome_name(run->verdict), run->module, run->procedure, run->serial,
           run->lot != NULL ? "  lot " : "", run->lot != NULL ? run->lot : "",
           run->simulated ? "  (simulated)" : "", run->voided_by != NULL ? "  (voided)" : "");
    (*(guint *)data)++;
    return TRUE;
}

static gboolean
list(Cli *cli, GError **error)
{
    g_autoptr(Module) module = NULL;
    g_autofree char *serial = NULL;
    g_autofree char *lot = NULL;
    RunFilter filter = {.newest_first = given.last > 0, .heads_only = !cli->json};
    Outcome verdict = OUTCOME_INCOMPLETE;
    guint count = 0;

    if (!text_clean_optional(given.serial, "the serial number", TEXT_SERIAL_MAX, &serial, error) ||
        !text_clean_optional(given.lot, "the lot's name", TEXT_NAME_MAX, &lot, error))
        return FALSE;
    if (given.verdict != NULL && !outcome_from_name(given.verdict, &verdict))
        return fail(error, LCMQA_ERROR_INPUT, "--verdict takes PASS, FAIL, INCOMPLETE or ERROR");
    if (given.last < 0)
        return fail(error, LCMQA_ERROR_INPUT, "--last takes a positive number");
    if (given.module != NULL) {
        module = module_find(given.module, error);
        if (module == NULL)
            return FALSE;
        filter.module = module->part_number;
    }
    filter.serial = serial;
    filter.lot = lot;
    filter.limit = given.last;
    filter.verdict = given.verdict != NULL ? outcome_name(verdict) : NULL;
    if (cli_store(cli, error) == NULL ||
        !store_each_run(cli->store, &filter, cli->json ? print_json : print_line, &count, error))
        return FALSE;
    if (cli->json)
        puts(count > 0 ? "]" : "[]");
    else if (count == 0)
        cli_message("no run matches");
    return TRUE;
}

static gboolean
show(Cli *cli, GError **error)
{
    Store *store = cli_store(cli, error);
    g_autoptr(Run) run = store != NULL ? store_load_run(store, cli->arguments[0], error) : NULL;
    g_autoptr(JsonNode) node = NULL;

    if (run == NULL)
        return FALSE;
    if (cli->json) {
        node = run_to_json(run);
        cli_print_json_node(node);
        return TRUE;
    }
    for (guint i = 0; i < run->steps->len; i++)
        print_step(stdout, run->steps->pdata[i]);
    print_verdict(stdout, run);
    return TRUE;
}

const Command runs_commands[] = {
    {"runs", "", "List the stored runs", 0, 0, options, .run = list},
    {"runs show", "ID", "Show one run's steps and readings", 1, 1, .run = show},
    {NULL},
};
