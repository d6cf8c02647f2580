/* Sanyo LC7981: RS high picks a register and RS low fills it. Bit 0 is the leftmost dot. */
#include "driver.h"

enum {
    MODE = 0x00,
    PITCH = 0x01,
    COLUMNS = 0x02,
    DUTY = 0x03,
    CURSOR_LINE = 0x04,
    START_LOW = 0x08,
    START_HIGH = 0x09,
    ADDRESS_LOW = 0x0A,
    ADDRESS_HIGH = 0x0B,
    WRITE_DATA = 0x0C,
    READ_DATA = 0x0D,
    CLEAR_BIT = 0x0E,
    REGISTER_MASK = 0x0F,

    MODE_GRAPHIC = 0x02,
    MODE_MASTER = 0x10,
    MODE_ON = 0x20,
    PITCH_8_BY_8 = 0x77,
    STATUS_BUSY = 0x80,
};

/* The module's datasheet gives no busy times. These are those of its twin, the HD61830. */
#define REGISTER_NS 4000
#define DATA_NS 6000
#define BIT_NS 36000

static guint
register_busy_ns(guint8 name)
{
    return name >= CLEAR_BIT ? BIT_NS : name >= WRITE_DATA ? DATA_NS : REGISTER_NS;
}

static void
write_register(Display *display, guint8 name, const guint8 *bytes, guint count)
{
    bus_write(display->bus, 0, TRUE, name);
    for (guint i = 0; i < count; i++) {
        bus_write(display->bus, 0, FALSE, bytes[i]);
        bus_wait_ns(display->bus, register_busy_ns(name));
    }
}

static void
set_register(Display *display, guint8 name, guint8 value)
{
    write_register(display, name, &value, 1);
}

/* The low byte first: setting it may carry into the high one. */
static void
set_address(Display *display, guint address)
{
    set_register(display, ADDRESS_LOW, address & 0xFF);
    set_register(display, ADDRESS_HIGH, address >> 8);
}

static void
lc7981_write_ram(Display *display, guint address, const guint8 *bytes, guint count)
{
    set_address(display, address);
    write_register(display, WRITE_DATA, bytes, count);
}

static void
lc7981_read_ram(Display *display, guint address, guint8 *bytes, guint count)
{
    set_address(display, address);
    bus_write(display->bus, 0, TRUE, READ_DATA);
    for (guint i = 0; i <= count; i++) {
        bus_read(display->bus, 0, FALSE, i == 0 ? NULL : &bytes[i - 1]); /* a dummy read first */
        bus_wait_ns(display->bus, DATA_NS);
    }
}

static void
lc7981_set_on(Display *display, gboolean on)
{
    set_register(display, MODE,
                 MODE_MASTER | (on ? MODE_ON : 0) | (display->text ? 0 : MODE_GRAPHIC));
}

static void
lc7981_set_up(Display *display)
{
    lc7981_set_on(display, FALSE);
    set_register(display, PITCH, PITCH_8_BY_8);
    set_register(display, COLUMNS, display->module->width / 8 - 1);
    set_register(display, DUTY, display->module->duty - 1);
    set_register(display, CURSOR_LINE, 7);
    set_register(display, START_LOW, 0);
    set_register(display, START_HIGH, 0);
}

static gboolean
lc7981_show_frame(Display *display, const Frame *frame, GError **error)
{
    driver_write_rows(display, frame, FALSE);
    return TRUE;
}

static void
lc7981_show_text(Display *display, const guint8 *cells, guint count)
{
    lc7981_write_ram(display, 0, cells, count);
}

static guint
lc7981_busy_ns(Display *display, gboolean rs, gboolean read, guint8 byte)
{
    if (rs) {
        display->last_instruction = byte & REGISTER_MASK;
        return 0;
    }
    return MAX(register_busy_ns(display->last_instruction), read ? DATA_NS : 0);
}

static char *
lc7981_locate(const Display *display, guint address)
{
    return g_strdup_printf("%04Xh", address);
}

static void
lc7981_test_status(Display *display, guint chip, StatusReport *report)
{
    driver_expect_status(display, chip, report, "when it should be idle", STATUS_BUSY, 0);
}

/* A bit operation keeps the chip busy well after any other would have ended. */
static void
question_busy_flag(Bus *bus, guint chip, LineSamples *samples)
{
    for (guint name = WRITE_DATA; name <= REGISTER_MASK; name++) {
        Witness *witness = &samples->witnesses[samples->n_witnesses++];

        *witness = (Witness){name, CLEAR_BIT, CLEAR_BIT, STATUS_BUSY};
        bus_write(bus, chip, TRUE, name);
        for (guint i = 0; i < WITNESS_TRIES; i++) {
            bus_write(bus, chip, FALSE, 0);
            bus_wait_ns(bus, DATA_NS * 3 / 2);
            bus_read(bus, chip, TRUE, &witness->statuses[i]);
            bus_wait_ns(bus, BIT_NS);
        }
    }
}

/* Only the low four bits name a register, so the high four can match whichever line they touch.
 * A garbled name may be a bit operation, hence the long waits. */
static void
lc7981_sample_lines(Display *display, guint chip, LineSamples *samples)
{
    static const guint8 read_commands[] = {READ_DATA, READ_DATA | 0xF0};
    const guint each = 48;
    Bus *bus = display->bus;

    for (guint way = 0; way < G_N_ELEMENTS(read_commands); way++) {
        guint8 high = read_commands[way] & 0xF0;

        for (guint pass = 0; pass < 2; pass++) {
            for (guint name = ADDRESS_LOW; name <= ADDRESS_HIGH; name++) {
                bus_write(bus, chip, TRUE, name | high);
                bus_write(bus, chip, FALSE, name == ADDRESS_LOW ? 0 : 0x0F);
                bus_wait_ns(bus, BIT_NS);
            }
            bus_write(bus, chip, TRUE, pass == 0 ? WRITE_DATA | high : read_commands[way]);
            for (guint i = 0; i < (pass == 0 ? 16 : each); i++) {
                if (pass == 0)
                    bus_write(bus, chip, FALSE, driver_sample_byte(i));
                else
                    bus_read(bus, chip, FALSE, &samples->data[samples->count++]);
                bus_wait_ns(bus, BIT_NS);
            }
        }
    }
    question_busy_flag(bus, chip, samples);
    samples->read_commands = read_commands;
    samples->n_read_commands = G_N_ELEMENTS(read_commands);
    samples->status.mask = STATUS_BUSY;
    bus_read(bus, chip, TRUE, &samples->status.got);
}

const Driver lc7981_driver = {
    .power_up_ns = 5000000,
    .status_rs = TRUE,
    .set_up = lc7981_set_up,
    .set_on = lc7981_set_on,
    .show_frame = lc7981_show_frame,
    .text_grid = driver_grid_8_by_8,
    .show_text = lc7981_show_text,
    .busy_ns = lc7981_busy_ns,
    .write_ram = lc7981_write_ram,
    .read_ram = lc7981_read_ram,
    .locate = lc7981_locate,
    .test_status = lc7981_test_status,
    .sample_lines = lc7981_sample_lines,
};
