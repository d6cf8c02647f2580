/* Where a lot stands, in the operator's language. */
#pragma once

#include "standing.h"

const char *lot_text_decision(Decision decision);
const char *lot_text_severity(Severity severity);
/* The stage whose Ac and Re apply now. */
const Stage *lot_text_stage(const LotClass *class);
/* The place in the delivery of the next unit to draw; 0 if the sample is complete. */
guint lot_text_next_place(const Standing *standing);
/* One line for the Test screen. */
char *lot_text_progress(const Standing *standing);
/* The places that are still to be drawn; NULL if none are. */
char *lot_text_draw(const Standing *standing);
