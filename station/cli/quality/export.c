/* `lcmqa export`: runs as CSV or as OpenHTF records. */
#include "quality/export.h"

#include "common.h"

static QualityFilter typed;
static char *format, *path;
static CsvOptions csv;

static const GOptionEntry options[] = {
    {"format", 0, 0, G_OPTION_ARG_STRING, &format, "csv (the default) or openhtf", "FORMAT"},
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &path, "The file, or for openhtf the folder", "PATH"},
    SCOPE_OPTIONS(typed),
    {"readings", 0, 0, G_OPTION_ARG_NONE, &csv.readings,
     "CSV: a row for each reading, with its limits", NULL},
    {"decimal-comma", 0, 0, G_OPTION_ARG_NONE, &csv.decimal_comma,
     "CSV: decimal commas, and semicolons between cells", NULL},
    {NULL},
};

static gboolean
check_options(gboolean *as_csv, GError **error)
{
    *as_csv = format == NULL || g_ascii_strcasecmp(format, "csv") == 0;
    if (!*as_csv && g_ascii_strcasecmp(format, "openhtf") != 0)
        return fail(error, LCMQA_ERROR_INPUT, "--format is csv or openhtf, not \"%s\"", format);
    if (!*as_csv && (csv.readings || csv.decimal_comma))
        return fail(error, LCMQA_ERROR_INPUT, "--readings and --decimal-comma are for CSV only");
    if (path == NULL)
        return fail(error, LCMQA_ERROR_INPUT, "say where the export goes with -o");
    return TRUE;
}

static void
print_result(const Cli *cli, guint n_runs)
{
    g_autoptr(JsonBuilder) json = json_builder_new();
    g_autofree char *name = g_filename_display_name(path);

    cli_message("exported %u run%s to %s", n_runs, n_runs == 1 ? "" : "s", name);
    if (!cli->json)
        return;
    json_builder_begin_object(json);
    json_add_text(json, "path", name);
    json_add_integer(json, "runs", n_runs);
    json_builder_end_object(json);
    cli_print_json(json);
}

static gboolean export(Cli *cli, GError **error)
{
    gboolean as_csv;
    Store *store = check_options(&as_csv, error) ? cli_store(cli, error) : NULL;
    g_auto(RunScope) scope = {0};
    RunFilter filter;
    guint n_runs;

    if (store == NULL || !read_run_filter(store, &typed, &scope, &filter, error))
        return FALSE;
    if (as_csv ? !export_csv(store, &filter, &csv, path, &n_runs, error)
               : !export_openhtf(store, &filter, path, &n_runs, error))
        return FALSE;
    if (n_runs == 0 && !typed.simulated)
        hint_at_simulated(store, filter.module);
    print_result(cli, n_runs);
    return TRUE;
}

const Command export_commands[] = {
    {"export", "", "Write runs as CSV or OpenHTF records", 0, 0, options, .run = export},
    {NULL},
};
