/* Text that people type or save, and numbers in any locale. */
#pragma once

#include "error.h"

#define TEXT_SERIAL_MAX 64 /* characters */
#define TEXT_NAME_MAX 200

/* Trims and NFC-normalises a one-line name. Refuses one that is empty, too long, not UTF-8 or
 * holds a control character; the message calls it `what` ("the serial number"). */
char *text_clean_name(const char *text, const char *what, guint max_characters, GError **error);
/* The same where `text` may be NULL, which leaves `name` alone. */
gboolean text_clean_optional(const char *text, const char *what, guint max_characters, char **name,
                             GError **error);

/* A finite number as typed: "1.5", "1,5", "+0001.50", "−10", full-width digits. There are no
 * thousands separators, so "1,234" is 1.234. */
gboolean text_parse_number(const char *text, double *value);

/* Four significant digits (all whole digits), with a point in every locale; "none" for NaN. */
typedef struct {
    char text[32];
} NumberText;
NumberText text_number(double value);
/* Ten significant digits, for a number that someone wrote, such as a limit. */
NumberText text_exact_number(double value);

/* A whole file of at most `max_bytes`. */
GBytes *text_read_bytes(const char *path, gsize max_bytes, GError **error);

/* The same as UTF-8 with LF line ends, from UTF-8, UTF-16 or UTF-32, with or without a mark. */
char *text_read_file(const char *path, gsize max_bytes, GError **error);

/* Now, as "2026-12-21T06:00:00Z". */
char *text_utc_now(void);
