/* What every command of `lcmqa` shares. */
#pragma once

#include "bench/rig.h"
#include "json-write.h"

typedef enum {
    EXIT_DONE = 0, /* also PASS and ACCEPT */
    EXIT_FAIL = 1, /* also REJECT */
    EXIT_USAGE = 2,
    EXIT_INCOMPLETE = 3,
    EXIT_ERROR = 4,
} ExitStatus;

typedef struct {
    char **arguments; /* after the command's words, without options; NULL-terminated */
    guint n_arguments;
    gboolean json;
    const char *db_path; /* NULL for the default */
    ExitStatus status;   /* a command that succeeds may change it from EXIT_DONE */
    RigOptions rig;      /* from --fixture, --seed, --pin-ns, --vcd and --inject */
    Store *store;        /* use cli_store() */
} Cli;

/* A group of commands is a `const Command NAME_commands[]` that ends with a NULL name. */
typedef struct {
    const char *name;      /* one or two words: "lot open" */
    const char *arguments; /* for the help: "LOT" */
    const char *summary;
    guint min_arguments, max_arguments;
    const GOptionEntry *options; /* or NULL. Strings arrive as UTF-8 in every locale */
    gboolean uses_bench;         /* takes --fixture and the virtual bench's options */
    /* With FALSE, main() prints the error, and takes the exit status from its code. */
    gboolean (*run)(Cli *cli, GError **error);
} Command;

/* Opened on first use, and closed by main(). */
Store *cli_store(Cli *cli, GError **error);

/* Prints the builder's value, or the node, on standard output. */
void cli_print_json(JsonBuilder *json);
void cli_print_json_node(JsonNode *node);
/* A line on standard error, after "lcmqa: ". */
void cli_message(const char *format, ...) G_GNUC_PRINTF(1, 2);
void cli_tell_violations(const GPtrArray *violations);
/* On the virtual bench, ends its trace and tells its violations. On another it does nothing. */
gboolean cli_finish_rig(Rig *rig, GError **error);

/* From the first call on, SIGINT, SIGTERM, SIGHUP and SIGQUIT cancel this instead of killing. */
GCancellable *cli_stop_on_signals(void);
/* Asks on standard error, and reads keys or lines from standard input. */
Inspector *terminal_inspector_new(void);
