/* Calibrates the reference board (docs/fixture.md). */
#pragma once

#include "bench/calibration.h"
#include "rig.h"

typedef struct {
    CalibrationKind kind;
    const char *reference;     /* the trusted meter's id, or the sample's serial number; or NULL */
    const char *operator_name; /* or NULL */
    double luminance;          /* of the sample, in cd/m²; 0 or NAN to ask for it */
    guint days;                /* until it is due; 0 for the fixture file's calibration_days */
    Inspector *inspector;      /* who empties the socket and reads the meter */
    GCancellable *stop;        /* or NULL */
} CalibrateRequest;

/* The rig's module names the adapter. Returns the records (Calibration, with their free function)
 * once they are stored. A result that no healthy bench gives is refused, and nothing is stored. */
GPtrArray *calibrate(Rig *rig, Store *store, const CalibrateRequest *request, GError **error);

/* What it found, in words: "reads 0.012 mA when empty". */
char *calibration_describe_result(const Calibration *calibration);
