/* What a Winstar or Raystar part number says about a module. */
#pragma once

#include "error.h"

typedef struct {
    const char *maker, *kind;
    char *size, *series;
    const char *backlight, *lcd_mode;
    const char *polarizer, *temperature_range, *view_direction;
    char *special_code;
    GPtrArray *special_meanings; /* const char *: of the codes that the datasheets explain */
} PartNumber;

PartNumber *part_number_decode(const char *text, GError **error);
void part_number_free(PartNumber *part);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PartNumber, part_number_free)
