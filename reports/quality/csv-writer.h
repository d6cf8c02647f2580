/* A CSV file for Excel: UTF-8 with its mark, CRLF, and text that stays text. It takes the place of
 * an older file only at csv_writer_commit(). */
#pragma once

#include "error.h"

typedef struct CsvWriter CsvWriter;

CsvWriter *csv_writer_new(const char *path, gboolean decimal_comma, GError **error);
/* An apostrophe goes before text that a spreadsheet would run or convert, and before text that
 * starts with one: so taking one off always gives the text back. NULL is an empty cell. */
void csv_writer_text(CsvWriter *writer, const char *text);
/* Empty unless finite. */
void csv_writer_number(CsvWriter *writer, double value);
gboolean csv_writer_end_row(CsvWriter *writer, GError **error);
gboolean csv_writer_commit(CsvWriter *writer, GError **error);
void csv_writer_free(CsvWriter *writer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CsvWriter, csv_writer_free)
