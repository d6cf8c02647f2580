/* How documents put readings, limits, dates and lists into words. */
#include "wording.h"

#include <math.h>

char *
wording_limit(const Limit *limit, const char *unit)
{
    if (limit->source == LIMIT_NONE && isnan(limit->typ))
        return g_strdup("");
    if (limit->source == LIMIT_NONE)
        return g_strdup_printf("typical %s%s%s, for reference", text_number(limit->typ).text,
                               unit[0] != '\0' ? " " : "", unit);

    g_autofree char *range = limit_describe(limit, unit);
    return g_strdup_printf("%s (%s)", range, limit_source_name(limit->source));
}

NumberText
wording_value(const Measurement *reading)
{
    return isfinite(reading->value)
               ? limit_format_value(&reading->limit, reading->value, reading->unit)
               : (NumberText){"no reading"};
}

char *
wording_label(const Module *module, const char *measurement)
{
    Quantity quantity;

    if (quantity_from_name(measurement, &quantity))
        return g_strdup(quantity_label(quantity));
    for (guint i = 0; module != NULL && i < module->dimensions->len; i++) {
        const Dimension *dimension = module->dimensions->pdata[i];

        if (g_str_equal(dimension->name, measurement))
            return g_strdup(dimension->label);
    }

    char *label = g_strdelimit(g_strdup(measurement), "_", ' ');
    for (guint i = 0, capitals = g_str_has_prefix(label, "vdd") ? 3 : 1; i < capitals; i++)
        label[i] = g_ascii_toupper(label[i]);
    return label;
}

char *
wording_time(const char *utc)
{
    if (utc == NULL || strlen(utc) < 16)
        return g_strdup(utc);
    return g_strdup_printf("%.10s %.5s UTC", utc, utc + 11);
}

char *
wording_list(const GPtrArray *texts, const char *separator, guint most)
{
    if (texts->len == 0)
        return NULL;

    GString *list = g_string_new(texts->pdata[0]);
    for (guint i = 1; i < MIN(texts->len, most); i++)
        g_string_append_printf(list, "%s%s", separator, (const char *)texts->pdata[i]);
    if (texts->len > most)
        g_string_append_printf(list, " and %u more", texts->len - most);
    return g_string_free(list, FALSE);
}

void
wording_add_once(GPtrArray *texts, const char *text)
{
    if (text != NULL && *text != '\0' &&
        !g_ptr_array_find_with_equal_func(texts, text, g_str_equal, NULL))
        g_ptr_array_add(texts, g_strdup(text));
}

const char *
wording_plural(guint count)
{
    return count == 1 ? "" : "s";
}
