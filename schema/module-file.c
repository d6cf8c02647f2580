/* Reads a module file, section by section. */
#include <math.h>
#include <string.h>

#include "module-names.h"
#include "module-validate.h"
#include "text.h"

static double
read_positive(YamlNode *node, const char *key, const char *unit, YamlNeed need)
{
    double value = yaml_number(node, key, unit, need);

    if (value <= 0)
        yaml_complain(node, key, "must be above 0");
    return value;
}

/* [across, down] */
static YamlNode *
read_pair(YamlNode *node, const char *key)
{
    YamlNode *pair = yaml_list(node, key, YAML_REQUIRED);

    if (yaml_length(pair) != 2)
        yaml_complain(pair, NULL, "expected two values: [across, down]");
    return pair;
}

static SizeMm
read_size(YamlNode *node, const char *key)
{
    YamlNode *pair = read_pair(node, key);
    SizeMm size;

    size.x = read_positive(yaml_entry(pair, 0), NULL, "mm", YAML_REQUIRED);
    size.y = read_positive(yaml_entry(pair, 1), NULL, "mm", YAML_REQUIRED);
    return size;
}

static char *
read_text(YamlNode *node, const char *key)
{
    return g_strdup(yaml_text(node, key, YAML_REQUIRED));
}

static void
read_identity(Module *module, YamlNode *root)
{
    YamlNode *panel = yaml_map(root, "panel", YAML_REQUIRED);
    YamlNode *backlight = yaml_map(root, "backlight", YAML_REQUIRED);

    module->part_number = read_text(root, "part_number");
    module->maker = read_text(root, "maker");
    module->datasheet = read_text(root, "datasheet");
    for (const char *at = module->part_number; *at != '\0'; at++) {
        if (!g_ascii_isprint(*at) || at - module->part_number >= 40)
            yaml_complain(root, "part_number", "expected at most 40 ASCII characters");
    }
    module->panel_type = read_text(panel, "type");
    module->negative =
        yaml_choice(panel, "image", (const char *[]){"positive", "negative", NULL}, YAML_REQUIRED);
    module->view_direction = read_text(panel, "view_direction");
    module->duty = yaml_integer(panel, "duty", 8, 256, YAML_REQUIRED);
    module->operating_c = limit_read(yaml_map(panel, "operating", YAML_REQUIRED), "°C");
    module->storage_c = limit_read(yaml_map(panel, "storage", YAML_REQUIRED), "°C");
    module->backlight_type = read_text(backlight, "type");
    module->backlight_colour = read_text(backlight, "colour");
}

static void
read_geometry(Module *module, YamlNode *node)
{
    gboolean character = yaml_has(node, "characters");
    YamlNode *count = read_pair(node, character ? "characters" : "dots");
    guint across = yaml_integer(yaml_entry(count, 0), NULL, 8, 1024, YAML_REQUIRED);
    guint down = yaml_integer(yaml_entry(count, 1), NULL, 1, 1024, YAML_REQUIRED);

    module->width = character ? across * 5 : across;
    module->height = character ? down * 8 : down;
    if (character) {
        module->columns = across;
        module->rows = down;
        module->cell_pitch = read_size(node, "character_pitch");
    }
    module->dot_size = read_size(node, "dot_size");
    module->dot_pitch = read_size(node, "dot_pitch");
    module->active_area = read_size(node, "active_area");
    module->view_area = read_size(node, "view_area");
}

static guint
read_time(YamlNode *node, const char *key, YamlNeed need)
{
    double time_ns = yaml_number(node, key, "ns", need);

    if (time_ns < 0 || time_ns > 100000)
        yaml_complain(node, key, "expected 0 to 100000 ns");
    return time_ns >= 0 && time_ns <= 100000 ? (guint)ceil(time_ns) : 0;
}

static void
read_interface(Module *module, YamlNode *root)
{
    YamlNode *controller = yaml_map(root, "controller", YAML_REQUIRED);
    YamlNode *bus = yaml_map(root, "bus", YAML_REQUIRED);
    BusTiming *timing = &module->timing;
    gboolean spi;

    module->controller = yaml_choice(controller, "type", controller_names, YAML_REQUIRED);
    module->chips = yaml_integer(controller, "chips", 1, 3, YAML_OPTIONAL);
    module->ram_bytes = yaml_integer(controller, "ram_bytes", 80, 65536, YAML_REQUIRED);
    module->bus = yaml_choice(bus, "type", bus_kind_names, YAML_REQUIRED);
    module->select_active_high =
        yaml_choice(bus, "select_active", (const char *[]){"low", "high", NULL}, YAML_OPTIONAL);
    spi = module->bus == BUS_SPI;
    timing->cycle_ns = read_time(bus, "cycle", YAML_REQUIRED);
    timing->pulse_ns = read_time(bus, "pulse", YAML_REQUIRED);
    timing->rest_ns = read_time(bus, "rest", YAML_OPTIONAL);
    timing->address_setup_ns = read_time(bus, "address_setup", YAML_REQUIRED);
    timing->address_hold_ns = read_time(bus, "address_hold", YAML_REQUIRED);
    timing->data_setup_ns = read_time(bus, "data_setup", YAML_REQUIRED);
    timing->data_hold_ns = read_time(bus, "data_hold", YAML_REQUIRED);
    timing->access_ns = read_time(bus, "access", spi ? YAML_OPTIONAL : YAML_REQUIRED);
    timing->select_setup_ns = read_time(bus, "select_setup", spi ? YAML_REQUIRED : YAML_OPTIONAL);
    timing->select_hold_ns = read_time(bus, "select_hold", spi ? YAML_REQUIRED : YAML_OPTIONAL);
}

static void
pin_free(gpointer data)
{
    Pin *pin = data;

    g_free(pin->number);
    g_free(pin->symbol);
    g_free(pin);
}

static void
read_pins(Module *module, YamlNode *node)
{
    module->pins = g_ptr_array_new_with_free_func(pin_free);
    for (guint i = 0; i < yaml_length(node); i++) {
        YamlNode *entry = yaml_list(yaml_entry(node, i), NULL, YAML_REQUIRED);
        Pin *pin = g_new0(Pin, 1);

        if (yaml_length(entry) != 2)
            yaml_complain(entry, NULL, "expected [the datasheet's symbol, what it is wired to]");
        pin->number = g_strdup(yaml_key(entry));
        pin->symbol = read_text(yaml_entry(entry, 0), NULL);
        pin->role = yaml_choice(yaml_entry(entry, 1), NULL, pin_role_names, YAML_REQUIRED);
        g_ptr_array_add(module->pins, pin);
    }
}

static void
read_conditions(Module *module, YamlNode *root)
{
    YamlNode *maxima = yaml_map(root, "absolute_max", YAML_REQUIRED);
    YamlNode *test = yaml_map(root, "test", YAML_REQUIRED);

    module->absolute_max.vdd_v = read_positive(maxima, "vdd", "V", YAML_REQUIRED);
    module->absolute_max.drive_v = read_positive(maxima, "drive", "V", YAML_REQUIRED);
    module->absolute_max.led_ma = read_positive(maxima, "led_current", "mA", YAML_REQUIRED);
    module->test.vdd_low_v = read_positive(test, "vdd_low", "V", YAML_REQUIRED);
    module->test.vdd_high_v = read_positive(test, "vdd_high", "V", YAML_REQUIRED);
    module->test.drive_max_v = read_positive(test, "drive_max", "V", YAML_REQUIRED);
    module->test.led_v = read_positive(test, "led_voltage", "V", YAML_REQUIRED);
    module->test.led_rated_ma = read_positive(test, "led_current", "mA", YAML_REQUIRED);
    module->vop_cold_v = read_positive(test, "vop_cold", "V", YAML_OPTIONAL);
    module->vop_hot_v = read_positive(test, "vop_hot", "V", YAML_OPTIONAL);
}

/* Every quantity must be there, so that a lost line cannot switch a check off. */
static void
read_limits(Module *module, YamlNode *node)
{
    for (Quantity quantity = 0; quantity < N_QUANTITIES; quantity++) {
        Limit *limit = &module->limits[quantity];
        gboolean needs_typical = quantity != QUANTITY_COLOUR_SHIFT &&
                                 quantity != QUANTITY_FLICKER && quantity != QUANTITY_TEMPERATURE;
        YamlNode *entry;

        *limit = limit_none();
        if (quantity == QUANTITY_VEE && !module_has_pin(module, PIN_VEE)) {
            if (yaml_has(node, "vee"))
                yaml_complain(node, "vee", "no pin is wired to VEE");
            continue;
        }
        entry = yaml_map(node, quantity_name(quantity), YAML_REQUIRED);
        *limit = limit_read(entry, quantity_unit(quantity));
        if (needs_typical && !(quantity == QUANTITY_VEE ? limit->typ < 0 : limit->typ > 0))
            yaml_complain(entry, NULL, "needs \"typ\", a typical value %s 0",
                          quantity == QUANTITY_VEE ? "below" : "above");
        if (limit->source == LIMIT_NONE && quantity != QUANTITY_LED_VOLTAGE)
            yaml_complain(entry, NULL, "must be judged: give a datasheet or policy limit");
    }
}

static void
dimension_free(gpointer data)
{
    Dimension *dimension = data;

    g_free(dimension->name);
    g_free(dimension->label);
    g_free(dimension->row);
    g_free(dimension);
}

static void
read_dimensions(Module *module, YamlNode *node)
{
    module->dimensions = g_ptr_array_new_with_free_func(dimension_free);
    for (guint i = 0; i < yaml_length(node); i++) {
        YamlNode *entry = yaml_map(yaml_entry(node, i), NULL, YAML_REQUIRED);
        Dimension *dimension = g_new0(Dimension, 1);
        Quantity quantity;

        dimension->name = g_strdup(yaml_key(entry));
        dimension->label = read_text(entry, "label");
        dimension->row = read_text(entry, "row");
        dimension->limit = limit_read(entry, "mm");
        if (quantity_from_name(dimension->name, &quantity))
            yaml_complain(entry, NULL, "this name belongs to a measurement of the bench");
        g_ptr_array_add(module->dimensions, dimension);
    }
}

static void
read_inspection(Module *module, YamlNode *root)
{
    YamlNode *node = yaml_map(root, "inspection", YAML_REQUIRED);
    YamlNode *glass = yaml_map(root, "glass", YAML_OPTIONAL);
    g_autoptr(GError) error = NULL;

    module->criteria = criteria_load(yaml_text(node, "criteria", YAML_REQUIRED), &error);
    if (module->criteria == NULL)
        yaml_complain(node, "criteria", "%s", error->message);
    module->blemish_tables = yaml_texts(node, "blemish_tables", YAML_REQUIRED);
    if (module->blemish_tables[0] == NULL)
        yaml_complain(node, "blemish_tables", "name at least one table");
    module->not_tested = yaml_texts(root, "not_tested", YAML_OPTIONAL);
    module->glass.thickness_mm = read_positive(glass, "thickness", "mm", YAML_OPTIONAL);
    module->glass.seal_width_mm = read_positive(glass, "seal_width", "mm", YAML_OPTIONAL);
    module->glass.side_mm = read_positive(glass, "side", "mm", YAML_OPTIONAL);
    module->glass.pad_length_mm = read_positive(glass, "pad_length", "mm", YAML_OPTIONAL);
    module->glass.margin_mm = read_positive(glass, "margin", "mm", YAML_OPTIONAL);
}

static Module *
read_module(const char *name, YamlFile *file, GError **error)
{
    g_autoptr(Module) module = g_new0(Module, 1);
    YamlNode *root = yaml_file_root(file);

    module->path = g_strdup(name);
    module->text = g_strdup(yaml_file_text(file));
    read_identity(module, root);
    read_geometry(module, yaml_map(root, "geometry", YAML_REQUIRED));
    read_interface(module, root);
    read_pins(module, yaml_map(root, "pins", YAML_REQUIRED));
    read_conditions(module, root);
    read_limits(module, yaml_map(root, "limits", YAML_REQUIRED));
    read_dimensions(module, yaml_map(root, "dimensions", YAML_REQUIRED));
    read_inspection(module, root);
    if (!yaml_file_finish(file, error))
        return NULL;
    module_validate(module, root);
    return yaml_file_finish(file, error) ? g_steal_pointer(&module) : NULL;
}

Module *
module_load(const char *path, GError **error)
{
    g_autoptr(YamlFile) file = yaml_file_load(path, "module", error);

    return file != NULL ? read_module(path, file, error) : NULL;
}

Module *
module_parse(const char *name, const char *text, GError **error)
{
    g_autoptr(YamlFile) file = yaml_file_parse(name, text, "module", error);

    return file != NULL ? read_module(name, file, error) : NULL;
}
