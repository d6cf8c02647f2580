#include "quality/csv-writer.h"

#include <math.h>

#include "output-file.h"

#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

#define FORMULA "[\\s=+\\-@'#＝＋－＠]"
#define NUMBER_OR_TIME "[\\d\\s.,:/()%\\p{Sc}+\\-年月日]+(?:e[+-]?\\d+| ?[ap]m| [ap])?$"
#define MONTH                                                                                      \
    "(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?"              \
    "|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)"
#define NAMED_DATE "(?=.*\\d)[\\d\\s./-]*" MONTH "[\\d\\s.,/-]*$"
#define SAFE_COUNT "[1-9][0-9]{0,10}$" /* comes through a spreadsheet as it was */
#define CONVERTED                                                                                  \
    "^(?!" SAFE_COUNT ")(?:" FORMULA "|" NUMBER_OR_TIME "|" NAMED_DATE "|(?:true|false)$)"

struct CsvWriter {
    OutputFile *file;
    gboolean decimal_comma, row_begun;
    GString *row;
    GRegex *converted;
};

CsvWriter *
csv_writer_new(const char *path, gboolean decimal_comma, GError **error)
{
    g_autoptr(CsvWriter) writer = g_new0(CsvWriter, 1);

    writer->file = output_file_new(path, error);
    writer->decimal_comma = decimal_comma;
    writer->row = g_string_new(BYTE_ORDER_MARK);
    writer->converted = g_regex_new(CONVERTED, G_REGEX_CASELESS, 0, NULL);
    return writer->file != NULL ? g_steal_pointer(&writer) : NULL;
}

static void
begin_cell(CsvWriter *writer)
{
    if (writer->row_begun)
        g_string_append_c(writer->row, writer->decimal_comma ? ';' : ',');
    writer->row_begun = TRUE;
}

void
csv_writer_text(CsvWriter *writer, const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text != NULL ? text : "", -1);
    gboolean quoted = strpbrk(valid, "\",;\t\r\n") != NULL;

    begin_cell(writer);
    if (quoted)
        g_string_append_c(writer->row, '"');
    if (g_regex_match(writer->converted, valid, 0, NULL))
        g_string_append_c(writer->row, '\'');
    for (const char *c = valid; *c != '\0'; c++) {
        if (*c == '"')
            g_string_append_c(writer->row, '"');
        g_string_append_c(writer->row, *c);
    }
    if (quoted)
        g_string_append_c(writer->row, '"');
}

void
csv_writer_number(CsvWriter *writer, double value)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];

    begin_cell(writer);
    if (!isfinite(value))
        return;
    g_ascii_formatd(text, sizeof text, "%.15g", value);
    g_string_append(writer->row, writer->decimal_comma ? g_strdelimit(text, ".", ',') : text);
}

gboolean
csv_writer_end_row(CsvWriter *writer, GError **error)
{
    g_string_append(writer->row, "\r\n");
    if (!output_file_write(writer->file, writer->row->str, writer->row->len, error))
        return FALSE;
    g_string_truncate(writer->row, 0);
    writer->row_begun = FALSE;
    return TRUE;
}

gboolean
csv_writer_commit(CsvWriter *writer, GError **error)
{
    return output_file_commit(writer->file, error);
}

void
csv_writer_free(CsvWriter *writer)
{
    g_clear_pointer(&writer->file, output_file_free);
    g_string_free(writer->row, TRUE);
    g_regex_unref(writer->converted);
    g_free(writer);
}
