/* Rockworks RW1063: an HD44780 at twice the speed, here on SPI, where nothing can be read. */
#include "hd44780.h"

const Driver rw1063_driver = {
    .power_up_ns = HD44780_POWER_UP_NS,
    /* The datasheet's 18.5 µs and 0.76 ms at 540 kHz, on an oscillator of 380 kHz. */
    .instruction_ns = 27000,
    .clear_ns = 1100000,
    .set_up = hd44780_set_up,
    .set_on = hd44780_set_on,
    .show_frame = hd44780_show_frame,
    .text_grid = hd44780_text_grid,
    .show_text = hd44780_show_text,
    .busy_ns = hd44780_busy_ns,
};
