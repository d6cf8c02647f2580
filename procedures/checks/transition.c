#include "transition.h"

#include <math.h>

#define BAND 0.03
#define SLICES 16

static double
share_of(const GArray *points, guint index, double end)
{
    const Point *point = (const Point *)points->data;

    return (point[index].y - point[0].y) / (end - point[0].y);
}

/* The time spent short of a share of the way, counted in part within a band around it. Unlike the
 * first crossing, this averages the sensor's steps and noise. */
static double
time_short_of(const GArray *points, double end, double share)
{
    const Point *point = (const Point *)points->data;
    double time_ms = 0;

    for (guint i = 1; i < points->len; i++) {
        double before = share_of(points, i - 1, end), after = share_of(points, i, end);

        for (int slice = 0; slice < SLICES; slice++) {
            double level = before + (after - before) * (slice + 0.5) / SLICES;

            time_ms += CLAMP((share + BAND - level) / (2 * BAND), 0, 1) *
                       (point[i].x - point[i - 1].x) / SLICES;
        }
    }
    return time_ms;
}

/* An exponential covers 90 % in 2.3 time constants, and 99.5 % in 2.3 times as long. */
gboolean
transition_has_settled(const GArray *points)
{
    const Point *last = &g_array_index(points, Point, points->len - 1);

    return points->len > 4 && last->x >= 2.3 * time_short_of(points, last->y, 0.9);
}

gboolean
transition_has_arrived(const GArray *points, double end)
{
    return points->len > 2 && share_of(points, points->len - 1, end) >= 0.94 &&
           share_of(points, points->len - 2, end) >= 0.94;
}

void
transition_normalise(GArray *points, double end)
{
    for (guint i = points->len; i-- > 0;)
        g_array_index(points, Point, i).y = share_of(points, i, end);
}

double
transition_time_ms(const GArray *points)
{
    if (points->len < 2 || !(share_of(points, points->len - 1, 1) >= 0.9))
        return INFINITY;
    return time_short_of(points, 1, 0.9) - time_short_of(points, 1, 0.1);
}
