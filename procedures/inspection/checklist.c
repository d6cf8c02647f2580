/* The items of the inspection table that are judged with the unit in hand, one prompt to an area.
 */
#include <glib/gi18n.h>

#include "step.h"

#define GLASS_AND_BEZEL "7 9.1 9.2"
#define BOARD "10.1 10.2 10.3 10.4 10.5 10.6 10.7 10.8 10.9 11.1 11.2 11.3 11.4"
#define LEADS_AND_PACKING "12.1 12.2 12.3 12.4 12.5 12.6 12.7 12.8 12.9 12.10 12.11"

static const struct {
    const char *name, *title, *text, *items;
} areas[] = {
    {"glass-and-bezel", N_("Glass and bezel"),
     N_("Look at the front and the edges from about 30 cm, within 45°."), GLASS_AND_BEZEL},
    {"board", N_("Board and soldering"), N_("Look at the back, beside an approved unit."), BOARD},
    {"leads-and-packing", N_("Leads, pins and packing"),
     N_("Compare the unit and its packing with the drawing and the order."), LEADS_AND_PACKING},
};

static gboolean
run_checklist(Step *step, GError **error)
{
    for (guint i = 0; i < G_N_ELEMENTS(areas); i++) {
        Prompt prompt = {.kind = PROMPT_CHECKLIST,
                         .name = areas[i].name,
                         .title = areas[i].title,
                         .text = areas[i].text};

        if (!step_ask_about(step, &prompt, areas[i].items, error))
            return FALSE;
    }
    return TRUE;
}

const Check check_checklist = {
    .name = "checklist",
    .title = N_("Workmanship checklist"),
    .items = GLASS_AND_BEZEL " " BOARD " " LEADS_AND_PACKING,
    .run = run_checklist,
};
