/* Which run speaks for a unit. */
#include "gather.h"

#include "forms/form.h"
#include "quality/stress-log.h"
#include "text.h"

/* The latest that counts, or the latest of all. In a lot, no retest clears a failure. */
static const Run *
choose_run(const GPtrArray *runs, gboolean in_lot)
{
    const Run *chosen = runs->pdata[0];

    for (guint i = 1; i < runs->len; i++) {
        const Run *run = runs->pdata[i];

        if (!form_run_counts(chosen))
            chosen = run;
        else if (form_run_counts(run) &&
                 (!in_lot || run->verdict == OUTCOME_FAIL ||
                  chosen->verdict == OUTCOME_INCOMPLETE ||
                  (run->verdict == OUTCOME_PASS && chosen->verdict == OUTCOME_PASS)))
            chosen = run;
    }
    return chosen;
}

/* A passed retest after a stress does not push aside the fuller run that came before it: its
 * result reaches the sheet through the stress's own row. */
static const Run *
look_behind_retests(Store *store, const GPtrArray *runs, const Run *chosen, GError **error)
{
    ExposureFilter unit = {chosen->module, chosen->serial, NULL,
                           chosen->simulated ? RUNS_SIMULATED : RUNS_REAL};
    g_autoptr(GPtrArray) exposures = stress_log_find(store, &unit, error);

    if (exposures == NULL)
        return NULL;
    for (guint e = exposures->len; e-- > 0;) {
        const Exposure *exposure = exposures->pdata[e];

        if (exposure->outcome != OUTCOME_PASS || g_strcmp0(exposure->retest_run, chosen->id) != 0)
            continue;
        for (guint i = 0; i < runs->len; i++) {
            const Run *run = runs->pdata[i];

            if (g_strcmp0(run->id, exposure->baseline_run) == 0 && form_run_counts(run) &&
                run->steps->len > chosen->steps->len)
                return run;
        }
    }
    return chosen;
}

/* The selection keeps the runs, and the list borrows them. An empty one is no error. */
static GPtrArray *
load_unit(Store *store, Selection *selection, const RunFilter *filter, GError **error)
{
    g_autoptr(GPtrArray) found = store_find_runs(store, filter, error);

    if (found == NULL)
        return NULL;

    GPtrArray *runs = g_ptr_array_new();
    g_ptr_array_extend(runs, found, NULL, NULL);
    g_ptr_array_extend(selection->runs, found, NULL, NULL);
    g_ptr_array_set_free_func(found, NULL);
    g_ptr_array_extend(selection->owned, found, NULL, NULL);
    return runs;
}

static gboolean
select_run(Store *store, Selection *selection, const char *id, GError **error)
{
    Run *run = store_load_run(store, id, error);

    if (run == NULL)
        return FALSE;
    g_ptr_array_add(selection->owned, run);
    g_ptr_array_add(selection->chosen, run);
    selection->one_run = TRUE;

    RunFilter unit = {.serial = run->serial,
                      .module = run->module,
                      .heads_only = TRUE,
                      .origin = run->simulated ? RUNS_SIMULATED : RUNS_REAL};
    g_autoptr(GPtrArray) runs = load_unit(store, selection, &unit, error);
    return runs != NULL;
}

static gboolean
select_serial(Store *store, Selection *selection, RunFilter filter, GError **error)
{
    g_autofree char *serial =
        text_clean_name(filter.serial, "the serial number", TEXT_SERIAL_MAX, error);
    g_autoptr(GPtrArray) runs = NULL;

    if (serial == NULL)
        return FALSE;
    for (guint i = 0; i < selection->chosen->len; i++)
        if (g_ascii_strcasecmp(((const Run *)selection->chosen->pdata[i])->serial, serial) == 0)
            return TRUE;

    /* A rehearsal on the virtual bench never stands in for the real unit of that name. */
    filter.serial = serial;
    for (filter.origin = RUNS_REAL; filter.origin <= RUNS_SIMULATED; filter.origin++) {
        g_clear_pointer(&runs, g_ptr_array_unref);
        runs = load_unit(store, selection, &filter, error);
        if (runs == NULL)
            return FALSE;
        if (runs->len > 0)
            break;
    }
    if (runs->len == 0)
        return fail(error, LCMQA_ERROR_INPUT,
                    "no run%s has the serial number \"%s\"; `lcmqa runs` lists them",
                    filter.module != NULL ? " of that module" : "", serial);

    const Run *chosen = look_behind_retests(store, runs, choose_run(runs, FALSE), error);
    if (chosen != NULL)
        g_ptr_array_add(selection->chosen, (gpointer)chosen);
    return chosen != NULL;
}

static gboolean
select_lot(Store *store, Selection *selection, const char *lot, GError **error)
{
    Standing *standing = selection->standing = standing_load(store, lot, error);

    if (standing == NULL)
        return FALSE;
    g_ptr_array_extend(selection->runs, standing->runs, NULL, NULL);
    for (guint i = 0; i < standing->units->len; i++) {
        const Run *run = choose_run(((const LotUnit *)standing->units->pdata[i])->runs, TRUE);

        if (form_run_counts(run))
            g_ptr_array_add(selection->chosen, (gpointer)run);
    }
    if (selection->chosen->len == 0)
        return fail(error, LCMQA_ERROR_INPUT, "no unit of lot \"%s\" has a run that counts yet",
                    lot);
    return TRUE;
}

static gboolean
check_alike(const GPtrArray *runs, GError **error)
{
    const Run *first = runs->pdata[0];

    for (guint i = 1; i < runs->len; i++) {
        const Run *run = runs->pdata[i];

        if (!g_str_equal(run->module, first->module))
            return fail(error, LCMQA_ERROR_INPUT,
                        "a sheet covers one module, but \"%s\" was tested as %s and \"%s\" as %s; "
                        "choose with --module",
                        first->serial, first->module, run->serial, run->module);
        if (run->simulated != first->simulated)
            return fail(error, LCMQA_ERROR_INPUT,
                        "\"%s\" is simulated and \"%s\" is real, so they cannot share a sheet",
                        (run->simulated ? run : first)->serial,
                        (run->simulated ? first : run)->serial);
    }
    return TRUE;
}

Selection *
gather_runs(Store *store, const SheetRequest *request, GError **error)
{
    g_autoptr(Selection) selection = g_new0(Selection, 1);
    gboolean by_serial = request->serials != NULL && request->serials[0] != NULL, found = TRUE;

    selection->owned = g_ptr_array_new_with_free_func((GDestroyNotify)run_free);
    selection->runs = g_ptr_array_new();
    selection->chosen = g_ptr_array_new();
    if ((request->run_id != NULL) + by_serial + (request->lot != NULL) != 1)
        found = fail(error, LCMQA_ERROR_INPUT, "give one of --serial, --lot and --run");
    else if (request->run_id != NULL)
        found = select_run(store, selection, request->run_id, error);
    else if (request->lot != NULL)
        found = select_lot(store, selection, request->lot, error);
    for (guint i = 0; found && by_serial && request->serials[i] != NULL; i++)
        found = select_serial(store, selection,
                              (RunFilter){.serial = request->serials[i], .module = request->module},
                              error);
    return found && check_alike(selection->runs, error) ? g_steal_pointer(&selection) : NULL;
}

static const LotUnit *
find_lot_unit(const Selection *selection, const Run *run)
{
    for (guint i = 0; selection->standing != NULL && i < selection->standing->units->len; i++) {
        const LotUnit *unit = selection->standing->units->pdata[i];

        if (g_ptr_array_find(unit->runs, run, NULL))
            return unit;
    }
    return NULL;
}

static gboolean
clears(const Run *later, const Run *failed)
{
    if (!form_run_counts(later) || g_ascii_strcasecmp(later->serial, failed->serial) != 0)
        return FALSE;
    for (guint i = 0; i < failed->steps->len; i++) {
        const StepResult *step = failed->steps->pdata[i], *again = run_find_step(later, step->name);

        if (step->outcome == OUTCOME_FAIL && (again == NULL || again->outcome != OUTCOME_PASS))
            return FALSE;
    }
    return TRUE;
}

GPtrArray *
selection_uncleared(const Selection *selection, const Run *chosen)
{
    const LotUnit *unit = find_lot_unit(selection, chosen);
    const GPtrArray *runs = unit != NULL ? unit->runs : selection->runs;
    GPtrArray *failures = g_ptr_array_new();

    for (guint i = 0; !selection->one_run && i < runs->len; i++) {
        const Run *run = runs->pdata[i];
        gboolean stands = run != chosen && run->verdict == OUTCOME_FAIL && form_run_counts(run) &&
                          (unit != NULL || g_ascii_strcasecmp(run->serial, chosen->serial) == 0);

        for (guint later = i + 1; stands && unit == NULL && later < runs->len; later++)
            stands = !clears(runs->pdata[later], run);
        if (stands)
            g_ptr_array_add(failures, (gpointer)run);
    }
    return failures;
}

gboolean
selection_is_uncounted(const Selection *selection, const Run *chosen)
{
    const LotUnit *unit = find_lot_unit(selection, chosen);

    return unit != NULL && unit->outcome == OUTCOME_INCOMPLETE;
}

void
selection_free(Selection *selection)
{
    g_clear_pointer(&selection->standing, standing_free);
    g_ptr_array_unref(selection->owned);
    g_ptr_array_unref(selection->runs);
    g_ptr_array_unref(selection->chosen);
    g_free(selection);
}
