/* Reads and plays bus recordings. */
#include "recording.h"

#include <math.h>

#include "text.h"

#define MAX_FIELDS 4
#define MAX_FIELD_BYTES 24

typedef struct {
    const Module *module;
    char fields[MAX_FIELDS][MAX_FIELD_BYTES + 1];
    guint n_fields, line, n_cycles;
    guint8 mask;
    double waited_us;
    GArray *events;
} Reader;

static const struct {
    const char *name;
    PinRole role;
} pins[] = {{"FS", PIN_MODE0}, {"FS1", PIN_MODE0}, {"MD2", PIN_MODE1}, {"RESET", PIN_RESET}};

/* Splits what stands before any comment at its spaces. */
static gboolean
split(Reader *reader, const char *at, const char *end, GError **error)
{
    for (reader->n_fields = 0;; reader->n_fields++) {
        at += strspn(at, " \t\r");
        if (at >= end || *at == '#')
            return TRUE;

        gsize length = strcspn(at, " \t\r\n#");
        if (reader->n_fields == MAX_FIELDS)
            return fail(error, LCMQA_ERROR_INPUT, "more than %d fields", MAX_FIELDS);
        if (length > MAX_FIELD_BYTES)
            return fail(error, LCMQA_ERROR_INPUT, "field %u is longer than %d bytes",
                        reader->n_fields + 1, MAX_FIELD_BYTES);
        memcpy(reader->fields[reader->n_fields], at, length);
        reader->fields[reader->n_fields][length] = '\0';
        at += length;
    }
}

static gboolean
parse_digit(const char *field, const char *what, guint max, guint8 *value, GError **error)
{
    *value = field[0] - '0';
    if (*value <= max && field[1] == '\0')
        return TRUE;
    if (max == 0)
        return fail(error, LCMQA_ERROR_INPUT, "%s must be 0, not \"%s\"", what, field);
    return fail(error, LCMQA_ERROR_INPUT, "%s must be from 0 to %u, not \"%s\"", what, max, field);
}

static gboolean
parse_byte(const char *field, guint8 *byte, GError **error)
{
    const char *digits = g_ascii_strncasecmp(field, "0x", 2) == 0 ? field + 2 : field;
    guint64 value;

    if (strlen(digits) > 2 || !g_ascii_string_to_unsigned(digits, 16, 0, 0xFF, &value, NULL))
        return fail(error, LCMQA_ERROR_INPUT, "\"%s\" is not a byte in hex, 00 to FF", field);
    *byte = value;
    return TRUE;
}

static gboolean
parse_cycle(Reader *reader, Event *event, GError **error)
{
    const Module *module = reader->module;
    gboolean any = event->kind == EVENT_READ && g_ascii_strcasecmp(reader->fields[2], "xx") == 0;

    if (event->kind == EVENT_READ && !module_is_readable(module))
        return fail(error, LCMQA_ERROR_INPUT, "%s is write-only, so nothing can be read",
                    module->part_number);
    event->mask = any ? 0 : reader->mask & (module->bus == BUS_6800_4BIT ? 0xF0 : 0xFF);
    reader->n_cycles++;
    return parse_digit(reader->fields[1], "RS", 1, &event->level, error) &&
           (any || parse_byte(reader->fields[2], &event->byte, error)) &&
           (reader->n_fields < 4 || parse_digit(reader->fields[3], "the chip, on this module,",
                                                module->chips - 1, &event->chip, error));
}

static gboolean
parse_wait(Reader *reader, Event *event, GError **error)
{
    const char *field = reader->fields[1], *comma = strchr(field, ',');
    double wait_us;

    if (!text_parse_number(field, &wait_us) || wait_us < 0)
        return fail(error, LCMQA_ERROR_INPUT, "\"%s\" is not a number of microseconds", field);
    if (comma && strlen(comma + 1) == 3)
        return fail(error, LCMQA_ERROR_INPUT,
                    "the comma in \"%s\" may mark thousands or decimals; drop it, or use a point",
                    field);
    reader->waited_us += wait_us;
    if (reader->waited_us > RECORDING_MAX_WAIT_S * 1e6)
        return fail(error, LCMQA_ERROR_INPUT, "the waits add up to more than %d s",
                    RECORDING_MAX_WAIT_S);
    event->wait_ns = (guint64)ceil(wait_us * 1000);
    return TRUE;
}

static gboolean
parse_pin(Reader *reader, Event *event, GError **error)
{
    for (guint i = 0; i < G_N_ELEMENTS(pins); i++) {
        if (g_ascii_strcasecmp(reader->fields[1], pins[i].name) != 0)
            continue;
        if (!module_has_pin(reader->module, pins[i].role))
            return fail(error, LCMQA_ERROR_INPUT, "%s has no pin %s", reader->module->part_number,
                        pins[i].name);
        event->pin = pins[i].role;
        return parse_digit(reader->fields[2], "the level", 1, &event->level, error);
    }
    return fail(error, LCMQA_ERROR_INPUT, "the pin must be FS, MD2 or RESET, not \"%s\"",
                reader->fields[1]);
}

static gboolean
parse_mask(Reader *reader, Event *event, GError **error)
{
    return parse_byte(reader->fields[1], &reader->mask, error);
}

static const struct {
    const char *letter, *form;
    guint min_fields, max_fields;
    gboolean (*parse)(Reader *reader, Event *event, GError **error);
    EventKind kind;
} forms[] = {
    {"W", "W rs byte [chip]", 3, 4, parse_cycle, EVENT_WRITE},
    {"R", "R rs byte [chip]", 3, 4, parse_cycle, EVENT_READ},
    {"D", "D microseconds", 2, 2, parse_wait, EVENT_WAIT},
    {"P", "P pin level", 3, 3, parse_pin, EVENT_PIN},
    {"M", "M mask", 2, 2, parse_mask},
};

static gboolean
parse_line(Reader *reader, GError **error)
{
    for (guint i = 0; i < G_N_ELEMENTS(forms); i++) {
        Event event = {.kind = forms[i].kind, .line = reader->line};

        if (g_ascii_strcasecmp(reader->fields[0], forms[i].letter) != 0)
            continue;
        if (reader->n_fields < forms[i].min_fields || reader->n_fields > forms[i].max_fields)
            return fail(error, LCMQA_ERROR_INPUT, "expected \"%s\"", forms[i].form);
        if (!forms[i].parse(reader, &event, error))
            return FALSE;
        if (forms[i].parse != parse_mask)
            g_array_append_val(reader->events, event);
        return reader->events->len <= RECORDING_MAX_EVENTS ||
               fail(error, LCMQA_ERROR_INPUT, "more than %d cycles, waits and pin changes",
                    RECORDING_MAX_EVENTS);
    }
    return fail(error, LCMQA_ERROR_INPUT, "a line starts with W, R, D, P, M or #, not \"%s\"",
                reader->fields[0]);
}

GArray *
recording_parse(const char *name, const char *text, const Module *module, GError **error)
{
    g_autoptr(GArray) events = g_array_new(FALSE, FALSE, sizeof(Event));
    Reader reader = {.module = module, .mask = 0xFF, .events = events};

    while (*text) {
        const char *end = strchrnul(text, '\n');

        reader.line++;
        if (!split(&reader, text, end, error) ||
            (reader.n_fields > 0 && !parse_line(&reader, error))) {
            g_prefix_error(error, "%s:%u: ", name, reader.line);
            return NULL;
        }
        text = *end ? end + 1 : end;
    }
    if (reader.n_cycles == 0) {
        error_set(error, LCMQA_ERROR_INPUT, "%s: the recording has no W or R line", name);
        return NULL;
    }
    return g_steal_pointer(&events);
}

GArray *
recording_load(const char *path, const Module *module, GError **error)
{
    g_autofree char *text = text_read_file(path, RECORDING_MAX_BYTES, error);
    g_autofree char *name = g_filename_display_name(path);

    return text ? recording_parse(name, text, module, error) : NULL;
}

/* A strapped mode pin is low. */
static gboolean
check_pins(const GArray *events, const Bus *bus, GError **error)
{
    for (guint i = 0; i < events->len; i++) {
        const Event *event = &g_array_index(events, Event, i);

        if (event->kind == EVENT_PIN && !bus_can_set_pin(bus, event->pin) &&
            event->level != (event->pin == PIN_RESET))
            return fail(error, LCMQA_ERROR_INPUT,
                        "line %u of the recording sets a pin that this fixture straps",
                        event->line);
    }
    return TRUE;
}

gboolean
recording_play(GArray *events, Display *display, Bus *bus, GError **error)
{
    guint64 paced_ns = 0; /* our own wait after the last cycle, which counts toward theirs */

    if (!check_pins(events, bus, error) || !display_reset(display, error))
        return FALSE;
    for (guint i = 0; i < events->len; i++) {
        Event *event = &g_array_index(events, Event, i);

        if (event->kind == EVENT_WAIT) {
            guint64 covered_ns = MIN(paced_ns, event->wait_ns);
            bus_wait_ns(bus, event->wait_ns - covered_ns);
            paced_ns -= covered_ns;
            continue;
        }
        if (event->kind == EVENT_PIN) {
            bus_set_pin(bus, event->pin, event->level);
            paced_ns = event->pin == PIN_RESET ? DISPLAY_RESET_NS : 0;
        } else {
            if (event->kind == EVENT_READ)
                bus_read_cycle(bus, event->chip, event->level, &event->got);
            else
                bus_write_cycle(bus, event->chip, event->level, event->byte);
            paced_ns =
                display_busy_ns(display, event->level, event->kind == EVENT_READ, event->byte);
        }
        bus_wait_ns(bus, paced_ns);
    }
    return bus_flush(bus, error);
}
