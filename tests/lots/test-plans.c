/* Every cell of the sampling tables against outside transcriptions, and the curves. */
#include "support.h"
#include "switching.h"

static double
number(const char *text)
{
    return g_ascii_strtod(text, NULL);
}

static guint
word(const char *text, const char *const *names)
{
    guint index;

    g_assert_true(lot_parse_word(text, names, "a word", &index, NULL));
    return index;
}

static Plan
find(Sampling sampling, guint size, double aql, Severity severity)
{
    Plan plan;

    g_assert_true(plan_find(&sampling, size, aql, severity, &plan, NULL));
    return plan;
}

static void
assert_plan(Plan plan, const char *expected)
{
    g_autofree char *text = plan_describe(&plan);

    g_assert_cmpstr(text, ==, expected);
}

static void
test_code_letters(void)
{
    static const Level levels[] = {LEVEL_S1, LEVEL_S2, LEVEL_S3, LEVEL_S4,
                                   LEVEL_I,  LEVEL_II, LEVEL_III};
    g_autoptr(GPtrArray) rows = support_cases("sampling/code-letters.csv");

    for (guint i = 0; rows != NULL && i < rows->len; i++) {
        char **row = rows->pdata[i];
        guint ends[] = {number(row[0]), *row[1] != '\0' ? number(row[1]) : LOT_MAX_SIZE};

        for (guint j = 0; j < 2 * G_N_ELEMENTS(levels); j++)
            g_assert_cmpint((guchar)find((Sampling){levels[j / 2]}, ends[j % 2], 1, SEVERITY_NORMAL)
                                .code_letter,
                            ==, (guchar)row[2 + j / 2][0]);
    }
}

/* From the largest lot that has the letter. */
static Plan
find_by_letter(char **row, Sampling sampling, guint *size)
{
    static const guint sizes[] = {LOT_MAX_SIZE, 500000, 150000, 35000, 10000, 3200,
                                  1200,         500,    280,    150,   90,    50};

    for (guint i = 0; i < G_N_ELEMENTS(sizes); i++) {
        for (sampling.level = 0; level_names[sampling.level] != NULL; sampling.level++) {
            Plan plan = find(sampling, sizes[i], number(row[2]), word(row[0], severity_names));

            *size = sizes[i];
            if (plan.code_letter == row[1][0])
                return plan;
        }
    }
    g_assert_not_reached();
}

static void
assert_stage(Stage stage, char **cells, guint room)
{
    g_assert_cmpuint(stage.n, ==, MIN(number(cells[0]), room));
    g_assert_cmpuint(stage.ac, ==, number(cells[1]));
    g_assert_cmpuint(stage.re, ==, number(cells[2]));
}

static void
test_single(gconstpointer file)
{
    g_autoptr(GPtrArray) rows = support_cases(file);

    for (guint i = 0; rows != NULL && i < rows->len; i++) {
        char **row = rows->pdata[i];

        for (Standard standard = STANDARD_105E; standard <= STANDARD_ISO2859; standard++) {
            guint size;
            Plan plan = find_by_letter(row, (Sampling){.standard = standard}, &size);

            g_assert_cmpuint(plan.n_stages, ==, 1);
            if (!g_str_equal(row[0], "reduced") ||
                (standard == STANDARD_ISO2859) == (strstr(file, "iso") != NULL))
                assert_stage(plan.stages[0], row + 3, size);
        }
    }
}

static void
test_double(void)
{
    g_autoptr(GPtrArray) rows = support_cases("sampling/double-plans.csv");

    for (guint i = 0; rows != NULL && i < rows->len; i++) {
        char **row = rows->pdata[i];
        guint size;
        Plan plan = find_by_letter(row, (Sampling){.scheme = SCHEME_DOUBLE}, &size);
        Plan single = find_by_letter(row, (Sampling){0}, &size);

        g_assert_cmpuint(plan.n_stages, ==, *row[3] != '\0' ? 2 : 1);
        if (plan.n_stages == 1) {
            g_assert_cmpmem(plan.stages, sizeof(Stage), single.stages, sizeof(Stage));
        } else {
            assert_stage(plan.stages[0], row + 3, G_MAXUINT);
            assert_stage(plan.stages[1], row + 6, G_MAXUINT);
        }
    }
}

static void
test_zero_acceptance(void)
{
    g_autoptr(GPtrArray) rows = support_cases("sampling/c0-plans.csv");

    for (guint i = 0; rows != NULL && i < 2 * rows->len; i++) {
        char **row = rows->pdata[i / 2];
        guint size = *row[i % 2] != '\0' ? number(row[i % 2]) : LOT_MAX_SIZE;
        Stage stage =
            find((Sampling){.scheme = SCHEME_C0}, size, number(row[2]), SEVERITY_NORMAL).stages[0];

        g_assert_cmpuint(stage.n, ==,
                         g_str_equal(row[3], "all") ? size : MIN(size, number(row[3])));
        g_assert_true(stage.ac == 0 && stage.re == 1);
    }
}

static void
test_limit_numbers(void)
{
    g_autoptr(GPtrArray) rows = support_cases("sampling/limit-numbers.csv");

    for (guint i = 0; rows != NULL && i < 2 * rows->len; i++) {
        char **row = rows->pdata[i / 2];
        guint units = *row[i % 2] != '\0' ? number(row[i % 2]) : G_MAXINT;

        g_assert_cmpint(switching_limit_number(number(row[2]), units), ==,
                        g_ascii_isdigit(*row[3]) ? number(row[3]) : -1);
    }
}

static void
test_published_curves(void)
{
    g_autoptr(GPtrArray) rows = support_cases("sampling/oc-published.csv");

    for (guint i = 0; rows != NULL && i < rows->len; i++) {
        char **row = rows->pdata[i];
        Plan plan = {'A', 1, {{number(row[1]), number(row[2]), number(row[2]) + 1}}};

        g_assert_cmpfloat_with_epsilon(plan_acceptance(&plan, number(row[3])), number(row[5]),
                                       1e-8);
        g_assert_cmpfloat_with_epsilon(plan_acceptance(&plan, number(row[3])), number(row[4]),
                                       3e-3);
    }
}

static void
test_risks(void)
{
    Plan plan = {'C', 1, {{5, 0, 1}}};
    PlanRisks risks = plan_risks(&plan, 2.5);
    g_autoptr(GArray) curve = plan_curve(&plan, 0, 11);

    g_assert_cmpfloat_with_epsilon(risks.producer_risk, 0.1189043, 1e-6);   /* 1 − 0.975^5 */
    g_assert_cmpfloat_with_epsilon(risks.limiting_quality, 36.90427, 1e-4); /* 1 − 0.1^(1/5) */
    g_assert_cmpfloat(g_array_index(curve, Point, 0).y, ==, 1);
    g_assert_cmpfloat_with_epsilon(g_array_index(curve, Point, 10).y, 0.01, 1e-9);
}

static void
test_known_mistakes(void)
{
    static const struct {
        guint size;
        double aql;
        const char *plan;
    } cases[] = {{1000, 0.65, "80/1/2"}, {1000, 2.5, "80/5/6"}, {400, 0.65, "80/1/2"},
                 {400, 2.5, "50/3/4"},   {50, 2.5, "5/0/1"},    {50, 4.0, "13/1/2"},
                 {5, 0.65, "5/0/1"},     {1, 0.65, "1/0/1"}};

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_plan(find((Sampling){0}, cases[i].size, cases[i].aql, SEVERITY_NORMAL),
                    cases[i].plan);
    g_assert_cmpint((guchar)find((Sampling){0}, 500, 1, SEVERITY_NORMAL).code_letter, ==, 'H');
    g_assert_cmpint((guchar)find((Sampling){0}, 501, 1, SEVERITY_NORMAL).code_letter, ==, 'J');
}

static void
test_small_double(void)
{
    Sampling sampling = {.scheme = SCHEME_DOUBLE};

    assert_plan(find(sampling, 5, 10, SEVERITY_NORMAL), "3/0/2 then 2/1/2");
    assert_plan(find(sampling, 3, 10, SEVERITY_NORMAL), "3/1/2");
}

static void
test_common_letter(void)
{
    g_autoptr(Lot) lot = support_lot(400, (Sampling){.common_letter = TRUE}, SEVERITY_NORMAL);
    g_autoptr(Lot) arrow = support_lot(10, (Sampling){.common_letter = TRUE}, SEVERITY_REDUCED);

    assert_plan(lot_class(lot, 0)->plan, "80/1/2");
    assert_plan(lot_class(lot, 1)->plan, "80/5/6");
    assert_plan(lot_class(arrow, 1)->plan, "8/0/2");
    /* Row J has an arrow at AQL 0.40, so each class keeps its own plan. */
    lot_class(lot, 0)->aql = 0.40;
    lot_class(lot, 1)->aql = 0.15;
    g_assert_true(plan_lot(lot, NULL));
    assert_plan(lot_class(lot, 0)->plan, "32/0/1");
    assert_plan(lot_class(lot, 1)->plan, "80/0/1");
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/plans/code-letters", test_code_letters);
    g_test_add_data_func("/plans/single", "sampling/single-plans.csv", test_single);
    g_test_add_data_func("/plans/iso-reduced", "sampling/single-plans-iso-reduced.csv",
                         test_single);
    g_test_add_func("/plans/double", test_double);
    g_test_add_func("/plans/zero-acceptance", test_zero_acceptance);
    g_test_add_func("/plans/limit-numbers", test_limit_numbers);
    g_test_add_func("/plans/published-curves", test_published_curves);
    g_test_add_func("/plans/risks", test_risks);
    g_test_add_func("/plans/known-mistakes", test_known_mistakes);
    g_test_add_func("/plans/small-double", test_small_double);
    g_test_add_func("/plans/common-letter", test_common_letter);
    return g_test_run();
}
