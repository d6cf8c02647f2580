/* A fixture file: what is wired where, and where each quantity comes from (docs/fixture.md). */
#pragma once

#include "quantity.h"

typedef enum {
    BOARD_REFERENCE,
    BOARD_BARE,
} BoardKind;

typedef enum {
    CHIP_ANY,
    CHIP_FT2232H,
    CHIP_FT232H,
} UsbChip;

typedef enum {
    ORIGIN_NONE,
    ORIGIN_BOARD,
    ORIGIN_PERSON,
    ORIGIN_SCPI,
} Origin;

/* In the order of switching on. */
typedef enum {
    SUPPLY_VDD,
    SUPPLY_DRIVE,
    SUPPLY_LED,
    N_SUPPLIES
} Supply;

/* How an instrument shows that it has obeyed a command. */
typedef enum {
    CONFIRM_ERROR_QUEUE,
    CONFIRM_COMPLETE,
} Confirmation;

typedef struct {
    char *name, *address;
    char *host; /* with `port`, for TCP; else NULL */
    guint16 port;
    char *device; /* with `baud`, for a serial line; else NULL */
    guint baud;
    char *identity; /* a part of its answer to *IDN?, or NULL */
    GStrv setup;    /* or NULL */
    Confirmation confirmation;
    guint timeout_ms;
} FixtureInstrument;

typedef struct {
    Origin origin;
    guint instrument;
    GStrv set, off; /* `set` holds {volts} and {amps} */
} FixtureSupply;

typedef struct {
    Origin origin;
    guint instrument;
    GStrv read;   /* the last one is the query */
    double scale; /* from the reply's unit to the quantity's */
} FixtureMeter;

/* Bits of ADBUS; −1 where not wired. */
typedef struct {
    int rs, rw, e, select[3], direction, reset;
} FixturePins;

typedef struct {
    char *path, *name, *title;
    BoardKind board;
    UsbChip chip;
    gboolean simulated; /* `transport: virtual` */
    char *usb_serial;   /* or NULL */
    FixturePins pins;
    GPtrArray *instruments; /* FixtureInstrument */
    FixtureSupply supplies[N_SUPPLIES];
    FixtureMeter meters[N_QUANTITIES];
    GStrv leave_out;
    guint calibration_days;
} Fixture;

/* `name` is a file's path, or the name of a file among the data's fixtures. */
Fixture *fixture_find(const char *name, GError **error);
Fixture *fixture_load(const char *path, GError **error);
void fixture_free(Fixture *fixture);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Fixture, fixture_free)

/* Refuses a file in which an instrument's address is still `unset`. */
gboolean fixture_check_addresses(const Fixture *fixture, GError **error);

const char *usb_chip_name(UsbChip chip); /* "FT2232H" */
