/* The readers of recordings and images: what they take, what they refuse, and seeded damage. */
#include <png.h>

#include "image.h"
#include "recording.h"

static const char recording[] = "# a comment\nP FS 1\nD 1.5\nW 1 9c 0 # another\n\n"
                                "M 0F\n r\t0 0xA5\r\nR 1 XX";

static void
test_recording(void)
{
    g_autoptr(Module) module = module_find("RG240128B", NULL);
    g_autoptr(GArray) events = recording_parse("r", recording, module, NULL);
    const Event *event = &g_array_index(events, Event, 0);

    g_assert_cmpuint(events->len, ==, 5);
    g_assert_true(event[0].kind == EVENT_PIN && event[0].pin == PIN_MODE0 && event[0].level);
    g_assert_true(event[1].kind == EVENT_WAIT && event[1].wait_ns == 1500);
    g_assert_true(event[2].kind == EVENT_WRITE && event[2].level && event[2].byte == 0x9C);
    g_assert_true(event[3].kind == EVENT_READ && event[3].byte == 0xA5 && event[3].mask == 0x0F);
    g_assert_true(event[4].mask == 0 && event[4].line == 8);
}

static void
test_bad_recordings(void)
{
    static const char *const cases[][3] = {
        {"WG19264D", "# nothing\nD 5", "r: the recording has no W or R line"},
        {"WG19264D", "\nW 0 100", "r:2: *100*hex*"},
        {"WG19264D", "W 0 xx", "r:1: *xx*hex*"},
        {"WG19264D", "W 2 00", "r:1: RS must*"},
        {"WG19264D", "W 0 00 3", "r:1: the chip*0 to 2*"},
        {"WG19264D", "W 0", "r:1: expected*"},
        {"WG19264D", "W 0 00 0 0", "r:1: more than 4 fields"},
        {"WG19264D", "X 0 00", "r:1: a line starts with*"},
        {"WG19264D", "D -1", "r:1: *microseconds"},
        {"WG19264D", "D nan", "r:1: *microseconds"},
        {"WG19264D", "D 50,000", "r:1: *thousands or decimals*"},
        {"WG19264D", "D 400000000\nD 400000000", "r:2: *more than 600 s"},
        {"WG19264D", "D 1111111111111111111111111", "r:1: field 2 is longer*"},
        {"WG19264D", "P FS 0", "r:1: *has no pin FS"},
        {"RG240128B", "P VDD 0", "r:1: the pin must be*"},
        {"WG24064B", "W 0 00 1", "r:1: the chip*must be 0*"},
        {"WH1602B1", "R 0 xx", "r:1: *write-only*"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Module) module = module_find(cases[i][0], NULL);
        g_autoptr(GError) error = NULL;

        g_assert_null(recording_parse("r", cases[i][1], module, &error));
        g_assert_error(error, LCMQA_ERROR, LCMQA_ERROR_INPUT);
        if (!g_pattern_match_simple(cases[i][2], error->message))
            g_test_fail_printf("\"%s\" gave \"%s\"", cases[i][1], error->message);
    }
}

static void
test_too_many_events(void)
{
    g_autoptr(Module) module = module_find("WG24064B", NULL);
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GError) error = NULL;

    for (guint i = 0; i <= RECORDING_MAX_EVENTS; i++)
        g_string_append(text, "W 0 0\n");
    g_assert_null(recording_parse("r", text->str, module, &error));
    g_assert_true(g_str_has_prefix(error->message, "r:1000001: more than"));
}

/* A few bytes changed, to others from the same file or to any, and perhaps the end cut off. */
static GBytes *
damage(GRand *dice, GBytes *original)
{
    gsize size;
    const guint8 *bytes = g_bytes_get_data(original, &size);
    g_autofree guint8 *copy = g_memdup2(bytes, size);

    for (int n = g_rand_int_range(dice, 0, 4); n > 0; n--)
        copy[g_rand_int(dice) % size] =
            g_rand_boolean(dice) ? g_rand_int(dice) : bytes[g_rand_int(dice) % size];
    return g_bytes_new(copy, g_rand_int(dice) % 4 ? size : g_rand_int(dice) % size + 1);
}

static void
test_fuzz_recordings(void)
{
    g_autoptr(GRand) dice = g_rand_new_with_seed(2);
    g_autoptr(Module) module = module_find("RG240128B", NULL);
    g_autoptr(GBytes) original = g_bytes_new_static(recording, strlen(recording));
    guint n_taken = 0;

    for (guint round = 0; round < 20000; round++) {
        g_autoptr(GBytes) bytes = damage(dice, original);
        g_autofree char *text = g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
        g_autoptr(GError) error = NULL;
        g_autoptr(GArray) events = recording_parse("r", text, module, &error);

        g_assert_true(events ? !error : g_str_has_prefix(error->message, "r:"));
        for (guint i = 0; events && i < events->len; i++) {
            const Event *event = &g_array_index(events, Event, i);
            g_assert_true(event->level <= 1 && event->chip == 0 && event->wait_ns <= 600e9);
        }
        n_taken += events != NULL;
    }
    g_assert_true(n_taken > 1000 && n_taken < 19000);
}

static const guint8 dots[] = {1, 0, 0, 0, 1, 1};

/* Black, white and transparent black; light grey, dark grey and black. */
static GBytes *
make_png(void)
{
    const guint8 pixels[] = {0, 255, 255, 255, 0, 0, 200, 255, 60, 255, 0, 255};
    png_image png = {.version = PNG_IMAGE_VERSION, .width = 3, .height = 2};
    guint8 file[512];
    png_alloc_size_t size = sizeof file;

    png.format = PNG_FORMAT_GA;
    g_assert_true(png_image_write_to_memory(&png, file, &size, 0, pixels, 0, NULL));
    return g_bytes_new(file, size);
}

static void
test_images(void)
{
    static const char plain[] = "P1\r\n# made by a program\r\n3\n2\n1 0 0\n011";
    static const char packed[] = "P4 3 2\n\x80\x60";
    GBytes *files[] = {g_bytes_new(plain, strlen(plain)), g_bytes_new(packed, strlen(packed)),
                       make_png()};
    g_autoptr(GRand) dice = g_rand_new_with_seed(3);

    for (guint i = 0; i < G_N_ELEMENTS(files); i++) {
        g_autoptr(GBytes) file = files[i];
        g_autoptr(Frame) frame = image_parse(file, 3, 2, NULL);

        g_assert_cmpmem(frame->dots, 6, dots, 6);
        g_assert_null(image_parse(file, 2, 3, NULL));
        for (guint round = 0; round < 5000; round++) {
            g_autoptr(GBytes) bytes = damage(dice, file);
            g_autoptr(GError) error = NULL;
            g_autoptr(Frame) damaged = image_parse(bytes, 3, 2, &error);

            g_assert_true(damaged ? !error : error->code == LCMQA_ERROR_INPUT);
        }
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/readers/recording", test_recording);
    g_test_add_func("/readers/bad-recordings", test_bad_recordings);
    g_test_add_func("/readers/too-many-events", test_too_many_events);
    g_test_add_func("/readers/fuzz-recordings", test_fuzz_recordings);
    g_test_add_func("/readers/images", test_images);
    return g_test_run();
}
