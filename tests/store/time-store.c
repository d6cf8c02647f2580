/* time-store SMALL.db LARGE.db: times saving in both, and finding a serial in the large one.
 * Each holds at least one run, which is saved again under new ids. Prints JSON for benchmark.py. */
#include <stdio.h>
#include <stdlib.h>

#include "store/store.h"

#define SAVES 2000
#define TURN 100 /* the two databases take turns, so that both meet the same machine */
#define FINDS 500

static void
require(gboolean done, GError *const *error)
{
    if (!done) {
        g_printerr("time-store: %s\n", *error != NULL ? (*error)->message : "a run is missing");
        exit(1);
    }
}

static Run *
load_nth(Store *store, guint n, gboolean newest_first)
{
    RunFilter filter = {.offset = n, .limit = 1, .newest_first = newest_first};
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) runs = store_find_runs(store, &filter, &error);

    require(runs != NULL && runs->len == 1, &error);
    return g_ptr_array_steal_index(runs, 0);
}

static gint64
time_saves_us(Store *store, Run *run)
{
    g_autoptr(GError) error = NULL;
    gint64 start = g_get_monotonic_time();

    for (guint i = 0; i < TURN; i++) {
        g_free(run->id);
        g_free(run->serial);
        run->id = g_uuid_string_random();
        run->serial = g_strdup_printf("S%07dB", g_random_int_range(0, 1000000));
        require(store_begin_run(store, run, &error) && store_save_run(store, run, &error), &error);
    }
    return g_get_monotonic_time() - start;
}

/* benchmark.py numbers the serials from S0000002 up. */
static void
time_finds_us(Store *store, gint64 *total, gint64 *longest)
{
    g_autoptr(Run) last = load_nth(store, 0, TRUE);
    int count = (int)g_ascii_strtoll(last->serial + 1, NULL, 10);

    for (guint i = 0; i < FINDS; i++) {
        g_autofree char *serial = g_strdup_printf("S%07d", g_random_int_range(2, count + 1));
        g_autoptr(GError) error = NULL;
        gint64 start = g_get_monotonic_time();
        g_autoptr(GPtrArray) runs = store_find_runs(store, &(RunFilter){.serial = serial}, &error);
        gint64 took = g_get_monotonic_time() - start;

        require(runs != NULL && runs->len == 1, &error);
        *total += took;
        *longest = MAX(*longest, took);
    }
}

int
main(int argc, char **argv)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(Store) small = argc == 3 ? store_open(argv[1], &error) : NULL;
    g_autoptr(Store) large = small != NULL ? store_open(argv[2], &error) : NULL;
    g_autoptr(Run) run = NULL;
    gint64 small_us = 0, large_us = 0, find_us = 0, longest_us = 0;

    require(large != NULL, &error);
    g_random_set_seed(1);
    time_finds_us(large, &find_us, &longest_us);
    run = load_nth(small, 0, FALSE);
    for (guint i = 0; i < SAVES / TURN; i++) {
        small_us += time_saves_us(small, run);
        large_us += time_saves_us(large, run);
    }
    printf("{\"save_small_ms\": %f, \"save_large_ms\": %f, \"find_ms\": %f, "
           "\"find_longest_ms\": %f}\n",
           small_us / 1e3 / SAVES, large_us / 1e3 / SAVES, find_us / 1e3 / FINDS, longest_us / 1e3);
    return 0;
}
