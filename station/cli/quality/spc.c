/* `lcmqa spc`: the quality report's statistics on a file, such as a supplier's own readings. */
#include <math.h>
#include <stdio.h>

#include "common.h"
#include "lots/table.h"
#include "quality/figures.h"
#include "quality/quality-json.h"

enum {
    VALUE,
    SECOND /* the subgroup, or the sample's size */
};

static TableOptions reading;
static char *value_column, *subgroup_column, *size_column, *min_text, *target_text, *max_text;
static int baseline;

static const GOptionEntry options[] = {
    {"column", 0, 0, G_OPTION_ARG_STRING, &value_column,
     "The readings, or the defectives (default: value)", "COLUMN"},
    {"subgroup", 0, 0, G_OPTION_ARG_STRING, &subgroup_column, "Chart means and ranges by this",
     "COLUMN"},
    {"size", 0, 0, G_OPTION_ARG_STRING, &size_column, "A p chart, with these sample sizes",
     "COLUMN"},
    {"baseline", 0, 0, G_OPTION_ARG_INT, &baseline,
     "Take limits and capability from the first N points", "N"},
    {"min", 0, 0, G_OPTION_ARG_STRING, &min_text, "The lower limit", "NUMBER"},
    {"max", 0, 0, G_OPTION_ARG_STRING, &max_text, "The upper limit", "NUMBER"},
    {"target", 0, 0, G_OPTION_ARG_STRING, &target_text, "The target, for Cpm", "NUMBER"},
    TABLE_OPTION_ENTRIES(reading),
    {NULL},
};

typedef struct {
    double min, target, max;
    gsize baseline;
    GPtrArray *labels;
    const char *names[2]; /* of the charts; the second may be NULL */
    ControlChart charts[2];
    Capability capability; /* n is 0 for a p chart */
} Analysis;

static void
analysis_clear(Analysis *analysis)
{
    g_ptr_array_unref(analysis->labels);
    control_chart_clear(&analysis->charts[0]);
    control_chart_clear(&analysis->charts[1]);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Analysis, analysis_clear)

static void
label_by_row(Analysis *analysis, const Table *table)
{
    for (guint row = 0; row < table_rows(table); row++)
        g_ptr_array_add(analysis->labels, g_strdup_printf("row %u", table_row_number(table, row)));
}

static gboolean
analyse_counts(Analysis *analysis, Table *table, GError **error)
{
    g_autofree Subgroup *groups = g_new0(Subgroup, table_rows(table));

    for (guint row = 0; row < table_rows(table); row++) {
        if (!table_count(table, row, VALUE, &groups[row].defective, error) ||
            !table_count(table, row, SECOND, &groups[row].size, error))
            return FALSE;
        if (groups[row].size < MAX(groups[row].defective, 1))
            return table_refuse(table, row, SECOND, error, "it is 0, or less than the defectives");
    }
    label_by_row(analysis, table);
    analysis->names[0] = "p_chart";
    spc_chart_proportions(groups, table_rows(table), analysis->baseline, &analysis->charts[0]);
    return TRUE;
}

/* The rows of a subgroup stand together, and the first subgroup sets the size of all. */
static gboolean
find_subgroups(Analysis *analysis, const Table *table, guint *size, GError **error)
{
    guint rows = table_rows(table);

    for (guint start = 0, end = 0; start < rows; start = end) {
        const char *name = table_text(table, start, SECOND);

        while (end < rows && g_str_equal(table_text(table, end, SECOND), name))
            end++;
        if (start == 0)
            *size = end;
        if (end - start != *size || *size < 2 || *size > SPC_MAX_SUBGROUP) {
            table_refuse(table, start, SECOND, error,
                         "this subgroup has %u rows; all need one size, from 2 to %d", end - start,
                         SPC_MAX_SUBGROUP);
            return FALSE;
        }
        g_ptr_array_add(analysis->labels, g_strdup(name));
    }
    return TRUE;
}

static gboolean
analyse_readings(Analysis *a, Table *table, GError **error)
{
    guint rows = table_rows(table), size = 1;
    g_autofree double *values = g_new0(double, rows);
    double sigma;

    for (guint row = 0; row < rows; row++) {
        if (!table_number(table, row, VALUE, &values[row], error))
            return FALSE;
    }
    if (subgroup_column == NULL) {
        label_by_row(a, table);
        sigma = spc_chart_individuals(values, rows, a->baseline, &a->charts[0], &a->charts[1]);
    } else if (find_subgroups(a, table, &size, error)) {
        sigma =
            spc_chart_means(values, rows / size, size, a->baseline, &a->charts[0], &a->charts[1]);
    } else {
        return FALSE;
    }
    a->names[0] = size == 1 ? "individuals" : "means";
    a->names[1] = size == 1 ? "moving_ranges" : "ranges";
    a->capability = spc_capability(values, MIN(a->baseline, a->labels->len) * size, sigma, a->min,
                                   a->target, a->max);
    return TRUE;
}

static gboolean
read_options(Analysis *analysis, GError **error)
{
    if (!read_number_option("--min", min_text, &analysis->min, error) ||
        !read_number_option("--max", max_text, &analysis->max, error) ||
        !read_number_option("--target", target_text, &analysis->target, error))
        return FALSE;
    if (analysis->min >= analysis->max)
        return fail(error, LCMQA_ERROR_INPUT, "--min must be below --max");
    if (baseline < 0)
        return fail(error, LCMQA_ERROR_INPUT, "--baseline cannot be negative");
    if (size_column != NULL && (subgroup_column || min_text || max_text || target_text))
        return fail(error, LCMQA_ERROR_INPUT, "a p chart (--size) takes no subgroup or limits");
    analysis->baseline = baseline > 0 ? (gsize)baseline : G_MAXSIZE;
    return TRUE;
}

static void
print_chart(const char *name, const ControlChart *chart, const GPtrArray *labels)
{
    if (!chart->enough) {
        printf("%s: %s\n", name, SPC_NOT_ENOUGH);
        return;
    }
    printf("%s: centre %s, LCL %s, UCL %s\n", name, figure_digits(chart->centre, 7).text,
           figure_digits(chart->lcl, 7).text, figure_digits(chart->ucl, 7).text);
    for (guint i = 0; i < chart->points->len; i++) {
        const ChartPoint *point = &g_array_index(chart->points, ChartPoint, i);

        if (point->out)
            printf("  out of control: %s, %s\n",
                   (const char *)labels->pdata[i + labels->len - chart->points->len],
                   figure_digits(point->value, 7).text);
    }
}

static void
print_analysis(const Analysis *analysis)
{
    const Capability *c = &analysis->capability;

    for (int i = 0; i < 2 && analysis->names[i] != NULL; i++)
        print_chart(analysis->names[i], &analysis->charts[i], analysis->labels);
    if (c->missing != NULL)
        printf("capability: %s\n", c->missing);
    else if (c->n > 0)
        printf("capability of %" G_GSIZE_FORMAT " readings: Cp %s, Cpk %s, Cpm %s, Pp %s, Ppk %s\n",
               c->n, figure_index(c->cp).text, figure_index(c->cpk).text, figure_index(c->cpm).text,
               figure_index(c->pp).text, figure_index(c->ppk).text);
}

static void
print_json(const Analysis *analysis)
{
    g_autoptr(JsonBuilder) json = json_builder_new();

    json_builder_begin_object(json);
    if (analysis->capability.n > 0)
        json_add_capability(json, &analysis->capability);
    for (int i = 0; i < 2 && analysis->names[i] != NULL; i++)
        json_add_chart(json, analysis->names[i], &analysis->charts[i], analysis->labels, FALSE);
    json_builder_end_object(json);
    cli_print_json(json);
}

static gboolean
spc(Cli *cli, GError **error)
{
    g_auto(Analysis) analysis = {NAN, NAN, NAN, .labels = g_ptr_array_new_with_free_func(g_free)};
    const TableColumn columns[] = {[VALUE] = {value_column != NULL ? value_column : "value"},
                                   [SECOND] = {size_column ? size_column : subgroup_column},
                                   {NULL}};
    g_autoptr(Table) table = read_options(&analysis, error)
                                 ? table_read(cli->arguments[0], columns, &reading, error)
                                 : NULL;

    if (table == NULL)
        return FALSE;
    if (table_rows(table) == 0)
        return fail(error, LCMQA_ERROR_INPUT, "%s: there are no rows under the header",
                    cli->arguments[0]);
    if (!(size_column != NULL ? analyse_counts : analyse_readings)(&analysis, table, error))
        return FALSE;
    (cli->json ? print_json : print_analysis)(&analysis);
    return TRUE;
}

const Command spc_commands[] = {
    {"spc", "FILE", "Control limits and capability of a file's readings", 1, 1, options,
     .run = spc},
    {NULL},
};
