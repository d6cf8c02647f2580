/* Drives and lights the glass, and only as far as is safe.
 *
 * Another module may sit in the socket. Until the unit has shown that it is the named one (its
 * memory reads back, or on a write-only bus its glass follows the commands), it gets no more than
 * the nominal VDD, the LED's test voltage, and a drive that every module can bear. */
#pragma once

#include "findings.h"

gboolean module_is_write_only(const Module *module);

gboolean glass_is_confirmed(const Step *step);
gboolean glass_may_drive(const Step *step);
/* The same, and if not, leaves the step INCOMPLETE with the reason. */
gboolean glass_require_drive(Step *step);

/* The typical Vop at the measured temperature. */
double glass_vop(const Step *step);
/* Applies it, once. The caller has asked glass_may_drive(). */
gboolean glass_drive(Step *step, GError **error);
/* The same, and then sees that all dots have been off for so long. */
gboolean glass_settle_blank(Step *step, double duration_ms, GError **error);
/* Sets the backlight's rated current, once, and records its voltage. Only a confirmed unit is
 * raised to it. */
gboolean glass_light_fully(Step *step, GError **error);

gboolean glass_fill(Step *step, gboolean on, GError **error);
/* The longest that a good unit's glass takes from 10 to 90 %. */
double glass_response_ms(const Module *module);
