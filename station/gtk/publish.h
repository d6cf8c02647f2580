/* Saves a document where the user says, or prints it through GTK's dialog. It is made by a task. */
#pragma once

#include "documents/documents.h"
#include "ui.h"

typedef struct {
    /* On a task's thread. `subject` is the one given below. */
    gboolean (*write)(Store *store, gpointer subject, const DocumentOutput *output,
                      GPtrArray *warnings, GError **error);
    GDestroyNotify free_subject;
} DocumentKind;

typedef enum {
    PUBLISH_SAVE,
    PUBLISH_PRINT,
} PublishWay;

/* `name` is offered for the file, and names the print job. */
void publish(const DocumentKind *kind, gpointer subject, const char *name, PublishWay way);

/* The feedback sheet of a run, or else of a lot; it first asks for the customer and a summary. */
void publish_sheet(const char *run_id, const char *lot, const char *name, PublishWay way);
void publish_lot_report(const char *lot, PublishWay way);
