/* Refuses a module whose parts contradict each other or its controller. */
#pragma once

#include "module.h"

/* Complains at the line of `root`'s section that is to blame. */
void module_validate(const Module *module, YamlNode *root);
