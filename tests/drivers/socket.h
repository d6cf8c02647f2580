/* A powered module on the virtual bench. */
#pragma once

#include "bench/rig.h"
#include "display.h"

typedef struct {
    Rig *rig;
    VirtualBench *virtual;
    Bench *bench;
    Display *display;
} Socket;

Socket *socket_new(const Module *module, VirtualOptions options);
void socket_free(Socket *socket);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Socket, socket_free)

void socket_assert_no_violation(Socket *socket);
