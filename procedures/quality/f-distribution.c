/* The F tail through the regularised incomplete beta function. */
#include "f-distribution.h"

#include <math.h>

#define MAX_TERMS 1000000

/* By its hypergeometric series, whose terms are positive and fall for x < (a + 1) / (a + b + 2). */
static double
incomplete_beta(double x, double a, double b)
{
    double term = 1, sum = 1;

    for (int n = 0; n < MAX_TERMS && term > sum * 1e-17; n++) {
        term *= x * (a + b + n) / (a + 1 + n);
        sum += term;
    }
    return exp(a * log(x) + b * log1p(-x) + lgamma(a + b) - lgamma(a) - lgamma(b)) * sum / a;
}

double
f_distribution_tail(double f, double df_numerator, double df_denominator)
{
    double a = df_denominator / 2, b = df_numerator / 2;
    double x = df_denominator / (df_denominator + df_numerator * f);

    if (isnan(x))
        return NAN;
    if (x < (a + 1) / (a + b + 2))
        return incomplete_beta(x, a, b);
    return 1 - incomplete_beta(1 - x, b, a);
}
