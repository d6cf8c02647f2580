/* `lcmqa judge`: applies a module's blemish tables to a file of measured marks. */
#include <stdio.h>

#include "lots-cli.h"
#include "lots/findings.h"

static TableOptions table_options;
static const GOptionEntry options[] = {TABLE_OPTION_ENTRIES(table_options), {NULL}};

static const char *
verdict_of(const JudgedUnit *unit)
{
    return outcome_name(unit->defects->len > 0 ? OUTCOME_FAIL : OUTCOME_PASS);
}

static void
print_json(const JudgedUnit *unit)
{
    g_autoptr(JsonBuilder) json = json_builder_new();
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(JsonNode) node = NULL;

    json_builder_begin_object(json);
    json_add_text(json, "serial", unit->serial);
    json_add_text(json, "verdict", verdict_of(unit));
    json_begin_array(json, "defects");
    for (guint i = 0; i < unit->defects->len; i++) {
        const Defect *defect = unit->defects->pdata[i];

        json_builder_begin_object(json);
        json_add_text(json, "item", defect->item);
        json_add_number(json, "aql", defect->aql);
        json_add_text(json, "detail", defect->detail);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
    json_builder_end_object(json);
    node = json_builder_get_root(json);
    json_write(node, text);
    fputs(g_strchomp(text->str), stdout);
}

static void
print_for_person(const JudgedUnit *unit)
{
    printf("%s  %s\n", unit->serial, verdict_of(unit));
    for (guint i = 0; i < unit->defects->len; i++) {
        const Defect *defect = unit->defects->pdata[i];

        printf("  item %s: %s\n", defect->item, defect->detail);
    }
}

static gboolean
judge(Cli *cli, GError **error)
{
    g_autoptr(Module) module = module_find(cli->arguments[0], error);
    g_autoptr(Table) table =
        module != NULL ? lots_read_table(cli->arguments[1], findings_columns, &table_options, error)
                       : NULL;
    g_autoptr(GPtrArray) units = table != NULL ? findings_judge(table, module, error) : NULL;

    if (units == NULL)
        return FALSE;
    /* Exit status 0 would read as PASS. */
    if (units->len == 0)
        return fail(error, LCMQA_ERROR_INPUT, "%s has no rows below its header", cli->arguments[1]);
    for (guint i = 0; i < units->len; i++) {
        const JudgedUnit *unit = units->pdata[i];

        if (unit->defects->len > 0)
            cli->status = EXIT_FAIL;
        if (cli->json) {
            fputs(i == 0 ? "[" : ", ", stdout);
            print_json(unit);
        } else {
            print_for_person(unit);
        }
    }
    if (cli->json)
        puts("]");
    return TRUE;
}

const Command judge_commands[] = {
    {"judge", "MODULE FILE", "Judge measured blemishes (CSV or .xlsx)", 2, 2, options, FALSE,
     judge},
    {NULL},
};
