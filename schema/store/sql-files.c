/* The .sql files that are compiled in: named queries, and numbered migrations. */
#include <string.h>

#include "sql-resources.h"
#include "store/private.h"

#define NAME_MARK "-- name: "

static char **
list_folder(const char *folder)
{
    return g_resource_enumerate_children(sql_get_resource(), folder, 0, NULL);
}

/* Resources are not compressed, so their text ends in NUL and lives as long as the program. */
static const char *
read_file(const char *folder, const char *name)
{
    g_autofree char *path = g_build_path("/", folder, name, NULL);
    g_autoptr(GBytes) bytes = g_resource_lookup_data(sql_get_resource(), path, 0, NULL);

    return g_bytes_get_data(bytes, NULL);
}

/* Without the comments and the semicolon at its end, so that a tail can follow. */
static char *
bare_statement(char *text)
{
    char *last_line;

    while ((last_line = strrchr(g_strchomp(text), '\n')) != NULL &&
           g_str_has_prefix(last_line, "\n--"))
        *last_line = '\0';
    return g_strndup(text, strlen(text) - (g_str_has_suffix(text, ";") ? 1 : 0));
}

static gpointer
index_queries(gpointer unused)
{
    GHashTable *queries = g_hash_table_new(g_str_hash, g_str_equal);
    g_auto(GStrv) files = list_folder("/queries");

    for (guint f = 0; files[f] != NULL; f++) {
        g_auto(GStrv) parts = g_strsplit(read_file("/queries", files[f]), NAME_MARK, -1);

        for (guint i = 1; parts[0] != NULL && parts[i] != NULL; i++) {
            gsize length = strcspn(parts[i], " \n");
            char *name = g_strndup(parts[i], length);

            if (g_hash_table_contains(queries, name))
                g_error("%s: a second query is named %s", files[f], name);
            g_hash_table_insert(queries, name, bare_statement(parts[i] + length));
        }
    }
    return queries;
}

const char *
sql_named(const char *name)
{
    static GOnce once = G_ONCE_INIT;
    const char *sql = g_hash_table_lookup(g_once(&once, index_queries, NULL), name);

    if (sql == NULL)
        g_error("no query is named %s", name);
    return sql;
}

guint
sql_schema_version(void)
{
    g_auto(GStrv) files = list_folder("/migrations");
    guint newest = 0;

    for (guint i = 0; files[i] != NULL; i++)
        newest = MAX(newest, (guint)g_ascii_strtoull(files[i], NULL, 10));
    return newest;
}

const char *
sql_migration(guint number)
{
    g_auto(GStrv) files = list_folder("/migrations");

    for (guint i = 0; files[i] != NULL; i++) {
        if (g_ascii_strtoull(files[i], NULL, 10) == number)
            return read_file("/migrations", files[i]);
    }
    return NULL;
}
