/* Every pattern reaches the virtual glass, on every controller and on other geometries. */
#include "function/confirm.h"
#include "patterns.h"
#include "socket.h"

typedef struct {
    const char *name, *module;
    guint width, height, duty; /* 0: as shipped */
    gboolean four_bit;
} Case;

static const Case cases[] = {
    {"WG24064B", "WG24064B"},
    {"RG240128B", "RG240128B"},
    {"WG19264D", "WG19264D"},
    {"WH1602B2", "WH1602B2"},
    {"WH1602B1", "WH1602B1"},
    {"LC7981-160x128", "WG24064B", 160, 128, 128},
    {"T6963C-128x64", "RG240128B", 128, 64, 64},
    {"NT7108-128x64", "WG19264D", 128, 64, 64},
    {"ST7066U-20x4", "WH1602B2", 100, 32, 16},
    {"ST7066U-40x2", "WH1602B2", 200, 16, 16},
    {"ST7066U-8x1", "WH1602B2", 40, 8, 8},
    {"ST7066U-16x1", "WH1602B2", 80, 8, 16},
    {"ST7066U-4-bit", "WH1602B2", .four_bit = TRUE},
    {"RW1063-16x4", "WH1602B1", 80, 32, 16},
};

static Module *
make_module(const Case *test)
{
    Module *module = module_find(test->module, NULL);

    if (test->four_bit)
        module->bus = BUS_6800_4BIT;
    if (test->width == 0)
        return module;
    module->width = test->width;
    module->height = test->height;
    module->duty = test->duty;
    if (module->columns > 0) {
        module->columns = test->width / 5;
        module->rows = test->height / 8;
    } else if (module->controller == CONTROLLER_NT7108) {
        module->chips = test->width / 64;
        module->ram_bytes = 512 * module->chips;
    }
    return module;
}

static gboolean
cell_is_blank(const Frame *frame, const Picture *picture, guint column, guint row)
{
    for (guint y = 0; y < picture->cell_height; y++)
        for (guint x = 0; x < picture->cell_width; x++)
            if (frame_get(frame, column * picture->cell_width + x, row * picture->cell_height + y))
                return FALSE;
    return TRUE;
}

/* The ROM's shapes are not ours, so on a graphic module only the spaces can be compared. */
static void
assert_shown(Socket *socket, const Picture *picture)
{
    g_autoptr(Frame) glass = virtual_bench_glass(socket->virtual);
    g_autoptr(GBytes) codes = virtual_bench_characters(socket->virtual);

    if (!picture->lines) {
        g_assert_true(frame_equal(glass, picture->frame));
        return;
    }
    for (guint row = 0; picture->lines[row]; row++)
        for (guint column = 0; picture->lines[row][column]; column++) {
            gboolean space = picture->lines[row][column] == ' ';

            g_assert_cmpint(cell_is_blank(glass, picture, column, row), ==, space);
            g_assert_cmpint(cell_is_blank(picture->frame, picture, column, row), ==, space);
        }
    if (codes) {
        g_autofree char *text = g_strjoinv("", picture->lines);
        g_assert_cmpmem(g_bytes_get_data(codes, NULL), g_bytes_get_size(codes), text, strlen(text));
    }
}

static void
assert_blank(Socket *socket, const Module *module)
{
    g_autoptr(Picture) blank = pattern_draw("all-off", module, socket->display, NULL);

    assert_shown(socket, blank);
}

static void
show_everything(const Module *module, VirtualOptions options)
{
    g_autoptr(Socket) socket = socket_new(module, options);
    g_autofree char *doubt = NULL;

    if (module_is_readable(module))
        g_assert_true(confirm_module(module, socket->bench, socket->display, &doubt, NULL));
    else
        g_assert_true(display_init(socket->display, NULL));
    g_assert_cmpstr(doubt, ==, NULL);
    g_assert_cmpuint(bus_cycles(bench_bus(socket->bench)), <, 150000);
    assert_blank(socket, module);

    for (const Pattern *pattern = patterns_all(); pattern->name; pattern++) {
        g_autoptr(Picture) picture = pattern_draw(pattern->name, module, socket->display, NULL);

        g_assert_cmpint(picture != NULL, ==, pattern_applies(pattern->name, socket->display));
        if (!picture)
            continue;
        g_assert_true(picture_show(picture, socket->display, NULL));
        assert_shown(socket, picture);
        g_assert_true(display_set_on(socket->display, FALSE, NULL));
        assert_blank(socket, module);
        g_assert_true(display_set_on(socket->display, TRUE, NULL));
        assert_shown(socket, picture);
    }
    g_assert_true(display_init(socket->display, NULL));
    assert_blank(socket, module);
    socket_assert_no_violation(socket);
}

static void
test_patterns(gconstpointer data)
{
    const char *slow[] = {"slow-oscillator", NULL}, *pauses[] = {"usb-pauses", NULL};
    g_autoptr(Module) module = make_module(data);

    show_everything(module, (VirtualOptions){.seed = 1, .pin_ns = 50, .inject = slow});
    show_everything(module, (VirtualOptions){.seed = 4, .pin_ns = 50, .inject = pauses});
    show_everything(module, (VirtualOptions){.seed = 2, .pin_ns = 550});
}

static void
test_rom_pages_are_complete(void)
{
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Module) module = make_module(&cases[i]);
        g_autoptr(Display) display = display_new(module, NULL);
        g_autoptr(GString) shown = g_string_new(NULL);

        for (const Pattern *page = pattern_find("character-rom"); page->name; page++) {
            g_autoptr(Picture) picture = pattern_draw(page->name, module, display, NULL);
            for (guint row = 0; picture && picture->lines[row]; row++)
                g_string_append(shown, picture->lines[row]);
        }
        for (int code = '!'; code <= '~'; code++)
            g_assert_cmpint(strchr(shown->str, code) != NULL, ==,
                            module->controller != CONTROLLER_NT7108 && !strchr("\\~", code));
    }
}

static void
test_nine_cells_are_refused(void)
{
    g_autoptr(Module) module = module_find("WH1602B2", NULL);
    g_autoptr(Socket) socket = socket_new(module, (VirtualOptions){.seed = 1});
    g_autoptr(Picture) picture = pattern_draw("all-off", module, socket->display, NULL);
    g_autoptr(GError) error = NULL;

    g_assert_true(display_init(socket->display, NULL));
    for (guint cell = 0; cell < 8; cell++)
        frame_set(picture->frame, cell * 5, cell, TRUE);
    g_assert_true(picture_show(picture, socket->display, NULL));
    assert_shown(socket, picture);
    frame_set(picture->frame, 79, 15, TRUE);
    g_assert_false(picture_show(picture, socket->display, &error));
    g_assert_error(error, LCMQA_ERROR, LCMQA_ERROR_INPUT);
}

static void
test_hidden_cells(void)
{
    g_autoptr(Module) module = module_find("WH1602B1", NULL);
    g_autoptr(Socket) socket = socket_new(module, (VirtualOptions){.seed = 1});
    g_autoptr(Picture) all_on = pattern_draw("all-on", module, socket->display, NULL);
    g_autoptr(Picture) text = pattern_draw("text", module, socket->display, NULL);

    g_assert_true(display_init(socket->display, NULL));
    g_assert_true(picture_show(all_on, socket->display, NULL));
    g_assert_true(display_shift_left(socket->display, 16, NULL));
    assert_blank(socket, module);
    g_assert_true(display_fill_codes(socket->display, 0, NULL));
    assert_shown(socket, all_on);
    g_assert_true(display_shift_left(socket->display, 16, NULL));
    assert_shown(socket, all_on);
    g_assert_true(display_fill_codes(socket->display, 7, NULL));
    assert_blank(socket, module);
    g_assert_true(picture_show(text, socket->display, NULL));
    assert_shown(socket, text);
    socket_assert_no_violation(socket);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *path = g_strconcat("/pictures/patterns/", cases[i].name, NULL);
        g_test_add_data_func(path, &cases[i], test_patterns);
    }
    g_test_add_func("/pictures/rom-pages-are-complete", test_rom_pages_are_complete);
    g_test_add_func("/pictures/nine-cells-are-refused", test_nine_cells_are_refused);
    g_test_add_func("/pictures/hidden-cells", test_hidden_cells);
    return g_test_run();
}
