#include "text.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

static gboolean
is_blank(gunichar character)
{
    return g_unichar_isspace(character) || character == 0xFEFF || character == 0x200B;
}

static char *
trim(const char *text)
{
    const char *end = text + strlen(text);

    while (text < end && is_blank(g_utf8_get_char(text)))
        text = g_utf8_next_char(text);
    while (end > text && is_blank(g_utf8_get_char(g_utf8_prev_char(end))))
        end = g_utf8_prev_char(end);
    return g_strndup(text, end - text);
}

char *
text_clean_name(const char *text, const char *what, guint max_characters, GError **error)
{
    g_autofree char *trimmed = NULL;
    g_autofree char *name = NULL;
    glong length;

    if (text != NULL && !g_utf8_validate(text, -1, NULL)) {
        error_set(error, LCMQA_ERROR_INPUT, "%s is not UTF-8 text", what);
        return NULL;
    }
    trimmed = trim(text != NULL ? text : "");
    name = g_utf8_normalize(trimmed, -1, G_NORMALIZE_NFC);
    length = g_utf8_strlen(name, -1);
    if (length == 0) {
        error_set(error, LCMQA_ERROR_INPUT, "%s is empty", what);
        return NULL;
    }
    if (length > max_characters) {
        error_set(error, LCMQA_ERROR_INPUT, "%s is too long: %ld characters, and the limit is %u",
                  what, length, max_characters);
        return NULL;
    }
    for (const char *at = name; *at != '\0'; at = g_utf8_next_char(at)) {
        if (g_unichar_iscntrl(g_utf8_get_char(at))) {
            error_set(error, LCMQA_ERROR_INPUT, "%s holds the control character U+%04X", what,
                      g_utf8_get_char(at));
            return NULL;
        }
    }
    return g_steal_pointer(&name);
}

gboolean
text_clean_optional(const char *text, const char *what, guint max_characters, char **name,
                    GError **error)
{
    if (text != NULL)
        *name = text_clean_name(text, what, max_characters, error);
    return text == NULL || *name != NULL;
}

gboolean
text_parse_number(const char *text, double *value)
{
    g_autofree char *plain = g_utf8_normalize(text, -1, G_NORMALIZE_NFKC);
    g_autoptr(GString) number = NULL;
    char *end;

    if (plain == NULL)
        return FALSE;
    number = g_string_new(g_strstrip(plain));
    g_string_replace(number, "−", "-", 0);
    g_string_replace(number, ",", ".", 0);
    if (number->len == 0 || strspn(number->str, "0123456789+-.eE") != number->len)
        return FALSE;
    *value = g_ascii_strtod(number->str, &end);
    return *end == '\0' && isfinite(*value);
}

NumberText
text_number(double value)
{
    NumberText number = {"none"};
    gboolean whole = fabs(value) >= 1000 && fabs(value) < 1e15;

    if (!isnan(value))
        g_ascii_formatd(number.text, sizeof number.text, whole ? "%.0f" : "%.4g", value + 0.0);
    return number;
}

NumberText
text_exact_number(double value)
{
    NumberText number = {"none"};

    if (!isnan(value))
        g_ascii_formatd(number.text, sizeof number.text, "%.10g", value + 0.0);
    return number;
}

GBytes *
text_read_bytes(const char *path, gsize max_bytes, GError **error)
{
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    FILE *file = fopen(path, "rbe");
    int cause = errno;
    guint8 block[16384];
    gsize length;

    if (file != NULL) {
        while (bytes->len <= max_bytes && (length = fread(block, 1, sizeof block, file)) > 0)
            g_byte_array_append(bytes, block, length);
        cause = ferror(file) ? errno : 0;
        fclose(file);
    }
    if (cause != 0)
        error_set(error, LCMQA_ERROR_INPUT, "cannot read %s: %s", path, g_strerror(cause));
    else if (bytes->len > max_bytes)
        error_set(error, LCMQA_ERROR_INPUT, "%s is larger than the limit of %zu KiB", path,
                  max_bytes / 1024);
    else
        return g_byte_array_free_to_bytes(g_steal_pointer(&bytes));
    return NULL;
}

/* By the mark, or else by the zeros around a first character that is ASCII. */
static const char *
wide_encoding(const guint8 *data, gsize length)
{
    if (length >= 4 && data[0] == 0 && data[1] == 0)
        return "UTF-32BE";
    if (length >= 4 && data[2] == 0 && data[3] == 0)
        return "UTF-32LE";
    if (length >= 2 && (data[0] == 0 || (data[0] == 0xFE && data[1] == 0xFF)))
        return "UTF-16BE";
    if (length >= 2 && (data[1] == 0 || (data[0] == 0xFF && data[1] == 0xFE)))
        return "UTF-16LE";
    return NULL;
}

static char *
with_plain_line_ends(const char *text, gsize length)
{
    GString *plain = g_string_sized_new(length);
    gsize start = length >= 3 && memcmp(text, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;

    for (gsize i = start; i < length; i++) {
        if (text[i] != '\r')
            g_string_append_c(plain, text[i]);
        else if (i + 1 == length || text[i + 1] != '\n')
            g_string_append_c(plain, '\n');
    }
    return g_string_free(plain, FALSE);
}

char *
text_read_file(const char *path, gsize max_bytes, GError **error)
{
    g_autoptr(GBytes) bytes = text_read_bytes(path, max_bytes, error);
    g_autofree char *converted = NULL;
    const char *text, *encoding, *bad;
    gsize length;
    guint line = 1;

    if (bytes == NULL)
        return NULL;
    text = g_bytes_get_data(bytes, &length);
    if (length == 0)
        return g_strdup("");
    encoding = wide_encoding((const guint8 *)text, length);
    if (encoding != NULL) {
        text = converted = g_convert(text, length, "UTF-8", encoding, NULL, &length, NULL);
        if (text == NULL) {
            error_set(error, LCMQA_ERROR_INPUT, "%s is not a text file", path);
            return NULL;
        }
    }
    if (g_utf8_validate_len(text, length, &bad))
        return with_plain_line_ends(text, length);
    for (const char *at = text; at < bad; at++)
        line += *at == '\n';
    error_set(error, LCMQA_ERROR_INPUT,
              "%s:%u: the encoding is not UTF-8 or UTF-16, and a code page cannot be told from the "
              "file; save it as UTF-8",
              path, line);
    return NULL;
}

char *
text_utc_now(void)
{
    g_autoptr(GDateTime) now = g_date_time_new_now_utc();

    return g_date_time_format(now, "%Y-%m-%dT%H:%M:%SZ");
}
