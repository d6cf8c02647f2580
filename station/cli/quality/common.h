/* What the quality engineer's commands share. */
#pragma once

#include "cli.h"
#include "quality/quality.h"

/* Entries of a GOptionEntry list, which fill the QualityFilter `f`. */
/* clang-format off */
#define SCOPE_OPTIONS(f) \
    {"module", 0, 0, G_OPTION_ARG_STRING, &(f).module, "Only this module", "MODULE"}, \
    {"lot", 0, 0, G_OPTION_ARG_STRING, &(f).lot, "Only this lot", "LOT"}, \
    {"from", 0, 0, G_OPTION_ARG_STRING, &(f).from, "From this day (UTC)", "YYYY-MM-DD"}, \
    {"until", 0, 0, G_OPTION_ARG_STRING, &(f).until, "Up to and including this day", "YYYY-MM-DD"}, \
    {"simulated", 0, 0, G_OPTION_ARG_NONE, &(f).simulated, "Simulated runs, not real ones", NULL}
/* clang-format on */

/* The filter points into `scope`. */
gboolean read_run_filter(Store *store, const QualityFilter *typed, RunScope *scope,
                         RunFilter *filter, GError **error);
/* Leaves `value` alone if the option was not given. */
gboolean read_number_option(const char *option, const char *text, double *value, GError **error);

gboolean wants_document(const DocumentOutput *output);
void print_warnings(const GPtrArray *warnings);
/* Says so if the store has simulated runs that an empty selection of real ones passed over. */
void hint_at_simulated(Store *store, const char *module);
