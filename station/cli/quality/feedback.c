/* `lcmqa feedback`: sheets that customers return, and the follow-up of their NG rows. */
#include "quality/feedback.h"

#include <stdio.h>

#include "common.h"
#include "text.h"

static FeedbackRequest request;
static char *action;
static gboolean only_open;

static const GOptionEntry enter_options[] = {
    {"module", 0, 0, G_OPTION_ARG_STRING, &request.module, "The module", "MODULE"},
    {"customer", 0, 0, G_OPTION_ARG_STRING, &request.customer, "Who returned it", "NAME"},
    {"serial", 0, 0, G_OPTION_ARG_STRING_ARRAY, &request.serials, "A sample; repeatable", "S"},
    {"date", 0, 0, G_OPTION_ARG_STRING, &request.signed_on, "The sheet's date", "YYYY-MM-DD"},
    {"ng", 0, 0, G_OPTION_ARG_STRING_ARRAY, &request.ng, "An NG row; repeatable", "ROW[=REMARK]"},
    {"pass", 0, 0, G_OPTION_ARG_STRING_ARRAY, &request.passed, "A passed row; repeatable",
     "ROW[=REMARK]"},
    {"rest-pass", 0, 0, G_OPTION_ARG_NONE, &request.rest_pass, "All other rows passed", NULL},
    {"summary", 0, 0, G_OPTION_ARG_STRING, &request.summary, "The customer's summary", "TEXT"},
    {"operator", 0, 0, G_OPTION_ARG_STRING, &request.entered_by, "Who enters it", "NAME"},
    TABLE_OPTION_ENTRIES(request.table),
    {NULL},
};

static const GOptionEntry list_options[] = {
    {"open", 0, 0, G_OPTION_ARG_NONE, &only_open, "Only sheets with an open NG row", NULL},
    {"module", 0, 0, G_OPTION_ARG_STRING, &request.module, "Only this module", "MODULE"},
    {NULL},
};

static const GOptionEntry act_options[] = {
    {"action", 0, 0, G_OPTION_ARG_STRING, &action, "What was done", "TEXT"},
    {"operator", 0, 0, G_OPTION_ARG_STRING, &request.entered_by, "Who did it", "NAME"},
    {NULL},
};

static void
add_row(JsonBuilder *json, const ReturnedRow *row)
{
    json_builder_begin_object(json);
    json_add_text(json, "row", row->row);
    json_add_text(json, "label", row->label);
    json_add_text(json, "outcome", outcome_name(row->outcome));
    json_add_text(json, "remark", row->remark);
    json_add_boolean(json, "open", returned_row_is_open(row));
    json_begin_array(json, "actions");
    for (guint i = 0; i < row->actions->len; i++) {
        const RowAction *done = row->actions->pdata[i];

        json_builder_begin_object(json);
        json_add_text(json, "at", done->at);
        json_add_text(json, "who", done->who);
        json_add_text(json, "action", done->what);
        json_add_boolean(json, "closes", done->closes);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
    json_builder_end_object(json);
}

static void
add_sheet(JsonBuilder *json, const ReturnedSheet *sheet)
{
    json_builder_begin_object(json);
    json_add_integer(json, "sheet", sheet->number);
    json_add_text(json, "id", sheet->id);
    json_add_text(json, "module", sheet->module);
    json_add_text(json, "customer", sheet->customer);
    json_add_text(json, "serials", sheet->serials);
    json_add_text(json, "date", sheet->signed_on);
    json_add_text(json, "summary", sheet->summary);
    json_add_text(json, "entered_by", sheet->entered_by);
    json_add_integer(json, "open", returned_sheet_count_open(sheet));
    json_begin_array(json, "rows");
    for (guint i = 0; i < sheet->rows->len; i++)
        add_row(json, sheet->rows->pdata[i]);
    json_builder_end_array(json);
    json_builder_end_object(json);
}

static void
print_sheet(const ReturnedSheet *sheet)
{
    printf("sheet %" G_GINT64_FORMAT ", %s, %s, %s%s%s: %u open\n", sheet->number, sheet->signed_on,
           sheet->customer, sheet->module, sheet->serials ? " " : "",
           sheet->serials ? sheet->serials : "", returned_sheet_count_open(sheet));
    for (guint i = 0; i < sheet->rows->len; i++) {
        const ReturnedRow *row = sheet->rows->pdata[i];

        if (row->outcome != OUTCOME_FAIL)
            continue;
        printf("  %-6s %-4s %s%s%s\n", returned_row_is_open(row) ? "OPEN" : "closed", row->row,
               row->label, row->remark ? ": " : "", row->remark ? row->remark : "");
        for (guint k = 0; k < row->actions->len; k++) {
            const RowAction *done = row->actions->pdata[k];

            printf("              %.10s %s: %s\n", done->at, done->who, done->what);
        }
    }
}

/* Takes the sheet, which is NULL after an error. */
static gboolean
show(const Cli *cli, ReturnedSheet *taken)
{
    g_autoptr(ReturnedSheet) sheet = taken;
    g_autoptr(JsonBuilder) json = json_builder_new();

    if (sheet != NULL && cli->json) {
        add_sheet(json, sheet);
        cli_print_json(json);
    } else if (sheet != NULL) {
        print_sheet(sheet);
    }
    return sheet != NULL;
}

static gboolean
enter(Cli *cli, GError **error)
{
    Store *store = cli_store(cli, error);

    request.file = cli->n_arguments > 0 ? cli->arguments[0] : NULL;
    return store != NULL && show(cli, feedback_enter(store, &request, error));
}

static gboolean
list(Cli *cli, GError **error)
{
    Store *store = cli_store(cli, error);
    g_autoptr(GPtrArray) sheets = store != NULL ? returned_sheet_list(store, error) : NULL;
    g_autofree char *module =
        sheets && request.module ? quality_find_module(store, request.module, error) : NULL;
    g_autoptr(JsonBuilder) json = json_builder_new();

    if (sheets == NULL || (request.module != NULL && module == NULL))
        return FALSE;
    json_builder_begin_array(json);
    for (guint i = 0; i < sheets->len; i++) {
        const ReturnedSheet *sheet = sheets->pdata[i];

        if ((only_open && returned_sheet_count_open(sheet) == 0) ||
            (module != NULL && !g_str_equal(module, sheet->module)))
            continue;
        if (cli->json)
            add_sheet(json, sheet);
        else
            print_sheet(sheet);
    }
    json_builder_end_array(json);
    if (cli->json)
        cli_print_json(json);
    return TRUE;
}

static gboolean
act(Cli *cli, gboolean closes, GError **error)
{
    gint64 number;

    if (!g_ascii_string_to_signed(cli->arguments[0], 10, 1, G_MAXINT64, &number, NULL))
        return fail(error, LCMQA_ERROR_INPUT,
                    "\"%s\" is not a sheet's number; `lcmqa feedback list` shows them",
                    cli->arguments[0]);
    if (action == NULL || request.entered_by == NULL)
        return fail(error, LCMQA_ERROR_INPUT,
                    "say what was done and by whom: --action, --operator");

    g_autofree char *who =
        text_clean_name(request.entered_by, "the operator's name", TEXT_NAME_MAX, error);
    g_autofree char *what = who != NULL ? feedback_clean_text(action, "the action", error) : NULL;
    Store *store = what != NULL ? cli_store(cli, error) : NULL;

    return store != NULL && show(cli, returned_sheet_act(store, number, cli->arguments[1], closes,
                                                         who, what, error));
}

static gboolean
note(Cli *cli, GError **error)
{
    return act(cli, FALSE, error);
}

static gboolean
close_row(Cli *cli, GError **error)
{
    return act(cli, TRUE, error);
}

const Command feedback_commands[] = {
    {"feedback enter", "[FILE]", "Enter a sheet that a customer has returned", 0, 1, enter_options,
     .run = enter},
    {"feedback list", "", "List returned sheets and their NG rows", 0, 0, list_options,
     .run = list},
    {"feedback note", "SHEET ROW", "Note a step taken about an NG row", 2, 2, act_options,
     .run = note},
    {"feedback close", "SHEET ROW", "Close an NG row", 2, 2, act_options, .run = close_row},
    {NULL},
};
