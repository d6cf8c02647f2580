/* Attaching a photo, and showing those that are attached. */
#pragma once

#include "store/attachment.h"
#include "ui.h"

/* Asks for a file and stores it; then calls `attached`, unless that is NULL. */
void photos_attach(const AttachmentOwner *owner, void (*attached)(void));
/* On a task's thread: small pictures (GdkPixbuf) of the owner's photos. */
GPtrArray *photos_load_thumbnails(Store *store, const AttachmentOwner *owner, GError **error);
