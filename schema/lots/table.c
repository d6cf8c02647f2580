/* Opens a table from the source that its bytes call for, and gives its cells. */
#include "table-source.h"

#include "text.h"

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
            g_hash_table_insert(table->headings, table_heading_key(*heading),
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
table_blame_row(const Table *table, guint row, GError **error)
{
    g_prefix_error(error, "%s: row %u: ", table->name, table_row_number(table, row));
    return FALSE;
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
