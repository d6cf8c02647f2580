/* A small host for the virtual bench. */
#include "host.h"

#include <math.h>

enum {
    SCL = 0x01,
    SDA = 0x02,
    SLOW_OUTPUTS = 0x68,
    ENABLES = 0x1E,
    FEED = 0x20,
    SET_LATCH = 0x40,
};

void
host_run(Host *host, Channel channel, guint8 *replies, guint count)
{
    GByteArray *queued = host->queued[channel];
    g_autoptr(GError) error = NULL;
    guint8 all[512];

    g_assert_cmpuint(count, <, sizeof all);
    host_queue(host, channel, 0x81, 0x87);
    host->usb->write(host->usb, channel, queued->data, queued->len, &error);
    g_assert_no_error(error);
    host->usb->read(host->usb, channel, all, count + 1, 1000, &error);
    g_assert_no_error(error);
    if (count != 0)
        memcpy(replies, all, count);
    g_byte_array_set_size(queued, 0);
}

static void
set_slow_high(Host *host, guint8 pins)
{
    host->slow_high = pins;
    host_queue(host, CHANNEL_B, 0x82, pins, 0x7E);
    host_run(host, CHANNEL_B, NULL, 0);
}

void
host_sleep_ms(Host *host, guint duration_ms)
{
    for (guint slept_ms = 0; slept_ms < duration_ms; slept_ms += 400) {
        set_slow_high(host, host->slow_high ^ FEED);
        virtual_bench_wait_ms(host->bench, MIN(duration_ms - slept_ms, 400));
    }
}

void
host_enable(Host *host, guint enables)
{
    set_slow_high(host, (host->slow_high & FEED) | (~enables & ENABLES));
    set_slow_high(host, (host->slow_high ^ FEED) | SET_LATCH);
}

/* Each state of the I²C lines lasts 2.5 µs. */
static void
set_i2c(Host *host, gboolean scl, gboolean sda)
{
    for (int i = 0; i < 50; i++)
        host_queue(host, CHANNEL_B, 0x80, host->slow_low | scl,
                   SLOW_OUTPUTS | SCL | (sda ? 0 : SDA));
}

void
host_set_slow_pins(Host *host, gboolean reset_high, gboolean fs_high)
{
    host_run(host, CHANNEL_A, NULL, 0);
    host->slow_low = (reset_high ? 0x08 : 0) | (fs_high ? 0x20 : 0);
    set_i2c(host, TRUE, TRUE);
    host_run(host, CHANNEL_B, NULL, 0);
}

/* Nine bits, the acknowledge last. A high bit leaves SDA to the chip. */
static guint
exchange(Host *host, guint bits)
{
    guint8 samples[9];
    guint seen = 0;

    for (int i = 8; i >= 0; i--) {
        set_i2c(host, FALSE, bits >> i & 1);
        set_i2c(host, TRUE, bits >> i & 1);
        host_queue(host, CHANNEL_B, 0x81);
    }
    set_i2c(host, FALSE, TRUE);
    host_run(host, CHANNEL_B, samples, 9);
    for (int i = 0; i < 9; i++)
        seen = seen << 1 | (samples[i] >> 2 & 1);
    return seen;
}

static gboolean
transfer(Host *host, guint8 address, const guint8 *out, guint8 *in, guint count)
{
    gboolean acknowledged;

    set_i2c(host, TRUE, FALSE);
    acknowledged = !(exchange(host, address << 2 | (in != NULL) << 1 | 1) & 1);
    for (guint i = 0; acknowledged && i < count; i++) {
        if (in != NULL)
            in[i] = exchange(host, 0x1FE | (i + 1 == count)) >> 1;
        else
            exchange(host, out[i] << 1 | 1);
    }
    set_i2c(host, FALSE, FALSE);
    set_i2c(host, TRUE, FALSE);
    set_i2c(host, TRUE, TRUE);
    host_run(host, CHANNEL_B, NULL, 0);
    return acknowledged;
}

gboolean
host_i2c_write(Host *host, guint8 address, const guint8 *bytes, guint count)
{
    return transfer(host, address, bytes, NULL, count);
}

gboolean
host_i2c_read(Host *host, guint8 address, guint8 *bytes, guint count)
{
    return transfer(host, address, NULL, bytes, count);
}

void
host_set_word(Host *host, guint8 address, guint8 pointer, guint16 value)
{
    g_assert_true(host_i2c_write(host, address, (guint8[]){pointer, value >> 8, value}, 3));
}

guint16
host_get_word(Host *host, guint8 address, guint8 pointer)
{
    guint8 bytes[2] = {0};

    g_assert_true(host_i2c_write(host, address, &pointer, 1));
    g_assert_true(host_i2c_read(host, address, bytes, 2));
    return bytes[0] << 8 | bytes[1];
}

void
host_set_dac(Host *host, guint channel, double volts)
{
    host_set_word(host, 0x60, 0x40 | channel << 1, MIN(lround(volts / 3.3 * 4096), 4095));
}

void
host_light_up(Host *host)
{
    const Module *module = host->module;
    double sense_ohm = 324 / (1.05 * module->limits[QUANTITY_LED_CURRENT].max);
    double temperature_c = virtual_bench_read_meter(host->bench, QUANTITY_TEMPERATURE);

    host_run(host, CHANNEL_A, NULL, 0);
    host_enable(host, ENABLES);
    /* The DAC's drive channel is 0.3 % low. */
    host_set_dac(host, 1, module_vop_at(module, temperature_c) / 6.2 / 0.997);
    host_set_dac(host, 2, (module->test.led_rated_ma * sense_ohm + 3) / 99.1);
}

guint8
host_controls(const Host *host)
{
    return OUTWARD | (SELECTS & ~(CS0 << host->chip)) |
           (host->module->bus == BUS_8080 ? RW | E : 0);
}

void
host_control(Host *host, guint8 pins)
{
    host_queue(host, CHANNEL_A, 0x80, pins, 0xFE);
}

void
host_data(Host *host, guint8 byte)
{
    host_queue(host, CHANNEL_A, 0x82, byte, 0xFF);
}

/* In clocks of 100 ns. */
void
host_wait_ns(Host *host, guint duration_ns)
{
    guint clocks = (duration_ns + 99) / 100;

    if (clocks >= 8)
        host_queue(host, CHANNEL_A, 0x8F, clocks / 8 - 1, (clocks / 8 - 1) >> 8);
    if (clocks % 8 != 0)
        host_queue(host, CHANNEL_A, 0x8E, clocks % 8 - 1);
}

static void
hold_control(Host *host, guint8 pins)
{
    host_control(host, pins);
    host_wait_ns(host, 600);
}

void
host_write(Host *host, gboolean rs, guint8 byte)
{
    guint8 idle = host_controls(host) | (rs ? RS : 0);

    hold_control(host, idle);
    if (host->module->bus == BUS_SPI) {
        host_data(host, 0xC0);
        for (int half = 15; half >= 0; half--) {
            host_data(host, (byte >> half / 2 & 1) << 7 | (half % 2 ? 0 : 0x40));
            host_wait_ns(host, 300);
        }
        host_data(host, 0xE0);
    } else {
        host_data(host, byte);
        hold_control(host, idle ^ E);
        host_control(host, idle);
    }
    host_wait_ns(host, 70000);
}

guint8
host_read(Host *host, gboolean rs)
{
    guint8 idle = (host_controls(host) & ~OUTWARD) | RW | (rs ? RS : 0), byte;

    host_queue(host, CHANNEL_A, 0x82, 0, 0);
    hold_control(host, idle);
    hold_control(host, idle ^ (host->module->bus == BUS_8080 ? RW : E));
    host_queue(host, CHANNEL_A, 0x83);
    host_control(host, idle);
    host_wait_ns(host, 70000);
    host_run(host, CHANNEL_A, &byte, 1);
    return byte;
}

void
host_play(Host *host, const char *script)
{
    g_auto(GStrv) words = g_strsplit(script, " ", -1);

    for (char **word = words; *word != NULL; word++) {
        if (**word == 'w')
            host_wait_ns(host, 3000000);
        else if (**word == 'r')
            host_read(host, (*word)[1] == '1');
        else
            host_write(host, **word == '1', g_ascii_strtoull(*word + 2, NULL, 16));
    }
    host_run(host, CHANNEL_A, NULL, 0);
}

Host *
host_open(const char *module, const char *injections, VirtualOptions options)
{
    g_auto(GStrv) list = g_strsplit(injections, " ", -1);
    g_autoptr(GError) error = NULL;
    Host *host = g_new0(Host, 1);

    host->module = module_find(module, &error);
    g_assert_no_error(error);
    options.inject = (const char *const *)list;
    options.pin_ns = options.pin_ns != 0 ? options.pin_ns : 50;
    host->bench = virtual_bench_new(host->module, &options, &error);
    g_assert_no_error(error);
    host->usb = virtual_bench_open_transport(host->bench);
    host->queued[CHANNEL_A] = g_byte_array_new();
    host->queued[CHANNEL_B] = g_byte_array_new();
    host->slow_high = ENABLES;
    host_queue(host, CHANNEL_A, 0x8A, 0x86, 2, 0);
    return host;
}

Host *
host_powered(const char *module, const char *injections)
{
    Host *host = host_open(module, injections, (VirtualOptions){.seed = 1});

    host_control(host, host_controls(host) | RS | RW);
    host_set_slow_pins(host, TRUE, FALSE);
    host_set_dac(host, 0, 5.01 / 1.665);
    host_enable(host, ENABLE_VDD);
    host_enable(host, ENABLE_VDD | ENABLE_BUS);
    host_sleep_ms(host, 41);
    return host;
}

void
host_free(Host *host)
{
    host->usb->close(host->usb);
    virtual_bench_free(host->bench);
    module_free(host->module);
    g_byte_array_unref(host->queued[CHANNEL_A]);
    g_byte_array_unref(host->queued[CHANNEL_B]);
    g_free(host);
}

void
host_assert_violation(Host *host, const char *kind, const char *words)
{
    const GPtrArray *violations;

    if (host->queued[CHANNEL_A]->len != 0)
        host_run(host, CHANNEL_A, NULL, 0);
    violations = virtual_bench_violations(host->bench);
    for (guint i = 0; i < violations->len; i++) {
        const char *text = violations->pdata[i];

        if (kind == NULL || !g_str_has_prefix(text, kind) || (i == 0 && !strstr(text, words)))
            g_error("unexpected violation: %s", text);
    }
    g_assert_true(kind == NULL || violations->len != 0);
}
