/* `lcmqa fixture list`, `selftest`, `pins` and `write-adapter`. */
#include <math.h>
#include <stdio.h>

#include "bench/adapter-table.h"
#include "bench/selftest.h"
#include "cli.h"
#include "data-path.h"
#include "ftdi-transport.h"
#include "text.h"

static char *sense_option;

static void
list_board(const UsbBoard *board, JsonBuilder *json)
{
    g_autofree char *name = usb_board_describe(board);
    const char *problem = board->unreadable ? usb_permission_advice : NULL;

    if (json == NULL) {
        printf("  %s%s%s\n", name, problem != NULL ? ": " : "", problem != NULL ? problem : "");
        return;
    }
    json_builder_begin_object(json);
    json_add_text(json, "chip", usb_chip_name(board->chip));
    json_add_text(json, "serial", board->serial);
    json_add_integer(json, "bus", board->bus);
    json_add_integer(json, "address", board->address);
    json_add_text(json, "problem", problem);
    json_builder_end_object(json);
}

/* A broken file is listed with its fault, so that it hides no other. */
static void
list_file(const char *name, JsonBuilder *json)
{
    g_autoptr(GError) problem = NULL;
    g_autoptr(Fixture) fixture = fixture_find(name, &problem);
    g_autofree char *path = fixture != NULL ? g_filename_display_name(fixture->path) : NULL;

    if (json == NULL) {
        printf("  %-10s  %s\n", name, fixture != NULL ? fixture->title : problem->message);
        if (path != NULL)
            printf("  %-10s  %s\n", "", path);
        return;
    }
    json_builder_begin_object(json);
    json_add_text(json, "name", name);
    json_add_text(json, "title", fixture != NULL ? fixture->title : NULL);
    json_add_text(json, "path", path);
    json_add_text(json, "problem", problem != NULL ? problem->message : NULL);
    json_builder_end_object(json);
}

static gboolean
run_list(Cli *cli, GError **error)
{
    g_autoptr(GPtrArray) boards = usb_boards_list(error);
    g_auto(GStrv) names = data_path_list("fixtures");
    g_autoptr(JsonBuilder) json = cli->json ? json_builder_new() : NULL;

    if (boards == NULL)
        return FALSE;
    if (json != NULL)
        json_begin_array(json_builder_begin_object(json), "boards");
    else
        printf("Boards:\n%s", boards->len == 0 ? "  no FT2232H or FT232H is plugged in\n" : "");
    for (guint i = 0; i < boards->len; i++)
        list_board(boards->pdata[i], json);
    if (json != NULL)
        json_begin_array(json_builder_end_array(json), "fixtures");
    else
        printf("Fixture files, for --fixture NAME:\n");
    for (char **name = names; *name != NULL; name++)
        list_file(*name, json);
    if (json != NULL)
        cli_print_json(json_builder_end_object(json_builder_end_array(json)));
    return TRUE;
}

static void
print_selftest_json(const GPtrArray *rows, gboolean simulated)
{
    g_autoptr(JsonBuilder) json = json_builder_new();

    json_builder_begin_object(json);
    json_add_text(json, "outcome", outcome_name(selftest_outcome(rows)));
    json_add_boolean(json, "simulated", simulated);
    json_begin_array(json, "parts");
    for (guint i = 0; i < rows->len; i++) {
        const SelftestRow *row = rows->pdata[i];

        json_builder_begin_object(json);
        json_add_text(json, "name", row->name);
        json_add_text(json, "outcome", outcome_name(row->outcome));
        json_add_text(json, "detail", row->detail);
        json_builder_end_object(json);
    }
    cli_print_json(json_builder_end_object(json_builder_end_array(json)));
}

static gboolean
run_selftest(Cli *cli, GError **error)
{
    g_autoptr(Module) module = NULL;
    g_autoptr(Rig) rig = NULL;
    g_autoptr(GPtrArray) rows = NULL;
    Store *store;
    Outcome outcome;

    if ((cli->n_arguments > 0 && (module = module_find(cli->arguments[0], error)) == NULL) ||
        (store = cli_store(cli, error)) == NULL ||
        (rig = rig_new(&cli->rig, module, store, error)) == NULL)
        return FALSE;
    rows = selftest_run(rig, cli_stop_on_signals());
    outcome = selftest_outcome(rows);
    if (cli->json)
        print_selftest_json(rows, rig_virtual_bench(rig) != NULL);
    for (guint i = 0; i < rows->len && !cli->json; i++) {
        const SelftestRow *row = rows->pdata[i];

        printf("%-10s  %-12s  %s\n", outcome_name(row->outcome), row->name, row->detail);
    }
    cli->status = outcome == OUTCOME_PASS    ? EXIT_DONE
                  : outcome == OUTCOME_ERROR ? EXIT_ERROR
                                             : EXIT_INCOMPLETE;
    return cli_finish_rig(rig, error);
}

static void
add_pins_json(JsonBuilder *json, const Fixture *fixture, const Module *module)
{
    g_autofree char *notes = adapter_notes(fixture, module);

    json_builder_begin_object(json);
    json_add_text(json, "module", module->part_number);
    json_add_text(json, "notes", notes);
    json_begin_array(json, "pins");
    for (guint i = 0; i < module->pins->len; i++) {
        const Pin *pin = module->pins->pdata[i];
        g_autofree char *destination = adapter_destination(fixture, pin->role);

        json_builder_begin_object(json);
        json_add_text(json, "pin", pin->number);
        json_add_text(json, "symbol", pin->symbol);
        json_add_text(json, "goes_to", destination);
        json_builder_end_object(json);
    }
    json_builder_end_object(json_builder_end_array(json));
}

static GPtrArray *
named_or_all_modules(const Cli *cli, GError **error)
{
    GPtrArray *modules;
    Module *module;

    if (cli->n_arguments == 0)
        return module_list(error);
    module = module_find(cli->arguments[0], error);
    if (module == NULL)
        return NULL;
    modules = g_ptr_array_new_with_free_func((GDestroyNotify)module_free);
    g_ptr_array_add(modules, module);
    return modules;
}

static gboolean
run_pins(Cli *cli, GError **error)
{
    g_autoptr(Fixture) fixture = rig_find_fixture(cli->rig.fixture, error);
    g_autoptr(GPtrArray) modules = fixture != NULL ? named_or_all_modules(cli, error) : NULL;
    g_autoptr(JsonBuilder) json = json_builder_new();

    if (modules == NULL)
        return FALSE;
    json_builder_begin_array(json);
    for (guint i = 0; i < modules->len; i++) {
        g_autofree char *table = adapter_table(fixture, modules->pdata[i]);

        if (cli->json)
            add_pins_json(json, fixture, modules->pdata[i]);
        else
            printf("%s%s", i > 0 ? "\n" : "", table);
    }
    if (cli->json)
        cli_print_json(json_builder_end_array(json));
    return TRUE;
}

static gboolean
run_write_adapter(Cli *cli, GError **error)
{
    g_autoptr(Module) module = module_find(cli->arguments[0], error);
    g_autoptr(JsonBuilder) json = json_builder_new();
    g_autoptr(Rig) rig = NULL;
    double sense_ohm;

    if (module == NULL)
        return FALSE;
    /* Every LED current is set by this figure, so it is never assumed. */
    if (sense_option == NULL || !text_parse_number(sense_option, &sense_ohm))
        return fail(error, LCMQA_ERROR_INPUT,
                    "give the sense resistor that is fitted, in ohms: the ideal is --rs %s",
                    text_number(adapter_ideal_sense_ohm(module)).text);
    rig = rig_new(&cli->rig, module, NULL, error);
    if (rig == NULL || !rig_write_adapter(rig, sense_ohm, error))
        return FALSE;
    if (!cli->json) {
        printf("The %sadapter now reads back as %s, with %s Ω.\n",
               rig_virtual_bench(rig) != NULL ? "simulated " : "", module->part_number,
               text_number(sense_ohm).text);
        return TRUE;
    }
    json_builder_begin_object(json);
    json_add_text(json, "module", module->part_number);
    json_add_number(json, "rs_ohm", sense_ohm);
    json_add_boolean(json, "simulated", rig_virtual_bench(rig) != NULL);
    cli_print_json(json_builder_end_object(json));
    return TRUE;
}

static const GOptionEntry adapter_options[] = {
    {"rs", 0, 0, G_OPTION_ARG_STRING, &sense_option, "The LED sense resistor on the adapter",
     "OHMS"},
    {NULL},
};

const Command fixture_commands[] = {
    {"fixture list", "", "List the boards that are plugged in, and the fixture files", 0, 0, NULL,
     FALSE, run_list},
    {"fixture selftest", "[MODULE]", "Check each part of the bench, and name what is wrong", 0, 1,
     NULL, TRUE, run_selftest},
    {"fixture pins", "[MODULE]", "Print how to wire a module's adapter", 0, 1, NULL, TRUE,
     run_pins},
    {"fixture write-adapter", "MODULE", "Write a new adapter's EEPROM", 1, 1, adapter_options, TRUE,
     run_write_adapter},
    {NULL},
};
