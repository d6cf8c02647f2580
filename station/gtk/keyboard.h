/* Every key that reaches the window: shortcuts, scans, and answers.
 *
 * While the bench works, no key acts at once but Esc. A key answers only when the silence after it
 * has shown that it stood alone, and only the question that was up when it was pressed. */
#pragma once

#include "app.h"

void keyboard_init(App *app);
