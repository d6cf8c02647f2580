/* What the files of the store share, and nothing outside this folder uses. */
#pragma once

#include <sqlite3.h>

#include "store/sql.h"

#define STORE_APPLICATION_ID 0x4C434D51 /* "LCMQ" */

struct Store {
    sqlite3 *db;
    char *path;
    int folder_fd;          /* holds the locks of the runs in progress; see recovery.c */
    GHashTable *statements; /* SQL text → the sqlite3_stmt that no query is using */
    GHashTable *own_runs;   /* the ids of the runs that this store began and has not saved */
    guint depth;            /* of transactions */
};

/* Sets the error from SQLite's result code, and is FALSE. */
gboolean sql_fail(Store *store, int code, GError **error);
/* Any number of statements, without parameters. */
gboolean sql_execute(Store *store, const char *sql, GError **error);
/* The first column of the first row; 0 if there is none. */
gboolean sql_read_int(Store *store, const char *sql, gint64 *value, GError **error);
sqlite3_stmt *query_statement(const Query *query);
/* Adds every column of the current row that is not NULL. */
void query_add_to_checksum(const Query *query, GChecksum *checksum);

/* The text under a name in the compiled-in files. */
const char *sql_named(const char *name);
/* The newest migration's number, and the text of one (NULL where a number is not used). */
guint sql_schema_version(void);
const char *sql_migration(guint number);

/* migrate.c. `version` is 0 for an empty file. */
gboolean migrate_read_version(Store *store, gint64 *version, GError **error);
gboolean migrate_to_newest(Store *store, GError **error);

/* recovery.c */
gboolean recovery_mark_alive(Store *store, const char *run_id, GError **error);
void recovery_unmark(Store *store, const char *run_id);
gboolean recovery_keep_cut_off_runs(Store *store, GError **error);

/* seal.c. `run` is the run's seq. */
typedef enum { /* these numbers are part of each stored seal */
    PART_HEAD,
    PART_STEPS,
    PART_MEASUREMENTS,
    PART_CURVES,
    PART_DEFECTS,
    PART_ANSWERS,
    PART_BLEMISHES,
    N_PARTS,
} RunPart;
typedef void (*RowVisitor)(RunPart part, Query *row, gpointer data);

gboolean seal_add(Store *store, gint64 run, GError **error);
/* Shows each row to `visit`, unless that is NULL. FALSE only if the rows cannot be read. A run that
 * has lost its seal is not intact. */
gboolean seal_verify(Store *store, gint64 run, RowVisitor visit, gpointer data, gboolean *intact,
                     GError **error);

/* health.c. Fast enough for every start, whatever the file's size. */
gboolean health_check_briefly(Store *store, GError **error);
/* Reads every page, and fails at the first fault in the file's structure. */
gboolean health_check_pages(Store *store, GError **error);

/* What names the file, and every copy of it. */
char *store_read_id(Store *store, GError **error);
