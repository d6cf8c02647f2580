/* Pairs the readings of the runs before and after a stress. */
#include "drift.h"

#include <math.h>

#define ROUNDING_ERROR 1e-12

static void
drift_free(gpointer data)
{
    Drift *drift = data;

    g_clear_pointer(&drift->before, run_free);
    g_clear_pointer(&drift->after, run_free);
    g_array_unref(drift->changes);
    g_free(drift);
}

/* A Vop that was searched for and one that was merely applied are not the same thing. */
static void
add_change(Drift *drift, const Measurement *after)
{
    const Measurement *before = run_find_measurement(drift->before, after->name);

    if (before == NULL ||
        (before->outcome == OUTCOME_RECORDED) != (after->outcome == OUTCOME_RECORDED))
        return;

    Change change = {before, after, after->value - before->value, NAN};

    if (fabs(change.change) < ROUNDING_ERROR * fabs(before->value))
        change.change = 0;
    if (before->value != 0)
        change.percent = 100 * change.change / fabs(before->value);
    g_array_append_val(drift->changes, change);
}

static gboolean
load_runs(Store *store, Drift *drift, GError **error)
{
    drift->before = store_load_run(store, drift->exposure->baseline_run, error);
    if (drift->before == NULL || drift->exposure->retest_run == NULL)
        return drift->before != NULL;
    drift->after = store_load_run(store, drift->exposure->retest_run, error);
    if (drift->after == NULL)
        return FALSE;
    for (guint i = 0; drift->before->voided_by == NULL && i < drift->after->steps->len; i++) {
        const StepResult *step = drift->after->steps->pdata[i];

        for (guint k = 0; k < step->measurements->len; k++)
            add_change(drift, step->measurements->pdata[k]);
    }
    return TRUE;
}

GPtrArray *
drift_list(Store *store, const GPtrArray *exposures, GError **error)
{
    g_autoptr(GPtrArray) drifts = g_ptr_array_new_with_free_func(drift_free);

    for (guint i = 0; i < exposures->len; i++) {
        Drift *drift = g_new0(Drift, 1);

        drift->exposure = exposures->pdata[i];
        drift->changes = g_array_new(FALSE, FALSE, sizeof(Change));
        g_ptr_array_add(drifts, drift);
        if (!load_runs(store, drift, error))
            return NULL;
    }
    return g_steal_pointer(&drifts);
}
