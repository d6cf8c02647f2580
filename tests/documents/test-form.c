/* Which rows of the feedback sheet a run ticks. */
#include <math.h>

#include "documents/wording.h"
#include "forms/form.h"

static Form *form;
static Module *module;

static StepResult *
add_step(Run *run, const char *name, Outcome outcome)
{
    StepResult *step = run_add_step(run, name, name);

    step->outcome = outcome;
    return step;
}

static void
add_reading(Run *run, const char *step, const char *name, double value)
{
    Limit limit = limit_policy(1, 2, "test");
    Outcome outcome = isnan(value)                  ? OUTCOME_INCOMPLETE
                      : limit_admits(&limit, value) ? OUTCOME_PASS
                                                    : OUTCOME_FAIL;

    step_result_add_measurement(add_step(run, step, outcome), name, value, "mA", &limit);
}

/* The ticked rows, as "+5.2 -4.4". */
static void
assert_ticks(const Run *run, const char *expected)
{
    g_autoptr(GPtrArray) findings = form_judge(form, module, run);
    g_autoptr(GString) ticks = g_string_new(NULL);

    for (guint i = 0; i < findings->len; i++) {
        Outcome outcome = ((RowFinding *)findings->pdata[i])->outcome;

        if (outcome != OUTCOME_INCOMPLETE)
            g_string_append_printf(ticks, "%s%c%s", ticks->len > 0 ? " " : "",
                                   outcome == OUTCOME_PASS ? '+' : '-',
                                   ((FormRow *)form->rows->pdata[i])->id);
    }
    g_assert_cmpstr(ticks->str, ==, expected);
}

static void
test_sections(void)
{
    static const guint expected[] = {8, 10, 5, 7, 10};
    guint counts[G_N_ELEMENTS(expected)] = {0};

    g_assert_cmpuint(form->sections->len, ==, G_N_ELEMENTS(expected));
    for (guint i = 0; i < form->rows->len; i++)
        counts[((FormRow *)form->rows->pdata[i])->section]++;
    g_assert_cmpmem(counts, sizeof counts, expected, sizeof expected);
    g_assert_cmpstr(form_find_row(form, "5.9")->label, ==, "ESD test");
}

static void
test_dimensions_have_rows(void)
{
    g_autoptr(GPtrArray) modules = module_list(NULL);

    g_assert_cmpuint(modules->len, >=, 5);
    for (guint m = 0; m < modules->len; m++) {
        const GPtrArray *dimensions = ((Module *)modules->pdata[m])->dimensions;

        for (guint i = 0; i < dimensions->len; i++)
            g_assert_nonnull(form_find_row(form, ((Dimension *)dimensions->pdata[i])->row));
    }
}

static void
test_only_what_was_judged(void)
{
    g_autoptr(Run) run = run_new();
    Limit none = limit_none();

    run->verdict = OUTCOME_PASS;
    assert_ticks(run, "");
    add_reading(run, "supply-current", "idd", 1.5);
    add_reading(run, "backlight-current", "led_current", 2.5);
    add_reading(run, "contrast", "contrast_ratio", NAN);
    step_result_add_measurement(run->steps->pdata[0], "vop", 4.2, "V", &none);
    assert_ticks(run, "-4.4 +5.2");
}

static void
test_error_and_void(void)
{
    g_autoptr(Run) run = run_new();

    add_reading(run, "supply-current", "idd", 1.5);
    add_reading(run, "backlight-current", "led_current", 2.5);
    run->verdict = OUTCOME_ERROR;
    assert_ticks(run, "");
    run->verdict = OUTCOME_FAIL;
    run->voided_by = g_strdup("Mei");
    assert_ticks(run, "");
}

static void
test_answers(void)
{
    g_autoptr(Run) run = run_new();

    add_reading(run, "supply-current", "idd", 2.5);
    add_step(run, "contrast", OUTCOME_INCOMPLETE);
    run_add_row(run, "5.2", OUTCOME_PASS, NULL); /* cannot clear a reading */
    run_add_row(run, "5.4", OUTCOME_PASS, NULL); /* nor stand in for one that was not had */
    run_add_row(run, "1.1", OUTCOME_PASS, NULL);
    run_add_row(run, "1.2", OUTCOME_INCOMPLETE, "not seen");
    run_add_row(run, "2.3", OUTCOME_FAIL, "plastic");
    run_add_defect(run, "sheet-rows", "12.11", 0.65, "plastic");
    assert_ticks(run, "+1.1 -2.3 -5.2");
}

static void
test_part_of_a_row(void)
{
    g_autoptr(Run) run = run_new();
    guint measured = 0;

    add_step(run, "identity", OUTCOME_PASS);
    assert_ticks(run, "+5.10");
    g_ptr_array_add(run->left_out, g_strdup("response-time"));
    assert_ticks(run, "");
    for (guint i = 0; i < module->dimensions->len; i++) {
        const Dimension *dimension = module->dimensions->pdata[i];

        if (g_str_equal(dimension->row, "2.1")) {
            assert_ticks(run, "");
            add_reading(run, "dimensions", dimension->name, 1.5);
            measured++;
        }
    }
    g_assert_cmpuint(measured, >=, 2);
    assert_ticks(run, "+2.1");
}

static void
test_shared_step(void)
{
    g_autoptr(Run) run = run_new();

    add_step(run, "contrast", OUTCOME_PASS);
    add_step(run, "patterns", OUTCOME_FAIL);
    run_add_defect(run, "patterns", "1.8", 0.65, "pale");
    assert_ticks(run, "-5.4");
}

/* Whatever the item and the step, even one that the form has never heard of. */
static void
test_every_defect_shows(void)
{
    static const char *const steps[] = {"ram",        "patterns", "checklist", "dimensions",
                                        "sheet-rows", "new",      NULL};

    for (guint i = 0; i < module->criteria->items->len * G_N_ELEMENTS(steps); i++) {
        const Item *item = module->criteria->items->pdata[i / G_N_ELEMENTS(steps)];
        g_autoptr(Run) run = run_new();
        guint shown = 0;

        run_add_defect(run, steps[i % G_N_ELEMENTS(steps)], item->id, item->aql, "the detail");

        g_autoptr(GPtrArray) findings = form_judge(form, module, run);
        for (guint row = 0; row < findings->len; row++) {
            const RowFinding *finding = findings->pdata[row];

            shown += finding->outcome == OUTCOME_FAIL &&
                     g_str_has_suffix(finding->notes->pdata[0], "the detail");
        }
        g_assert_cmpuint(shown, >, 0);
    }
}

static void
test_wording(void)
{
    Measurement reading = {.value = 1.50004, .limit = limit_policy(1, 1.5, "test")};
    g_autofree char *limit = wording_limit(&reading.limit, "mA");

    g_assert_cmpstr(limit, ==, "1 to 1.5 mA (policy)");
    g_assert_cmpstr(wording_value(&reading).text, ==, "1.50004");
    reading.value = 1.49996;
    g_assert_cmpstr(wording_value(&reading).text, ==, "1.5");
    reading = (Measurement){.value = 103.94, .unit = (char *)"mm", .limit = limit_none()};
    g_assert_cmpstr(wording_value(&reading).text, ==, "103.94");
    reading.value = INFINITY;
    g_assert_cmpstr(wording_value(&reading).text, ==, "no reading");
}

int
main(int argc, char **argv)
{
    g_autoptr(GError) error = NULL;

    g_test_init(&argc, &argv, NULL);
    form = form_load(&error);
    g_assert_no_error(error);
    module = module_find("WH1602B2", &error);
    g_assert_no_error(error);
    g_test_add_func("/form/sections", test_sections);
    g_test_add_func("/form/dimensions-have-rows", test_dimensions_have_rows);
    g_test_add_func("/form/only-what-was-judged", test_only_what_was_judged);
    g_test_add_func("/form/error-and-void", test_error_and_void);
    g_test_add_func("/form/answers", test_answers);
    g_test_add_func("/form/part-of-a-row", test_part_of_a_row);
    g_test_add_func("/form/shared-step", test_shared_step);
    g_test_add_func("/form/every-defect-shows", test_every_defect_shows);
    g_test_add_func("/form/wording", test_wording);
    return g_test_run();
}
