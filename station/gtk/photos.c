/* Attaching a photo, and showing those that are attached. */
#include "photos.h"

#include "app.h"
#include "dialogs.h"
#include "documents/image.h"
#include "task.h"
#include "text.h"

#define THUMBNAIL_SIDE 220

typedef struct {
    char *run_id, *lot, *serial, *path, *who;
    void (*attached)(void);
} Photo;

static void
photo_clear(gpointer data)
{
    Photo *photo = data;

    g_free(photo->run_id);
    g_free(photo->lot);
    g_free(photo->serial);
    g_free(photo->path);
    g_free(photo->who);
}

static void
photo_unref(gpointer photo)
{
    g_rc_box_release_full(photo, photo_clear);
}

static gboolean
store_photo(gpointer data, Store *store, GError **error)
{
    const Photo *photo = data;
    g_autoptr(GBytes) file = text_read_bytes(photo->path, ATTACHMENT_MAX_BYTES, error);
    /* Records cannot be removed, so a picture that no document could show is refused now. */
    g_autoptr(Image) image =
        file != NULL ? image_decode(photo->path, file, THUMBNAIL_SIDE, error) : NULL;

    return image != NULL &&
           attachment_add_file(store, &(AttachmentOwner){photo->run_id, photo->lot, photo->serial},
                               photo->path, NULL, photo->who, error);
}

static void
on_stored(gpointer data, const GError *error)
{
    const Photo *photo = data;

    if (error != NULL) {
        app_complain(error->message);
        return;
    }
    app_notice(_("The photo is attached."));
    if (photo->attached != NULL)
        photo->attached();
}

static void
on_chosen(gpointer data, const char *path)
{
    static const TaskKind kind = {store_photo, on_stored, photo_unref};
    Photo *photo = data;

    photo->path = g_strdup(path);
    task_start(&kind, g_rc_box_acquire(photo));
}

void
photos_attach(const AttachmentOwner *owner, void (*attached)(void))
{
    Photo *photo = g_rc_box_new0(Photo);

    photo->run_id = g_strdup(owner->run_id);
    photo->lot = g_strdup(owner->lot);
    photo->serial = g_strdup(owner->serial);
    photo->who = ui_trimmed("operator");
    photo->attached = attached;
    dialogs_open_file(_("Attach photo…"), "*.jpg *.jpeg *.png", on_chosen, photo, photo_unref);
}

/* NULL for a picture that cannot be shown; the run is still worth seeing. */
static GdkPixbuf *
thumbnail_new(GBytes *file)
{
    g_autoptr(GInputStream) stream = g_memory_input_stream_new_from_bytes(file);
    g_autoptr(GdkPixbuf) scaled = gdk_pixbuf_new_from_stream_at_scale(
        stream, THUMBNAIL_SIDE, THUMBNAIL_SIDE, TRUE, NULL, NULL);

    return scaled != NULL ? gdk_pixbuf_apply_embedded_orientation(scaled) : NULL;
}

GPtrArray *
photos_load_thumbnails(Store *store, const AttachmentOwner *owner, GError **error)
{
    g_autoptr(GPtrArray) thumbnails = g_ptr_array_new_with_free_func(g_object_unref);
    g_autoptr(GPtrArray) found = attachment_find(store, owner, error);

    if (found == NULL)
        return NULL;
    for (guint i = 0; i < found->len; i++) {
        g_autoptr(GBytes) file = attachment_load(store, ((Attachment *)found->pdata[i])->id, error);
        GdkPixbuf *thumbnail;

        if (file == NULL)
            return NULL;
        thumbnail = thumbnail_new(file);
        if (thumbnail != NULL)
            g_ptr_array_add(thumbnails, thumbnail);
    }
    return g_steal_pointer(&thumbnails);
}
