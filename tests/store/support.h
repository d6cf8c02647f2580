/* What the store's tests share. */
#pragma once

#include "store/store.h"

/* A path in the test's own folder. */
char *scratch_path(const char *name);
Store *open_or_die(const char *path);

/* A run with something in every field and list. The same number gives the same run, id included. */
Run *sample_run(guint number);
/* Saves sample_run(first) and those after it. */
void save_samples(Store *store, guint first, guint count);
void assert_same_run(const Run *found, const Run *expected);
/* That `db check` would find nothing. Returns the number of runs. */
guint assert_sound(const char *path);

/* As another program would: on its own connection. Returns SQLite's code. */
int outside_execute(const char *path, const char *sql);
/* The rows, with "|" between columns and ";" between rows. */
char *outside_query(const char *path, const char *sql);
GBytes *file_bytes(const char *path);
void write_file(const char *path, const void *data, gsize size);
