/* A table whose cells wrap, and whose head is repeated on each page. */
#pragma once

#include "document.h"

typedef struct {
    const char *title; /* NULL in the first column: the grid has no head */
    double share;      /* of the width, against the other columns' */
    Align align;
} Column;

typedef struct Grid Grid;

Grid *grid_new(const Column *columns, guint n_columns);
/* Cells fill the rows from left to right. */
void grid_cell(Grid *grid, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* NULL is an empty cell. GOOD, BAD and WARNING are also bold. */
void grid_toned_cell(Grid *grid, Tone tone, const char *text);
/* A box to tick, and its label. */
void grid_tick_cell(Grid *grid, gboolean ticked, Tone tone, const char *label);
/* A tinted row across the table, kept with the row that follows. */
void grid_band(Grid *grid, const char *text);
void grid_free(Grid *grid);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Grid, grid_free)

/* On one page, with no row longer than eight lines. */
double grid_height(Document *document, const Grid *grid);
void document_grid(Document *document, const Grid *grid);

Tone outcome_tone(Outcome outcome);
