/* A PNG or JPEG picture, decoded in full (so a broken one is refused), upright and scaled down. */
#pragma once

#include "error.h"

#define IMAGE_MAX_BYTES (32 << 20)
#define IMAGE_MAX_PIXELS (64 * 1000 * 1000)

typedef struct {
    guint width, height;
    GBytes *data; /* a JPEG file, or rows of RGB */
    gboolean is_jpeg;
} Image;

/* No side is longer than `max_side` afterwards. `name` stands in messages. */
Image *image_decode(const char *name, GBytes *bytes, guint max_side, GError **error);
void image_free(Image *image);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Image, image_free)
