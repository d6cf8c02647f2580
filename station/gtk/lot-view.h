/* Draws one lot on the Inspection screen: its plan, its progress toward Ac and Re, its units. */
#pragma once

#include "standing.h"

/* By DispositionKind, untranslated; ends with NULL. */
extern const char *const lot_view_dispositions[];

void lot_view_init(void);
void lot_view_show(const Standing *standing);
