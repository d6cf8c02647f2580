/* Calibration records. They are only ever added; simulated ones never apply to a real board. */
#pragma once

#include "store/store.h"

typedef enum {
    CALIBRATION_ZERO,   /* a current meter, with the socket empty */
    CALIBRATION_METER,  /* one of the board's meters, against a trusted one */
    CALIBRATION_SAMPLE, /* the light sensor, against an approved unit of one module type */
    N_CALIBRATION_KINDS
} CalibrationKind;

typedef struct {
    char *id;
    char *board; /* its USB serial number; "" if it has none */
    gboolean simulated;
    CalibrationKind kind;
    Quantity quantity; /* of a zero or a meter */
    char *module;      /* of a sample; else NULL */
    double gain, bias; /* meter: true = gain × reading + bias. zero: bias is the empty reading */
    double luminance_per_lux, x, y;  /* of a sample */
    char *reference, *operator_name; /* or NULL */
    char *performed;
    char *due; /* "2027-12-21", the last good day */
} Calibration;

/* With a new id, and NAN for every figure. */
Calibration *calibration_new(CalibrationKind kind);
void calibration_free(Calibration *calibration);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Calibration, calibration_free)

const char *calibration_kind_name(CalibrationKind kind); /* "zero" */
gboolean calibration_kind_from_name(const char *name, CalibrationKind *kind);
/* "idd zero", "vop meter", "WG24064B-TMI-VZ# sample" */
char *calibration_title(const Calibration *calibration);
/* Until the due day, in UTC: 0 on that day, and negative once overdue. */
int calibration_days_left(const Calibration *calibration);
/* The UTC day that many days from now. */
char *calibration_day_in(int days);

/* All of them or none. */
gboolean calibrations_save(Store *store, const GPtrArray *calibrations, GError **error);
/* The latest of each board, kind, quantity and module, oldest first. */
GPtrArray *calibrations_in_force(Store *store, gboolean simulated, GError **error);
