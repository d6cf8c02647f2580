/* Each fault on the bus side is caught and named, wherever it is. */
#include "function/confirm.h"
#include "function/readback.h"
#include "socket.h"

static const char *const readable[] = {"WG24064B", "RG240128B", "WG19264D", "WH1602B2"};
static const char *const all[] = {"WG24064B", "RG240128B", "WG19264D", "WH1602B2", "WH1602B1"};

/* Takes both strings. `expected` is a glob. */
static void
expect_diagnosis(const Module *module, char *fault, char *expected)
{
    static guint32 seed;
    const char *inject[] = {fault, NULL};
    VirtualOptions options = {.seed = ++seed, .inject = inject};

    options.pin_ns = 50 + seed % 11 * 50;
    g_autoptr(Socket) socket = socket_new(module, options);
    g_autofree char *doubt = NULL;

    g_assert_true(confirm_module(module, socket->bench, socket->display, &doubt, NULL));
    if (!doubt || !g_pattern_match_simple(expected, doubt)) {
        g_test_message("%s, %s, seed %u: %s", module->part_number, fault, seed, doubt ?: "passed");
        g_test_fail();
    }
    g_free(fault);
    g_free(expected);
}

/* Where the fault spoils every command to read, it is only inferred. `other` is `line` if open. */
static void
expect_line_fault(const Module *module, guint line, guint other)
{
    static const struct {
        Controller controller;
        guint line, other;
        const char *rival; /* "*": which others remain depends on the chip's power-up state */
    } inferred[] = {
        {CONTROLLER_LC7981, 0, 1, ""},  {CONTROLLER_LC7981, 1, 1, ""},
        {CONTROLLER_LC7981, 1, 2, "*"}, {CONTROLLER_LC7981, 1, 3, "*"},
        {CONTROLLER_T6963C, 0, 3, ""},  {CONTROLLER_T6963C, 3, 3, ""},
        {CONTROLLER_T6963C, 3, 7, ""},  {CONTROLLER_T6963C, 4, 6, ", or DB7 stuck low"},
        {CONTROLLER_T6963C, 5, 6, ""},
    };
    const char *rival = NULL;

    for (guint i = 0; i < G_N_ELEMENTS(inferred); i++)
        if (inferred[i].controller == module->controller && inferred[i].line == line &&
            inferred[i].other == other)
            rival = inferred[i].rival;

    g_autofree char *name = line == other ? g_strdup_printf("DB%u open", line)
                                          : g_strdup_printf("DB%u and DB%u shorted", line, other);
    expect_diagnosis(module,
                     line == other ? g_strdup_printf("data-open=%u", line)
                                   : g_strdup_printf("data-short=%u,%u", line, other),
                     g_strdup_printf("%s%s%s (*",
                                     !rival          ? ""
                                     : *rival == '*' ? "probably *"
                                                     : "probably ",
                                     name, rival ?: ""));
}

static void
expect_line_faults(const Module *module, guint first_line)
{
    for (guint round = 0; round < (g_test_thorough() ? 30 : 1); round++)
        for (guint line = first_line; line < 8; line++)
            for (guint other = line; other < 8; other++)
                expect_line_fault(module, line, other);
}

static void
test_data_lines(gconstpointer name)
{
    g_autoptr(Module) module = module_find(name, NULL);

    expect_line_faults(module, 0);
    if (module->controller == CONTROLLER_ST7066U) {
        module->bus = BUS_6800_4BIT;
        expect_line_faults(module, 4);
    }
}

/* The places that the earlier checks touch, the ends, and a spread between. */
static void
test_ram(gconstpointer name)
{
    g_autoptr(Module) module = module_find(name, NULL);
    guint size = module->ram_bytes, stride = size <= 80 ? 1 : size / 5 + 1;
    const guint edges[] = {3, 17, 63, 64, size / module->chips - 1, size - 1};

    for (guint i = 0; i < G_N_ELEMENTS(edges) + size / stride; i++) {
        guint address = i < G_N_ELEMENTS(edges) ? edges[i] : (i - G_N_ELEMENTS(edges)) * stride;

        expect_diagnosis(module, g_strdup_printf("ram-stuck=%u", address),
                         g_strdup_printf("RAM address %u (*; 1 of * bytes bad", address));
    }
}

static void
test_silence(gconstpointer name)
{
    static const char *const sides[] = {"left-hand", "middle", "right-hand"};
    static const char silent[] = "the module does not answer at all (*";
    g_autoptr(Module) module = module_find(name, NULL);

    expect_diagnosis(module, g_strdup("dead"), g_strdup(silent));
    for (guint chip = 0; chip < MIN(module->chips, G_N_ELEMENTS(sides)); chip++)
        expect_diagnosis(module, g_strdup_printf("chip-dead=%u", chip),
                         module->chips == 1
                             ? g_strdup(silent)
                             : g_strdup_printf("%s chip does not answer (*", sides[chip]));
}

static void
test_wrong_module(gconstpointer name)
{
    g_autoptr(Module) module = module_find(name, NULL);

    for (guint i = 0; i < G_N_ELEMENTS(all); i++)
        if (!g_str_equal(all[i], name))
            expect_diagnosis(module, g_strconcat("wrong-module=", all[i], NULL), g_strdup("*"));
}

/* The unit is built as the file says, and the station then believes the opposite. */
static void
test_other_polarity(gconstpointer name)
{
    g_autoptr(Module) module = module_find(name, NULL), believed = module_find(name, NULL);
    g_autoptr(Socket) socket = socket_new(module, (VirtualOptions){.seed = 1});
    g_autofree char *doubt = NULL;

    if (!module_has_pin(module, PIN_CS0))
        return;
    believed->select_active_high = TRUE;
    bus_set_select_polarity(bench_bus(socket->bench), TRUE);
    g_assert_true(confirm_module(believed, socket->bench, socket->display, &doubt, NULL));
    g_assert_true(g_str_has_prefix(doubt, "the chip selects answer to the other polarity: "
                                          "active-low,"));
}

static void
test_readback(gconstpointer name)
{
    g_autoptr(Module) module = module_find(name, NULL);
    g_autofree char *fault = g_strdup_printf("ram-stuck=%u", module->ram_bytes - 1);

    for (guint faulty = 0; faulty < 2; faulty++) {
        const char *inject[] = {faulty ? fault : NULL, NULL};
        g_autoptr(Socket) socket = socket_new(module, (VirtualOptions){.inject = inject});
        g_autoptr(Run) run = run_new();
        Step step = {module, socket->bench, socket->display, run, run_add_step(run, "s", "S")};

        g_assert_true(display_init(socket->display, NULL));
        g_autoptr(Frame) before = virtual_bench_glass(socket->virtual);
        g_assert_true(readback_check(&step, "at 4.5 V", NULL));
        g_autoptr(Frame) after = virtual_bench_glass(socket->virtual);
        g_assert_true(step.judged && frame_equal(before, after));
        g_assert_cmpuint(run->defects->len, ==, faulty);
        socket_assert_no_violation(socket);
    }
}

int
main(int argc, char **argv)
{
    static const struct {
        const char *name;
        GTestDataFunc run;
    } tests[] = {{"data-lines", test_data_lines},
                 {"ram", test_ram},
                 {"silence", test_silence},
                 {"wrong-module", test_wrong_module},
                 {"other-polarity", test_other_polarity},
                 {"readback", test_readback}};

    g_test_init(&argc, &argv, NULL);
    g_test_set_nonfatal_assertions();
    for (guint i = 0; i < G_N_ELEMENTS(tests); i++)
        for (guint m = 0; m < G_N_ELEMENTS(readable); m++) {
            g_autofree char *path = g_strdup_printf("/faults/%s/%s", tests[i].name, readable[m]);
            g_test_add_data_func(path, readable[m], tests[i].run);
        }
    return g_test_run();
}
