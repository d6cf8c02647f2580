/* Every seed is a good unit, and injections are checked. */
#include <math.h>

#include "model/glass.h"
#include "virtual-bench.h"

static void
assert_well_inside(const Limit *limit, double value, double margin)
{
    g_assert_true(limit_admits(limit, value * (1 - margin)));
    g_assert_true(limit_admits(limit, value * (1 + margin)));
}

static void
test_good_units(void)
{
    static const Quantity judged[] = {QUANTITY_IDD,    QUANTITY_CONTRAST_RATIO, QUANTITY_T_RISE,
                                      QUANTITY_T_FALL, QUANTITY_LED_CURRENT,    QUANTITY_LUMINANCE};
    g_autoptr(GPtrArray) modules = module_list(NULL);

    for (guint i = 0; i < modules->len * 2000; i++) {
        const Module *module = modules->pdata[i % modules->len];
        SimUnit unit;

        sim_unit_init(&unit, module, i / modules->len);
        for (guint j = 0; j < G_N_ELEMENTS(judged); j++)
            assert_well_inside(&module->limits[judged[j]], unit.values[judged[j]], 0.05);
        g_assert_cmpfloat_with_epsilon(unit.values[QUANTITY_VOP] /
                                           module_vop_at(module, unit.values[QUANTITY_TEMPERATURE]),
                                       1, 0.01);
        for (guint j = 0; j < module->dimensions->len; j++)
            assert_well_inside(&((Dimension *)module->dimensions->pdata[j])->limit,
                               g_array_index(unit.dimensions_mm, double, j), 0.0002);
        sim_unit_clear(&unit);
    }
}

static void
test_contrast_peaks_at_vop(void)
{
    g_autoptr(GPtrArray) modules = module_list(NULL);

    for (guint i = 0; i < 2 * modules->len; i++) {
        Module *module = modules->pdata[i / 2];
        SimUnit unit;
        SimGlass glass;
        double vop_v;

        module->negative = i % 2;
        sim_unit_init_nominal(&unit, module);
        sim_glass_init(&glass, &unit);
        vop_v = unit.values[QUANTITY_VOP];
        g_assert_cmpfloat_with_epsilon(sim_glass_contrast(&glass, vop_v), 3, 1e-9);
        g_assert_cmpfloat(sim_glass_contrast(&glass, vop_v * 1.001), <, 3);
        g_assert_cmpfloat(sim_glass_contrast(&glass, vop_v * 0.999), <, 3);
        g_assert_cmpfloat_with_epsilon(sim_glass_contrast(&glass, 0), 1, 1e-6);
        g_assert_cmpint(sim_glass_dot(&glass, vop_v, TRUE) > sim_glass_dot(&glass, vop_v, FALSE),
                        ==, module->negative);
        sim_unit_clear(&unit);
    }
}

static void
test_bad_injections(void)
{
    static const char *const cases[][3] = {
        {"WH1602B2", "", "no such value or fault"},
        {"WH1602B2", "ded", "dot-dead=X,Y"},
        {"WH1602B2", "dead=1", "takes no value"},
        {"WH1602B2", "idd", "a number from 0 to"},
        {"WH1602B2", "idd=nan", "a number from 0 to"},
        {"WH1602B2", "idd=-1", "mA"},
        {"WH1602B2", "t_rise=0", "from 1 to"},
        {"WH1602B2", "contrast_ratio=0.9", "from 1 to"},
        {"WH1602B2", "data-open", "data-open=BIT"},
        {"WH1602B2", "data-open=8", "from 0 to 7"},
        {"WH1602B1", "data-open=4", "from 5 to 7"},
        {"WH1602B2", "data-short=3,3", "must differ"},
        {"WH1602B2", "data-short=1,2,3", "two numbers"},
        {"WH1602B2", "ram-stuck=80", "from 0 to 79"},
        {"WG19264D", "ram-stuck=1536", "from 0 to 1535"},
        {"WG19264D", "chip-dead=3", "from 0 to 2"},
        {"WG24064B", "chip-dead=1", "from 0 to 0"},
        {"WH1602B2", "row-open=16", "Y must be a whole number from 0 to 15"},
        {"WH1602B2", "column-open=-1", "X must be a whole number from 0 to 79"},
        {"WH1602B2", "dot-dead=5", "two numbers"},
        {"WH1602B2", "dot-dead=5,99999999999999999999", "Y must"},
        {"WH1602B2", "vee-dead", "has no Vee"},
        {"WH1602B2", "wrong-module=WH1602B2", "the module under test"},
        {"WH1602B2", "wrong-module=nothing", "nothing"},
        {"WH1602B2", "usb-unplug=soon", "the transfer"},
        {"WH1602B2", "i2c-missing=0x42", "0x41"},
        {"WH1602B2", "\xFF", "no such"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Module) module = module_find(cases[i][0], NULL);
        g_autoptr(GError) error = NULL;
        const char *inject[] = {"led-open", cases[i][1], NULL};

        g_assert_null(virtual_bench_new(module, &(VirtualOptions){.inject = inject}, &error));
        g_assert_error(error, LCMQA_ERROR, LCMQA_ERROR_INPUT);
        g_assert_true(g_str_has_prefix(error->message, "--inject "));
        g_assert_true(g_utf8_validate(error->message, -1, NULL));
        if (strstr(error->message, cases[i][2]) == NULL)
            g_error("%s", error->message);
    }
}

static void
test_calibration_is_nominal(void)
{
    g_autoptr(Module) module = module_find("WG24064B", NULL);
    const char *inject[] = {"luminance=10", "led-colour", "vop=9", "wrong-module=RG", NULL};
    double samples[2][3];

    for (guint i = 0; i < 2; i++) {
        g_autoptr(VirtualBench) bench = virtual_bench_new(
            module, &(VirtualOptions){.seed = i, .inject = i ? inject : NULL}, NULL);

        virtual_bench_approved_sample(bench, &samples[i][0], &samples[i][1], &samples[i][2]);
    }
    for (guint i = 0; i < 3; i++)
        g_assert_cmpfloat(samples[0][i], ==, samples[1][i]);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/units/good", test_good_units);
    g_test_add_func("/units/contrast-peaks-at-vop", test_contrast_peaks_at_vop);
    g_test_add_func("/units/bad-injections", test_bad_injections);
    g_test_add_func("/units/calibration-is-nominal", test_calibration_is_nominal);
    return g_test_run();
}
