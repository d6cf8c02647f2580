/* A plan's operating characteristic, and the risks that follow from it. */
#include "plan.h"

#include <math.h>

#include "run.h"

static double
chance_of_exactly(guint defectives, guint n, double fraction)
{
    double ways = 1;

    if (defectives > n)
        return 0;
    for (guint i = 0; i < defectives; i++)
        ways *= (double)(n - i) / (i + 1);
    return ways * pow(fraction, defectives) * pow(1 - fraction, n - defectives);
}

static double
chance_of_fewer(guint bound, guint n, double fraction)
{
    double sum = 0;

    for (guint defectives = 0; defectives < bound; defectives++)
        sum += chance_of_exactly(defectives, n, fraction);
    return sum;
}

/* At the last stage, a count between Ac and Re is accepted. */
double
plan_acceptance(const Plan *plan, double fraction)
{
    const Stage *first = &plan->stages[0], *second = &plan->stages[1];
    double sum;

    if (plan->n_stages == 1)
        return MIN(1, chance_of_fewer(first->re, first->n, fraction));
    sum = chance_of_fewer(first->ac + 1, first->n, fraction);
    for (guint found = first->ac + 1; found < first->re; found++)
        sum += chance_of_exactly(found, first->n, fraction) *
               chance_of_fewer(second->re - found, second->n, fraction);
    return MIN(1, sum);
}

double
plan_fraction_at(const Plan *plan, double acceptance)
{
    double low = 0, high = 1;

    for (guint i = 0; i < 50; i++) {
        double middle = (low + high) / 2;

        if (plan_acceptance(plan, middle) > acceptance)
            low = middle;
        else
            high = middle;
    }
    return high;
}

PlanRisks
plan_risks(const Plan *plan, double aql)
{
    return (PlanRisks){1 - plan_acceptance(plan, aql / 100),
                       100 * plan_fraction_at(plan, PLAN_CONSUMER_RISK)};
}

GArray *
plan_curve(const Plan *plan, double max_percent, guint n_points)
{
    GArray *points = g_array_new(FALSE, FALSE, sizeof(Point));
    double end = max_percent > 0 ? MIN(max_percent, 100) : 100 * plan_fraction_at(plan, 0.01);

    for (guint i = 0; i < n_points; i++) {
        Point point = {.x = end * i / MAX(n_points - 1, 1)};

        point.y = plan_acceptance(plan, point.x / 100);
        g_array_append_val(points, point);
    }
    return points;
}
