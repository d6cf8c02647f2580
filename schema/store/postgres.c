/* libpq, loaded on first use: linked in, it and its TLS, Kerberos and LDAP libraries would slow the
 * start of every test. */
#include <dlfcn.h>
#include <errno.h>
#include <libpq-fe.h>
#include <poll.h>
#include <string.h>

#include "store/postgres.h"

#define SILENCE_LIMIT_S 120

// clang-format off
#define EACH_FUNCTION(X) \
    X(PQclear) X(PQcmdTuples) X(PQconnectdbParams) X(PQconninfoFree) X(PQconninfoParse) \
    X(PQconsumeInput) X(PQerrorMessage) X(PQfinish) X(PQflush) X(PQgetResult) X(PQgetvalue) \
    X(PQisBusy) X(PQntuples) X(PQputCopyData) X(PQputCopyEnd) X(PQresultErrorField) \
    X(PQresultStatus) X(PQsendQuery) X(PQsetNoticeProcessor) X(PQsetnonblocking) X(PQsocket) \
    X(PQstatus)
// clang-format on

#define DECLARE(name) __typeof__(name) *(name);
static struct {
    EACH_FUNCTION(DECLARE)
} pq;

struct Postgres {
    PGconn *connection;
    char state[6];
};

/* NULL, or why it failed. */
static gpointer
load_library(gpointer unused)
{
    void *library = dlopen("libpq.so.5", RTLD_NOW);
    gboolean whole = library != NULL;

#define LOAD(name) whole = whole && (pq.name = dlsym(library, #name)) != NULL;
    EACH_FUNCTION(LOAD)
    return whole ? NULL : g_strdup(dlerror());
}

/* libpq's messages about a bad string quote it, password and all. So do those about a host, port or
 * database that is really the rest of a password with an unescaped @ or / in a URI. */
static gboolean
is_well_formed(const char *conninfo)
{
    PQconninfoOption *options = pq.PQconninfoParse(conninfo, NULL);
    gboolean sound = options != NULL;

    if (options == NULL)
        return g_regex_match_simple("^[\\w.-]+$", conninfo, 0, 0); /* a database's name */
    for (const PQconninfoOption *option = options; option->keyword != NULL; option++) {
        if (option->val != NULL && *option->val != '\0' &&
            g_strv_contains((const char *[]){"host", "port", "dbname", NULL}, option->keyword))
            sound = sound && strchr(option->val + 1, '@') == NULL;
    }
    pq.PQconninfoFree(options);
    return sound;
}

static gboolean
fail_to_talk(Postgres *server, GError **error)
{
    g_autofree char *reason = g_utf8_make_valid(pq.PQerrorMessage(server->connection), -1);

    return fail(error, LCMQA_ERROR_STORAGE, "central database: %s", g_strchomp(reason));
}

static void
ignore_notice(void *data, const char *message)
{
}

Postgres *
postgres_connect(const char *conninfo, GError **error)
{
    static GOnce once = G_ONCE_INIT;
    const char *load_failure = g_once(&once, load_library, NULL);
    /* What stands before dbname is a default; what follows it is fixed. */
    const char *keys[] = {"connect_timeout", "fallback_application_name", "dbname",
                          "client_encoding", NULL};
    const char *values[] = {g_getenv("PGCONNECT_TIMEOUT") != NULL ? NULL : "10", "lcmqa", conninfo,
                            "UTF8", NULL};
    g_autoptr(Postgres) server = NULL;

    if (load_failure != NULL) {
        error_set(error, LCMQA_ERROR_STORAGE, "sync needs the package libpq5: %s", load_failure);
        return NULL;
    }
    if (!is_well_formed(conninfo)) {
        error_set(error, LCMQA_ERROR_INPUT,
                  "CONNINFO is not a connection string (it is not shown, as it may hold a "
                  "password). Write \"host=HOST dbname=NAME user=USER\", or "
                  "postgresql://USER@HOST/NAME with any other @ or / as %%40 or %%2F");
        return NULL;
    }
    server = g_new0(Postgres, 1);
    server->connection = pq.PQconnectdbParams(keys, values, TRUE);
    if (pq.PQstatus(server->connection) != CONNECTION_OK ||
        pq.PQsetnonblocking(server->connection, TRUE) != 0) {
        fail_to_talk(server, error);
        return NULL;
    }
    pq.PQsetNoticeProcessor(server->connection, ignore_notice, NULL);
    return g_steal_pointer(&server);
}

void
postgres_close(Postgres *server)
{
    if (server == NULL)
        return;
    pq.PQfinish(server->connection);
    g_free(server);
}

/* Sends what is queued, and waits until a result can be taken without blocking. */
static gboolean
await_result(Postgres *server, GError **error)
{
    for (;;) {
        int unsent = pq.PQflush(server->connection);
        struct pollfd socket = {pq.PQsocket(server->connection), POLLIN | (unsent ? POLLOUT : 0)};
        int ready;

        if (unsent == 0 && !pq.PQisBusy(server->connection))
            return TRUE;
        if (unsent < 0 || socket.fd < 0)
            return fail_to_talk(server, error);
        ready = poll(&socket, 1, SILENCE_LIMIT_S * 1000);
        if (ready == 0)
            return fail(error, LCMQA_ERROR_STORAGE, "central database: no answer for %d s",
                        SILENCE_LIMIT_S);
        if (ready < 0 && errno != EINTR)
            return fail(error, LCMQA_ERROR_STORAGE, "central database: %s", g_strerror(errno));
        if (!pq.PQconsumeInput(server->connection))
            return fail_to_talk(server, error);
    }
}

/* libpq's buffer grows to take all the rows; await_result() sends them. */
static gboolean
queue_rows(Postgres *server, const GString *rows)
{
    return rows != NULL && pq.PQputCopyData(server->connection, rows->str, (int)rows->len) == 1 &&
           pq.PQputCopyEnd(server->connection, NULL) == 1;
}

gboolean
postgres_copy(Postgres *server, const char *sql, const GString *rows, gint64 *number,
              GError **error)
{
    gboolean failed = FALSE;

    server->state[0] = '\0';
    if (!pq.PQsendQuery(server->connection, sql))
        return fail_to_talk(server, error);
    while (await_result(server, error)) {
        PGresult *result = pq.PQgetResult(server->connection);
        ExecStatusType status;

        if (result == NULL)
            return !failed || fail_to_talk(server, error);
        status = pq.PQresultStatus(result);
        if (status == PGRES_FATAL_ERROR || status == PGRES_BAD_RESPONSE) {
            const char *state = pq.PQresultErrorField(result, PG_DIAG_SQLSTATE);

            g_strlcpy(server->state, state != NULL ? state : "", sizeof server->state);
            failed = TRUE;
        } else if (number != NULL) {
            *number = g_ascii_strtoll(pq.PQntuples(result) > 0 ? pq.PQgetvalue(result, 0, 0)
                                                               : pq.PQcmdTuples(result),
                                      NULL, 10);
        }
        pq.PQclear(result);
        if (status == PGRES_COPY_IN && !queue_rows(server, rows))
            return fail_to_talk(server, error);
    }
    return FALSE;
}

gboolean
postgres_run(Postgres *server, const char *sql, gint64 *number, GError **error)
{
    return postgres_copy(server, sql, NULL, number, error);
}

gboolean
postgres_failed_with(const Postgres *server, const char *state)
{
    return strcmp(server->state, state) == 0;
}
