/* `lcmqa lot` and `lcmqa void`: from a delivery to a decided lot. */
#include <stdio.h>

#include "lots-cli.h"

static struct {
    char *module, *size, *supplier, *order, *date_code, *rohs, *received, *resubmits, *seed;
    SamplingOptions sampling;
    TableOptions table;
    gboolean common_letter, simulated, only_open;
    char *by, *reason;
} given;

/* clang-format off */
#define NEW_LOT_ENTRIES \
    SAMPLING_OPTION_ENTRIES(given.sampling), \
    {"common-letter", 0, 0, G_OPTION_ARG_NONE, &given.common_letter, \
     "Give every class the largest sample"}, \
    {"simulated", 0, 0, G_OPTION_ARG_NONE, &given.simulated, "For runs of the virtual bench"}
/* clang-format on */

static const GOptionEntry open_options[] = {
    {"module", 0, 0, G_OPTION_ARG_STRING, &given.module, "What was delivered", "MODULE"},
    {"size", 0, 0, G_OPTION_ARG_STRING, &given.size, "How many", "N"},
    {"supplier", 0, 0, G_OPTION_ARG_STRING, &given.supplier, "From whom", "NAME"},
    {"order", 0, 0, G_OPTION_ARG_STRING, &given.order, "The purchase order", "TEXT"},
    {"date-code", 0, 0, G_OPTION_ARG_STRING, &given.date_code, "The maker's date code", "TEXT"},
    {"rohs", 0, 0, G_OPTION_ARG_STRING, &given.rohs, "The RoHS declaration", "TEXT"},
    {"received", 0, 0, G_OPTION_ARG_STRING, &given.received, "The day (today)", "YYYY-MM-DD"},
    {"resubmits", 0, 0, G_OPTION_ARG_STRING, &given.resubmits, "The rejected lot that it was",
     "LOT"},
    {"seed", 0, 0, G_OPTION_ARG_STRING, &given.seed, "Of the draw (random)", "N"},
    NEW_LOT_ENTRIES,
    {NULL},
};
static const GOptionEntry import_options[] = {
    TABLE_OPTION_ENTRIES(given.table), NEW_LOT_ENTRIES, {NULL}};
static const GOptionEntry list_options[] = {
    {"open", 0, 0, G_OPTION_ARG_NONE, &given.only_open, "Only lots that are not closed"},
    {NULL},
};
static const GOptionEntry close_options[] = {
    {"by", 0, 0, G_OPTION_ARG_STRING, &given.by, "Who closes it", "NAME"},
    {NULL},
};
static const GOptionEntry signed_options[] = {SIGNATURE_OPTION_ENTRIES(given.by, given.reason),
                                              {NULL}};

/* Takes the standing, which is NULL after an error. */
static gboolean
show(Cli *cli, Standing *standing)
{
    if (standing == NULL)
        return FALSE;
    lots_print_standing(cli, standing);
    standing_free(standing);
    return TRUE;
}

static gboolean
read_defaults(LotRequest *request, GError **error)
{
    if (!lots_read_sampling(&given.sampling, &request->sampling, error))
        return FALSE;
    request->sampling.common_letter = given.common_letter;
    request->simulated = given.simulated;
    return TRUE;
}

static gboolean
open_lot(Cli *cli, GError **error)
{
    g_autoptr(Module) module = NULL;
    LotRequest request = {.name = cli->arguments[0],
                          .supplier = given.supplier,
                          .order = given.order,
                          .date_code = given.date_code,
                          .rohs = given.rohs,
                          .received = given.received,
                          .resubmits = given.resubmits};

    if (!lots_require(given.module, "--module", error) ||
        !lots_read_count(given.size, "--size", LOT_MAX_SIZE, &request.size, error) ||
        !lots_require(given.supplier, "--supplier", error) || !read_defaults(&request, error) ||
        (given.seed != NULL &&
         !lots_read_count(given.seed, "--seed", G_MAXUINT32, &request.seed, error)))
        return FALSE;
    request.module = module = module_find(given.module, error);
    return module != NULL && cli_store(cli, error) != NULL &&
           show(cli, lot_open(cli->store, &request, error));
}

static gboolean
import_lots(Cli *cli, GError **error)
{
    g_autoptr(Table) table = NULL;
    g_autoptr(GPtrArray) lots = NULL;
    LotRequest defaults = {0};
    guint n_new;

    if (!read_defaults(&defaults, error))
        return FALSE;
    table = lots_read_table(cli->arguments[0], lot_import_columns, &given.table, error);
    if (table == NULL || cli_store(cli, error) == NULL)
        return FALSE;
    lots = lot_import_table(cli->store, table, &defaults, &n_new, error);
    if (lots == NULL)
        return FALSE;
    cli_message("%u opened, %u already there", n_new, lots->len - n_new);
    return lots_print_list(cli, lots, error);
}

static gboolean
list_lots(Cli *cli, GError **error)
{
    g_autoptr(GPtrArray) lots =
        cli_store(cli, error) != NULL ? lot_list(cli->store, given.only_open, 0, error) : NULL;

    return lots != NULL && lots_print_list(cli, lots, error);
}

static gboolean
show_status(Cli *cli, GError **error)
{
    return cli_store(cli, error) != NULL &&
           show(cli, standing_load(cli->store, cli->arguments[0], error));
}

static gboolean
draw_units(Cli *cli, GError **error)
{
    g_autoptr(Standing) standing =
        cli_store(cli, error) != NULL ? lot_begin(cli->store, cli->arguments[0], error) : NULL;
    g_autoptr(JsonBuilder) json = json_builder_new();
    g_autoptr(GArray) places = NULL;

    if (standing == NULL)
        return FALSE;
    places = standing_draw(standing->lot);
    cli_message("count the units from 1 as they are packed, and test these in this order (seed %u)",
                standing->lot->seed);
    json_builder_begin_array(json);
    for (guint i = 0; i < lot_sample_size(standing->lot); i++) {
        guint place = g_array_index(places, guint, i);
        g_autofree char *serial = standing_make_serial(standing->lot, place);

        json_builder_begin_object(json);
        json_add_integer(json, "place", place);
        json_add_text(json, "serial", serial);
        json_builder_end_object(json);
        if (!cli->json)
            printf("%4u.  unit %-8u %s\n", i + 1, place, serial);
    }
    json_builder_end_array(json);
    if (cli->json)
        cli_print_json(json);
    return TRUE;
}

static gboolean
close_lot(Cli *cli, GError **error)
{
    static const ExitStatus statuses[] = {[DECISION_OPEN] = EXIT_INCOMPLETE,
                                          [DECISION_ACCEPT] = EXIT_DONE,
                                          [DECISION_REJECT] = EXIT_FAIL};
    Standing *standing = cli_store(cli, error) != NULL
                             ? lot_close(cli->store, cli->arguments[0], given.by, error)
                             : NULL;

    if (standing == NULL)
        return FALSE;
    cli->status = statuses[standing->lot->decision];
    if (standing->lot->decision == DECISION_OPEN)
        cli_message("lot %s stays open: it needs %u more inspected", standing->lot->name,
                    standing->remaining);
    return show(cli, standing);
}

static gboolean
require_signature(GError **error)
{
    return lots_require(given.by, "--by", error) && lots_require(given.reason, "--reason", error);
}

static gboolean
dispose_of_lot(Cli *cli, GError **error)
{
    guint kind;

    return lot_parse_word(cli->arguments[1], disposition_names, "the disposition", &kind, error) &&
           require_signature(error) && cli_store(cli, error) != NULL &&
           show(cli,
                lot_dispose(cli->store, cli->arguments[0], kind, given.by, given.reason, error));
}

static gboolean
void_run(Cli *cli, GError **error)
{
    g_autoptr(Run) run = NULL;
    g_autoptr(JsonNode) node = NULL;

    if (!require_signature(error) || cli_store(cli, error) == NULL ||
        !lot_void_run(cli->store, cli->arguments[0], given.by, given.reason, error))
        return FALSE;
    run = store_load_run(cli->store, cli->arguments[0], error);
    if (run == NULL)
        return FALSE;
    if (cli->json) {
        node = run_to_json(run);
        cli_print_json_node(node);
    } else {
        printf("The %s run of %s is void. It stays on record, and no longer counts.\n",
               outcome_name(run->verdict), run->serial);
    }
    return TRUE;
}

const Command lot_commands[] = {
    {"lot open", "LOT", "Record a delivery, and show its plan", 1, 1, open_options, FALSE,
     open_lot},
    {"lot import", "FILE", "Open the lots of a delivery list (CSV or .xlsx)", 1, 1, import_options,
     FALSE, import_lots},
    {"lot list", "", "List lots, newest first", 0, 0, list_options, FALSE, list_lots},
    {"lot draw", "LOT", "Say which units to draw", 1, 1, NULL, FALSE, draw_units},
    {"lot status", "LOT", "Show where a lot stands", 1, 1, NULL, FALSE, show_status},
    {"lot close", "LOT", "Record a lot's decision", 1, 1, close_options, FALSE, close_lot},
    {"lot dispose", "LOT return|sort|concession", "Record what becomes of a rejected lot", 2, 2,
     signed_options, FALSE, dispose_of_lot},
    {"void", "RUN", "Strike a run from the counts, with a name and a reason", 1, 1, signed_options,
     FALSE, void_run},
    {NULL},
};
