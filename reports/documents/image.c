/* Logos and photos: decoded in full, so that libharu never meets a broken file. */
#include "image.h"

#include <stdio.h>

#include <jpeglib.h>

#include <jerror.h>
#include <libexif/exif-data.h>
#include <png.h>
#include <setjmp.h>

#define LOSSLESS_MAX_PIXELS 500000 /* a larger PNG is a photo, and is stored as JPEG */
#define JPEG_QUALITY 88

typedef struct {
    guint width, height;
    guint channels; /* RGB, or 4: Adobe's inverted CMYK */
    guint8 *pixels;
} Raster;

typedef struct {
    struct jpeg_error_mgr manager;
    jmp_buf escape;
} JpegTrap;

static gboolean
check_size(const char *name, guint width, guint height, GError **error)
{
    if ((guint64)width * height > IMAGE_MAX_PIXELS)
        return fail(error, LCMQA_ERROR_INPUT,
                    "%s is too large: %u × %u pixels, and the most is %d million", name, width,
                    height, IMAGE_MAX_PIXELS / 1000000);
    return TRUE;
}

static gboolean
read_png(const char *name, const guint8 *data, gsize size, Raster *raster, GError **error)
{
    static const png_color white = {255, 255, 255};
    png_image png = {.version = PNG_IMAGE_VERSION};

    if (png_image_begin_read_from_memory(&png, data, size)) {
        if (!check_size(name, png.width, png.height, error)) {
            png_image_free(&png);
            return FALSE;
        }
        png.format = PNG_FORMAT_RGB;
        png.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
        *raster = (Raster){png.width, png.height, 3, g_malloc((gsize)png.width * png.height * 3)};
        if (png_image_finish_read(&png, &white, raster->pixels, 0, NULL))
            return TRUE;
    }
    return fail(error, LCMQA_ERROR_INPUT, "%s is a broken PNG file: %s", name, png.message);
}

static void
escape_jpeg(j_common_ptr jpeg)
{
    longjmp(((JpegTrap *)jpeg->err)->escape, 1);
}

/* libjpeg only warns of missing or corrupt data, and paints it grey. */
static void
escape_on_damage(j_common_ptr jpeg, int level)
{
    int code = jpeg->err->msg_code;

    if (level < 0 && (code == JWRN_JPEG_EOF || code == JWRN_HIT_MARKER ||
                      code == JWRN_HUFF_BAD_CODE || code == JWRN_MUST_RESYNC))
        escape_jpeg(jpeg);
}

static gboolean
read_scanlines(const char *name, j_decompress_ptr jpeg, guint max_side, Raster *raster,
               GError **error)
{
    jpeg_read_header(jpeg, TRUE);
    if (!check_size(name, jpeg->image_width, jpeg->image_height, error))
        return FALSE;
    jpeg->out_color_space = jpeg->num_components == 4 ? JCS_CMYK : JCS_RGB;
    while (jpeg->scale_denom < 8 &&
           MAX(jpeg->image_width, jpeg->image_height) / jpeg->scale_denom >= 2 * max_side)
        jpeg->scale_denom *= 2;
    jpeg_start_decompress(jpeg);

    gsize stride = (gsize)jpeg->output_width * jpeg->output_components;
    *raster = (Raster){jpeg->output_width, jpeg->output_height, jpeg->output_components,
                       g_malloc0(stride * jpeg->output_height)};
    while (jpeg->output_scanline < jpeg->output_height)
        jpeg_read_scanlines(jpeg, &(JSAMPROW){raster->pixels + stride * jpeg->output_scanline}, 1);
    return TRUE;
}

static gboolean
read_jpeg(const char *name, const guint8 *data, gsize size, guint max_side, Raster *raster,
          GError **error)
{
    JpegTrap trap;
    struct jpeg_decompress_struct jpeg = {.err = jpeg_std_error(&trap.manager)};

    trap.manager.error_exit = escape_jpeg;
    trap.manager.emit_message = escape_on_damage;
    if (setjmp(trap.escape) != 0) {
        char reason[JMSG_LENGTH_MAX];

        trap.manager.format_message((j_common_ptr)&jpeg, reason);
        jpeg_destroy_decompress(&jpeg);
        return fail(error, LCMQA_ERROR_INPUT, "%s is a broken JPEG file: %s", name, reason);
    }
    jpeg_create_decompress(&jpeg);
    jpeg_mem_src(&jpeg, data, size);

    gboolean done = read_scanlines(name, &jpeg, max_side, raster, error);
    jpeg_destroy_decompress(&jpeg);
    return done;
}

/* How the camera was held, as Exif numbers it: 1 is upright. */
static guint
read_orientation(const guint8 *data, gsize size)
{
    ExifData *exif = exif_data_new_from_data(data, size);
    ExifEntry *entry = exif_content_get_entry(exif->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION);
    guint orientation = 1;

    if (entry != NULL && entry->format == EXIF_FORMAT_SHORT && entry->size >= 2)
        orientation = exif_get_short(entry->data, exif_data_get_byte_order(exif));
    exif_data_unref(exif);
    return orientation >= 1 && orientation <= 8 ? orientation : 1;
}

/* The mean of the source's pixels under pixel (x, y) of a picture of width × height. */
static void
average(const Raster *source, guint64 x, guint64 y, guint width, guint height, guint8 *rgb)
{
    guint64 sums[3] = {0}, count = 0;

    for (guint64 row = y * source->height / height; row < (y + 1) * source->height / height; row++)
        for (guint64 column = x * source->width / width; column < (x + 1) * source->width / width;
             column++, count++) {
            const guint8 *in = source->pixels + (row * source->width + column) * source->channels;

            for (guint i = 0; i < 3; i++)
                sums[i] += source->channels == 4 ? in[i] * in[3] / 255 : in[i];
        }
    for (guint i = 0; i < 3; i++)
        rgb[i] = sums[i] / MAX(count, 1);
}

static Raster
shrink_upright(const Raster *source, guint max_side, guint orientation)
{
    double scale = MIN(1.0, (double)max_side / MAX(source->width, source->height));
    guint width = MAX(1, source->width * scale), height = MAX(1, source->height * scale);
    gboolean turned = orientation >= 5;
    gboolean flip_x = orientation == 2 || orientation == 3 || orientation >= 7;
    gboolean flip_y = orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7;
    Raster out = {turned ? height : width, turned ? width : height, 3,
                  g_malloc((gsize)width * height * 3)};

    for (guint y = 0; y < height; y++)
        for (guint x = 0; x < width; x++)
            average(source, flip_x ? width - 1 - x : x, flip_y ? height - 1 - y : y, width, height,
                    out.pixels + 3 * (turned ? x * height + y : y * width + x));
    return out;
}

static GBytes *
encode_jpeg(const Raster *raster)
{
    struct jpeg_error_mgr manager;
    struct jpeg_compress_struct jpeg = {.err = jpeg_std_error(&manager)};
    unsigned char *data = NULL;
    unsigned long size = 0;

    jpeg_create_compress(&jpeg);
    jpeg_mem_dest(&jpeg, &data, &size);
    jpeg.image_width = raster->width;
    jpeg.image_height = raster->height;
    jpeg.input_components = 3;
    jpeg.in_color_space = JCS_RGB;
    jpeg_set_defaults(&jpeg);
    jpeg_set_quality(&jpeg, JPEG_QUALITY, TRUE);
    jpeg_start_compress(&jpeg, TRUE);
    for (gsize y = 0; y < raster->height; y++)
        jpeg_write_scanlines(&jpeg, &(JSAMPROW){raster->pixels + y * raster->width * 3}, 1);
    jpeg_finish_compress(&jpeg);
    jpeg_destroy_compress(&jpeg);
    return g_bytes_new_with_free_func(data, size, free, data);
}

Image *
image_decode(const char *name, GBytes *bytes, guint max_side, GError **error)
{
    gsize size;
    const guint8 *data = g_bytes_get_data(bytes, &size);
    gboolean is_png = size >= 8 && png_sig_cmp(data, 0, 8) == 0;
    gboolean is_jpeg = size >= 3 && memcmp(data, "\xff\xd8\xff", 3) == 0;
    Raster source = {0};

    if (!is_png && !is_jpeg) {
        error_set(error, LCMQA_ERROR_INPUT, "%s is neither a PNG nor a JPEG picture", name);
        return NULL;
    }
    if (is_png ? !read_png(name, data, size, &source, error)
               : !read_jpeg(name, data, size, max_side, &source, error)) {
        g_free(source.pixels);
        return NULL;
    }

    Raster small = shrink_upright(&source, max_side, is_jpeg ? read_orientation(data, size) : 1);
    gsize pixels = (gsize)small.width * small.height;
    Image *image = g_new(Image, 1);
    *image = (Image){small.width, small.height, NULL, is_jpeg || pixels > LOSSLESS_MAX_PIXELS};
    image->data = image->is_jpeg ? encode_jpeg(&small) : g_bytes_new(small.pixels, pixels * 3);
    g_free(small.pixels);
    g_free(source.pixels);
    return image;
}

void
image_free(Image *image)
{
    g_bytes_unref(image->data);
    g_free(image);
}
