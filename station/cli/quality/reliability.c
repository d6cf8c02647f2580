/* `lcmqa reliability`: logs units into a stress and out again, and reports their drift. */
#include "quality/reliability.h"

#include <stdio.h>

#include "common.h"
#include "documents/output-options.h"
#include "quality/figures.h"
#include "quality/quality-json.h"
#include "quality/quality-pdf.h"
#include "quality/stress.h"

static StressRequest request;
static DocumentOutput output;
static char *module_name;
static gboolean real, simulated;

/* clang-format off */
#define UNIT_OPTIONS \
    {"stress", 0, 0, G_OPTION_ARG_STRING, &request.stress, "The stress", "NAME"}, \
    {"module", 0, 0, G_OPTION_ARG_STRING, &module_name, "Only units of this module", "MODULE"}, \
    {"real", 0, 0, G_OPTION_ARG_NONE, &real, "Only real units", NULL}, \
    {"simulated", 0, 0, G_OPTION_ARG_NONE, &simulated, "Only simulated units", NULL}
/* clang-format on */

static const GOptionEntry log_options[] = {
    UNIT_OPTIONS,
    {"at", 0, 0, G_OPTION_ARG_STRING, &request.at, "When it happened, if not now", "TIME"},
    {"operator", 0, 0, G_OPTION_ARG_STRING, &request.who, "Who did it", "NAME"},
    {"note", 0, 0, G_OPTION_ARG_STRING, &request.note, "The chamber, or what was seen", "TEXT"},
    {NULL},
};
static const GOptionEntry list_options[] = {UNIT_OPTIONS, {NULL}};
static const GOptionEntry drift_options[] = {UNIT_OPTIONS, DOCUMENT_OUTPUT_OPTIONS(output), {NULL}};

static gboolean
list_stresses(Cli *cli, GError **error)
{
    g_autoptr(GPtrArray) stresses = stress_list(error);
    g_autoptr(JsonBuilder) json = json_builder_new();

    if (stresses == NULL)
        return FALSE;
    json_builder_begin_array(json);
    for (guint i = 0; i < stresses->len; i++) {
        const Stress *stress = stresses->pdata[i];

        json_builder_begin_object(json);
        json_add_text(json, "stress", stress->name);
        json_add_text(json, "title", stress->title);
        json_add_text(json, "condition", stress->condition);
        json_add_number(json, "hours", stress->hours);
        json_add_number(json, "recovery_hours", stress->recovery_hours);
        json_builder_end_object(json);
        if (!cli->json)
            printf("%-27s %6s h + %s h  %s\n", stress->name, text_number(stress->hours).text,
                   text_number(stress->recovery_hours).text, stress->condition);
    }
    json_builder_end_array(json);
    if (cli->json)
        cli_print_json(json);
    return TRUE;
}

static void
print_exposure(const Exposure *exposure)
{
    g_autofree char *state = exposure_describe(exposure);

    printf("%s %s%s, %s: %s, %s\n", exposure->module, exposure->serial,
           exposure->simulated ? " (simulated)" : "", exposure->stress,
           outcome_name(exposure->outcome), state);
}

static void
print_changes(const Drift *drift)
{
    for (guint i = 0; i < drift->changes->len; i++) {
        const Change *change = &g_array_index(drift->changes, Change, i);

        printf("  %-24s %10s -> %-10s %8s %%  %s%s\n", change->after->name,
               text_number(change->before->value).text, text_number(change->after->value).text,
               figure_fixed(change->percent, 1).text,
               change->after->unit ? change->after->unit : "",
               change->after->outcome == OUTCOME_FAIL ? "  FAIL" : "");
    }
}

/* `drifts`, beside the exposures, may be NULL. */
static void
print_exposures(const Cli *cli, const GPtrArray *exposures, const GPtrArray *drifts)
{
    g_autoptr(JsonBuilder) json = json_builder_new();

    json_builder_begin_array(json);
    for (guint i = 0; i < exposures->len; i++) {
        json_builder_begin_object(json);
        json_add_exposure(json, exposures->pdata[i]);
        if (drifts != NULL)
            json_add_changes(json, drifts->pdata[i]);
        json_builder_end_object(json);
        if (!cli->json)
            print_exposure(exposures->pdata[i]);
        if (!cli->json && drifts != NULL && !wants_document(&output))
            print_changes(drifts->pdata[i]);
    }
    json_builder_end_array(json);
    if (cli->json)
        cli_print_json(json);
}

/* Fills in the request's units, with `module` to be freed. */
static Store *
read_units(Cli *cli, char **module, GError **error)
{
    Store *store = cli_store(cli, error);

    if (store == NULL)
        return NULL;
    request.serials = (const char *const *)cli->arguments;
    request.origin = real == simulated ? RUNS_ANY : real ? RUNS_REAL : RUNS_SIMULATED;
    if (module_name != NULL)
        request.module = *module = quality_find_module(store, module_name, error);
    return module_name == NULL || *module != NULL ? store : NULL;
}

static GPtrArray *
log_units(Cli *cli, GPtrArray *(*log)(Store *, const StressRequest *, GError **), GError **error)
{
    g_autofree char *module = NULL;
    Store *store = read_units(cli, &module, error);

    return store != NULL ? log(store, &request, error) : NULL;
}

static gboolean
log_in(Cli *cli, GError **error)
{
    g_autoptr(GPtrArray) exposures = log_units(cli, reliability_enter, error);

    if (exposures != NULL)
        print_exposures(cli, exposures, NULL);
    return exposures != NULL;
}

static gboolean
log_out(Cli *cli, GError **error)
{
    g_autoptr(GPtrArray) exposures = log_units(cli, reliability_remove, error);

    if (exposures == NULL)
        return FALSE;
    for (guint i = 0; i < exposures->len; i++) {
        const Exposure *exposure = exposures->pdata[i];

        if (exposure_was_cut_short(exposure))
            cli_message("warning: %s had less than its %s h, so it cannot pass this stress",
                        exposure->serial, text_number(exposure->hours).text);
    }
    print_exposures(cli, exposures, NULL);
    return TRUE;
}

static gboolean
cancel(Cli *cli, GError **error)
{
    g_autoptr(GPtrArray) exposures = log_units(cli, reliability_cancel, error);

    for (guint i = 0; exposures != NULL && i < exposures->len; i++) {
        const Exposure *exposure = exposures->pdata[i];

        cli_message("cancelled the stress %s of %s", exposure->stress, exposure->serial);
    }
    if (exposures != NULL && cli->json)
        print_exposures(cli, exposures, NULL);
    return exposures != NULL;
}

/* A stress that the log knows needs no file any more; another name must be in one. */
static gboolean
check_stress_name(const GPtrArray *found, GError **error)
{
    if (found->len > 0 || request.stress == NULL)
        return TRUE;

    g_autoptr(GPtrArray) stresses = stress_list(error);

    return stresses != NULL && stress_find(stresses, request.stress, error) != NULL;
}

static GPtrArray *
find_exposures(Cli *cli, GError **error)
{
    g_autofree char *module = NULL;
    Store *store = read_units(cli, &module, error);
    g_autoptr(GPtrArray) all = g_ptr_array_new_with_free_func((GDestroyNotify)exposure_free);
    g_autofree char *stress = request.stress ? g_ascii_strdown(request.stress, -1) : NULL;

    for (guint i = 0; store != NULL && i < MAX(cli->n_arguments, 1); i++) {
        g_autofree char *serial = NULL;

        if (cli->n_arguments > 0) {
            serial =
                text_clean_name(cli->arguments[i], "the serial number", TEXT_SERIAL_MAX, error);
            if (serial == NULL)
                return NULL;
        }

        ExposureFilter filter = {module, serial, stress, request.origin};
        g_autoptr(GPtrArray) found = stress_log_find(store, &filter, error);

        if (found == NULL || !check_stress_name(found, error))
            return NULL;
        if (serial != NULL && found->len == 0) {
            error_set(error, LCMQA_ERROR_INPUT, "the log has no such stress of %s", serial);
            return NULL;
        }
        g_ptr_array_extend_and_steal(all, g_steal_pointer(&found));
    }
    return store != NULL ? g_steal_pointer(&all) : NULL;
}

static gboolean
list(Cli *cli, GError **error)
{
    g_autoptr(GPtrArray) exposures = find_exposures(cli, error);

    if (exposures != NULL)
        print_exposures(cli, exposures, NULL);
    return exposures != NULL;
}

static gboolean
write_document(const GPtrArray *exposures, const GPtrArray *drifts, GError **error)
{
    guint n_simulated = 0;

    for (guint i = 0; i < exposures->len; i++)
        n_simulated += ((const Exposure *)exposures->pdata[i])->simulated;
    if (exposures->len == 0)
        return fail(error, LCMQA_ERROR_INPUT, "no stress is in this selection");
    if (n_simulated > 0 && n_simulated < exposures->len)
        return fail(error, LCMQA_ERROR_INPUT,
                    "real and simulated units cannot share a report; give --real or --simulated");

    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(Letterhead) letterhead = documents_letterhead(&output, error);
    g_autoptr(GBytes) pdf =
        letterhead ? reliability_pdf(drifts, letterhead, warnings, error) : NULL;

    print_warnings(warnings);
    return pdf != NULL && documents_deliver(pdf, &output, error);
}

static gboolean
drift(Cli *cli, GError **error)
{
    g_autoptr(GPtrArray) exposures = find_exposures(cli, error);
    g_autoptr(GPtrArray) drifts = exposures ? drift_list(cli->store, exposures, error) : NULL;

    if (drifts == NULL || (wants_document(&output) && !write_document(exposures, drifts, error)))
        return FALSE;
    print_exposures(cli, exposures, drifts);
    return TRUE;
}

const Command reliability_commands[] = {
    {"reliability stresses", "", "List the reliability stresses", 0, 0, .run = list_stresses},
    {"reliability in", "SERIAL…", "Log units into a stress", 1, G_MAXUINT, log_options,
     .run = log_in},
    {"reliability out", "SERIAL…", "Log units out of their stress", 1, G_MAXUINT, log_options,
     .run = log_out},
    {"reliability cancel", "SERIAL…", "Withdraw a stress that was logged by mistake", 1, G_MAXUINT,
     log_options, .run = cancel},
    {"reliability list", "[SERIAL…]", "Show where each stressed unit stands", 0, G_MAXUINT,
     list_options, .run = list},
    {"reliability drift", "[SERIAL…]", "Compare readings before and after a stress", 0, G_MAXUINT,
     drift_options, .run = drift},
    {NULL},
};
