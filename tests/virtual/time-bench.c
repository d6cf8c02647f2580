/* How long the virtual bench alone takes over the bus cycles of a whole test. */
#include <stdio.h>
#include <time.h>

#include "host.h"

#define BATCH 200
#define CYCLES 300000
#define TARGET_MS 50 /* half of what a whole `lcmqa test` may take */

int
main(void)
{
    g_autoptr(Host) host = host_powered("RG240128B", "");
    GByteArray *batch = host->queued[CHANNEL_A];
    guint8 idle = host_controls(host);
    clock_t start;

    host_play(host, "1:98 1:B0");
    host_light_up(host);
    host_control(host, idle);
    for (int i = 0; i < BATCH; i++) {
        host_data(host, i);
        host_control(host, idle ^ E);
        host_wait_ns(host, 100);
        host_control(host, idle);
        host_wait_ns(host, 4100);
    }
    start = clock();
    for (int i = 0; i < CYCLES / BATCH; i++) {
        host->usb->write(host->usb, CHANNEL_A, batch->data, batch->len, NULL);
        if (i % 100 == 0)
            host_sleep_ms(host, 1);
    }
    printf("virtual bench, %d write cycles on a lit RG240128B: %ld ms of CPU (target: %d ms)\n",
           CYCLES, (clock() - start) * 1000 / CLOCKS_PER_SEC, TARGET_MS);
    host_assert_violation(host, NULL, NULL);
    return 0;
}
