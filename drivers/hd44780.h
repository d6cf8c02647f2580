/* The HD44780's instruction set, which the character controllers share. */
#pragma once

#include "driver.h"

enum {
    HD44780_FUNCTION_8_BIT = 0x30,
    HD44780_SET_DDRAM = 0x80,
    HD44780_CGRAM_BYTES = 64,
    HD44780_POWER_UP_NS = 40000000,
};

/* One instruction or byte of data, and its busy time. */
void hd44780_put(Display *display, gboolean is_data, guint8 byte);
/* The instruction that points the chip at a byte of RAM. */
guint8 hd44780_address_instruction(const Display *display, guint address);

void hd44780_set_up(Display *display);
void hd44780_set_on(Display *display, gboolean on);
gboolean hd44780_show_frame(Display *display, const Frame *frame, GError **error);
TextGrid hd44780_text_grid(const Module *module);
void hd44780_show_text(Display *display, const guint8 *cells, guint count);
guint hd44780_busy_ns(Display *display, gboolean rs, gboolean read, guint8 byte);
void hd44780_write_ram(Display *display, guint address, const guint8 *bytes, guint count);
