/* Made-up runs in a scratch database, for tests whose answers are worked out by hand. */
#pragma once

#include "store/store.h"

#define MADE_MODULE "WH1602B2-TMI-ET#"

typedef struct {
    char *folder, *path;
    Store *store;
} Scratch;

Scratch scratch_open(void);
/* Removes the folder, and the files in it. */
void scratch_close(Scratch *scratch);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Scratch, scratch_close)

/* A real production run with no steps, on a day of March 2026. */
Run *made_run(const char *serial, Outcome verdict, guint day);
/* Adds a step with one reading, which without limits is only recorded. */
void made_reading(Run *run, const char *name, double value, double min, double max);
/* Adds a step, which fails with a defect if `item` is not NULL. */
void made_step(Run *run, const char *name, const char *item);
/* Stores the run, and frees it. */
void made_save(Store *store, Run *run);
