/* Writing display RAM and comparing what reads back. */
#pragma once

#include "step.h"

/* A short write and read-back on each chip, which leaves RAM as it was. A difference is a defect
 * that starts with `condition` ("at VDD 4.5 V"). It needs module_is_readable(). */
gboolean readback_check(Step *step, const char *condition, GError **error);

typedef struct {
    guint count;   /* of bytes that differed */
    guint address; /* the first of them */
    guint8 wrote, read;
} Mismatch;

/* The same without a step: adds to `mismatch`. */
gboolean readback_try(Display *display, const Module *module, Mismatch *mismatch, GError **error);

/* Returns whether the stored bits agree. */
gboolean mismatch_compare(Mismatch *mismatch, const Display *display, guint address, guint8 wrote,
                          guint8 read);
/* "RAM address 5 (0005h): wrote 20h, read 24h (bit 2)" */
char *mismatch_describe(const Mismatch *mismatch, const Display *display);

/* The first RAM address of a chip. */
guint readback_chip_start(const Module *module, guint chip);
