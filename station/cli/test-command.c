/* `lcmqa test`: one unit, from power-on to its record and its sheet. */
#include "cli.h"
#include "documents/documents.h"
#include "lots/lot-gate.h"
#include "run-print.h"
#include "test-unit.h"

static struct {
    char *serial, *procedure, *lot, *operator_name, *inspector, *sheet;
} given;

static const GOptionEntry options[] = {
    {"serial", 0, 0, G_OPTION_ARG_STRING, &given.serial, "The unit's serial number", "S"},
    {"procedure", 0, 0, G_OPTION_ARG_FILENAME, &given.procedure,
     "electrical, production (default), incoming (default in a lot), sample, or a file", "P"},
    {"lot", 0, 0, G_OPTION_ARG_STRING, &given.lot, "The open lot that the unit was drawn from",
     "L"},
    {"operator", 0, 0, G_OPTION_ARG_STRING, &given.operator_name, "Who tests it", "NAME"},
    {"inspector", 0, 0, G_OPTION_ARG_STRING, &given.inspector,
     "terminal (default), virtual (default on the virtual bench) or none", "WHO"},
    {"sheet", 0, 0, G_OPTION_ARG_FILENAME, &given.sheet, "Write the feedback sheet", "F.pdf"},
    {NULL}};

static void
on_run_started(gpointer data, Rig *rig, const char *const *titles)
{
    if (rig_calibration_warning(rig) != NULL)
        cli_message("%s", rig_calibration_warning(rig));
}

static void
on_step_finished(gpointer data, const StepResult *step, guint index)
{
    print_step(stderr, step);
}

static gboolean
choose_inspector(TestRequest *request, GError **error)
{
    const char *name = given.inspector;

    request->virtual_inspector = name == NULL || g_ascii_strcasecmp(name, "virtual") == 0;
    if (name == NULL)
        return TRUE;
    if (request->virtual_inspector || g_ascii_strcasecmp(name, "none") == 0)
        request->inspector = NULL;
    else if (g_ascii_strcasecmp(name, "terminal") != 0)
        return fail(error, LCMQA_ERROR_INPUT,
                    "--inspector takes terminal, virtual or none, not \"%s\"", name);
    return TRUE;
}

static void
report(Cli *cli, const Run *run)
{
    static const ExitStatus statuses[] = {[OUTCOME_PASS] = EXIT_DONE,
                                          [OUTCOME_FAIL] = EXIT_FAIL,
                                          [OUTCOME_INCOMPLETE] = EXIT_INCOMPLETE,
                                          [OUTCOME_ERROR] = EXIT_ERROR};
    g_autoptr(JsonNode) node = cli->json ? run_to_json(run) : NULL;
    g_autofree char *progress = run->lot != NULL ? lot_progress(cli->store, run->lot, NULL) : NULL;

    cli_tell_violations(run->violations);
    if (run->verdict == OUTCOME_ERROR)
        cli_message("%s", run->message);
    if (cli->json)
        cli_print_json_node(node);
    else
        print_verdict(stdout, run);
    if (progress != NULL)
        cli_message("%s", progress);
    cli->status = statuses[run->verdict];
}

static gboolean
test(Cli *cli, GError **error)
{
    g_autoptr(Module) module = module_find(cli->arguments[0], error);
    g_autoptr(Inspector) terminal = terminal_inspector_new();
    g_autoptr(Run) run = NULL;
    TestRequest request = {
        .module = module,
        .procedure = given.procedure,
        .serial = given.serial,
        .lot = given.lot,
        .operator_name = given.operator_name,
        .rig = cli->rig,
        .inspector = terminal,
        .observer = {.run_started = on_run_started, .step_finished = on_step_finished},
        .stop = cli_stop_on_signals(),
    };

    if (module == NULL)
        return FALSE;
    if (given.serial == NULL)
        return fail(error, LCMQA_ERROR_INPUT, "give the unit's serial number with --serial");
    if (!choose_inspector(&request, error) || cli_store(cli, error) == NULL)
        return FALSE;
    run = test_unit(cli->store, &request, error);
    if (run == NULL)
        return FALSE;
    report(cli, run);
    if (given.sheet == NULL || documents_write_run_sheet(cli->store, run, given.sheet, error))
        return TRUE;
    g_prefix_error(error, "the run is stored, and `lcmqa report sheet` can write its sheet, but ");
    return FALSE;
}

const Command test_commands[] = {
    {"test", "MODULE --serial S", "Test one unit and store the run", 1, 1, options, TRUE, test},
    {NULL},
};
