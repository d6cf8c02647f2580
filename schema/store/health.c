/* Looking for damage. */
#include "store/maintenance.h"
#include "store/private.h"

/* Up to this size every page is checked at each start. */
#define BRIEF_CHECK_BYTES (2 << 20)

static gboolean
check_structure(Store *store, const char *query_name, GError **error)
{
    g_autoptr(Query) faults = query_new(store, query_name);

    if (query_next(faults))
        return fail(error, LCMQA_ERROR_STORAGE,
                    "%s is damaged (%s); keep the file, and restore a backup", store->path,
                    query_text(faults, "problem"));
    return query_finish(faults, error);
}

gboolean
health_check_pages(Store *store, GError **error)
{
    return check_structure(store, "check-pages", error);
}

/* Walks each table from its root to its first row, and to its last, where the next one goes. */
static gboolean
check_ends_of_tables(Store *store, GError **error)
{
    g_autoptr(Query) probes = query_new(store, "table-probes");

    while (query_next(probes)) {
        if (!sql_execute(store, query_text(probes, "statement"), error))
            return FALSE;
    }
    return query_finish(probes, error);
}

gboolean
health_check_briefly(Store *store, GError **error)
{
    gint64 bytes;

    if (!sql_read_int(store, sql_named("database-bytes"), &bytes, error))
        return FALSE;
    return bytes <= BRIEF_CHECK_BYTES ? health_check_pages(store, error)
                                      : check_ends_of_tables(store, error);
}

static gboolean
has_room(const Health *health)
{
    return health->problems->len < HEALTH_MAX_PROBLEMS;
}

static void
finish(Health *health, Query *query)
{
    g_autoptr(GError) error = NULL;

    if (!query_finish(query, &error) &&
        !g_ptr_array_find_with_equal_func(health->problems, error->message, g_str_equal, NULL))
        g_ptr_array_add(health->problems, g_strdup(error->message));
}

/* Damaged text may be any bytes. */
static void
add_problem(Health *health, Query *row)
{
    const char *problem = query_text(row, "problem");

    g_ptr_array_add(health->problems,
                    g_utf8_make_valid(problem != NULL ? problem : "a row is unreadable", -1));
}

static void
list_problems(Store *store, Health *health, const char *query_name)
{
    g_autoptr(Query) rows = query_new(store, query_name);

    while (has_room(health) && query_next(rows))
        add_problem(health, rows);
    finish(health, rows);
}

static void
check_seals(Store *store, Health *health)
{
    g_autoptr(Query) runs = query_new(store, "check-seals");

    while (query_next(runs)) {
        gboolean intact;

        health->runs++;
        if (has_room(health) &&
            (!seal_verify(store, query_int(runs, "seq"), NULL, NULL, &intact, NULL) || !intact))
            add_problem(health, runs);
    }
    finish(health, runs);
}

static void
check_contents(Store *store, Health *health)
{
    g_autoptr(Query) rows = query_new(store, "check-contents");

    while (has_room(health) && query_next(rows)) {
        g_autoptr(GBytes) content = query_dup_bytes(rows, "content");
        g_autofree char *found =
            content != NULL ? g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, content) : NULL;

        if (g_strcmp0(found, query_text(rows, "sha256")) != 0)
            add_problem(health, rows);
    }
    finish(health, rows);
}

Health *
store_check(Store *store)
{
    Health *health = g_new0(Health, 1);
    g_autoptr(GError) error = NULL;
    gint64 version;

    health->problems = g_ptr_array_new_with_free_func(g_free);
    if (!migrate_read_version(store, &version, &error)) {
        g_ptr_array_add(health->problems, g_strdup(error->message));
        return health;
    }
    health->schema_version = (guint)version;
    list_problems(store, health, "check-pages-and-indexes");
    list_problems(store, health, "check-foreign-keys");
    list_problems(store, health, "missing-triggers");
    check_seals(store, health);
    check_contents(store, health);
    return health;
}

void
health_free(Health *health)
{
    if (health == NULL)
        return;
    g_ptr_array_unref(health->problems);
    g_free(health);
}

char *
store_read_id(Store *store, GError **error)
{
    g_autoptr(Query) row = query_new(store, "database-id");

    if (query_next(row))
        return query_dup_text(row, "id");
    if (query_finish(row, error))
        error_set(error, LCMQA_ERROR_STORAGE, "%s is damaged (it has lost its id)", store->path);
    return NULL;
}
