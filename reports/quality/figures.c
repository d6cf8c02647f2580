/* Formats statistics. */
#include "quality/figures.h"

#include <math.h>

static NumberText
format(double value, int precision, char conversion)
{
    NumberText number = {"-"};
    char pattern[16];

    g_snprintf(pattern, sizeof pattern, "%%.%d%c", precision,
               fabs(value) < 1e15 ? conversion : 'g');
    if (isfinite(value))
        g_ascii_formatd(number.text, sizeof number.text, pattern, value + 0.0);
    return number;
}

NumberText
figure_fixed(double value, int decimals)
{
    return format(value, decimals, 'f');
}

NumberText
figure_digits(double value, int significant)
{
    return format(value, significant, 'g');
}

NumberText
figure_percent(double share)
{
    gboolean between = share > 0 && share < 1;
    NumberText number = figure_fixed(100 * (between ? CLAMP(share, 0.00001, 0.99999) : share),
                                     between && (share < 0.001 || share > 0.999) ? 3 : 1);

    if (isfinite(share))
        g_strlcat(number.text, " %", sizeof number.text);
    return number;
}

NumberText
figure_index(double value)
{
    return figure_fixed(floor(value * 100 + 1e-9) / 100, 2);
}
