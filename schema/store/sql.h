/* Statements and transactions, for the files of this room that keep tables.
 *
 * A query stands in a compiled-in .sql file, under a name that no other file uses:
 *
 *     -- name: lots-of-supplier
 *     SELECT name, size FROM lots WHERE supplier = :supplier ORDER BY seq;
 *
 * A query keeps its first error and then does nothing, so only its end needs checking:
 *
 *     g_autoptr(Query) query = query_new(store, "lots-of-supplier");
 *     query_set_text(query, "supplier", supplier);
 *     while (query_next(query))
 *         add_lot(query_text(query, "name"), query_int(query, "size"));
 *     return query_finish(query, error);
 *
 * A migration only creates tables, indexes and views. The store adds the triggers that refuse
 * UPDATE and DELETE, and `db sync` carries every table. So each has `seq INTEGER PRIMARY KEY` and
 * a UUID of its own or its parent's, and a parent is created before its children. Sync knows a
 * row by its values: a later migration adds columns only at the end, and NULL in old rows. */
#pragma once

#include "store/store.h"

typedef struct Query Query;

/* Never NULL. Statements are prepared once for each store. */
Query *query_new(Store *store, const char *name);
/* The named query with `tail` (" AND lot = :lot") after it. Values are never part of a tail. */
Query *query_new_with(Store *store, const char *name, const char *tail);
/* For statements that are made from the schema itself. */
Query *query_from_text(Store *store, const char *sql);
void query_free(Query *query);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Query, query_free)

/* `name` has no colon. Values are copied. NULL, NaN and a parameter never set are SQL's NULL. */
void query_set_text(Query *query, const char *name, const char *text);
void query_set_int(Query *query, const char *name, gint64 value);
void query_set_real(Query *query, const char *name, double value);
void query_set_bytes(Query *query, const char *name, GBytes *bytes);

/* TRUE while there is a row. */
gboolean query_next(Query *query);
/* Reports the first error. The query can then run again; its parameters stay set. */
gboolean query_finish(Query *query, GError **error);
/* Runs a statement that gives no rows, and finishes it. */
gboolean query_run(Query *query, GError **error);
/* The `seq` of the row that the query last inserted. */
gint64 query_inserted_seq(const Query *query);

/* Columns of the current row, by name. SQL's NULL is NULL, 0 or NaN. */
const char *query_text(Query *query, const char *column); /* lives until the next row */
char *query_dup_text(Query *query, const char *column);
gint64 query_int(Query *query, const char *column);
double query_real(Query *query, const char *column);
GBytes *query_dup_bytes(Query *query, const char *column);
gboolean query_is_null(Query *query, const char *column);

/* Rolled back at the end of its scope unless committed. Transactions nest: only the outermost
 * commit is durable.
 *
 *     g_autoptr(Transaction) transaction = transaction_begin(store, error);
 *     return transaction != NULL && add_rows(store, error) &&
 *            transaction_commit(transaction, error);
 */
typedef struct Transaction Transaction;

/* Takes the write lock at once, so what is read inside stays true until the commit. */
Transaction *transaction_begin(Store *store, GError **error);
/* One snapshot for several reads. It blocks nobody, and needs no commit. */
Transaction *transaction_begin_read(Store *store, GError **error);
gboolean transaction_commit(Transaction *transaction, GError **error);
void transaction_free(Transaction *transaction);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Transaction, transaction_free)
