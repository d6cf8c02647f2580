/* Picture files, a pixel to a dot. */
#pragma once

#include "error.h"
#include "frame.h"

#define IMAGE_MAX_BYTES ((gsize)4 * 1024 * 1024)

/* A PBM or PNG of exactly this size. Dark is on; transparent is off. */
Frame *image_parse(GBytes *bytes, guint width, guint height, GError **error);
Frame *image_load(const char *path, guint width, guint height, GError **error);
char *image_to_pbm(const Frame *frame);
