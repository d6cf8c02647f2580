/* What the commands of incoming inspection share. */
#pragma once

#include "cli.h"
#include "lots/lot-actions.h"

/* As typed; NULL is the default. */
typedef struct {
    char *level, *scheme, *standard;
} SamplingOptions;

/* clang-format off */
#define SAMPLING_OPTION_ENTRIES(o) \
    {"level", 0, 0, G_OPTION_ARG_STRING, &(o).level, "Inspection level (II)", \
     "I|II|III|S-1..S-4"}, \
    {"scheme", 0, 0, G_OPTION_ARG_STRING, &(o).scheme, "Kind of plan (single)", \
     "single|double|c0"}, \
    {"standard", 0, 0, G_OPTION_ARG_STRING, &(o).standard, "Tables (105e)", "105e|iso2859"}

#define SIGNATURE_OPTION_ENTRIES(by, reason) \
    {"by", 0, 0, G_OPTION_ARG_STRING, &(by), "Who decides this", "NAME"}, \
    {"reason", 0, 0, G_OPTION_ARG_STRING, &(reason), "Why", "TEXT"}
/* clang-format on */

gboolean lots_read_sampling(const SamplingOptions *options, Sampling *sampling, GError **error);
/* Refuses an option that was not given. */
gboolean lots_require(const char *value, const char *option, GError **error);
/* A required option's whole number, from 1 to `max`. */
gboolean lots_read_count(const char *text, const char *option, guint max, guint *count,
                         GError **error);
/* table_read(), with a note where the encoding had to be worked out. */
Table *lots_read_table(const char *path, const TableColumn *columns, const TableOptions *options,
                       GError **error);

void lots_print_standing(const Cli *cli, const Standing *standing);
/* A line for each lot (char *), or a JSON array. */
gboolean lots_print_list(Cli *cli, const GPtrArray *lots, GError **error);
