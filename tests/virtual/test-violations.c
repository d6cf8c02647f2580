/* Each kind of violation fires, and a host that just keeps the rule is left alone. */
#include "host.h"

/* The times between the edges of two write cycles, each a multiple of 50 ns. */
typedef struct {
    guint address_setup, pulse, data_setup, hold, rest;
} Edges;

static void
hold_control(Host *host, guint8 pins, guint duration_ns)
{
    for (guint i = 0; i < duration_ns / 50; i++)
        host_control(host, pins);
}

/* With a rest, a second cycle follows: only the LC7981 is not busy by then. */
static void
write_with(Host *host, Edges edges)
{
    guint8 idle = host_controls(host) | RS;

    hold_control(host, idle, edges.address_setup);
    hold_control(host, idle ^ E, edges.pulse - edges.data_setup);
    host_data(host, 0x0C);
    hold_control(host, idle ^ E, edges.data_setup - 50);
    hold_control(host, edges.hold == 0 ? idle & ~RS : idle, MAX(edges.rest, 50));
    if (edges.rest != 0) {
        hold_control(host, idle ^ E, 500);
        host_control(host, idle);
    }
}

static void
test_parallel_times(void)
{
    static const struct {
        const char *module;
        Edges edges;
        const char *kind, *words;
    } cases[] = {
        {"WG24064B", {100, 450, 250, 50, 450}},
        {"WG24064B", {50, 450, 250, 50, 450}, "setup", "address set-up was 50 ns and needs 90"},
        {"WG24064B", {100, 400, 250, 50, 500}, "pulse", "strobe was 400 ns and needs 450"},
        {"WG24064B", {100, 500, 250, 50, 400}, "pulse", "rest was 400 ns"},
        {"WG24064B", {100, 450, 200, 50, 450}, "setup", "data set-up was 200 ns and needs 220"},
        {"WG24064B", {100, 450, 250, 0, 0}, "hold", "address hold was 0 ns"},
        {"WG19264D", {150, 450, 150, 50, 0}},
        {"WG19264D", {100, 450, 150, 50, 0}, "setup", "needs 140"},
        {"WH1602B2", {50, 150, 50, 50, 0}},
        {"WH1602B2", {50, 100, 50, 50, 0}, "pulse", "needs 140"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Host) host = host_powered(cases[i].module, "");

        write_with(host, cases[i].edges);
        host_assert_violation(host, cases[i].kind, cases[i].words);
    }
}

static void
strobe(Host *host, guint8 idle, guint pulse_ns, guint rest_ns)
{
    host_control(host, idle ^ E);
    host_wait_ns(host, pulse_ns);
    host_control(host, idle);
    host_wait_ns(host, rest_ns);
}

static void
test_cycle(void)
{
    g_autoptr(Host) host = host_powered("WH1602B2", "");

    host_control(host, RW);
    strobe(host, RW, 500, 600);
    strobe(host, RW, 500, 500);
    host_assert_violation(host, NULL, NULL);
    strobe(host, RW, 500, 500);
    strobe(host, RW, 500, 500);
    host_assert_violation(host, "cycle", "1100 ns and needs 1200");
}

static void
test_address_during_strobe(void)
{
    g_autoptr(Host) host = host_powered("WH1602B2", "");

    host_control(host, OUTWARD | E);
    host_control(host, OUTWARD | E | RS);
    host_assert_violation(host, "hold", "during the strobe");
}

static void
test_data_hold(void)
{
    g_autoptr(Host) host = host_open(
        "RG240128B", "", (VirtualOptions){.board = VIRTUAL_BOARD_BARE_FT232H, .pin_ns = 30});

    virtual_bench_set_supply(host->bench, QUANTITY_VDD, 5);
    host_control(host, host_controls(host));
    host_wait_ns(host, 100);
    strobe(host, host_controls(host), 100, 0);
    host_data(host, 0x55);
    host_assert_violation(host, "hold", "data hold was 30 ns and needs 40");
}

static void
test_access(void)
{
    g_autoptr(Host) host = host_powered("WG19264D", "");
    guint8 idle = (host_controls(host) & ~OUTWARD) | RW, status[2];

    host_control(host, idle);
    host_wait_ns(host, 200);
    host_control(host, idle | E);
    host_wait_ns(host, 200);
    host_queue(host, CHANNEL_A, 0x83, 0x8E, 0, 0x83);
    host_run(host, CHANNEL_A, status, 2);
    g_assert_cmphex(status[0], ==, 0xFF);
    g_assert_cmphex(status[1], ==, 0x20);
    host_assert_violation(host, "access", "250 ns and needs 320");
}

/* On the slowest oscillator. The host's own cycles add 71 µs. */
static void
test_busy(void)
{
    static const struct {
        const char *module;
        guint clear_ns;
    } cases[] = {{"WH1602B2", 2160000}, {"WH1602B1", 1068000}};

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Host) host = host_powered(cases[i].module, "");
        g_autoptr(GBytes) shown = NULL;

        host_play(host, "0:38 0:0C");
        host_write(host, FALSE, 0x01);
        host_wait_ns(host, cases[i].clear_ns - 70000);
        host_write(host, TRUE, 'a');
        host_assert_violation(host, NULL, NULL);
        host_write(host, FALSE, 0x01);
        host_wait_ns(host, cases[i].clear_ns - 80000);
        host_write(host, TRUE, 'b');
        host_assert_violation(host, "busy", "before the");
        shown = virtual_bench_characters(host->bench);
        g_assert_cmpint(*(const guint8 *)g_bytes_get_data(shown, NULL), ==, ' ');
    }
}

static void
test_scripts(void)
{
    static const struct {
        const char *module, *script, *kind, *words;
    } cases[] = {
        {"RG240128B", "0:00 0:00 1:24 r1 1:B0 0:55 1:B2"},
        {"RG240128B", "0:00 0:00 1:24 wait 1:B0", "status", "command 24h"},
        {"RG240128B", "1:B0 1:98", "protocol", "auto mode"},
        {"RG240128B", "1:D0", "protocol", "no command D0h"},
        {"WG19264D", "0:01", "protocol", "no instruction 01h"},
        {"WG24064B", "1:0C r0", "protocol", "not 0Dh"},
        {"WG24064B", "1:05 0:00", "protocol", "no register 05h"},
        {"WH1602B1", "0:28", "protocol", "SPI forbids"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Host) host = host_powered(cases[i].module, "");

        host_play(host, cases[i].script);
        host_assert_violation(host, cases[i].kind, cases[i].words);
    }
}

static void
test_serial(void)
{
    static const struct {
        guint8 pins[4]; /* SID, SCLK and CSB, from the top */
        guint gaps_ns[4];
        const char *kind, *words;
    } cases[] = {
        {{0xC0, 0x80, 0xC0, 0x80}, {0, 200, 200, 200}},
        {{0xC0, 0x80, 0xC0, 0xC0}, {0, 100, 200, 200}, "pulse", "SCLK low was 150 ns"},
        {{0xC0, 0x80, 0xC0, 0x80}, {0, 200, 100, 200}, "pulse", "SCLK high was 150 ns"},
        {{0xC0, 0x80, 0x40, 0x40}, {0, 200, 200, 200}, "setup", "SID set-up was 0 ns"},
        {{0xA0, 0x80, 0x80, 0x80}, {0, 0, 0, 0}, "protocol", "SCLK was low"},
        {{0xC0, 0x80, 0xC0, 0xE0}, {0, 200, 200, 200}, "protocol", "after 1 bits"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Host) host = host_powered("WH1602B1", "");

        for (guint step = 0; step < 4; step++) {
            host_data(host, cases[i].pins[step]);
            host_wait_ns(host, cases[i].gaps_ns[step]);
        }
        host_assert_violation(host, cases[i].kind, cases[i].words);
    }
}

static void
test_contention(void)
{
    static const struct {
        guint8 controls[3], data_outputs;
        const char *words;
    } cases[] = {
        {{0xE4, 0xEC, 0xEC}, 0x00, "the fixture and the module"},
        {{0x64, 0x64, 0x64}, 0xFF, "the level shifter"},
        {{0x44, 0x4C, 0x4C}, 0x00, "two chips"},
        {{0x64, 0x6C, 0xE4}, 0x00, "the turn of the bus"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Host) host = host_powered("WG19264D", "");

        host_queue(host, CHANNEL_A, 0x82, 0, cases[i].data_outputs);
        for (guint step = 0; step < 3; step++) {
            host_control(host, cases[i].controls[step]);
            host_wait_ns(host, 600);
        }
        host_assert_violation(host, "contention", cases[i].words);
    }
}

static void
test_reset(void)
{
    g_autoptr(Host) held = host_powered("WG19264D", "");
    g_autoptr(Host) brief = host_powered("WG19264D", "");

    host_set_slow_pins(held, FALSE, FALSE);
    g_assert_cmphex(host_read(held, FALSE), ==, 0x30);
    host_write(held, FALSE, 0x3F);
    host_assert_violation(held, "protocol", "in reset");

    host_queue(brief, CHANNEL_B, 0x80, 0x01, 0x69, 0x80, 0x09, 0x69);
    host_run(brief, CHANNEL_B, NULL, 0);
    host_assert_violation(brief, "pulse", "reset pulse was 50 ns");
}

static void
test_absolute_maxima(void)
{
    g_autoptr(Host) drive = host_powered("RG240128B", "wrong-module=WG19264D");
    g_autoptr(Host) led = host_powered("WG24064B", "wrong-module=WH1602B2");
    g_autoptr(Host) vdd =
        host_open("WH1602B1", "", (VirtualOptions){.board = VIRTUAL_BOARD_BARE_FT232H});

    host_enable(drive, ENABLE_VDD | ENABLE_DRIVE);
    host_set_dac(drive, 1, 9.5 / 6.2);
    host_assert_violation(drive, NULL, NULL);
    host_set_dac(drive, 1, 9.7 / 6.2);
    host_assert_violation(drive, "absolute-maximum", "takes 9.6 V");

    host_light_up(led);
    host_assert_violation(led, "absolute-maximum", "takes 20 mA");

    virtual_bench_set_supply(vdd->bench, QUANTITY_VDD, 5.45);
    host_assert_violation(vdd, NULL, NULL);
    virtual_bench_set_supply(vdd->bench, QUANTITY_VDD, 5.55);
    host_assert_violation(vdd, "absolute-maximum", "takes 5.5 V");
}

static void
test_order_of_power(void)
{
    g_autoptr(Host) unpowered = host_powered("WH1602B2", "");
    g_autoptr(Host) driven = host_powered("WG24064B", "");

    host_enable(unpowered, ENABLE_BUS);
    host_assert_violation(unpowered, "unpowered", "no VDD");
    host_light_up(driven);
    host_enable(driven, 0);
    host_assert_violation(driven, "sequence", "of drive on the glass");
}

static void
test_watchdog(void)
{
    g_autoptr(Host) host = host_powered("WG24064B", "");
    guint8 pins;

    host_light_up(host);
    host_sleep_ms(host, 3000);
    host_enable(host, ENABLE_VDD | ENABLE_BUS | ENABLE_DRIVE);
    virtual_bench_wait_ms(host->bench, 895);
    host_assert_violation(host, NULL, NULL);
    virtual_bench_wait_ms(host->bench, 30);
    g_assert_cmpfloat(virtual_bench_read_meter(host->bench, QUANTITY_VOP), ==, 0);
    g_assert_cmpfloat(virtual_bench_read_meter(host->bench, QUANTITY_VDD), >, 4.9);
    virtual_bench_wait_ms(host->bench, 30);
    g_assert_false(virtual_bench_is_powered(host->bench));
    host_assert_violation(host, "watchdog", "not fed");

    /* The latch cannot be set during the reset pulse, and feeding alone never sets it. */
    host_enable(host, ENABLE_VDD);
    host_sleep_ms(host, 500);
    host_queue(host, CHANNEL_B, 0x83);
    host_run(host, CHANNEL_B, &pins, 1);
    g_assert_cmphex(pins & 0x80, ==, 0);
    host_enable(host, ENABLE_VDD);
    g_assert_true(virtual_bench_is_powered(host->bench));
}

/* A start and the INA226's address for a write, by the MPSSE's shifter. */
static Host *
address_monitor(guint8 divisor)
{
    Host *host = host_open("WH1602B2", "", (VirtualOptions){.pin_ns = 1000});

    host_queue(host, CHANNEL_B, 0x8A, 0x8C, 0x86, divisor, 0, 0x80, 3, 3, 0x80, 1, 3, 0x80, 0, 3,
               0x80, 0, 3, 0x11, 0, 0, 0x80);
    host_run(host, CHANNEL_B, NULL, 0);
    return host;
}

static void
test_i2c(void)
{
    g_autoptr(Host) fast = address_monitor(15);
    g_autoptr(Host) fighting = address_monitor(49);
    g_autoptr(Host) stalled = address_monitor(49);
    guint8 acknowledge;

    host_assert_violation(fast, "i2c", "SCL low was 1267 ns");

    host_assert_violation(fighting, NULL, NULL);
    host_queue(fighting, CHANNEL_B, 0x13, 0, 0x80);
    host_run(fighting, CHANNEL_B, NULL, 0);
    host_assert_violation(fighting, "i2c", "drove SDA high");

    virtual_bench_wait_ms(stalled->bench, 29);
    host_queue(stalled, CHANNEL_B, 0x80, 0, 1, 0x22, 0);
    host_run(stalled, CHANNEL_B, &acknowledge, 1);
    g_assert_cmpint(acknowledge & 1, ==, 1);
    host_assert_violation(stalled, "i2c", "stalled");
}

static void
test_opcodes(void)
{
    g_autoptr(Host) host = host_open("WH1602B2", "", (VirtualOptions){0});
    guint8 replies[2];

    host_queue(host, CHANNEL_A, 0xAA);
    host_run(host, CHANNEL_A, replies, 2);
    g_assert_cmpmem(replies, 2, "\xFA\xAA", 2);
    host_assert_violation(host, NULL, NULL);
    host_queue(host, CHANNEL_A, 0x05, 0x9E);
    host_run(host, CHANNEL_A, replies, 2);
    g_assert_cmpmem(replies, 2, "\xFA\x9E", 2);
    host_assert_violation(host, "mpsse", "opcode 05h");
}

static void
test_fifo(void)
{
    g_autoptr(Host) host = host_open("WH1602B2", "", (VirtualOptions){0});
    g_autoptr(GError) error = NULL;
    guint8 samples[8192];

    memset(samples, 0x81, sizeof samples);
    g_assert_true(host->usb->write(host->usb, CHANNEL_B, samples, sizeof samples, NULL));
    host_assert_violation(host, NULL, NULL);
    g_assert_false(host->usb->write(host->usb, CHANNEL_B, samples, 1, &error));
    g_assert_error(error, LCMQA_ERROR, LCMQA_ERROR_BENCH);
    host_assert_violation(host, "fifo", "4096 unread replies");
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/violations/parallel-times", test_parallel_times);
    g_test_add_func("/violations/cycle", test_cycle);
    g_test_add_func("/violations/address-during-strobe", test_address_during_strobe);
    g_test_add_func("/violations/data-hold", test_data_hold);
    g_test_add_func("/violations/access", test_access);
    g_test_add_func("/violations/busy", test_busy);
    g_test_add_func("/violations/scripts", test_scripts);
    g_test_add_func("/violations/serial", test_serial);
    g_test_add_func("/violations/contention", test_contention);
    g_test_add_func("/violations/reset", test_reset);
    g_test_add_func("/violations/absolute-maxima", test_absolute_maxima);
    g_test_add_func("/violations/order-of-power", test_order_of_power);
    g_test_add_func("/violations/watchdog", test_watchdog);
    g_test_add_func("/violations/i2c", test_i2c);
    g_test_add_func("/violations/opcodes", test_opcodes);
    g_test_add_func("/violations/fifo", test_fifo);
    return g_test_run();
}
