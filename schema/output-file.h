/* A file that a user asked for. It is replaced whole or not at all, and never over a database. */
#pragma once

#include "error.h"

typedef struct OutputFile OutputFile;

/* Opens a scratch file beside `path`, which is untouched until the commit. */
OutputFile *output_file_new(const char *path, GError **error);
gboolean output_file_write(OutputFile *file, const void *data, gsize size, GError **error);
gboolean output_file_commit(OutputFile *file, GError **error);
void output_file_free(OutputFile *file);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(OutputFile, output_file_free)

/* All of the above at once. */
gboolean output_file_save(const char *path, GBytes *bytes, GError **error);

/* The guard alone, for a writer that may also stream to a pipe. */
gboolean output_file_spare_database(const char *path, GError **error);
