/* The FTDI chip: its clock, its FIFOs, its shifter and its failures. */
#include "host.h"

static gint64
time_run(Host *host, guint replies)
{
    gint64 start_ns = host->usb->now_ns(host->usb);
    guint8 bytes[16];

    host_run(host, CHANNEL_A, bytes, replies);
    return host->usb->now_ns(host->usb) - start_ns;
}

static void
test_clock(void)
{
    g_autoptr(Host) host = host_open("WH1602B2", "", (VirtualOptions){.pin_ns = 550});
    gint64 start_ns;
    guint8 byte;

    g_assert_cmpint(time_run(host, 0), ==, 500000 + 550);
    host_wait_ns(host, 20000000);
    g_assert_cmpint(time_run(host, 0), ==, 20500000 + 550);
    host_queue(host, CHANNEL_A, 0x8B, 0x8E, 9);
    g_assert_cmpint(time_run(host, 0), ==, 505000 + 550);

    /* Without 87h, the reply waits for the latency timer. */
    start_ns = host->usb->now_ns(host->usb);
    host->usb->write(host->usb, CHANNEL_A, (guint8[]){0x81}, 1, NULL);
    g_assert_true(host->usb->read(host->usb, CHANNEL_A, &byte, 1, 100, NULL));
    g_assert_cmpint(host->usb->now_ns(host->usb) - start_ns, ==, 16500000);
    g_assert_false(host->usb->read(host->usb, CHANNEL_A, &byte, 1, 100, NULL));
    g_assert_cmpint(host->usb->now_ns(host->usb) - start_ns, ==, 116750000);
}

/* A write that has returned has not run, and the other channel does not wait for it. */
static void
test_channels_run_side_by_side(void)
{
    g_autoptr(Host) host = host_powered("WH1602B2", "");
    GByteArray *queued = host->queued[CHANNEL_A];

    host_play(host, "0:38 0:0C 0:01 wait");
    host_wait_ns(host, 50000000);
    host_write(host, TRUE, 'A');
    host->usb->write(host->usb, CHANNEL_A, queued->data, queued->len, NULL);
    g_byte_array_set_size(queued, 0);
    g_assert_cmphex(host_get_word(host, 0x40, 0xFE), ==, 0x5449);
    for (const char *wanted = " A"; *wanted != '\0'; wanted++) {
        g_autoptr(GBytes) codes = virtual_bench_characters(host->bench);

        g_assert_cmpint(*(const guint8 *)g_bytes_get_data(codes, NULL), ==, (guint8)*wanted);
        virtual_bench_wait_ms(host->bench, 50);
    }
}

static void
test_shifter(void)
{
    g_autoptr(Host) host = host_open("WH1602B2", "", (VirtualOptions){0});
    guint8 bytes[4];

    host_queue(host, CHANNEL_A, 0x84, 0x31, 1, 0, 0x12, 0xC5, 0x33, 2, 0x60, 0x3B, 3, 0x09);
    host_run(host, CHANNEL_A, bytes, 4);
    g_assert_cmpmem(bytes, 4, "\x12\xC5\x2B\x92", 4);
}

static void
test_failures(void)
{
    g_autoptr(Host) glitching = host_open("WH1602B2", "usb-glitch=2", (VirtualOptions){0});
    g_autoptr(Host) host = host_powered("WH1602B2", "usb-unplug=1000");

    for (int transfer = 1; transfer <= 3; transfer++)
        g_assert_cmpint(glitching->usb->write(glitching->usb, CHANNEL_A, (guint8[]){0x87}, 1, NULL),
                        ==, transfer != 2);
    while (host->usb->write(host->usb, CHANNEL_A, (guint8[]){0x87}, 1, NULL))
        continue;
    g_assert_cmpint(host->usb->transfers, ==, 1000);
    g_assert_false(host->usb->write(host->usb, CHANNEL_B, (guint8[]){0x87}, 1, NULL));
    g_assert_true(virtual_bench_is_powered(host->bench));
    virtual_bench_wait_ms(host->bench, 950);
    g_assert_false(virtual_bench_is_powered(host->bench));
    host_assert_violation(host, NULL, NULL);
}

/* However the stream is cut into writes, and whatever it holds, the replies are the same. */
static void
test_any_stream(void)
{
    static const char *const modules[] = {"WG24064B", "RG240128B", "WH1602B2", "WG19264D",
                                          "WH1602B1"};

    for (guint round = 0; round < 20; round++) {
        g_autoptr(GRand) chance = g_rand_new_with_seed(round);
        g_autoptr(GByteArray) stream = g_byte_array_new();
        guint8 replies[2][500];

        for (guint samples = 0; samples < sizeof replies[0]; samples++) {
            for (int i = 0; i < 20; i++) {
                guint32 r = g_rand_int(chance);

                g_byte_array_append(stream, (guint8[]){r & 1 ? 0x80 : 0x82, r >> 8, 0xFF}, 3);
                g_byte_array_append(stream, (guint8[]){0x8E, r >> 16 & 0x7F}, 2);
            }
            g_byte_array_append(stream, (guint8[]){0x82, 0, 0, 0x83}, 4);
        }
        for (int cut = 0; cut < 2; cut++) {
            g_autoptr(Host) host = host_powered(modules[round % 5], "");
            guint size = cut ? 4001 + round : stream->len;

            for (guint at = 0; at < stream->len; at += size)
                g_assert_true(host->usb->write(host->usb, CHANNEL_A, stream->data + at,
                                               MIN(size, stream->len - at), NULL));
            host_run(host, CHANNEL_A, replies[cut], sizeof replies[cut]);
            frame_free(virtual_bench_glass_shades(host->bench));
        }
        g_assert_cmpmem(replies[0], sizeof replies[0], replies[1], sizeof replies[1]);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/usb/clock", test_clock);
    g_test_add_func("/usb/channels-run-side-by-side", test_channels_run_side_by_side);
    g_test_add_func("/usb/shifter", test_shifter);
    g_test_add_func("/usb/failures", test_failures);
    g_test_add_func("/usb/any-stream", test_any_stream);
    return g_test_run();
}
