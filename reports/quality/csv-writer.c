/* Writes rows to a scratch file beside the target, and renames it at the end. */
#include "quality/csv-writer.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <math.h>
#include <unistd.h>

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
    char *path, *scratch;
    FILE *file;
    gboolean decimal_comma, row_begun;
    GString *row;
    GRegex *converted;
};

static gboolean
refuse(const CsvWriter *writer, GError **error)
{
    return fail(error, LCMQA_ERROR_STORAGE, "cannot write %s: %s", writer->path, g_strerror(errno));
}

CsvWriter *
csv_writer_new(const char *path, gboolean decimal_comma, GError **error)
{
    g_autoptr(CsvWriter) writer = g_new0(CsvWriter, 1);
    g_autofree char *linked = realpath(path, NULL);
    g_autofree char *folder = g_path_get_dirname(linked != NULL ? linked : path);
    g_autofree char *scratch = g_build_filename(folder, ".lcmqa-XXXXXX", NULL);
    GStatBuf old;

    writer->path = g_strdup(linked != NULL ? linked : path);
    writer->decimal_comma = decimal_comma;
    writer->row = g_string_new(BYTE_ORDER_MARK);
    writer->converted = g_regex_new(CONVERTED, G_REGEX_CASELESS, 0, NULL);

    int fd = g_mkstemp_full(scratch, O_WRONLY | O_CLOEXEC, 0666);

    if (fd >= 0) {
        writer->scratch = g_steal_pointer(&scratch);
        writer->file = fdopen(fd, "w");
    }
    if (writer->file == NULL) {
        refuse(writer, error);
        return NULL;
    }
    if (g_stat(writer->path, &old) == 0)
        fchmod(fd, old.st_mode & 0777);
    return g_steal_pointer(&writer);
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
    if (fputs(writer->row->str, writer->file) == EOF)
        return refuse(writer, error);
    g_string_truncate(writer->row, 0);
    writer->row_begun = FALSE;
    return TRUE;
}

gboolean
csv_writer_commit(CsvWriter *writer, GError **error)
{
    if (fflush(writer->file) != 0 || fsync(fileno(writer->file)) != 0 ||
        g_rename(writer->scratch, writer->path) != 0)
        return refuse(writer, error);
    g_clear_pointer(&writer->scratch, g_free);
    return TRUE;
}

void
csv_writer_free(CsvWriter *writer)
{
    if (writer->file != NULL)
        fclose(writer->file);
    if (writer->scratch != NULL)
        g_unlink(writer->scratch);
    g_free(writer->scratch);
    g_free(writer->path);
    g_string_free(writer->row, TRUE);
    g_regex_unref(writer->converted);
    g_free(writer);
}
