/* The controllers' instructions, from their datasheets: above all those that no driver here uses.
 */
#include "host.h"

/* `dots` is a row of the glass from (x, y) on, with '#' for on. */
static void
assert_dots(Host *host, guint x, guint y, const char *dots)
{
    g_autoptr(Frame) glass = virtual_bench_glass(host->bench);
    g_autofree char *seen = g_strdup(dots);

    for (guint i = 0; seen[i] != '\0'; i++)
        seen[i] = frame_get(glass, x + i, y) ? '#' : '.';
    g_assert_cmpstr(seen, ==, dots);
    host_assert_violation(host, NULL, NULL);
}

static void
assert_text(Host *host, const char *text)
{
    g_autoptr(GBytes) codes = virtual_bench_characters(host->bench);
    g_autofree char *seen = g_strndup(g_bytes_get_data(codes, NULL), g_bytes_get_size(codes));

    g_assert_cmpstr(seen, ==, text);
    host_assert_violation(host, NULL, NULL);
}

static void
test_character_addresses(gconstpointer module)
{
    g_autoptr(Host) host = host_powered(module, "");

    host_play(host, "0:38 0:0C 0:01 wait 0:A7 1:61 1:62 0:E7 1:63 1:64");
    assert_text(host, "d               b               ");
    host_play(host, "0:1C");
    assert_text(host, "ad              cb              ");
    host_play(host, "0:02 wait 0:14 0:14 0:10 1:65 0:85 0:05 1:66");
    assert_text(host, "ade   f         cb              ");
    host_play(host, "0:04 0:01 wait 1:67 1:68");
    assert_text(host, "gh                              ");
    host_play(host, "0:30 0:CF 1:69 1:6A");
    assert_text(host, "jh                              ");
}

static void
test_character_dots(void)
{
    g_autoptr(Host) host = host_powered("WH1602B2", "");

    host_play(host, "0:38 0:0E 0:48 1:F9 0:01 wait 1:01 1:09 1:54");
    assert_dots(host, 0, 0, "##..###..######.....");
    assert_dots(host, 10, 7, ".....#####.....");
    host_play(host, "0:08");
    assert_dots(host, 0, 0, "....................");
}

static void
test_character_reads(void)
{
    g_autoptr(Host) host = host_powered("WH1602B2", "");

    host_play(host, "0:38 0:80 1:41 1:42 0:80 1:43");
    g_assert_cmphex(host_read(host, TRUE), ==, 0x43);
    host_play(host, "0:81");
    g_assert_cmphex(host_read(host, TRUE), ==, 0x42);
    g_assert_cmphex(host_read(host, FALSE), ==, 0x02);
    host_write(host, FALSE, 0x02);
    g_assert_cmphex(host_read(host, FALSE), ==, 0x80);
    host_play(host, "wait 0:20 0:20 0:80 0:80 0:10");
    g_assert_cmphex(host_read(host, TRUE), ==, 0x4F);
    g_assert_cmphex(host_read(host, TRUE), ==, 0x2F);
    host_assert_violation(host, NULL, NULL);
}

static void
test_nt7108(void)
{
    g_autoptr(Host) host = host_powered("WG19264D", "");

    host->chip = 1;
    g_assert_cmphex(host_read(host, FALSE), ==, 0x20);
    host_play(host, "0:3F 0:B9 0:7F 1:01 1:02 1:03 0:7F r1");
    g_assert_cmphex(host_read(host, TRUE), ==, 0x01);
    g_assert_cmphex(host_read(host, TRUE), ==, 0x02);
    assert_dots(host, 62, 8, "...#");
    assert_dots(host, 127, 8, "#..");
    host_play(host, "0:C9");
    assert_dots(host, 63, 0, ".##");
    host_set_slow_pins(host, FALSE, FALSE);
    host_set_slow_pins(host, TRUE, FALSE);
    assert_dots(host, 63, 0, "...");
}

#define LC7981_START                                                                               \
    "1:00 0:32 1:01 0:77 1:02 0:1D 1:03 0:3F 1:08 0:00 1:09 0:00 1:0A 0:00 1:0B 0:00"

static void
test_lc7981(void)
{
    g_autoptr(Host) host = host_powered("WG24064B", "");

    host_play(host, LC7981_START " 1:0C 0:03 0:FF 0:00 1:0A 0:01 1:0E 0:00 1:0F 0:07");
    assert_dots(host, 0, 0, "##.......#######.......#");
    host_play(host, "1:01 0:75");
    assert_dots(host, 0, 0, "##.....#####......");
    host_play(host, "1:08 0:01");
    assert_dots(host, 0, 0, ".#####......");
    host_play(host, "1:0A 0:00 1:0B 0:01 1:0C 0:5A 1:0A 0:80 1:0B 0:00 1:0A 0:00 1:0D r0");
    g_assert_cmphex(host_read(host, FALSE), ==, 0x5A);

    host_play(host, LC7981_START " 1:0C 0:46 0:20 1:0A 0:01 1:04 0:07 1:00 0:34");
    assert_dots(host, 0, 3, "####............");
    assert_dots(host, 0, 7, "........########");
    host_play(host, "1:00 0:24");
    assert_dots(host, 0, 3, "....");
}

/* Text at 1000h, graphics at 0, both 40 wide; a T over a byte of F3h. */
#define T6963C_START                                                                               \
    "0:00 0:10 1:40 r1 0:28 0:00 1:41 r1 0:00 0:00 1:42 r1 0:28 0:00 1:43 r1 "                     \
    "0:00 0:10 1:24 r1 0:34 1:C4 0:00 0:00 1:24 r1 0:F3 1:C4 1:9C"

static void
test_t6963c_modes(void)
{
    static const char *const cases[][2] = {
        {"1:80", "########"},
        {"1:81", "###.##.."},
        {"1:83", "...#..##"},
        {"1:80 1:94", "...#####"},
        {"1:98", "####..##"},
        {"1:90", "........"},
        {"1:9C 1:84", "........"},
        {"0:05 1:C4", "###....."},
        {"1:F0 1:F2", "...#####"},
        {"1:80 1:98 1:FF 1:F8", "#......#"},
        {"0:03 0:00 1:22 r1 0:A0 0:19 1:24 r1 0:3C 1:C4 1:88 1:94", "..####.."},
        {"1:A7 1:96", "########"},
    };
    g_autoptr(Host) host = host_powered("RG240128B", "");

    host_play(host, T6963C_START);
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        host_play(host, cases[i][0]);
        assert_dots(host, 0, 0, cases[i][1]);
    }
}

static void
test_t6963c_transfers(void)
{
    g_autoptr(Host) host = host_powered("RG240128B", "");

    host_play(host, T6963C_START " 1:81 1:E0");
    g_assert_cmphex(host_read(host, TRUE) & 0x4F, ==, 0x03);
    g_assert_cmphex(host_read(host, FALSE), ==, 0xEC);
    host_play(host, "1:E8 1:98");
    assert_dots(host, 0, 0, "###.##..");
    host_play(host, "0:00 0:18 1:24 r1 1:E0");
    g_assert_cmphex(host_read(host, TRUE) & 0x40, ==, 0x40);

    host_play(host, "0:01 0:20 1:24 r1 0:21 1:C2 0:13 1:C4 1:B1");
    g_assert_cmphex(host_read(host, TRUE) & 0x0F, ==, 0x07);
    g_assert_cmphex(host_read(host, FALSE), ==, 0x13);
    g_assert_cmphex(host_read(host, FALSE), ==, 0x21);
    host_set_slow_pins(host, FALSE, TRUE);
    host_set_slow_pins(host, TRUE, TRUE);
    assert_dots(host, 0, 0, "............");
    host_play(host, "1:98");
    assert_dots(host, 0, 0, ".#..###....#");
}

static void
test_ram_powers_up_random(void)
{
    g_autoptr(Host) host = host_powered("WG24064B", "");
    g_autoptr(Frame) first = NULL;
    g_autoptr(Frame) second = NULL;
    guint differences = 0;

    host_play(host, LC7981_START);
    first = virtual_bench_glass(host->bench);
    host_enable(host, 0);
    host_enable(host, ENABLE_VDD);
    host_enable(host, ENABLE_VDD | ENABLE_BUS);
    host_play(host, LC7981_START);
    second = virtual_bench_glass(host->bench);
    for (guint i = 0; i < 240 * 64; i++)
        differences += first->dots[i] != second->dots[i];
    g_assert_cmpfloat_with_epsilon(differences, 120 * 64, 400);
}

static guint8
read_back(const char *injections, guint chip, guint8 byte)
{
    g_autoptr(Host) host = host_powered("WG19264D", injections);
    g_autofree char *script = g_strdup_printf("0:B8 0:40 1:%02X 0:40 r1", byte);

    host->chip = chip;
    host_play(host, script);
    return host_read(host, TRUE);
}

static void
test_faults(void)
{
    g_assert_cmphex(read_back("data-open=1", 0, 0x50), ==, 0x52);
    g_assert_cmphex(read_back("data-short=0,1", 0, 0x51), ==, 0x50);
    g_assert_cmphex(read_back("data-short=0,1", 0, 0x53), ==, 0x53);
    g_assert_cmphex(read_back("chip-dead=2", 2, 0x51), ==, 0xFF);
    g_assert_cmphex(read_back("chip-dead=2", 1, 0x51), ==, 0x51);
    g_assert_cmphex(read_back("dead", 1, 0x51), ==, 0xFF);
    g_assert_cmpint(__builtin_popcount(read_back("ram-stuck=512", 1, 0x00) ^
                                       read_back("ram-stuck=512", 1, 0xFF)),
                    ==, 7);
    g_assert_cmphex(read_back("ram-stuck=512", 0, 0x00) ^ read_back("ram-stuck=512", 0, 0xFF), ==,
                    0xFF);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/controllers/st7066u", "WH1602B2", test_character_addresses);
    g_test_add_data_func("/controllers/rw1063", "WH1602B1", test_character_addresses);
    g_test_add_func("/controllers/character-dots", test_character_dots);
    g_test_add_func("/controllers/character-reads", test_character_reads);
    g_test_add_func("/controllers/nt7108", test_nt7108);
    g_test_add_func("/controllers/lc7981", test_lc7981);
    g_test_add_func("/controllers/t6963c-modes", test_t6963c_modes);
    g_test_add_func("/controllers/t6963c-transfers", test_t6963c_transfers);
    g_test_add_func("/controllers/ram-powers-up-random", test_ram_powers_up_random);
    g_test_add_func("/controllers/faults", test_faults);
    return g_test_run();
}
