/* Which runs and readings a quality report counts. */
#include <math.h>

#include "made-runs.h"
#include "quality-report.h"

static QualityReport *
report_of(Store *store, QualityFilter filter)
{
    g_autoptr(GError) error = NULL;
    QualityReport *report;

    filter.module = MADE_MODULE;
    report = quality_report_new(store, &filter, &error);
    g_assert_no_error(error);
    return report;
}

static void
save_step(Store *store, const char *serial, guint day, const char *step, const char *item)
{
    Run *run = made_run(serial, item != NULL ? OUTCOME_FAIL : OUTCOME_PASS, day);

    made_step(run, step, item);
    made_save(store, run);
}

static void
assert_yield(const QualityReport *report, guint units, guint first, guint finally)
{
    g_assert_cmpuint(report->yield.units, ==, units);
    g_assert_cmpuint(report->yield.passed_first, ==, first);
    g_assert_cmpuint(report->yield.passed_finally, ==, finally);
}

static void
test_what_counts(void)
{
    g_auto(Scratch) db = scratch_open();
    Run *voided = made_run("A", OUTCOME_FAIL, 1), *simulated = made_run("S", OUTCOME_FAIL, 1);
    Run *other = made_run("A", OUTCOME_FAIL, 1);
    g_autofree char *id = g_strdup(voided->id);

    simulated->simulated = TRUE;
    other->module[0] = 'X';
    made_save(db.store, voided);
    made_save(db.store, simulated);
    made_save(db.store, other);
    g_assert_true(store_void_run(db.store, id, "Mei", "badly seated", NULL));
    made_save(db.store, made_run("A", OUTCOME_ERROR, 1));
    made_save(db.store, made_run("B", OUTCOME_INCOMPLETE, 1));
    save_step(db.store, "A", 1, "ram", NULL);

    g_autoptr(QualityReport) real = report_of(db.store, (QualityFilter){0});
    g_autoptr(QualityReport) virtual = report_of(db.store, (QualityFilter){.simulated = TRUE});

    assert_yield(real, 1, 1, 1);
    g_assert_cmpuint(real->left_out.voided, ==, 1);
    g_assert_cmpuint(real->left_out.error, ==, 1);
    g_assert_cmpuint(real->left_out.incomplete, ==, 1);
    g_assert_true(quality_report_leans_low(real));
    assert_yield(virtual, 1, 0, 0);
    g_assert_false(quality_report_leans_low(virtual));
}

static void
test_retests(void)
{
    g_auto(Scratch) db = scratch_open();

    save_step(db.store, "mended", 2, "ram", "1.3");
    save_step(db.store, "mended", 2, "ram", "1.3");
    save_step(db.store, "mended", 1, "ram", NULL); /* the clock went back */
    save_step(db.store, "lighter-test", 1, "appearance", "9.1");
    save_step(db.store, "lighter-test", 1, "ram", NULL);
    save_step(db.store, "broke-later", 1, "ram", NULL);
    save_step(db.store, "broke-later", 1, "ram", "1.3");

    g_autoptr(QualityReport) report = report_of(db.store, (QualityFilter){0});
    const ParetoBar *top = report->pareto->pdata[0];

    assert_yield(report, 3, 1, 1);
    g_assert_cmpuint(report->pareto->len, ==, 2);
    g_assert_cmpstr(top->item, ==, "1.3");
    g_assert_cmpuint(top->units, ==, 2);
    g_assert_cmpfloat_with_epsilon(top->cumulative, 2.0 / 3, 1e-12);
}

static void
test_period(void)
{
    g_auto(Scratch) db = scratch_open();

    save_step(db.store, "early", 1, "ram", "1.3");
    save_step(db.store, "early", 2, "ram", NULL);
    save_step(db.store, "inside", 3, "ram", "1.3");
    save_step(db.store, "inside", 4, "ram", NULL);

    g_autoptr(QualityReport) report =
        report_of(db.store, (QualityFilter){.from = "2026-03-02", .until = "2026-03-03"});
    g_autoptr(QualityReport) empty = report_of(db.store, (QualityFilter){.from = "2026-03-05"});

    assert_yield(report, 1, 0, 0);
    g_assert_cmpuint(report->left_out.earlier_units, ==, 1);
    g_assert_true(isnan(empty->yield.first_pass) && isnan(empty->yield.final));
    g_assert_false(empty->p_chart.enough);
}

static void
test_readings(void)
{
    g_auto(Scratch) db = scratch_open();

    for (guint i = 0; i < 60; i++) {
        g_autofree char *serial = g_strdup_printf("U%u", i % 30);
        Run *run = made_run(serial, OUTCOME_PASS, 1 + i % 6);

        made_reading(run, "idd", i < 30 ? 9 + 2 * (i % 2) : 19, NAN, i == 0 ? 20 : 22);
        if (i < 58)
            made_reading(run, "vop", 4, NAN, NAN);
        else
            made_reading(run, "vop", 4.5, 4, 5);
        made_save(db.store, run);
    }

    g_autoptr(QualityReport) report = report_of(db.store, (QualityFilter){0});
    const Characteristic *idd = report->characteristics->pdata[0];
    const Characteristic *vop = report->characteristics->pdata[1];

    g_assert_cmpuint(idd->values->len, ==, 30);
    g_assert_true(idd->limits_varied);
    g_assert_cmpfloat_with_epsilon(idd->capability.cpk, 12 / (3 * 2 / 1.128), 1e-9);
    g_assert_cmpuint(vop->values->len, ==, 2);
    g_assert_cmpfloat(vop->capability.mean, ==, 4.5);
    g_assert_cmpstr(vop->capability.missing, ==, SPC_NOT_ENOUGH);
    g_assert_cmpstr(report->p_grouping, ==, "day");
    g_assert_cmpuint(report->p_chart.points->len, ==, 6);
}

static void
test_serials_that_repeat_in_other_lots(void)
{
    g_auto(Scratch) db = scratch_open();

    for (guint i = 0; i < 5; i++) {
        Run *run = made_run("1", i == 0 ? OUTCOME_FAIL : OUTCOME_PASS, 1);

        run->lot = g_strdup_printf("L%u", i);
        made_save(db.store, run);
    }

    g_autoptr(QualityReport) report = report_of(db.store, (QualityFilter){0});

    assert_yield(report, 5, 4, 4);
    g_assert_cmpstr(report->p_grouping, ==, "lot");
    g_assert_cmpfloat_with_epsilon(report->p_chart.centre, 0.2, 1e-12);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/report/what-counts", test_what_counts);
    g_test_add_func("/report/retests", test_retests);
    g_test_add_func("/report/period", test_period);
    g_test_add_func("/report/readings", test_readings);
    g_test_add_func("/report/repeated-serials", test_serials_that_repeat_in_other_lots);
    return g_test_run();
}
