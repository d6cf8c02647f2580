/* Statistics against answers worked out by hand, and properties that must hold for any data. */
#include <math.h>

#include "f-distribution.h"
#include "gauge.h"
#include "quality/figures.h"
#include "spc.h"

#define assert_near(a, b) g_assert_cmpfloat_with_epsilon(a, b, 1e-9)

/* 9, 11, 9, 11…: the mean is 10, and every moving range is 2. */
static void
alternate(double *values, guint n)
{
    for (guint i = 0; i < n; i++)
        values[i] = i % 2 ? 11 : 9;
}

static void
test_capability(void)
{
    double values[26], s = sqrt(26.0 / 25);

    alternate(values, 26);

    Capability both = spc_capability(values, 26, 2, 4, NAN, 22);
    Capability upper = spc_capability(values, 26, 2, NAN, NAN, 22);
    Capability lower = spc_capability(values, 26, 2, 13, NAN, NAN);

    assert_near(both.cp, 1.5);
    assert_near(both.cpk, 1);
    assert_near(both.pp, 3 / s);
    assert_near(both.ppk, 2 / s);
    g_assert_true(isnan(upper.cp) && isnan(upper.pp) && upper.missing == NULL);
    assert_near(upper.cpk, 2);
    assert_near(upper.ppk, 4 / s);
    assert_near(lower.cpk, -0.5);
}

static void
test_no_number_without_grounds(void)
{
    double values[30], flat[30];
    g_auto(ControlChart) individuals = {0};
    g_auto(ControlChart) ranges = {0};

    alternate(values, 30);
    for (guint i = 0; i < 30; i++)
        flat[i] = 0.1;

    const Capability cases[] = {
        spc_capability(NULL, 0, NAN, 0, NAN, 20), spc_capability(values, 24, 2, 0, NAN, 20),
        spc_capability(values, 25, 2, NAN, NAN, NAN), spc_capability(flat, 30, 0, 0, NAN, 20)};
    const char *const reasons[] = {SPC_NOT_ENOUGH, SPC_NOT_ENOUGH, "no limit", "no variation"};

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_assert_cmpstr(cases[i].missing, ==, reasons[i]);
        g_assert_true(isnan(cases[i].cp) && isnan(cases[i].cpk) && isnan(cases[i].ppk));
    }
    values[8] = 1000;
    g_assert_true(isnan(spc_chart_individuals(values, 9, 9, &individuals, &ranges)));
    g_assert_true(!individuals.enough && isnan(individuals.ucl) && individuals.n_out == 0);
}

static void
test_points_out(void)
{
    double values[22];
    g_auto(ControlChart) individuals = {0};
    g_auto(ControlChart) ranges = {0};

    alternate(values, 20);
    values[20] = 15.3; /* the limits are 10 ± 5.319 */
    values[21] = 4.6;
    spc_chart_individuals(values, 22, 20, &individuals, &ranges);
    g_assert_cmpuint(individuals.n_out, ==, 1);
    g_assert_true(g_array_index(individuals.points, ChartPoint, 21).out);
    g_assert_cmpuint(ranges.n_out, ==, 1);
    g_assert_true(g_array_index(ranges.points, ChartPoint, 20).out);
}

static void
test_p_chart_of_unequal_groups(void)
{
    const Subgroup groups[] = {{5, 100}, {5, 100}, {5, 100}, {22, 96}, {3, 4}};
    g_auto(ControlChart) chart = {0};

    spc_chart_proportions(groups, 5, 5, &chart);
    assert_near(chart.centre, 0.1);
    assert_near(g_array_index(chart.points, ChartPoint, 0).lcl, 0.01);
    assert_near(g_array_index(chart.points, ChartPoint, 4).lcl, 0);
    assert_near(g_array_index(chart.points, ChartPoint, 4).ucl, 0.55);
    g_assert_true(isnan(chart.ucl));
    g_assert_cmpuint(chart.n_out, ==, 2);
}

static void
test_histogram_holds_every_reading(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    double values[2000];

    for (guint round = 0; round < 200; round++) {
        guint n = g_rand_int_range(random, 1, G_N_ELEMENTS(values)), total = 0;
        double spread = round % 4 == 0 ? 0 : pow(10, g_rand_int_range(random, -15, 15));

        for (guint i = 0; i < n; i++)
            values[i] = 5 + spread * g_rand_double(random);

        Histogram histogram = spc_histogram(values, n, 5 + spread / 3, 5 + spread / 2);

        for (guint i = 0; i < histogram.n_bins; i++)
            total += histogram.counts[i];
        g_assert_cmpuint(total, ==, n);
        g_assert_cmpfloat(histogram.bin_width, >, 0);
    }
}

static void
test_no_bar_crosses_a_limit(void)
{
    const double values[] = {0.97, 1, 1.2, 1.49, 1.5, 1.51, 1.7};
    Histogram histogram = spc_histogram(values, G_N_ELEMENTS(values), 1, 1.5);
    guint inside = 0;

    for (guint i = 0; i < histogram.n_bins; i++) {
        double left = histogram.start + i * histogram.bin_width;

        if (left > 1 - 1e-9 && left + histogram.bin_width < 1.5 + 1e-9)
            inside += histogram.counts[i];
    }
    g_assert_cmpuint(inside, ==, 4);
}

/* With 2 and d degrees of freedom the tail is (1 + 2f/d)^(-d/2). */
static void
test_f_tail(void)
{
    for (int d = 1; d < 5000; d *= 3) {
        for (int power = -8; power < 12; power++) {
            double f = pow(2, power);

            assert_near(f_distribution_tail(f, 2, d), pow(1 + 2 * f / d, -d / 2.0));
        }
        assert_near(f_distribution_tail(1, d, d), 0.5);
    }
    assert_near(f_distribution_tail(0, 3, 4), 1);
    assert_near(f_distribution_tail(INFINITY, 3, 4), 0);
}

/* The cells' means are 10, 18, 24 and 24. The mean squares are 200, 32, 32 and 2. */
static void
test_gauge_with_interaction(void)
{
    const GaugeReading readings[] = {{"1", "A", 9},  {"1", "A", 11}, {"1", "B", 17},
                                     {"1", "B", 19}, {"2", "A", 23}, {"2", "A", 25},
                                     {"2", "B", 23}, {"2", "B", 25}};
    GaugeStudy study;

    g_assert_true(gauge_analyse(readings, 8, 600, GAUGE_ALPHA, &study, NULL));
    g_assert_false(study.pooled);
    assert_near(study.anova[SOURCE_INTERACTION].f, 16);
    assert_near(study.spreads[SPREAD_REPEATABILITY].sd, sqrt(2));
    assert_near(study.spreads[SPREAD_REPRODUCIBILITY].sd, sqrt(15));
    assert_near(study.spreads[SPREAD_PART].sd, sqrt(42));
    assert_near(study.spreads[SPREAD_GAUGE].percent_tolerance, sqrt(17));
    g_assert_cmpstr(gauge_rating(&study), ==, "acceptable");
    study.tolerance = NAN;
    g_assert_cmpstr(gauge_rating(&study), ==, "unacceptable");
}

static void
test_gauge_of_one_operator(void)
{
    const GaugeReading readings[] = {{"1", "", 9}, {"1", "", 11}, {"2", "", 19}, {"2", "", 21}};
    GaugeStudy study;

    g_assert_true(gauge_analyse(readings, 4, NAN, GAUGE_ALPHA, &study, NULL));
    assert_near(study.spreads[SPREAD_GAUGE].sd, sqrt(2));
    assert_near(study.spreads[SPREAD_PART].sd, 7);
    g_assert_true(isnan(study.spreads[SPREAD_REPRODUCIBILITY].sd));
}

static void
test_rounding_never_flatters(void)
{
    g_assert_cmpstr(figure_percent(0.99999999).text, ==, "99.999 %");
    g_assert_cmpstr(figure_percent(0.0004).text, ==, "0.040 %");
    g_assert_cmpstr(figure_percent(1).text, ==, "100.0 %");
    g_assert_cmpstr(figure_index(1.329).text, ==, "1.32");
    g_assert_cmpstr(figure_index(1.33).text, ==, "1.33");
    g_assert_cmpstr(figure_index(NAN).text, ==, "-");
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/capability/sides", test_capability);
    g_test_add_func("/capability/no-grounds", test_no_number_without_grounds);
    g_test_add_func("/charts/points-out", test_points_out);
    g_test_add_func("/charts/unequal-groups", test_p_chart_of_unequal_groups);
    g_test_add_func("/histogram/limits", test_no_bar_crosses_a_limit);
    g_test_add_func("/histogram/counts", test_histogram_holds_every_reading);
    g_test_add_func("/gauge/f-tail", test_f_tail);
    g_test_add_func("/gauge/interaction", test_gauge_with_interaction);
    g_test_add_func("/gauge/one-operator", test_gauge_of_one_operator);
    g_test_add_func("/figures", test_rounding_never_flatters);
    return g_test_run();
}
