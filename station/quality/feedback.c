/* Checks a returned sheet against the form before it is stored. */
#include "quality/feedback.h"

#include "forms/form.h"
#include "quality/quality.h"
#include "text.h"

enum {
    ROW,
    RESULT,
    REMARK
};

static const TableColumn COLUMNS[] = {
    [ROW] = {"row", "item|no"},
    [RESULT] = {"result", "outcome|verdict|pass/ng"},
    [REMARK] = {"remark", "remarks|comment|comments|note", TRUE},
    {NULL},
};

char *
feedback_clean_text(const char *text, const char *what, GError **error)
{
    g_autofree char *clean = g_utf8_normalize(text, -1, G_NORMALIZE_NFC);

    if (clean == NULL)
        error_set(error, LCMQA_ERROR_INPUT, "%s is not UTF-8", what);
    else if (*g_strstrip(clean) == '\0')
        error_set(error, LCMQA_ERROR_INPUT, "%s is empty", what);
    else if (g_utf8_strlen(clean, -1) > FEEDBACK_TEXT_MAX)
        error_set(error, LCMQA_ERROR_INPUT, "%s is over %d characters", what, FEEDBACK_TEXT_MAX);
    else
        return g_steal_pointer(&clean);
    return NULL;
}

/* A row may be written 2.1, 2-1, or 2,1 as some spreadsheets save it. */
static gboolean
add_row(ReturnedSheet *sheet, const Form *form, const char *typed, Outcome outcome,
        const char *remark, GError **error)
{
    g_autofree char *id = g_utf8_normalize(typed, -1, G_NORMALIZE_NFKC);
    const FormRow *row = id ? form_find_row(form, g_strdelimit(g_strstrip(id), ",-", '.')) : NULL;
    g_autofree char *clean = NULL;

    if (row == NULL)
        return fail(error, LCMQA_ERROR_INPUT,
                    "the sheet has no row \"%s\"; rows are named like 2.1", typed);
    if (returned_sheet_find_row(sheet, row->id) != NULL)
        return fail(error, LCMQA_ERROR_INPUT, "row %s is given twice%s", row->id,
                    g_str_has_suffix(row->id, ".1")
                        ? " (a spreadsheet shortens a row .10 to .1 unless the cell is text)"
                        : "");
    if (remark != NULL && *remark != '\0') {
        clean = feedback_clean_text(remark, "the remark", error);
        if (clean == NULL)
            return FALSE;
    }
    returned_sheet_add_row(sheet, row->id, row->label, outcome, clean);
    return TRUE;
}

static gboolean
add_typed_rows(ReturnedSheet *sheet, const Form *form, char **entries, Outcome outcome,
               GError **error)
{
    for (; entries != NULL && *entries != NULL; entries++) {
        const char *equals = strchr(*entries, '=');
        g_autofree char *id = g_strndup(*entries, strcspn(*entries, "="));

        if (!add_row(sheet, form, id, outcome, equals != NULL ? equals + 1 : NULL, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean
parse_result(const char *text, Outcome *outcome)
{
    static const char *const good[] = {"pass", "passed", "ok", NULL};
    static const char *const bad[] = {"ng", "n/g", "nok", "fail", "failed", NULL};
    static const char *const blank[] = {"", "-", "n/a", "na", NULL};
    g_autofree char *plain = g_utf8_normalize(text, -1, G_NORMALIZE_NFKC);
    g_autofree char *word = g_ascii_strdown(plain, -1);

    *outcome = g_strv_contains(good, word)  ? OUTCOME_PASS
               : g_strv_contains(bad, word) ? OUTCOME_FAIL
                                            : OUTCOME_INCOMPLETE;
    return *outcome != OUTCOME_INCOMPLETE || g_strv_contains(blank, word);
}

/* Whether the last row is a 2.1 that stands where 2.10 would: after another row of its section. */
static gboolean
may_be_shortened(const ReturnedSheet *sheet, const Form *form)
{
    guint n = sheet->rows->len;
    const char *last = ((const ReturnedRow *)sheet->rows->pdata[n - 1])->row;
    g_autofree char *tenth = g_strconcat(last, "0", NULL);

    return n > 1 && form_find_row(form, tenth) != NULL &&
           strncmp(((const ReturnedRow *)sheet->rows->pdata[n - 2])->row, last, strlen(last) - 1) ==
               0;
}

static gboolean
add_file_rows(ReturnedSheet *sheet, const Form *form, const FeedbackRequest *request,
              GError **error)
{
    g_autoptr(Table) table = table_read(request->file, COLUMNS, &request->table, error);

    for (guint i = 0; table != NULL && i < table_rows(table); i++) {
        Outcome outcome;

        if (!parse_result(table_text(table, i, RESULT), &outcome))
            return table_refuse(table, i, RESULT, error, "\"%s\" is neither Pass nor NG",
                                table_text(table, i, RESULT));
        if (!add_row(sheet, form, table_text(table, i, ROW), outcome, table_text(table, i, REMARK),
                     error))
            return table_blame(table, i, ROW, error);
        if (may_be_shortened(sheet, form))
            return table_refuse(table, i, ROW, error,
                                "%s may be a row .10 that a spreadsheet shortened; format the "
                                "column as text, and keep the rows in order",
                                table_text(table, i, ROW));
    }
    return table != NULL;
}

static int
compare_rows(gconstpointer a, gconstpointer b)
{
    return strverscmp((*(ReturnedRow *const *)a)->row, (*(ReturnedRow *const *)b)->row);
}

static gboolean
fill_rows(ReturnedSheet *sheet, const FeedbackRequest *request, GError **error)
{
    g_autoptr(Form) form = form_load(error);

    if (form == NULL || (request->file != NULL && !add_file_rows(sheet, form, request, error)) ||
        !add_typed_rows(sheet, form, request->ng, OUTCOME_FAIL, error) ||
        !add_typed_rows(sheet, form, request->passed, OUTCOME_PASS, error))
        return FALSE;
    for (guint i = 0; request->rest_pass && i < form->rows->len; i++) {
        const FormRow *row = form->rows->pdata[i];

        if (returned_sheet_find_row(sheet, row->id) == NULL)
            returned_sheet_add_row(sheet, row->id, row->label, OUTCOME_PASS, NULL);
    }
    if (sheet->rows->len == 0)
        return fail(error, LCMQA_ERROR_INPUT,
                    "the sheet has no rows: give --ng, --pass, --rest-pass or a file");
    g_ptr_array_sort(sheet->rows, compare_rows);
    return TRUE;
}

static gboolean
fill_serials(ReturnedSheet *sheet, char **serials, GError **error)
{
    for (; serials != NULL && *serials != NULL; serials++) {
        g_autofree char *serial =
            text_clean_name(*serials, "the serial number", TEXT_SERIAL_MAX, error);

        if (serial == NULL)
            return FALSE;

        g_autofree char *before = sheet->serials;

        sheet->serials = before != NULL ? g_strjoin(", ", before, serial, NULL) : g_strdup(serial);
    }
    return TRUE;
}

static gboolean
keep(char **field, char *value)
{
    *field = value;
    return value != NULL;
}

static gboolean
fill_head(Store *store, ReturnedSheet *sheet, const FeedbackRequest *request, GError **error)
{
    g_autofree char *now = text_utc_now();

    if (request->module == NULL || request->customer == NULL)
        return fail(error, LCMQA_ERROR_INPUT, "a returned sheet needs --module and --customer");
    return keep(&sheet->module, quality_find_module(store, request->module, error)) &&
           keep(&sheet->customer,
                text_clean_name(request->customer, "the customer's name", TEXT_NAME_MAX, error)) &&
           keep(&sheet->signed_on, request->signed_on != NULL
                                       ? quality_parse_day(request->signed_on, error)
                                       : g_strndup(now, strcspn(now, "T"))) &&
           (request->summary == NULL ||
            keep(&sheet->summary, feedback_clean_text(request->summary, "the summary", error))) &&
           (request->entered_by == NULL ||
            keep(&sheet->entered_by, text_clean_name(request->entered_by, "the operator's name",
                                                     TEXT_NAME_MAX, error))) &&
           fill_serials(sheet, request->serials, error);
}

static gboolean
is_same_sheet(gconstpointer stored, gconstpointer entered)
{
    const ReturnedSheet *a = stored, *b = entered;

    if (!g_str_equal(a->module, b->module) || !g_str_equal(a->customer, b->customer) ||
        !g_str_equal(a->signed_on, b->signed_on) || g_strcmp0(a->serials, b->serials) != 0 ||
        g_strcmp0(a->summary, b->summary) != 0 || a->rows->len != b->rows->len)
        return FALSE;
    for (guint i = 0; i < a->rows->len; i++) {
        const ReturnedRow *row = a->rows->pdata[i], *other = returned_sheet_find_row(b, row->row);

        if (other == NULL || other->outcome != row->outcome ||
            g_strcmp0(other->remark, row->remark) != 0)
            return FALSE;
    }
    return TRUE;
}

ReturnedSheet *
feedback_enter(Store *store, const FeedbackRequest *request, GError **error)
{
    g_autoptr(ReturnedSheet) sheet = returned_sheet_new();
    g_autoptr(GPtrArray) stored = NULL;
    guint place;

    if (!fill_head(store, sheet, request, error) || !fill_rows(sheet, request, error) ||
        (stored = returned_sheet_list(store, error)) == NULL)
        return NULL;
    if (g_ptr_array_find_with_equal_func(stored, sheet, is_same_sheet, &place))
        return g_ptr_array_steal_index(stored, place);
    return returned_sheet_save(store, sheet, error) ? g_steal_pointer(&sheet) : NULL;
}
