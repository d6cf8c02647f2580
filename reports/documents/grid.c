/* A table whose cells wrap. A row stays whole, unless it is long: then it flows on. */
#include "grid.h"

#define SIZE 8.0
#define LINE (SIZE * LEADING)
#define PAD_X 4.0
#define PAD_Y 2.0
#define TICK_SIDE 7.5
#define WHOLE_LINES 8

typedef enum {
    CELL_TEXT,
    CELL_UNTICKED,
    CELL_TICKED,
} CellKind;

typedef struct {
    char *text;
    Tone tone;
    CellKind kind;
} Cell;

typedef struct {
    GArray *cells; /* Cell; a band has one */
    gboolean is_band;
} Row;

struct Grid {
    Column *columns;
    guint n_columns;
    double shares;
    GPtrArray *rows;
    Row *head; /* or NULL */
};

static void
cell_clear(gpointer cell)
{
    g_free(((Cell *)cell)->text);
}

static Row *
row_new(gboolean is_band)
{
    Row *row = g_new(Row, 1);

    *row = (Row){g_array_new(FALSE, FALSE, sizeof(Cell)), is_band};
    g_array_set_clear_func(row->cells, cell_clear);
    return row;
}

static void
row_add(Row *row, const char *text, Tone tone, CellKind kind)
{
    Cell cell = {g_strdup(text != NULL ? text : ""), tone, kind};

    g_array_append_val(row->cells, cell);
}

static void
row_free(gpointer row)
{
    g_array_unref(((Row *)row)->cells);
    g_free(row);
}

Grid *
grid_new(const Column *columns, guint n_columns)
{
    Grid *grid = g_new(Grid, 1);

    *grid = (Grid){g_memdup2(columns, n_columns * sizeof *columns), n_columns, 0,
                   g_ptr_array_new_with_free_func(row_free),
                   columns[0].title != NULL ? row_new(FALSE) : NULL};
    for (guint i = 0; i < n_columns; i++) {
        grid->shares += columns[i].share;
        if (grid->head != NULL)
            row_add(grid->head, columns[i].title, TONE_ACCENT, CELL_TEXT);
    }
    return grid;
}

void
grid_free(Grid *grid)
{
    g_clear_pointer(&grid->head, row_free);
    g_ptr_array_unref(grid->rows);
    g_free(grid->columns);
    g_free(grid);
}

static Row *
open_row(Grid *grid)
{
    Row *row = grid->rows->len > 0 ? grid->rows->pdata[grid->rows->len - 1] : NULL;

    if (row == NULL || row->is_band || row->cells->len == grid->n_columns) {
        row = row_new(FALSE);
        g_ptr_array_add(grid->rows, row);
    }
    return row;
}

void
grid_toned_cell(Grid *grid, Tone tone, const char *text)
{
    row_add(open_row(grid), text, tone, CELL_TEXT);
}

void
grid_cell(Grid *grid, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    grid_toned_cell(grid, TONE_PLAIN, text);
}

void
grid_tick_cell(Grid *grid, gboolean ticked, Tone tone, const char *label)
{
    row_add(open_row(grid), label, ticked ? tone : TONE_PLAIN,
            ticked ? CELL_TICKED : CELL_UNTICKED);
}

void
grid_band(Grid *grid, const char *text)
{
    Row *row = row_new(TRUE);

    row_add(row, text, TONE_ACCENT, CELL_TEXT);
    g_ptr_array_add(grid->rows, row);
}

Tone
outcome_tone(Outcome outcome)
{
    static const Tone tones[] = {[OUTCOME_INCOMPLETE] = TONE_WARNING,
                                 [OUTCOME_PASS] = TONE_GOOD,
                                 [OUTCOME_FAIL] = TONE_BAD,
                                 [OUTCOME_ERROR] = TONE_WARNING,
                                 [OUTCOME_RECORDED] = TONE_MUTED};

    return tones[outcome];
}

static Type
cell_type(const Grid *grid, const Row *row, guint column)
{
    Tone tone = g_array_index(row->cells, Cell, column).tone;

    return (Type){SIZE, tone, tone != TONE_PLAIN && tone != TONE_MUTED,
                  row->is_band ? ALIGN_LEFT : grid->columns[column].align};
}

static double
cell_width(const Grid *grid, const Row *row, guint column, double width)
{
    return row->is_band ? width : width * grid->columns[column].share / grid->shares;
}

/* The lines (GStrv) of each cell. `count` is the most that one has. */
static GPtrArray *
wrap_row(Document *document, const Grid *grid, const Row *row, guint *count)
{
    GPtrArray *cells = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);

    *count = 1;
    for (guint i = 0; i < row->cells->len; i++) {
        double width = cell_width(grid, row, i, document_room(document).width) - 2 * PAD_X;
        GStrv lines = canvas_wrap(document_canvas(document), cell_type(grid, row, i),
                                  g_array_index(row->cells, Cell, i).text, width);

        *count = MAX(*count, g_strv_length(lines));
        g_ptr_array_add(cells, lines);
    }
    return cells;
}

static void
draw_tick_box(Canvas *canvas, const Cell *cell, double x, double y)
{
    canvas_frame(canvas, (Box){x, y, TICK_SIDE, TICK_SIDE}, TONE_PLAIN, 0.6);
    if (cell->kind == CELL_TICKED)
        canvas_polyline(canvas, (Point[]){{x + 1.3, y + 3.8}, {x + 3.2, y + 6}, {x + 6.6, y + 1.2}},
                        3, cell->tone, 1.4);
}

/* Lines `first` to `first + count` of a row. */
static void
draw_lines(Document *document, const Grid *grid, const Row *row, const GPtrArray *cells,
           guint first, guint count)
{
    Canvas *canvas = document_canvas(document);
    Box box = document_take(document, count * LINE + 2 * PAD_Y);
    double left = box.x, bottom = box.y + box.height;

    if (row->is_band || row == grid->head)
        canvas_fill(canvas, box, TONE_ACCENT, row->is_band ? 0.08 : 0.14);
    for (guint column = 0; column < cells->len; column++) {
        const Cell *cell = &g_array_index(row->cells, Cell, column);
        GStrv lines = cells->pdata[column];
        Type type = cell_type(grid, row, column);
        double width = cell_width(grid, row, column, box.width);
        double x = type.align == ALIGN_LEFT    ? left + PAD_X
                   : type.align == ALIGN_RIGHT ? left + width - PAD_X
                                               : left + width / 2;

        if (cell->kind != CELL_TEXT && first == 0) {
            draw_tick_box(canvas, cell, x, box.y + PAD_Y + 1.3);
            x += TICK_SIDE + 3;
        }
        for (guint i = first, end = MIN(g_strv_length(lines), first + count); i < end; i++)
            canvas_text(canvas, x, box.y + PAD_Y + (i - first) * LINE, type, lines[i]);
        left += width;
    }
    canvas_line(canvas, (Point){box.x, bottom}, (Point){box.x + box.width, bottom}, TONE_RULE, 0.4);
}

static double
whole_height(Document *document, const Grid *grid, const Row *row)
{
    guint count;
    g_autoptr(GPtrArray) cells = wrap_row(document, grid, row, &count);

    return MIN(count, WHOLE_LINES) * LINE + 2 * PAD_Y;
}

double
grid_height(Document *document, const Grid *grid)
{
    double height = grid->head != NULL ? whole_height(document, grid, grid->head) : 0;

    for (guint i = 0; i < grid->rows->len; i++)
        height += whole_height(document, grid, grid->rows->pdata[i]);
    return height;
}

/* What must fit on the page for row `index` to start there. */
static double
start_height(Document *document, const Grid *grid, guint index)
{
    const Row *row = grid->rows->pdata[index];
    double height = whole_height(document, grid, row);

    if (row->is_band && index + 1 < grid->rows->len)
        height += whole_height(document, grid, grid->rows->pdata[index + 1]);
    return height;
}

static void
draw_head(Document *document, const Grid *grid)
{
    guint count;

    if (grid->head != NULL) {
        g_autoptr(GPtrArray) cells = wrap_row(document, grid, grid->head, &count);

        draw_lines(document, grid, grid->head, cells, 0, count);
    }
}

static void
keep_under_head(Document *document, const Grid *grid, double height)
{
    if (document_room(document).height < height) {
        document_new_page(document);
        draw_head(document, grid);
    }
}

void
document_grid(Document *document, const Grid *grid)
{
    if (grid->head != NULL)
        document_keep(document, whole_height(document, grid, grid->head) +
                                    (grid->rows->len > 0 ? start_height(document, grid, 0) : 0));
    draw_head(document, grid);
    for (guint i = 0; i < grid->rows->len; i++) {
        const Row *row = grid->rows->pdata[i];
        guint count;
        g_autoptr(GPtrArray) cells = wrap_row(document, grid, row, &count);

        if (row->is_band)
            keep_under_head(document, grid, start_height(document, grid, i));
        for (guint first = 0, fit; first < count; first += fit) {
            keep_under_head(document, grid, MIN(count - first, WHOLE_LINES) * LINE + 2 * PAD_Y);
            fit = CLAMP((document_room(document).height - 2 * PAD_Y) / LINE, 1, count - first);
            draw_lines(document, grid, row, cells, first, fit);
        }
    }
    document_space(document, 6);
}
