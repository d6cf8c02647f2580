/* A person's key is told from a scanner's, and the shift counts only what was judged. */
#include <math.h>

#include "gtk/keys.h"
#include "gtk/shift.h"

static Burst
burst_of(const char *text, guint32 start_ms, guint32 gap_ms)
{
    Burst burst = {0};

    for (guint32 time_ms = start_ms; *text != '\0'; text++, time_ms += gap_ms) {
        g_assert_true(burst.n_keys == 0 || burst_continues(&burst, time_ms, KEYS_QUIET_MS));
        burst_add(&burst, *text, time_ms);
    }
    return burst;
}

static BurstKind
kind_of(const char *text, guint32 start_ms, guint32 gap_ms)
{
    Burst burst = burst_of(text, start_ms, gap_ms);

    return burst_kind(&burst);
}

static void
test_no_scan_is_a_lone_key(void)
{
    for (guint32 gap_ms = 0; gap_ms <= 100; gap_ms++) {
        g_assert_cmpint(kind_of("1\r", 5, gap_ms), !=, BURST_LONE_KEY);
        g_assert_cmpint(kind_of("1234\r", G_MAXUINT32 - 50, gap_ms), !=, BURST_LONE_KEY);
    }
    g_assert_cmpint(kind_of("1", 5, 0), ==, BURST_LONE_KEY);
}

static void
test_typing_is_no_scan(void)
{
    Burst burst = burst_of("A17\r", G_MAXUINT32 - 10, 8);

    g_assert_cmpint(burst_kind(&burst), ==, BURST_MACHINE);
    g_assert_cmpstr(burst.text, ==, "A17");
    g_assert_false(burst_continues(&burst, burst.last_ms + KEYS_QUIET_MS, KEYS_QUIET_MS));
    g_assert_cmpint(kind_of("A17", 0, 70), ==, BURST_TYPING);
    g_assert_cmpint(kind_of("A1", 0, 5), ==, BURST_TYPING); /* two fingers can land together */
}

static void
test_only_decimals_are_readings(void)
{
    const char *const readings[] = {"12.34\r", "+0001,50", "-0.02\t", NULL};
    const char *const others[] = {"12345678\r", "A1.5", "1.2.3", NULL};

    for (guint i = 0; readings[i] != NULL; i++) {
        Burst reading = burst_of(readings[i], 0, 5), other = burst_of(others[i], 0, 5);

        g_assert_true(burst_is_reading(&reading));
        g_assert_false(burst_is_reading(&other));
    }
}

static void
test_endless_burst_stays_text(void)
{
    Burst burst = {0};

    for (guint i = 0; i < 5000; i++)
        burst_add(&burst, 0x6db2, i);
    g_assert_true(g_utf8_validate(burst.text, -1, NULL));
}

static void
test_shift(void)
{
    Shift shift = {0};

    shift_count(&shift, OUTCOME_ERROR, FALSE, 99);
    shift_count(&shift, OUTCOME_INCOMPLETE, FALSE, 99);
    g_assert_true(isnan(shift_yield(&shift)) && isnan(shift_cycle_seconds(&shift)));
    shift_count(&shift, OUTCOME_PASS, FALSE, 10);
    shift_count(&shift, OUTCOME_FAIL, FALSE, 20);
    shift_count(&shift, OUTCOME_ERROR, FALSE, 99);
    g_assert_cmpuint(shift.failures_in_a_row, ==, 1);
    shift_count(&shift, OUTCOME_PASS, TRUE, 30);
    g_assert_cmpuint(shift.units, ==, 2);
    g_assert_cmpfloat(shift_yield(&shift), ==, 0.5); /* the retest does not mend it */
    g_assert_cmpfloat(shift_cycle_seconds(&shift), ==, 20);
    g_assert_cmpuint(shift.failures_in_a_row, ==, 0);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/keys/no-scan-is-a-lone-key", test_no_scan_is_a_lone_key);
    g_test_add_func("/keys/typing-is-no-scan", test_typing_is_no_scan);
    g_test_add_func("/keys/only-decimals-are-readings", test_only_decimals_are_readings);
    g_test_add_func("/keys/endless-burst-stays-text", test_endless_burst_stays_text);
    g_test_add_func("/shift/counts", test_shift);
    return g_test_run();
}
