/* Each bound of the blemish tables from both sides, and the density rule against a plain search. */
#include "blemish-table.h"
#include "support.h"

/* Marks are "kind length width [depth]", or "kind length width x y", in micrometres, joined by ";".
 * Without a place they lie 35 mm apart. The glass is 1.1 mm thick and 120 mm long, with a seal of
 * 1.5 mm, pads of 1.2 mm, and 3 mm from its edge to the view area. */
static char *
judge(const char *module, const char *marks)
{
    g_autoptr(BlemishRules) rules = blemish_rules_load(support_module(module), NULL);
    g_autoptr(GArray) blemishes = g_array_new(FALSE, FALSE, sizeof(Blemish));
    g_auto(GStrv) each = g_strsplit(marks, "; ", -1);
    g_autoptr(GPtrArray) defects = NULL;
    GString *items = g_string_new(NULL);

    for (guint i = 0; each[i] != NULL; i++) {
        g_auto(GStrv) words = g_strsplit(each[i], " ", -1);
        int sizes[4] = {0, 0, 10000 + 35000 * i, 20000};
        Blemish blemish;

        for (guint w = 1; words[w] != NULL; w++)
            sizes[w - 1] = g_ascii_strtoll(words[w], NULL, 10);
        blemish = (Blemish){g_intern_string(words[0]),
                            sizes[0],
                            sizes[1],
                            sizes[2],
                            sizes[3],
                            sizes[2],
                            1100,
                            1500,
                            120000,
                            1200,
                            3000};
        g_array_append_val(blemishes, blemish);
    }
    defects = blemish_rules_judge(rules, blemishes, NULL);
    for (guint i = 0; i < defects->len; i++) {
        const Defect *defect = defects->pdata[i];

        g_string_append_printf(items, "%s%s%s", i > 0 ? " " : "", defect->item,
                               strstr(defect->detail, "(screen cosmetic table)") != NULL ? "c"
                                                                                         : "");
    }
    return g_string_free(items, FALSE);
}

static const char *const standard[][2] = {
    {"spot 101 100; spot 200 200; spot 200 200", "3.1"},
    {"spot 100 100; spot 200 200; spot 200 200", ""},
    {"spot 251 250", "3.1"},
    {"faint-spot 251 250", "3.1"},
    {"line 3001 30", "3.2"},
    {"line 30 3001", "3.2"},
    {"line 2501 31", "3.2"},
    {"line 9000 21", "3.2"},
    {"line 400 51; spot 250 250", "3.1"},
    {"scratch 449 51", ""},
    {"scratch 450 51", "5"},
    {"backlight-spot 250 250", ""},
    {"backlight-line 3001 30", "8.2"},
    {"spot 50 50 0 0; line 900 10 3000 0; bubble 50 50 1500 100", "2.2"},
    {"spot 50 50 0 0; line 900 10 3001 0; bubble 50 50 1500 100", ""},
    {"chip-surface 15000 3000 550", ""},
    {"chip-surface 15001 3000 550", "6"},
    {"chip-surface 15000 3001 550", "6"},
    {"chip-surface 15000 501 551", "6"},
    {"chip-corner 15000 500 2200", ""},
    {"chip-corner 15000 500 2201", "6"},
    {"chip-corner 7500 100 100; chip-corner 7500 100 100", ""},
    {"chip-corner 7500 100 100; chip-corner 7501 100 100", "6"},
    {"chip-in-view 1 1", "6"},
    {"chip-mark 1 1", "6"},
    {"chip-pad 15000 500 1100", ""},
    {"chip-pad 100 501 1100", "6"},
    {"chip-pad 15000 500 1101", "6"},
    {"chip-ledge 15000 1200 1100", ""},
    {"chip-ledge 15000 1201 1100", "6"},
    {"chip-terminal 15000 399 1100", ""},
    {"chip-terminal 15000 400 1100", "6"},
    {"chip-protrusion 120000 400", ""},
    {"chip-protrusion 120001 400", "6"},
    {"chip-protrusion 100 401", "6"},
    {"pinhole 200 200", ""},
    {"pinhole 10 201", "10.1"},
    {"sealant 2000 900; sealant 2000 900; sealant 2000 900", ""},
    {"sealant 2001 900", "10.4"},
    {"sealant 9 9; sealant 9 9; sealant 9 9; sealant 9 9", "10.4"},
    {"copper-scrape 4000 500", ""},
    {"copper-scrape 4001 500", "10.9"},
};

/* A "c" marks a defect by the second table. */
static const char *const both_tables[][2] = {
    {"spot 150 150 10000 20000; bubble 400 400 40000 20000", "2.2c"},
    {"spot 150 150 10000 20000; bubble 400 400 40001 20000", ""},
    {"spot 100 100 10000 20000; bubble 400 400 20000 20000", ""},
    {"spot 150 150 1000 20000; bubble 400 400 20000 20000", ""}, /* outside the active area */
    {"spot 300 300", "3.1"},
    {"spot 301 300", "3.1 3.1c"},
    {"faint-spot 700 700", "3.1"},
    {"faint-spot 701 700", "3.1 3.1c"},
    {"bubble 1500 1500", "4"},
    {"bubble 1501 1500", "4 4c"},
    {"display-spot 250 250; display-spot 250 250; spot 250 250", "3.1c"},
    {"scratch 2000 40", "5c"},
};

static void
assert_cases(const char *module, const char *const cases[][2], guint n)
{
    for (guint i = 0; i < n; i++) {
        g_autofree char *items = judge(module, cases[i][0]);

        if (!g_str_equal(items, cases[i][1]))
            g_test_fail_printf("%s gave \"%s\", not \"%s\"", cases[i][0], items, cases[i][1]);
    }
}

static void
test_bounds(void)
{
    assert_cases("RG240128B", standard, G_N_ELEMENTS(standard));
    assert_cases("WG24064B", both_tables, G_N_ELEMENTS(both_tables));
}

static void
test_millimetres_are_exact(void)
{
    int um;

    for (int expected = 0; expected <= 200000; expected++) {
        g_assert_true(blemish_um_from_mm(expected / 1000.0, &um));
        g_assert_cmpint(um, ==, expected);
    }
    g_assert_true(blemish_um_from_mm(0.2501, &um) && um == 251);
    g_assert_false(blemish_um_from_mm(-0.1, &um));
}

static gboolean
near(const Blemish *a, const Blemish *b)
{
    int dx = a->x_um - b->x_um, dy = a->y_um - b->y_um;

    return dx * dx + dy * dy <= 25;
}

static void
test_density_against_plain_search(void)
{
    enum {
        N = 12,
        TRIALS = 2000
    };
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    guint dense = 0;

    for (guint trial = 0; trial < TRIALS; trial++) {
        g_autoptr(GPtrArray) list = g_ptr_array_new();
        Blemish marks[N];
        const Blemish *cluster[3];
        gboolean expected = FALSE;

        for (guint i = 0; i < N; i++) {
            marks[i].x_um = g_rand_int_range(random, 0, 28);
            marks[i].y_um = g_rand_int_range(random, 0, 28);
            g_ptr_array_add(list, &marks[i]);
            for (guint j = 0; j < i; j++) {
                for (guint k = 0; k < j; k++)
                    expected |= near(marks + i, marks + j) && near(marks + i, marks + k) &&
                                near(marks + j, marks + k);
            }
        }
        g_assert_cmpint(
            blemish_find_cluster(list, &(DensityRule){.marks = 3, .within = 5}, cluster), ==,
            expected);
        dense += expected;
    }
    g_assert_true(dense > TRIALS / 5 && dense < TRIALS * 4 / 5);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/blemishes/bounds", test_bounds);
    g_test_add_func("/blemishes/millimetres-are-exact", test_millimetres_are_exact);
    g_test_add_func("/blemishes/density-against-plain-search", test_density_against_plain_search);
    return g_test_run();
}
