/* Item 1.3: the display RAM of a module that cannot be read. See views.h. */
#include <glib/gi18n.h>
#include <math.h>

#include "glass.h"
#include "text.h"
#include "views.h"

#define TOLERANCE_CELLS 0.12 /* five dots */

/* 00h and FFh try each bit both ways. But 08h shows the same glyph as 00h, so bit 3 needs "W",
 * which it would turn into "_". */
static const guint8 codes[] = {VIEWS_FULL_BLOCK, 'W', 0xFF};

static gboolean
run_ram_seen(Step *step, GError **error)
{
    double spread_cells = step->findings->full_block_spread;

    for (guint i = 0; i < G_N_ELEMENTS(codes); i++) {
        if (codes[i] != VIEWS_FULL_BLOCK &&
            !views_compare(step, codes[i], FALSE, &spread_cells, error))
            return FALSE;
        if (isnan(spread_cells)) {
            step_incomplete(step, "not judged: the glass is too slow");
            break;
        }
        step_judged_by(step, "instrument");
        if (spread_cells > TOLERANCE_CELLS) {
            step_defect(
                step, "1.3",
                "A cell of display RAM does not hold %02Xh: the light moves by %s of a cell "
                "as the display shifts",
                codes[i], text_number(round(spread_cells * 100) / 100).text);
            break;
        }
    }
    return glass_fill(step, FALSE, error);
}

const Check check_ram_seen = {
    "ram-seen",           N_("Display RAM"), "1.3",      READY_POWER | READY_PICTURE,
    module_is_write_only, run_ram_seen,      views_apply};
