/* The boards that $LCMQA_USB_BOARDS describes, the report on them, and the process's clock. */
#include "boards.h"

#include <stdio.h>
#include <sys/syscall.h>
#include <unistd.h>

#define SECOND_NS (1000 * MS)

static libusb_device *boards[MAX_BOARDS + 1];
static libusb_device *clock_board;
static gint64 clock_offset_ns;

static const char *
value_of(const char *word, const char *key)
{
    return g_str_has_prefix(word, key) ? word + strlen(key) : NULL;
}

static libusb_device *
board_new(const char *description)
{
    g_auto(GStrv) words = g_strsplit(description, " ", -1);
    g_autoptr(GPtrArray) injections = g_ptr_array_new_null_terminated(1, NULL, TRUE);
    g_autoptr(GError) error = NULL;
    libusb_device *board = g_new0(libusb_device, 1);
    VirtualOptions options = {0};
    const char *module = "WH1602B2", *value;

    for (char **word = words; *word != NULL; word++) {
        if ((value = value_of(*word, "module=")) != NULL)
            module = value;
        else if ((value = value_of(*word, "serial=")) != NULL)
            board->serial = g_strdup(value);
        else if ((value = value_of(*word, "seed=")) != NULL)
            options.seed = g_ascii_strtoull(value, NULL, 10);
        else if ((value = value_of(*word, "inject=")) != NULL)
            g_ptr_array_add(injections, (gpointer)value);
        else if (g_str_equal(*word, "ft232h"))
            board->ft232h = TRUE;
        else if (g_str_equal(*word, "busy"))
            board->busy = TRUE;
        else if (g_str_equal(*word, "no-permission"))
            board->forbidden = TRUE;
        else if (g_str_equal(*word, "short-reads"))
            board->short_reads = TRUE;
        else if (**word != '\0')
            g_error("LCMQA_USB_BOARDS: unknown word %s", *word);
    }
    options.board = board->ft232h ? VIRTUAL_BOARD_BARE_FT232H : VIRTUAL_BOARD_REFERENCE;
    options.inject = (const char *const *)injections->pdata;
    board->module = module_find(module, &error);
    board->bench = board->module ? virtual_bench_new(board->module, &options, &error) : NULL;
    if (board->bench == NULL)
        g_error("LCMQA_USB_BOARDS: %s", error->message);
    board->chance = chance_new(options.seed, STREAM_USB);
    for (int i = 0; i < 2; i++)
        board->interfaces[i] = (Interface){.kernel_driver = !board->busy, .latency_ms = 16};
    return board;
}

libusb_device **
boards_all(void)
{
    const char *list = g_getenv("LCMQA_USB_BOARDS");

    if (boards[0] == NULL && list != NULL) {
        g_auto(GStrv) descriptions = g_strsplit(list, ";", MAX_BOARDS);

        for (guint i = 0; descriptions[i] != NULL; i++)
            boards[i] = board_new(descriptions[i]);
    }
    return boards;
}

void
boards_note_glass(libusb_device *board)
{
    if (!virtual_bench_is_powered(board->bench))
        return;
    g_clear_pointer(&board->characters, g_bytes_unref);
    board->characters = virtual_bench_characters(board->bench);
}

static void
report_board(FILE *file, libusb_device *board)
{
    const GPtrArray *violations = virtual_bench_violations(board->bench);
    gsize length = 0;
    const guint8 *codes = board->characters ? g_bytes_get_data(board->characters, &length) : NULL;

    fprintf(file, "{\"claims\": %u, \"transfers\": %u, \"empty_reads\": %u, ", board->claims,
            board->bench->usb.transfers, board->empty_reads);
    fprintf(file, "\"kernel_drivers\": %d, \"powered\": %d, ",
            board->interfaces[0].kernel_driver + board->interfaces[1].kernel_driver,
            virtual_bench_is_powered(board->bench));
    virtual_bench_wait_ms(board->bench, 1000);
    fprintf(file, "\"powered_later\": %d, \"characters\": \"",
            virtual_bench_is_powered(board->bench));
    for (gsize i = 0; i < length; i++)
        fprintf(file, "\\u%04X", codes[i]);
    fputs("\", \"violations\": [", file);
    for (guint i = 0; i < violations->len; i++)
        fprintf(file, "%s\"%s\"", i != 0 ? ", " : "", (const char *)violations->pdata[i]);
    fputs("]}\n", file);
}

/* A line of JSON for each board. */
__attribute__((destructor)) static void
write_report(void)
{
    const char *path = g_getenv("LCMQA_USB_REPORT");
    FILE *file = path != NULL ? fopen(path, "we") : NULL;

    if (file == NULL)
        return;
    for (libusb_device **board = boards; *board != NULL; board++)
        report_board(file, *board);
    fclose(file);
}

/* A program that is linked to libusb finds the next two functions here before it finds libc's. Its
 * waits then cost no real time, and a busy machine cannot starve the watchdog. */
int
clock_gettime(clockid_t clock, struct timespec *time)
{
    gint64 now_ns;

    if (clock != CLOCK_MONOTONIC || clock_board == NULL)
        return (int)syscall(SYS_clock_gettime, clock, time);
    now_ns = clock_offset_ns + clock_board->bench->usb.now_ns;
    *time = (struct timespec){now_ns / SECOND_NS, now_ns % SECOND_NS};
    return 0;
}

int
nanosleep(const struct timespec *duration, struct timespec *left)
{
    if (clock_board == NULL)
        return (int)syscall(SYS_clock_nanosleep, CLOCK_MONOTONIC, 0, duration, left);
    sim_usb_sleep(&clock_board->bench->usb, duration->tv_sec * SECOND_NS + duration->tv_nsec);
    return 0;
}

void
boards_lend_clock(libusb_device *board)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    clock_offset_ns = now.tv_sec * SECOND_NS + now.tv_nsec - board->bench->usb.now_ns;
    clock_board = board;
}
