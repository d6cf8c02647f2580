/* How a site's documents look: its name, logo, paper and fonts (letterheads/NAME.yaml). */
#pragma once

#include "error.h"

typedef enum {
    PAPER_A4,
    PAPER_LETTER,
} Paper;

typedef struct {
    char *company; /* or NULL */
    GStrv address; /* its lines; never NULL */
    char *logo;    /* a PNG or JPEG file, or NULL */
    char *footer;  /* or NULL */
    GStrv fonts;   /* families to try first; never NULL */
    guint colour;  /* 0xRRGGBB, of titles and rules */
    Paper paper;
} Letterhead;

/* `name` is a file's path or a letterhead's name. NULL is the one named "default". */
Letterhead *letterhead_load(const char *name, GError **error);
/* From "A4" or "Letter", in any letter case. */
gboolean letterhead_set_paper(Letterhead *letterhead, const char *name, GError **error);
void letterhead_free(Letterhead *letterhead);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Letterhead, letterhead_free)
