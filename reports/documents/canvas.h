/* Pages to draw on, through libharu. Lengths are points, from the top left of the page. */
#pragma once

#include "image.h"
#include "run.h"

typedef struct Canvas Canvas;

typedef struct {
    double x, y, width, height;
} Box;

/* Colours, by what they mean. */
typedef enum {
    TONE_PLAIN,
    TONE_MUTED,
    TONE_ACCENT, /* the letterhead's */
    TONE_GOOD,
    TONE_BAD,
    TONE_WARNING,
    TONE_RULE,
} Tone;

typedef enum {
    ALIGN_LEFT,
    ALIGN_CENTRE,
    ALIGN_RIGHT,
} Align;

typedef struct {
    double size;
    Tone tone;
    gboolean bold;
    Align align;
} Type;

/* From one line's top to the next, as a multiple of the size. */
#define LEADING 1.3

Canvas *canvas_new(double width, double height, guint accent, const char *const *fonts,
                   GError **error);
/* `date` is UTC, or NULL. */
void canvas_describe(Canvas *canvas, const char *title, const char *author, const char *date);
GBytes *canvas_finish(Canvas *canvas, GPtrArray *warnings, GError **error);
void canvas_free(Canvas *canvas);

void canvas_add_page(Canvas *canvas);
guint canvas_count_pages(const Canvas *canvas);
void canvas_turn_to(Canvas *canvas, guint page);

/* One line, with its top at y and its left end, middle or right end at x. */
void canvas_text(Canvas *canvas, double x, double y, Type type, const char *text);
/* The same, cut short with "…" to fit `width`. */
void canvas_text_within(Canvas *canvas, double x, double y, double width, Type type,
                        const char *text);
/* Large, pale and slanted across the page. */
void canvas_watermark(Canvas *canvas, const char *text);
double canvas_text_width(Canvas *canvas, Type type, const char *text);
/* Lines no wider than `width`; at least one. */
GStrv canvas_wrap(Canvas *canvas, Type type, const char *text, double width);

void canvas_line(Canvas *canvas, Point from, Point to, Tone tone, double thickness);
void canvas_dashes(Canvas *canvas, Point from, Point to, Tone tone);
void canvas_polyline(Canvas *canvas, const Point *points, guint n, Tone tone, double thickness);
void canvas_frame(Canvas *canvas, Box box, Tone tone, double thickness);
/* `strength` runs from 0, white, to 1, the tone itself. */
void canvas_fill(Canvas *canvas, Box box, Tone tone, double strength);
void canvas_dot(Canvas *canvas, Point centre, double radius, Tone tone);
/* As large as fits, from the box's top left. Returns the width that it took. */
double canvas_image(Canvas *canvas, const Image *image, Box box);
void canvas_qr_code(Canvas *canvas, const char *text, Box box);
