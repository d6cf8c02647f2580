/* The tail of Fisher's F distribution, for analysis of variance. */
#pragma once

/* The chance of a ratio above `f`. NAN for NAN. */
double f_distribution_tail(double f, double df_numerator, double df_denominator);
