/* Draws a quality report. */
#include "quality-view.h"

#include <math.h>

#include "plot.h"
#include "quality/figures.h"

#define PARETO_BARS 8
#define SUPPLIERS_LISTED 50

static QualityReport *shown;

static char *
percent(double fraction)
{
    return g_strdup(isnan(fraction) ? _("not enough data") : figure_percent(fraction).text);
}

static void
put(GtkWidget *grid, int column, int row, char *text, const char *classes)
{
    GtkWidget *label = ui_label(text, classes);

    g_object_set(label, "wrap", FALSE, "width-chars", -1, "ellipsize", PANGO_ELLIPSIZE_END,
                 "max-width-chars", 44, NULL);
    gtk_grid_attach(GTK_GRID(grid), label, column, row, 1, 1);
    g_free(text);
}

static GtkWidget *
control_plot_new(const ControlChart *chart, const char *title, const char *x_label,
                 const char *y_label, double scale)
{
    GtkWidget *plot = plot_new(title, x_label, y_label);

    for (guint i = 0; chart->enough && i < chart->points->len; i++) {
        ChartPoint point = g_array_index(chart->points, ChartPoint, i);

        plot_add(plot, PLOT_POINTS, i + 1, point.value * scale);
        plot_add(plot, PLOT_LIMIT, i + 1, point.ucl * scale);
        plot_add(plot, PLOT_LOW_LIMIT, i + 1, point.lcl * scale);
        if (i == 0 || i == chart->points->len - 1)
            plot_add(plot, PLOT_CENTRE, i + 1, chart->centre * scale);
        if (point.out)
            plot_add(plot, PLOT_MARKS, i + 1, point.value * scale);
    }
    return plot;
}

static GtkWidget *
histogram_plot_new(const Characteristic *measured)
{
    const Histogram *histogram = &measured->histogram;
    GtkWidget *plot = plot_new(_("Histogram and limits"), measured->unit, _("Units"));

    plot_set_bar_width(plot, histogram->bin_width);
    for (guint i = 0; i < histogram->n_bins; i++)
        plot_add(plot, PLOT_BARS, histogram->start + (i + 0.5) * histogram->bin_width,
                 histogram->counts[i]);
    if (measured->limit.source != LIMIT_NONE) {
        plot_add(plot, PLOT_LIMIT_ALONG, measured->limit.min, 0);
        plot_add(plot, PLOT_LIMIT_ALONG, measured->limit.max, 0);
    }
    return plot;
}

static void
show_capability(const Characteristic *measured)
{
    const Capability *found = &measured->capability;
    const struct {
        const char *name;
        double value;
    } indices[] = {{"Cp", found->cp}, {"Cpk", found->cpk}, {"Pp", found->pp}, {"Ppk", found->ppk}};
    g_autoptr(GString) text = g_string_new(NULL);

    g_string_printf(text, _("Readings: %u  ·  mean %s %s"), (guint)found->n,
                    text_number(found->mean).text, measured->unit);
    for (guint i = 0; i < G_N_ELEMENTS(indices); i++)
        if (isfinite(indices[i].value))
            g_string_append_printf(text, "  ·  %s %s", indices[i].name,
                                   figure_index(indices[i].value).text);
    if (found->missing != NULL)
        g_string_append_printf(text, "  ·  Cpk: %s", _(found->missing));
    if (measured->limit.source == LIMIT_POLICY)
        g_string_append_printf(text, "  ·  %s", _("the limits are our policy, not the maker's"));
    if (measured->limits_varied)
        g_string_append_printf(text, "  ·  %s", _("the limits changed in this period"));
    ui_set_text("quality-capability", text->str);
}

static void
show_characteristic(void)
{
    int index = gtk_combo_box_get_active(ui_get("quality-characteristic"));
    GtkWidget *plots = ui_clear("quality-plots");

    ui_show("quality-characteristic", index >= 0);
    if (index < 0) {
        ui_set_text("quality-capability", shown != NULL && shown->filter.module != NULL
                                              ? _("not enough data")
                                              : _("Choose one module to see its measurements."));
        return;
    }

    const Characteristic *measured = shown->characteristics->pdata[index];
    show_capability(measured);
    ui_add(plots, histogram_plot_new(measured));
    ui_add(plots, control_plot_new(&measured->individuals, _("Individual values (I)"), _("Units"),
                                   measured->unit, 1));
    ui_add(plots, control_plot_new(&measured->ranges, _("Moving range (MR)"), _("Units"),
                                   measured->unit, 1));
}

static void
show_pareto(const GPtrArray *bars)
{
    GtkWidget *grid = ui_clear("quality-pareto");

    if (bars->len == 0)
        put(grid, 0, 0, g_strdup(_("No defects.")), "dim");
    for (guint i = 0; i < MIN(bars->len, PARETO_BARS); i++) {
        const ParetoBar *bar = bars->pdata[i];
        double length = (double)bar->units / ((ParetoBar *)bars->pdata[0])->units;

        put(grid, 0, i, g_strdup(bar->item), "strong");
        put(grid, 1, i, g_strdup(ui_translate(bar->text)), "caption");
        gtk_grid_attach(GTK_GRID(grid),
                        g_object_new(GTK_TYPE_PROGRESS_BAR, "fraction", length, "hexpand", TRUE,
                                     "valign", GTK_ALIGN_CENTER, "visible", TRUE, NULL),
                        2, i, 1, 1);
        put(grid, 3, i, g_strdup_printf("%u", bar->units), "");
        put(grid, 4, i, g_strdup_printf("Σ\u00a0%.0f\u00a0%%", bar->cumulative * 100), "dim");
    }
    if (bars->len > PARETO_BARS)
        put(grid, 1, PARETO_BARS, g_strdup(_("The report lists the rest.")), "dim");
}

static void
show_suppliers(const GPtrArray *scores)
{
    static const char *const titles[] = {N_("Supplier"),       N_("Lots"),
                                         N_("Accepted"),       N_("Rejected"),
                                         N_("Units"),          N_("First-pass yield"),
                                         N_("Defective, ppm"), N_("Commonest item")};
    GtkWidget *grid = ui_clear("quality-suppliers");

    for (guint i = 0; i < G_N_ELEMENTS(titles); i++)
        put(grid, i, 0, g_strdup(_(titles[i])), "caption");
    for (guint i = 0; i < MIN(scores->len, SUPPLIERS_LISTED); i++) {
        const SupplierScore *score = scores->pdata[i];

        put(grid, 0, i + 1, g_strdup(score->supplier), "strong");
        put(grid, 1, i + 1, g_strdup_printf("%u", score->lots), "");
        put(grid, 2, i + 1, g_strdup_printf("%u", score->accepted), "");
        put(grid, 3, i + 1, g_strdup_printf("%u", score->rejected), "");
        put(grid, 4, i + 1, g_strdup_printf("%u", score->yield.units), "");
        put(grid, 5, i + 1, percent(score->yield.first_pass), "");
        put(grid, 6, i + 1,
            isnan(score->defective_ppm) ? g_strdup("–")
                                        : g_strdup_printf("%.0f", score->defective_ppm),
            "");
        put(grid, 7, i + 1, g_strdup(score->top_item != NULL ? score->top_item : "–"), "");
    }
    if (scores->len > SUPPLIERS_LISTED)
        put(grid, 0, SUPPLIERS_LISTED + 1, g_strdup(_("The report lists the rest.")), "dim");
}

static const char *
grouping_label(const char *grouping)
{
    return g_strcmp0(grouping, "lot") == 0   ? _("Lots")
           : g_strcmp0(grouping, "day") == 0 ? _("Days")
                                             : _("Groups of units");
}

void
quality_view_show(QualityReport *report)
{
    g_autofree char *first = percent(report->yield.first_pass),
                    *final = percent(report->yield.final);
    g_autofree char *chosen = g_strdup(ui_value("quality-characteristic"));
    GtkComboBoxText *list = ui_get("quality-characteristic");

    gtk_combo_box_set_active(GTK_COMBO_BOX(list), -1);
    gtk_combo_box_text_remove_all(list);
    g_clear_pointer(&shown, quality_report_free);
    shown = report;
    ui_printf("quality-units", "%u", report->yield.units);
    ui_set_text("quality-first", first);
    ui_set_text("quality-final", final);
    ui_printf("quality-scope", _("%s Not counted: %u bench errors, %u incomplete, %u voided."),
              report->filter.simulated ? _("Simulated runs only.") : _("Real runs only."),
              report->left_out.error, report->left_out.incomplete, report->left_out.voided);
    show_pareto(report->pareto);
    ui_add(ui_clear("quality-p"),
           control_plot_new(&report->p_chart, _("Failed at the first test (p)"),
                            grouping_label(report->p_grouping), "%", 100));
    show_suppliers(report->suppliers);
    for (guint i = 0; i < report->characteristics->len; i++) {
        const Characteristic *measured = report->characteristics->pdata[i];

        gtk_combo_box_text_append(list, measured->name, ui_translate(measured->label));
    }
    if (!gtk_combo_box_set_active_id(GTK_COMBO_BOX(list), chosen != NULL ? chosen : "idd") &&
        report->characteristics->len > 0)
        gtk_combo_box_set_active(GTK_COMBO_BOX(list), 0);
    show_characteristic();
}

void
quality_view_init(void)
{
    ui_on("quality-characteristic", "changed", show_characteristic, NULL);
}
