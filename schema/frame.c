#include "frame.h"

#include <string.h>

Frame *
frame_new(guint width, guint height)
{
    Frame *frame = g_new(Frame, 1);

    *frame = (Frame){width, height, g_malloc0_n(width, height)};
    return frame;
}

Frame *
frame_copy(const Frame *frame)
{
    Frame *copy = g_memdup2(frame, sizeof *frame);

    copy->dots = g_memdup2(frame->dots, (gsize)frame->width * frame->height);
    return copy;
}

gboolean
frame_equal(const Frame *a, const Frame *b)
{
    return a->width == b->width && a->height == b->height &&
           memcmp(a->dots, b->dots, (gsize)a->width * a->height) == 0;
}

void
frame_free(Frame *frame)
{
    if (frame != NULL)
        g_free(frame->dots);
    g_free(frame);
}
