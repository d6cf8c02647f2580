/* Damaged module files: each is refused with its name and line, or is a module that still judges
 * everything. LCMQA_FUZZ_ROUNDS sets how many for each module (default 1000). */
#include <math.h>
#include <string.h>

#include "module.h"

static void
damage(GString *text, GRand *random)
{
    static const char *const pieces[] = {
        "[",   "]",           "{",     "}",     ":",
        ",",   "\n",          "  ",    "-",     "#",
        "\"",  "*a",          "&a ",   "---\n", "? ",
        "0",   "99999999999", "1e308", "-1",    "nan",
        "\\0", "\xff",        "µ",     "\t",    "[[[[[[[[[[[[[[[[[["};
    int at = g_rand_int_range(random, 0, (int)text->len);
    int length = g_rand_int_range(random, 1, 30);

    length = MIN(length, (int)text->len - at);
    if (g_rand_boolean(random))
        g_string_erase(text, at, g_rand_boolean(random) ? 1 : length);
    if (g_rand_boolean(random))
        g_string_insert(text, at, pieces[g_rand_int_range(random, 0, G_N_ELEMENTS(pieces))]);
}

static void
assert_sound(const Module *module)
{
    g_assert_cmpfloat(module->test.drive_max_v, <=, module->absolute_max.drive_v);
    g_assert_cmpfloat(module->test.vdd_high_v, <=, module->absolute_max.vdd_v);
    g_assert_true(isfinite(module_vop_at(module, 20)));
    for (Quantity each = 0; each < N_QUANTITIES; each++) {
        const Limit *limit = &module->limits[each];

        if (each != QUANTITY_VEE && each != QUANTITY_LED_VOLTAGE)
            g_assert_true(limit->source != LIMIT_NONE && !(isnan(limit->min) && isnan(limit->max)));
    }
}

static void
test_damaged_files(void)
{
    const char *wanted = g_getenv("LCMQA_FUZZ_ROUNDS");
    guint rounds = wanted != NULL ? g_ascii_strtoull(wanted, NULL, 10) : 1000;
    g_autoptr(GPtrArray) modules = module_list(NULL);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    guint refused = 0;

    for (guint i = 0; i < rounds * modules->len; i++) {
        g_autoptr(GString) text = g_string_new(((Module *)modules->pdata[i % modules->len])->text);
        g_autoptr(GError) error = NULL;
        g_autoptr(Module) module = NULL;

        for (guint j = 0; j <= i % 3; j++)
            damage(text, random);
        module = module_parse("m.yaml", text->str, &error);
        if (module != NULL) {
            assert_sound(module);
            continue;
        }
        g_assert_error(error, LCMQA_ERROR, LCMQA_ERROR_INPUT);
        g_assert_true(g_str_has_prefix(error->message, "m.yaml:"));
        g_assert_true(g_ascii_isdigit(error->message[strlen("m.yaml:")]));
        refused++;
    }
    g_assert_cmpuint(refused, >, rounds);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/module/damaged-files", test_damaged_files);
    return g_test_run();
}
