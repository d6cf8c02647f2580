/* `lcmqa report sheet`, `report lot` and `photo add`. */
#include "cli.h"
#include "output-options.h"
#include "text.h"

#define SUMMARY_MAX_BYTES (1 << 20)

static DocumentOutput output;
static struct {
    char **serials;
    char *lot, *run, *module, *customer, *summary, *summary_file, *caption, *by;
    gboolean no_annex;
} asked;

static const GOptionEntry sheet_options[] = {
    {"serial", 0, 0, G_OPTION_ARG_STRING_ARRAY, &asked.serials,
     "A unit; repeat it for several samples", "S"},
    {"lot", 0, 0, G_OPTION_ARG_STRING, &asked.lot, "Every tested unit of a lot", "L"},
    {"run", 0, 0, G_OPTION_ARG_STRING, &asked.run, "One run, by its id", "ID"},
    {"module", 0, 0, G_OPTION_ARG_STRING, &asked.module,
     "For a serial number that two modules share", "MODULE"},
    {"customer", 0, 0, G_OPTION_ARG_STRING, &asked.customer, "The customer's name", "NAME"},
    {"summary", 0, 0, G_OPTION_ARG_STRING, &asked.summary, "The text of the summary", "TEXT"},
    {"summary-file", 0, 0, G_OPTION_ARG_FILENAME, &asked.summary_file, "The same, from a text file",
     "FILE"},
    {"no-annex", 0, 0, G_OPTION_ARG_NONE, &asked.no_annex, "Only the form", NULL},
    DOCUMENT_OUTPUT_OPTIONS(output),
    {NULL},
};

static const GOptionEntry lot_options[] = {DOCUMENT_OUTPUT_OPTIONS(output), {NULL}};

static const GOptionEntry photo_options[] = {
    {"serial", 0, 0, G_OPTION_ARG_STRING_ARRAY, &asked.serials, "For this unit's latest run", "S"},
    {"lot", 0, 0, G_OPTION_ARG_STRING, &asked.lot, "For a whole lot", "L"},
    {"run", 0, 0, G_OPTION_ARG_STRING, &asked.run, "For one run, by its id", "ID"},
    {"module", 0, 0, G_OPTION_ARG_STRING, &asked.module, "The unit's module", "MODULE"},
    {"caption", 0, 0, G_OPTION_ARG_STRING, &asked.caption, "What it shows", "TEXT"},
    {"by", 0, 0, G_OPTION_ARG_STRING, &asked.by, "Who took it", "NAME"},
    {NULL},
};

/* The records may name a module whose file is gone, so an unknown name is tried as it is. */
static SheetRequest
asked_units(void)
{
    g_autoptr(Module) module = asked.module != NULL ? module_find(asked.module, NULL) : NULL;

    return (SheetRequest){asked.run, (const char *const *)asked.serials, asked.lot,
                          module != NULL ? g_intern_string(module->part_number) : asked.module};
}

static gboolean
tell(const Cli *cli, const GPtrArray *warnings)
{
    g_autoptr(JsonBuilder) json = json_builder_new();
    gboolean printed = output.print || output.printer != NULL;

    json_builder_begin_object(json);
    json_add_text(json, "file", output.path);
    json_add_boolean(json, "printed", printed);
    json_begin_array(json, "warnings");
    for (guint i = 0; i < warnings->len; i++) {
        json_builder_add_string_value(json, warnings->pdata[i]);
        cli_message("warning: %s", (const char *)warnings->pdata[i]);
    }
    json_builder_end_array(json);
    json_builder_end_object(json);
    if (cli->json)
        cli_print_json(json);
    else if (output.path != NULL)
        cli_message("wrote %s%s", output.path, printed ? ", and sent it to the printer" : "");
    else
        cli_message("sent to the printer");
    return TRUE;
}

static gboolean
report_sheet(Cli *cli, GError **error)
{
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    g_autofree char *summary = NULL;

    if (asked.summary != NULL && asked.summary_file != NULL)
        return fail(error, LCMQA_ERROR_INPUT, "give --summary or --summary-file, not both");
    if (asked.summary_file != NULL &&
        (summary = text_read_file(asked.summary_file, SUMMARY_MAX_BYTES, error)) == NULL)
        return FALSE;

    SheetRequest request = asked_units();
    request.customer = asked.customer;
    request.summary = summary != NULL ? summary : asked.summary;
    request.no_annex = asked.no_annex;

    Store *store = cli_store(cli, error);
    return store != NULL && documents_write_sheet(store, &request, &output, warnings, error) &&
           tell(cli, warnings);
}

static gboolean
report_lot(Cli *cli, GError **error)
{
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    Store *store = cli_store(cli, error);

    return store != NULL &&
           documents_write_lot_report(store, cli->arguments[0], &output, warnings, error) &&
           tell(cli, warnings);
}

static gboolean
photo_add(Cli *cli, GError **error)
{
    g_autoptr(JsonBuilder) json = json_builder_new();
    SheetRequest whose = asked_units();
    Store *store = cli_store(cli, error);

    if (store == NULL ||
        !documents_add_photo(store, &whose, cli->arguments[0], asked.caption, asked.by, error))
        return FALSE;
    json_builder_begin_object(json);
    json_add_text(json, "stored", cli->arguments[0]);
    json_builder_end_object(json);
    if (cli->json)
        cli_print_json(json);
    else
        cli_message("stored %s", cli->arguments[0]);
    return TRUE;
}

const Command report_commands[] = {
    {"report sheet", "", "Write the feedback sheet of one or more samples", 0, 0, sheet_options,
     FALSE, report_sheet},
    {"report lot", "LOT", "Write a lot's inspection report", 1, 1, lot_options, FALSE, report_lot},
    {"photo add", "FILE", "Store a photo for a sheet or a lot report", 1, 1, photo_options, FALSE,
     photo_add},
    {NULL},
};
