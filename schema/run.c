#include "run.h"

#include <math.h>

static const char *const outcome_names[] = {"INCOMPLETE", "PASS", "FAIL", "ERROR", "RECORDED"};

const char *
outcome_name(Outcome outcome)
{
    return outcome_names[outcome];
}

gboolean
outcome_from_name(const char *name, Outcome *outcome)
{
    for (guint i = 0; name != NULL && i < G_N_ELEMENTS(outcome_names); i++) {
        if (g_ascii_strcasecmp(name, outcome_names[i]) == 0) {
            *outcome = i;
            return TRUE;
        }
    }
    return FALSE;
}

static void
measurement_free(gpointer data)
{
    Measurement *measurement = data;

    g_free(measurement->name);
    g_free(measurement->unit);
    g_free(measurement);
}

static void
curve_free(gpointer data)
{
    Curve *curve = data;

    g_free(curve->name);
    g_free(curve->x_unit);
    g_free(curve->y_unit);
    g_array_unref(curve->points);
    g_free(curve);
}

static void
step_result_free(gpointer data)
{
    StepResult *step = data;

    g_free(step->name);
    g_free(step->title);
    g_free(step->judged_by);
    g_free(step->detail);
    g_ptr_array_unref(step->measurements);
    g_ptr_array_unref(step->curves);
    g_free(step);
}

static void
defect_free(gpointer data)
{
    Defect *defect = data;

    g_free(defect->item);
    g_free(defect->detail);
    g_free(defect->step);
    g_free(defect);
}

static void
row_answer_free(gpointer data)
{
    RowAnswer *answer = data;

    g_free(answer->row);
    g_free(answer->remark);
    g_free(answer);
}

Run *
run_new(void)
{
    Run *run = g_new0(Run, 1);

    run->violations = g_ptr_array_new_with_free_func(g_free);
    run->left_out = g_ptr_array_new_with_free_func(g_free);
    run->items = g_ptr_array_new_with_free_func(g_free);
    run->steps = g_ptr_array_new_with_free_func(step_result_free);
    run->defects = g_ptr_array_new_with_free_func(defect_free);
    run->rows = g_ptr_array_new_with_free_func(row_answer_free);
    run->blemishes = g_array_new(FALSE, FALSE, sizeof(Blemish));
    return run;
}

void
run_free(Run *run)
{
    if (run == NULL)
        return;
    char *texts[] = {run->id,        run->module,      run->module_text,   run->serial,
                     run->procedure, run->lot,         run->operator_name, run->station,
                     run->fixture,   run->calibration, run->software,      run->started,
                     run->finished,  run->message,     run->voided_by,     run->void_reason};
    GPtrArray *lists[] = {run->violations, run->left_out, run->items,
                          run->steps,      run->defects,  run->rows};

    for (guint i = 0; i < G_N_ELEMENTS(texts); i++)
        g_free(texts[i]);
    for (guint i = 0; i < G_N_ELEMENTS(lists); i++)
        g_ptr_array_unref(lists[i]);
    g_array_unref(run->blemishes);
    g_free(run);
}

StepResult *
run_add_step(Run *run, const char *name, const char *title)
{
    StepResult *step = g_new0(StepResult, 1);

    step->name = g_strdup(name);
    step->title = g_strdup(title);
    step->measurements = g_ptr_array_new_with_free_func(measurement_free);
    step->curves = g_ptr_array_new_with_free_func(curve_free);
    g_ptr_array_add(run->steps, step);
    return step;
}

Defect *
run_add_defect(Run *run, const char *step, const char *item, double aql, const char *detail)
{
    Defect *defect = g_new(Defect, 1);

    *defect = (Defect){g_strdup(item), aql, g_strdup(detail), g_strdup(step)};
    g_ptr_array_add(run->defects, defect);
    return defect;
}

RowAnswer *
run_add_row(Run *run, const char *row, Outcome outcome, const char *remark)
{
    RowAnswer *answer = g_new(RowAnswer, 1);

    *answer = (RowAnswer){g_strdup(row), outcome, g_strdup(remark)};
    g_ptr_array_add(run->rows, answer);
    return answer;
}

static Outcome
judge(double value, const Limit *limit)
{
    if (limit->source == LIMIT_NONE)
        return OUTCOME_RECORDED;
    if (isnan(value))
        return OUTCOME_INCOMPLETE;
    return limit_admits(limit, value) ? OUTCOME_PASS : OUTCOME_FAIL;
}

Measurement *
step_result_add_measurement(StepResult *step, const char *name, double value, const char *unit,
                            const Limit *limit)
{
    Measurement *measurement = g_new0(Measurement, 1);

    measurement->name = g_strdup(name);
    measurement->unit = g_strdup(unit);
    measurement->value = isfinite(value) ? value : NAN;
    measurement->limit = limit != NULL ? *limit : limit_none();
    measurement->outcome = judge(value, &measurement->limit);
    g_ptr_array_add(step->measurements, measurement);
    return measurement;
}

Curve *
step_result_add_curve(StepResult *step, const char *name, const char *x_unit, const char *y_unit)
{
    Curve *curve = g_new(Curve, 1);

    *curve = (Curve){g_strdup(name), g_strdup(x_unit), g_strdup(y_unit),
                     g_array_new(FALSE, FALSE, sizeof(Point))};
    g_ptr_array_add(step->curves, curve);
    return curve;
}

const StepResult *
run_find_step(const Run *run, const char *name)
{
    for (guint i = 0; i < run->steps->len; i++) {
        const StepResult *step = run->steps->pdata[i];

        if (g_str_equal(step->name, name))
            return step;
    }
    return NULL;
}

const Measurement *
run_find_measurement(const Run *run, const char *name)
{
    for (guint i = 0; i < run->steps->len; i++) {
        const StepResult *step = run->steps->pdata[i];

        for (guint j = 0; j < step->measurements->len; j++) {
            const Measurement *measurement = step->measurements->pdata[j];

            if (g_str_equal(measurement->name, name))
                return measurement;
        }
    }
    return NULL;
}
