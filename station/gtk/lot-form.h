/* The form that opens one lot, or imports a delivery list. What is typed stays after a refusal. */
#pragma once

#include "app.h"

void lot_form_init(App *app);
