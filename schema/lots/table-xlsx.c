/* Feeds a table from the one sheet of an .xlsx workbook that has its header. */
#include "table-source.h"

#include "zipped-xml.h"

#define MAX_SHEETS 64
#define MAX_STYLES 65536
#define MAX_STRINGS (4 << 20)

/* What a cell's number format does to its text; above 0, the digits that it pads to. */
enum {
    FORMAT_PLAIN = 0,
    FORMAT_DATE = -1,
};

typedef struct {
    char *name, *relation, *path;
    gboolean hidden;
} Sheet;

typedef struct {
    Table *table;
    GBytes *zip;
    Sheet sheets[MAX_SHEETS];
    guint n_sheets;
    GStringChunk *string_texts;
    GPtrArray *strings;
    GHashTable *formats; /* a numFmtId → its format */
    GArray *styles;      /* int: each style's format */

    gboolean in_cell_styles, in_phonetics, header_only;
    GString *value;
    guint row_number, place, style;
    char type[12];
} Workbook;

static void
workbook_clear(Workbook *book)
{
    for (guint i = 0; i < book->n_sheets; i++) {
        g_free(book->sheets[i].name);
        g_free(book->sheets[i].relation);
        g_free(book->sheets[i].path);
    }
    g_string_chunk_free(book->string_texts);
    g_ptr_array_unref(book->strings);
    g_hash_table_unref(book->formats);
    g_array_unref(book->styles);
    g_string_free(book->value, TRUE);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Workbook, workbook_clear)

static guint
number_in(const char **attributes, const char *name)
{
    return MIN(g_ascii_strtoull(zipped_xml_attribute(attributes, name), NULL, 10), G_MAXINT);
}

static gboolean
book_start(gpointer data, const char *name, const char **attributes, GError **error)
{
    Workbook *book = data;

    if (g_str_equal(name, "workbookPr")) {
        const char *flag = zipped_xml_attribute(attributes, "date1904");

        book->table->dates_from_1904 |= g_str_equal(flag, "1") || g_str_equal(flag, "true");
    } else if (g_str_equal(name, "sheet")) {
        if (book->n_sheets == MAX_SHEETS)
            return fail(error, LCMQA_ERROR_INPUT, "it has more than %d sheets", MAX_SHEETS);
        book->sheets[book->n_sheets++] = (Sheet){
            .name = g_strdup(zipped_xml_attribute(attributes, "name")),
            .relation = g_strdup(zipped_xml_attribute(attributes, "id")),
            .hidden = strstr(zipped_xml_attribute(attributes, "state"), "idden") != NULL,
        };
    }
    return TRUE;
}

static gboolean
relation_start(gpointer data, const char *name, const char **attributes, GError **error)
{
    Workbook *book = data;
    const char *target = zipped_xml_attribute(attributes, "Target");

    for (Sheet *sheet = book->sheets; sheet < book->sheets + book->n_sheets; sheet++) {
        if (sheet->path == NULL && *target != '\0' &&
            g_str_equal(sheet->relation, zipped_xml_attribute(attributes, "Id")))
            sheet->path = *target == '/' ? g_strdup(target + 1) : g_strconcat("xl/", target, NULL);
    }
    return TRUE;
}

static int
format_of_code(const char *code)
{
    gsize zeros = strspn(code, "0");

    if (zeros > 1 && zeros < 20 && code[zeros] == '\0')
        return zeros;
    for (const char *p = code; *p != '\0'; p++) {
        if (*p == '"' || *p == '[')
            p = strchr(p + 1, *p == '"' ? '"' : ']');
        else if (*p == '\\' && p[1] != '\0')
            p++;
        else if (strchr("dDyY", *p) != NULL)
            return FORMAT_DATE;
        if (p == NULL)
            break;
    }
    return FORMAT_PLAIN;
}

static gboolean
style_start(gpointer data, const char *name, const char **attributes, GError **error)
{
    Workbook *book = data;
    guint id = number_in(attributes, "numFmtId");
    gpointer own;
    int format;

    if (g_str_equal(name, "numFmt") && g_hash_table_size(book->formats) < MAX_STYLES) {
        format = format_of_code(zipped_xml_attribute(attributes, "formatCode"));
        g_hash_table_insert(book->formats, GUINT_TO_POINTER(id), GINT_TO_POINTER(format));
    } else if (g_str_equal(name, "cellXfs")) {
        book->in_cell_styles = TRUE;
    } else if (g_str_equal(name, "xf") && book->in_cell_styles) {
        /* ECMA-376 part 1, 18.8.30: the built-in dates, those of Eastern languages included. */
        gboolean date = (id >= 14 && id <= 17) || id == 22 || (id >= 27 && id <= 31) || id == 36 ||
                        (id >= 50 && id <= 58);

        format = date ? FORMAT_DATE : FORMAT_PLAIN;
        if (g_hash_table_lookup_extended(book->formats, GUINT_TO_POINTER(id), NULL, &own))
            format = GPOINTER_TO_INT(own);
        g_array_append_val(book->styles, format);
    }
    return book->styles->len < MAX_STYLES;
}

static gboolean
style_end(gpointer data, const char *name, const char *text, GError **error)
{
    return !g_str_equal(name, "cellXfs");
}

/* A string is the sum of its <t>s, but for those that say how it is pronounced. */
static void
gather_text(Workbook *book, const char *name, const char *text)
{
    if (g_str_equal(name, "rPh"))
        book->in_phonetics = FALSE;
    else if (!book->in_phonetics && (g_str_equal(name, "t") || g_str_equal(name, "v")) &&
             book->value->len <= TABLE_MAX_CELL_BYTES)
        g_string_append(book->value, text);
}

static gboolean
string_start(gpointer data, const char *name, const char **attributes, GError **error)
{
    Workbook *book = data;

    book->in_phonetics |= g_str_equal(name, "rPh");
    return TRUE;
}

static gboolean
string_end(gpointer data, const char *name, const char *text, GError **error)
{
    Workbook *book = data;

    gather_text(book, name, text);
    if (!g_str_equal(name, "si"))
        return TRUE;
    g_string_replace(book->value, "_x000D_", "", 0);
    g_ptr_array_add(book->strings, g_string_chunk_insert(book->string_texts, book->value->str));
    g_string_truncate(book->value, 0);
    return book->strings->len <= MAX_STRINGS ||
           fail(error, LCMQA_ERROR_INPUT, "it has more than %d texts", MAX_STRINGS);
}

static gboolean
sheet_start(gpointer data, const char *name, const char **attributes, GError **error)
{
    Workbook *book = data;

    if (g_str_equal(name, "row")) {
        book->row_number = MAX(book->row_number + 1, number_in(attributes, "r"));
        book->place = 0;
    } else if (g_str_equal(name, "c")) {
        guint letters = 0;

        for (const char *p = zipped_xml_attribute(attributes, "r"); g_ascii_isupper(*p); p++)
            letters = MIN(letters * 26 + (*p - 'A' + 1), G_MAXUINT16);
        if (letters > 0)
            book->place = letters - 1;
        book->style = number_in(attributes, "s");
        g_strlcpy(book->type, zipped_xml_attribute(attributes, "t"), sizeof book->type);
        g_string_truncate(book->value, 0);
    }
    return string_start(data, name, attributes, error);
}

/* The number as the sheet shows it: to 15 digits, as a date, or with leading zeros. */
static CellKind
show_number(const Workbook *book, double number, char shown[G_ASCII_DTOSTR_BUF_SIZE])
{
    int format = book->style < book->styles->len ? g_array_index(book->styles, int, book->style)
                                                 : FORMAT_PLAIN;

    if (format == FORMAT_DATE &&
        table_date_from_serial(number, book->table->dates_from_1904, shown))
        return CELL_TEXT;
    if (format > 0 && number >= 0 && number < 1e15 && number == (double)(gint64)number)
        g_snprintf(shown, G_ASCII_DTOSTR_BUF_SIZE, "%0*" G_GINT64_FORMAT, format, (gint64)number);
    else
        g_ascii_formatd(shown, G_ASCII_DTOSTR_BUF_SIZE, "%.15g", number);
    return CELL_NUMBER;
}

static gboolean
feed_cell(Workbook *book, GError **error)
{
    const char *text = book->value->str;
    char shown[G_ASCII_DTOSTR_BUF_SIZE], *end;
    double number = g_ascii_strtod(text, &end);
    gboolean is_number = end != text && *end == '\0';
    CellKind kind = CELL_TEXT;

    if (*text != '\0' && g_str_equal(book->type, "s")) {
        if (!is_number || !(number >= 0 && number < book->strings->len))
            return fail(error, LCMQA_ERROR_INPUT, "row %u refers to a text that the workbook lacks",
                        book->row_number);
        text = book->strings->pdata[(guint)number];
    } else if (g_str_equal(book->type, "e")) {
        kind = CELL_ERROR;
    } else if (is_number && g_str_equal(book->type, "b")) {
        text = number != 0 ? "TRUE" : "FALSE";
    } else if (is_number && (book->type[0] == '\0' || g_str_equal(book->type, "n"))) {
        kind = show_number(book, number, shown);
        text = shown;
    }
    return table_feed_cell(book->table, book->row_number, book->place++, kind, text, strlen(text),
                           error);
}

static gboolean
sheet_end(gpointer data, const char *name, const char *text, GError **error)
{
    Workbook *book = data;

    gather_text(book, name, text);
    if (g_str_equal(name, "c"))
        return feed_cell(book, error);
    if (!g_str_equal(name, "row"))
        return TRUE;
    return table_feed_row_end(book->table, book->row_number, error) &&
           !table_gave_up(book->table) && !(book->header_only && book->table->width > 0);
}

static gboolean
read_sheet(Workbook *book, const Sheet *sheet, gboolean header_only, GError **error)
{
    table_restart(book->table);
    book->header_only = header_only;
    book->row_number = 0;
    if (sheet->path == NULL)
        return fail(error, LCMQA_ERROR_INPUT, "the workbook lacks its sheet \"%s\"", sheet->name);
    return zipped_xml_walk(book->zip, sheet->path, TRUE, &(XmlWalker){sheet_start, sheet_end}, book,
                           error);
}

static gboolean
read_named_sheet(Workbook *book, const char *name, GError **error)
{
    g_autoptr(GString) names = g_string_new(NULL);

    for (const Sheet *sheet = book->sheets; sheet < book->sheets + book->n_sheets; sheet++) {
        if (g_ascii_strcasecmp(sheet->name, name) == 0)
            return read_sheet(book, sheet, FALSE, error);
        g_string_append_printf(names, " \"%s\"", sheet->name);
    }
    return fail(error, LCMQA_ERROR_INPUT, "it has no sheet \"%s\", only%s", name, names->str);
}

static gboolean
read_sheet_with_header(Workbook *book, GError **error)
{
    const Sheet *chosen = NULL;

    for (const Sheet *sheet = book->sheets; sheet < book->sheets + book->n_sheets; sheet++) {
        if (sheet->hidden)
            continue;
        if (!read_sheet(book, sheet, TRUE, error))
            return FALSE;
        if (book->table->width > 0 && chosen != NULL)
            return fail(error, LCMQA_ERROR_INPUT,
                        "the sheets \"%s\" and \"%s\" both hold such a table; name one with "
                        "--worksheet",
                        chosen->name, sheet->name);
        if (book->table->width > 0)
            chosen = sheet;
    }
    return chosen == NULL || read_sheet(book, chosen, FALSE, error);
}

gboolean
table_feed_xlsx(Table *table, GBytes *zip, const char *sheet, GError **error)
{
    static const struct {
        const char *path;
        gboolean required;
        XmlWalker walker;
    } parts[] = {
        {"xl/workbook.xml", TRUE, {book_start, NULL}},
        {"xl/_rels/workbook.xml.rels", TRUE, {relation_start, NULL}},
        {"xl/styles.xml", FALSE, {style_start, style_end}},
        {"xl/sharedStrings.xml", FALSE, {string_start, string_end}},
    };
    g_auto(Workbook) book = {
        .table = table,
        .zip = zip,
        .string_texts = g_string_chunk_new(1 << 16),
        .strings = g_ptr_array_new(),
        .formats = g_hash_table_new(NULL, NULL),
        .styles = g_array_new(FALSE, FALSE, sizeof(int)),
        .value = g_string_new(NULL),
    };

    for (guint i = 0; i < G_N_ELEMENTS(parts); i++) {
        if (!zipped_xml_walk(zip, parts[i].path, parts[i].required, &parts[i].walker, &book, error))
            return FALSE;
    }
    return sheet != NULL ? read_named_sheet(&book, sheet, error)
                         : read_sheet_with_header(&book, error);
}
