/* Lays out the quality report. */
#include "quality/quality-pdf.h"

#include <math.h>

#include "documents/grid.h"
#include "documents/wording.h"
#include "quality/figures.h"
#include "quality/quality-charts.h"

#define CAPABLE_INDEX 1.33
#define CHART_HEIGHT 125
#define FEW_VALUES 3
#define MOST_NAMED 12 /* points out of control */

static const char *
or_all(const char *text)
{
    return text != NULL ? text : "all";
}

static char *
describe_yield(guint passed, const Yield *yield, double share)
{
    if (yield->units == 0)
        return g_strdup(SPC_NOT_ENOUGH);
    return g_strdup_printf("%s (%u of %u)", figure_percent(share).text, passed, yield->units);
}

static void
write_summary(Document *document, const QualityReport *report)
{
    const QualityFilter *filter = &report->filter;
    const Yield *yield = &report->yield;
    const char *from = filter->from ? filter->from : report->first_day;
    const char *until = filter->until ? filter->until : report->last_day;
    g_autofree char *period =
        from || until ? g_strdup_printf("%s to %s (UTC)", from ? from : "…", until ? until : "…")
                      : NULL;
    g_autofree char *first = describe_yield(yield->passed_first, yield, yield->first_pass);
    g_autofree char *final = describe_yield(yield->passed_finally, yield, yield->final);
    const Field scope[] = {{"Module", or_all(filter->module)},
                           {"Supplier", or_all(filter->supplier)},
                           {"Period", or_all(period)},
                           {"Procedure", or_all(filter->procedure)},
                           {"Lot", filter->lot}};
    const Field yields[] = {{"First-pass yield", first}, {"Final yield", final}};

    document_fields(document, scope, G_N_ELEMENTS(scope));
    document_heading(document, "Yield", 60);
    document_fields(document, yields, G_N_ELEMENTS(yields));
    if (quality_report_leans_low(report))
        document_banner(document, TONE_WARNING, "NOTE", QUALITY_LEANS_LOW);
    document_note(document,
                  "Runs counted: %u. Left out: %u ERROR, %u INCOMPLETE, %u voided, %u after a "
                  "reliability stress, %u of units first tested outside this selection.",
                  report->runs, report->left_out.error, report->left_out.incomplete,
                  report->left_out.voided, report->left_out.stressed,
                  report->left_out.earlier_units);
}

static void
name_points_out(Document *document, const char *what, const ControlChart *control,
                const GPtrArray *labels)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new();

    for (guint i = 0; i < control->points->len; i++) {
        if (g_array_index(control->points, ChartPoint, i).out)
            g_ptr_array_add(names, labels->pdata[i]);
    }

    g_autofree char *list = wording_list(names, ", ", MOST_NAMED);

    if (list != NULL)
        document_note(document, "%s out of control: %s.", what, list);
}

static void
write_p_chart(Document *document, const QualityReport *report)
{
    if (!report->p_chart.enough) {
        document_paragraph(document, "p chart: %s. It needs %d lots, days or groups of units.",
                           SPC_NOT_ENOUGH, SPC_MIN_GROUPS);
        return;
    }

    g_autoptr(Chart) chart = quality_chart_failures(report);

    document_space(document, 4);
    document_charts(document, &chart, 1, 150);
    name_points_out(document, "Groups", &report->p_chart, report->p_labels);
}

static void
write_pareto(Document *document, const QualityReport *report)
{
    static const Column columns[] = {{"Item", 1},
                                     {"Fault", 7},
                                     {"Units", 1.2, ALIGN_RIGHT},
                                     {"Share", 1.4, ALIGN_RIGHT},
                                     {"Cumulative", 1.6, ALIGN_RIGHT}};

    document_heading(document, "Pareto of inspection items", report->pareto->len > 0 ? 150 : 30);
    if (report->pareto->len == 0) {
        document_paragraph(document, "%s",
                           report->yield.units > 0 ? "No unit showed a defect." : SPC_NOT_ENOUGH);
        return;
    }

    g_autoptr(Chart) chart = quality_chart_pareto(report->pareto);
    g_autoptr(Grid) grid = grid_new(columns, G_N_ELEMENTS(columns));

    for (guint i = 0; i < report->pareto->len; i++) {
        const ParetoBar *bar = report->pareto->pdata[i];

        grid_cell(grid, "%s", bar->item);
        grid_cell(grid, "%s", bar->text);
        grid_cell(grid, "%u", bar->units);
        grid_cell(grid, "%s", figure_percent(bar->share).text);
        grid_cell(grid, "%s", figure_percent(bar->cumulative).text);
    }
    document_charts(document, &chart, 1, 150);
    document_grid(document, grid);
}

static void
add_share_cell(Grid *grid, double share)
{
    grid_cell(grid, "%s", isnan(share) ? SPC_NOT_ENOUGH : figure_percent(share).text);
}

static void
write_scorecard(Document *document, const QualityReport *report)
{
    static const Column columns[] = {{"Supplier", 3},
                                     {"Lots", 0.8, ALIGN_RIGHT},
                                     {"Accepted", 1.3, ALIGN_RIGHT},
                                     {"Rejected", 1.3, ALIGN_RIGHT},
                                     {"Acceptance", 1.6, ALIGN_RIGHT},
                                     {"Units tested", 1.1, ALIGN_RIGHT},
                                     {"First-pass yield", 1.4, ALIGN_RIGHT},
                                     {"Defective ppm", 1.4, ALIGN_RIGHT},
                                     {"Top item", 0.9, ALIGN_RIGHT}};
    g_autoptr(Grid) grid = grid_new(columns, G_N_ELEMENTS(columns));

    document_heading(document, "Supplier scorecard", 60);
    for (guint i = 0; i < report->suppliers->len; i++) {
        const SupplierScore *score = report->suppliers->pdata[i];

        grid_cell(grid, "%s", score->supplier);
        grid_cell(grid, "%u", score->lots);
        grid_cell(grid, "%u", score->accepted);
        grid_cell(grid, "%u", score->rejected);
        add_share_cell(grid, score->acceptance);
        grid_cell(grid, "%u", score->yield.units);
        add_share_cell(grid, score->yield.first_pass);
        grid_cell(grid, "%s", figure_fixed(score->defective_ppm, 0).text);
        grid_toned_cell(grid, TONE_PLAIN, score->top_item);
    }
    if (report->suppliers->len > 0)
        document_grid(document, grid);
    else
        document_paragraph(document, "No supplier's lot falls in this selection.");
}

static void
add_index_cell(Grid *grid, double index)
{
    Tone tone = index < 1 ? TONE_BAD : index < CAPABLE_INDEX ? TONE_WARNING : TONE_PLAIN;

    grid_toned_cell(grid, tone, figure_index(index).text);
}

static void
add_capability_row(Grid *grid, const Characteristic *c)
{
    const Capability *capability = &c->capability;
    g_autofree char *limit = wording_limit(&c->limit, c->unit);
    g_autofree char *label = wording_label(NULL, c->label);

    grid_cell(grid, "%s%s%s", label, *c->unit ? ", " : "", c->unit);
    grid_cell(grid, "%s%s", limit, c->limits_varied ? " *" : "");
    grid_cell(grid, "%u", c->values->len);
    grid_cell(grid, "%u", c->n_failed);
    grid_cell(grid, "%s", text_number(capability->mean).text);
    grid_cell(grid, "%s", figure_digits(capability->sigma_overall, 3).text);
    add_index_cell(grid, capability->cp);
    add_index_cell(grid, capability->cpk);
    add_index_cell(grid, capability->pp);
    add_index_cell(grid, capability->ppk);
}

typedef enum {
    BAND_INDICES,
    BAND_TOO_FEW,
    BAND_CONSTANT,
    BAND_RECORDED,
    N_BANDS
} Band;

static Band
band_of(const Characteristic *c)
{
    if (c->limit.source == LIMIT_NONE)
        return BAND_RECORDED;
    if (c->capability.missing == NULL)
        return BAND_INDICES;
    return g_str_equal(c->capability.missing, SPC_NOT_ENOUGH) ? BAND_TOO_FEW : BAND_CONSTANT;
}

static void
add_band(Grid *grid, const GPtrArray *characteristics, Band band)
{
    static const char *const titles[N_BANDS] = {NULL, "No index: " SPC_NOT_ENOUGH,
                                                "No index: the readings do not vary",
                                                "Recorded without a limit"};
    const char *title = titles[band];

    for (guint i = 0; i < characteristics->len; i++) {
        if (band_of(characteristics->pdata[i]) != band)
            continue;
        if (title != NULL)
            grid_band(grid, title);
        title = NULL;
        add_capability_row(grid, characteristics->pdata[i]);
    }
}

static void
write_capability(Document *document, const QualityReport *report)
{
    static const Column columns[] = {{"Measurement", 3.6},        {"Limits", 4.2},
                                     {"Units", 1.2, ALIGN_RIGHT}, {"Failed", 1.1, ALIGN_RIGHT},
                                     {"Mean", 1.4, ALIGN_RIGHT},  {"s", 1.4, ALIGN_RIGHT},
                                     {"Cp", 1.1, ALIGN_RIGHT},    {"Cpk", 1.1, ALIGN_RIGHT},
                                     {"Pp", 1.1, ALIGN_RIGHT},    {"Ppk", 1.1, ALIGN_RIGHT}};
    g_autoptr(Grid) grid = grid_new(columns, G_N_ELEMENTS(columns));
    gboolean varied = FALSE;

    document_heading(document, "Capability", 60);
    if (report->characteristics->len == 0) {
        document_paragraph(document, "%s",
                           report->filter.module != NULL
                               ? SPC_NOT_ENOUGH
                               : "Limits belong to a module: choose one to see its capability.");
        return;
    }
    for (Band band = 0; band < N_BANDS; band++)
        add_band(grid, report->characteristics, band);
    for (guint i = 0; i < report->characteristics->len; i++)
        varied |= ((const Characteristic *)report->characteristics->pdata[i])->limits_varied;
    document_grid(document, grid);
    document_note(document,
                  "Each unit gives its first reading. Cp and Cpk use the mean moving range, Pp and "
                  "Ppk the standard deviation s; all need %d readings, and assume a stable, normal "
                  "process. Cp and Pp need both limits. An index under %s is coloured. %s%s",
                  SPC_MIN_CAPABILITY, text_number(CAPABLE_INDEX).text, WORDING_POLICY_NOTE,
                  varied ? " * The limits differed between runs: the indices use the latest." : "");
}

static gboolean
takes_few_values(const GArray *values)
{
    double seen[FEW_VALUES];
    guint n_seen = 0;

    for (guint i = 0; i < values->len; i++) {
        double value = g_array_index(values, double, i);
        guint k = 0;

        while (k < n_seen && seen[k] != value)
            k++;
        if (k == FEW_VALUES)
            return FALSE;
        if (k == n_seen)
            seen[n_seen++] = value;
    }
    return TRUE;
}

static void
write_charts(Document *document, const Characteristic *c)
{
    g_autoptr(Chart) histogram = quality_chart_histogram(c);
    g_autoptr(Chart) individuals =
        quality_chart_control(&c->individuals, "Individuals", c->unit, 1);
    g_autoptr(Chart) ranges = quality_chart_control(&c->ranges, "Moving range", c->unit, 2);

    document_heading(document, c->label, CHART_HEIGHT + 20);
    document_charts(document, (Chart *[]){histogram, individuals, ranges}, 3, CHART_HEIGHT);
    name_points_out(document, "Units", &c->individuals, c->serials);
    if (c->individuals.n_out > 0 && takes_few_values(c->values))
        document_note(document, "The readings take so few values that one step of the meter can "
                                "put a point out of control.");
}

static void
write_all_charts(Document *document, const QualityReport *report)
{
    g_autoptr(GPtrArray) too_few = g_ptr_array_new();

    for (guint i = 0; i < report->characteristics->len; i++) {
        const Characteristic *c = report->characteristics->pdata[i];

        if (c->limit.source == LIMIT_NONE)
            continue;
        if (c->individuals.enough)
            write_charts(document, c);
        else
            g_ptr_array_add(too_few, c->label);
    }

    g_autofree char *list = wording_list(too_few, ", ", too_few->len);

    if (list != NULL)
        document_paragraph(document,
                           "Histograms and I-MR charts need %d readings, so there is %s "
                           "for: %s.",
                           SPC_MIN_CHART, SPC_NOT_ENOUGH, list);
}

GBytes *
quality_report_pdf(const QualityReport *report, const Letterhead *letterhead, GPtrArray *warnings,
                   GError **error)
{
    g_autofree char *date =
        report->last_day != NULL ? g_strconcat(report->last_day, "T00:00:00Z", NULL) : NULL;
    DocumentInfo info = {.title = "Quality Report",
                         .subject = report->filter.module ? report->filter.module : "All modules",
                         .date = date,
                         .simulated = report->filter.simulated};
    g_autoptr(Document) document = document_new(letterhead, &info, error);

    if (document == NULL)
        return NULL;
    write_summary(document, report);
    write_p_chart(document, report);
    write_pareto(document, report);
    write_scorecard(document, report);
    write_capability(document, report);
    write_all_charts(document, report);
    return document_finish(document, warnings, error);
}
