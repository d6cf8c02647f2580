/* The dialogs that several screens need. None of them blocks: `then` runs only on a yes. */
#pragma once

#include "ui.h"

typedef void (*TextChosen)(gpointer data, const char *text);

/* `patterns` are separated by spaces ("*.png *.jpg"). `free` (or NULL) gets `data` in the end. */
void dialogs_open_file(const char *title, const char *patterns, TextChosen then, gpointer data,
                       GDestroyNotify free);
/* `name` may be users' text: it is made fit for a file, and gets ".pdf". */
void dialogs_save_pdf(const char *name, TextChosen then, gpointer data, GDestroyNotify free);

/* Asks for lines of text, and perhaps one choice before them. */
typedef struct {
    const char *title, *action;
    const char *const *choices; /* untranslated; or NULL */
    const char *labels[3];      /* end with NULL */
    const char *values[3];      /* to begin with, or NULL */
    gboolean required;          /* none may be left empty */
    /* `values` are beside the labels; an empty one is NULL. */
    void (*then)(gpointer data, guint choice, const char *const *values);
    gpointer data;
    GDestroyNotify free;
} TextDialog;

void dialogs_ask(const TextDialog *request);
