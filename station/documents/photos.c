/* Photos: into the store, and from there onto a document. */
#include "gather.h"

#include "documents/evidence.h"
#include "store/attachment.h"
#include "text.h"

#define PHOTO_PIXELS 1000
#define MAX_PHOTOS 100

static Photo *
load_photo(Store *store, const Attachment *attachment, const char *serial, GPtrArray *warnings,
           GError **error)
{
    g_autoptr(GBytes) bytes = attachment_load(store, attachment->id, error);
    g_autoptr(GError) broken = NULL;

    if (bytes == NULL)
        return NULL;

    Photo *photo = g_new(Photo, 1);
    photo->image = image_decode(attachment->file_name, bytes, PHOTO_PIXELS, &broken);
    photo->caption =
        g_strconcat(serial != NULL ? serial : "The lot", ": ",
                    attachment->caption != NULL ? attachment->caption : attachment->file_name,
                    broken != NULL ? " (this photo could not be read)" : "", NULL);
    if (broken != NULL)
        g_ptr_array_add(warnings, g_strconcat("a photo is left out: ", broken->message, NULL));
    return photo;
}

/* Those of the lot; or, with a run, of that run and of its unit. `left` counts those past the most.
 */
static gboolean
add_photos(Store *store, const char *lot, const Run *run, GPtrArray *photos, guint *left,
           GPtrArray *warnings, GError **error)
{
    AttachmentOwner owner = {.lot = lot, .serial = run != NULL ? run->serial : NULL};
    g_autoptr(GPtrArray) found = attachment_find(store, &owner, error);

    for (guint i = 0; found != NULL && i < found->len; i++) {
        const Attachment *attachment = found->pdata[i];

        if (run != NULL && (attachment->run_id != NULL ? !g_str_equal(attachment->run_id, run->id)
                                                       : g_strcmp0(attachment->lot, run->lot) != 0))
            continue;
        if (photos->len == MAX_PHOTOS) {
            (*left)++;
            continue;
        }

        Photo *photo = load_photo(store, attachment, run != NULL ? run->serial : attachment->serial,
                                  warnings, error);
        if (photo == NULL)
            return FALSE;
        g_ptr_array_add(photos, photo);
    }
    return found != NULL;
}

GPtrArray *
gather_photos(Store *store, const Standing *lot, const GPtrArray *runs, GPtrArray *warnings,
              GError **error)
{
    g_autoptr(GPtrArray) photos = g_ptr_array_new_with_free_func((GDestroyNotify)photo_free);
    guint left = 0;

    if (lot != NULL) {
        if (!add_photos(store, lot->lot->name, NULL, photos, &left, warnings, error))
            return NULL;
        runs = lot->runs;
    }
    for (guint i = 0; i < runs->len; i++) {
        const Run *run = runs->pdata[i];

        /* A lot also counts its units' failures that named no lot. */
        if ((lot == NULL || run->lot == NULL) &&
            !add_photos(store, NULL, run, photos, &left, warnings, error))
            return NULL;
    }
    if (left > 0) {
        Photo note = {NULL,
                      g_strdup_printf("only the first %d photos are shown; %u more are in the "
                                      "database",
                                      MAX_PHOTOS, left)};

        g_ptr_array_add(warnings, g_strdup(note.caption));
        note.caption[0] = 'O';
        g_ptr_array_add(photos, g_memdup2(&note, sizeof note));
    }
    return g_steal_pointer(&photos);
}

gboolean
documents_add_photo(Store *store, const SheetRequest *whose, const char *path, const char *caption,
                    const char *who, GError **error)
{
    g_autoptr(GBytes) bytes = text_read_bytes(path, ATTACHMENT_MAX_BYTES, error);
    g_autoptr(Image) image = bytes != NULL ? image_decode(path, bytes, PHOTO_PIXELS, error) : NULL;

    if (image == NULL)
        return FALSE;
    if (whose->lot != NULL && whose->serials == NULL && whose->run_id == NULL) {
        g_autoptr(Standing) standing = standing_load(store, whose->lot, error);

        return standing != NULL &&
               attachment_add_file(store, &(AttachmentOwner){.lot = standing->lot->name}, path,
                                   caption, who, error);
    }

    g_autoptr(Selection) selection = gather_runs(store, whose, error);
    if (selection == NULL)
        return FALSE;
    if (selection->chosen->len > 1)
        return fail(error, LCMQA_ERROR_INPUT, "a photo belongs to one unit; give one --serial");

    const Run *run = selection->chosen->pdata[0];
    return attachment_add_file(store, &(AttachmentOwner){.run_id = run->id}, path, caption, who,
                               error);
}
