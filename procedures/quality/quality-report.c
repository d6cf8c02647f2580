/* Counts a population into yields, a Pareto, a p chart and a supplier scorecard. */
#include "quality-report.h"

#include <math.h>

#include "characteristics.h"
#include "quality/history.h"
#include "store/sql.h"

#define SEQUENCE_GROUP 25 /* units, at least */
#define SEQUENCE_POINTS 50

static char *
keep(QualityReport *report, const char *text)
{
    return text != NULL ? g_string_chunk_insert_const(report->strings, text) : NULL;
}

static double
share(guint part, guint whole)
{
    return whole > 0 ? (double)part / whole : NAN;
}

static Yield
count_yield(const GPtrArray *units)
{
    Yield yield = {.units = units->len};

    for (guint i = 0; i < units->len; i++) {
        const Unit *unit = units->pdata[i];

        yield.passed_first += unit->passed_first;
        yield.passed_finally += unit_passed_finally(unit);
    }
    yield.first_pass = share(yield.passed_first, yield.units);
    yield.final = share(yield.passed_finally, yield.units);
    return yield;
}

static int
compare_bars(gconstpointer a, gconstpointer b)
{
    const ParetoBar *first = *(ParetoBar *const *)a, *second = *(ParetoBar *const *)b;

    if (first->units != second->units)
        return first->units > second->units ? -1 : 1;
    return strverscmp(first->item, second->item);
}

/* `criteria` may be NULL. */
static GPtrArray *
count_items(QualityReport *report, const GPtrArray *units, const Criteria *criteria)
{
    GPtrArray *bars = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GHashTable) by_item = g_hash_table_new(g_str_hash, g_str_equal);
    guint total = 0, so_far = 0;

    for (guint i = 0; i < units->len; i++) {
        const GPtrArray *items = ((const Unit *)units->pdata[i])->items;

        for (guint k = 0; items != NULL && k < items->len; k++, total++) {
            ParetoBar *bar = g_hash_table_lookup(by_item, items->pdata[k]);

            if (bar == NULL) {
                const Item *item = criteria ? criteria_find(criteria, items->pdata[k]) : NULL;

                bar = g_new0(ParetoBar, 1);
                bar->item = keep(report, items->pdata[k]);
                bar->text = keep(report, item != NULL ? item->text : "");
                g_hash_table_insert(by_item, bar->item, bar);
                g_ptr_array_add(bars, bar);
            }
            bar->units++;
        }
    }
    g_ptr_array_sort(bars, compare_bars);
    for (guint i = 0; i < bars->len; i++) {
        ParetoBar *bar = bars->pdata[i];

        so_far += bar->units;
        bar->share = share(bar->units, total);
        bar->cumulative = share(so_far, total);
    }
    return bars;
}

typedef enum {
    BY_LOT,
    BY_DAY,
    BY_SEQUENCE,
} Grouping;

static const char *
group_label(QualityReport *report, const GPtrArray *units, guint index, Grouping grouping)
{
    const Unit *unit = units->pdata[index];

    if (grouping != BY_SEQUENCE)
        return grouping == BY_LOT ? unit->lot : unit->day;

    guint size = MAX(SEQUENCE_GROUP, (units->len + SEQUENCE_POINTS - 1) / SEQUENCE_POINTS);
    guint first = index / size * size;
    g_autofree char *label = g_strdup_printf("%u–%u", first + 1, MIN(first + size, units->len));

    return keep(report, label);
}

/* FALSE if the grouping leaves a unit out, or gives too few points. */
static gboolean
group_units(QualityReport *report, const GPtrArray *units, Grouping grouping)
{
    g_autoptr(GHashTable) places = g_hash_table_new(g_str_hash, g_str_equal);

    g_ptr_array_set_size(report->p_labels, 0);
    g_array_set_size(report->p_groups, 0);
    for (guint i = 0; i < units->len; i++) {
        gpointer label = (gpointer)group_label(report, units, i, grouping), place;

        if (label == NULL)
            return FALSE;
        if (!g_hash_table_lookup_extended(places, label, NULL, &place)) {
            place = GUINT_TO_POINTER(report->p_labels->len);
            g_hash_table_insert(places, label, place);
            g_ptr_array_add(report->p_labels, label);
            g_array_set_size(report->p_groups, report->p_labels->len);
        }

        Subgroup *group = &g_array_index(report->p_groups, Subgroup, GPOINTER_TO_UINT(place));

        group->size++;
        group->defective += !((const Unit *)units->pdata[i])->passed_first;
    }
    return report->p_groups->len >= SPC_MIN_GROUPS;
}

static void
chart_failures(QualityReport *report, const GPtrArray *units)
{
    static const char *const names[] = {"lot", "day", "sequence"};
    Grouping grouping = BY_LOT;

    while (!group_units(report, units, grouping) && grouping != BY_SEQUENCE)
        grouping++;
    report->p_grouping = names[grouping];
    spc_chart_proportions((const Subgroup *)report->p_groups->data, report->p_groups->len,
                          report->p_groups->len, &report->p_chart);
}

static SupplierScore *
score_supplier(QualityReport *report, const Population *population, const char *supplier)
{
    SupplierScore *score = g_new0(SupplierScore, 1);
    g_autoptr(GPtrArray) units = g_ptr_array_new();

    for (guint i = 0; i < population->lots->len; i++) {
        const ReceivedLot *lot = &g_array_index(population->lots, ReceivedLot, i);

        if (lot->supplier != supplier)
            continue;
        score->lots++;
        score->accepted += g_strcmp0(lot->decision, "ACCEPT") == 0;
        score->rejected += g_strcmp0(lot->decision, "REJECT") == 0;
    }
    for (guint i = 0; i < population->units->len; i++) {
        if (((const Unit *)population->units->pdata[i])->supplier == supplier)
            g_ptr_array_add(units, population->units->pdata[i]);
    }

    g_autoptr(GPtrArray) bars = count_items(report, units, NULL);

    score->supplier = (char *)supplier;
    score->acceptance = share(score->accepted, score->accepted + score->rejected);
    score->yield = count_yield(units);
    score->defective_ppm = 1e6 * share(units->len - score->yield.passed_first, units->len);
    score->top_item = bars->len > 0 ? ((const ParetoBar *)bars->pdata[0])->item : NULL;
    return score;
}

static void
score_suppliers(QualityReport *report, const Population *population)
{
    g_autoptr(GHashTable) names = g_hash_table_new(NULL, NULL);

    for (guint i = 0; i < population->lots->len; i++)
        g_hash_table_add(names, (gpointer)g_array_index(population->lots, ReceivedLot, i).supplier);
    for (guint i = 0; i < population->units->len; i++)
        g_hash_table_add(names, (gpointer)((const Unit *)population->units->pdata[i])->supplier);
    g_hash_table_remove(names, NULL);

    g_autoptr(GList) sorted = g_list_sort(g_hash_table_get_keys(names), (GCompareFunc)g_strcmp0);

    for (const GList *name = sorted; name != NULL; name = name->next)
        g_ptr_array_add(report->suppliers, score_supplier(report, population, name->data));
}

/* The module file as the latest run kept it. It gives only words, so none is no error. */
static Module *
latest_module(Store *store, const Population *population)
{
    const GArray *runs = population->runs;
    g_autoptr(Run) run = NULL;

    if (runs->len > 0)
        run = history_load_run(store, g_array_index(runs, UnitRun, runs->len - 1).seq, NULL);
    if (run == NULL || run->module_text == NULL)
        return NULL;
    return module_parse(run->module, run->module_text, NULL);
}

static QualityReport *
empty_report(const QualityFilter *filter)
{
    QualityReport *report = g_new0(QualityReport, 1);

    report->strings = g_string_chunk_new(4096);
    report->filter = (QualityFilter){keep(report, filter->module),
                                     keep(report, filter->supplier),
                                     keep(report, filter->lot),
                                     keep(report, filter->procedure),
                                     keep(report, filter->from),
                                     keep(report, filter->until),
                                     filter->simulated};
    report->characteristics = g_ptr_array_new();
    report->p_labels = g_ptr_array_new();
    report->p_groups = g_array_new(FALSE, TRUE, sizeof(Subgroup));
    report->suppliers = g_ptr_array_new_with_free_func(g_free);
    return report;
}

QualityReport *
quality_report_new(Store *store, const QualityFilter *filter, GError **error)
{
    g_autoptr(QualityReport) report = empty_report(filter);
    g_autoptr(Transaction) snapshot = transaction_begin_read(store, error);
    g_autoptr(Population) population = snapshot ? population_load(store, report, error) : NULL;

    if (population == NULL)
        return NULL;

    g_autoptr(Module) module = latest_module(store, population);

    report->yield = count_yield(population->units);
    report->pareto = count_items(report, population->units, module ? module->criteria : NULL);
    chart_failures(report, population->units);
    score_suppliers(report, population);
    if (filter->module != NULL && !characteristics_gather(store, population, module, report, error))
        return NULL;
    return g_steal_pointer(&report);
}

void
quality_report_free(QualityReport *report)
{
    g_clear_pointer(&report->pareto, g_ptr_array_unref);
    g_ptr_array_unref(report->characteristics);
    control_chart_clear(&report->p_chart);
    g_ptr_array_unref(report->p_labels);
    g_array_unref(report->p_groups);
    g_ptr_array_unref(report->suppliers);
    g_string_chunk_free(report->strings);
    g_free(report);
}

gboolean
quality_report_leans_low(const QualityReport *report)
{
    return report->runs > 0 && report->left_out.incomplete * 9.0 > report->runs;
}
