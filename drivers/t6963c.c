/* Toshiba T6963C: operands come before their command, and C/D high is a command or the status.
 *
 * Waiting does not replace the status read: the chip may ignore what follows until it gets one. So
 * every transfer has its status read queued before it, and they are checked after the batch. */
#include "driver.h"

enum {
    SET_OFFSET = 0x22,
    SET_ADDRESS = 0x24,
    TEXT_HOME = 0x40,
    TEXT_AREA = 0x41,
    GRAPHIC_HOME = 0x42,
    GRAPHIC_AREA = 0x43,
    MODE_OR = 0x80,
    SHOW_NOTHING = 0x90,
    SHOW_TEXT = 0x94,
    SHOW_GRAPHIC = 0x98,
    AUTO_WRITE = 0xB0,
    AUTO_READ = 0xB1,
    AUTO_RESET = 0xB2,
    WRITE_UP = 0xC0,
    READ_UP = 0xC1,
    WRITE_DOWN = 0xC2,
    READ_DOWN = 0xC3,
    WRITE_IN_PLACE = 0xC4,
    READ_IN_PLACE = 0xC5,
    SCREEN_PEEK = 0xE0,
    SCREEN_COPY = 0xE8,

    READY = 0x03,
    READY_AUTO_READ = 0x04,
    READY_AUTO_WRITE = 0x08,
    STATUS_RUNNING = 0x20,
    STATUS_ERROR = 0x40,
    STATUS_STEADY = 0x6F, /* all but the unused bit and the blink phase */
};

#define BYTE_NS 4100      /* 16 clocks at the slowest */
#define SCREEN_NS 1000000 /* peek and copy wait for the scan */

static void
put(Display *display, guint8 ready, gboolean is_command, guint8 byte)
{
    driver_poll(display, ready);
    bus_write(display->bus, 0, is_command, byte);
    bus_wait_ns(display->bus, BYTE_NS);
}

static void
get(Display *display, guint8 ready, guint8 *byte)
{
    driver_poll(display, ready);
    bus_read(display->bus, 0, FALSE, byte);
    bus_wait_ns(display->bus, BYTE_NS);
}

static void
set_word(Display *display, guint8 command, guint word)
{
    put(display, READY, FALSE, word & 0xFF);
    put(display, READY, FALSE, word >> 8);
    put(display, READY, TRUE, command);
}

static void
t6963c_write_ram(Display *display, guint address, const guint8 *bytes, guint count)
{
    set_word(display, SET_ADDRESS, address);
    put(display, READY, TRUE, AUTO_WRITE);
    for (guint i = 0; i < count; i++)
        put(display, READY_AUTO_WRITE, FALSE, bytes[i]);
    put(display, READY_AUTO_WRITE, TRUE, AUTO_RESET);
}

static void
t6963c_read_ram(Display *display, guint address, guint8 *bytes, guint count)
{
    set_word(display, SET_ADDRESS, address);
    put(display, READY, TRUE, AUTO_READ);
    for (guint i = 0; i < count; i++)
        get(display, READY_AUTO_READ, &bytes[i]);
    put(display, READY_AUTO_READ, TRUE, AUTO_RESET);
}

static void
t6963c_set_on(Display *display, gboolean on)
{
    put(display, READY, TRUE, !on ? SHOW_NOTHING : display->text ? SHOW_TEXT : SHOW_GRAPHIC);
}

/* Text and graphics are never shown together, so both start at address 0. */
static void
t6963c_set_up(Display *display)
{
    set_word(display, TEXT_HOME, 0);
    set_word(display, TEXT_AREA, display->module->width / 8);
    set_word(display, GRAPHIC_HOME, 0);
    set_word(display, GRAPHIC_AREA, display->module->width / 8);
    set_word(display, SET_OFFSET, 0);
    put(display, READY, TRUE, MODE_OR);
}

static gboolean
t6963c_show_frame(Display *display, const Frame *frame, GError **error)
{
    driver_write_rows(display, frame, TRUE);
    return TRUE;
}

/* The ROM starts with the space, at code 0. */
static void
t6963c_show_text(Display *display, const guint8 *cells, guint count)
{
    g_autofree guint8 *codes = g_memdup2(cells, count);

    for (guint i = 0; i < count; i++)
        codes[i] -= ' ';
    t6963c_write_ram(display, 0, codes, count);
}

static guint
t6963c_busy_ns(Display *display, gboolean rs, gboolean read, guint8 byte)
{
    return rs && (byte == SCREEN_PEEK || byte == SCREEN_COPY) ? SCREEN_NS : BYTE_NS;
}

static char *
t6963c_locate(const Display *display, guint address)
{
    return g_strdup_printf("%04Xh", address);
}

static void
t6963c_test_status(Display *display, guint chip, StatusReport *report)
{
    driver_expect_status(display, chip, report, "when it should be idle", READY, READY);
    put(display, READY, TRUE, AUTO_WRITE);
    driver_expect_status(display, chip, report, "in auto-write mode", READY_AUTO_WRITE,
                         READY_AUTO_WRITE);
    put(display, READY_AUTO_WRITE, TRUE, AUTO_RESET);
    put(display, READY, TRUE, AUTO_READ);
    driver_expect_status(display, chip, report, "in auto-read mode", READY_AUTO_READ,
                         READY_AUTO_READ);
    put(display, READY_AUTO_READ, TRUE, AUTO_RESET);
}

static void
write_one(Display *display, guint8 command, guint8 byte)
{
    put(display, 0, FALSE, byte);
    put(display, 0, TRUE, command);
}

/* Reading in place needs something new there each time: written in place, or up and back down. */
static void
sample_ram(Display *display, guint8 command, guint8 *bytes, guint count)
{
    for (guint i = 0; i < count; i++) {
        if (command == READ_IN_PLACE && i % 2 == 0) {
            write_one(display, WRITE_IN_PLACE, driver_sample_byte(i / 2));
        } else if (command == READ_IN_PLACE) {
            write_one(display, WRITE_UP, driver_sample_byte(i / 2));
            write_one(display, WRITE_DOWN, 0);
        }
        if (i == 0 || command != AUTO_READ)
            put(display, 0, TRUE, command);
        get(display, 0, &bytes[i]);
    }
}

/* Peek and copy raise the error flag outside the graphic area. */
static void
question_status(Display *display, guint outside, LineSamples *samples)
{
    static const Witness witnesses[] = {
        {AUTO_WRITE, AUTO_WRITE, 0xFF, READY_AUTO_WRITE},
        {SCREEN_COPY, SCREEN_PEEK, 0xFF ^ SCREEN_PEEK ^ SCREEN_COPY, STATUS_ERROR},
    };

    for (guint i = 0; i < G_N_ELEMENTS(witnesses); i++) {
        Witness *witness = &samples->witnesses[samples->n_witnesses++];

        *witness = witnesses[i];
        driver_pulse_reset(display);
        set_word(display, SET_ADDRESS, outside);
        put(display, 0, TRUE, witness->sent);
        bus_wait_ns(display->bus, SCREEN_NS);
        for (guint try = 0; try < WITNESS_TRIES; try++)
            bus_read(display->bus, 0, TRUE, &witness->statuses[try]);
    }
}

/* Of the four ways to read, one survives most faulty lines. What they find is the RAM's random
 * power-up content, or what a write that got through has left. Only a reset surely ends an auto
 * mode. */
static void
t6963c_sample_lines(Display *display, guint chip, LineSamples *samples)
{
    static const guint8 read_commands[] = {AUTO_READ, READ_UP, READ_DOWN, READ_IN_PLACE};
    const guint each = DISPLAY_MAX_SAMPLES / G_N_ELEMENTS(read_commands);
    guint start = display->module->ram_bytes - 2 * each;
    guint8 bytes[16];

    for (guint i = 0; i < sizeof bytes; i++)
        bytes[i] = driver_sample_byte(i);
    driver_pulse_reset(display);
    samples->status.mask = STATUS_STEADY;
    samples->status.expected = READY | STATUS_RUNNING;
    bus_read(display->bus, chip, TRUE, &samples->status.got);
    t6963c_write_ram(display, start, bytes, sizeof bytes);
    for (guint way = 0; way < G_N_ELEMENTS(read_commands); way++) {
        driver_pulse_reset(display);
        set_word(display, SET_ADDRESS, start);
        sample_ram(display, read_commands[way], &samples->data[samples->count], each);
        samples->count += each;
    }
    samples->read_commands = read_commands;
    samples->n_read_commands = G_N_ELEMENTS(read_commands);
    question_status(display, start, samples);
}

const Driver t6963c_driver = {
    .power_up_ns = 5000000,
    .status_rs = TRUE,
    .set_up = t6963c_set_up,
    .set_on = t6963c_set_on,
    .show_frame = t6963c_show_frame,
    .text_grid = driver_grid_8_by_8,
    .show_text = t6963c_show_text,
    .busy_ns = t6963c_busy_ns,
    .write_ram = t6963c_write_ram,
    .read_ram = t6963c_read_ram,
    .locate = t6963c_locate,
    .test_status = t6963c_test_status,
    .sample_lines = t6963c_sample_lines,
};
