/* The response-time arithmetic, on traces whose answer is known. */
#include <math.h>

#include "checks/transition.h"

static GArray *
sample_until_settled(double from, double to, double tau_ms, double step_lux)
{
    GArray *points = g_array_new(FALSE, FALSE, sizeof(Point));
    Point point = {0, from};

    g_array_append_val(points, point);
    for (int i = 0; i < 1000 && !transition_has_settled(points); i++) {
        point.x = 5 + 13.6 * i;
        point.y = step_lux * round((to + (from - to) * exp(-point.x / tau_ms)) / step_lux);
        g_array_append_val(points, point);
    }
    return points;
}

static void
test_exponential(void)
{
    for (int time_ms = 80; time_ms <= 600; time_ms += 20) {
        g_autoptr(GArray) rise = sample_until_settled(22, 66, time_ms / log(9), 0.55);
        g_autoptr(GArray) fall = sample_until_settled(66, 22, time_ms / log(9), 0.55);

        g_assert_cmpfloat_with_epsilon(g_array_index(rise, Point, rise->len - 1).y, 66, 0.6);
        transition_normalise(rise, 66);
        transition_normalise(fall, 22);
        g_assert_cmpfloat_with_epsilon(transition_time_ms(rise) / time_ms, 1, 0.04);
        g_assert_cmpfloat_with_epsilon(transition_time_ms(fall) / time_ms, 1, 0.04);
    }
}

static void
test_never_arrives(void)
{
    g_autoptr(GArray) points = sample_until_settled(20, 40, 70, 0.01);

    g_assert_false(transition_has_arrived(points, 60));
    transition_normalise(points, 60);
    g_assert_true(isinf(transition_time_ms(points)));
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/transition/exponential", test_exponential);
    g_test_add_func("/transition/never-arrives", test_never_arrives);
    return g_test_run();
}
