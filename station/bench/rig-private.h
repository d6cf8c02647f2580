/* What the files of this folder share about a rig. */
#pragma once

#include "bench/calibration.h"
#include "rig.h"

struct Rig {
    Fixture *fixture;
    const Module *module;
    Module *stand_in; /* seated on the virtual bench when no module was named */
    VirtualBench *virtual_bench;
    Transport *transport; /* from the first opening until the next, or until the rig is freed */
    char *board;          /* its USB serial number, or ""; NULL until known */
    char *instruments;
    Inspector *hands;
    GPtrArray *calibrations; /* Calibration: in force, of every board */
    char *warning;
};

/* Opens the transport, and fills in everything but the inspector and the stop. */
gboolean rig_connect(Rig *rig, BenchSetup *setup, GError **error);
/* The inspector for that setup: on the virtual bench, with hands to reach into it. */
Inspector *rig_seat_inspector(Rig *rig, Inspector *inspector);

Corrections rig_corrections(const Rig *rig);
char *rig_describe_calibration(const Rig *rig);
void rig_update_warning(Rig *rig);
