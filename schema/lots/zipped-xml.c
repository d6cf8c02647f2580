/* Streams a member of a zip archive (libarchive) through an XML parser (Expat). */
#include "zipped-xml.h"

#include <archive.h>
#include <archive_entry.h>
#include <expat.h>

#define TEXT_MAX_BYTES (256 << 10) /* more than a spreadsheet's cell holds */

typedef struct archive Archive;
typedef struct XML_ParserStruct Parser;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Archive, archive_read_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Parser, XML_ParserFree)

typedef struct {
    const XmlWalker *walker;
    gpointer data;
    GString *text;
    guint depth;
    gboolean over;
    GError *error;
} Walk;

static const char *
without_prefix(const char *name)
{
    const char *colon = strchr(name, ':');

    return colon != NULL ? colon + 1 : name;
}

const char *
zipped_xml_attribute(const char **attributes, const char *name)
{
    for (; *attributes != NULL; attributes += 2) {
        if (g_str_equal(without_prefix(attributes[0]), name))
            return attributes[1];
    }
    return "";
}

static void
refuse(Walk *walk, const char *why)
{
    if (!walk->over)
        error_set(&walk->error, LCMQA_ERROR_INPUT, "the workbook %s", why);
    walk->over = TRUE;
}

static void
on_start(void *data, const char *name, const char **attributes)
{
    Walk *walk = data;

    if (++walk->depth > ZIPPED_XML_MAX_DEPTH)
        refuse(walk, "is nested more than " G_STRINGIFY(ZIPPED_XML_MAX_DEPTH) " deep");
    g_string_truncate(walk->text, 0);
    if (!walk->over && walk->walker->start != NULL)
        walk->over =
            !walk->walker->start(walk->data, without_prefix(name), attributes, &walk->error);
}

static void
on_end(void *data, const char *name)
{
    Walk *walk = data;

    walk->depth--;
    if (!walk->over && walk->walker->end != NULL)
        walk->over =
            !walk->walker->end(walk->data, without_prefix(name), walk->text->str, &walk->error);
    g_string_truncate(walk->text, 0);
}

static void
on_text(void *data, const char *text, int length)
{
    Walk *walk = data;

    if (walk->text->len + length > TEXT_MAX_BYTES)
        refuse(walk, "holds a text that is too long for a cell");
    else
        g_string_append_len(walk->text, text, length);
}

static void
on_doctype(void *data, const char *name, const char *system, const char *public, int has_subset)
{
    refuse(data, "declares a document type, which no spreadsheet does");
}

static gboolean
damaged(GError **error)
{
    return fail(error, LCMQA_ERROR_INPUT, "the workbook is damaged or cut short; save it again");
}

static gboolean
too_large(GError **error)
{
    return fail(error, LCMQA_ERROR_INPUT, "a part of the workbook unpacks to more than %d MiB",
                ZIPPED_XML_MAX_BYTES >> 20);
}

static gboolean
parse(Archive *archive, const XmlWalker *walker, gpointer data, GError **error)
{
    g_autoptr(Parser) parser = XML_ParserCreate(NULL);
    g_autoptr(GString) text = g_string_new(NULL);
    Walk walk = {.walker = walker, .data = data, .text = text};
    char buffer[1 << 16];
    gsize total = 0;
    la_ssize_t n;

    XML_SetUserData(parser, &walk);
    XML_SetElementHandler(parser, on_start, on_end);
    XML_SetCharacterDataHandler(parser, on_text);
    XML_SetStartDoctypeDeclHandler(parser, on_doctype);
    do {
        n = archive_read_data(archive, buffer, sizeof buffer);
        if (n < 0 || (XML_Parse(parser, buffer, n, n == 0) != XML_STATUS_OK && !walk.over))
            return damaged(error);
        total += n;
        if (total > ZIPPED_XML_MAX_BYTES && !walk.over)
            return too_large(error);
        /* Expat reads an unfinished tag again with each block. */
        if ((gint64)total - XML_GetCurrentByteIndex(parser) > 4 * TEXT_MAX_BYTES)
            refuse(&walk, "holds a tag that is too long");
    } while (n > 0 && !walk.over);
    if (walk.error == NULL)
        return TRUE;
    g_propagate_error(error, walk.error);
    return FALSE;
}

gboolean
zipped_xml_walk(GBytes *zip, const char *path, gboolean required, const XmlWalker *walker,
                gpointer data, GError **error)
{
    g_autoptr(Archive) archive = archive_read_new();
    struct archive_entry *entry;

    archive_read_support_format_zip_seekable(archive);
    if (archive_read_open_memory(archive, g_bytes_get_data(zip, NULL), g_bytes_get_size(zip)) !=
        ARCHIVE_OK)
        return damaged(error);
    for (guint n = 0; n < ZIPPED_XML_MAX_FILES; n++) {
        int status = archive_read_next_header(archive, &entry);
        const char *name;

        if (status == ARCHIVE_EOF)
            return !required || fail(error, LCMQA_ERROR_INPUT,
                                     "it is not a whole .xlsx workbook (%s is missing); save it as "
                                     ".xlsx or CSV",
                                     path);
        if (status < ARCHIVE_WARN)
            return damaged(error);
        name = archive_entry_pathname(entry);
        if (name == NULL || g_ascii_strcasecmp(name, path) != 0)
            continue;
        if (archive_entry_size(entry) > ZIPPED_XML_MAX_BYTES)
            return too_large(error);
        return parse(archive, walker, data, error);
    }
    return fail(error, LCMQA_ERROR_INPUT, "the workbook has more than %d parts",
                ZIPPED_XML_MAX_FILES);
}
