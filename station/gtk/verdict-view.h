/* The verdict that fills the Test screen: a word, a shape, a colour, and what to do next. */
#pragma once

#include "module.h"
#include "run.h"

void verdict_view_init(void);
/* Only ever with a run that is stored. */
void verdict_view_show(const Run *run, const Module *module);
