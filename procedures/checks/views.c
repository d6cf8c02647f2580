#include "views.h"

#include <math.h>

#include "glass.h"
#include "transition.h"

#define READING_MS 51

/* In response times. A step of the whole glass must die down to a twentieth of a cell; a step of
 * one cell need only get well under way. */
#define SETTLE 2.6
#define GLANCE 0.4

static guint
line_cells(const Module *module)
{
    return module->rows == 1 ? 80 : 40;
}

gboolean
views_apply(const Module *module)
{
    return module_is_write_only(module) && module->rows <= 2 &&
           2 * module->columns <= line_cells(module);
}

gboolean
views_compare(Step *step, guint8 code, gboolean settled, double *spread_cells, GError **error)
{
    const Module *module = step->module;
    const Findings *findings = step->findings;
    double response_ms = transition_time_ms(findings->rise);
    double least = INFINITY, most = -INFINITY;

    *spread_cells = NAN;
    if (!(response_ms <= glass_response_ms(module)))
        return TRUE;
    if (!display_fill_codes(step->display, code, error))
        return FALSE;
    for (guint seen = 0; seen < line_cells(module); seen += module->columns) {
        guint shift = seen > 0 ? MIN(module->columns, line_cells(module) - seen) : 0;
        Light light;

        if (!display_shift_left(step->display, shift, error) ||
            !bench_wait_ms(step->bench, (seen > 0 || settled ? GLANCE : SETTLE) * response_ms,
                           error) ||
            !bench_read_light(step->bench, READING_MS, &light, error))
            return FALSE;
        least = fmin(least, light.lux);
        most = fmax(most, light.lux);
    }
    *spread_cells = (most - least) * module->columns * module->rows /
                    fabs(findings->on_lux - findings->off_lux);
    return TRUE;
}
