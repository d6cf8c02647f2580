/* The one error domain. The code says whose fault it is, and so gives the exit status. */
#pragma once

#include <glib.h>

#define LCMQA_ERROR (lcmqa_error_quark())

typedef enum {
    LCMQA_ERROR_INPUT,   /* an argument or a user's file */
    LCMQA_ERROR_BENCH,   /* USB, a sensor, an instrument, stray light */
    LCMQA_ERROR_STORAGE, /* the database, the disk, the printer, the server */
    LCMQA_ERROR_STOPPED, /* a person or a signal stopped the work */
} LcmqaError;

GQuark lcmqa_error_quark(void);

void error_set(GError **error, LcmqaError code, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* Sets the error and is FALSE: `return fail(error, LCMQA_ERROR_INPUT, "…");` */
#define fail(error, code, ...) (error_set(error, code, __VA_ARGS__), FALSE)
