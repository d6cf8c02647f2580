/* One stored run in full, on the History screen, and what can be done with it. */
#pragma once

/* `voided` is called once a run has been voided. */
void run_detail_init(void (*voided)(void));
/* Loads the run in the background. NULL shows none. */
void run_detail_show(const char *id);
