/* A run in words, for a terminal. */
#pragma once

#include <stdio.h>

#include "run.h"

/* One line, with the judged readings. */
void print_step(FILE *out, const StepResult *step);
/* The verdict, with its defects or its reason. */
void print_verdict(FILE *out, const Run *run);
