/* The display interface, and what the controllers' drivers share. */
#include "driver.h"

#define POLLS_PER_BLOCK 4096

/* Replies land after they are queued, so their places must not move. */
typedef struct {
    guint count;
    guint8 ready[POLLS_PER_BLOCK], got[POLLS_PER_BLOCK];
} PollBlock;

static const Driver *const drivers[] = {
    [CONTROLLER_LC7981] = &lc7981_driver,   [CONTROLLER_T6963C] = &t6963c_driver,
    [CONTROLLER_ST7066U] = &st7066u_driver, [CONTROLLER_NT7108] = &nt7108_driver,
    [CONTROLLER_RW1063] = &rw1063_driver,
};

Display *
display_new(const Module *module, Bus *bus)
{
    Display *display = g_new0(Display, 1);

    display->module = module;
    display->bus = bus;
    display->driver = drivers[module->controller];
    display->polls = g_ptr_array_new_with_free_func(g_free);
    return display;
}

void
display_free(Display *display)
{
    if (!display)
        return;
    g_ptr_array_unref(display->polls);
    g_free(display);
}

gboolean
driver_pulse_reset(Display *display)
{
    if (!module_has_pin(display->module, PIN_RESET) || !bus_can_set_pin(display->bus, PIN_RESET))
        return FALSE;
    bus_set_pin(display->bus, PIN_RESET, FALSE);
    bus_wait_ns(display->bus, DISPLAY_RESET_NS);
    bus_set_pin(display->bus, PIN_RESET, TRUE);
    bus_wait_ns(display->bus, DISPLAY_RESET_NS);
    return TRUE;
}

void
driver_poll(Display *display, guint8 ready)
{
    GPtrArray *polls = display->polls;
    PollBlock *block = polls->len > 0 ? polls->pdata[polls->len - 1] : NULL;

    if (!block || block->count == POLLS_PER_BLOCK) {
        block = g_new0(PollBlock, 1);
        g_ptr_array_add(polls, block);
    }
    block->ready[block->count] = ready;
    bus_read(display->bus, 0, display->driver->status_rs, &block->got[block->count++]);
}

void
driver_expect_status(Display *display, guint chip, StatusReport *report, const char *when,
                     guint8 mask, guint8 expected)
{
    g_assert(report->count < DISPLAY_MAX_STATUSES);
    StatusReading *reading = &report->readings[report->count++];

    *reading = (StatusReading){when, mask, expected};
    bus_read(display->bus, chip, display->driver->status_rs, &reading->got);
}

guint8
driver_sample_byte(guint index)
{
    guint8 one = 1 << index % 8;

    return index / 8 % 2 ? ~one : one;
}

void
driver_write_rows(Display *display, const Frame *frame, gboolean left_is_top_bit)
{
    guint size = frame->width / 8 * frame->height;
    g_autofree guint8 *bytes = g_new0(guint8, size);

    for (guint dot = 0; dot < size * 8; dot++)
        bytes[dot / 8] |= frame->dots[dot] << (left_is_top_bit ? 7 - dot % 8 : dot % 8);
    display_write_ram(display, 0, bytes, size);
}

TextGrid
driver_grid_8_by_8(const Module *module)
{
    return (TextGrid){module->width / 8, module->height / 8, 8, 8};
}

gboolean
display_flush(Display *display, GError **error)
{
    gboolean done = bus_flush(display->bus, error);

    for (guint i = 0; done && i < display->polls->len; i++) {
        const PollBlock *block = display->polls->pdata[i];
        for (guint poll = 0; poll < block->count; poll++)
            display->late += (block->got[poll] & block->ready[poll]) != block->ready[poll];
    }
    g_ptr_array_set_size(display->polls, 0);
    return done;
}

guint
display_take_late_count(Display *display)
{
    guint late = display->late;

    display->late = 0;
    return late;
}

gboolean
display_reset(Display *display, GError **error)
{
    /* Low is the T6963C's 8 × 8 font and 40 columns. */
    for (PinRole pin = PIN_MODE0; pin <= PIN_MODE1; pin++)
        if (module_has_pin(display->module, pin))
            bus_set_pin(display->bus, pin, FALSE);
    bus_wait_ns(display->bus, display->driver->power_up_ns);
    driver_pulse_reset(display);
    display->on = display->text = FALSE;
    display->late = 0;
    return display_flush(display, error);
}

gboolean
display_init(Display *display, GError **error)
{
    if (!display_reset(display, error))
        return FALSE;
    display->driver->set_up(display);
    return display_clear(display, error);
}

gboolean
display_clear(Display *display, GError **error)
{
    g_autoptr(Frame) blank = frame_new(display->module->width, display->module->height);

    return display_show_frame(display, blank, error) && display_set_on(display, TRUE, error);
}

gboolean
display_set_on(Display *display, gboolean on, GError **error)
{
    display->on = on;
    display->driver->set_on(display, on);
    return display_flush(display, error);
}

static gboolean
enter_mode(Display *display, gboolean text, GError **error)
{
    if (display->text != text) {
        display->text = text;
        display->driver->set_on(display, display->on);
    }
    return display_flush(display, error);
}

gboolean
display_show_frame(Display *display, const Frame *frame, GError **error)
{
    const Module *module = display->module;

    if (frame->width != module->width || frame->height != module->height)
        return fail(error, LCMQA_ERROR_INPUT, "the picture is %u × %u dots, but %s has %u × %u",
                    frame->width, frame->height, module->part_number, module->width,
                    module->height);
    return display->driver->show_frame(display, frame, error) && enter_mode(display, FALSE, error);
}

TextGrid
display_text_grid(const Display *display)
{
    return display->driver->text_grid ? display->driver->text_grid(display->module) : (TextGrid){0};
}

gboolean
display_show_text(Display *display, const char *const *lines, GError **error)
{
    TextGrid grid = display_text_grid(display);
    guint count = grid.columns * grid.rows;

    if (count == 0)
        return fail(error, LCMQA_ERROR_INPUT, "the %s has no character ROM",
                    controller_name(display->module->controller));

    g_autofree char *cells = g_strnfill(count, ' ');
    for (guint row = 0; lines[row]; row++) {
        if (row >= grid.rows || strlen(lines[row]) > grid.columns)
            return fail(error, LCMQA_ERROR_INPUT, "the text does not fit %u rows of %u characters",
                        grid.rows, grid.columns);
        for (guint column = 0; lines[row][column]; column++) {
            if (!g_ascii_isprint(lines[row][column]))
                return fail(error, LCMQA_ERROR_INPUT, "row %u of the text is not plain ASCII",
                            row + 1);
            cells[row * grid.columns + column] = lines[row][column];
        }
    }
    display->driver->show_text(display, (const guint8 *)cells, count);
    return enter_mode(display, TRUE, error);
}

guint
display_busy_ns(Display *display, gboolean rs, gboolean read, guint8 byte)
{
    if (read && rs == display->driver->status_rs)
        return 0;
    return display->driver->busy_ns(display, rs, read, byte);
}

gboolean
module_is_readable(const Module *module)
{
    return module->bus != BUS_SPI && drivers[module->controller]->read_ram;
}

guint
display_ram_size(const Display *display)
{
    return display->module->ram_bytes + display->driver->cgram_bytes;
}

guint8
display_ram_mask(const Display *display, guint address)
{
    return address < display->module->ram_bytes ? 0xFF : display->driver->cgram_mask;
}

char *
display_describe_address(const Display *display, guint address)
{
    g_autofree char *place = display->driver->locate(display, address);
    guint ram_bytes = display->module->ram_bytes;

    if (address >= ram_bytes)
        return g_strdup_printf("CGRAM address %u (%s)", address - ram_bytes, place);
    return g_strdup_printf("RAM address %u (%s)", address, place);
}

void
display_write_ram(Display *display, guint address, const guint8 *bytes, guint count)
{
    display->driver->write_ram(display, address, bytes, count);
}

void
display_read_ram(Display *display, guint address, guint8 *bytes, guint count)
{
    display->driver->read_ram(display, address, bytes, count);
}

gboolean
display_test_status(Display *display, guint chip, StatusReport *report, GError **error)
{
    report->count = 0;
    display->driver->test_status(display, chip, report);
    return display_flush(display, error);
}

gboolean
display_read_status(Display *display, guint chip, guint8 *status, GError **error)
{
    bus_read(display->bus, chip, display->driver->status_rs, status);
    return display_flush(display, error);
}

gboolean
display_sample_lines(Display *display, guint chip, LineSamples *samples, GError **error)
{
    *samples = (LineSamples){0};
    display->driver->sample_lines(display, chip, samples);
    return display_flush(display, error);
}
