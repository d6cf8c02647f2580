/* Text, and pictures made of the eight user-defined characters, on an HD44780's relatives. */
#include "hd44780.h"

enum {
    CLEAR = 0x01,
    HOME = 0x02,
    ENTRY_INCREMENT = 0x06,
    DISPLAY_OFF = 0x08,
    DISPLAY_ON = 0x0C,
    SHIFT_LEFT = 0x18,
    FUNCTION_4_BIT = 0x20,
    FUNCTION_TWO_LINES = 0x08,
    SET_CGRAM = 0x40,

    LINE_BYTES = 40,
    SECOND_LINE = 0x40,
    CELL_WIDTH = 5,
    CELL_HEIGHT = 8,
    GLYPHS = 8,
};

/* A single row at 1/16 duty is wired as two lines side by side. */
static gboolean
has_two_lines(const Module *module)
{
    return module->rows > 1 || module->duty == 16;
}

/* Rows three and four continue the first and the second line. */
static guint
address_of_cell(const Module *module, guint cell)
{
    guint row = cell / module->columns, column = cell % module->columns;
    guint half = (module->columns + 1) / 2;

    if (module->rows == 1 && has_two_lines(module))
        return column / half * LINE_BYTES + column % half;
    return row % 2 * LINE_BYTES + row / 2 * module->columns + column;
}

guint8
hd44780_address_instruction(const Display *display, guint address)
{
    const Module *module = display->module;

    if (address >= module->ram_bytes)
        return SET_CGRAM | (address - module->ram_bytes);
    if (has_two_lines(module) && address >= LINE_BYTES)
        address += SECOND_LINE - LINE_BYTES;
    return HD44780_SET_DDRAM | address;
}

void
hd44780_put(Display *display, gboolean is_data, guint8 byte)
{
    bus_write(display->bus, 0, is_data, byte);
    bus_wait_ns(display->bus, display->driver->instruction_ns);
}

/* Clear and home both undo a shift. */
static void
put_slow(Display *display, guint8 instruction)
{
    bus_write(display->bus, 0, FALSE, instruction);
    bus_wait_ns(display->bus, display->driver->clear_ns);
    display->shifted = FALSE;
}

void
hd44780_write_ram(Display *display, guint address, const guint8 *bytes, guint count)
{
    for (guint i = 0; i < count; i++, address++) {
        if (i == 0 || address == display->module->ram_bytes)
            hd44780_put(display, FALSE, hd44780_address_instruction(display, address));
        hd44780_put(display, TRUE, bytes[i]);
    }
}

/* Three function sets reach 8-bit mode from any state, half a byte included. The first may
 * complete a slow instruction. */
void
hd44780_set_up(Display *display)
{
    static const guint waits_ns[] = {4100000, 100000, 100000};
    gboolean four_bit = display->module->bus == BUS_6800_4BIT;
    guint8 function = four_bit ? FUNCTION_4_BIT : HD44780_FUNCTION_8_BIT;

    for (guint i = 0; i < G_N_ELEMENTS(waits_ns); i++) {
        bus_write_cycle(display->bus, 0, FALSE, HD44780_FUNCTION_8_BIT);
        bus_wait_ns(display->bus, waits_ns[i]);
    }
    if (four_bit) {
        bus_write_cycle(display->bus, 0, FALSE, FUNCTION_4_BIT);
        bus_wait_ns(display->bus, display->driver->instruction_ns);
    }
    hd44780_put(display, FALSE,
                function | (has_two_lines(display->module) ? FUNCTION_TWO_LINES : 0));
    hd44780_put(display, FALSE, DISPLAY_OFF);
    put_slow(display, CLEAR);
    hd44780_put(display, FALSE, ENTRY_INCREMENT);
}

void
hd44780_set_on(Display *display, gboolean on)
{
    hd44780_put(display, FALSE, on ? DISPLAY_ON : DISPLAY_OFF);
}

TextGrid
hd44780_text_grid(const Module *module)
{
    return (TextGrid){module->columns, module->rows, CELL_WIDTH, CELL_HEIGHT};
}

void
hd44780_show_text(Display *display, const guint8 *cells, guint count)
{
    const Module *module = display->module;

    if (display->shifted)
        put_slow(display, HOME);
    for (guint cell = 0; cell < count; cell++) {
        guint address = address_of_cell(module, cell);

        if (cell == 0 || address != address_of_cell(module, cell - 1) + 1)
            hd44780_put(display, FALSE, hd44780_address_instruction(display, address));
        hd44780_put(display, TRUE, cells[cell]);
    }
}

/* Returns whether any dot is on. */
static gboolean
cut_glyph(const Frame *frame, guint column, guint row, guint8 glyph[CELL_HEIGHT])
{
    guint8 any = 0;

    for (guint y = 0; y < CELL_HEIGHT; y++) {
        glyph[y] = 0;
        for (guint x = 0; x < CELL_WIDTH; x++)
            glyph[y] =
                glyph[y] << 1 | frame_get(frame, column * CELL_WIDTH + x, row * CELL_HEIGHT + y);
        any |= glyph[y];
    }
    return any != 0;
}

gboolean
hd44780_show_frame(Display *display, const Frame *frame, GError **error)
{
    const Module *module = display->module;
    guint count = module->columns * module->rows, n_glyphs = 0;
    g_autofree guint8 *cells = (guint8 *)g_strnfill(count, ' ');
    guint8 glyphs[(GLYPHS + 1) * CELL_HEIGHT];

    for (guint cell = 0; cell < count; cell++) {
        guint8 *glyph = &glyphs[n_glyphs * CELL_HEIGHT];
        guint code = 0;

        if (!cut_glyph(frame, cell % module->columns, cell / module->columns, glyph))
            continue;
        while (memcmp(&glyphs[code * CELL_HEIGHT], glyph, CELL_HEIGHT) != 0)
            code++;
        if (code == GLYPHS)
            return fail(error, LCMQA_ERROR_INPUT,
                        "the picture has more than %d different 5 × 8 cells, which is all that a "
                        "character module can show",
                        GLYPHS);
        n_glyphs = MAX(n_glyphs, code + 1);
        cells[cell] = code;
    }
    hd44780_write_ram(display, module->ram_bytes, glyphs, n_glyphs * CELL_HEIGHT);
    hd44780_show_text(display, cells, count);
    return TRUE;
}

gboolean
display_fill_codes(Display *display, guint8 code, GError **error)
{
    guint size = display->module->ram_bytes;
    guint8 glyphs[HD44780_CGRAM_BYTES] = {0};

    g_return_val_if_fail(display->module->columns > 0, FALSE);
    g_autofree guint8 *codes = memset(g_malloc(size), code, size);
    memset(glyphs, (1 << CELL_WIDTH) - 1, CELL_HEIGHT);
    hd44780_write_ram(display, size, glyphs, sizeof glyphs);
    hd44780_write_ram(display, 0, codes, size);
    return display_flush(display, error);
}

gboolean
display_shift_left(Display *display, guint cells, GError **error)
{
    g_return_val_if_fail(display->module->columns > 0, FALSE);
    for (guint i = 0; i < cells; i++)
        hd44780_put(display, FALSE, SHIFT_LEFT);
    display->shifted = TRUE;
    return display_flush(display, error);
}

/* Clear and home are slow, whether they come as one byte or as two nibbles. */
guint
hd44780_busy_ns(Display *display, gboolean rs, gboolean read, guint8 byte)
{
    if (rs)
        return display->driver->instruction_ns;

    guint8 from_nibbles = (display->last_instruction & 0xF0) | byte >> 4;
    gboolean slow = (byte > 0 && byte < 4) || (from_nibbles > 0 && from_nibbles < 4);
    display->last_instruction = byte;
    return slow ? display->driver->clear_ns : display->driver->instruction_ns;
}
