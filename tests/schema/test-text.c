/* Typed numbers, names and limits. */
#include <math.h>

#include "run.h"
#include "text.h"

static void
test_numbers(void)
{
    static const char *const good[] = {"1.5", "1,5", " +0001.50 ", "１．５", "15e-1"};
    static const char *const bad[] = {"",  "nan",   "inf",   "1e999", "0x10",
                                      "-", "1,2.3", "1 000", "1.5 V", "\xff"};
    double value;

    for (guint i = 0; i < G_N_ELEMENTS(good); i++) {
        g_assert_true(text_parse_number(good[i], &value));
        g_assert_cmpfloat(value, ==, 1.5);
    }
    for (guint i = 0; i < G_N_ELEMENTS(bad); i++)
        g_assert_false(text_parse_number(bad[i], &value));
    g_assert_true(text_parse_number("−10", &value));
    g_assert_cmpfloat(value, ==, -10);
    g_assert_cmpstr(text_number(1.23456).text, ==, "1.235");
    g_assert_cmpstr(text_number(12345.6).text, ==, "12346");
}

static void
test_names(void)
{
    g_autofree char *name = text_clean_name("\u3000Mu\u0308ller\r\n", "the name", 6, NULL);

    g_assert_cmpstr(name, ==, "Müller");
    g_assert_null(text_clean_name("Müllers", "the name", 6, NULL));
    g_assert_null(text_clean_name("a\xff", "the name", 6, NULL));
}

static void
test_only_a_finite_value_passes(void)
{
    const struct {
        double value;
        Outcome outcome;
    } cases[] = {{2, OUTCOME_PASS},        {1.9999, OUTCOME_FAIL},    {NAN, OUTCOME_INCOMPLETE},
                 {INFINITY, OUTCOME_FAIL}, {-INFINITY, OUTCOME_FAIL}, {1e300, OUTCOME_PASS}};
    g_autoptr(Run) run = run_new();
    StepResult *step = run_add_step(run, "step", "Step");
    Limit at_least_two = limit_policy(2, NAN, "test");

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        const Measurement *judged =
            step_result_add_measurement(step, "x", cases[i].value, "", &at_least_two);

        g_assert_cmpint(judged->outcome, ==, cases[i].outcome);
    }
}

static void
test_rounding_never_contradicts_the_verdict(void)
{
    Limit limit = limit_policy(107.68, 108.28, "test");
    g_autofree char *range = limit_describe(&limit, "mm");

    g_assert_cmpstr(range, ==, "107.68 to 108.28 mm");
    g_assert_cmpstr(limit_format_value(&limit, 107.9812, "mA").text, ==, "108");
    g_assert_cmpstr(limit_format_value(&limit, 107.98, "mm").text, ==, "107.98");
    g_assert_cmpstr(limit_format_value(&limit, 107.67, "mA").text, ==, "107.67");
    g_assert_cmpstr(limit_format_value(&limit, 108.27, "mA").text, ==, "108.27");
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/text/numbers", test_numbers);
    g_test_add_func("/text/names", test_names);
    g_test_add_func("/limit/only-finite-passes", test_only_a_finite_value_passes);
    g_test_add_func("/limit/rounding", test_rounding_never_contradicts_the_verdict);
    return g_test_run();
}
