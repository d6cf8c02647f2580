/* Between the table reader and its sources, CSV and .xlsx, which feed it row by row. */
#pragma once

#include "table.h"

#define TABLE_MAX_TITLE_ROWS 100

/* The byte before each cell's text. */
typedef enum {
    CELL_TEXT = 't',
    CELL_NUMBER = 'n', /* a workbook's own: it has a point, and no thousands separator */
    CELL_ERROR = 'e',  /* a workbook's #N/A and the like */
} CellKind;

/* What a column's cells show together. Each is 0 until it is first needed. */
typedef struct {
    guint marks, date_orders;
} ColumnHabits;

struct Table {
    char *name;
    const TableColumn *columns;
    guint n_columns;
    GHashTable *headings; /* a heading's key → its column + 1 */
    char decimal;         /* from the options: '.', ',' or 0 */
    guint date_orders;    /* from the options, or 0 */
    char separator;       /* 0 in a workbook */
    gboolean dates_from_1904;
    const char *guessed_encoding;

    /* The header, once it is found. */
    guint width;        /* to its last heading; 0 until then */
    guint header_cells; /* in CSV, with the empty ones at its end */
    int column_at[TABLE_MAX_COLUMNS];
    char **heading_of; /* for each column, as the file spells it; NULL if absent */
    guint title_rows;
    char *nearest_miss; /* the columns that the row most like a header lacks */
    guint nearest_found;

    /* The row that is being fed. */
    GString *pending;
    guint n_pending;
    guint row_cells; /* in CSV, with the empty ones */
    struct {
        guint place, offset;
    } pending_cells[TABLE_MAX_COLUMNS];

    GStringChunk *texts;
    GPtrArray *cells;    /* n_columns for each row; NULL where empty */
    GArray *row_numbers; /* guint */
    ColumnHabits *habits;
};

/* Its letters and digits, in lower case. */
char *table_heading_key(const char *heading);
/* `place` counts from 0, and rises within a row. */
gboolean table_feed_cell(Table *table, guint row_number, guint place, CellKind kind,
                         const char *text, gsize length, GError **error);
gboolean table_feed_row_end(Table *table, guint row_number, GError **error);
/* So many rows have passed that no header will come. */
gboolean table_gave_up(const Table *table);
/* Forgets the header and the rows, for another separator or sheet. */
void table_restart(Table *table);
CellKind table_cell_kind(const Table *table, guint row, guint column);

/* Each succeeds also where it finds no header. */
gboolean table_feed_csv(Table *table, GBytes *bytes, const char *encoding, GError **error);
gboolean table_feed_xlsx(Table *table, GBytes *bytes, const char *sheet, GError **error);

/* As UTF-8 with LF line ends. `guessed` is set to the name of a legacy encoding that was found. */
char *table_decode(GBytes *bytes, const char *encoding, const char **guessed, GError **error);

/* "dmy", "mdy" or "ymd" as a set of one; 0 for anything else. */
guint table_date_order(const char *name);
/* A workbook's count of days. */
gboolean table_date_from_serial(double days, gboolean from_1904, char date[TABLE_DATE_SIZE]);
