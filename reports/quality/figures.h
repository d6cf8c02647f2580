/* Statistics as text, the same in every locale. NAN is a dash. */
#pragma once

#include "text.h"

NumberText figure_fixed(double value, int decimals);
NumberText figure_digits(double value, int significant);
/* "97.5 %" for 0.975. Only all is 100.0 %, and only none is 0.0 %. */
NumberText figure_percent(double share);
/* A capability index, rounded down so that 1.329 does not pass for 1.33. */
NumberText figure_index(double value);
