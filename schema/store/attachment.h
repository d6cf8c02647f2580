/* Photos, kept in the database so that a backup or a sync carries them. */
#pragma once

#include "store/store.h"

#define ATTACHMENT_MAX_BYTES (20U << 20)

/* Whose photo it is: a run's, a unit's (lot and serial), or a whole lot's. */
typedef struct {
    const char *run_id; /* the run need not be saved yet */
    const char *lot, *serial;
} AttachmentOwner;

typedef struct {
    char *id;
    char *run_id, *lot, *serial; /* each may be NULL */
    char *file_name;             /* without its folder */
    char *media_type;            /* "image/jpeg" or "image/png" */
    char *caption, *added_by;    /* or NULL */
    char *added;
    gsize size;
} Attachment;

void attachment_free(Attachment *attachment);

/* Refuses a file that is not a whole JPEG or PNG, or is too large. */
gboolean attachment_check_file(const char *path, GError **error);
/* Checks the file and stores it. The same photo for the same owner is stored once. */
gboolean attachment_add_file(Store *store, const AttachmentOwner *owner, const char *path,
                             const char *caption, const char *who, GError **error);
/* Attachment, oldest first: those that match every member of `owner` that is set. A photo of a
 * saved run is found by that run's lot and serial too. */
GPtrArray *attachment_find(Store *store, const AttachmentOwner *owner, GError **error);
GBytes *attachment_load(Store *store, const char *id, GError **error);
