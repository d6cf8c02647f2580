/* The module and the procedure are chosen once, and are still there the next morning. The
 * operator's name is not: the next person must not sign with it. */
#pragma once

#include "app.h"

/* The command line wins over what was saved. */
void preferences_restore(const App *app);
void preferences_save(void);
