/* The central database's tables, which mirror the bench's. */
#pragma once

#include "store/postgres.h"
#include "store/store.h"

/* The members are SQL, from the query sync-tables. */
typedef struct {
    char *name, *central_columns, *additions, *select_rows;
    gint64 last_seq;
} SyncTable;

/* SyncTable, children before their parents, with `last_seq` from one moment. */
GPtrArray *central_list_tables(Store *store, GError **error);
/* A statement of central.sql, for a table. */
GString *central_statement(const char *name, const SyncTable *table);
/* Creates or upgrades the server's tables if they are older than this program's. */
gboolean central_prepare(Postgres *server, GError **error);
