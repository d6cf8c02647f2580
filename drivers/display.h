/* A module's controller, whichever it is. Functions flush the bus, and fail only if the bench
 * does: a module that stays silent is found by reading back. */
#pragma once

#include "bus.h"
#include "frame.h"

typedef struct Display Display;

/* A reset pulse, and the rest after it: well over an NT7108's 1 µs and a T6963C's five clocks. */
#define DISPLAY_RESET_NS 100000

Display *display_new(const Module *module, Bus *bus);
void display_free(Display *display);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Display, display_free)

/* Waits out the power-up time, resets and sets up. The display is left on, with every dot off.
 * The drive must be 0, since scanning may stop. */
gboolean display_init(Display *display, GError **error);
/* One command that blanks or shows the picture at once, and leaves RAM alone. */
gboolean display_set_on(Display *display, gboolean on, GError **error);
/* A character module takes at most eight different cells, apart from blank ones: more is
 * LCMQA_ERROR_INPUT. */
gboolean display_show_frame(Display *display, const Frame *frame, GError **error);

typedef struct {
    guint columns, rows; /* 0 if the controller has no character ROM */
    guint cell_width, cell_height;
} TextGrid;

TextGrid display_text_grid(const Display *display);
/* ASCII from the controller's ROM, a string per row; the rest of the glass is blank. */
gboolean display_show_text(Display *display, const char *const *lines, GError **error);
/* Every dot off, and the display on. */
gboolean display_clear(Display *display, GError **error);

/* Character modules only. Gives every cell of display RAM this code, the hidden ones too, with user
 * character 0 all on and 1 to 7 blank. A glass that is all on stays so while 0 is written. */
gboolean display_fill_codes(Display *display, guint8 code, GError **error);
/* Brings hidden cells into view, from where the last shift left them. Showing a frame or a text
 * undoes it. */
gboolean display_shift_left(Display *display, guint cells, GError **error);

/* For playing another driver's traffic: the power-up time and the reset pin alone, and how long
 * the slowest controller may be busy after a cycle. Tell it every cycle, in order. */
gboolean display_reset(Display *display, GError **error);
guint display_busy_ns(Display *display, gboolean rs, gboolean read, guint8 byte);

/* The rest needs a bus that can be read. */
gboolean module_is_readable(const Module *module);

/* Addresses count the bytes of display RAM through the chips from the left; CGRAM follows. Writes
 * and reads only queue up, and what is read lands at display_flush(). */
guint display_ram_size(const Display *display);
guint8 display_ram_mask(const Display *display, guint address); /* the bits that are stored */
char *display_describe_address(const Display *display, guint address);
void display_write_ram(Display *display, guint address, const guint8 *bytes, guint count);
void display_read_ram(Display *display, guint address, guint8 *bytes, guint count);
gboolean display_flush(Display *display, GError **error);
/* How many of the status reads that pace a batch found the controller busy, since the last call. */
guint display_take_late_count(Display *display);

#define DISPLAY_MAX_STATUSES 4

typedef struct {
    const char *when; /* "after a reset" */
    guint8 mask, expected, got;
} StatusReading;

typedef struct {
    StatusReading readings[DISPLAY_MAX_STATUSES];
    guint count;
} StatusReport;

/* Takes an initialised chip through the states that its status shows, and back. */
gboolean display_test_status(Display *display, guint chip, StatusReport *report, GError **error);
/* One status read, with no command before it. `chip` may be BUS_NO_CHIP. */
gboolean display_read_status(Display *display, guint chip, guint8 *status, GError **error);

#define DISPLAY_MAX_SAMPLES 160
#define DISPLAY_MAX_WITNESSES 4
#define WITNESS_TRIES 3

/* A command whose arrival shows in the status, even when RAM cannot be read: `flag` is raised, in
 * one try at least, if the chip receives a byte that agrees with `trigger` in the bits of `mask`.
 */
typedef struct {
    guint8 sent, trigger, mask, flag;
    guint8 statuses[WITNESS_TRIES];
} Witness;

/* What a chip puts on its data lines, coaxed out by means that depend least on sound lines. */
typedef struct {
    guint8 data[DISPLAY_MAX_SAMPLES]; /* varied, if RAM could be read at all */
    guint count;
    /* RAM is read if one of these reaches the chip as it was sent. None: it needs no command. */
    const guint8 *read_commands;
    guint n_read_commands;
    StatusReading status; /* with every bit in the mask that an idle chip is likely to hold */
    Witness witnesses[DISPLAY_MAX_WITNESSES];
    guint n_witnesses;
} LineSamples;

/* Leaves the controller in no known state. */
gboolean display_sample_lines(Display *display, guint chip, LineSamples *samples, GError **error);
