/* A run's steps, readings, defects and verdict. */
#include "run-view.h"

#include <math.h>

#include "documents/wording.h"
#include "text.h"

static const struct {
    const char *symbol, *word;
} outcomes[] = {
    [OUTCOME_INCOMPLETE] = {"?", N_("INCOMPLETE")},
    [OUTCOME_PASS] = {"✔", N_("PASS")},
    [OUTCOME_FAIL] = {"✘", N_("FAIL")},
    [OUTCOME_ERROR] = {"!", N_("ERROR")},
    [OUTCOME_RECORDED] = {"·", N_("recorded")},
};

const char *
run_view_symbol(Outcome outcome)
{
    return outcomes[outcome].symbol;
}

const char *
run_view_word(Outcome outcome)
{
    return _(outcomes[outcome].word);
}

void
run_view_set_outcome(GtkWidget *widget, Outcome outcome)
{
    for (guint other = 0; other < G_N_ELEMENTS(outcomes); other++)
        ui_set_class(widget, outcome_name(other), other == outcome);
}

GtkWidget *
run_view_step_new(const char *title)
{
    GtkWidget *row = gtk_grid_new(), *symbol = gtk_label_new("·");
    GtkWidget *label = ui_label(ui_translate(title), "");

    gtk_widget_set_size_request(symbol, 26, -1);
    gtk_widget_set_hexpand(label, TRUE);
    gtk_grid_attach(GTK_GRID(row), symbol, 0, 0, 1, 1);
    gtk_grid_attach(GTK_GRID(row), label, 1, 0, 1, 1);
    ui_set_class(symbol, "strong", TRUE);
    ui_set_class(row, "step", TRUE);
    ui_set_class(row, "waiting", TRUE);
    gtk_widget_show_all(row);
    return row;
}

/* In symbols, which need no translation. */
static char *
describe_limit(const Limit *limit)
{
    const char *source = limit->source == LIMIT_POLICY ? _(", policy") : "";

    if (limit->source == LIMIT_NONE || (isnan(limit->min) && isnan(limit->max)))
        return g_strdup("");
    if (isnan(limit->max))
        return g_strdup_printf("(≥\u00a0%s%s)", text_exact_number(limit->min).text, source);
    if (isnan(limit->min))
        return g_strdup_printf("(≤\u00a0%s%s)", text_exact_number(limit->max).text, source);
    return g_strdup_printf("(%s\u00a0…\u2060\u00a0%s%s)", text_exact_number(limit->min).text,
                           text_exact_number(limit->max).text, source);
}

static GtkWidget *
reading_new(const Measurement *reading, const Module *module)
{
    g_autofree char *label = wording_label(module, reading->name);
    g_autofree char *limit = describe_limit(&reading->limit);
    g_autofree char *text = g_strdup_printf(
        "%s%s  %s\u00a0%s %s", reading->outcome == OUTCOME_FAIL ? "✘ " : "", ui_translate(label),
        isfinite(reading->value)
            ? limit_format_value(&reading->limit, reading->value, reading->unit).text
            : _("no reading"),
        reading->unit != NULL && isfinite(reading->value) ? reading->unit : "", limit);

    return ui_label(text, reading->outcome == OUTCOME_FAIL ? "reading strong FAIL" : "reading dim");
}

void
run_view_step_finish(GtkWidget *row, const StepResult *step, const Module *module,
                     gboolean with_detail)
{
    GtkWidget *symbol = gtk_grid_get_child_at(GTK_GRID(row), 0, 0);
    int line = 1;

    ui_set_class(row, "waiting", FALSE);
    ui_set_class(row, "running", FALSE);
    gtk_label_set_text(GTK_LABEL(symbol), run_view_symbol(step->outcome));
    run_view_set_outcome(symbol, step->outcome);
    for (guint i = 0; i < step->measurements->len; i++) {
        const Measurement *reading = step->measurements->pdata[i];

        if (with_detail || reading->outcome != OUTCOME_RECORDED)
            gtk_grid_attach(GTK_GRID(row), reading_new(reading, module), 1, line++, 1, 1);
    }
    if (with_detail && step->detail != NULL)
        gtk_grid_attach(GTK_GRID(row), ui_label(ui_translate(step->detail), "reading dim"), 1, line,
                        1, 1);
}

char *
run_view_defect_detail(const Defect *defect)
{
    g_auto(GStrv) parts = g_regex_split_simple("^([^(]+) \\((.+)\\)$",
                                               defect->detail != NULL ? defect->detail : "", 0, 0);

    if (g_strv_length(parts) > 2)
        return g_strdup_printf("%s (%s)", _(parts[1]), _(parts[2]));
    return g_strdup(ui_translate(defect->detail));
}

static void
add_defect(GtkWidget *box, const Defect *defect, const Module *module)
{
    const Item *item = module != NULL ? criteria_find(module->criteria, defect->item) : NULL;
    const char *fault = item != NULL ? ui_translate(item->text) : "";
    g_autofree char *detail = defect->detail != NULL ? run_view_defect_detail(defect) : NULL;
    gboolean repeats = detail != NULL && g_str_has_prefix(detail, fault);
    g_autofree char *heading =
        g_strdup_printf(_("Item %s: %s (AQL %s)"), defect->item, repeats ? detail : fault,
                        text_number(defect->aql).text);

    ui_add(box, ui_label(heading, "reason strong"));
    if (detail != NULL && !repeats)
        ui_add(box, ui_label(detail, ""));
}

void
run_view_add_reasons(GtkWidget *box, const Run *run, const Module *module)
{
    for (guint i = 0; i < run->defects->len; i++)
        add_defect(box, run->defects->pdata[i], module);
    if (run->message != NULL)
        ui_add(box, ui_label(ui_translate(run->message), "reason"));
    if (run->left_out->len > 0) {
        g_autoptr(GString) text = g_string_new(_("Left out on this bench:"));

        for (guint i = 0; i < run->left_out->len; i++)
            g_string_append_printf(text, "%s %s", i > 0 ? "," : "",
                                   (char *)run->left_out->pdata[i]);
        ui_add(box, ui_label(text->str, ""));
    }
}

static void
centre_row(GtkScrolledWindow *scrolled)
{
    GtkWidget *row = g_object_get_data(G_OBJECT(scrolled), "followed");
    GtkAdjustment *scroll = gtk_scrolled_window_get_vadjustment(scrolled);
    GtkAllocation place;

    if (gtk_widget_get_parent(row) == NULL)
        return;
    gtk_widget_get_allocation(row, &place);
    gtk_adjustment_set_value(scroll,
                             place.y + (place.height - gtk_adjustment_get_page_size(scroll)) / 2);
}

void
run_view_follow(GtkScrolledWindow *scrolled, GtkWidget *row)
{
    g_object_set_data_full(G_OBJECT(scrolled), "followed", g_object_ref(row), g_object_unref);
    g_signal_connect_object(row, "size-allocate", G_CALLBACK(centre_row), scrolled,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    centre_row(scrolled);
}
