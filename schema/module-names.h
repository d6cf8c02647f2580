/* The words of a module file, in the order of their enums. Each list ends with NULL. */
#pragma once

extern const char *const controller_names[];
extern const char *const bus_kind_names[];
extern const char *const pin_role_names[];
