/* `lcmqa supplier`: the severity that a supplier's module has earned, and people's word on it. */
#include <stdio.h>

#include "lots-cli.h"

static struct {
    char *module, *by, *reason;
    gboolean simulated;
} given;

/* clang-format off */
#define SOURCING_ENTRIES \
    {"module", 0, 0, G_OPTION_ARG_STRING, &given.module, "Each module has its history", "MODULE"}, \
    {"simulated", 0, 0, G_OPTION_ARG_NONE, &given.simulated, "The history of simulated lots"}
/* clang-format on */

static const GOptionEntry status_options[] = {SOURCING_ENTRIES, {NULL}};
static const GOptionEntry signed_options[] = {
    SOURCING_ENTRIES, SIGNATURE_OPTION_ENTRIES(given.by, given.reason), {NULL}};

static void
print_json(const Lot *next)
{
    g_autoptr(JsonBuilder) json = json_builder_new();

    json_builder_begin_object(json);
    json_add_text(json, "supplier", next->supplier);
    json_add_text(json, "module", next->module);
    json_add_boolean(json, "simulated", next->simulated);
    json_add_text(json, "severity", severity_names[lot_severity(next)]);
    json_begin_array(json, "classes");
    for (guint i = 0; i < next->classes->len; i++) {
        json_builder_begin_object(json);
        json_add_text(json, "name", lot_class_name(next, i));
        json_add_number(json, "aql", lot_class(next, i)->aql);
        json_add_text(json, "severity", severity_names[lot_class(next, i)->severity]);
        json_add_text(json, "severity_reason", lot_class(next, i)->severity_reason);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
    json_builder_end_object(json);
    cli_print_json(json);
}

static void
print_for_person(const Lot *next)
{
    printf("The next lot of %s from %s%s:\n", next->module, next->supplier,
           next->simulated ? " (SIMULATED)" : "");
    for (guint i = 0; i < next->classes->len; i++)
        printf("  %s: %s. %s\n", lot_class_name(next, i),
               severity_names[lot_class(next, i)->severity], lot_class(next, i)->severity_reason);
}

/* `event` is NULL to record nothing. */
static gboolean
record_and_show(Cli *cli, const SourcingEventKind *event, GError **error)
{
    g_autoptr(Module) module =
        lots_require(given.module, "--module", error) ? module_find(given.module, error) : NULL;
    g_autoptr(Lot) next = NULL;
    Sourcing sourcing = {.supplier = cli->arguments[0], .simulated = given.simulated};

    if (module == NULL || cli_store(cli, error) == NULL)
        return FALSE;
    sourcing.module = module->part_number;
    if (event != NULL &&
        !(lots_require(given.by, "--by", error) && lots_require(given.reason, "--reason", error) &&
          lot_switch(cli->store, &sourcing, *event, given.by, given.reason, error)))
        return FALSE;
    next = lot_next_of_sourcing(cli->store, &sourcing, error);
    if (next == NULL)
        return FALSE;
    if (cli->json)
        print_json(next);
    else
        print_for_person(next);
    return TRUE;
}

static gboolean
show_status(Cli *cli, GError **error)
{
    return record_and_show(cli, NULL, error);
}

static gboolean
approve(Cli *cli, GError **error)
{
    return record_and_show(cli, &(SourcingEventKind){SOURCING_APPROVE}, error);
}

static gboolean
withdraw(Cli *cli, GError **error)
{
    return record_and_show(cli, &(SourcingEventKind){SOURCING_WITHDRAW}, error);
}

static gboolean
resume(Cli *cli, GError **error)
{
    return record_and_show(cli, &(SourcingEventKind){SOURCING_RESUME}, error);
}

const Command supplier_commands[] = {
    {"supplier status", "SUPPLIER", "Show the severity of a supplier's next lot, and why", 1, 1,
     status_options, FALSE, show_status},
    {"supplier approve", "SUPPLIER", "Allow reduced inspection once it is earned", 1, 1,
     signed_options, FALSE, approve},
    {"supplier withdraw", "SUPPLIER", "End reduced inspection", 1, 1, signed_options, FALSE,
     withdraw},
    {"supplier resume", "SUPPLIER", "Record corrective action, and restart on tightened", 1, 1,
     signed_options, FALSE, resume},
    {NULL},
};
