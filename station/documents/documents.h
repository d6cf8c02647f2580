/* From the store to a PDF file or a printer. A file is replaced whole or not at all. */
#pragma once

#include "documents/letterhead.h"
#include "store/store.h"

/* Zero is the site's default letterhead, and no printing. */
typedef struct {
    char *path;       /* or NULL, if it is only printed */
    char *letterhead; /* a name or a file */
    char *paper;      /* "A4" or "Letter", over the letterhead's */
    char *logo;       /* over the letterhead's */
    gboolean print;   /* through CUPS; a window hands the file to its own dialog instead */
    char *printer;    /* NULL for the default one */
} DocumentOutput;

/* Give `run_id`, `serials` or `lot`. Each unit is shown by its latest run that counts. */
typedef struct {
    const char *run_id;
    const char *const *serials; /* ends with NULL */
    const char *lot;
    const char *module; /* or NULL; settles a serial that two modules share */
    const char *customer, *summary;
    gboolean no_annex;
} SheetRequest;

/* `warnings` (char *, to be freed with g_free) gets what the user should be told though the
 * document was written, such as a character that no font has. With NULL they go to stderr. */
gboolean documents_write_sheet(Store *store, const SheetRequest *request,
                               const DocumentOutput *output, GPtrArray *warnings, GError **error);
gboolean documents_write_lot_report(Store *store, const char *lot, const DocumentOutput *output,
                                    GPtrArray *warnings, GError **error);
/* The sheet of this very run, under the default letterhead. */
gboolean documents_write_run_sheet(Store *store, const Run *run, const char *path, GError **error);

/* Stores a photo for a lot, or for the run that this request's sheet would show. It is decoded
 * first, so that one which no document could show is refused. `caption` and `who` may be NULL. */
gboolean documents_add_photo(Store *store, const SheetRequest *whose, const char *path,
                             const char *caption, const char *who, GError **error);

/* Before long work: whether a PDF could be put there. Leaves nothing behind. */
gboolean documents_check_writable(const char *path, GError **error);

/* For other documents: the letterhead that `output` asks for, and then the writing and printing. */
Letterhead *documents_letterhead(const DocumentOutput *output, GError **error);
gboolean documents_deliver(GBytes *pdf, const DocumentOutput *output, GError **error);
