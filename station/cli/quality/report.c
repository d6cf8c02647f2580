/* `lcmqa report quality`: as a PDF, as JSON, or in brief on the terminal. */
#include <stdio.h>

#include "common.h"
#include "documents/output-options.h"
#include "quality/figures.h"
#include "quality/quality-json.h"

static QualityFilter typed;
static DocumentOutput output;
static gboolean all_points;

static const GOptionEntry options[] = {
    SCOPE_OPTIONS(typed),
    {"supplier", 0, 0, G_OPTION_ARG_STRING, &typed.supplier, "Only this supplier's lots", "NAME"},
    {"procedure", 0, 0, G_OPTION_ARG_STRING, &typed.procedure, "Only this procedure", "NAME"},
    {"points", 0, 0, G_OPTION_ARG_NONE, &all_points, "With --json, every point of a chart", NULL},
    DOCUMENT_OUTPUT_OPTIONS(output),
    {NULL},
};

static void
print_characteristics(const QualityReport *report)
{
    if (report->characteristics->len > 0)
        printf("\n%-24s %7s %10s %7s %7s %7s %7s\n", "measurement", "units", "mean", "Cp", "Cpk",
               "Pp", "Ppk");
    for (guint i = 0; i < report->characteristics->len; i++) {
        const Characteristic *c = report->characteristics->pdata[i];
        const double indices[] = {c->capability.cp, c->capability.cpk, c->capability.pp,
                                  c->capability.ppk};

        printf("%-24s %7u %10s", c->name, c->values->len, text_number(c->capability.mean).text);
        for (gsize k = 0; c->capability.missing == NULL && k < G_N_ELEMENTS(indices); k++)
            printf(" %7s", figure_index(indices[k]).text);
        printf("%s%s\n", c->capability.missing ? "    " : "",
               c->capability.missing ? c->capability.missing : "");
    }
}

static void
print_report(const QualityReport *report)
{
    const Yield *yield = &report->yield;

    printf("%s%s: %u units, %u runs\n", report->filter.simulated ? "SIMULATED " : "",
           report->filter.module ? report->filter.module : "all modules", yield->units,
           report->runs);
    if (yield->units == 0)
        printf("yield: %s\n", SPC_NOT_ENOUGH);
    else
        printf("first-pass yield %s, final yield %s\n", figure_percent(yield->first_pass).text,
               figure_percent(yield->final).text);
    if (wants_document(&output))
        return;
    for (guint i = 0; i < report->pareto->len; i++) {
        const ParetoBar *bar = report->pareto->pdata[i];

        printf("%7u  item %-6s %s\n", bar->units, bar->item, bar->text);
    }
    for (guint i = 0; i < report->suppliers->len; i++) {
        const SupplierScore *score = report->suppliers->pdata[i];

        printf("%s: %u lots, %u accepted, %u rejected; %u of %u units passed first\n",
               score->supplier, score->lots, score->accepted, score->rejected,
               score->yield.passed_first, score->yield.units);
    }
    print_characteristics(report);
}

static gboolean
report_quality(Cli *cli, GError **error)
{
    Store *store = cli_store(cli, error);
    g_autoptr(QualityReport) report = store ? quality_report_as_typed(store, &typed, error) : NULL;
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);

    if (report == NULL ||
        (wants_document(&output) && !quality_write_report(report, &output, warnings, error)))
        return FALSE;
    print_warnings(warnings);
    if (quality_report_leans_low(report))
        cli_message("%s", QUALITY_LEANS_LOW);
    if (report->runs == 0 && !typed.simulated)
        hint_at_simulated(store, report->filter.module);
    if (cli->json) {
        g_autoptr(JsonNode) json = quality_report_to_json(report, all_points);

        cli_print_json_node(json);
    } else {
        print_report(report);
    }
    return TRUE;
}

const Command quality_report_commands[] = {
    {"report quality", "", "Yield, Pareto, capability, control charts and suppliers", 0, 0, options,
     .run = report_quality},
    {NULL},
};
