/* Feeds a table from CSV, with the separator under which a row reads as its header. */
#include "table-source.h"

#include <csv.h>

#define CHUNK_BYTES 4096

typedef struct {
    Table *table;
    gboolean header_only, lenient;
    guint row_number, place;
    gboolean bad_quotes;
    GError *error;
} Reading;

static gboolean
is_over(const Reading *reading)
{
    return reading->error != NULL || reading->bad_quotes || table_gave_up(reading->table) ||
           (reading->header_only && reading->table->width > 0);
}

static void
on_cell(void *text, size_t length, void *data)
{
    Reading *reading = data;

    if (is_over(reading))
        return;
    /* Where quotes are loose, a cell over several lines may have swallowed whole rows. */
    if (reading->lenient && length > 0 && memchr(text, '\n', length) != NULL)
        reading->bad_quotes = TRUE;
    else if (length > 0)
        table_feed_cell(reading->table, reading->row_number, reading->place, CELL_TEXT, text,
                        length, &reading->error);
    reading->place++;
}

static void
on_row_end(int terminator, void *data)
{
    Reading *reading = data;

    if (is_over(reading))
        return;
    reading->table->row_cells = reading->place;
    table_feed_row_end(reading->table, reading->row_number++, &reading->error);
    reading->place = 0;
}

/* `text` ends with a line end. */
static void
parse(Reading *reading, const char *text, gsize length)
{
    struct csv_parser parser;

    table_restart(reading->table);
    reading->row_number = 1;
    reading->place = 0;
    reading->bad_quotes = FALSE;
    csv_init(&parser, CSV_REPALL_NL | CSV_APPEND_NULL | (reading->lenient ? 0 : CSV_STRICT));
    csv_set_delim(&parser, reading->table->separator);
    csv_set_blk_size(&parser, 1 << 20);
    for (gsize at = 0; at < length && !is_over(reading); at += CHUNK_BYTES) {
        gsize n = MIN(CHUNK_BYTES, length - at);

        if (csv_parse(&parser, text + at, n, on_cell, on_row_end, reading) != n)
            reading->bad_quotes = !is_over(reading) || reading->bad_quotes;
    }
    /* Only an open quote leaves a cell unfinished after the last line end. */
    if (!is_over(reading)) {
        guint place = reading->place;

        csv_fini(&parser, on_cell, NULL, reading);
        reading->bad_quotes |= reading->place != place;
    }
    csv_free(&parser);
}

static gboolean
read_with(Table *table, char separator, gboolean header_only, const char *text, GError **error)
{
    Reading reading = {.table = table, .header_only = header_only};
    gsize length = strlen(text);

    table->separator = separator;
    parse(&reading, text, length);
    if (reading.bad_quotes && reading.error == NULL) {
        reading.lenient = TRUE; /* 5" display */
        parse(&reading, text, length);
    }
    if (reading.error != NULL) {
        g_propagate_error(error, reading.error);
        return FALSE;
    }
    return !reading.bad_quotes || fail(error, LCMQA_ERROR_INPUT,
                                       "row %u has a quote that is not closed", reading.row_number);
}

gboolean
table_feed_csv(Table *table, GBytes *bytes, const char *encoding, GError **error)
{
    g_autofree char *text = table_decode(bytes, encoding, &table->guessed_encoding, error);
    g_autoptr(GError) first_error = NULL;
    guint best_width = 0;
    char best = 0;

    if (text == NULL)
        return FALSE;
    /* The tab is first so that it wins for a single column, whose commas are then decimal. */
    for (const char *separator = "\t,;|"; *separator != '\0'; separator++) {
        g_autoptr(GError) trouble = NULL;

        if (*separator != '\t' && strchr(text, *separator) == NULL)
            continue;
        if (!read_with(table, *separator, TRUE, text, &trouble)) {
            if (first_error == NULL && strchr(text, *separator) != NULL)
                first_error = g_steal_pointer(&trouble);
        } else if (table->width > best_width) {
            best_width = table->width;
            best = *separator;
        }
    }
    if (best != 0)
        return read_with(table, best, FALSE, text, error);
    table_restart(table);
    if (first_error == NULL)
        return TRUE;
    g_propagate_error(error, g_steal_pointer(&first_error));
    return FALSE;
}
