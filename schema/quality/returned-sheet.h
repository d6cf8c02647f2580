/* A feedback sheet as a customer filled it in, and what was done about its NG rows.
 * Every string is owned, and NULL where there is nothing to say. */
#pragma once

#include "store/store.h"

typedef struct {
    char *who, *what, *at;
    gboolean closes;
} RowAction;

typedef struct {
    char *id;
    char *row, *label; /* "2.1", "PCB Size" */
    Outcome outcome;   /* FAIL is NG; INCOMPLETE is a remark without a tick */
    char *remark;
    GPtrArray *actions; /* RowAction, oldest first */
} ReturnedRow;

typedef struct {
    gint64 number; /* what people call it by, from 1 in this database */
    char *id, *module, *customer, *serials;
    char *signed_on; /* "2026-12-21" */
    char *summary, *entered_by;
    GPtrArray *rows; /* ReturnedRow: those that the customer filled */
} ReturnedSheet;

ReturnedSheet *returned_sheet_new(void);
ReturnedRow *returned_sheet_add_row(ReturnedSheet *sheet, const char *row, const char *label,
                                    Outcome outcome, const char *remark);
ReturnedRow *returned_sheet_find_row(const ReturnedSheet *sheet, const char *row);
guint returned_sheet_count_open(const ReturnedSheet *sheet);
gboolean returned_row_is_open(const ReturnedRow *row);
void returned_sheet_free(ReturnedSheet *sheet);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(ReturnedSheet, returned_sheet_free)

/* Stores all of it or none, and sets its number. */
gboolean returned_sheet_save(Store *store, ReturnedSheet *sheet, GError **error);
/* Oldest first. */
GPtrArray *returned_sheet_list(Store *store, GError **error);
/* Notes a step taken about an open NG row, or closes it. Returns the sheet as it then stands. */
ReturnedSheet *returned_sheet_act(Store *store, gint64 number, const char *row, gboolean closes,
                                  const char *who, const char *what, GError **error);
