#include "socket.h"

Socket *
socket_new(const Module *module, VirtualOptions options)
{
    static Store *store; /* the rig only looks for a calibration in it */
    g_autoptr(GError) error = NULL;
    Socket *socket = g_new0(Socket, 1);
    PowerOn power;

    if (!store)
        store = store_open_in_memory(&error);
    g_assert_no_error(error);
    socket->rig = rig_new(&(RigOptions){"virtual", options}, module, store, &error);
    g_assert_no_error(error);
    socket->virtual = rig_virtual_bench(socket->rig);
    socket->bench = rig_open_bench(socket->rig, NULL, NULL, &error);
    g_assert_no_error(error);
    bench_power_on(socket->bench, &power, &error);
    g_assert_no_error(error);
    socket->display = display_new(module, bench_bus(socket->bench));
    return socket;
}

void
socket_free(Socket *socket)
{
    display_free(socket->display);
    bench_close(socket->bench);
    rig_free(socket->rig);
    g_free(socket);
}

void
socket_assert_no_violation(Socket *socket)
{
    const GPtrArray *violations = virtual_bench_violations(socket->virtual);

    g_assert_cmpstr(violations->len > 0 ? violations->pdata[0] : NULL, ==, NULL);
}
