#include "module-validate.h"

#include <math.h>

#define BIT(n) (1u << (n))

static const struct {
    guint buses;
    gboolean character;
    guint max_width, max_height;
} controllers[] = {
    [CONTROLLER_LC7981] = {BIT(BUS_6800), FALSE, 640, 256},
    [CONTROLLER_T6963C] = {BIT(BUS_8080), FALSE, 320, 128},
    [CONTROLLER_ST7066U] = {BIT(BUS_6800) | BIT(BUS_6800_4BIT), TRUE, 200, 32},
    [CONTROLLER_NT7108] = {BIT(BUS_6800), FALSE, 192, 64},
    [CONTROLLER_RW1063] = {BIT(BUS_SPI), TRUE, 200, 32},
};

static void
validate_geometry(const Module *module, YamlNode *root)
{
    const char *name = controller_name(module->controller);
    gboolean character = controllers[module->controller].character;
    guint shown_bytes =
        character ? module->columns * module->rows : module->width / 8 * module->height;

    if (character != (module->columns > 0))
        yaml_complain(root, "geometry", "the %s needs \"%s\"", name,
                      character ? "characters" : "dots");
    else if (module->width > controllers[module->controller].max_width ||
             module->height > controllers[module->controller].max_height || module->rows == 3)
        yaml_complain(root, "geometry", "the %s cannot drive %u × %u dots", name, module->width,
                      module->height);
    else if (!character && (module->width % 8 != 0 || module->height % 8 != 0))
        yaml_complain(root, "geometry", "the numbers of dots must be multiples of 8");
    else if (module->controller == CONTROLLER_LC7981 && module->width % 16 != 0)
        yaml_complain(root, "geometry", "the %s's width must be a multiple of 16", name);
    else if (module->controller == CONTROLLER_NT7108 &&
             (module->width != 64 * module->chips || module->ram_bytes != 512 * module->chips))
        yaml_complain(root, "controller", "each %s has 64 columns and 512 bytes of RAM", name);
    else if (module->controller != CONTROLLER_NT7108 && module->chips != 1)
        yaml_complain(root, "controller", "a module has one %s", name);
    else if (character && module->ram_bytes != 80)
        yaml_complain(root, "controller", "the %s has 80 bytes of display RAM", name);
    else if (shown_bytes > module->ram_bytes)
        yaml_complain(root, "geometry", "the picture needs %u bytes, and the RAM has %u",
                      shown_bytes, module->ram_bytes);
    /* Too low a share would inflate the contrast that is corrected for it. */
    if (module_fill_factor(module) > 1.001 || module_fill_factor(module) < 0.5)
        yaml_complain(root, "geometry",
                      "the dots cover %d %% of the active area, not 50 to 100 %%: check the sizes",
                      (int)fmin(100 * module_fill_factor(module), 9999));
}

static void
validate_pins(const Module *module, YamlNode *root)
{
    guint needed =
        BIT(PIN_GND) | BIT(PIN_VDD) | BIT(PIN_V0) | BIT(PIN_RS) | BIT(PIN_LED_A) | BIT(PIN_LED_K);
    guint shared = BIT(PIN_NC) | BIT(PIN_GND) | BIT(PIN_VDD) | BIT(PIN_LED_A) | BIT(PIN_LED_K);
    guint present = 0;

    if (module->bus == BUS_SPI)
        needed |= BIT(PIN_CSB) | BIT(PIN_SCLK) | BIT(PIN_SID);
    else
        needed |=
            BIT(PIN_RW) | BIT(PIN_E) | (module->bus == BUS_6800_4BIT ? 0xF0u : 0xFFu) << PIN_DB0;
    if (module->columns == 0)
        needed |= BIT(PIN_RESET) | (BIT(module->chips) - 1) << PIN_CS0;
    for (guint i = 0; i < module->pins->len; i++) {
        PinRole role = ((const Pin *)module->pins->pdata[i])->role;

        if (present & BIT(role) & ~shared)
            yaml_complain(root, "pins", "two pins are wired to %s", pin_role_name(role));
        present |= BIT(role);
    }
    if (needed & ~present)
        yaml_complain(root, "pins", "no pin is wired to %s",
                      pin_role_name(g_bit_nth_lsf(needed & ~present, -1)));
    if (!(controllers[module->controller].buses & BIT(module->bus)))
        yaml_complain(root, "bus", "the %s has no %s bus here", controller_name(module->controller),
                      bus_kind_name(module->bus));
}

static void
validate_conditions(const Module *module, YamlNode *root)
{
    const Limit *limits = module->limits;
    double vdd_v = limits[QUANTITY_VDD].typ;

    if (module->test.vdd_low_v > vdd_v || module->test.vdd_high_v < vdd_v)
        yaml_complain(root, "test", "vdd_low and vdd_high must lie around the typical vdd");
    if (module->test.vdd_high_v > module->absolute_max.vdd_v)
        yaml_complain(root, "test", "vdd_high is above the absolute maximum");
    if (module->test.drive_max_v > module->absolute_max.drive_v)
        yaml_complain(root, "test", "drive_max is above the absolute maximum");
    if (limits[QUANTITY_VOP].typ > module->test.drive_max_v)
        yaml_complain(root, "test", "drive_max is below the typical vop");
    if (module->test.led_rated_ma > module->absolute_max.led_ma)
        yaml_complain(root, "test", "led_current is above the absolute maximum");
    if (limits[QUANTITY_LED_CURRENT].max > module->absolute_max.led_ma)
        yaml_complain(root, "limits", "led_current's max is above the absolute maximum");
    if (module->limits[QUANTITY_VOP].typ > vdd_v && !module_has_pin(module, PIN_VEE))
        yaml_complain(root, "pins", "a vop above vdd needs a pin wired to VEE");
}

/* A limit that lacks the side that matters would switch its check off. */
static void
validate_sides(const Module *module, YamlNode *limits)
{
    for (Quantity quantity = 0; quantity < N_QUANTITIES; quantity++) {
        const Limit *limit = &module->limits[quantity];
        gboolean more_is_better =
            quantity == QUANTITY_CONTRAST_RATIO || quantity == QUANTITY_LUMINANCE;
        gboolean is_window = quantity == QUANTITY_VDD || quantity == QUANTITY_VOP ||
                             quantity == QUANTITY_TEMPERATURE;

        if (limit->source == LIMIT_NONE)
            continue;
        if ((more_is_better || is_window) && isnan(limit->min))
            yaml_complain(limits, quantity_name(quantity),
                          "needs \"min\", or too low a value would pass");
        if (!more_is_better && isnan(limit->max))
            yaml_complain(limits, quantity_name(quantity),
                          "needs \"max\", or too high a value would pass");
    }
}

void
module_validate(const Module *module, YamlNode *root)
{
    validate_geometry(module, root);
    validate_pins(module, root);
    validate_conditions(module, root);
    validate_sides(module, yaml_map(root, "limits", YAML_REQUIRED));
}
