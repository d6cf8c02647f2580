/* Sitronix ST7066U: an HD44780 on the 8- or 4-bit bus, with status and RAM that can be read. */
#include "hd44780.h"

#define STATUS_BUSY 0x80
#define DDRAM_BYTES 80

static void
get(Display *display, guint8 *byte)
{
    bus_read(display->bus, 0, TRUE, byte);
    bus_wait_ns(display->bus, display->driver->instruction_ns);
}

static void
st7066u_read_ram(Display *display, guint address, guint8 *bytes, guint count)
{
    for (guint i = 0; i < count; i++, address++) {
        if (i == 0 || address == display->module->ram_bytes)
            hd44780_put(display, FALSE, hd44780_address_instruction(display, address));
        get(display, &bytes[i]);
    }
}

static char *
st7066u_locate(const Display *display, guint address)
{
    guint ram_bytes = display->module->ram_bytes;

    if (address >= ram_bytes)
        return g_strdup_printf("character %u, line %u", (address - ram_bytes) / 8,
                               (address - ram_bytes) % 8);
    return g_strdup_printf("DDRAM %02Xh",
                           hd44780_address_instruction(display, address) & ~HD44780_SET_DDRAM);
}

/* The status holds the address counter. These addresses exist with one line and with two. */
static void
st7066u_test_status(Display *display, guint chip, StatusReport *report)
{
    static const guint8 addresses[] = {0x25, 0x4A, 0x10};

    for (guint i = 0; i < G_N_ELEMENTS(addresses); i++) {
        hd44780_put(display, FALSE, HD44780_SET_DDRAM | addresses[i]);
        driver_expect_status(display, chip, report, "after an address was set", 0xFF, addresses[i]);
    }
}

/* Data needs no command. A garbled function set may have chosen 4-bit mode, though, so both forms
 * of the way back are sent; and any garbled instruction may be a slow one. */
static void
st7066u_sample_lines(Display *display, guint chip, LineSamples *samples)
{
    static const guint8 instructions[] = {0x30, 0x30, 0x30, 0x3F, 0x3F, 0x3F};

    if (display->module->bus == BUS_6800)
        for (guint i = 0; i < G_N_ELEMENTS(instructions); i++) {
            bus_write(display->bus, chip, FALSE, instructions[i]);
            bus_wait_ns(display->bus, display->driver->clear_ns);
        }
    for (guint i = 0; i < 2 * DDRAM_BYTES; i++)
        hd44780_put(display, TRUE, driver_sample_byte(i));
    while (samples->count < DDRAM_BYTES)
        get(display, &samples->data[samples->count++]);
    samples->status.mask = STATUS_BUSY;
    bus_read(display->bus, chip, FALSE, &samples->status.got);
}

const Driver st7066u_driver = {
    .power_up_ns = HD44780_POWER_UP_NS,
    .cgram_bytes = HD44780_CGRAM_BYTES,
    .cgram_mask = 0x1F,
    /* The datasheet's 43 µs and 1.53 ms at 270 kHz, on an oscillator of 190 kHz. */
    .instruction_ns = 62000,
    .clear_ns = 2200000,
    .set_up = hd44780_set_up,
    .set_on = hd44780_set_on,
    .show_frame = hd44780_show_frame,
    .text_grid = hd44780_text_grid,
    .show_text = hd44780_show_text,
    .busy_ns = hd44780_busy_ns,
    .write_ram = hd44780_write_ram,
    .read_ram = st7066u_read_ram,
    .locate = st7066u_locate,
    .test_status = st7066u_test_status,
    .sample_lines = st7066u_sample_lines,
};
