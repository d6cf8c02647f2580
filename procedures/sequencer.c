#include "sequencer.h"

#include <string.h>

#include "check-list.h"
#include "checks/findings.h"

#define DECLARE(name) extern const Check check_##name;
#define LIST(name) &check_##name,
EACH_CHECK(DECLARE)
static const Check *const checks[] = {EACH_CHECK(LIST)};

static const Check *
find_check(const char *name)
{
    for (guint i = 0; i < G_N_ELEMENTS(checks); i++) {
        if (g_str_equal(checks[i]->name, name))
            return checks[i];
    }
    return NULL;
}

gboolean
sequencer_has_check(const char *name)
{
    return find_check(name) != NULL;
}

Procedure *
sequencer_load_procedure(const char *name, GError **error)
{
    const char *names[G_N_ELEMENTS(checks) + 1] = {NULL};

    for (guint i = 0; i < G_N_ELEMENTS(checks); i++)
        names[i] = checks[i]->name;
    return procedure_load(name, names, error);
}

void
sequencer_plan(const Procedure *procedure, const Module *module, const Bench *bench, Run *run)
{
    for (guint i = 0; i < procedure->steps->len; i++) {
        const Check *check = find_check(procedure->steps->pdata[i]);

        if (check->applies != NULL && !check->applies(module))
            continue;
        if (bench_leaves_out(bench, check->name) || (check->suits != NULL && !check->suits(module)))
            g_ptr_array_add(run->left_out, g_strdup(check->name));
        else
            run_add_step(run, check->name, check->title);
    }
}

static const char *
describe_lack(Ready lacking)
{
    if (lacking & READY_POWER)
        return "the module is not powered";
    if (lacking & READY_CONTROLLER)
        return "the controller does not answer";
    if (lacking & READY_DATA)
        return "the controller's memory was not proved";
    return lacking & READY_BACKLIGHT ? "the backlight is not lit" : "the glass shows no picture";
}

static void
cover_items(Run *run, const Check *check)
{
    g_auto(GStrv) items = g_strsplit(check->items != NULL ? check->items : "", " ", -1);

    for (char **item = items; *item != NULL; item++) {
        if (!g_ptr_array_find_with_equal_func(run->items, *item, g_str_equal, NULL))
            g_ptr_array_add(run->items, g_strdup(*item));
    }
}

static gboolean
run_check(const Check *check, Step *step, GError **error)
{
    if (check->needs == 0 && *step->ready & READY_POWER) {
        *step->ready = 0;
        if (!bench_power_off(step->bench, error))
            return FALSE;
    }
    if (check->needs & ~*step->ready) {
        step_incomplete(step, "not run: %s", describe_lack(check->needs & ~*step->ready));
        return TRUE;
    }
    return check->run(step, error);
}

static void
run_step(Step *step, GError **ending)
{
    const Check *check = find_check(step->result->name);
    StepResult *result = step->result;
    gint64 start_ns = bench_now_ns(step->bench);

    if (!run_check(check, step, ending)) {
        step_incomplete(step, "%s", (*ending)->message);
        if (!g_error_matches(*ending, LCMQA_ERROR, LCMQA_ERROR_STOPPED))
            result->outcome = OUTCOME_ERROR;
    } else if (step->judged && !step->unjudged) {
        cover_items(step->run, check);
        if (result->outcome != OUTCOME_FAIL)
            result->outcome = OUTCOME_PASS;
    }
    result->seconds = (bench_now_ns(step->bench) - start_ns) / 1e9;
}

void
sequencer_withhold_items(const Procedure *whole, const Module *module, Run *run)
{
    for (guint i = 0; i < whole->steps->len; i++) {
        const Check *check = find_check(whole->steps->pdata[i]);
        g_auto(GStrv) items = g_strsplit(check->items != NULL ? check->items : "", " ", -1);
        guint place;

        if ((check->applies != NULL && !check->applies(module)) ||
            run_find_step(run, check->name) != NULL ||
            g_ptr_array_find_with_equal_func(run->left_out, check->name, g_str_equal, NULL))
            continue;
        for (char **item = items; *item != NULL; item++) {
            if (g_ptr_array_find_with_equal_func(run->items, *item, g_str_equal, &place))
                g_ptr_array_remove_index(run->items, place);
        }
    }
}

void
sequencer_conclude(Run *run, const GError *ending)
{
    const StepResult *unjudged = NULL;

    for (guint i = run->steps->len; i-- > 0;) {
        const StepResult *step = run->steps->pdata[i];

        if (step->outcome != OUTCOME_PASS)
            unjudged = step;
    }
    if (ending != NULL && !g_error_matches(ending, LCMQA_ERROR, LCMQA_ERROR_STOPPED))
        run->verdict = OUTCOME_ERROR;
    else if (run->defects->len > 0)
        run->verdict = OUTCOME_FAIL;
    else if (ending != NULL || unjudged != NULL || run->steps->len == 0)
        run->verdict = OUTCOME_INCOMPLETE;
    else
        run->verdict = OUTCOME_PASS;

    if (ending != NULL)
        run->message = g_strdup(ending->message);
    else if (run->verdict == OUTCOME_INCOMPLETE && unjudged == NULL)
        run->message = g_strdup("no step of the procedure applies to this module and fixture");
    else if (run->verdict == OUTCOME_INCOMPLETE)
        run->message = g_strdup_printf("%s: %s", unjudged->title,
                                       unjudged->detail != NULL ? unjudged->detail : "not judged");
}

void
sequencer_run(const Module *module, Bench *bench, const StepObserver *observer, Run *run)
{
    g_autoptr(Display) display = display_new(module, bench_bus(bench));
    g_autoptr(Findings) findings = findings_new();
    g_autoptr(GError) ending = NULL;
    g_autoptr(GError) power_off = NULL;
    Ready ready = 0;
    gint64 start_ns = bench_now_ns(bench);

    for (guint i = 0; i < run->steps->len; i++) {
        Step step = {module, bench, display, run, run->steps->pdata[i], &ready, findings};

        if (ending != NULL) {
            step_incomplete(&step, "not reached");
            continue;
        }
        if (observer->started != NULL)
            observer->started(observer->data, step.result, i);
        run_step(&step, &ending);
        if (observer->finished != NULL)
            observer->finished(observer->data, step.result, i);
    }
    if (!bench_power_off(bench, &power_off)) {
        /* It may say that the module is still powered, so it is never dropped. */
        if (ending != NULL && strstr(power_off->message, ending->message) == NULL)
            g_prefix_error(&power_off, "%s; then: ", ending->message);
        g_clear_error(&ending);
        ending = g_steal_pointer(&power_off);
    }
    run->bench_seconds = (bench_now_ns(bench) - start_ns) / 1e9;
    sequencer_conclude(run, ending);
}
