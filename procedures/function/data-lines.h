/* Tells from what a chip has put on the bus which of its data lines is at fault. */
#pragma once

#include "display.h"

/* Nothing ever pulled a line low. */
gboolean data_lines_are_silent(const LineSamples *samples);
/* "DB3 open", "DB2 and DB5 shorted"; NULL if the lines look sound or nothing can be told. */
char *data_lines_diagnose(const LineSamples *samples, const Module *module);
