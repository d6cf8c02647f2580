/* Loads a fixture file. */
#include "fixture.h"

#include <gio/gio.h>
#include <math.h>

#include "data-path.h"

#define SCPI_PORT 5025
#define MAX_INSTRUMENTS 16
#define MAX_COMMANDS 32
#define MAX_COMMAND_BYTES 200

static const char *const board_names[] = {"reference", "bare", NULL};
static const char *const chip_names[] = {"any", "FT2232H", "FT232H", NULL};
static const char *const transport_names[] = {"ftdi", "virtual", NULL};
static const char *const confirmation_names[] = {"error-queue", "operation-complete", NULL};
static const char *const supply_names[] = {"vdd", "vop", "led"};
static const char *const origin_names[] = {"none", "board", "person"};
static const char *const baud_names[] = {"9600",  "1200",  "2400",   "4800", "19200",
                                         "38400", "57600", "115200", NULL};

const char *
usb_chip_name(UsbChip chip)
{
    return chip == CHIP_ANY ? "FT2232H or FT232H" : chip_names[chip];
}

static void
instrument_free(gpointer data)
{
    FixtureInstrument *instrument = data;

    g_free(instrument->name);
    g_free(instrument->address);
    g_free(instrument->host);
    g_free(instrument->device);
    g_free(instrument->identity);
    g_strfreev(instrument->setup);
    g_free(instrument);
}

void
fixture_free(Fixture *fixture)
{
    if (fixture == NULL)
        return;
    for (Supply supply = 0; supply < N_SUPPLIES; supply++) {
        g_strfreev(fixture->supplies[supply].set);
        g_strfreev(fixture->supplies[supply].off);
    }
    for (Quantity quantity = 0; quantity < N_QUANTITIES; quantity++)
        g_strfreev(fixture->meters[quantity].read);
    g_ptr_array_unref(fixture->instruments);
    g_strfreev(fixture->leave_out);
    g_free(fixture->usb_serial);
    g_free(fixture->title);
    g_free(fixture->name);
    g_free(fixture->path);
    g_free(fixture);
}

static gboolean
is_one_ascii_line(const char *text)
{
    for (const char *c = text; *c != '\0'; c++)
        if (!g_ascii_isprint(*c))
            return FALSE;
    return *text != '\0' && strlen(text) <= MAX_COMMAND_BYTES;
}

/* A stray reply would be taken for the next reading, so only the last line may be a query. */
static GStrv
read_commands(YamlNode *node, const char *key, YamlNeed need, gboolean ends_with_query)
{
    GStrv commands = yaml_texts(node, key, need);
    guint count = commands != NULL ? g_strv_length(commands) : 0;

    if (count > MAX_COMMANDS || (count == 0 && need == YAML_REQUIRED))
        yaml_complain(node, key, "give 1 to %d commands", MAX_COMMANDS);
    for (guint i = 0; i < count; i++) {
        gboolean is_query = strchr(commands[i], '?') != NULL;

        if (!is_one_ascii_line(commands[i]))
            yaml_complain(node, key, "a command is one line of 1 to %d ASCII characters",
                          MAX_COMMAND_BYTES);
        else if (is_query != (ends_with_query && i == count - 1))
            yaml_complain(node, key,
                          is_query ? "\"%s\" is a query, and nothing would read its reply"
                                   : "the last command must be a query, and \"%s\" is not",
                          commands[i]);
    }
    return commands;
}

static void
read_address(YamlNode *node, FixtureInstrument *instrument)
{
    const char *address = yaml_text(node, "address", YAML_REQUIRED);
    g_autoptr(GSocketConnectable) parsed = NULL;

    instrument->address = g_strdup(address);
    if (g_ascii_strcasecmp(address, "unset") == 0)
        return;
    if (g_path_is_absolute(address)) {
        instrument->device = g_strdup(address);
        return;
    }
    if (g_ascii_strncasecmp(address, "tcp://", 6) == 0 && address[6] != '\0' &&
        strpbrk(address + 6, "/ ") == NULL)
        parsed = g_network_address_parse(address + 6, SCPI_PORT, NULL);
    if (parsed == NULL) {
        yaml_complain(node, "address", "write tcp://HOST:PORT, or the path of a serial port");
        return;
    }
    instrument->host = g_strdup(g_network_address_get_hostname(G_NETWORK_ADDRESS(parsed)));
    instrument->port = g_network_address_get_port(G_NETWORK_ADDRESS(parsed));
}

static FixtureInstrument *
read_instrument(YamlNode *entry)
{
    FixtureInstrument *instrument = g_new0(FixtureInstrument, 1);
    YamlNode *node = yaml_map(entry, NULL, YAML_REQUIRED);
    double timeout_s = yaml_number(node, "timeout", "s", YAML_OPTIONAL);
    const char *baud = baud_names[yaml_choice(node, "baud", baud_names, YAML_OPTIONAL)];

    instrument->name = g_strdup(yaml_key(entry));
    read_address(node, instrument);
    instrument->baud = g_ascii_strtoull(baud, NULL, 10);
    instrument->identity = g_strdup(yaml_text(node, "identity", YAML_OPTIONAL));
    instrument->setup = read_commands(node, "setup", YAML_OPTIONAL, FALSE);
    instrument->confirmation = yaml_choice(node, "confirm", confirmation_names, YAML_OPTIONAL);
    if (timeout_s < 0.1 || timeout_s > 60)
        yaml_complain(node, "timeout", "give 0.1 s to 60 s");
    else
        instrument->timeout_ms = isnan(timeout_s) ? 3000 : (guint)(timeout_s * 1000);
    return instrument;
}

static Origin
read_origin(const Fixture *fixture, YamlNode *node, guint *instrument)
{
    const char *from = yaml_text(node, "from", YAML_REQUIRED);

    for (Origin origin = ORIGIN_NONE; origin < ORIGIN_SCPI; origin++) {
        if (g_ascii_strcasecmp(from, origin_names[origin]) != 0)
            continue;
        if (origin == ORIGIN_BOARD && fixture->board == BOARD_BARE)
            yaml_complain(node, "from", "a bare board has no supplies and no meters");
        return origin;
    }
    for (*instrument = 0; *instrument < fixture->instruments->len; (*instrument)++) {
        const FixtureInstrument *candidate = fixture->instruments->pdata[*instrument];

        if (g_ascii_strcasecmp(from, candidate->name) == 0)
            return ORIGIN_SCPI;
    }
    yaml_complain(node, "from", "\"%s\" is not board, person, none or a listed instrument", from);
    return ORIGIN_NONE;
}

static void
read_supply(const Fixture *fixture, YamlNode *node, FixtureSupply *supply)
{
    g_autofree char *all = NULL;

    supply->origin = fixture->board == BOARD_REFERENCE ? ORIGIN_BOARD : ORIGIN_PERSON;
    if (node == NULL)
        return;
    supply->origin = read_origin(fixture, node, &supply->instrument);
    if (supply->origin == ORIGIN_NONE)
        yaml_complain(node, "from", "a module needs each of its three supplies");
    if (supply->origin != ORIGIN_SCPI)
        return;
    supply->set = read_commands(node, "set", YAML_REQUIRED, FALSE);
    supply->off = read_commands(node, "off", YAML_REQUIRED, FALSE);
    all = supply->set != NULL ? g_strjoinv(" ", supply->set) : g_strdup("");
    if (strstr(all, "{volts}") == NULL || strstr(all, "{amps}") == NULL)
        yaml_complain(node, "set", "the commands must set both {volts} and {amps}");
}

static double
read_scale(YamlNode *node, Quantity quantity)
{
    static const struct {
        const char *from, *to;
        double scale;
    } scales[] = {{"A", "mA", 1e3}, {"uA", "mA", 1e-3},    {"µA", "mA", 1e-3}, {"mV", "V", 1e-3},
                  {"s", "ms", 1e3}, {"cd/m2", "cd/m²", 1}, {"C", "°C", 1}};
    const char *wanted = quantity_unit(quantity);
    const char *unit;

    if (*wanted == '\0')
        return 1;
    unit = yaml_text(node, "unit", YAML_REQUIRED);
    for (guint i = 0; i < G_N_ELEMENTS(scales); i++)
        if (g_str_equal(unit, scales[i].from) && g_str_equal(wanted, scales[i].to))
            return scales[i].scale;
    if (!g_str_equal(unit, wanted))
        yaml_complain(node, "unit", "a reply in \"%s\" cannot be turned into %s", unit, wanted);
    return 1;
}

static void
read_meter(const Fixture *fixture, YamlNode *node, Quantity quantity, FixtureMeter *meter)
{
    meter->origin = fixture->board == BOARD_REFERENCE ? ORIGIN_BOARD : ORIGIN_NONE;
    if (node == NULL)
        return;
    meter->origin = read_origin(fixture, node, &meter->instrument);
    if (meter->origin != ORIGIN_SCPI)
        return;
    meter->read = read_commands(node, "read", YAML_REQUIRED, TRUE);
    meter->scale = read_scale(node, quantity);
}

/* ADBUS0 toggles during timed waits, so it can carry nothing. */
static int
read_pin(YamlNode *node, const char *key, int fallback, guint *taken)
{
    int bit = yaml_has(node, key) ? (int)yaml_integer(node, key, 1, 7, YAML_REQUIRED) : fallback;

    if (*taken & 1u << bit)
        yaml_complain(node, NULL, "%s shares ADBUS%d with another signal", key, bit);
    *taken |= 1u << bit;
    return bit;
}

static void
read_pins(YamlNode *node, BoardKind board, FixturePins *pins)
{
    guint taken = 0;

    pins->rs = read_pin(node, "rs", 1, &taken);
    pins->rw = read_pin(node, "rw", 2, &taken);
    pins->e = read_pin(node, "e", 3, &taken);
    pins->select[0] = read_pin(node, "cs0", 4, &taken);
    pins->select[1] = read_pin(node, "cs1", 5, &taken);
    pins->select[2] = read_pin(node, "cs2", 6, &taken);
    pins->direction = board == BOARD_REFERENCE ? read_pin(node, "direction", 7, &taken) : -1;
    pins->reset = board == BOARD_BARE ? read_pin(node, "reset", 7, &taken) : -1;
}

static void
read_fixture(YamlNode *root, Fixture *fixture)
{
    YamlNode *instruments = yaml_map(root, "instruments", YAML_OPTIONAL);
    YamlNode *supplies = yaml_map(root, "supplies", YAML_OPTIONAL);
    YamlNode *meters = yaml_map(root, "meters", YAML_OPTIONAL);

    fixture->title = g_strdup(yaml_text(root, "title", YAML_REQUIRED));
    fixture->board = yaml_choice(root, "board", board_names, YAML_REQUIRED);
    fixture->chip = yaml_choice(root, "chip", chip_names, YAML_OPTIONAL);
    if (fixture->board == BOARD_REFERENCE) {
        if (fixture->chip == CHIP_FT232H)
            yaml_complain(root, "chip", "the reference board needs an FT2232H's two channels");
        fixture->chip = CHIP_FT2232H;
    }
    fixture->simulated = yaml_choice(root, "transport", transport_names, YAML_OPTIONAL) == 1;
    fixture->usb_serial = g_strdup(yaml_text(root, "usb_serial", YAML_OPTIONAL));
    fixture->calibration_days = yaml_has(root, "calibration_days")
                                    ? yaml_integer(root, "calibration_days", 1, 3650, YAML_REQUIRED)
                                    : 365;
    read_pins(yaml_map(root, "pins", YAML_OPTIONAL), fixture->board, &fixture->pins);

    if (yaml_length(instruments) > MAX_INSTRUMENTS)
        yaml_complain(root, "instruments", "list at most %d instruments", MAX_INSTRUMENTS);
    for (guint i = 0; i < MIN(yaml_length(instruments), MAX_INSTRUMENTS); i++)
        g_ptr_array_add(fixture->instruments, read_instrument(yaml_entry(instruments, i)));
    for (Supply supply = 0; supply < N_SUPPLIES; supply++)
        read_supply(fixture, yaml_map(supplies, supply_names[supply], YAML_OPTIONAL),
                    &fixture->supplies[supply]);
    for (Quantity quantity = 0; quantity < N_QUANTITIES; quantity++)
        read_meter(fixture, yaml_map(meters, quantity_name(quantity), YAML_OPTIONAL), quantity,
                   &fixture->meters[quantity]);

    fixture->leave_out = yaml_texts(root, "leave_out", YAML_OPTIONAL);
    if (fixture->leave_out == NULL)
        fixture->leave_out = g_new0(char *, 1);
    for (char **step = fixture->leave_out; *step != NULL; step++)
        for (char *c = *step; *c != '\0'; c++)
            *c = g_ascii_tolower(*c);
}

Fixture *
fixture_load(const char *path, GError **error)
{
    g_autoptr(YamlFile) file = yaml_file_load(path, "fixture", error);
    g_autoptr(Fixture) fixture = NULL;

    if (file == NULL)
        return NULL;
    fixture = g_new0(Fixture, 1);
    fixture->path = g_strdup(path);
    fixture->name = g_filename_display_basename(path);
    if (g_str_has_suffix(fixture->name, ".yaml"))
        fixture->name[strlen(fixture->name) - strlen(".yaml")] = '\0';
    fixture->instruments = g_ptr_array_new_with_free_func(instrument_free);
    read_fixture(yaml_file_root(file), fixture);
    return yaml_file_finish(file, error) ? g_steal_pointer(&fixture) : NULL;
}

Fixture *
fixture_find(const char *name, GError **error)
{
    g_autofree char *path = NULL;

    if (strpbrk(name, "/.") != NULL)
        return fixture_load(name, error);
    path = data_path_find("fixtures", name, error);
    if (path == NULL && g_file_test(name, G_FILE_TEST_IS_REGULAR)) {
        g_clear_error(error);
        return fixture_load(name, error);
    }
    return path != NULL ? fixture_load(path, error) : NULL;
}

gboolean
fixture_check_addresses(const Fixture *fixture, GError **error)
{
    for (guint i = 0; i < fixture->instruments->len; i++) {
        const FixtureInstrument *instrument = fixture->instruments->pdata[i];

        if (instrument->host == NULL && instrument->device == NULL)
            return fail(error, LCMQA_ERROR_INPUT,
                        "%s: the address of \"%s\" is unset; copy the file and fill it in",
                        fixture->path, instrument->name);
    }
    return TRUE;
}
