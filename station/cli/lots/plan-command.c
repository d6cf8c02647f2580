/* `lcmqa plan`: looks up a sampling plan, with its risks and its operating characteristic. */
#include <stdio.h>

#include "lots-cli.h"
#include "text.h"

#define CURVE_POINTS 21

static struct {
    char *lot_size, *aql, *severity;
    SamplingOptions sampling;
} given;

static const GOptionEntry options[] = {
    {"lot-size", 0, 0, G_OPTION_ARG_STRING, &given.lot_size, "Units in the lot", "N"},
    {"aql", 0, 0, G_OPTION_ARG_STRING, &given.aql, "In per cent, 0.010 to 10", "AQL"},
    {"severity", 0, 0, G_OPTION_ARG_STRING, &given.severity, "The table (normal)",
     "normal|tightened|reduced"},
    SAMPLING_OPTION_ENTRIES(given.sampling),
    {NULL},
};

static void
print_json(const Plan *plan, PlanRisks risks, const GArray *curve)
{
    g_autoptr(JsonBuilder) json = json_builder_new();

    json_builder_begin_object(json);
    json_add_text(json, "code_letter", (char[]){plan->code_letter, '\0'});
    json_begin_array(json, "stages");
    for (guint i = 0; i < plan->n_stages; i++) {
        json_builder_begin_object(json);
        json_add_integer(json, "n", plan->stages[i].n);
        json_add_integer(json, "ac", plan->stages[i].ac);
        json_add_integer(json, "re", plan->stages[i].re);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
    json_add_number(json, "producer_risk", risks.producer_risk);
    json_add_number(json, "consumer_risk", PLAN_CONSUMER_RISK);
    json_add_number(json, "limiting_quality", risks.limiting_quality);
    json_begin_array(json, "curve");
    for (guint i = 0; i < curve->len; i++) {
        json_builder_begin_object(json);
        json_add_number(json, "percent_defective", g_array_index(curve, Point, i).x);
        json_add_number(json, "acceptance", g_array_index(curve, Point, i).y);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
    json_builder_end_object(json);
    cli_print_json(json);
}

static void
print_for_person(const Plan *plan, PlanRisks risks)
{
    static const double chances[] = {0.99, 0.95, 0.9, 0.75, 0.5, 0.25, 0.1, 0.05, 0.01};

    printf("Code letter %c\n", plan->code_letter);
    for (guint i = 0; i < plan->n_stages; i++)
        printf("%s %u: accept with up to %u defective%s, reject with %u or more.\n",
               i == 0 ? "Inspect" : "In between, inspect another", plan->stages[i].n,
               plan->stages[i].ac, i == 0 ? "" : " in all", plan->stages[i].re);
    printf("Producer's risk: %s %% of lots at the AQL are rejected.\n",
           text_number(100 * risks.producer_risk).text);
    printf("Consumer's risk: %s %% of lots with %s %% defective are accepted.\n\n",
           text_number(100 * PLAN_CONSUMER_RISK).text, text_number(risks.limiting_quality).text);
    printf("%% defective  %% of lots accepted\n");
    for (guint i = 0; i < G_N_ELEMENTS(chances); i++)
        printf("%11s  %s\n", text_number(100 * plan_fraction_at(plan, chances[i])).text,
               text_number(100 * chances[i]).text);
}

static gboolean
show_plan(Cli *cli, GError **error)
{
    static const char *const severities[] = {"normal", "tightened", "reduced", NULL};
    g_autoptr(GArray) curve = NULL;
    Sampling sampling;
    guint lot_size, severity;
    double aql;
    Plan plan;

    if (!lots_read_count(given.lot_size, "--lot-size", LOT_MAX_SIZE, &lot_size, error) ||
        !lots_require(given.aql, "--aql", error) ||
        !lot_parse_word(given.severity, severities, "--severity", &severity, error) ||
        !lots_read_sampling(&given.sampling, &sampling, error))
        return FALSE;
    if (!text_parse_number(given.aql, &aql))
        return fail(error, LCMQA_ERROR_INPUT, "--aql is \"%s\", which is not a number", given.aql);
    if (!plan_find(&sampling, lot_size, aql, severity, &plan, error))
        return FALSE;
    curve = plan_curve(&plan, 0, CURVE_POINTS);
    if (cli->json)
        print_json(&plan, plan_risks(&plan, aql), curve);
    else
        print_for_person(&plan, plan_risks(&plan, aql));
    return TRUE;
}

const Command plan_commands[] = {
    {"plan", "", "Look up a sampling plan and its risks", 0, 0, options, FALSE, show_plan},
    {NULL},
};
