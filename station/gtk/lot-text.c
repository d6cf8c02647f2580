/* Where a lot stands, in the operator's language. */
#include "lot-text.h"

#include "ui.h"

#define PLACES_LISTED 60

const char *
lot_text_decision(Decision decision)
{
    static const char *const words[] = {[DECISION_OPEN] = N_("OPEN"),
                                        [DECISION_ACCEPT] = N_("ACCEPT"),
                                        [DECISION_REJECT] = N_("REJECT")};

    return _(words[decision]);
}

const char *
lot_text_severity(Severity severity)
{
    static const char *const words[] = {[SEVERITY_NORMAL] = N_("normal"),
                                        [SEVERITY_TIGHTENED] = N_("tightened"),
                                        [SEVERITY_REDUCED] = N_("reduced"),
                                        [SEVERITY_STOPPED] = N_("stopped")};

    return _(words[severity]);
}

const Stage *
lot_text_stage(const LotClass *class)
{
    return &class->plan
                .stages[class->plan.n_stages > 1 && class->sample_size > class->plan.stages[0].n];
}

guint
lot_text_next_place(const Standing *standing)
{
    g_autoptr(GArray) places = standing_draw(standing->lot);

    if (standing->lot->decision != DECISION_OPEN || standing->inspected >= places->len)
        return 0;

    guint place = g_array_index(places, guint, standing->inspected);
    g_autofree char *serial = standing_make_serial(standing->lot, place);
    /* After a void, the gap in the draw may lie further back. */
    for (guint i = 0; i < standing->inspected; i++)
        if (g_str_equal(((LotUnit *)standing->units->pdata[i])->serial, serial))
            return standing_next_place(standing);
    return place;
}

char *
lot_text_progress(const Standing *standing)
{
    GString *text = g_string_new(NULL);
    guint place = lot_text_next_place(standing);

    g_string_printf(text, _("%u of %u inspected, %u defective."), standing->inspected,
                    lot_sample_size(standing->lot), standing->defective);
    g_string_append_c(text, ' ');
    if (place > 0)
        g_string_append_printf(text, _("Next, draw unit %u."), place);
    else if (standing->lot->decision != DECISION_OPEN)
        g_string_append_printf(text, _("%s: close the lot (F2)."),
                               lot_text_decision(standing->lot->decision));
    return g_string_free(text, FALSE);
}

char *
lot_text_draw(const Standing *standing)
{
    g_autoptr(GArray) places = standing_draw(standing->lot);
    guint end = MIN(places->len, lot_sample_size(standing->lot));
    GString *text;

    if (standing->lot->decision != DECISION_OPEN || standing->inspected >= end)
        return NULL;
    text = g_string_new(_("Units to draw, counted through the delivery:"));
    for (guint i = standing->inspected; i < MIN(end, standing->inspected + PLACES_LISTED); i++)
        g_string_append_printf(text, "%s %u", i > standing->inspected ? "," : "",
                               g_array_index(places, guint, i));
    if (end > standing->inspected + PLACES_LISTED)
        g_string_append(text, " …");
    return g_string_free(text, FALSE);
}
