#include "test-unit.h"

#include "config.h"
#include "lots/lot-gate.h"
#include "quality/stress-log.h"
#include "sequencer.h"
#include "text.h"

static Run *
new_run(const TestRequest *request, const Procedure *procedure, GError **error)
{
    g_autoptr(Run) run = run_new();

    run->serial = text_clean_name(request->serial, "the serial number", TEXT_SERIAL_MAX, error);
    if (run->serial == NULL ||
        !text_clean_optional(request->lot, "the lot's name", TEXT_NAME_MAX, &run->lot, error) ||
        !text_clean_optional(request->operator_name, "the operator's name", TEXT_NAME_MAX,
                             &run->operator_name, error))
        return NULL;
    run->id = g_uuid_string_random();
    run->module = g_strdup(request->module->part_number);
    run->module_text = g_strdup(request->module->text);
    run->procedure = g_strdup(procedure->name);
    run->station = g_strdup(g_get_host_name());
    run->software = g_strdup(LCMQA_VERSION);
    run->started = text_utc_now();
    return g_steal_pointer(&run);
}

static gboolean
check_left_out(const Fixture *fixture, GError **error)
{
    for (char **name = fixture->leave_out; *name != NULL; name++) {
        if (!sequencer_has_check(*name))
            return fail(error, LCMQA_ERROR_INPUT, "%s: leave_out: there is no step \"%s\"",
                        fixture->path, *name);
    }
    return TRUE;
}

static gboolean
admit(Store *store, const Module *module, const Run *run, GError **error)
{
    return stress_log_allows_test(store, run->module, run->serial, run->simulated, error) &&
           (run->lot == NULL ||
            lot_admit_run(store, run->lot, module, run->serial, run->simulated, error));
}

static void
announce(const TestObserver *observer, Rig *rig, const Run *run)
{
    g_autofree const char **titles = g_new0(const char *, run->steps->len + 1);

    for (guint i = 0; i < run->steps->len; i++)
        titles[i] = ((const StepResult *)run->steps->pdata[i])->title;
    if (observer->run_started != NULL)
        observer->run_started(observer->data, rig, titles);
}

/* Whatever goes wrong here ends up in the run. */
static void
use_bench(const TestRequest *request, const Procedure *procedure, Rig *rig, Run *run)
{
    const TestObserver *observer = &request->observer;
    StepObserver steps = {observer->step_started, observer->step_finished, observer->data};
    g_autoptr(Inspector) simulated = request->virtual_inspector && run->simulated
                                         ? virtual_bench_new_inspector(rig_virtual_bench(rig))
                                         : NULL;
    g_autoptr(GError) error = NULL;
    g_autoptr(Bench) bench = rig_open_bench(rig, simulated != NULL ? simulated : request->inspector,
                                            request->stop, &error);

    if (bench == NULL) {
        sequencer_conclude(run, error);
        return;
    }
    sequencer_plan(procedure, request->module, bench, run);
    announce(observer, rig, run);
    sequencer_run(request->module, bench, &steps, run);
}

Run *
test_unit(Store *store, const TestRequest *request, GError **error)
{
    const char *fallback = request->lot != NULL ? lot_procedure() : "production";
    g_autoptr(Procedure) procedure =
        sequencer_load_procedure(request->procedure != NULL ? request->procedure : fallback, error);
    g_autoptr(Run) run = procedure != NULL ? new_run(request, procedure, error) : NULL;
    g_autoptr(Rig) rig = run != NULL ? rig_new(&request->rig, request->module, store, error) : NULL;
    g_autoptr(Procedure) whole = NULL;
    g_autoptr(GError) trace_error = NULL;

    if (rig == NULL || !check_left_out(rig_fixture(rig), error) ||
        (run->lot != NULL && (whole = sequencer_load_procedure(lot_procedure(), error)) == NULL))
        return NULL;
    run->simulated = rig_virtual_bench(rig) != NULL;
    if (request->virtual_inspector && request->inspector == NULL && !run->simulated) {
        error_set(error, LCMQA_ERROR_INPUT, "the virtual inspector cannot see a real module");
        return NULL;
    }
    if (!admit(store, request->module, run, error) || !store_begin_run(store, run, error))
        return NULL;
    use_bench(request, procedure, rig, run);
    if (whole != NULL)
        sequencer_withhold_items(whole, request->module, run);
    rig_describe(rig, run);
    if (run->simulated && !virtual_bench_finish(rig_virtual_bench(rig), &trace_error)) {
        g_clear_pointer(&run->message, g_free);
        sequencer_conclude(run, trace_error);
    }
    run->finished = text_utc_now();
    if (store_save_run(store, run, error))
        return g_steal_pointer(&run);
    g_prefix_error(
        error,
        "the result of %s was not stored, so set the unit aside and test it again: ", run->serial);
    return NULL;
}
