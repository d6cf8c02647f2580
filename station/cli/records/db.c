/* lcmqa db check, backup, sync and central-schema. */
#include <stdio.h>

#include "cli.h"
#include "store/maintenance.h"
#include "store/sync.h"

static gboolean replace;

static const GOptionEntry backup_options[] = {
    {"replace", 0, 0, G_OPTION_ARG_NONE, &replace, "FILE may be an earlier backup", NULL},
    {NULL},
};

/* Without upgrading or recovering, so that looking at a file, or at a backup, leaves it as it is.
 */
static Store *
open_untouched(Cli *cli, GError **error)
{
    g_autoptr(Store) store = store_open_as_it_is(cli->db_path, error);

    if (store == NULL || !store_is_blank(store))
        return g_steal_pointer(&store);
    cli_message("there was no database at %s; an empty one is made", store_path(store));
    return store_open(cli->db_path, error);
}

static void
print_health_json(const Health *health)
{
    g_autoptr(JsonBuilder) json = json_builder_new();

    json_builder_begin_object(json);
    json_add_boolean(json, "ok", health->problems->len == 0);
    json_add_integer(json, "runs", health->runs);
    json_add_integer(json, "schema_version", health->schema_version);
    json_begin_array(json, "problems");
    for (guint i = 0; i < health->problems->len; i++)
        json_builder_add_string_value(json, health->problems->pdata[i]);
    json_builder_end_array(json);
    json_builder_end_object(json);
    cli_print_json(json);
}

static gboolean
run_check(Cli *cli, GError **error)
{
    g_autoptr(Store) store = open_untouched(cli, error);
    g_autoptr(Health) health = store != NULL ? store_check(store) : NULL;

    if (health == NULL)
        return FALSE;
    if (cli->json)
        print_health_json(health);
    else if (health->problems->len == 0)
        printf("%s: ok, %" G_GINT64_FORMAT " %s, schema version %u\n", store_path(store),
               health->runs, health->runs == 1 ? "run" : "runs", health->schema_version);
    if (health->problems->len == 0)
        return TRUE;
    for (guint i = 0; i < health->problems->len; i++)
        cli_message("%s", (const char *)health->problems->pdata[i]);
    cli_message("%s is damaged; keep the file, and restore a backup", store_path(store));
    cli->status = EXIT_ERROR;
    return TRUE;
}

static void
print_text_json(const char *name, const char *text)
{
    g_autoptr(JsonBuilder) json = json_builder_new();

    json_builder_begin_object(json);
    json_add_text(json, name, text);
    json_builder_end_object(json);
    cli_print_json(json);
}

static gboolean
run_backup(Cli *cli, GError **error)
{
    g_autoptr(Store) store = open_untouched(cli, error);
    g_autofree char *shown = g_utf8_make_valid(cli->arguments[0], -1);

    if (store == NULL || !store_backup(store, cli->arguments[0], replace, error))
        return FALSE;
    if (cli->json)
        print_text_json("backup", shown);
    else
        printf("Copied %s to %s\n", store_path(store), shown);
    return TRUE;
}

/* An unquoted CONNINFO arrives as several words. Refusing them might quote a password. */
static gboolean
run_sync(Cli *cli, GError **error)
{
    g_autofree char *conninfo = g_strjoinv(" ", cli->arguments);
    g_autoptr(JsonBuilder) json = json_builder_new();
    Store *store = cli_store(cli, error);
    SyncCount sent;

    if (store == NULL)
        return FALSE;
    if (!store_sync(store, conninfo, &sent, error)) {
        if (sent.rows > 0)
            cli_message("%" G_GINT64_FORMAT " rows were sent; the next sync goes on from there",
                        sent.rows);
        return FALSE;
    }
    json_builder_begin_object(json);
    json_add_integer(json, "runs", sent.runs);
    json_add_integer(json, "rows", sent.rows);
    json_builder_end_object(json);
    if (cli->json)
        cli_print_json(json);
    else
        printf("The central database is up to date (new runs: %" G_GINT64_FORMAT
               ", new rows in all: %" G_GINT64_FORMAT ")\n",
               sent.runs, sent.rows);
    return TRUE;
}

static gboolean
run_central_schema(Cli *cli, GError **error)
{
    g_autofree char *script = central_schema_script(error);

    if (script == NULL)
        return FALSE;
    if (cli->json)
        print_text_json("sql", script);
    else
        fputs(script, stdout);
    return TRUE;
}

const Command db_commands[] = {
    {"db check", "", "Look for damage in the database", 0, 0, NULL, FALSE, run_check},
    {"db backup", "FILE", "Copy the database; safe during a test", 1, 1, backup_options, FALSE,
     run_backup},
    {"db sync", "CONNINFO", "Send new records to a central PostgreSQL database", 1, G_MAXUINT, NULL,
     FALSE, run_sync},
    {"db central-schema", "", "Print the SQL that sets up the central database", 0, 0, NULL, FALSE,
     run_central_schema},
    {NULL},
};
