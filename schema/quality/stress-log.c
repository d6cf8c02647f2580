/* Stores exposures, and works out where each stands. */
#include "quality/stress-log.h"

#include <math.h>

#include "quality/stress.h"
#include "store/sql.h"
#include "text.h"

void
exposure_free(Exposure *exposure)
{
    char *texts[] = {exposure->id,           exposure->module,  exposure->serial,
                     exposure->stress,       exposure->title,   exposure->condition,
                     exposure->baseline_run, exposure->entered, exposure->entered_by,
                     exposure->entry_note,   exposure->removed, exposure->removed_by,
                     exposure->removal_note, exposure->ready,   exposure->retest_run};

    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++)
        g_free(texts[i]);
    g_free(exposure);
}

gboolean
exposure_was_cut_short(const Exposure *exposure)
{
    return exposure->hours_served < exposure->hours;
}

static gboolean
is_recovering(const Exposure *exposure)
{
    g_autofree char *now = text_utc_now();

    return exposure->recovery_hours > 0 && exposure->retest_run == NULL &&
           g_strcmp0(now, exposure->ready) < 0;
}

char *
exposure_describe(const Exposure *exposure)
{
    if (exposure->removed == NULL)
        return g_strdup_printf("in since %s", exposure->entered);
    if (is_recovering(exposure))
        return g_strdup_printf("recovering until %s", exposure->ready);
    if (exposure->retest_run == NULL)
        return g_strdup("awaits its retest");
    if (exposure->outcome == OUTCOME_FAIL)
        return g_strdup("failed the retest");
    if (exposure->outcome == OUTCOME_PASS)
        return g_strdup("passed the retest");
    return g_strdup_printf("taken out after %s of %s h",
                           text_number(floor(exposure->hours_served * 10) / 10).text,
                           text_number(exposure->hours).text);
}

static double
hours_between(const char *from, const char *until)
{
    g_autoptr(GDateTime) start = g_date_time_new_from_iso8601(from, NULL);
    g_autoptr(GDateTime) end = until != NULL ? g_date_time_new_from_iso8601(until, NULL) : NULL;

    if (start == NULL || end == NULL)
        return NAN;
    return (double)g_date_time_difference(end, start) / G_TIME_SPAN_HOUR;
}

static Exposure *
read_exposure(Query *query)
{
    Exposure *exposure = g_new(Exposure, 1);
    const char *verdict = query_text(query, "retest_verdict");

    *exposure = (Exposure){
        .id = query_dup_text(query, "id"),
        .module = query_dup_text(query, "module"),
        .serial = query_dup_text(query, "serial"),
        .simulated = query_int(query, "simulated"),
        .stress = query_dup_text(query, "stress"),
        .title = query_dup_text(query, "title"),
        .condition = query_dup_text(query, "conditions"),
        .hours = query_real(query, "hours"),
        .recovery_hours = query_real(query, "recovery_hours"),
        .baseline_run = query_dup_text(query, "baseline_run_id"),
        .entered = query_dup_text(query, "entered"),
        .entered_by = query_dup_text(query, "entered_by"),
        .entry_note = query_dup_text(query, "entry_note"),
        .removed = query_dup_text(query, "removed"),
        .removed_by = query_dup_text(query, "removed_by"),
        .removal_note = query_dup_text(query, "removal_note"),
        .ready = query_dup_text(query, "ready"),
        .retest_run = query_dup_text(query, "retest_run_id"),
    };
    exposure->hours_served = hours_between(exposure->entered, exposure->removed);
    if (g_strcmp0(verdict, "FAIL") == 0)
        exposure->outcome = OUTCOME_FAIL;
    else if (g_strcmp0(verdict, "PASS") == 0 && exposure->hours_served >= exposure->hours)
        exposure->outcome = OUTCOME_PASS;
    return exposure;
}

GPtrArray *
stress_log_find(Store *store, const ExposureFilter *filter, GError **error)
{
    g_autoptr(GPtrArray) exposures = g_ptr_array_new_with_free_func((GDestroyNotify)exposure_free);
    g_autoptr(Query) query = query_new_with(
        store, "exposure-find",
        filter->serial != NULL ? "AND serial = :serial ORDER BY seq" : "ORDER BY seq");

    query_set_text(query, "module", filter->module);
    query_set_text(query, "stress", filter->stress);
    if (filter->serial != NULL)
        query_set_text(query, "serial", filter->serial);
    if (filter->origin != RUNS_ANY)
        query_set_int(query, "simulated", filter->origin == RUNS_SIMULATED);
    while (query_next(query))
        g_ptr_array_add(exposures, read_exposure(query));
    return query_finish(query, error) ? g_steal_pointer(&exposures) : NULL;
}

/* A row with a new id, logged now. */
static Query *
new_entry(Store *store, const char *name)
{
    Query *query = query_new(store, name);
    g_autofree char *id = g_uuid_string_random();
    g_autofree char *now = text_utc_now();

    query_set_text(query, "id", id);
    query_set_text(query, "logged", now);
    return query;
}

gboolean
stress_log_enter(Store *store, const Exposure *exposure, GError **error)
{
    g_autoptr(Query) query = new_entry(store, "exposure-add");

    query_set_text(query, "module", exposure->module);
    query_set_text(query, "serial", exposure->serial);
    query_set_int(query, "simulated", exposure->simulated);
    query_set_text(query, "stress", exposure->stress);
    query_set_text(query, "title", exposure->title);
    query_set_text(query, "conditions", exposure->condition);
    query_set_real(query, "hours", exposure->hours);
    query_set_real(query, "recovery_hours", exposure->recovery_hours);
    query_set_text(query, "baseline_run_id", exposure->baseline_run);
    query_set_text(query, "entered", exposure->entered);
    query_set_text(query, "entered_by", exposure->entered_by);
    query_set_text(query, "note", exposure->entry_note);
    return query_run(query, error);
}

gboolean
stress_log_remove(Store *store, const Exposure *exposure, GError **error)
{
    g_autoptr(Query) query = new_entry(store, "exposure-end");

    query_set_text(query, "exposure_id", exposure->id);
    query_set_text(query, "removed", exposure->removed);
    query_set_text(query, "ready", exposure->ready);
    query_set_text(query, "removed_by", exposure->removed_by);
    query_set_text(query, "note", exposure->removal_note);
    return query_run(query, error);
}

gboolean
stress_log_cancel(Store *store, const char *id, const char *who, const char *why, GError **error)
{
    g_autoptr(Query) query = new_entry(store, "exposure-cancel");

    query_set_text(query, "exposure_id", id);
    query_set_text(query, "who", who);
    query_set_text(query, "why", why);
    return query_run(query, error);
}

static GPtrArray *
find_of_unit(Store *store, const char *module, const char *serial, gboolean simulated,
             const char *stress, GError **error)
{
    ExposureFilter filter = {module, serial, stress, simulated ? RUNS_SIMULATED : RUNS_REAL};

    return stress_log_find(store, &filter, error);
}

gboolean
stress_log_allows_test(Store *store, const char *module, const char *serial, gboolean simulated,
                       GError **error)
{
    g_autoptr(GPtrArray) exposures = find_of_unit(store, module, serial, simulated, NULL, error);

    for (guint i = 0; exposures != NULL && i < exposures->len; i++) {
        const Exposure *exposure = exposures->pdata[i];

        if (exposure->removed == NULL)
            return fail(error, LCMQA_ERROR_INPUT,
                        "%s is still logged into the stress %s; log it out first with "
                        "`lcmqa reliability out`",
                        serial, exposure->stress);
        if (is_recovering(exposure))
            return fail(error, LCMQA_ERROR_INPUT,
                        "%s needs %s h of recovery after the stress %s; test it from %s", serial,
                        text_number(exposure->recovery_hours).text, exposure->stress,
                        exposure->ready);
    }
    return exposures != NULL;
}

gboolean
stress_log_esd_result(Store *store, const char *module, const char *serial, gboolean simulated,
                      Outcome *outcome, char **remark, GError **error)
{
    g_autoptr(GPtrArray) exposures =
        find_of_unit(store, module, serial, simulated, STRESS_ESD, error);
    const Exposure *shown = NULL;

    *outcome = OUTCOME_INCOMPLETE;
    *remark = NULL;
    if (exposures == NULL)
        return FALSE;
    for (guint i = 0; i < exposures->len && *outcome != OUTCOME_FAIL; i++) {
        shown = exposures->pdata[i];
        *outcome = shown->outcome;
    }
    if (shown != NULL) {
        g_autofree char *state = exposure_describe(shown);

        *remark = g_strdup_printf("%s, on %.10s: %s", shown->condition, shown->entered, state);
    }
    return TRUE;
}
