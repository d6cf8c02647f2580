/* Turns a saved text file into UTF-8. Unicode shows itself; a legacy encoding is taken only where
 * it alone gives likely text. */
#include "table-source.h"

#define SAMPLE_BYTES (64 << 10)

typedef struct {
    const char *name, *iconv_name;
    gboolean double_byte;
} Legacy;

static const Legacy legacies[] = {
    {"big5", "CP950", TRUE},     {"gbk", "GBK", TRUE},        {"cp932", "CP932", TRUE},
    {"cp1252", "CP1252", FALSE}, {"cp1250", "CP1250", FALSE}, {"cp1251", "CP1251", FALSE},
};

static char *
convert(const char *data, gsize size, const char *from, gsize *bad_at)
{
    gsize read = 0, written = 0;
    g_autofree char *text = g_convert(data, size, "UTF-8", from, &read, &written, NULL);

    if (bad_at != NULL)
        *bad_at = MIN(read, size);
    if (text == NULL || read != size || !g_utf8_validate_len(text, written, NULL))
        return NULL;
    return g_steal_pointer(&text);
}

static guint
line_at(const char *data, gsize offset)
{
    guint line = 1;

    for (gsize i = 0; i < offset; i++)
        line += data[i] == '\n' || (data[i] == '\r' && i + 1 < offset && data[i + 1] != '\n');
    return line;
}

static const char *
unicode_form(const char *data, gsize size)
{
    static const struct {
        const char *mark, *form;
        gsize length;
    } marks[] = {
        {"\xef\xbb\xbf", "UTF-8", 3},    {"\xff\xfe\0\0", "UTF-32LE", 4},
        {"\0\0\xfe\xff", "UTF-32BE", 4}, {"\xff\xfe", "UTF-16LE", 2},
        {"\xfe\xff", "UTF-16BE", 2},
    };
    gsize zeros[4] = {0}, n = MIN(size, 4096);

    for (guint i = 0; i < G_N_ELEMENTS(marks); i++) {
        if (size >= marks[i].length && memcmp(data, marks[i].mark, marks[i].length) == 0)
            return marks[i].form;
    }
    for (gsize i = 0; i < n; i++)
        zeros[i % 4] += data[i] == '\0';
    if (zeros[0] + zeros[1] + zeros[2] + zeros[3] <= n / 8)
        return NULL;
    if (n >= 4 && zeros[1] > n / 8 && zeros[2] > n / 8)
        return zeros[3] > zeros[0] ? "UTF-32LE" : "UTF-32BE";
    return zeros[1] + zeros[3] > zeros[0] + zeros[2] ? "UTF-16LE" : "UTF-16BE";
}

/* Western text read as double bytes gives lone ideographs among letters; and one Eastern encoding
 * read as another gives rare characters. */
static gboolean
is_likely_eastern(const Legacy *legacy, const char *sample, const char *text)
{
    guint all = 0, rare = 0, neighbours = 0;
    gunichar before = 0;

    for (const char *p = text; *p != '\0'; p = g_utf8_next_char(p)) {
        gunichar c = g_utf8_get_char(p);

        if ((c >= 0xe000 && c <= 0xf8ff) || (c >= 0xff61 && c <= 0xff9f))
            return FALSE; /* private use, half-width kana */
        neighbours += c >= 0x3000 && before >= 0x3000;
        before = c;
    }
    for (const guchar *p = (const guchar *)sample; p[0] != '\0' && p[1] != '\0'; p++) {
        if (p[0] < 0x80)
            continue;
        all++;
        if (g_str_equal(legacy->name, "big5"))
            rare += p[0] > 0xc6;
        else if (g_str_equal(legacy->name, "gbk"))
            rare += p[0] < 0xa1 || p[1] < 0xa1;
        p++;
    }
    if (neighbours == 0)
        return FALSE;
    if (g_str_equal(legacy->name, "gbk") && rare > 0) {
        /* Traditional characters are rare ones in GBK, and so is Big5 that is misread. */
        g_autofree char *as_big5 = convert(sample, strlen(sample), "CP950", NULL);

        return as_big5 == NULL;
    }
    return rare * 8 <= all;
}

/* Words keep to one script, and have neither a capital inside nor a long row of accents. */
static gboolean
is_likely_western(const char *text)
{
    gunichar before = ' ';
    guint accents = 0;

    for (const char *p = text; *p != '\0'; p = g_utf8_next_char(p)) {
        gunichar c = g_utf8_get_char(p);
        gboolean sign = g_utf8_strchr("\u00a0–—‘’“”„«»€£°µ×±®©™·…²№", -1, c) != NULL;

        if (c >= 0x80 && !sign && !g_unichar_islower(c) && !g_unichar_isupper(c))
            return FALSE;
        if (!sign && (c >= 0x80 || before >= 0x80) && g_unichar_isalpha(c) &&
            g_unichar_isalpha(before) &&
            (g_unichar_get_script(c) != g_unichar_get_script(before) ||
             (g_unichar_islower(before) && g_unichar_isupper(c))))
            return FALSE;
        accents =
            c >= 0x80 && g_unichar_get_script(c) != G_UNICODE_SCRIPT_CYRILLIC ? accents + 1 : 0;
        if (accents > 3)
            return FALSE;
        before = sign ? ' ' : c;
    }
    return TRUE;
}

/* The first lines that are not ASCII. */
static char *
take_sample(const char *data, gsize size)
{
    GString *sample = g_string_new(NULL);
    gboolean ascii = TRUE;
    gsize start = 0;

    for (gsize i = 0; i <= size && sample->len < SAMPLE_BYTES; i++) {
        if (i < size && data[i] != '\n' && data[i] != '\r') {
            ascii = ascii && (guchar)data[i] < 0x80;
            continue;
        }
        if (!ascii)
            g_string_append_c(
                g_string_append_len(sample, data + start, MIN(i - start, SAMPLE_BYTES)), '\n');
        start = i + 1;
        ascii = TRUE;
    }
    return g_string_free(sample, FALSE);
}

/* A few characters from the first that is not ASCII. */
static char *
excerpt(const char *text)
{
    g_autofree char *part = NULL;

    while (*text != '\0' && (guchar)*text < 0x80)
        text++;
    part = g_utf8_substring(text, 0, MIN(12, g_utf8_strlen(text, 64)));
    return g_strndup(part, strcspn(part, "\n\t,;\""));
}

static const Legacy *
find_legacy(const char *data, gsize size, guint line, GError **error)
{
    g_autofree char *sample = take_sample(data, size);
    g_autofree char *chosen_text = NULL;
    g_autoptr(GString) readings = g_string_new(NULL);
    const Legacy *chosen = NULL;
    gboolean rivals = FALSE;

    for (const Legacy *legacy = legacies; legacy < legacies + G_N_ELEMENTS(legacies); legacy++) {
        g_autofree char *text = convert(sample, strlen(sample), legacy->iconv_name, NULL);
        g_autofree char *shown = text != NULL ? excerpt(text) : NULL;

        if (text == NULL)
            continue;
        g_string_append_printf(readings, "%s%s \"%s\"", readings->len > 0 ? ", " : " (",
                               legacy->name, shown);
        if (legacy->double_byte ? !is_likely_eastern(legacy, sample, text)
                                : !is_likely_western(text))
            continue;
        if (chosen == NULL) {
            chosen = legacy;
            chosen_text = g_steal_pointer(&text);
        } else {
            rivals = rivals || !g_str_equal(text, chosen_text);
        }
    }
    if (chosen != NULL && !rivals)
        return chosen;
    error_set(error, LCMQA_ERROR_INPUT,
              "row %u is not UTF-8, and its encoding is not certain%s%s; name it with --encoding",
              line, readings->str, readings->len > 0 ? ")" : "");
    return NULL;
}

static const char *
iconv_name(const char *name)
{
    for (guint i = 0; i < G_N_ELEMENTS(legacies); i++) {
        if (g_ascii_strcasecmp(name, legacies[i].name) == 0)
            return legacies[i].iconv_name;
    }
    return name;
}

/* Also drops the byte-order mark and DOS's end-of-file mark, and ends the last line. */
static char *
with_plain_line_ends(const char *text)
{
    char *plain = g_malloc(strlen(text) + 2), *out = plain;

    while (g_str_has_prefix(text, "\xef\xbb\xbf"))
        text += 3;
    for (; *text != '\0'; text++) {
        if (*text == '\r' && text[1] != '\n')
            *out++ = '\n';
        else if (*text != '\r' && (*text != '\x1a' || text[1] != '\0'))
            *out++ = *text;
    }
    *out++ = '\n';
    *out = '\0';
    return plain;
}

char *
table_decode(GBytes *bytes, const char *encoding, const char **guessed, GError **error)
{
    gsize size, bad_at;
    const char *data = g_bytes_get_data(bytes, &size), *bad;
    const char *form = unicode_form(data, size);
    g_autofree char *text = NULL;

    if (form == NULL && memchr(data, '\0', size) != NULL) {
        error_set(error, LCMQA_ERROR_INPUT,
                  "it is neither text nor an .xlsx workbook (row %u holds a zero byte)",
                  line_at(data, strlen(data)));
        return NULL;
    }
    if (form == NULL && encoding != NULL) {
        g_autofree char *nothing = convert("", 0, iconv_name(encoding), NULL);

        /* iconv's //IGNORE would drop characters, and no name at all means the locale's. */
        if (nothing == NULL || *encoding == '\0' || strchr(encoding, '/') != NULL) {
            error_set(error, LCMQA_ERROR_INPUT,
                      "there is no encoding \"%s\"; try utf-8, big5, gbk or cp1252", encoding);
            return NULL;
        }
        form = encoding;
    }
    if (form == NULL && !g_utf8_validate_len(data, size, &bad)) {
        const Legacy *legacy = find_legacy(data, size, line_at(data, bad - data), error);

        if (legacy == NULL)
            return NULL;
        form = *guessed = legacy->name;
    }
    text = convert(data, size, iconv_name(form != NULL ? form : "UTF-8"), &bad_at);
    if (text == NULL) {
        error_set(error, LCMQA_ERROR_INPUT,
                  "row %u is not %s text; name the file's encoding with --encoding",
                  line_at(data, bad_at), form != NULL ? form : "UTF-8");
        return NULL;
    }
    return with_plain_line_ends(text);
}
