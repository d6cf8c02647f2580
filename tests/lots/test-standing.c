/* How runs are counted, and that simulated lots are accepted as often as the curve says. */
#include <math.h>

#include "support.h"

static void
cover_all_but(Run *run, const char *prefix)
{
    const Criteria *criteria = support_module("WH1602B2")->criteria;

    for (guint i = 0; i < criteria->items->len; i++) {
        char *id = ((const Item *)criteria->items->pdata[i])->id;

        if (prefix == NULL || !g_str_has_prefix(id, prefix))
            g_ptr_array_add(run->items, g_strdup(id));
    }
}

/* What happened, by letter: . passed; M and m failed as major and minor, B as both; v a voided M;
 * I incomplete; E an error after a defect; p passed without the items 12.x; D dead, with the items
 * 2.x unseen; s failed as minor with a step skipped; b passed on a bench with no flicker meter; c
 * passed on one that leaves the checklist out. */
static Run *
make_run(const char *serial, char what)
{
    Run *run = run_new();

    run->serial = g_strdup(serial);
    run->procedure = g_strdup("test");
    run->verdict = strchr(".pbc", what) ? OUTCOME_PASS
                   : what == 'I'        ? OUTCOME_INCOMPLETE
                   : what == 'E'        ? OUTCOME_ERROR
                                        : OUTCOME_FAIL;
    cover_all_but(run, strchr("pc", what) ? "12."
                       : what == 'D'      ? "2."
                       : what == 'b'      ? "8.1"
                                          : NULL);
    if (strchr("MBvED", what))
        run_add_defect(run, "step", "1.5", 0.65, "major");
    if (strchr("mBs", what)) {
        run_add_defect(run, "step", "3.1", 2.5, "minor");
        run_add_defect(run, "step", "3.1", 2.5, "and another");
    }
    if (strchr("Ds", what))
        run_add_step(run, "patterns", "Patterns");
    if (strchr("bc", what))
        g_ptr_array_add(run->left_out, g_strdup(what == 'b' ? "backlight-flicker" : "checklist"));
    if (what == 'v')
        run->voided_by = g_strdup("Ann");
    return run;
}

/* Each letter is a run of a new unit, or after a digit, of the unit of that number. */
static Standing *
count(Lot *lot, const char *story)
{
    GPtrArray *runs = g_ptr_array_new_with_free_func((GDestroyNotify)run_free);
    guint units = 0;

    for (; *story != '\0'; story++) {
        /* A retest spells the serial number another way. */
        g_autofree char *serial = g_ascii_isdigit(*story) ? g_strdup_printf("u%c ", *story++)
                                                          : g_strdup_printf("U%u", ++units);

        g_ptr_array_add(runs, make_run(serial, *story));
    }
    return standing_count(lot, runs);
}

static Lot *
lot_with_plans(Plan major, Plan minor)
{
    Lot *lot = support_lot(100, (Sampling){0}, SEVERITY_NORMAL);

    lot_class(lot, 0)->plan = major;
    lot_class(lot, 1)->plan = minor;
    return lot;
}

static const Plan five = {'A', 1, {{5, 1, 2}}}, three = {'A', 1, {{3, 0, 1}}};
static const Plan twice = {'A', 2, {{3, 0, 2}, {3, 1, 2}}}, gap = {'A', 1, {{3, 0, 2}}};

static void
test_stories(void)
{
    /* Expected: the decision, then defectives/inspected of major and of minor. */
    static const struct {
        const Plan *major;
        const char *story, *expected;
    } cases[] = {
        {&five, "", "OPEN 0/0 0/0"},           {&five, "....", "OPEN 0/4 0/3"},
        {&five, ".....", "ACCEPT 0/5 0/3"},    {&five, ".1.1.1.1.", "OPEN 0/1 0/1"},
        {&five, "M....", "ACCEPT 1/5 0/3"},    {&five, "MM", "REJECT 2/2 0/2"},
        {&five, "M1M", "OPEN 1/1 0/1"},        {&five, "B", "REJECT 1/1 1/1"},
        {&five, "m1.....", "REJECT 0/5 1/3"},  {&five, ".....1m", "REJECT 0/5 1/3"},
        {&five, "...m.", "ACCEPT 0/5 0/3"},    {&five, ".....MM", "ACCEPT 0/5 0/3"},
        {&five, "v", "OPEN 0/0 0/0"},          {&five, "v1.M...", "ACCEPT 1/5 0/3"},
        {&five, "IEp..", "OPEN 0/2 0/2"},      {&five, "I1.", "OPEN 0/1 0/1"},
        {&five, "I.....1m", "REJECT 0/5 1/3"}, {&five, "EEEm1.2.3.", "REJECT 0/4 1/3"},
        {&five, "D....", "ACCEPT 1/5 0/3"},    {&five, "s", "REJECT 0/0 1/1"},
        {&five, "bbbbb", "ACCEPT 0/5 0/3"},    {&five, "ccccc", "OPEN 0/0 0/0"},
        {&twice, "...", "ACCEPT 0/3 0/3"},     {&twice, "M..", "OPEN 1/3 0/3"},
        {&twice, "M.....", "ACCEPT 1/6 0/3"},  {&twice, "M..M", "REJECT 2/4 0/3"},
        {&twice, "MM", "REJECT 2/2 0/2"},      {&gap, "M..", "ACCEPT 1/3 0/3"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Standing) standing =
            count(lot_with_plans(*cases[i].major, three), cases[i].story);
        const LotClass *major = lot_class(standing->lot, 0), *minor = lot_class(standing->lot, 1);
        g_autofree char *found = g_strdup_printf(
            "%s %u/%u %u/%u", decision_names[standing->lot->decision], major->defectives,
            major->inspected, minor->defectives, minor->inspected);

        g_test_message("%s", cases[i].story);
        g_assert_cmpstr(found, ==, cases[i].expected);
    }
}

static void
test_what_a_report_shows(void)
{
    g_autoptr(Standing) standing = count(lot_with_plans(five, three), "pvb..m");
    const LotUnit *late = standing->units->pdata[3], *partial = standing->units->pdata[4];

    g_assert_cmpuint(standing->inspected, ==, 4);
    g_assert_cmpuint(standing->defective, ==, 1);
    g_assert_cmpuint(standing->remaining, ==, 1);
    g_assert_cmpuint(standing->voided->len, ==, 1);
    g_assert_cmpstr(standing->left_out->pdata[0], ==, "backlight-flicker");
    g_assert_cmpuint(((ItemCount *)standing->items->pdata[0])->units, ==, 1);
    g_assert_cmpint(late->outcome, ==, OUTCOME_FAIL);
    g_assert_cmpstr(late->note, ==, "after the minor sample");
    g_assert_nonnull(strstr(partial->note, "did not cover item 12.2"));
}

static void
test_rate_is_of_the_sample(void)
{
    g_autoptr(Standing) standing =
        count(support_lot(75, (Sampling){0}, SEVERITY_NORMAL), "MMMMmmmm.....");
    g_autoptr(GString) json = g_string_new(NULL);

    standing_write_json(standing, json);
    g_assert_nonnull(
        strstr(json->str, "\"inspected\": 13, \"defective\": 8, \"defective_rate\": 0.6154"));
}

static void
test_more_runs_never_undo_a_rejection(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    guint rejected = 0;

    for (guint trial = 0; trial < 150; trial++) {
        g_autoptr(GString) story = g_string_new(NULL);
        gboolean was_rejected = FALSE;

        for (guint run = 0; run < 14; run++) {
            g_autoptr(Standing) standing = NULL;

            g_string_append_printf(story, "%d%c", g_rand_int_range(random, 1, 10),
                                   "......MmIEpvD"[g_rand_int_range(random, 0, 13)]);
            standing = count(lot_with_plans(five, three), story->str);
            g_assert_true(!was_rejected || standing->lot->decision == DECISION_REJECT);
            was_rejected = standing->lot->decision == DECISION_REJECT;
        }
        rejected += was_rejected;
    }
    g_assert_cmpuint(rejected, >, 50);
}

static void
test_simulation_matches_the_curve(void)
{
    static const struct {
        Scheme scheme;
        Severity severity;
        double fraction;
    } cases[] = {{SCHEME_SINGLE, SEVERITY_NORMAL, 0.08},
                 {SCHEME_DOUBLE, SEVERITY_NORMAL, 0.08},
                 {SCHEME_DOUBLE, SEVERITY_REDUCED, 0.2},
                 {SCHEME_C0, SEVERITY_NORMAL, 0.06}};
    const guint lots = 1500;
    g_autoptr(GRand) random = g_rand_new_with_seed(2);

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        double accepted = 0, expected = 0;

        for (guint trial = 0; trial < lots; trial++) {
            Lot *lot = support_lot(150, (Sampling){.scheme = cases[i].scheme}, cases[i].severity);
            g_autoptr(GArray) drawn = standing_draw(lot);
            g_autoptr(GString) story = g_string_new(NULL);
            g_autoptr(Standing) standing = NULL;

            while (story->len < drawn->len)
                g_string_append_c(story, g_rand_double(random) < cases[i].fraction ? 'm' : '.');
            standing = count(lot, story->str);
            g_assert_cmpint(lot->decision, !=, DECISION_OPEN);
            accepted += lot->decision == DECISION_ACCEPT;
            expected = plan_acceptance(&lot_class(lot, 1)->plan, cases[i].fraction);
        }
        g_test_message("accepted %.4f, computed %.4f", accepted / lots, expected);
        g_assert_cmpfloat_with_epsilon(accepted / lots, expected,
                                       3 * sqrt(expected * (1 - expected) / lots));
    }
}

static void
test_draw_is_even(void)
{
    g_autoptr(Lot) lot = support_lot(40, (Sampling){0}, SEVERITY_NORMAL);
    guint times[41] = {0};

    for (lot->seed = 1; lot->seed <= 1000; lot->seed++) {
        g_autoptr(GArray) places = standing_draw(lot);
        guint64 seen = 0;

        for (guint i = 0; i < places->len; i++) {
            times[g_array_index(places, guint, i)]++;
            seen |= 1ULL << g_array_index(places, guint, i);
        }
        g_assert_cmpint(__builtin_popcountll(seen), ==, 20);
    }
    for (guint place = 1; place <= 40; place++)
        g_assert_cmpfloat_with_epsilon((double)times[place], 500, 64); /* 4 σ */
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/standing/stories", test_stories);
    g_test_add_func("/standing/what-a-report-shows", test_what_a_report_shows);
    g_test_add_func("/standing/rate-is-of-the-sample", test_rate_is_of_the_sample);
    g_test_add_func("/standing/more-runs-never-undo-a-rejection",
                    test_more_runs_never_undo_a_rejection);
    g_test_add_func("/standing/simulation-matches-the-curve", test_simulation_matches_the_curve);
    g_test_add_func("/standing/draw-is-even", test_draw_is_even);
    return g_test_run();
}
