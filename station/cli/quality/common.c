/* Options and messages of the quality engineer's commands. */
#include "common.h"

#include "text.h"

gboolean
read_run_filter(Store *store, const QualityFilter *typed, RunScope *scope, RunFilter *filter,
                GError **error)
{
    if (!run_scope_read(store, typed, scope, error))
        return FALSE;
    *filter = (RunFilter){.module = scope->module,
                          .lot = scope->lot,
                          .from = scope->from,
                          .until = scope->until,
                          .origin = typed->simulated ? RUNS_SIMULATED : RUNS_REAL};
    return TRUE;
}

gboolean
read_number_option(const char *option, const char *text, double *value, GError **error)
{
    if (text == NULL || text_parse_number(text, value))
        return TRUE;
    return fail(error, LCMQA_ERROR_INPUT, "%s takes a number, not \"%s\"", option, text);
}

gboolean
wants_document(const DocumentOutput *output)
{
    return output->path != NULL || output->print || output->printer != NULL;
}

void
print_warnings(const GPtrArray *warnings)
{
    for (guint i = 0; i < warnings->len; i++)
        cli_message("warning: %s", (const char *)warnings->pdata[i]);
}

void
hint_at_simulated(Store *store, const char *module)
{
    RunFilter filter = {.module = module, .origin = RUNS_SIMULATED, .limit = 1, .heads_only = TRUE};
    g_autoptr(GPtrArray) runs = store_find_runs(store, &filter, NULL);

    if (runs != NULL && runs->len > 0)
        cli_message("no real run is in this selection; --simulated takes the simulated ones");
}
