/* Logs units into stresses and out of them. */
#include "quality/reliability.h"

#include <math.h>

#include "quality/stress.h"
#include "store/sql.h"
#include "text.h"

#define NOTE_MAX 2000 /* characters */

/* A request once it is checked, and the unit that is being logged. */
typedef struct {
    Store *store;
    const StressRequest *request;
    const Stress *stress; /* or NULL */
    char *who, *note, *at;
    GDateTime *moment;
    GPtrArray *runs;      /* of the unit: judged, and newest first */
    GPtrArray *exposures; /* of the unit, oldest first */
} Job;

static void
job_clear(Job *job)
{
    g_free(job->who);
    g_free(job->note);
    g_free(job->at);
    g_clear_pointer(&job->moment, g_date_time_unref);
    g_clear_pointer(&job->runs, g_ptr_array_unref);
    g_clear_pointer(&job->exposures, g_ptr_array_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Job, job_clear)

static char *
format_utc(GDateTime *moment)
{
    g_autoptr(GDateTime) utc = g_date_time_to_utc(moment);

    return g_date_time_format(utc, "%Y-%m-%dT%H:%M:%SZ");
}

static gboolean
read_moment(Job *job, GError **error)
{
    g_autofree char *now = text_utc_now();
    g_autoptr(GTimeZone) local = g_time_zone_new_local();
    g_autoptr(GRegex) no_seconds = g_regex_new("([ T]\\d\\d:\\d\\d)(?!:)", 0, 0, NULL);
    const char *typed = job->request->at != NULL ? job->request->at : now;
    g_autofree char *text = g_regex_replace(no_seconds, typed, -1, 0, "\\1:00", 0, NULL);

    if (text != NULL)
        job->moment = g_date_time_new_from_iso8601(g_strdelimit(text, "/", '-'), local);
    if (job->moment == NULL || g_date_time_get_year(job->moment) < 1970 ||
        g_date_time_get_year(job->moment) > 9000)
        return fail(error, LCMQA_ERROR_INPUT,
                    "\"%s\" is not a time; write \"2026-12-21 14:30\" for local time, or "
                    "2026-12-21T06:30Z",
                    typed);
    job->at = format_utc(job->moment);
    if (strcmp(job->at, now) > 0)
        return fail(error, LCMQA_ERROR_INPUT, "%s is in the future", job->at);
    return TRUE;
}

static gboolean
clean_if_given(const char *text, const char *what, guint most, char **clean, GError **error)
{
    *clean = text != NULL ? text_clean_name(text, what, most, error) : NULL;
    return text == NULL || *clean != NULL;
}

static gboolean
load_exposures(Job *job, GError **error)
{
    const Run *run = job->runs->pdata[0];
    ExposureFilter filter = {run->module, run->serial, NULL,
                             run->simulated ? RUNS_SIMULATED : RUNS_REAL};

    g_clear_pointer(&job->exposures, g_ptr_array_unref);
    job->exposures = stress_log_find(job->store, &filter, error);
    return job->exposures != NULL;
}

static gboolean
load_unit(Job *job, const char *typed, GError **error)
{
    g_autofree char *serial = text_clean_name(typed, "the serial number", TEXT_SERIAL_MAX, error);
    RunFilter filter = {.serial = serial,
                        .module = job->request->module,
                        .origin = job->request->origin,
                        .newest_first = TRUE,
                        .heads_only = TRUE};

    g_clear_pointer(&job->runs, g_ptr_array_unref);
    job->runs = serial != NULL ? store_find_runs(job->store, &filter, error) : NULL;
    if (job->runs == NULL)
        return FALSE;
    if (job->runs->len == 0)
        return fail(error, LCMQA_ERROR_INPUT, "%s was never tested; test it before any stress",
                    serial);

    const Run *latest = job->runs->pdata[0];

    for (guint i = 1; i < job->runs->len; i++) {
        const Run *run = job->runs->pdata[i];

        if (!g_str_equal(run->module, latest->module))
            return fail(error, LCMQA_ERROR_INPUT, "both a %s and a %s are %s; choose with --module",
                        run->module, latest->module, serial);
        if (run->simulated != latest->simulated)
            return fail(error, LCMQA_ERROR_INPUT,
                        "%s has real and simulated runs; choose with --real or --simulated",
                        serial);
    }
    return load_exposures(job, error);
}

static Exposure *
latest_exposure(const Job *job)
{
    return job->exposures->len > 0 ? job->exposures->pdata[job->exposures->len - 1] : NULL;
}

static const char *
serial_of(const Job *job)
{
    return ((const Run *)job->runs->pdata[0])->serial;
}

/* A simulated unit has a clock of its own, so its stress may be dated before its test. */
static const Run *
find_baseline(const Job *job)
{
    for (guint i = 0; i < job->runs->len; i++) {
        const Run *run = job->runs->pdata[i];

        if (run->voided_by == NULL &&
            (run->verdict == OUTCOME_PASS || run->verdict == OUTCOME_FAIL) &&
            (run->simulated || job->request->at == NULL || strcmp(run->started, job->at) <= 0))
            return run;
    }
    return NULL;
}

static gboolean
enter_unit(Job *job, GError **error)
{
    const Exposure *latest = latest_exposure(job);
    const Run *baseline = find_baseline(job);

    if (latest != NULL && latest->removed == NULL)
        return fail(error, LCMQA_ERROR_INPUT, "%s is already in the stress %s, since %s",
                    latest->serial, latest->stress, latest->entered);
    if (latest != NULL && strcmp(job->at, latest->removed) < 0)
        return fail(error, LCMQA_ERROR_INPUT, "%s was in the stress %s until %s", latest->serial,
                    latest->stress, latest->removed);
    if (baseline == NULL || baseline->verdict != OUTCOME_PASS)
        return fail(error, LCMQA_ERROR_INPUT,
                    "%s %s before %s; a stress says something only of a unit that has passed",
                    serial_of(job), baseline != NULL ? "failed its last test" : "has no PASS",
                    job->at);

    Exposure exposure = {.module = baseline->module,
                         .serial = baseline->serial,
                         .simulated = baseline->simulated,
                         .stress = job->stress->name,
                         .title = job->stress->title,
                         .condition = job->stress->condition,
                         .hours = job->stress->hours,
                         .recovery_hours = job->stress->recovery_hours,
                         .baseline_run = baseline->id,
                         .entered = job->at,
                         .entered_by = job->who,
                         .entry_note = job->note};

    return stress_log_enter(job->store, &exposure, error) && load_exposures(job, error);
}

static const Exposure *
named_exposure(const Job *job, GError **error)
{
    const Exposure *latest = latest_exposure(job);

    if (latest == NULL)
        error_set(error, LCMQA_ERROR_INPUT, "%s was never logged into a stress", serial_of(job));
    else if (job->stress != NULL && !g_str_equal(job->stress->name, latest->stress))
        error_set(error, LCMQA_ERROR_INPUT, "the latest stress of %s is %s, not %s", latest->serial,
                  latest->stress, job->stress->name);
    else
        return latest;
    return NULL;
}

static gboolean
remove_unit(Job *job, GError **error)
{
    const Exposure *exposure = named_exposure(job, error);

    if (exposure == NULL)
        return FALSE;
    if (exposure->removed != NULL)
        return fail(error, LCMQA_ERROR_INPUT, "%s already came out of the stress %s, at %s",
                    exposure->serial, exposure->stress, exposure->removed);
    if (strcmp(job->at, exposure->entered) < 0)
        return fail(error, LCMQA_ERROR_INPUT, "%s cannot come out at %s: it went in at %s",
                    exposure->serial, job->at, exposure->entered);

    g_autoptr(GDateTime) rested =
        g_date_time_add_seconds(job->moment, ceil(exposure->recovery_hours * 3600));
    g_autofree char *ready = format_utc(rested);
    Exposure end = {.id = exposure->id,
                    .removed = job->at,
                    .removed_by = job->who,
                    .removal_note = job->note,
                    .ready = ready};

    return stress_log_remove(job->store, &end, error) && load_exposures(job, error);
}

static gboolean
cancel_unit(Job *job, GError **error)
{
    const Exposure *exposure = named_exposure(job, error);

    if (exposure != NULL && exposure->retest_run != NULL)
        return fail(error, LCMQA_ERROR_INPUT, "the stress %s of %s has a retest, so it stands",
                    exposure->stress, exposure->serial);
    return exposure != NULL &&
           stress_log_cancel(job->store, exposure->id, job->who, job->note, error);
}

static GPtrArray *
log_units(Store *store, const StressRequest *request, gboolean (*log)(Job *job, GError **error),
          GError **error)
{
    g_auto(Job) job = {store, request};
    g_autoptr(GPtrArray) logged = g_ptr_array_new_with_free_func((GDestroyNotify)exposure_free);
    g_autoptr(GPtrArray) stresses = NULL;

    if (request->stress != NULL) {
        stresses = stress_list(error);
        job.stress = stresses != NULL ? stress_find(stresses, request->stress, error) : NULL;
        if (job.stress == NULL)
            return NULL;
    }
    if (!read_moment(&job, error) ||
        !clean_if_given(request->who, "the operator's name", TEXT_NAME_MAX, &job.who, error) ||
        !clean_if_given(request->note, "the note", NOTE_MAX, &job.note, error))
        return NULL;

    g_autoptr(Transaction) transaction = transaction_begin(store, error);

    if (transaction == NULL)
        return NULL;
    for (const char *const *serial = request->serials; *serial != NULL; serial++) {
        if (!load_unit(&job, *serial, error) || !log(&job, error))
            return NULL;
        g_ptr_array_add(logged, g_ptr_array_steal_index(job.exposures, job.exposures->len - 1));
    }
    return transaction_commit(transaction, error) ? g_steal_pointer(&logged) : NULL;
}

GPtrArray *
reliability_enter(Store *store, const StressRequest *request, GError **error)
{
    if (request->stress != NULL)
        return log_units(store, request, enter_unit, error);
    error_set(error, LCMQA_ERROR_INPUT,
              "name the stress with --stress; `lcmqa reliability stresses` lists them");
    return NULL;
}

GPtrArray *
reliability_remove(Store *store, const StressRequest *request, GError **error)
{
    return log_units(store, request, remove_unit, error);
}

GPtrArray *
reliability_cancel(Store *store, const StressRequest *request, GError **error)
{
    if (request->who != NULL && request->note != NULL)
        return log_units(store, request, cancel_unit, error);
    error_set(error, LCMQA_ERROR_INPUT, "say who cancels it and why, with --operator and --note");
    return NULL;
}
