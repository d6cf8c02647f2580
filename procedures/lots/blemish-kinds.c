/* The kinds of blemish, and the sizes without which one cannot be judged. */
#include "blemish-table.h"

#include <glib/gi18n.h>
#include <math.h>

#include "lots/lot.h"

#define MAX_MM 1000
#define CHIP (BLEMISH_ASKS_DEPTH | BLEMISH_ASKS_THICKNESS | BLEMISH_ASKS_SIDE)

static const BlemishKind kinds[] = {
    {"display-spot", N_("Spot that shows only in the picture"), BLEMISH_ASKS_PLACE},
    {"spot", N_("Spot or dirt"), BLEMISH_ASKS_PLACE},
    {"faint-spot", N_("Spot with a blurred edge"), BLEMISH_ASKS_PLACE},
    {"line", N_("Line or fibre"), BLEMISH_ASKS_PLACE},
    {"scratch", N_("Scratch"), BLEMISH_ASKS_PLACE},
    {"bubble", N_("Polarizer bubble"), BLEMISH_ASKS_PLACE},
    {"backlight-spot", N_("Spot in the lit backlight"), BLEMISH_ASKS_PLACE},
    {"backlight-line", N_("Line or scratch in the lit backlight"), BLEMISH_ASKS_PLACE},
    {"chip-surface", N_("Chip in the glass's edge or face"),
     CHIP | BLEMISH_ASKS_SEAL_WIDTH | BLEMISH_ASKS_MARGIN, TRUE},
    {"chip-corner", N_("Chipped corner"), CHIP | BLEMISH_ASKS_SEAL_WIDTH | BLEMISH_ASKS_MARGIN,
     TRUE},
    {"chip-in-view", N_("Chip that reaches the view area"), 0, TRUE},
    {"chip-pad", N_("Chip in a contact pad"), CHIP, TRUE},
    {"chip-ledge", N_("Chip in the ledge, clear of the contacts"), CHIP | BLEMISH_ASKS_PAD_LENGTH,
     TRUE},
    {"chip-terminal", N_("Chip in the ledge that touches a contact"),
     CHIP | BLEMISH_ASKS_PAD_LENGTH, TRUE},
    {"chip-mark", N_("Chip in a heat-seal alignment mark"), 0, TRUE},
    {"chip-protrusion", N_("Burr or inner crack of the ledge"),
     BLEMISH_ASKS_SIDE | BLEMISH_ASKS_PAD_LENGTH, TRUE},
    {"pinhole", N_("Pinhole in the chip seal")},
    {"sealant", N_("Sealant outside its area")},
    {"copper-scrape", N_("Scraped copper")},
    {NULL},
};

static const struct {
    BlemishAsks ask;
    const char *name;
} glass_sizes[] = {
    [GLASS_THICKNESS] = {BLEMISH_ASKS_THICKNESS, "thickness"},
    [GLASS_SEAL_WIDTH] = {BLEMISH_ASKS_SEAL_WIDTH, "seal_width"},
    [GLASS_SIDE] = {BLEMISH_ASKS_SIDE, "side"},
    [GLASS_PAD_LENGTH] = {BLEMISH_ASKS_PAD_LENGTH, "pad_length"},
    [GLASS_MARGIN] = {BLEMISH_ASKS_MARGIN, "margin"},
};

const BlemishKind *
blemish_kinds(void)
{
    return kinds;
}

const BlemishKind *
blemish_kind_find(const char *name)
{
    for (const BlemishKind *kind = kinds; name != NULL && kind->name != NULL; kind++) {
        if (lot_same_word(name, kind->name))
            return kind;
    }
    return NULL;
}

gboolean
blemish_um_from_mm(double mm, int *um)
{
    if (!(mm >= 0 && mm <= MAX_MM))
        return FALSE;
    /* Up, so that 0.2501 is over 0.25; but not for the error in the binary form of 0.07. */
    *um = (int)ceil(mm * 1000 - 1e-6);
    return TRUE;
}

int
blemish_glass_um(const Blemish *blemish, const Module *module, GlassSize size)
{
    const int given[] = {blemish->thickness_um, blemish->seal_width_um, blemish->side_um,
                         blemish->pad_length_um, blemish->margin_um};
    const double filed[] = {module->glass.thickness_mm, module->glass.seal_width_mm,
                            module->glass.side_mm, module->glass.pad_length_mm,
                            module->glass.margin_mm};
    int um = BLEMISH_UNKNOWN;

    if (given[size] != BLEMISH_UNKNOWN)
        return given[size];
    blemish_um_from_mm(filed[size], &um);
    return um;
}

BlemishAsks
blemish_asks(const BlemishKind *kind, const Module *module)
{
    Blemish blank = blemish_of_kind(kind->name);
    BlemishAsks asks = kind->asks;

    for (guint size = 0; size < G_N_ELEMENTS(glass_sizes); size++) {
        if (blemish_glass_um(&blank, module, size) != BLEMISH_UNKNOWN)
            asks &= ~glass_sizes[size].ask;
    }
    return asks;
}

static gboolean
require(const char *kind, const char *name, int um, int least_um, GError **error)
{
    if (um == BLEMISH_UNKNOWN)
        return fail(error, LCMQA_ERROR_INPUT, "a %s needs its %s_mm", kind, name);
    return (um >= least_um && um <= MAX_MM * 1000) ||
           fail(error, LCMQA_ERROR_INPUT, "a %s's %s_mm must be %s 0, and at most %d", kind, name,
                least_um > 0 ? "above" : "at least", MAX_MM);
}

gboolean
blemish_validate(const Blemish *blemish, const Module *module, GError **error)
{
    const BlemishKind *kind = blemish_kind_find(blemish->kind);

    if (kind == NULL) {
        g_autoptr(GString) names = g_string_new(NULL);

        for (kind = kinds; kind->name != NULL; kind++)
            g_string_append_printf(names, "%s%s", kind > kinds ? ", " : "", kind->name);
        return fail(error, LCMQA_ERROR_INPUT, "there is no kind of blemish \"%s\", only %s",
                    blemish->kind != NULL ? blemish->kind : "", names->str);
    }
    if (!require(kind->name, "length", blemish->length_um, 1, error) ||
        !require(kind->name, "width", blemish->width_um, 1, error))
        return FALSE;
    if ((kind->asks & BLEMISH_ASKS_PLACE) != 0 &&
        (!require(kind->name, "x", blemish->x_um, 0, error) ||
         !require(kind->name, "y", blemish->y_um, 0, error)))
        return FALSE;
    /* A slip of the place would take the mark out of the density rule. */
    if ((kind->asks & BLEMISH_ASKS_PLACE) != 0 &&
        MAX(blemish->x_um, blemish->y_um) > 2000 * MAX(module->view_area.x, module->view_area.y))
        return fail(error, LCMQA_ERROR_INPUT, "a %s's x_mm and y_mm put it far off the glass of %s",
                    kind->name, module->part_number);
    if ((kind->asks & BLEMISH_ASKS_DEPTH) != 0 &&
        !require(kind->name, "depth", blemish->depth_um, 1, error))
        return FALSE;
    for (guint size = 0; size < G_N_ELEMENTS(glass_sizes); size++) {
        if ((kind->asks & glass_sizes[size].ask) != 0 &&
            !require(kind->name, glass_sizes[size].name, blemish_glass_um(blemish, module, size), 1,
                     error))
            return FALSE;
    }
    return (kind->asks & BLEMISH_ASKS_SIDE) == 0 ||
           blemish_glass_um(blemish, module, GLASS_SIDE) >
               1000 * MIN(module->view_area.x, module->view_area.y) ||
           fail(error, LCMQA_ERROR_INPUT,
                "the glass's side_mm cannot be less than its view area's");
}
