/* Storing and finding photos. */
#include <string.h>

#include "store/attachment.h"
#include "store/sql.h"
#include "text.h"

#define CAPTION_MAX 1000 /* characters */

/* A picture that was cut off lacks its last marker. Cameras may write more data after that. */
static const struct {
    const char *media_type, *start, *last_marker;
} formats[] = {
    {"image/jpeg", "\xFF\xD8\xFF", "\xFF\xD9"},
    {"image/png", "\x89PNG\r\n\x1A\n", "IEND\xAE\x42\x60\x82"},
};

/* Past a JPEG's opening segments, since one of them may hold a whole thumbnail. */
static gsize
skip_jpeg_segments(const guint8 *data, gsize size)
{
    gsize at = 2;

    while (at + 4 <= size && data[at] == 0xFF && data[at + 1] >= 0xDB && data[at + 1] != 0xFF)
        at += 2 + (data[at + 2] << 8 | data[at + 3]);
    return MIN(at, size);
}

static GBytes *
read_photo(const char *path, const char **media_type, GError **error)
{
    g_autoptr(GBytes) bytes = text_read_bytes(path, ATTACHMENT_MAX_BYTES, error);
    const guint8 *data;
    gsize size;

    if (bytes == NULL)
        return NULL;
    data = g_bytes_get_data(bytes, &size);
    for (gsize i = 0; i < G_N_ELEMENTS(formats); i++) {
        gsize length = strlen(formats[i].start), body;

        if (size < length || memcmp(data, formats[i].start, length) != 0)
            continue;
        body = skip_jpeg_segments(data, size);
        if (memmem(data + body, size - body, formats[i].last_marker,
                   strlen(formats[i].last_marker)) == NULL) {
            error_set(error, LCMQA_ERROR_INPUT, "%s: the picture is cut off", path);
            return NULL;
        }
        *media_type = formats[i].media_type;
        return g_steal_pointer(&bytes);
    }
    error_set(error, LCMQA_ERROR_INPUT, "%s is not a JPEG or PNG picture", path);
    return NULL;
}

gboolean
attachment_check_file(const char *path, GError **error)
{
    const char *media_type;
    g_autoptr(GBytes) bytes = read_photo(path, &media_type, error);

    return bytes != NULL;
}

static void
set_owner(Query *query, const AttachmentOwner *owner)
{
    query_set_text(query, "run_id", owner->run_id);
    query_set_text(query, "lot", owner->lot);
    query_set_text(query, "serial", owner->serial);
}

static gboolean
set_optional_line(Query *query, const char *name, const char *text, const char *what, guint max,
                  GError **error)
{
    g_autofree char *clean = NULL;

    if (text == NULL || *text == '\0')
        return TRUE;
    clean = text_clean_name(text, what, max, error);
    query_set_text(query, name, clean);
    return clean != NULL;
}

gboolean
attachment_add_file(Store *store, const AttachmentOwner *owner, const char *path,
                    const char *caption, const char *who, GError **error)
{
    g_autoptr(Query) add = query_new(store, "add-attachment");
    g_autofree char *id = g_uuid_string_random();
    g_autofree char *file_name = g_filename_display_basename(path);
    g_autofree char *now = text_utc_now();
    g_autofree char *sha256 = NULL;
    g_autoptr(GBytes) content = NULL;
    const char *media_type;

    if (owner->run_id == NULL && owner->lot == NULL)
        return fail(error, LCMQA_ERROR_INPUT, "a photo belongs to a run or a lot");
    content = read_photo(path, &media_type, error);
    if (content == NULL)
        return FALSE;
    sha256 = g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, content);
    set_owner(add, owner);
    query_set_text(add, "id", id);
    query_set_text(add, "file_name", file_name);
    query_set_text(add, "media_type", media_type);
    query_set_text(add, "added", now);
    query_set_text(add, "sha256", sha256);
    query_set_bytes(add, "content", content);
    return set_optional_line(add, "caption", caption, "the caption", CAPTION_MAX, error) &&
           set_optional_line(add, "added_by", who, "the name", TEXT_NAME_MAX, error) &&
           query_run(add, error);
}

void
attachment_free(Attachment *attachment)
{
    if (attachment == NULL)
        return;
    g_free(attachment->id);
    g_free(attachment->run_id);
    g_free(attachment->lot);
    g_free(attachment->serial);
    g_free(attachment->file_name);
    g_free(attachment->media_type);
    g_free(attachment->caption);
    g_free(attachment->added_by);
    g_free(attachment->added);
    g_free(attachment);
}

GPtrArray *
attachment_find(Store *store, const AttachmentOwner *owner, GError **error)
{
    g_autoptr(Query) rows = query_new(store, "find-attachments");
    g_autoptr(GPtrArray) found = g_ptr_array_new_with_free_func((GDestroyNotify)attachment_free);

    set_owner(rows, owner);
    while (query_next(rows)) {
        Attachment *attachment = g_new0(Attachment, 1);

        attachment->id = query_dup_text(rows, "id");
        attachment->run_id = query_dup_text(rows, "run_id");
        attachment->lot = query_dup_text(rows, "lot");
        attachment->serial = query_dup_text(rows, "serial");
        attachment->file_name = query_dup_text(rows, "file_name");
        attachment->media_type = query_dup_text(rows, "media_type");
        attachment->caption = query_dup_text(rows, "caption");
        attachment->added_by = query_dup_text(rows, "added_by");
        attachment->added = query_dup_text(rows, "added");
        attachment->size = (gsize)query_int(rows, "size");
        g_ptr_array_add(found, attachment);
    }
    return query_finish(rows, error) ? g_steal_pointer(&found) : NULL;
}

GBytes *
attachment_load(Store *store, const char *id, GError **error)
{
    g_autoptr(Query) row = query_new(store, "load-attachment");
    g_autoptr(GBytes) content = NULL;

    query_set_text(row, "id", id);
    if (query_next(row))
        content = query_dup_bytes(row, "content");
    if (!query_finish(row, error))
        return NULL;
    if (content == NULL)
        error_set(error, LCMQA_ERROR_INPUT, "no photo has the id %s", id);
    return g_steal_pointer(&content);
}
