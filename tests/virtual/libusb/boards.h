/* A stand-in for libusb whose devices are virtual benches (docs/virtual-bench.md). */
#pragma once

#include <libusb.h>

#include "model/parts.h"

#define MAX_BOARDS 8

typedef struct {
    gboolean claimed, kernel_driver, in_mpsse;
    guint8 latency_ms;
} Interface;

struct libusb_device {
    Module *module;
    VirtualBench *bench;
    char *serial;
    gboolean ft232h, busy, forbidden, short_reads;
    Interface interfaces[2];
    Chance chance;
    guint claims, empty_reads;
    GBytes *characters; /* the last that a powered module showed */
};

struct libusb_device_handle {
    libusb_device *device;
    gboolean auto_detach;
};

/* NULL-terminated; made at the first call. */
libusb_device **boards_all(void);
/* From here on, the process lives on this board's clock. */
void boards_lend_clock(libusb_device *board);
void boards_note_glass(libusb_device *board);
