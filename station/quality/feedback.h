/* Entering a feedback sheet that a customer has returned. */
#pragma once

#include "lots/table.h"
#include "quality/returned-sheet.h"

#define FEEDBACK_TEXT_MAX 10000 /* characters of a remark, a summary or an action */

/* All as typed. Any but `module` and `customer` may be NULL. */
typedef struct {
    char *module, *customer, *signed_on, *summary, *entered_by;
    char **serials;
    char **passed, **ng; /* "2.1" or "2.1=a remark" */
    gboolean rest_pass;  /* every row that is not named was ticked Pass */
    char *file;          /* a table of row, result and remark */
    TableOptions table;
} FeedbackRequest;

ReturnedSheet *feedback_enter(Store *store, const FeedbackRequest *request, GError **error);

/* Trimmed; may run over several lines. Refuses text that is empty or too long. */
char *feedback_clean_text(const char *text, const char *what, GError **error);
