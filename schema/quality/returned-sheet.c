/* Stores returned sheets, and follows their NG rows. */
#include "quality/returned-sheet.h"

#include "store/sql.h"
#include "text.h"

static void
action_free(gpointer data)
{
    RowAction *action = data;

    g_free(action->who);
    g_free(action->what);
    g_free(action->at);
    g_free(action);
}

static void
row_free(gpointer data)
{
    ReturnedRow *row = data;

    g_free(row->id);
    g_free(row->row);
    g_free(row->label);
    g_free(row->remark);
    g_ptr_array_unref(row->actions);
    g_free(row);
}

ReturnedSheet *
returned_sheet_new(void)
{
    ReturnedSheet *sheet = g_new0(ReturnedSheet, 1);

    sheet->id = g_uuid_string_random();
    sheet->rows = g_ptr_array_new_with_free_func(row_free);
    return sheet;
}

void
returned_sheet_free(ReturnedSheet *sheet)
{
    g_free(sheet->id);
    g_free(sheet->module);
    g_free(sheet->customer);
    g_free(sheet->serials);
    g_free(sheet->signed_on);
    g_free(sheet->summary);
    g_free(sheet->entered_by);
    g_ptr_array_unref(sheet->rows);
    g_free(sheet);
}

ReturnedRow *
returned_sheet_add_row(ReturnedSheet *sheet, const char *row, const char *label, Outcome outcome,
                       const char *remark)
{
    ReturnedRow *added = g_new(ReturnedRow, 1);

    *added = (ReturnedRow){.id = g_uuid_string_random(),
                           .row = g_strdup(row),
                           .label = g_strdup(label),
                           .outcome = outcome,
                           .remark = remark != NULL && *remark ? g_strdup(remark) : NULL,
                           .actions = g_ptr_array_new_with_free_func(action_free)};
    g_ptr_array_add(sheet->rows, added);
    return added;
}

ReturnedRow *
returned_sheet_find_row(const ReturnedSheet *sheet, const char *row)
{
    for (guint i = 0; i < sheet->rows->len; i++) {
        ReturnedRow *candidate = sheet->rows->pdata[i];

        if (g_str_equal(candidate->row, row))
            return candidate;
    }
    return NULL;
}

gboolean
returned_row_is_open(const ReturnedRow *row)
{
    const RowAction *last = row->actions->len ? row->actions->pdata[row->actions->len - 1] : NULL;

    return row->outcome == OUTCOME_FAIL && (last == NULL || !last->closes);
}

guint
returned_sheet_count_open(const ReturnedSheet *sheet)
{
    guint count = 0;

    for (guint i = 0; i < sheet->rows->len; i++)
        count += returned_row_is_open(sheet->rows->pdata[i]);
    return count;
}

static gboolean
save_rows(Store *store, const ReturnedSheet *sheet, GError **error)
{
    g_autoptr(Query) query = query_new(store, "returned-row-add");

    query_set_text(query, "sheet_id", sheet->id);
    for (guint i = 0; i < sheet->rows->len; i++) {
        const ReturnedRow *row = sheet->rows->pdata[i];

        query_set_text(query, "id", row->id);
        query_set_text(query, "form_row", row->row);
        query_set_text(query, "label", row->label);
        query_set_text(query, "outcome", outcome_name(row->outcome));
        query_set_text(query, "remark", row->remark);
        if (!query_run(query, error))
            return FALSE;
    }
    return TRUE;
}

gboolean
returned_sheet_save(Store *store, ReturnedSheet *sheet, GError **error)
{
    g_autoptr(Transaction) transaction = transaction_begin(store, error);
    g_autoptr(Query) query = query_new(store, "returned-sheet-add");
    g_autofree char *now = text_utc_now();

    query_set_text(query, "id", sheet->id);
    query_set_text(query, "module", sheet->module);
    query_set_text(query, "customer", sheet->customer);
    query_set_text(query, "serials", sheet->serials);
    query_set_text(query, "signed", sheet->signed_on);
    query_set_text(query, "summary", sheet->summary);
    query_set_text(query, "entered_by", sheet->entered_by);
    query_set_text(query, "logged", now);
    if (transaction == NULL || !query_run(query, error))
        return FALSE;
    sheet->number = query_inserted_seq(query);
    return save_rows(store, sheet, error) && transaction_commit(transaction, error);
}

static void
add_action(ReturnedRow *row, gboolean closes, const char *who, const char *what, const char *at)
{
    RowAction action = {g_strdup(who), g_strdup(what), g_strdup(at), closes};

    g_ptr_array_add(row->actions, g_memdup2(&action, sizeof action));
}

static gboolean
load_actions(Store *store, ReturnedRow *row, GError **error)
{
    g_autoptr(Query) query = query_new(store, "returned-action-list");

    query_set_text(query, "row_id", row->id);
    while (query_next(query))
        add_action(row, query_int(query, "closes"), query_text(query, "who"),
                   query_text(query, "what"), query_text(query, "logged"));
    return query_finish(query, error);
}

static gboolean
load_rows(Store *store, ReturnedSheet *sheet, GError **error)
{
    g_autoptr(Query) query = query_new(store, "returned-row-list");

    query_set_text(query, "sheet_id", sheet->id);
    while (query_next(query)) {
        ReturnedRow *row =
            returned_sheet_add_row(sheet, query_text(query, "form_row"), query_text(query, "label"),
                                   OUTCOME_INCOMPLETE, query_text(query, "remark"));

        outcome_from_name(query_text(query, "outcome"), &row->outcome);
        g_free(row->id);
        row->id = query_dup_text(query, "id");
        if (row->outcome == OUTCOME_FAIL && !load_actions(store, row, error))
            return FALSE;
    }
    return query_finish(query, error);
}

GPtrArray *
returned_sheet_list(Store *store, GError **error)
{
    g_autoptr(GPtrArray) sheets =
        g_ptr_array_new_with_free_func((GDestroyNotify)returned_sheet_free);
    g_autoptr(Query) query = query_new(store, "returned-sheet-list");

    while (query_next(query)) {
        ReturnedSheet *sheet = g_new(ReturnedSheet, 1);

        *sheet = (ReturnedSheet){.number = query_int(query, "seq"),
                                 .id = query_dup_text(query, "id"),
                                 .module = query_dup_text(query, "module"),
                                 .customer = query_dup_text(query, "customer"),
                                 .serials = query_dup_text(query, "serials"),
                                 .signed_on = query_dup_text(query, "signed"),
                                 .summary = query_dup_text(query, "summary"),
                                 .entered_by = query_dup_text(query, "entered_by"),
                                 .rows = g_ptr_array_new_with_free_func(row_free)};
        g_ptr_array_add(sheets, sheet);
        if (!load_rows(store, sheet, error))
            return NULL;
    }
    return query_finish(query, error) ? g_steal_pointer(&sheets) : NULL;
}

static ReturnedSheet *
load_numbered(Store *store, gint64 number, GError **error)
{
    g_autoptr(GPtrArray) sheets = returned_sheet_list(store, error);

    if (sheets == NULL)
        return NULL;
    for (guint i = 0; i < sheets->len; i++) {
        if (((const ReturnedSheet *)sheets->pdata[i])->number == number)
            return g_ptr_array_steal_index(sheets, i);
    }
    error_set(error, LCMQA_ERROR_INPUT, "there is no returned sheet %" G_GINT64_FORMAT, number);
    return NULL;
}

ReturnedSheet *
returned_sheet_act(Store *store, gint64 number, const char *row, gboolean closes, const char *who,
                   const char *what, GError **error)
{
    g_autoptr(Transaction) transaction = transaction_begin(store, error);
    g_autoptr(ReturnedSheet) sheet = transaction ? load_numbered(store, number, error) : NULL;

    if (sheet == NULL)
        return NULL;

    ReturnedRow *found = returned_sheet_find_row(sheet, row);

    if (found == NULL || !returned_row_is_open(found)) {
        error_set(error, LCMQA_ERROR_INPUT, "row %s of sheet %" G_GINT64_FORMAT " is %s", row,
                  number, found && found->outcome == OUTCOME_FAIL ? "already closed" : "not NG");
        return NULL;
    }

    g_autoptr(Query) query = query_new(store, "returned-action-add");
    g_autofree char *id = g_uuid_string_random();
    g_autofree char *now = text_utc_now();

    query_set_text(query, "id", id);
    query_set_text(query, "row_id", found->id);
    query_set_int(query, "closes", closes);
    query_set_text(query, "who", who);
    query_set_text(query, "what", what);
    query_set_text(query, "logged", now);
    if (!query_run(query, error) || !transaction_commit(transaction, error))
        return NULL;
    add_action(found, closes, who, what, now);
    return g_steal_pointer(&sheet);
}
