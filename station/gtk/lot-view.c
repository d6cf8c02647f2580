/* Draws one lot. */
#include "lot-view.h"

#include "lot-text.h"
#include "run-view.h"
#include "text.h"

const char *const lot_view_dispositions[] = {[DISPOSITION_RETURN] = N_("Return to the supplier"),
                                             [DISPOSITION_SORT] = N_("Sort every unit"),
                                             [DISPOSITION_CONCESSION] = N_("Accept by concession"),
                                             NULL};

static GtkListStore *unit_rows;

static void
add_meter(GtkWidget *card, const char *text, guint count, guint full, const char *style)
{
    GtkWidget *bar;

    ui_add(card, ui_label(text, ""));
    bar = ui_add(card, gtk_progress_bar_new());
    ui_set_class(bar, style, TRUE);
    gtk_progress_bar_set_fraction(GTK_PROGRESS_BAR(bar), full > 0 ? (double)count / full : 0);
}

static void
add_class(GtkWidget *box, const Lot *lot, guint index)
{
    const LotClass *class = lot_class(lot, index);
    const Stage *stage = lot_text_stage(class);
    GtkWidget *card = ui_add(box, gtk_box_new(GTK_ORIENTATION_VERTICAL, 2));
    const char *name = lot->classes->len != 2 ? _("Defects")
                       : index == 0           ? _("Major defects")
                                              : _("Minor defects");
    g_autofree char *plan = plan_describe(&class->plan);
    g_autoptr(GString) text = g_string_new(NULL);

    ui_set_class(card, "card", TRUE);
    ui_set_class(card, "padded", TRUE);
    g_string_printf(text, "%s · AQL %s · %s", name, text_number(class->aql).text,
                    lot_text_severity(class->severity));
    ui_add(card, ui_label(text->str, "strong"));
    g_string_printf(text, _("Plan (n/Ac/Re): %s"), plan);
    ui_add(card, ui_label(text->str, "caption"));
    if (class->severity != SEVERITY_NORMAL && class->severity_reason != NULL)
        ui_add(card, ui_label(class->severity_reason, "caption"));
    g_string_printf(text, _("Inspected: %u of %u"), class->inspected, class->sample_size);
    add_meter(card, text->str, class->inspected, class->sample_size, "good");
    g_string_printf(text, _("Defective: %u (Ac %u, Re %u)"), class->defectives, stage->ac,
                    stage->re);
    add_meter(card, text->str, class->defectives, stage->re, "bad");
}

static char *
describe_unit(const LotUnit *unit)
{
    GString *text = g_string_new(unit->note);

    for (guint i = 0; i < unit->runs->len; i++) {
        const Run *run = unit->runs->pdata[i];

        for (guint j = 0; run->voided_by == NULL && j < run->defects->len; j++) {
            const Defect *defect = run->defects->pdata[j];
            g_autofree char *detail = run_view_defect_detail(defect);

            g_string_append_printf(text, "%s%s: %s", text->len > 0 ? "; " : "", defect->item,
                                   detail);
        }
    }
    return g_string_free(text, FALSE);
}

static void
show_units(const GPtrArray *units)
{
    int n_defective = 0; /* they stand first; within each group, the newest */

    gtk_list_store_clear(unit_rows);
    for (guint i = 0; i < units->len; i++) {
        const LotUnit *unit = units->pdata[i];
        g_autofree char *note = describe_unit(unit);
        g_autofree char *verdict =
            g_strjoin(" ", run_view_symbol(unit->outcome), run_view_word(unit->outcome), NULL);
        int position = unit->outcome == OUTCOME_FAIL ? 0 : n_defective;

        gtk_list_store_insert_with_values(unit_rows, NULL, position, 0, unit->serial, 1, verdict, 2,
                                          note, 3, unit->serial, -1);
        n_defective += unit->outcome == OUTCOME_FAIL;
    }
}

static void
show_facts(const Lot *lot)
{
    g_autoptr(GString) facts = g_string_new(NULL);

    g_string_printf(facts, _("%s · %u units from %s · received %s"), lot->module, lot->size,
                    lot->supplier, lot->received);
    g_string_append_printf(facts, " · %s %s", standard_titles[lot->sampling.standard],
                           level_names[lot->sampling.level]);
    if (lot->simulated)
        g_string_append_printf(facts, " · %s", _("SIMULATED"));
    if (lot->closed != NULL)
        g_string_append_printf(facts, " · %s", _("closed"));
    if (lot->dispositions->len > 0) {
        const Disposition *last = lot->dispositions->pdata[lot->dispositions->len - 1];

        g_string_append_printf(facts, "\n%s (%s): %s", _(lot_view_dispositions[last->kind]),
                               last->who, last->why);
    }
    ui_set_text("lot-facts", facts->str);
}

void
lot_view_show(const Standing *standing)
{
    const Lot *lot = standing->lot;
    GtkWidget *classes = ui_clear("lot-classes");
    g_autofree char *draw = lot->plan_fixed ? lot_text_draw(standing) : NULL;
    gboolean open = lot->closed == NULL;

    ui_printf("lot-title", "%s %s", _("Lot"), lot->name);
    show_facts(lot);
    ui_set_text("lot-decision", lot_text_decision(lot->decision));
    ui_set_class(ui_get("lot-decision"), "ACCEPT", lot->decision == DECISION_ACCEPT);
    ui_set_class(ui_get("lot-decision"), "REJECT", lot->decision == DECISION_REJECT);
    /* Until there is a decision to explain, the cards say the same in the operator's language. */
    ui_say("lot-reason", lot->decision != DECISION_OPEN || lot_severity(lot) == SEVERITY_STOPPED
                             ? lot->reason
                             : NULL);
    ui_say("lot-draw", draw);
    for (guint i = 0; i < lot->classes->len; i++)
        add_class(classes, lot, i);
    show_units(standing->units);
    ui_show("lot-inspect", open);
    ui_show("lot-close", open);
    ui_enable("lot-close", lot->decision != DECISION_OPEN);
    ui_show("lot-dispose", !open && lot->decision == DECISION_REJECT);
    ui_enable("lot-sheet", standing->inspected > 0);
    gtk_stack_set_visible_child_name(ui_get("lot-pages"), "lot");
}

void
lot_view_init(void)
{
    static const char *const titles[] = {N_("Serial number"), N_("Verdict"), N_("Findings"), NULL};

    unit_rows = ui_table("lot-units", titles, 2);
}
