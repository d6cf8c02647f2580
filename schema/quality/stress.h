/* The reliability stresses, as the files under reliability/ describe them. */
#pragma once

#include "error.h"

#define STRESS_ESD "esd"

typedef struct {
    char *name, *title, *condition;
    double hours, recovery_hours;
} Stress;

/* The stresses of every file, in order. Two of one name are an error. */
GPtrArray *stress_list(GError **error);
/* By name in any letter case. The error lists the names. */
const Stress *stress_find(const GPtrArray *stresses, const char *name, GError **error);
