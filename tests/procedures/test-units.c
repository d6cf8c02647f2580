/* Many good units of each module, through the whole station: no false reject, no violation.
 * LCMQA_SEEDS sets how many (default 200). */
#include "../store/support.h"
#include "test-unit.h"

static void
test_good_units(gconstpointer name)
{
    const char *wanted = g_getenv("LCMQA_SEEDS");
    guint seeds = wanted != NULL ? g_ascii_strtoull(wanted, NULL, 10) : 200;
    g_autoptr(GError) error = NULL;
    g_autoptr(Module) module = module_find(name, &error);
    g_autofree char *path = scratch_path("units.db");
    g_autoptr(Store) store = open_or_die(path);

    g_assert_no_error(error);
    g_assert_cmpuint(seeds, >, 0);
    for (guint seed = 1; seed <= seeds; seed++) {
        TestRequest request = {.module = module,
                               .serial = "S",
                               .rig = {.fixture = "virtual", .virtual = {.seed = seed}},
                               .virtual_inspector = TRUE};
        g_autoptr(Run) run = test_unit(store, &request, &error);

        g_assert_no_error(error);
        if (run->violations->len > 0)
            g_test_fail_printf("seed %u: %s", seed, (const char *)run->violations->pdata[0]);
        else if (run->defects->len > 0)
            g_test_fail_printf("seed %u: %s", seed, ((Defect *)run->defects->pdata[0])->detail);
        else if (run->verdict != OUTCOME_PASS)
            g_test_fail_printf("seed %u: %s", seed, run->message);
    }
}

int
main(int argc, char **argv)
{
    static const char *const modules[] = {"WG24064B", "RG240128B", "WH1602B2", "WG19264D",
                                          "WH1602B1"};

    g_test_init(&argc, &argv, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(modules); i++) {
        g_autofree char *path = g_strconcat("/units/good/", modules[i], NULL);

        g_test_add_data_func(path, modules[i], test_good_units);
    }
    return g_test_run();
}
