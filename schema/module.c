/* What follows from a module's description. */
#include "module.h"

#include <math.h>

#include "module-names.h"

const char *const controller_names[] = {"LC7981", "T6963C", "ST7066U", "NT7108", "RW1063", NULL};
const char *const bus_kind_names[] = {"6800", "6800-4bit", "8080", "spi", NULL};
const char *const pin_role_names[] = {"NC",  "GND", "VDD",  "V0",  "VEE",   "RS",    "RW",
                                      "E",   "CS0", "CS1",  "CS2", "RESET", "MODE0", "MODE1",
                                      "DB0", "DB1", "DB2",  "DB3", "DB4",   "DB5",   "DB6",
                                      "DB7", "CSB", "SCLK", "SID", "LED-A", "LED-K", NULL};

const char *
controller_name(Controller controller)
{
    return controller_names[controller];
}

const char *
bus_kind_name(BusKind bus)
{
    return bus_kind_names[bus];
}

const char *
pin_role_name(PinRole role)
{
    return pin_role_names[role];
}

gboolean
module_has_pin(const Module *module, PinRole role)
{
    for (guint i = 0; i < module->pins->len; i++) {
        if (((const Pin *)module->pins->pdata[i])->role == role)
            return TRUE;
    }
    return FALSE;
}

double
module_vop_at(const Module *module, double temperature_c)
{
    double typical_v = module->limits[QUANTITY_VOP].typ;
    gboolean cold = temperature_c < 25;
    double end_v = cold ? module->vop_cold_v : module->vop_hot_v;
    double end_c = cold ? module->operating_c.min : module->operating_c.max;
    double share = (temperature_c - 25) / (end_c - 25);

    if (isnan(end_v) || !isfinite(share))
        return typical_v;
    return typical_v + CLAMP(share, 0, 1) * (end_v - typical_v);
}

double
module_fill_factor(const Module *module)
{
    return module->width * module->dot_size.x * module->height * module->dot_size.y /
           (module->active_area.x * module->active_area.y);
}

void
module_free(Module *module)
{
    if (module == NULL)
        return;
    char *texts[] = {module->path,           module->text,           module->part_number,
                     module->maker,          module->datasheet,      module->panel_type,
                     module->view_direction, module->backlight_type, module->backlight_colour};

    for (guint i = 0; i < G_N_ELEMENTS(texts); i++)
        g_free(texts[i]);
    g_clear_pointer(&module->pins, g_ptr_array_unref);
    g_clear_pointer(&module->dimensions, g_ptr_array_unref);
    criteria_free(module->criteria);
    g_strfreev(module->blemish_tables);
    g_strfreev(module->not_tested);
    g_free(module);
}
