/* Takes a table's rows as they come: finds the header, then keeps the cells that were asked for. */
#include "table-source.h"

char *
table_heading_key(const char *heading)
{
    g_autofree char *plain = g_utf8_normalize(heading, -1, G_NORMALIZE_ALL);
    GString *key = g_string_new(NULL);

    for (const char *p = plain; *p != '\0'; p = g_utf8_next_char(p)) {
        if (g_unichar_isalnum(g_utf8_get_char(p)))
            g_string_append_unichar(key, g_unichar_tolower(g_utf8_get_char(p)));
    }
    return g_string_free(key, FALSE);
}

/* −1 for a column that nobody asked for. `by_name` is FALSE where an alias matched. */
static int
column_of_heading(const Table *table, const char *heading, gboolean *by_name)
{
    g_autofree char *key = table_heading_key(heading);
    g_autofree char *name = NULL;
    int column = GPOINTER_TO_INT(g_hash_table_lookup(table->headings, key)) - 1;

    if (column >= 0) {
        name = table_heading_key(table->columns[column].name);
        *by_name = g_str_equal(name, key);
    }
    return column;
}

static gboolean
is_blank(gunichar c)
{
    return g_unichar_isspace(c) || c == 0x200b || c == 0xfeff;
}

/* A line break, a tab and a no-break space each read as a space. Other control characters are shown
 * as U+FFFD, so that no message passes them to a terminal. */
static void
append_on_one_line(GString *out, const char *text, const char *end)
{
    while (text < end) {
        const char *plain = text;
        gunichar c;

        while (text < end && (guchar)*text >= ' ' && *text != 0x7f && (guchar)*text != 0xc2)
            text++;
        g_string_append_len(out, plain, text - plain);
        if (text == end)
            return;
        c = g_utf8_get_char(text);
        text = g_utf8_next_char(text);
        if (!g_unichar_isspace(c))
            g_string_append_unichar(out, g_unichar_iscntrl(c) ? 0xfffd : c);
        else if (out->str[out->len - 1] != ' ')
            g_string_append_c(out, ' ');
    }
}

gboolean
table_feed_cell(Table *table, guint row_number, guint place, CellKind kind, const char *text,
                gsize length, GError **error)
{
    const char *end = text + length;

    while (text < end && is_blank(g_utf8_get_char(text)))
        text = g_utf8_next_char(text);
    while (text < end && is_blank(g_utf8_get_char(g_utf8_prev_char(end))))
        end = g_utf8_prev_char(end);
    /* Exports write ="00123" so that a spreadsheet keeps the zeros. */
    if (end - text >= 3 && text[0] == '=' && text[1] == '"' && end[-1] == '"') {
        text += 2;
        end--;
    }
    if (text == end)
        return TRUE;
    if (place >= TABLE_MAX_COLUMNS || table->n_pending == TABLE_MAX_COLUMNS)
        return fail(error, LCMQA_ERROR_INPUT, "row %u has more than %d columns", row_number,
                    TABLE_MAX_COLUMNS);
    if (end - text > TABLE_MAX_CELL_BYTES)
        return fail(error, LCMQA_ERROR_INPUT, "row %u has a cell of more than %d bytes", row_number,
                    TABLE_MAX_CELL_BYTES);
    table->pending_cells[table->n_pending].place = place;
    table->pending_cells[table->n_pending++].offset = table->pending->len;
    g_string_append_c(table->pending, kind);
    append_on_one_line(table->pending, text, end);
    g_string_append_c(table->pending, '\0');
    return TRUE;
}

static const char *
pending_text(const Table *table, guint index)
{
    return table->pending->str + table->pending_cells[index].offset + 1;
}

static gboolean
try_as_header(Table *table, guint row_number, GError **error)
{
    /* For each column: its best cell, how well that matches, and a cell that matches as well. */
    struct Match {
        guint cell, rank, rival;
    };
    g_autofree struct Match *matches = g_new0(struct Match, table->n_columns);
    g_autoptr(GString) missing = g_string_new(NULL);
    guint found = 0;

    for (guint i = 0; i < table->n_pending; i++) {
        gboolean by_name = FALSE;
        int column = column_of_heading(table, pending_text(table, i), &by_name);
        guint rank = by_name ? 2 : 1;

        if (column >= 0 && rank > matches[column].rank)
            matches[column] = (struct Match){i, rank, 0};
        else if (column >= 0 && rank == matches[column].rank)
            matches[column].rival = i;
    }
    for (guint c = 0; c < table->n_columns; c++) {
        found += matches[c].rank > 0;
        if (matches[c].rank == 0 && !table->columns[c].optional)
            g_string_append_printf(missing, "%s%s", missing->len > 0 ? ", " : "",
                                   table->columns[c].name);
    }
    if (missing->len > 0 || found == 0) {
        table->title_rows++;
        if (found > table->nearest_found) {
            table->nearest_found = found;
            g_free(table->nearest_miss);
            table->nearest_miss = g_strdup_printf("row %u lacks %s", row_number, missing->str);
        }
        return TRUE;
    }
    for (guint c = 0; c < table->n_columns; c++) {
        if (matches[c].rank == 0)
            continue;
        if (matches[c].rival > 0)
            return fail(error, LCMQA_ERROR_INPUT,
                        "row %u: both \"%s\" and \"%s\" could be the column %s; rename one",
                        row_number, pending_text(table, matches[c].cell),
                        pending_text(table, matches[c].rival), table->columns[c].name);
        table->column_at[table->pending_cells[matches[c].cell].place] = c;
        table->heading_of[c] =
            g_string_chunk_insert(table->texts, pending_text(table, matches[c].cell));
    }
    table->width = table->pending_cells[table->n_pending - 1].place + 1;
    table->header_cells = table->row_cells;
    return TRUE;
}

/* Lists that were joined, or printed page by page, repeat their header. */
static gboolean
repeats_header(const Table *table)
{
    guint same = 0;

    for (guint i = 0; i < table->n_pending; i++) {
        int column = table->column_at[table->pending_cells[i].place];

        if (column >= 0 && !g_str_equal(table->heading_of[column], pending_text(table, i)))
            return FALSE;
        same += column >= 0;
    }
    return same > 0;
}

/* An unquoted separator moves the cells after it into the wrong columns. An empty cell too many is
 * only a separator at the row's end, unless a number such as 1,200 may have been split. */
static gboolean
is_shifted(const Table *table)
{
    if (table->pending_cells[table->n_pending - 1].place >= table->width)
        return TRUE;
    for (guint i = 1;
         table->separator == ',' && table->row_cells > table->header_cells && i < table->n_pending;
         i++) {
        const char *left = pending_text(table, i - 1), *right = pending_text(table, i);

        if (table->pending_cells[i].place == table->pending_cells[i - 1].place + 1 &&
            left[strspn(left, "0123456789")] == '\0' && right[strspn(right, "0123456789")] == '\0')
            return TRUE;
    }
    return FALSE;
}

static gboolean
keep_row(Table *table, guint row_number, GError **error)
{
    guint first = table->cells->len;

    if (repeats_header(table))
        return TRUE;
    if (table->row_numbers->len == TABLE_MAX_ROWS)
        return fail(error, LCMQA_ERROR_INPUT, "it has more than %d rows; split it", TABLE_MAX_ROWS);
    if (table->separator != 0 && is_shifted(table))
        return fail(error, LCMQA_ERROR_INPUT,
                    "row %u has more cells than the header; put quotes around a cell that holds "
                    "the separator",
                    row_number);
    g_ptr_array_set_size(table->cells, first + table->n_columns);
    g_array_append_val(table->row_numbers, row_number);
    for (guint i = 0; i < table->n_pending; i++) {
        int column = table->column_at[table->pending_cells[i].place];
        const char *text = pending_text(table, i);

        if (column < 0)
            continue;
        if (text[-1] == CELL_ERROR)
            return fail(error, LCMQA_ERROR_INPUT, "row %u, %s: the cell's formula gave %s",
                        row_number, table->columns[column].name, text);
        if (strstr(text, "\ufffd") != NULL)
            return fail(error, LCMQA_ERROR_INPUT,
                        "row %u, %s: \"%s\" holds a damaged or control character", row_number,
                        table->columns[column].name, text);
        table->cells->pdata[first + column] = g_string_chunk_insert(table->texts, text - 1);
    }
    return TRUE;
}

gboolean
table_feed_row_end(Table *table, guint row_number, GError **error)
{
    gboolean ok = TRUE;

    if (table->n_pending > 0 && table->width > 0)
        ok = keep_row(table, row_number, error);
    else if (table->n_pending > 0 && !table_gave_up(table))
        ok = try_as_header(table, row_number, error);
    table->n_pending = 0;
    g_string_truncate(table->pending, 0);
    return ok;
}

gboolean
table_gave_up(const Table *table)
{
    return table->title_rows > TABLE_MAX_TITLE_ROWS;
}

void
table_restart(Table *table)
{
    table->width = table->title_rows = table->n_pending = 0;
    for (guint i = 0; i < TABLE_MAX_COLUMNS; i++)
        table->column_at[i] = -1;
    for (guint c = 0; c < table->n_columns; c++)
        table->heading_of[c] = NULL;
    g_string_truncate(table->pending, 0);
    g_string_chunk_clear(table->texts);
    g_ptr_array_set_size(table->cells, 0);
    g_array_set_size(table->row_numbers, 0);
}
