/* Walks one XML file inside a zip archive, within limits of size and depth. */
#pragma once

#include "error.h"

#define ZIPPED_XML_MAX_BYTES (128 << 20) /* unpacked */
#define ZIPPED_XML_MAX_DEPTH 32
#define ZIPPED_XML_MAX_FILES 2000

/* Names come without their prefix. A callback, which may be NULL, ends the walk with FALSE: with
 * an error, or without one because it has seen enough. */
typedef struct {
    gboolean (*start)(gpointer data, const char *name, const char **attributes, GError **error);
    /* `text` is what stood since the last tag. */
    gboolean (*end)(gpointer data, const char *name, const char *text, GError **error);
} XmlWalker;

/* A file that is absent is an error only if `required`. */
gboolean zipped_xml_walk(GBytes *zip, const char *path, gboolean required, const XmlWalker *walker,
                         gpointer data, GError **error);
/* "" if there is none. */
const char *zipped_xml_attribute(const char **attributes, const char *name);
