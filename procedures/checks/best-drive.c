#include "best-drive.h"

#include <math.h>

#include "glass.h"
#include "optical.h"
#include "survey.h"

#define NEAR_STEPS 2   /* each side of the typical drive */
#define WIDE_SPAN 0.25 /* of the typical drive, when the peak is not near it */
#define NO_PEAK 1.2    /* a contrast so low is the flat skirt of the curve */

/* A quarter of the gap between the on and off voltages that multiplexing allows at this duty. */
static double
step_share(const Module *module)
{
    double root = sqrt(module->duty);

    return log((root + 1) / (root - 1)) / 8;
}

static gboolean
read_at(Step *step, double drive_v, double *lux, GError **error)
{
    Light light;

    if (!bench_set_drive(step->bench, drive_v, error) ||
        !bench_wait_ms(step->bench, 1.5 * glass_response_ms(step->module), error) ||
        !survey_read_light(step, &light, error))
        return FALSE;
    *lux = light.lux;
    return TRUE;
}

/* Up with the dots on, and down with them off. Leaves (drive, contrast) points. */
static gboolean
sweep(Step *step, int steps, GArray *points, GError **error)
{
    double top_v = step->module->test.drive_max_v;
    double settle_ms = glass_response_ms(step->module);
    Point point = {0};

    g_array_set_size(points, 0);
    if (!glass_fill(step, TRUE, error) || !bench_wait_ms(step->bench, settle_ms, error))
        return FALSE;
    for (int i = -steps; i <= steps && point.x < top_v; i++) {
        double share = step_share(step->module);

        point.x = glass_vop(step) * exp(i * share);
        if (point.x * exp(share / 2) > top_v)
            point.x = top_v;
        if (!read_at(step, point.x, &point.y, error))
            return FALSE;
        g_array_append_val(points, point);
    }
    if (!glass_fill(step, FALSE, error) || !bench_wait_ms(step->bench, settle_ms, error))
        return FALSE;
    for (guint i = points->len; i-- > 0;) {
        Point *at = &g_array_index(points, Point, i);
        double off_lux;

        /* The drive as measured: a weak Vee may not reach what was asked. */
        if (!read_at(step, at->x, &off_lux, error) ||
            (bench_source(step->bench, QUANTITY_VOP) == SOURCE_INSTRUMENT &&
             !bench_measure(step->bench, QUANTITY_VOP, &at->x, error)))
            return FALSE;
        at->y = optical_contrast(step->module, off_lux, at->y);
    }
    return TRUE;
}

/* The top of a parabola through the best point and its neighbours; x is NAN at an edge. */
static Point
find_peak(const GArray *points)
{
    const Point *point = (const Point *)points->data;
    guint best = 0;
    double left, right, bend;

    for (guint i = 1; i < points->len; i++) {
        if (point[i].y > point[best].y)
            best = i;
    }
    if (best == 0 || best == points->len - 1 || !(point[best].y > NO_PEAK))
        return (Point){NAN, point[best].y};
    point += best;
    left = (point[0].y - point[-1].y) / (point[0].x - point[-1].x);
    right = (point[1].y - point[0].y) / (point[1].x - point[0].x);
    bend = (right - left) / (point[1].x - point[-1].x);
    return (Point){(point[-1].x + point[0].x) / 2 - left / (2 * bend), point[0].y};
}

gboolean
best_drive_search(Step *step, GError **error)
{
    Findings *findings = step->findings;
    GArray *points = findings->sweep;

    if (points->len > 0)
        return TRUE;
    if (!glass_drive(step, error) || !sweep(step, NEAR_STEPS, points, error))
        return FALSE;
    if (isnan(find_peak(points).x) &&
        !sweep(step, (int)ceil(WIDE_SPAN / step_share(step->module)), points, error))
        return FALSE;
    findings->peak = find_peak(points);
    return bench_set_drive(step->bench, glass_vop(step), error);
}

gboolean
best_drive_read_light(Step *step, Light *light, GError **error)
{
    *light = (Light){NAN, NAN, NAN};
    if (!best_drive_search(step, error))
        return FALSE;
    if (isnan(step->findings->peak.x))
        return TRUE;
    return bench_set_drive(step->bench, step->findings->peak.x, error) &&
           glass_fill(step, TRUE, error) &&
           bench_wait_ms(step->bench, 2.5 * glass_response_ms(step->module), error) &&
           survey_read_light(step, light, error) && glass_fill(step, FALSE, error) &&
           bench_set_drive(step->bench, glass_vop(step), error);
}
