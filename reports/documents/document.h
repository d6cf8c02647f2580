/* A business document that flows from page to page under a letterhead. Text is UTF-8 in any
 * script, and is never markup. Nothing fails on the way: document_finish() reports a fault. */
#pragma once

#include "canvas.h"
#include "letterhead.h"

typedef struct Document Document;

typedef struct {
    const char *title;   /* "Quality Report" */
    const char *subject; /* under the title on every page: "WG24064B-TMI-VZ#, lot 7" */
    const char *record;  /* for the footer and the QR code; NULL for neither */
    const char *date;    /* UTC, of the newest record (never now), or NULL */
    const char *warning; /* a red line on every page, or NULL */
    gboolean simulated;  /* a watermark and a plain line on every page */
} DocumentInfo;

/* Copies what it needs. Fails on a bad logo, or with no font. */
Document *document_new(const Letterhead *letterhead, const DocumentInfo *info, GError **error);
/* Numbers the pages and gives the PDF. Adds to `warnings` (char *) what a reader would miss. */
GBytes *document_finish(Document *document, GPtrArray *warnings, GError **error);
void document_free(Document *document);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Document, document_free)

/* A heading goes to the next page if less than `keep` points would fit under it (60 will do
 * before text or a table; before a chart, give the chart's height). */
void document_heading(Document *document, const char *text, double keep);
/* Wraps, and flows on. Plain is 9 points; a note is smaller and grey. */
void document_paragraph(Document *document, const char *format, ...) G_GNUC_PRINTF(2, 3);
void document_note(Document *document, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* A tinted box with a large word ("REJECT") and a sentence beside it. */
void document_banner(Document *document, Tone tone, const char *word, const char *text);

typedef struct {
    const char *label, *value; /* a NULL value leaves the field out; "" leaves room for a pen */
} Field;
/* Labelled values, two to a line. */
void document_fields(Document *document, const Field *fields, guint n_fields);
/* Lines to sign on, side by side, each over its label. The list ends with NULL. */
void document_signatures(Document *document, const char *const *labels);
#define SIGNATURES_HEIGHT 54.0

void document_new_page(Document *document);
/* Starts a new page unless this height is left. */
void document_keep(Document *document, double height);
void document_space(Document *document, double height);
/* What is left of this page. */
Box document_room(const Document *document);
/* Takes the full width and this height, on the next page if need be, to draw in freely. */
Box document_take(Document *document, double height);
Canvas *document_canvas(Document *document);
