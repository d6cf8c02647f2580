/* Finds a table's header, and keeps the cells of the columns that were asked for. */
#include "table-source.h"

#include "text.h"

static char *
heading_key(const char *heading)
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
    g_autofree char *key = heading_key(heading);
    g_autofree char *name = NULL;
    int column = GPOINTER_TO_INT(g_hash_table_lookup(table->headings, key)) - 1;

    if (column >= 0) {
        name = heading_key(table->columns[column].name);
        *by_name = g_str_equal(name, key);
    }
    return column;
}

static gboolean
is_blank(gunichar c)
{
    return g_unichar_isspace(c) || c == 0x200b || c == 0xfeff;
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
    g_string_append_len(table->pending, text, end - text);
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

static gboolean
keep_row(Table *table, guint row_number, GError **error)
{
    guint first = table->cells->len;

    if (repeats_header(table))
        return TRUE;
    if (table->row_numbers->len == TABLE_MAX_ROWS)
        return fail(error, LCMQA_ERROR_INPUT, "it has more than %d rows; split it", TABLE_MAX_ROWS);
    /* An unquoted separator has moved the cells after it into the wrong columns. */
    if (table->separator != 0 && table->pending_cells[table->n_pending - 1].place >= table->width)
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

static Table *
table_new(const char *name, const TableColumn *columns)
{
    Table *table = g_new0(Table, 1);

    table->name = g_utf8_make_valid(name, -1);
    table->columns = columns;
    table->headings = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (const TableColumn *column = columns; column->name != NULL; column++) {
        g_autofree char *all = g_strjoin("|", column->name, column->aliases, NULL);
        g_auto(GStrv) headings = g_strsplit(all, "|", -1);

        table->n_columns++;
        for (char **heading = headings; *heading != NULL; heading++)
            g_hash_table_insert(table->headings, heading_key(*heading),
                                GINT_TO_POINTER(table->n_columns));
    }
    table->heading_of = g_new0(char *, table->n_columns);
    table->habits = g_new0(ColumnHabits, table->n_columns);
    table->pending = g_string_new(NULL);
    table->texts = g_string_chunk_new(1 << 16);
    table->cells = g_ptr_array_new();
    table->row_numbers = g_array_new(FALSE, FALSE, sizeof(guint));
    table_restart(table);
    return table;
}

void
table_free(Table *table)
{
    if (table == NULL)
        return;
    g_free(table->name);
    g_hash_table_unref(table->headings);
    g_free(table->heading_of);
    g_free(table->habits);
    g_free(table->nearest_miss);
    g_string_free(table->pending, TRUE);
    g_string_chunk_free(table->texts);
    g_ptr_array_unref(table->cells);
    g_array_unref(table->row_numbers);
    g_free(table);
}

static gboolean
take_options(Table *table, const TableOptions *options, GError **error)
{
    if (options->date_order != NULL) {
        table->date_orders = table_date_order(options->date_order);
        if (table->date_orders == 0)
            return fail(error, LCMQA_ERROR_INPUT, "--date-order is dmy, mdy or ymd");
    }
    if (options->decimal == NULL)
        return TRUE;
    if (g_ascii_strcasecmp(options->decimal, "point") == 0 || g_str_equal(options->decimal, "."))
        table->decimal = '.';
    if (g_ascii_strcasecmp(options->decimal, "comma") == 0 || g_str_equal(options->decimal, ","))
        table->decimal = ',';
    return table->decimal != 0 || fail(error, LCMQA_ERROR_INPUT, "--decimal is point or comma");
}

static gboolean
feed(Table *table, GBytes *bytes, const TableOptions *options, GError **error)
{
    gsize size;
    const char *data = g_bytes_get_data(bytes, &size);

    if (size > TABLE_MAX_BYTES)
        return fail(error, LCMQA_ERROR_INPUT, "it is larger than %d MiB", TABLE_MAX_BYTES >> 20);
    if (size == 0)
        return fail(error, LCMQA_ERROR_INPUT, "it is empty");
    if (size >= 4 && memcmp(data, "\xd0\xcf\x11\xe0", 4) == 0)
        return fail(error, LCMQA_ERROR_INPUT,
                    "it is an .xls workbook, or has a password; save it as plain .xlsx or CSV");
    if (size >= 4 && memcmp(data, "PK\3\4", 4) == 0)
        return table_feed_xlsx(table, bytes, options->sheet, error);
    return table_feed_csv(table, bytes, options->encoding, error);
}

static gboolean
require_header(const Table *table, GError **error)
{
    g_autoptr(GString) names = g_string_new(NULL);

    if (table->width > 0)
        return TRUE;
    for (const TableColumn *column = table->columns; column->name != NULL; column++) {
        if (!column->optional)
            g_string_append_printf(names, "%s%s", names->len > 0 ? ", " : "", column->name);
    }
    if (table->nearest_miss != NULL)
        g_string_append_printf(names, " (%s)", table->nearest_miss);
    return fail(error, LCMQA_ERROR_INPUT, "no header row names the columns %s", names->str);
}

Table *
table_parse(const char *name, GBytes *bytes, const TableColumn *columns,
            const TableOptions *options, GError **error)
{
    static const TableOptions none;
    g_autoptr(Table) table = table_new(name, columns);

    if (options == NULL)
        options = &none;
    if (take_options(table, options, error) && feed(table, bytes, options, error) &&
        require_header(table, error))
        return g_steal_pointer(&table);
    g_prefix_error(error, "%s: ", table->name);
    return NULL;
}

Table *
table_read(const char *path, const TableColumn *columns, const TableOptions *options,
           GError **error)
{
    g_autoptr(GBytes) bytes = text_read_bytes(path, TABLE_MAX_BYTES, error);

    return bytes != NULL ? table_parse(path, bytes, columns, options, error) : NULL;
}

guint
table_rows(const Table *table)
{
    return table->row_numbers->len;
}

gboolean
table_has_column(const Table *table, guint column)
{
    return table->heading_of[column] != NULL;
}

const char *
table_guessed_encoding(const Table *table)
{
    return table->guessed_encoding;
}

guint
table_row_number(const Table *table, guint row)
{
    return g_array_index(table->row_numbers, guint, row);
}

const char *
table_text(const Table *table, guint row, guint column)
{
    const char *cell = table->cells->pdata[row * table->n_columns + column];

    return cell != NULL ? cell + 1 : "";
}

CellKind
table_cell_kind(const Table *table, guint row, guint column)
{
    const char *cell = table->cells->pdata[row * table->n_columns + column];

    return cell != NULL ? (CellKind)cell[0] : CELL_TEXT;
}

gboolean
table_blame(const Table *table, guint row, guint column, GError **error)
{
    g_prefix_error(error, "%s: row %u, %s: ", table->name, table_row_number(table, row),
                   table->columns[column].name);
    return FALSE;
}

gboolean
table_refuse(const Table *table, guint row, guint column, GError **error, const char *format, ...)
{
    g_autofree char *message = NULL;
    va_list arguments;

    va_start(arguments, format);
    message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    error_set(error, LCMQA_ERROR_INPUT, "%s", message);
    return table_blame(table, row, column, error);
}
