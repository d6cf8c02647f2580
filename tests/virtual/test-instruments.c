/* The I²C chips by register, and the true values as they measure them. */
#include <math.h>

#include "host.h"

#define assert_near(value, wanted, share)                                                          \
    g_assert_cmpfloat_with_epsilon(value, wanted, fabs((double)(wanted)) * (share))

static void
test_identities(void)
{
    g_autoptr(Host) host = host_open("WG24064B", "sensor-missing", (VirtualOptions){0});
    g_autoptr(Host) whole = host_open("WG24064B", "", (VirtualOptions){0});

    g_assert_cmphex(host_get_word(host, 0x49, 0x00), ==, 0x8000);
    g_assert_cmphex(host_get_word(host, 0x49, 0x0F), ==, 0x0117);
    g_assert_cmphex(host_get_word(host, 0x40, 0xFE), ==, 0x5449);
    g_assert_cmphex(host_get_word(host, 0x41, 0x00), ==, 0x4127);
    g_assert_cmphex(host_get_word(host, 0x48, 0x01), ==, 0x8583);
    g_assert_false(host_i2c_write(host, 0x44, NULL, 0));
    g_assert_cmphex(host_get_word(whole, 0x44, 0x11), ==, 0x0821);
    host_assert_violation(host, NULL, NULL);
}

static void
test_adapter(void)
{
    g_autoptr(Host) host = host_open("WH1602B2", "", (VirtualOptions){0});
    guint8 label[52] = {0};

    host_i2c_write(host, 0x50, (guint8[]){0}, 1);
    host_i2c_read(host, 0x50, label, sizeof label);
    g_assert_cmpstr((char *)label, ==, "LCMA\001WH1602B2-TMI-ET#");
    g_assert_cmpint(label[46] << 8 | label[45], ==, 15429);
    g_assert_cmphex(label[50] << 8 | label[49], ==, 0xEB9B); /* by Python's binascii.crc_hqx */
    g_assert_cmphex(label[51], ==, 0xFF);

    host_i2c_write(host, 0x50, (guint8[]){0x87, 1, 2}, 3);
    g_assert_false(host_i2c_write(host, 0x50, NULL, 0));
    host_sleep_ms(host, 5);
    g_assert_cmphex(host_get_word(host, 0x50, 0x87), ==, 0x01FF);
    g_assert_cmphex(host_get_word(host, 0x50, 0x80), ==, 0x02FF);
}

static double
monitor_ma(Host *host, guint8 address, double shunt_ohm)
{
    host_run(host, CHANNEL_A, NULL, 0);
    host_set_word(host, address, 0x00, 0x4523);
    g_assert_cmphex(host_get_word(host, address, 0x06) & 8, ==, 0);
    host_sleep_ms(host, 39);
    g_assert_cmphex(host_get_word(host, address, 0x06) & 8, ==, 8);
    return (gint16)host_get_word(host, address, 0x01) * 0.0025 / shunt_ohm;
}

static void
test_supply_current(void)
{
    g_autoptr(Host) host = host_powered("WH1602B2", "idd=1.45");
    g_autoptr(Host) shorted = host_powered("WH1602B2", "vdd-short");
    guint8 pins;

    assert_near(monitor_ma(host, 0x40, 1), 1.45, 0.005);
    assert_near(host_get_word(host, 0x40, 0x02) * 0.00125, 5, 0.002);
    host_control(host, OUTWARD);
    host_data(host, 0x00);
    assert_near(monitor_ma(host, 0x40, 1), 1.45 + 1.25, 0.005);

    assert_near(monitor_ma(shorted, 0x40, 1), 81.9175, 1e-6);
    g_assert_cmpfloat(host_get_word(shorted, 0x40, 0x02) * 0.00125, <, 0.5);
    host_queue(shorted, CHANNEL_B, 0x81);
    host_run(shorted, CHANNEL_B, &pins, 1);
    g_assert_cmphex(pins & 0x80, ==, 0);
}

static double
convert(Host *host, guint16 config)
{
    host_set_word(host, 0x48, 0x01, config);
    host_sleep_ms(host, 9);
    return (gint16)host_get_word(host, 0x48, 0x00) * (config & 0x0400 ? 2.048 : 4.096) / 32768;
}

static void
test_converter(void)
{
    g_autoptr(Host) host = host_powered("WG24064B", "vee=-9 temperature=25 led_current=100");
    g_autoptr(Host) weak = host_powered("WG24064B", "vee-dead");
    guint16 earlier;

    host_light_up(host);
    assert_near(2.5 + 11 * convert(host, 0x9583), 5 - 12.5, 0.005);
    assert_near(2.5 + 11 * convert(host, 0xA583), -9, 0.001);
    assert_near(monitor_ma(host, 0x41, 0.33), 100, 0.003);
    assert_near(host_get_word(host, 0x41, 0x02) * 0.00125 - convert(host, 0xE383), 3.5, 0.001);

    /* The old result stays until the next conversion ends. At 8 a second there is time to look. */
    earlier = host_get_word(host, 0x48, 0x00);
    host_set_word(host, 0x48, 0x01, 0xF303);
    g_assert_cmphex(host_get_word(host, 0x48, 0x01), ==, 0x7303);
    g_assert_cmphex(host_get_word(host, 0x48, 0x00), ==, earlier);
    host_sleep_ms(host, 138);
    assert_near(host_get_word(host, 0x48, 0x00), 20000, 0.001);
    assert_near(host_get_word(host, 0x49, 0x00), 25 * 128, 0.001);

    host_light_up(weak);
    g_assert_cmpfloat(virtual_bench_read_meter(weak->bench, QUANTITY_VOP), <, 5);
}

static void
test_dac(void)
{
    g_autoptr(Host) host = host_powered("WH1602B2", "");
    guint8 state[24] = {0};

    host_i2c_write(host, 0x60, (guint8[]){0x42, 0x01, 0x23, 0x46, 0x94, 0x56}, 6);
    host_i2c_read(host, 0x60, state, sizeof state);
    g_assert_cmpmem(state + 6, 6, "\xD0\x01\x23\xD8\x80\x00", 6);
    g_assert_cmpmem(state + 18, 3, "\xF0\x94\x56", 3);

    /* It takes no command while it writes its EEPROM, which a general call then loads. */
    host_enable(host, ENABLE_VDD);
    host_i2c_write(host, 0x60, (guint8[]){0x58, 0x08, 0x00}, 3);
    host_set_dac(host, 0, 3);
    assert_near(virtual_bench_read_meter(host->bench, QUANTITY_VDD), 1.65 * 1.665, 0.01);
    host_sleep_ms(host, 50);
    host_set_dac(host, 0, 3);
    assert_near(virtual_bench_read_meter(host->bench, QUANTITY_VDD), 3 * 1.665, 0.01);
    host_i2c_write(host, 0x00, (guint8[]){0x06}, 1);
    assert_near(virtual_bench_read_meter(host->bench, QUANTITY_VDD), 1.65 * 1.665, 0.01);
}

typedef struct {
    double lux, x, y;
    guint counter;
} Reading;

/* Bit i of the check is the parity of every 2^i-th bit, from the top of each field. */
static double
decode(const guint8 *bytes, guint *counter)
{
    guint exponent = bytes[0] >> 4, mantissa = (bytes[0] & 15) << 16 | bytes[1] << 8 | bytes[2];
    guint all = exponent << 24 | (bytes[3] >> 4) << 20 | mantissa;

    g_assert_cmphex(bytes[3] & 15, ==,
                    __builtin_parity(all) | __builtin_parity(all & 0xAAAAAAA) << 1 |
                        __builtin_parity(all & 0x8888888) << 2 |
                        __builtin_parity(mantissa & 0x80808) << 3);
    *counter = bytes[3] >> 4;
    return mantissa << exponent;
}

static Reading
read_results(Host *host)
{
    guint8 bytes[12] = {0};
    Reading reading;
    double a, b, c, x, y, z;

    host_i2c_write(host, 0x44, bytes, 1);
    host_i2c_read(host, 0x44, bytes, sizeof bytes);
    a = decode(bytes, &reading.counter);
    c = decode(bytes + 8, &reading.counter);
    b = decode(bytes + 4, &reading.counter);
    x = 2.34892992e-4 * a + 4.07467441e-5 * b + 9.28619404e-5 * c;
    y = -1.89652390e-5 * a + 1.98958202e-4 * b - 1.69739553e-5 * c;
    z = 1.20811684e-5 * a - 1.58848115e-5 * b + 6.74021520e-4 * c;
    return (Reading){b * 2.15e-3, x / (x + y + z), y / (x + y + z), reading.counter};
}

static Reading
settled_light(Host *host)
{
    host_sleep_ms(host, 1500);
    host_set_word(host, 0x44, 0x0A, 0x3218);
    host_sleep_ms(host, 402);
    g_assert_cmphex(host_get_word(host, 0x44, 0x0C), ==, 0x04);
    return read_results(host);
}

/* Every dot on, with the display still off. */
static Host *
filled(const char *injections)
{
    Host *host = host_powered("WH1602B2", injections);

    host_play(host, "0:38 0:40 1:1F 1:1F 1:1F 1:1F 1:1F 1:1F 1:1F 1:1F 0:80");
    for (int i = 0; i < 80; i++)
        host_write(host, TRUE, 0);
    host_light_up(host);
    return host;
}

static void
test_steady_light(void)
{
    g_autoptr(Host) host = filled("contrast_ratio=1.8 luminance=150");
    double per_lux, x, y;
    Reading off = settled_light(host), on;

    host_play(host, "0:0C");
    on = settled_light(host);
    virtual_bench_approved_sample(host->bench, &per_lux, &x, &y);
    assert_near(1 + (on.lux / off.lux - 1) / module_fill_factor(host->module), 1.8, 0.01);
    assert_near(on.lux * per_lux, 150, 0.01);
    g_assert_cmpfloat(hypot(on.x - x, on.y - y), <, 0.006);
    g_assert_cmpint(on.counter, ==, off.counter + 1);
    host_set_dac(host, 2, 0);
    g_assert_cmpfloat(settled_light(host).lux, <, 0.05);
    host_assert_violation(host, NULL, NULL);
}

static void
test_light_faults(void)
{
    g_autoptr(Host) tinted = filled("led-colour");
    g_autoptr(Host) open_hood = host_powered("WH1602B2", "stray-light");
    g_autoptr(Host) dazzling = filled("luminance=1000000");
    Reading reading = settled_light(tinted);
    double per_lux, x, y;

    virtual_bench_approved_sample(tinted->bench, &per_lux, &x, &y);
    g_assert_cmpfloat(hypot(reading.x - x, reading.y - y), >, 0.1);
    assert_near(settled_light(open_hood).lux, 25, 0.01);
    host_set_word(dazzling, 0x44, 0x0A, 0x00F8);
    host_sleep_ms(dazzling, 20);
    g_assert_cmphex(host_get_word(dazzling, 0x44, 0x0C) & 8, ==, 8);
}

/* After one 10–90 % time, a ninth of the way is left. */
static void
test_response(void)
{
    g_autoptr(Host) host = filled("t_rise=100 t_fall=300");
    double levels[4];

    levels[0] = settled_light(host).lux;
    for (int falling = 0; falling < 2; falling++) {
        guint time_ms = falling ? 300 : 100;

        host_play(host, falling ? "0:08" : "0:0C");
        /* Setting the sensor takes 5 ms, and the middle of Y's exposure is 5 ms later. */
        host_sleep_ms(host, time_ms - 11);
        host_set_word(host, 0x44, 0x0A, 0x00E8);
        host_sleep_ms(host, 15);
        levels[2 + falling] = read_results(host).lux;
        levels[!falling] = settled_light(host).lux;
    }
    assert_near((levels[1] - levels[2]) / (levels[1] - levels[0]), 1.0 / 9, 0.08);
    assert_near((levels[3] - levels[0]) / (levels[1] - levels[0]), 1.0 / 9, 0.08);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/instruments/identities", test_identities);
    g_test_add_func("/instruments/adapter", test_adapter);
    g_test_add_func("/instruments/supply-current", test_supply_current);
    g_test_add_func("/instruments/converter", test_converter);
    g_test_add_func("/instruments/dac", test_dac);
    g_test_add_func("/instruments/steady-light", test_steady_light);
    g_test_add_func("/instruments/light-faults", test_light_faults);
    g_test_add_func("/instruments/response", test_response);
    return g_test_run();
}
