/* A full frame on each graphic module, on the virtual bench's clock: the drivers' batch against a
 * baseline that reads the status over USB before each byte. Also what the bus checks cost. */
#include <stdio.h>

#include "function/confirm.h"
#include "patterns.h"
#include "socket.h"

#define TARGET_RATIO 25
#define TARGET_CHECKS_S 0.7

/* One round trip a byte, the least that polling allows: each write rides with the next poll,
 * which comes late enough to find the chip ready. */
static void
put_polled(Socket *socket, guint chip, gboolean rs, guint8 byte, guint8 mask, guint8 ready)
{
    guint8 status;

    do
        g_assert_true(display_read_status(socket->display, chip, &status, NULL));
    while ((status & mask) != ready);
    bus_write(bench_bus(socket->bench), chip, rs, byte);
    bus_wait_ns(bench_bus(socket->bench), display_busy_ns(socket->display, rs, FALSE, byte));
}

static guint8
cut_byte(const Frame *frame, guint x, guint y, int x_step, int y_step)
{
    guint8 byte = 0;

    for (int bit = 0; bit < 8; bit++)
        byte |= frame_get(frame, x + bit * x_step, y + bit * y_step) << bit;
    return byte;
}

static void
poll_lc7981(Socket *socket, const Frame *frame)
{
    for (guint8 name = 0x0A; name <= 0x0B; name++) {
        put_polled(socket, 0, TRUE, name, 0x80, 0);
        put_polled(socket, 0, FALSE, 0, 0x80, 0);
    }
    put_polled(socket, 0, TRUE, 0x0C, 0x80, 0);
    for (guint y = 0; y < frame->height; y++)
        for (guint x = 0; x < frame->width; x += 8)
            put_polled(socket, 0, FALSE, cut_byte(frame, x, y, 1, 0), 0x80, 0);
}

static void
poll_t6963c(Socket *socket, const Frame *frame)
{
    static const guint8 start[] = {0, 0, 0x24, 0xB0};

    for (guint i = 0; i < sizeof start; i++)
        put_polled(socket, 0, start[i] != 0, start[i], 0x03, 0x03);
    for (guint y = 0; y < frame->height; y++)
        for (guint x = 0; x < frame->width; x += 8)
            put_polled(socket, 0, FALSE, cut_byte(frame, x + 7, y, -1, 0), 0x08, 0x08);
    put_polled(socket, 0, TRUE, 0xB2, 0x08, 0x08);
}

static void
poll_nt7108(Socket *socket, const Frame *frame)
{
    for (guint y = 0; y < frame->height; y += 8)
        for (guint x = 0; x < frame->width; x++) {
            if (x % 64 == 0) {
                put_polled(socket, x / 64, FALSE, 0xB8 | y / 8, 0x80, 0);
                put_polled(socket, x / 64, FALSE, 0x40, 0x80, 0);
            }
            put_polled(socket, x / 64, TRUE, cut_byte(frame, x, y, 0, 1), 0x80, 0);
        }
}

/* With no `poll`, the driver shows it. */
static double
time_frame_ms(Socket *socket, const Frame *frame, void (*poll)(Socket *, const Frame *))
{
    g_assert_true(display_clear(socket->display, NULL));

    gint64 start_ns = bench_now_ns(socket->bench);
    if (poll)
        poll(socket, frame);
    g_assert_true(poll ? display_flush(socket->display, NULL)
                       : display_show_frame(socket->display, frame, NULL));
    double duration_ms = (bench_now_ns(socket->bench) - start_ns) / 1e6;

    g_autoptr(Frame) glass = virtual_bench_glass(socket->virtual);
    g_assert_true(frame_equal(glass, frame));
    socket_assert_no_violation(socket);
    return duration_ms;
}

static gboolean
time_module(const char *name, void (*poll)(Socket *, const Frame *))
{
    g_autoptr(Module) module = module_find(name, NULL);
    g_autoptr(Socket) socket = socket_new(module, (VirtualOptions){.seed = 1});
    g_autoptr(Frame) frame = frame_new(module->width, module->height);
    g_autoptr(GRand) dice = g_rand_new_with_seed(1);
    g_autofree char *doubt = NULL;
    gint64 start_ns = bench_now_ns(socket->bench);

    g_assert_true(confirm_module(module, socket->bench, socket->display, &doubt, NULL) && !doubt);
    double checks_s = (bench_now_ns(socket->bench) - start_ns) / 1e9;
    printf("%-10s bus checks %.3f s (target: at most %.1f), %" G_GUINT64_FORMAT " cycles\n", name,
           checks_s, TARGET_CHECKS_S, bus_cycles(bench_bus(socket->bench)));
    if (!poll)
        return checks_s <= TARGET_CHECKS_S;

    for (guint i = 0; i < frame->width * frame->height; i++)
        frame->dots[i] = g_rand_boolean(dice);
    double batched_ms = time_frame_ms(socket, frame, NULL);
    double polled_ms = time_frame_ms(socket, frame, poll);
    printf("%-10s frame %.1f ms, polled %.1f ms: %.1f times faster (target: at least %d)\n", name,
           batched_ms, polled_ms, polled_ms / batched_ms, TARGET_RATIO);
    return checks_s <= TARGET_CHECKS_S && polled_ms / batched_ms >= TARGET_RATIO;
}

int
main(void)
{
    gboolean met = time_module("WG24064B", poll_lc7981);

    met &= time_module("RG240128B", poll_t6963c);
    met &= time_module("WG19264D", poll_nt7108);
    met &= time_module("WH1602B2", NULL);
    return !met;
}
