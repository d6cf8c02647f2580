/* What each controller's file provides. Its functions queue cycles, and display.c flushes.
 *
 * No driver polls: a USB round trip costs more than a hundred bytes do. Each waits as long as its
 * chip can take on the slowest oscillator. */
#pragma once

#include "display.h"

typedef struct {
    guint power_up_ns;
    gboolean status_rs;
    guint cgram_bytes;
    guint8 cgram_mask;
    guint instruction_ns, clear_ns; /* of a character controller */

    void (*set_up)(Display *display); /* after a reset; the display may stay off */
    void (*set_on)(Display *display, gboolean on);
    gboolean (*show_frame)(Display *display, const Frame *frame, GError **error);
    /* Both NULL without a character ROM. `cells` is ASCII, and fills the grid. */
    TextGrid (*text_grid)(const Module *module);
    void (*show_text)(Display *display, const guint8 *cells, guint count);
    guint (*busy_ns)(Display *display, gboolean rs, gboolean read, guint8 byte);

    /* NULL where the chip cannot be read. */
    void (*write_ram)(Display *display, guint address, const guint8 *bytes, guint count);
    void (*read_ram)(Display *display, guint address, guint8 *bytes, guint count);
    char *(*locate)(const Display *display, guint address); /* in the chip's own terms */
    void (*test_status)(Display *display, guint chip, StatusReport *report);
    void (*sample_lines)(Display *display, guint chip, LineSamples *samples);
} Driver;

struct Display {
    const Module *module;
    Bus *bus;
    const Driver *driver;
    gboolean on, text, shifted;
    guint8 last_instruction; /* for busy_ns() */
    GPtrArray *polls;        /* PollBlock */
    guint late;
};

extern const Driver lc7981_driver, nt7108_driver, rw1063_driver, st7066u_driver, t6963c_driver;

/* Returns whether the module and the fixture have a reset line. */
gboolean driver_pulse_reset(Display *display);
/* A status read that should find all of `ready` set; the next flush counts it if not. */
void driver_poll(Display *display, guint8 ready);
void driver_expect_status(Display *display, guint chip, StatusReport *report, const char *when,
                          guint8 mask, guint8 expected);
/* Bytes in which every two lines differ somewhere, in both directions. */
guint8 driver_sample_byte(guint index);
/* Writes the frame from address 0, with each byte's leftmost dot in its top or its bottom bit. A
 * graphic module's sides are multiples of 8. */
void driver_write_rows(Display *display, const Frame *frame, gboolean left_is_top_bit);
TextGrid driver_grid_8_by_8(const Module *module);
