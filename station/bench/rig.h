/* From `--fixture` to a bench: picks the fixture file and the transport, and finds the
 * calibration. Only the station knows whether a bench is virtual. */
#pragma once

#include "bench-setup.h"
#include "store/store.h"
#include "virtual-bench.h"

typedef struct {
    const char *fixture;    /* "ftdi[:USB-SERIAL]", "virtual", a name or a file; NULL is "ftdi" */
    VirtualOptions virtual; /* its `board` comes from the fixture file */
} RigOptions;

typedef struct Rig Rig;

/* Reads files and checks options, and touches no hardware: its errors are the user's or the
 * store's. `module` must outlive the rig, and may be NULL if no bench is to be opened. */
Rig *rig_new(const RigOptions *options, const Module *module, Store *store, GError **error);
void rig_free(Rig *rig);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Rig, rig_free)

/* NULL on a real bench. */
VirtualBench *rig_virtual_bench(Rig *rig);

/* Opens the board and the instruments, and checks that each chip and the right adapter are there
 * and that power is off. `inspector` and `stop` may be NULL. Close the bench before the rig. */
Bench *rig_open_bench(Rig *rig, Inspector *inspector, GCancellable *stop, GError **error);

/* Once the bench is closed, or has failed to open: sets the run's fixture, calibration,
 * usb_transfers and violations. */
void rig_describe(Rig *rig, Run *run);

/* A sentence if calibration is missing, due within two weeks or overdue; else NULL. */
const char *rig_calibration_warning(const Rig *rig);

/* Opens the board with no module chosen and nothing powered, to see whether it is there. Gives the
 * part number in the adapter's EEPROM, or NULL: on a bare or virtual board, or with no adapter. */
gboolean rig_probe(const RigOptions *options, char **adapter_part_number, GError **error);

/* The fixture file that RigOptions.fixture names. */
Fixture *rig_find_fixture(const char *choice, GError **error);
const Fixture *rig_fixture(const Rig *rig);

/* Writes the module's part number and the sense resistor (NAN for the ideal one) to the adapter. */
gboolean rig_write_adapter(Rig *rig, double sense_ohm, GError **error);
