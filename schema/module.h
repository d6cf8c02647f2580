/* A module type, as its file describes it (docs/modules.md). */
#pragma once

#include "criteria.h"
#include "quantity.h"

typedef enum {
    CONTROLLER_LC7981,
    CONTROLLER_T6963C,
    CONTROLLER_ST7066U,
    CONTROLLER_NT7108,
    CONTROLLER_RW1063,
} Controller;

typedef enum {
    BUS_6800,
    BUS_6800_4BIT,
    BUS_8080,
    BUS_SPI,
} BusKind;

/* What an adapter wires a pin to. */
typedef enum {
    PIN_NC,
    PIN_GND,
    PIN_VDD,
    PIN_V0,
    PIN_VEE,
    PIN_RS, /* or C/D */
    PIN_RW, /* or /RD */
    PIN_E,  /* or /WR */
    PIN_CS0,
    PIN_CS1,
    PIN_CS2,
    PIN_RESET,
    PIN_MODE0, /* the T6963C's FS */
    PIN_MODE1, /* the T6963C's MD2 */
    PIN_DB0,
    PIN_DB7 = PIN_DB0 + 7,
    PIN_CSB,
    PIN_SCLK,
    PIN_SID,
    PIN_LED_A,
    PIN_LED_K,
} PinRole;

typedef struct {
    char *number; /* "7", or a pad's name: "A" */
    char *symbol; /* as the datasheet prints it */
    PinRole role;
} Pin;

/* Minimum times, but for access_ns, which is a maximum. On SPI the strobe is SCLK, the address is
 * RS and the data is SID. */
typedef struct {
    guint cycle_ns, pulse_ns, rest_ns; /* the strobe's period, active time and idle time */
    guint address_setup_ns, address_hold_ns;
    guint data_setup_ns, data_hold_ns;
    guint access_ns;
    guint select_setup_ns, select_hold_ns;
} BusTiming;

typedef struct {
    double x, y;
} SizeMm;

typedef struct {
    char *name;  /* the measurement's name: "pcb_width" */
    char *label; /* "PCB width" */
    char *row;   /* of the feedback sheet: "2.1" */
    Limit limit; /* mm */
} Dimension;

typedef struct {
    char *path, *text; /* the file, and its whole text */

    char *part_number; /* "WH1602B2-TMI-ET#" */
    char *maker, *datasheet;
    char *panel_type, *view_direction, *backlight_type, *backlight_colour;
    Limit operating_c, storage_c;

    Controller controller;
    guint chips;     /* side by side, each with its own select */
    guint ram_bytes; /* display RAM of all chips together, without CGRAM */
    BusKind bus;
    gboolean select_active_high;
    BusTiming timing;
    GPtrArray *pins; /* Pin */

    guint width, height; /* dots; 80 × 16 on a 16 × 2 character module */
    guint columns, rows; /* 5 × 8 cells; 0 on a graphic module */
    guint duty;          /* 1/duty */
    gboolean negative;   /* a dot that is on is bright */
    SizeMm dot_size, dot_pitch, cell_pitch, active_area, view_area;

    struct {
        double vdd_v, drive_v, led_ma;
    } absolute_max;
    struct {
        double vdd_low_v, vdd_high_v; /* the corners; the nominal is limits[QUANTITY_VDD].typ */
        double drive_max_v;           /* never passed; within absolute_max.drive_v */
        double led_v;                 /* at which the LED current is judged */
        double led_rated_ma;          /* at which the luminance is judged */
    } test;
    double vop_cold_v, vop_hot_v; /* at the ends of operating_c; NAN where not given */
    Limit limits[N_QUANTITIES];   /* at 25 °C */

    GPtrArray *dimensions; /* Dimension */
    struct {
        double thickness_mm, seal_width_mm, side_mm, pad_length_mm, margin_mm; /* or NAN */
    } glass;
    Criteria *criteria;
    GStrv blemish_tables; /* names of files under blemishes/ */
    GStrv not_tested;     /* what the datasheet specifies and the station does not check */
} Module;

/* `name` is a file's path, a part number, or a unique start of one in any letter case. */
Module *module_find(const char *name, GError **error);
Module *module_load(const char *path, GError **error);
/* From text, such as the copy that a run keeps. `name` stands in messages. */
Module *module_parse(const char *name, const char *text, GError **error);
/* Every known module, by part number. A broken file is an error. */
GPtrArray *module_list(GError **error);
void module_free(Module *module);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Module, module_free)

gboolean module_has_pin(const Module *module, PinRole role);
/* The typical Vop at a temperature, on straight lines through the datasheet's three points. */
double module_vop_at(const Module *module, double temperature_c);
/* The share of the active area that dots cover. */
double module_fill_factor(const Module *module);

const char *controller_name(Controller controller); /* "LC7981" */
const char *bus_kind_name(BusKind bus);             /* "6800", "6800-4bit", "8080", "spi" */
const char *pin_role_name(PinRole role);            /* "RS", "DB3", "LED-A" */
