/* What the sheet's annex and the lot report both show of runs. A part with nothing to show leaves
 * no trace. `runs` holds Run. */
#pragma once

#include "document.h"
#include "module.h"

typedef struct {
    Image *image; /* NULL if it could not be read; the caption then says so */
    char *caption;
} Photo;

void photo_free(Photo *photo);

void evidence_add_photos(Document *document, const GPtrArray *photos);
/* A map of the view area and a list. Without a module, only the list. */
void evidence_add_blemishes(Document *document, const GPtrArray *runs, const Module *module);
/* The fixtures, their calibrations and the software. */
void evidence_add_equipment(Document *document, const GPtrArray *runs);
/* What the bench left out, and what the datasheet specifies that no step checks. */
void evidence_add_not_tested(Document *document, const GPtrArray *runs, const Module *module);
