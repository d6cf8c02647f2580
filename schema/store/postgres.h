/* A connection to PostgreSQL on which every wait has a deadline. No message holds a password. */
#pragma once

#include "error.h"

typedef struct Postgres Postgres;

Postgres *postgres_connect(const char *conninfo, GError **error);
void postgres_close(Postgres *server);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Postgres, postgres_close)

/* Runs a script as one transaction. `number`, if given, takes the last statement's first value, or
 * else its count of rows. */
gboolean postgres_run(Postgres *server, const char *sql, gint64 *number, GError **error);
/* The same, for a script with one COPY FROM STDIN in it. */
gboolean postgres_copy(Postgres *server, const char *sql, const GString *rows, gint64 *number,
                       GError **error);

#define POSTGRES_DUPLICATE "23505"
#define POSTGRES_NOT_ALLOWED "42501"
/* Whether the last script failed with this SQLSTATE. */
gboolean postgres_failed_with(const Postgres *server, const char *state);
