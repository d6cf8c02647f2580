/* Reads PBM and PNG files, and writes plain PBM. */
#include "image.h"

#include <png.h>

#include "text.h"

typedef struct {
    const char *at, *end;
} Cursor;

static gboolean
check_size(guint64 width, guint64 height, const Frame *frame, GError **error)
{
    return (width == frame->width && height == frame->height) ||
           fail(error, LCMQA_ERROR_INPUT,
                "the image is %" G_GUINT64_FORMAT " × %" G_GUINT64_FORMAT
                " pixels, but the module has %u × %u dots",
                width, height, frame->width, frame->height);
}

static void
skip_comment(Cursor *cursor)
{
    if (cursor->at < cursor->end && *cursor->at == '#')
        while (cursor->at < cursor->end && *cursor->at != '\n' && *cursor->at != '\r')
            cursor->at++;
}

static void
skip_space(Cursor *cursor)
{
    for (skip_comment(cursor); cursor->at < cursor->end && g_ascii_isspace(*cursor->at);
         skip_comment(cursor))
        cursor->at++;
}

/* 0 if there is none. */
static guint64
read_number(Cursor *cursor)
{
    guint64 number = 0;

    skip_space(cursor);
    while (cursor->at < cursor->end && g_ascii_isdigit(*cursor->at) && number < G_MAXUINT32)
        number = number * 10 + (*cursor->at++ - '0');
    return number;
}

static gboolean
read_plain_dots(Cursor *cursor, Frame *frame, GError **error)
{
    for (guint i = 0; i < frame->width * frame->height; i++) {
        skip_space(cursor);
        if (cursor->at == cursor->end)
            return fail(error, LCMQA_ERROR_INPUT, "the PBM ends in row %u", i / frame->width + 1);
        if (*cursor->at != '0' && *cursor->at != '1')
            return fail(error, LCMQA_ERROR_INPUT, "row %u of the PBM holds more than 0 and 1",
                        i / frame->width + 1);
        frame->dots[i] = *cursor->at++ == '1';
    }
    return TRUE;
}

static gboolean
read_packed_dots(Cursor *cursor, Frame *frame, GError **error)
{
    gsize stride = (frame->width + 7) / 8;

    skip_comment(cursor);
    if ((gsize)(cursor->end - cursor->at) < 1 + stride * frame->height)
        return fail(error, LCMQA_ERROR_INPUT, "the PBM is cut short");

    const guint8 *rows = (const guint8 *)cursor->at + 1;
    for (guint y = 0; y < frame->height; y++)
        for (guint x = 0; x < frame->width; x++)
            frame_set(frame, x, y, rows[y * stride + x / 8] >> (7 - x % 8) & 1);
    return TRUE;
}

static gboolean
read_pbm(const char *data, gsize size, Frame *frame, GError **error)
{
    Cursor cursor = {data + 2, data + size};
    guint64 width = read_number(&cursor), height = read_number(&cursor);

    if (width == 0 || height == 0)
        return fail(error, LCMQA_ERROR_INPUT, "the PBM does not give its width and height");
    return check_size(width, height, frame, error) &&
           (data[1] == '1' ? read_plain_dots : read_packed_dots)(&cursor, frame, error);
}

static gboolean
read_png(const char *data, gsize size, Frame *frame, GError **error)
{
    png_image png = {.version = PNG_IMAGE_VERSION};
    const png_color white = {0xFF, 0xFF, 0xFF};

    if (!png_image_begin_read_from_memory(&png, data, size))
        return fail(error, LCMQA_ERROR_INPUT, "the PNG is damaged: %s", png.message);
    if (!check_size(png.width, png.height, frame, error)) {
        png_image_free(&png);
        return FALSE;
    }
    png.format = PNG_FORMAT_GRAY;
    if (!png_image_finish_read(&png, &white, frame->dots, 0, NULL))
        return fail(error, LCMQA_ERROR_INPUT, "the PNG is damaged: %s", png.message);
    for (guint i = 0; i < frame->width * frame->height; i++)
        frame->dots[i] = frame->dots[i] < 0x80;
    return TRUE;
}

Frame *
image_parse(GBytes *bytes, guint width, guint height, GError **error)
{
    g_autoptr(Frame) frame = frame_new(width, height);
    gsize size;
    const char *data = g_bytes_get_data(bytes, &size);
    gboolean done;

    if (size > 3 && memcmp(data, "\xEF\xBB\xBF", 3) == 0) { /* a text editor's byte-order mark */
        data += 3;
        size -= 3;
    }
    if (size > 2 && data[0] == 'P' && (data[1] == '1' || data[1] == '4'))
        done = read_pbm(data, size, frame, error);
    else if (size > 8 && png_sig_cmp((png_const_bytep)data, 0, 8) == 0)
        done = read_png(data, size, frame, error);
    else
        done = fail(error, LCMQA_ERROR_INPUT, "not a PBM or PNG image");
    return done ? g_steal_pointer(&frame) : NULL;
}

Frame *
image_load(const char *path, guint width, guint height, GError **error)
{
    g_autoptr(GBytes) bytes = text_read_bytes(path, IMAGE_MAX_BYTES, error);
    if (!bytes)
        return NULL;

    g_autofree char *name = g_filename_display_name(path);
    Frame *frame = image_parse(bytes, width, height, error);
    if (!frame)
        g_prefix_error(error, "%s: ", name);
    return frame;
}

char *
image_to_pbm(const Frame *frame)
{
    GString *text = g_string_new(NULL);

    g_string_printf(text, "P1\n%u %u\n", frame->width, frame->height);
    for (guint y = 0; y < frame->height; y++) {
        for (guint x = 0; x < frame->width; x++)
            g_string_append_c(text, frame_get(frame, x, y) ? '1' : '0');
        g_string_append_c(text, '\n');
    }
    return g_string_free(text, FALSE);
}
