/* Shaped text in a libharu document. libharu's own fonts have no fallback, no CFF outlines, and
 * drop nested composite glyphs; so HarfBuzz cuts the subsets, and this adds them as objects. */
#pragma once

#include <hpdf.h>

#include "shape.h"

typedef struct PdfText PdfText;

PdfText *pdf_text_new(HPDF_Doc pdf);
/* Once for each page, before text is shown on it. */
void pdf_text_add_page(PdfText *text, HPDF_Page page);
/* Inside a text object, at its current place. Decoration is hidden from search and copying. */
void pdf_text_show(PdfText *text, HPDF_Page page, const Shaped *shaped, double size,
                   gboolean is_decoration);
/* Embeds each font with the glyphs that were shown. */
gboolean pdf_text_finish(PdfText *text, GError **error);
void pdf_text_free(PdfText *text);

/* A PDF text string, for the document's properties. */
HPDF_Binary pdf_text_string(HPDF_Doc pdf, const char *utf8);
