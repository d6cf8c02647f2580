/* A picture on the glass, a byte per dot, row by row from the top left. 1 is on. */
#pragma once

#include <glib.h>

typedef struct {
    guint width, height;
    guint8 *dots;
} Frame;

Frame *frame_new(guint width, guint height); /* all off */
Frame *frame_copy(const Frame *frame);
gboolean frame_equal(const Frame *a, const Frame *b);
void frame_free(Frame *frame);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Frame, frame_free)

static inline gboolean
frame_get(const Frame *frame, guint x, guint y)
{
    return frame->dots[y * frame->width + x];
}

static inline void
frame_set(Frame *frame, guint x, guint y, gboolean on)
{
    frame->dots[y * frame->width + x] = on != 0;
}
