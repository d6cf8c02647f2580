/* The MPSSE batch and the buses, against a chip that only notes when each pin changed. */
#include "bus.h"
#include "mpsse.h"

enum {
    RS = 1 << 1,
    RW = 1 << 2,
    E = 1 << 3,
    SELECTS = 7 << 4,
    OUTWARD = 1 << 7,
    CSB = 1 << 5,
    SCLK = 1 << 6,
    SID = 1 << 7,
};

typedef struct {
    double ns;
    guint8 control, data, data_outputs;
    gboolean sampled;
} State;

typedef struct {
    Transport transport;
    guint pin_ns, divisor, fail_at;
    State now;
    GArray *states;
    GByteArray *replies;
    guint8 next_reply;
    guint beats;
    double last_beat_ns, longest_gap_ns;
} Chip;

static void
reply(Chip *chip, guint8 byte)
{
    g_byte_array_append(chip->replies, &byte, 1);
    g_assert_cmpuint(chip->replies->len, <=, chip->transport.channels > 1 ? 4096 : 1024);
}

/* Returns the command's length. */
static guint
execute(Chip *chip, const guint8 *command)
{
    double clock_ns = (chip->divisor + 1) * 100.0 / 3;

    switch (command[0]) {
    case 0x80:
    case 0x82:
        *(command[0] == 0x80 ? &chip->now.control : &chip->now.data) = command[1];
        if (command[0] == 0x82)
            chip->now.data_outputs = command[2];
        chip->now.ns += chip->pin_ns; /* the edge comes last, and a sample first: the worst case */
        g_array_append_val(chip->states, chip->now);
        return 3;
    case 0x83:
        g_array_append_val(chip->states, chip->now);
        g_array_index(chip->states, State, chip->states->len - 1).sampled = TRUE;
        reply(chip, chip->next_reply += 0x11);
        return 1;
    case 0x81:
        reply(chip, 0);
        return 1;
    case 0x86:
        chip->divisor = command[1] | command[2] << 8;
        return 3;
    case 0x8E:
        g_assert_cmpuint(command[1], <, 8);
        chip->now.ns += (command[1] + 1) * clock_ns;
        return 2;
    case 0x8F:
        chip->now.ns += 8 * ((command[1] | command[2] << 8) + 1) * clock_ns;
        return 3;
    case 0xAA:
    case 0xAB:
        reply(chip, 0xFA);
        reply(chip, command[0]);
        return 1;
    default:
        g_assert_nonnull(memchr("\x85\x87\x8A\x8D\x97", command[0], 5));
        return 1;
    }
}

static gboolean
chip_write(Transport *self, Channel channel, const guint8 *bytes, gsize length, GError **error)
{
    self->transfers++;
    for (gsize at = 0; at < length;)
        at += execute((Chip *)self, bytes + at);
    return TRUE;
}

static gboolean
chip_read(Transport *self, Channel channel, guint8 *bytes, gsize length, guint timeout_ms,
          GError **error)
{
    Chip *chip = (Chip *)self;

    if (++self->transfers == chip->fail_at || length > chip->replies->len)
        return fail(error, LCMQA_ERROR_BENCH, "no reply");
    memcpy(bytes, chip->replies->data, length);
    g_byte_array_remove_range(chip->replies, 0, length);
    return TRUE;
}

/* This chip has run its commands by the time that a write returns. */
static void
chip_sleep(Transport *self, gint64 duration_ns)
{
}

static Chip
chip_make(guint pin_ns)
{
    return (Chip){.transport = {.write = chip_write,
                                .read = chip_read,
                                .sleep_ns = chip_sleep,
                                .channels = 1},
                  .pin_ns = pin_ns,
                  .states = g_array_new(FALSE, FALSE, sizeof(State)),
                  .replies = g_byte_array_new()};
}

static void
chip_clear(Chip *chip)
{
    g_array_unref(chip->states);
    g_byte_array_unref(chip->replies);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Chip, chip_clear)

static const BusWiring wiring = {.rs = 1,
                                 .rw = 2,
                                 .e = 3,
                                 .select = {4, 5, 6},
                                 .direction = 7,
                                 .reset = BUS_NOT_WIRED,
                                 .mode = {BUS_NOT_WIRED, BUS_NOT_WIRED}};

#define assert_lasts(from, to, least) g_assert_cmpfloat((to) - (from) + 1e-3, >=, least)

typedef struct {
    double began, ended, addressed, changed; /* the strobe's edges, RS's last and the data's */
    gboolean reading;
} Edges;

static void
check_strobe(const BusTiming *timing, Edges *last, double ns, gboolean begins)
{
    if (begins) {
        assert_lasts(last->began, ns, timing->cycle_ns);
        assert_lasts(last->ended, ns, timing->rest_ns);
        last->began = ns;
        return;
    }
    assert_lasts(last->began, ns, timing->pulse_ns);
    if (!last->reading)
        assert_lasts(last->changed, ns, timing->data_setup_ns);
    last->ended = ns;
}

static gboolean
is_strobed(BusKind kind, const State *state)
{
    if (kind == BUS_SPI)
        return !(state->data & SCLK);
    return kind == BUS_8080 ? (state->control & (RW | E)) != (RW | E) : (state->control & E) != 0;
}

/* Checks every interval, and returns the bytes written; on SPI, the bits. */
static GByteArray *
check_trace(const Module *module, const GArray *states, guint first)
{
    const BusTiming *timing = &module->timing;
    gboolean serial = module->bus == BUS_SPI;
    guint8 address = RS | SELECTS | (module->bus == BUS_8080 ? 0 : RW), data = serial ? SID : 0xFF;
    GByteArray *written = g_byte_array_new();
    Edges last = {-1e9, -1e9, -1e9, -1e9};

    for (guint i = first; i < states->len; i++) {
        const State *now = &g_array_index(states, State, i), *before = now - 1;
        gboolean strobed = is_strobed(module->bus, now), was = is_strobed(module->bus, before);

        g_assert_true(!now->data_outputs || now->control & OUTWARD);
        if (now->sampled) {
            g_assert_true(strobed && last.reading);
            assert_lasts(last.began, now->ns, timing->access_ns);
        }
        if ((now->control ^ before->control) & address) {
            g_assert_false(strobed || was);
            assert_lasts(last.ended, now->ns, timing->address_hold_ns);
            last.addressed = now->ns;
        }
        if ((now->data ^ before->data) & data || now->data_outputs != before->data_outputs) {
            assert_lasts(last.ended, now->ns, last.reading ? 50 : timing->data_hold_ns);
            last.changed = now->ns;
        }
        if (serial && now->data & ~before->data & CSB)
            assert_lasts(last.ended, now->ns, timing->select_hold_ns);
        if (strobed && !was) {
            assert_lasts(last.addressed, now->ns, timing->address_setup_ns);
            last.reading = !now->data_outputs;
        }
        if (strobed != was)
            check_strobe(timing, &last, now->ns, strobed);
        if (was && !strobed && !last.reading)
            g_byte_array_append(written, &(guint8){now->data & data}, 1);
    }
    return written;
}

static void
expect_write(GByteArray *expected, BusKind kind, guint8 byte)
{
    if (kind == BUS_SPI)
        for (guint bit = 0; bit < 8; bit++)
            g_byte_array_append(expected, &(guint8){byte << bit & SID}, 1);
    else if (kind == BUS_6800_4BIT)
        g_byte_array_append(expected, (guint8[]){byte | 0x0F, byte << 4 | 0x0F}, 2);
    else
        g_byte_array_append(expected, &byte, 1);
}

static void
test_any_timing_is_kept(void)
{
    g_autoptr(GRand) dice = g_rand_new_with_seed(1);

    for (guint round = 0; round < 400; round++) {
        Module module = {.bus = round % 4};
        guint times[sizeof module.timing / sizeof(guint)];
        g_auto(Chip) chip = chip_make(round % 20 < 16 ? 50 : 550);
        g_autoptr(GByteArray) expected = g_byte_array_new();

        for (guint i = 0; i < G_N_ELEMENTS(times); i++)
            times[i] = g_rand_int_range(dice, 0, g_rand_boolean(dice) ? 120 : 1500);
        memcpy(&module.timing, times, sizeof times);

        g_autoptr(Bus) bus = bus_new(&chip.transport, &wiring, &module, NULL);
        g_assert_true(bus_park(bus, NULL));
        guint first = chip.states->len;
        for (guint i = 0; i < 60; i++) {
            guint32 roll = g_rand_int(dice);

            if (module.bus != BUS_SPI && roll >> 8 & 1) {
                bus_read(bus, roll % 3, roll >> 9 & 1, NULL);
            } else {
                bus_write(bus, roll % 3, roll >> 9 & 1, roll >> 16);
                expect_write(expected, module.bus, roll >> 16);
            }
        }
        g_assert_true(bus_park(bus, NULL));

        g_autoptr(GByteArray) written = check_trace(&module, chip.states, first);
        g_assert_cmpmem(written->data, written->len, expected->data, expected->len);
    }
}

static void
test_nibbles_are_joined(void)
{
    g_auto(Chip) chip = chip_make(50);
    Module module = {.bus = BUS_6800_4BIT};
    g_autoptr(Bus) bus = bus_new(&chip.transport, &wiring, &module, NULL);
    guint8 byte = 0;

    bus_read(bus, 0, TRUE, &byte);
    g_assert_true(bus_flush(bus, NULL));
    g_assert_cmphex(byte, ==, 0x12);
}

/* With no direction pin the buffers follow R/W, so parking must not drive against them. */
static void
test_bare_board_parks_as_input(void)
{
    g_auto(Chip) chip = chip_make(50);
    Module module = {.bus = BUS_6800};
    BusWiring bare = wiring;

    bare.direction = BUS_NOT_WIRED;
    g_autoptr(Bus) bus = bus_new(&chip.transport, &bare, &module, NULL);
    bus_write(bus, 0, TRUE, 0);
    g_assert_true(bus_park(bus, NULL));
    for (guint i = 0; i < chip.states->len; i++) {
        const State *state = &g_array_index(chip.states, State, i);
        g_assert_false(state->control & RW && state->data_outputs);
    }
    g_assert_cmphex(chip.now.control, ==, RS | RW | SELECTS);
}

static gboolean
beat(gpointer data, GError **error)
{
    Chip *chip = data;

    chip->longest_gap_ns = MAX(chip->longest_gap_ns, chip->now.ns - chip->last_beat_ns);
    chip->last_beat_ns = chip->now.ns;
    return ++chip->beats < 100 || fail(error, LCMQA_ERROR_STOPPED, "stopped");
}

static void
test_long_batch(void)
{
    g_auto(Chip) chip = chip_make(550);
    g_autoptr(Mpsse) mpsse = mpsse_new(&chip.transport, CHANNEL_A, 400000, FALSE, NULL);
    g_autoptr(GError) error = NULL;
    static guint8 replies[20000];

    mpsse_set_heartbeat(mpsse, beat, &chip);
    for (guint i = 0; i < sizeof replies; i++)
        mpsse_get_high(mpsse, &replies[i]);
    mpsse_wait_ns(mpsse, 2000000000);
    g_assert_true(mpsse_flush(mpsse, NULL));
    for (guint i = 0; i < sizeof replies; i++)
        g_assert_cmphex(replies[i], ==, (guint8)((i + 1) * 0x11));
    g_assert_cmpfloat_with_epsilon(chip.now.ns, 2.001e9, 1.001e6);
    g_assert_cmpfloat(chip.longest_gap_ns, <, 105e6);

    mpsse_wait_ns(mpsse, G_GUINT64_CONSTANT(600000000000));
    g_assert_false(mpsse_flush(mpsse, &error));
    g_assert_error(error, LCMQA_ERROR, LCMQA_ERROR_STOPPED);
    g_assert_cmpfloat(chip.now.ns, <, 9e9);
}

static void
test_failure_sticks_until_release(void)
{
    g_auto(Chip) chip = chip_make(50);
    Module module = {.bus = BUS_6800};
    g_autoptr(Bus) bus = bus_new(&chip.transport, &wiring, &module, NULL);
    guint8 byte = 0;

    chip.fail_at = chip.transport.transfers + 2;
    for (guint i = 0; i < 10; i++)
        bus_read(bus, 0, TRUE, NULL);
    bus_write(bus, 0, TRUE, 1);
    g_assert_false(bus_flush(bus, NULL));
    bus_write(bus, 0, TRUE, 2);
    g_assert_false(bus_flush(bus, NULL));
    g_assert_cmphex(chip.now.data, ==, 1);

    g_assert_true(bus_release(bus, NULL));
    g_assert_cmphex(chip.now.data_outputs, ==, 0);
    bus_read(bus, 0, TRUE, &byte);
    g_assert_true(bus_flush(bus, NULL));
    g_assert_cmphex(byte, ==, 11 * 0x11); /* none of the ten stale replies */
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/bus/any-timing-is-kept", test_any_timing_is_kept);
    g_test_add_func("/bus/nibbles-are-joined", test_nibbles_are_joined);
    g_test_add_func("/bus/bare-board-parks-as-input", test_bare_board_parks_as_input);
    g_test_add_func("/bus/long-batch", test_long_batch);
    g_test_add_func("/bus/failure-sticks-until-release", test_failure_sticks_until_release);
    return g_test_run();
}
