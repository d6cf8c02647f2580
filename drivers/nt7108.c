/* Neotec NT7108 (KS0108): each chip shows 64 columns, as 8 pages of bytes with bit 0 on top. The
 * column wraps, and the page never advances by itself. There is no character ROM. */
#include "driver.h"

enum {
    DISPLAY_OFF = 0x3E,
    DISPLAY_ON = 0x3F,
    SET_COLUMN = 0x40,
    SET_PAGE = 0xB8,
    SET_START_LINE = 0xC0,

    STATUS_OFF = 0x20,
    STATUS_FLAGS = 0xB0, /* busy, off and reset */

    COLUMNS = 64,
    CHIP_BYTES = 8 * COLUMNS,
};

#define BUSY_NS 12000 /* three clocks at 250 kHz */

static void
put(Display *display, guint chip, gboolean is_data, guint8 byte)
{
    bus_write(display->bus, chip, is_data, byte);
    bus_wait_ns(display->bus, BUSY_NS);
}

static void
get(Display *display, guint chip, guint8 *byte)
{
    bus_read(display->bus, chip, TRUE, byte);
    bus_wait_ns(display->bus, BUSY_NS);
}

static void
set_address(Display *display, guint address)
{
    put(display, address / CHIP_BYTES, FALSE, SET_PAGE | address % CHIP_BYTES / COLUMNS);
    put(display, address / CHIP_BYTES, FALSE, SET_COLUMN | address % COLUMNS);
}

static void
nt7108_write_ram(Display *display, guint address, const guint8 *bytes, guint count)
{
    for (guint i = 0; i < count; i++, address++) {
        if (i == 0 || address % COLUMNS == 0)
            set_address(display, address);
        put(display, address / CHIP_BYTES, TRUE, bytes[i]);
    }
}

static void
nt7108_read_ram(Display *display, guint address, guint8 *bytes, guint count)
{
    for (guint i = 0; i < count; i++, address++) {
        if (i == 0 || address % COLUMNS == 0) {
            set_address(display, address);
            get(display, address / CHIP_BYTES, NULL); /* the dummy read */
        }
        get(display, address / CHIP_BYTES, &bytes[i]);
    }
}

static void
nt7108_set_on(Display *display, gboolean on)
{
    for (guint chip = 0; chip < display->module->chips; chip++)
        put(display, chip, FALSE, on ? DISPLAY_ON : DISPLAY_OFF);
}

static void
nt7108_set_up(Display *display)
{
    for (guint chip = 0; chip < display->module->chips; chip++)
        put(display, chip, FALSE, SET_START_LINE);
}

static gboolean
nt7108_show_frame(Display *display, const Frame *frame, GError **error)
{
    for (guint chip = 0; chip < display->module->chips; chip++) {
        guint8 bytes[CHIP_BYTES] = {0};
        guint left = chip * COLUMNS, height = MIN(frame->height, 64);

        for (guint y = 0; y < height; y++)
            for (guint x = left; x < MIN(left + COLUMNS, frame->width); x++)
                bytes[y / 8 * COLUMNS + x - left] |= frame_get(frame, x, y) << y % 8;
        nt7108_write_ram(display, chip * CHIP_BYTES, bytes, (height + 7) / 8 * COLUMNS);
    }
    return TRUE;
}

static guint
nt7108_busy_ns(Display *display, gboolean rs, gboolean read, guint8 byte)
{
    return BUSY_NS;
}

static char *
nt7108_locate(const Display *display, guint address)
{
    return g_strdup_printf("chip %u, page %u, column %u", address / CHIP_BYTES,
                           address % CHIP_BYTES / COLUMNS, address % COLUMNS);
}

static void
nt7108_test_status(Display *display, guint chip, StatusReport *report)
{
    put(display, chip, FALSE, DISPLAY_OFF);
    driver_expect_status(display, chip, report, "with the display off", STATUS_FLAGS, STATUS_OFF);
    put(display, chip, FALSE, DISPLAY_ON);
    driver_expect_status(display, chip, report, "with the display on", STATUS_FLAGS, 0);
    if (driver_pulse_reset(display)) {
        driver_expect_status(display, chip, report, "after a pulse on /RST", STATUS_FLAGS,
                             STATUS_OFF);
        nt7108_set_on(display, TRUE);
    }
}

/* Data needs no command, and a whole page of it brings the column back to where it began. */
static void
nt7108_sample_lines(Display *display, guint chip, LineSamples *samples)
{
    for (guint i = 0; i < COLUMNS; i++)
        put(display, chip, TRUE, driver_sample_byte(i));
    get(display, chip, NULL);
    while (samples->count < COLUMNS)
        get(display, chip, &samples->data[samples->count++]);
    samples->status.mask = 0xFF & ~STATUS_OFF;
    bus_read(display->bus, chip, FALSE, &samples->status.got);
}

const Driver nt7108_driver = {
    .power_up_ns = 5000000,
    .set_up = nt7108_set_up,
    .set_on = nt7108_set_on,
    .show_frame = nt7108_show_frame,
    .busy_ns = nt7108_busy_ns,
    .write_ram = nt7108_write_ram,
    .read_ram = nt7108_read_ram,
    .locate = nt7108_locate,
    .test_status = nt7108_test_status,
    .sample_lines = nt7108_sample_lines,
};
