/* A table whose cells wrap, and whose head is repeated on each page. */
#pragma once

#include "document.h"

typedef struct {
    const char *title; /* NULL in the first column: the table has no head */
    double share;      /* of the width, against the other columns' */
    Align align;
} Column;

typedef struct Table Table;

Table *table_new(const Column *columns, guint n_columns);
/* Cells fill the rows from left to right. */
void table_cell(Table *table, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* NULL is an empty cell. GOOD, BAD and WARNING are also bold. */
void table_toned_cell(Table *table, Tone tone, const char *text);
/* A box to tick, and its label. */
void table_tick_cell(Table *table, gboolean ticked, Tone tone, const char *label);
/* A tinted row across the table, kept with the row that follows. */
void table_band(Table *table, const char *text);
void table_free(Table *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Table, table_free)

void document_table(Document *document, const Table *table);

Tone outcome_tone(Outcome outcome);
