#include "terminal-picture.h"

#define MAX_LINES 16
#define CHOICE_WIDTH 16
#define CHOICE_HEIGHT 4
#define ABREAST 3

static gboolean
dot(const Frame *frame, guint x, guint y)
{
    return x < frame->width && y < frame->height && frame_get(frame, x, y);
}

static void
append_half_blocks(const Frame *frame, guint x, guint y, GString *out)
{
    static const char *const blocks[] = {" ", "▀", "▄", "█"};

    g_string_append(out, blocks[dot(frame, x, y) | dot(frame, x, y + 1) << 1]);
}

static void
append_braille(const Frame *frame, guint x, guint y, GString *out)
{
    static const guint bits[4][2] = {{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}};
    gunichar cell = 0x2800;

    for (guint i = 0; i < 8; i++)
        cell |= dot(frame, x + i % 2, y + i / 2) ? bits[i / 2][i % 2] : 0;
    g_string_append_unichar(out, cell);
}

static void
append_rule(const char *left, guint width, const char *right, GString *out)
{
    g_string_append(out, left);
    for (guint i = 0; i < width; i++)
        g_string_append(out, "─");
    g_string_append(out, right);
}

static void
draw_text(const Picture *picture, GString *out)
{
    int width = (int)(picture->frame->width / picture->cell_width);

    append_rule("┌", width, "┐\n", out);
    for (char **line = picture->lines; *line != NULL; line++)
        g_string_append_printf(out, "│%-*s│\n", width, *line);
    append_rule("└", width, "┘\n", out);
}

static void
draw_dots(const Frame *frame, guint columns, GString *out)
{
    gboolean fine = frame->width + 2 > columns || frame->height > 2 * MAX_LINES;
    guint across = fine ? 2 : 1, down = fine ? 4 : 2;
    guint width = MIN((frame->width + across - 1) / across, MAX(columns, 22) - 2);
    guint lines = MIN((frame->height + down - 1) / down, MAX_LINES);

    append_rule("┌", width, "┐\n", out);
    for (guint line = 0; line < lines; line++) {
        g_string_append(out, "│");
        for (guint column = 0; column < width; column++)
            (fine ? append_braille : append_half_blocks)(frame, column * across, line * down, out);
        g_string_append(out, "│\n");
    }
    append_rule("└", width, "┘\n", out);
    if (width * across < frame->width || lines * down < frame->height)
        g_string_append_printf(out, "(the top left %u × %u of %u × %u dots)\n",
                               MIN(width * across, frame->width), MIN(lines * down, frame->height),
                               frame->width, frame->height);
}

void
terminal_draw_picture(const Picture *picture, guint columns, GString *out)
{
    if (picture->lines != NULL)
        draw_text(picture, out);
    else
        draw_dots(picture->frame, columns, out);
}

/* Line 0 and the last line are the frame. */
static void
append_choice_line(const Frame *frame, guint number, guint line, GString *out)
{
    g_string_append_printf(out, line == 1 ? "%2u " : "   ", number);
    if (line == 0 || line > CHOICE_HEIGHT) {
        append_rule(line == 0 ? "┌" : "└", CHOICE_WIDTH, line == 0 ? "┐  " : "┘  ", out);
        return;
    }
    g_string_append(out, "│");
    for (guint x = 0; x < CHOICE_WIDTH; x++)
        g_string_append(out, dot(frame, (2 * x + 1) * frame->width / (2 * CHOICE_WIDTH),
                                 (2 * line - 1) * frame->height / (2 * CHOICE_HEIGHT))
                                 ? "█"
                                 : " ");
    g_string_append(out, "│  ");
}

void
terminal_draw_choices(const Picture *const *pictures, guint count, GString *out)
{
    for (guint first = 0; first < count; first += ABREAST) {
        for (guint line = 0; line < CHOICE_HEIGHT + 2; line++) {
            for (guint i = first; i < MIN(first + ABREAST, count); i++)
                append_choice_line(pictures[i]->frame, i + 1, line, out);
            g_string_append_c(out, '\n');
        }
    }
}
