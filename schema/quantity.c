#include "quantity.h"

#include <glib/gi18n.h>
#include <math.h>

static const struct {
    const char *name, *unit, *label;
} quantities[N_QUANTITIES] = {
    [QUANTITY_VDD] = {"vdd", "V", N_("Supply voltage")},
    [QUANTITY_IDD] = {"idd", "mA", N_("Supply current")},
    [QUANTITY_VEE] = {"vee", "V", N_("Negative voltage")},
    [QUANTITY_VOP] = {"vop", "V", N_("Drive voltage")},
    [QUANTITY_CONTRAST_RATIO] = {"contrast_ratio", "", N_("Contrast ratio")},
    [QUANTITY_T_RISE] = {"t_rise", "ms", N_("Rise time")},
    [QUANTITY_T_FALL] = {"t_fall", "ms", N_("Fall time")},
    [QUANTITY_LED_CURRENT] = {"led_current", "mA", N_("Backlight current")},
    [QUANTITY_LED_VOLTAGE] = {"led_voltage", "V", N_("Backlight voltage")},
    [QUANTITY_LUMINANCE] = {"luminance", "cd/m²", N_("Luminance")},
    [QUANTITY_COLOUR_SHIFT] = {"colour_shift", "", N_("Colour shift")},
    [QUANTITY_FLICKER] = {"flicker", "%", N_("Flicker")},
    [QUANTITY_TEMPERATURE] = {"temperature", "°C", N_("Temperature")},
};

const char *
quantity_name(Quantity quantity)
{
    return quantities[quantity].name;
}

const char *
quantity_unit(Quantity quantity)
{
    return quantities[quantity].unit;
}

const char *
quantity_label(Quantity quantity)
{
    return quantities[quantity].label;
}

gboolean
quantity_from_name(const char *name, Quantity *quantity)
{
    for (Quantity each = 0; each < N_QUANTITIES; each++) {
        if (g_ascii_strcasecmp(name, quantities[each].name) == 0) {
            *quantity = each;
            return TRUE;
        }
    }
    return FALSE;
}

Limit
limit_none(void)
{
    return (Limit){NAN, NAN, NAN, LIMIT_NONE, NULL};
}

Limit
limit_policy(double min, double max, const char *reason)
{
    return (Limit){min, NAN, max, LIMIT_POLICY, g_intern_string(reason)};
}

Limit
limit_read(YamlNode *node, const char *unit)
{
    static const char *const source_keys[] = {"record", "datasheet", "policy"};
    Limit limit = limit_none();
    guint sources = 0;

    limit.min = yaml_number(node, "min", unit, YAML_OPTIONAL);
    limit.typ = yaml_number(node, "typ", unit, YAML_OPTIONAL);
    limit.max = yaml_number(node, "max", unit, YAML_OPTIONAL);
    for (LimitSource source = LIMIT_NONE; source <= LIMIT_POLICY; source++) {
        const char *reference = yaml_text(node, source_keys[source], YAML_OPTIONAL);

        if (reference != NULL) {
            limit.source = source;
            limit.reference = g_intern_string(reference);
            sources++;
        }
    }
    if (sources != 1)
        yaml_complain(node, NULL,
                      "say where the limit comes from, with one of the keys "
                      "datasheet, policy or record");
    else if (limit.min > limit.max)
        yaml_complain(node, NULL, "min is above max");
    else if (limit.source != LIMIT_NONE && isnan(limit.min) && isnan(limit.max))
        yaml_complain(node, NULL, "a limit needs a min or a max");
    else if (limit.source == LIMIT_NONE && !(isnan(limit.min) && isnan(limit.max)))
        yaml_complain(node, NULL, "a value that is only recorded takes no min or max");
    return limit;
}

gboolean
limit_admits(const Limit *limit, double value)
{
    return isfinite(value) && !(value < limit->min) && !(value > limit->max);
}

char *
limit_describe(const Limit *limit, const char *unit)
{
    const char *space = unit[0] != '\0' ? " " : "";

    if (isnan(limit->min) && isnan(limit->max))
        return g_strdup("no limit");
    if (isnan(limit->max))
        return g_strdup_printf("at least %s%s%s", text_exact_number(limit->min).text, space, unit);
    if (isnan(limit->min))
        return g_strdup_printf("at most %s%s%s", text_exact_number(limit->max).text, space, unit);
    return g_strdup_printf("%s to %s%s%s", text_exact_number(limit->min).text,
                           text_exact_number(limit->max).text, space, unit);
}

NumberText
limit_format_value(const Limit *limit, double value, const char *unit)
{
    NumberText number = g_strcmp0(unit, "mm") == 0 ? text_exact_number(value) : text_number(value);

    for (int digits = 5; digits <= 17 && isfinite(value); digits++) {
        char format[8];

        if (limit_admits(limit, g_ascii_strtod(number.text, NULL)) == limit_admits(limit, value))
            break;
        g_snprintf(format, sizeof format, "%%.%dg", digits);
        g_ascii_formatd(number.text, sizeof number.text, format, value);
    }
    return number;
}

const char *
limit_source_name(LimitSource source)
{
    static const char *const names[] = {"none", "datasheet", "policy"};

    return names[source];
}
