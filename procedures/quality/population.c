/* Gathers runs into units. A serial number that comes again in another lot is another unit. */
#include "population.h"

#include "lots/lot.h"
#include "quality/history.h"

#define DAY_LENGTH 10

typedef struct {
    gint64 seq;
    Unit *unit; /* NULL unless the run is of a kind that counts */
    const char *lot, *day;
    Outcome verdict;
    guint *left_out; /* else where it is counted */
} Entry;

typedef struct {
    QualityReport *report;
    Population *population;
    GHashTable *by_serial; /* "module\nserial" → the latest Unit */
    GHashTable *suppliers; /* a lot's name → its supplier */
    GHashTable *spellings; /* a supplier's key → its first spelling */
    GArray *entries;
    char *supplier_key;
} Gathering;

static const char *
keep(Gathering *g, const char *text)
{
    return text != NULL ? g_string_chunk_insert_const(g->report->strings, text) : NULL;
}

static gboolean
is_wanted(const char *wanted, const char *value)
{
    return wanted == NULL || g_strcmp0(wanted, value) == 0;
}

static gboolean
is_in_period(const QualityFilter *filter, const char *day)
{
    return g_strcmp0(day, filter->from) >= 0 &&
           (filter->until == NULL || g_strcmp0(day, filter->until) <= 0);
}

/* Only the lots of the filter's supplier get one. */
static void
add_lot(const HistoryLot *lot, gpointer data)
{
    Gathering *g = data;
    const QualityFilter *filter = &g->report->filter;
    g_autofree char *key = lot_supplier_key(lot->supplier);

    if (!is_wanted(g->supplier_key, key))
        return;
    if (!g_hash_table_contains(g->spellings, key))
        g_hash_table_insert(g->spellings, (gpointer)keep(g, key), (gpointer)keep(g, lot->supplier));

    ReceivedLot received = {keep(g, lot->name), g_hash_table_lookup(g->spellings, key),
                            keep(g, lot->decision)};

    g_hash_table_insert(g->suppliers, (gpointer)received.name, (gpointer)received.supplier);
    if (is_wanted(filter->module, lot->module) && is_wanted(filter->lot, lot->name) &&
        is_in_period(filter, lot->received))
        g_array_append_val(g->population->lots, received);
}

static Unit *
find_unit(Gathering *g, const HistoryRun *run, const Entry *entry)
{
    g_autofree char *serial_key = lot_key(run->serial);
    char *key = g_strconcat(run->module, "\n", serial_key, NULL);
    Unit *unit = g_hash_table_lookup(g->by_serial, key);

    if (unit == NULL || (unit->lot != NULL && entry->lot != NULL && unit->lot != entry->lot)) {
        unit = g_new0(Unit, 1);
        unit->module = keep(g, run->module);
        unit->serial = g_string_chunk_insert(g->report->strings, run->serial);
        unit->day = entry->day;
        unit->passed_first = run->verdict == OUTCOME_PASS;
        g_ptr_array_add(g->population->all_units, unit);
    }
    if (unit->lot == NULL)
        unit->lot = entry->lot;
    g_hash_table_replace(g->by_serial, key, unit);
    return unit;
}

static void
add_run(const HistoryRun *run, gpointer data)
{
    Gathering *g = data;
    char day[DAY_LENGTH + 1];

    g_strlcpy(day, run->started, sizeof day);

    Entry entry = {run->seq, NULL, keep(g, run->lot), keep(g, day), run->verdict};

    if (run->voided)
        entry.left_out = &g->report->left_out.voided;
    else if (run->verdict == OUTCOME_ERROR)
        entry.left_out = &g->report->left_out.error;
    else if (run->verdict != OUTCOME_PASS && run->verdict != OUTCOME_FAIL)
        entry.left_out = &g->report->left_out.incomplete;
    else if (run->stressed)
        entry.left_out = &g->report->left_out.stressed;
    else
        entry.unit = find_unit(g, run, &entry);
    g_array_append_val(g->entries, entry);
}

static gboolean
is_selected(const Gathering *g, const char *day, const char *lot)
{
    return is_in_period(&g->report->filter, day) && is_wanted(g->report->filter.lot, lot) &&
           (g->supplier_key == NULL || (lot != NULL && g_hash_table_contains(g->suppliers, lot)));
}

static void
select_units(Gathering *g)
{
    for (guint i = 0; i < g->population->all_units->len; i++) {
        Unit *unit = g->population->all_units->pdata[i];

        unit->selected = is_selected(g, unit->day, unit->lot);
        if (!unit->selected)
            continue;
        unit->supplier = unit->lot ? g_hash_table_lookup(g->suppliers, unit->lot) : NULL;
        unit->index = g->population->units->len;
        g_ptr_array_add(g->population->units, unit);
    }
}

static void
add_item(const char *item, gpointer data)
{
    Unit *unit = data;
    gpointer interned = (gpointer)g_intern_string(item);

    if (!g_ptr_array_find(unit->items, interned, NULL))
        g_ptr_array_add(unit->items, interned);
}

/* A pass under a lighter procedure does not mend what that procedure never looked at. */
static gboolean
follow_verdict(Store *store, const Entry *entry, GError **error)
{
    Unit *unit = entry->unit;

    if (entry->verdict == OUTCOME_FAIL) {
        if (unit->items == NULL) {
            unit->items = g_ptr_array_new();
            unit->open_failures = g_array_new(FALSE, FALSE, sizeof(gint64));
        }
        g_array_append_val(unit->open_failures, entry->seq);
        return history_each_item(store, entry->seq, add_item, unit, error);
    }
    for (guint i = unit->open_failures ? unit->open_failures->len : 0; i-- > 0;) {
        gboolean clears;

        if (!history_retest_clears(store, g_array_index(unit->open_failures, gint64, i), entry->seq,
                                   &clears, error))
            return FALSE;
        if (clears)
            g_array_remove_index_fast(unit->open_failures, i);
    }
    return TRUE;
}

static gboolean
select_runs(Gathering *g, Store *store, GError **error)
{
    QualityReport *report = g->report;

    for (guint i = 0; i < g->entries->len; i++) {
        const Entry *entry = &g_array_index(g->entries, Entry, i);
        UnitRun run = {entry->seq, entry->unit};

        if (entry->unit == NULL || !entry->unit->selected) {
            if (is_selected(g, entry->day, entry->lot))
                ++*(entry->unit == NULL ? entry->left_out : &report->left_out.earlier_units);
            continue;
        }
        g_array_append_val(g->population->runs, run);
        if (report->runs++ == 0 || strcmp(entry->day, report->first_day) < 0)
            report->first_day = (char *)entry->day;
        if (g_strcmp0(entry->day, report->last_day) > 0)
            report->last_day = (char *)entry->day;
        if (!follow_verdict(store, entry, error))
            return FALSE;
    }
    return TRUE;
}

static void
unit_free(gpointer data)
{
    Unit *unit = data;

    g_clear_pointer(&unit->open_failures, g_array_unref);
    g_clear_pointer(&unit->items, g_ptr_array_unref);
    g_free(unit);
}

Population *
population_load(Store *store, QualityReport *report, GError **error)
{
    const QualityFilter *filter = &report->filter;
    HistoryFilter runs = {filter->module, filter->procedure, filter->until, filter->simulated};
    g_autoptr(Population) population = g_new(Population, 1);
    g_autoptr(GHashTable) by_serial = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GHashTable) suppliers = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GHashTable) spellings = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GArray) entries = g_array_new(FALSE, FALSE, sizeof(Entry));
    g_autofree char *supplier_key = filter->supplier ? lot_supplier_key(filter->supplier) : NULL;
    Gathering g = {report, population, by_serial, suppliers, spellings, entries, supplier_key};

    *population = (Population){g_ptr_array_new(), g_array_new(FALSE, FALSE, sizeof(UnitRun)),
                               g_array_new(FALSE, FALSE, sizeof(ReceivedLot)),
                               g_ptr_array_new_with_free_func(unit_free)};
    if (!history_each_lot(store, filter->simulated, add_lot, &g, error) ||
        !history_each_run(store, &runs, add_run, &g, error))
        return NULL;
    select_units(&g);
    return select_runs(&g, store, error) ? g_steal_pointer(&population) : NULL;
}

void
population_free(Population *population)
{
    g_ptr_array_unref(population->units);
    g_array_unref(population->runs);
    g_array_unref(population->lots);
    g_ptr_array_unref(population->all_units);
    g_free(population);
}

gboolean
unit_passed_finally(const Unit *unit)
{
    return unit->open_failures == NULL || unit->open_failures->len == 0;
}
