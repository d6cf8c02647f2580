/* A small host for the virtual bench. It writes raw MPSSE bytes and shares no code with the real
 * fixture, so that it can also break the rules. */
#pragma once

#include "virtual-bench.h"

enum {
    RS = 0x02,
    RW = 0x04,
    E = 0x08,
    CS0 = 0x10,
    SELECTS = 0x70,
    OUTWARD = 0x80,
};

enum {
    ENABLE_VDD = 0x02,
    ENABLE_BUS = 0x04,
    ENABLE_DRIVE = 0x08,
    ENABLE_LED = 0x10,
};

typedef struct {
    Module *module;
    VirtualBench *bench;
    Transport *usb;
    GByteArray *queued[2];
    guint8 slow_low, slow_high; /* channel B, without SCL and SDA */
    guint chip;
} Host;

/* `injections` are separated by spaces. Pin commands take 50 ns unless the options say otherwise.
 */
Host *host_open(const char *module, const char *injections, VirtualOptions options);
/* The same with VDD on, the module out of reset, and the bus idle. */
Host *host_powered(const char *module, const char *injections);
void host_free(Host *host);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Host, host_free)

#define host_queue(host, channel, ...)                                                             \
    g_byte_array_append((host)->queued[channel], (const guint8[]){__VA_ARGS__},                    \
                        sizeof((const guint8[]){__VA_ARGS__}))
/* Runs the queue, and takes `count` replies. */
void host_run(Host *host, Channel channel, guint8 *replies, guint count);
/* It feeds the watchdog. */
void host_sleep_ms(Host *host, guint duration_ms);

void host_enable(Host *host, guint enables);
void host_set_slow_pins(Host *host, gboolean reset_high, gboolean fs_high);
void host_set_dac(Host *host, guint channel, double volts);
/* The typical drive and the rated LED current. */
void host_light_up(Host *host);

/* These say whether the address was acknowledged. */
gboolean host_i2c_write(Host *host, guint8 address, const guint8 *bytes, guint count);
gboolean host_i2c_read(Host *host, guint8 address, guint8 *bytes, guint count);
void host_set_word(Host *host, guint8 address, guint8 pointer, guint16 value);
guint16 host_get_word(Host *host, guint8 address, guint8 pointer);

/* Channel A. The controls at rest have host->chip selected, for a write. */
guint8 host_controls(const Host *host);
void host_control(Host *host, guint8 pins);
void host_data(Host *host, guint8 byte);
void host_wait_ns(Host *host, guint duration_ns);
/* Slow cycles, each followed by a wait of 70 µs. */
void host_write(Host *host, gboolean rs, guint8 byte);
guint8 host_read(Host *host, gboolean rs);
/* Words such as "1:3F" (RS, then the byte), "r1" (a read) and "wait" (3 ms). */
void host_play(Host *host, const char *script);

/* There are violations, all of this kind, and the first holds these words. NULL: there are none. */
void host_assert_violation(Host *host, const char *kind, const char *words);
