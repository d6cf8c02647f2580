/* The one reader of tables that people save: CSV in any common encoding and separator, and .xlsx.
 *
 * The header is the first row that names every required column; rows above it and empty rows are
 * skipped. What could be read in two ways is refused, with the row and the option that settles it.
 * Every error is LCMQA_ERROR_INPUT and starts "FILE: ". */
#pragma once

#include "error.h"

#define TABLE_MAX_BYTES (32 << 20)
#define TABLE_MAX_ROWS 250000
#define TABLE_MAX_COLUMNS 256
#define TABLE_MAX_CELL_BYTES 4096

/* Headings match whatever their letter case, spaces and punctuation: "Length (mm)" is length_mm. */
typedef struct {
    const char *name;    /* NULL ends a list */
    const char *aliases; /* other headings, separated by "|"; or NULL */
    gboolean optional;
} TableColumn;

/* NULL: find it out from the file. */
typedef struct {
    char *encoding;   /* "big5", "gbk", "cp1252"… */
    char *date_order; /* "dmy", "mdy" or "ymd" */
    char *decimal;    /* "point" or "comma" */
    char *sheet;      /* of a workbook */
} TableOptions;

/* For the GOptionEntry list of a command that reads a table into a static TableOptions. */
/* clang-format off */
#define TABLE_OPTION_ENTRIES(o) \
    {"encoding", 0, 0, G_OPTION_ARG_STRING, &(o).encoding, "The file's encoding", "NAME"}, \
    {"date-order", 0, 0, G_OPTION_ARG_STRING, &(o).date_order, "How dates run", "dmy|mdy|ymd"}, \
    {"decimal", 0, 0, G_OPTION_ARG_STRING, &(o).decimal, "The decimal mark", "point|comma"}, \
    {"worksheet", 0, 0, G_OPTION_ARG_STRING, &(o).sheet, "The workbook's sheet", "NAME"}
/* clang-format on */

typedef struct Table Table;

/* `columns` must outlive the table; below, `column` is an index into it. `options` may be NULL. */
Table *table_read(const char *path, const TableColumn *columns, const TableOptions *options,
                  GError **error);
Table *table_parse(const char *name, GBytes *bytes, const TableColumn *columns,
                   const TableOptions *options, GError **error);
void table_free(Table *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Table, table_free)

guint table_rows(const Table *table); /* below the header; may be 0 */
gboolean table_has_column(const Table *table, guint column);
/* The legacy encoding that was found from the text alone, which the user should be told; or NULL.
 */
const char *table_guessed_encoding(const Table *table);
/* The row's number as a spreadsheet shows it. */
guint table_row_number(const Table *table, guint row);

/* One trimmed line of UTF-8 that the table owns; "" for an empty cell or an absent column. */
const char *table_text(const Table *table, guint row, guint column);
/* Each of these refuses an empty cell. */
gboolean table_number(Table *table, guint row, guint column, double *value, GError **error);
gboolean table_count(Table *table, guint row, guint column, guint *value, GError **error);
#define TABLE_DATE_SIZE 11 /* "2026-12-21" */
gboolean table_date(Table *table, guint row, guint column, char date[TABLE_DATE_SIZE],
                    GError **error);

/* The caller's own objection to a cell: sets "FILE: row 7, quantity: …" and is FALSE. */
gboolean table_refuse(const Table *table, guint row, guint column, GError **error,
                      const char *format, ...) G_GNUC_PRINTF(5, 6);
/* Puts the same place before an error that is already set, and is FALSE. */
gboolean table_blame(const Table *table, guint row, guint column, GError **error);
gboolean table_blame_row(const Table *table, guint row, GError **error);
