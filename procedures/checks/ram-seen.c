/* The display RAM of a write-only character module, through the light sensor.
 *
 * Every cell gets one code, and the display is shifted so that each cell is in view once and out of
 * view once. Sound RAM looks the same each time; a cell that holds another glyph moves the light.
 */
#include <glib/gi18n.h>
#include <math.h>

#include "glass.h"
#include "text.h"

#define TOLERANCE_CELLS 0.1 /* of the light that one whole cell switches: four dots */
#define READING_MS 51

/* In response times. A step of the whole glass must die down to a third of the tolerance; a step
 * of one cell need only get well under way. */
#define SETTLE 2.6
#define GLANCE 0.6

/* 00h is a full block from CGRAM and FFh one from the ROM, so each bit is tried both ways. But 08h
 * shows the same glyph as 00h, so bit 3 needs "W", which it would turn into "_". */
static const guint8 codes[] = {'W', 0x00, 0xFF};

static guint
line_cells(const Module *module)
{
    return module->rows == 1 ? 80 : 40;
}

/* With four rows, or a long line, no shift takes a cell out of view. */
static gboolean
applies(const Module *module)
{
    return module_is_write_only(module) && module->rows <= 2 &&
           2 * module->columns <= line_cells(module);
}

static double
measured_response_ms(const Step *step)
{
    const Measurement *rise = run_find_measurement(step->run, "t_rise");

    return rise != NULL && rise->outcome == OUTCOME_PASS ? rise->value : NAN;
}

static gboolean
read_after(Step *step, double responses, double *lux, GError **error)
{
    Light light;

    if (!bench_wait_ms(step->bench, responses * measured_response_ms(step), error) ||
        !bench_read_light(step->bench, READING_MS, &light, error))
        return FALSE;
    *lux = light.lux;
    return TRUE;
}

/* The spread of the light over the views, in cells. */
static gboolean
compare_views(Step *step, guint8 code, double *spread_cells, GError **error)
{
    const Module *module = step->module;
    double cell_lux =
        fabs(step->findings->on_lux - step->findings->off_lux) / (module->columns * module->rows);
    double least, most, lux;

    /* From one full block to the other, only a bad cell changes. */
    if (!display_fill_codes(step->display, code, error) ||
        !read_after(step, code == 0xFF ? GLANCE : SETTLE, &lux, error))
        return FALSE;
    least = most = lux;
    for (guint seen = module->columns; seen < line_cells(module); seen += module->columns) {
        if (!display_shift_left(step->display, MIN(module->columns, line_cells(module) - seen),
                                error) ||
            !read_after(step, GLANCE, &lux, error))
            return FALSE;
        least = fmin(least, lux);
        most = fmax(most, lux);
    }
    *spread_cells = (most - least) / cell_lux;
    return TRUE;
}

static gboolean
run_ram_seen(Step *step, GError **error)
{
    double spread_cells = 0;

    if (isnan(measured_response_ms(step))) {
        step_incomplete(step, "not run: it needs glass that has passed its response time");
        return TRUE;
    }
    for (guint i = 0; i < G_N_ELEMENTS(codes); i++) {
        if (!compare_views(step, codes[i], &spread_cells, error))
            return FALSE;
        if (!(spread_cells <= TOLERANCE_CELLS)) {
            step_defect(
                step, "1.3",
                "A cell of display RAM does not hold %02Xh: the light moves by %s of a cell "
                "as the display shifts",
                codes[i], text_number(round(spread_cells * 100) / 100).text);
            break;
        }
    }
    step_judged_by(step, "instrument");
    return glass_fill(step, FALSE, error);
}

const Check check_ram_seen = {"ram-seen", N_("Display RAM"), "1.3", READY_POWER | READY_PICTURE,
                              applies,    run_ram_seen};
