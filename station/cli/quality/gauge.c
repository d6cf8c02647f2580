/* `lcmqa gauge`: repeatability and reproducibility, from a file or from repeated runs. */
#include <math.h>
#include <stdio.h>

#include "common.h"
#include "quality/figures.h"
#include "quality/gauge-input.h"
#include "quality/quality-json.h"

static QualityFilter typed;
static TableOptions reading;
static char *measurement, *serial_prefix, *tolerance, *alpha;
static int trials;

static const GOptionEntry options[] = {
    {"measurement", 0, 0, G_OPTION_ARG_STRING, &measurement, "What the runs measured", "NAME"},
    SCOPE_OPTIONS(typed),
    {"serial-prefix", 0, 0, G_OPTION_ARG_STRING, &serial_prefix, "Only serials that start so",
     "TEXT"},
    {"trials", 0, 0, G_OPTION_ARG_INT, &trials, "Only each operator's latest N runs of a unit",
     "N"},
    {"tolerance", 0, 0, G_OPTION_ARG_STRING, &tolerance, "The width between the limits", "WIDTH"},
    {"alpha", 0, 0, G_OPTION_ARG_STRING, &alpha, "Pool the interaction above this p (0.25)", "P"},
    TABLE_OPTION_ENTRIES(reading),
    {NULL},
};

static gboolean
read_options(GaugeOptions *study, GError **error)
{
    *study = (GaugeOptions){NAN, GAUGE_ALPHA, trials};
    if (!read_number_option("--tolerance", tolerance, &study->tolerance, error) ||
        !read_number_option("--alpha", alpha, &study->alpha, error))
        return FALSE;
    if (study->tolerance <= 0)
        return fail(error, LCMQA_ERROR_INPUT, "--tolerance must be above 0");
    if (study->alpha < 0 || study->alpha > 1)
        return fail(error, LCMQA_ERROR_INPUT, "--alpha must be 0 to 1");
    if (trials < 0 || trials == 1)
        return fail(error, LCMQA_ERROR_INPUT, "--trials must be at least 2");
    return TRUE;
}

static gboolean
analyse(Cli *cli, const GaugeOptions *how, GaugeStudy *study, GError **error)
{
    if (cli->n_arguments == 1 && typed.module == NULL && measurement == NULL && trials == 0)
        return gauge_study_file(cli->arguments[0], &reading, how, study, error);
    if (cli->n_arguments == 1 || typed.module == NULL || measurement == NULL)
        return fail(error, LCMQA_ERROR_INPUT,
                    "give either a file, or --module and --measurement to study runs");

    Store *store = cli_store(cli, error);
    g_auto(RunScope) scope = {0};
    RunFilter filter;

    if (store == NULL || !read_run_filter(store, &typed, &scope, &filter, error))
        return FALSE;
    filter.serial_prefix = serial_prefix;
    return gauge_study_runs(store, &filter, measurement, how, study, error);
}

static void
print_study(const GaugeStudy *study)
{
    printf("%s%u parts, %u operator%s, %u trials\n\n", typed.simulated ? "SIMULATED: " : "",
           study->parts, study->operators, study->operators == 1 ? "" : "s", study->trials);
    printf("%-16s %6s %12s %12s %10s %10s\n", "source", "df", "SS", "MS", "F", "p");
    for (GaugeSource i = 0; i < N_SOURCES; i++) {
        if (study->anova[i].df == 0)
            continue;
        printf("%-16s %6u %12s %12s", gauge_source_name(i), study->anova[i].df,
               figure_digits(study->anova[i].ss, 6).text,
               figure_digits(study->anova[i].ms, 6).text);
        if (i != SOURCE_REPEATABILITY)
            printf(" %10s %10s", figure_digits(study->anova[i].f, 4).text,
                   figure_fixed(study->anova[i].p, 5).text);
        putchar('\n');
    }
    if (study->pooled)
        puts("The interaction is not significant, and is pooled with repeatability.");
    printf("\n%-16s %12s %10s %12s %12s\n", "spread", "sd", "% study", "% variance", "% tolerance");
    for (GaugeSpread i = 0; i < N_SPREADS; i++)
        printf("%-16s %12s %10s %12s %12s\n", gauge_spread_name(i),
               figure_digits(study->spreads[i].sd, 6).text,
               figure_fixed(study->spreads[i].percent_study, 2).text,
               figure_fixed(study->spreads[i].percent_contribution, 2).text,
               figure_fixed(study->spreads[i].percent_tolerance, 2).text);
    printf("\nDistinct categories: %s. Against the %s, the gauge is %s.\n",
           figure_fixed(study->categories, 0).text,
           isnan(study->tolerance) ? "study's variation" : "tolerance", gauge_rating(study));
}

static gboolean
gauge(Cli *cli, GError **error)
{
    g_autoptr(JsonBuilder) json = json_builder_new();
    GaugeOptions how;
    GaugeStudy study;

    if (!read_options(&how, error) || !analyse(cli, &how, &study, error))
        return FALSE;
    if (!cli->json) {
        print_study(&study);
        return TRUE;
    }
    json_builder_begin_object(json);
    json_add_boolean(json, "simulated", typed.simulated);
    json_add_gauge_study(json, &study);
    json_builder_end_object(json);
    cli_print_json(json);
    return TRUE;
}

const Command gauge_commands[] = {
    {"gauge", "[FILE]", "Gauge R&R by ANOVA, from a file or from repeated runs", 0, 1, options,
     .run = gauge},
    {NULL},
};
