/* A drawing of a module's view area with its marks, to scale. */
#pragma once

#include "blemish.h"
#include "module.h"
#include "ui.h"

/* `pending` is the mark being entered, or NULL. */
void blemish_map_draw(GtkWidget *area, cairo_t *cr, const Module *module, const GArray *marks,
                      const Blemish *pending);
/* The place under a pixel, from the view area's top left. FALSE outside the view area. */
gboolean blemish_map_locate(GtkWidget *area, const Module *module, double x, double y,
                            SizeMm *place);
