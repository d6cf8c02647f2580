/* The report of a lot's inspection: what is signed comes first, and each unit follows. */
#include "lot-report.h"

#include "chart.h"
#include "evidence.h"
#include "forms/form.h"
#include "grid.h"
#include "wording.h"

#define CHART_HEIGHT 150.0
#define CURVE_POINTS 80

static const char *const SCHEMES[] = {[SCHEME_SINGLE] = "single sampling",
                                      [SCHEME_DOUBLE] = "double sampling",
                                      [SCHEME_C0] = "zero-acceptance sampling"};
static const char *const DISPOSITIONS[] = {[DISPOSITION_RETURN] = "Return to the supplier",
                                           [DISPOSITION_SORT] = "Sort every unit",
                                           [DISPOSITION_CONCESSION] = "Use under concession"};

static Tone
decision_tone(Decision decision)
{
    return decision == DECISION_ACCEPT   ? TONE_GOOD
           : decision == DECISION_REJECT ? TONE_BAD
                                         : TONE_WARNING;
}

static gboolean
is_rejected(const Lot *lot)
{
    return lot->closed != NULL && lot->decision == DECISION_REJECT;
}

static void
add_delivery(Document *document, const Standing *standing)
{
    const Lot *lot = standing->lot;
    g_autofree char *size = g_strdup_printf("%u units", lot->size);
    g_autofree char *closed = wording_time(lot->closed);
    g_autofree char *inspected =
        g_strdup_printf("%u unit%s, %u defective", standing->inspected,
                        wording_plural(standing->inspected), standing->defective);
    const Field fields[] = {
        {"Supplier", lot->supplier},
        {"Lot", lot->name},
        {"Module", lot->module},
        {"Quantity", size},
        {"Order", lot->order},
        {"Date code", lot->date_code},
        {"Received", lot->received},
        {"RoHS declaration", lot->rohs != NULL ? lot->rohs : "none on record"},
        {"Resubmits lot", lot->resubmits},
        {"Inspected", inspected},
        {"Closed", closed},
        {"Closed by", lot->closed_by},
    };

    document_fields(document, fields, G_N_ELEMENTS(fields));

    /* Until it is closed, a void or a retest may still turn the count. */
    Decision decision = lot->closed != NULL ? lot->decision : DECISION_OPEN;
    document_banner(document, decision_tone(decision), decision_names[decision],
                    lot->reason != NULL ? lot->reason : "");
}

static void
add_notice(Document *document, const Lot *lot)
{
    document_heading(document, "Notice to the supplier", 40);
    document_paragraph(document,
                       "To %s: we reject lot %s, %u units of %s, because its sample does not meet "
                       "the inspection specification. The defects are listed below. Please return "
                       "this notice with the cause, your corrective action, and a return "
                       "authorisation if units are to go back.",
                       lot->supplier, lot->name, lot->size, lot->module);
}

static void
add_dispositions(Document *document, const Lot *lot)
{
    static const Column columns[] = {
        {"Disposition", 24}, {"Decided by", 18}, {"When", 20}, {"Why", 42}};
    g_autoptr(Grid) grid = grid_new(columns, G_N_ELEMENTS(columns));

    for (guint i = 0; i < lot->dispositions->len; i++) {
        const Disposition *disposition = lot->dispositions->pdata[i];
        g_autofree char *when = wording_time(disposition->at);

        grid_cell(grid, "%s%s", DISPOSITIONS[disposition->kind],
                  i + 1 < lot->dispositions->len ? " (replaced)" : "");
        grid_toned_cell(grid, TONE_PLAIN, disposition->who);
        grid_toned_cell(grid, TONE_PLAIN, when);
        grid_toned_cell(grid, TONE_PLAIN, disposition->why);
    }
    if (lot->dispositions->len > 0)
        document_grid(document, grid);
}

static void
add_class(Grid *grid, const Lot *lot, guint index)
{
    const LotClass *class = lot_class(lot, index);
    const Stage *stages = class->plan.stages;
    gboolean is_double = class->plan.n_stages > 1;

    grid_cell(grid, "%s", lot_class_name(lot, index));
    grid_cell(grid, "%s", text_number(class->aql).text);
    grid_cell(grid, "%s", severity_names[class->severity]);
    grid_cell(grid, "%c", class->plan.code_letter != '\0' ? class->plan.code_letter : '-');
    if (is_double) {
        grid_cell(grid, "%u, then %u", stages[0].n, stages[1].n);
        grid_cell(grid, "%u, then %u", stages[0].ac, stages[1].ac);
        grid_cell(grid, "%u, then %u", stages[0].re, stages[1].re);
    } else {
        grid_cell(grid, "%u", stages[0].n);
        grid_cell(grid, "%u", stages[0].ac);
        grid_cell(grid, "%u", stages[0].re);
    }
    grid_cell(grid, "%u", class->inspected);
    grid_cell(grid, "%u", class->defectives);
    if (class->decision == DECISION_OPEN)
        grid_toned_cell(grid, TONE_MUTED, "undecided");
    else
        grid_toned_cell(grid, decision_tone(class->decision), decision_names[class->decision]);
}

static void
add_plan(Document *document, const Lot *lot)
{
    static const Column columns[] = {{"Class", 8},
                                     {"AQL", 6, ALIGN_RIGHT},
                                     {"Inspection", 10},
                                     {"Letter", 7},
                                     {"Sample", 12, ALIGN_RIGHT},
                                     {"Accept at", 10, ALIGN_RIGHT},
                                     {"Reject at", 10, ALIGN_RIGHT},
                                     {"Inspected", 10, ALIGN_RIGHT},
                                     {"Defective", 10, ALIGN_RIGHT},
                                     {"Result", 10}};
    g_autoptr(Grid) grid = grid_new(columns, G_N_ELEMENTS(columns));

    document_heading(document, "Sampling plan and count", 70);
    document_paragraph(document, "%s, inspection level %s, %s%s.",
                       standard_titles[lot->sampling.standard], level_names[lot->sampling.level],
                       SCHEMES[lot->sampling.scheme],
                       lot->sampling.common_letter ? ", one code letter for all classes" : "");
    for (guint i = 0; i < lot->classes->len; i++)
        add_class(grid, lot, i);
    document_grid(document, grid);
    for (guint i = 0; i < lot->classes->len; i++)
        if (lot_class(lot, i)->severity_reason != NULL)
            document_note(document, "Why %s inspection (%s): %s",
                          severity_names[lot_class(lot, i)->severity], lot_class_name(lot, i),
                          lot_class(lot, i)->severity_reason);
}

static char *
percent(double value)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];

    return g_strconcat(g_ascii_formatd(text, sizeof text, "%.1f", value), " %", NULL);
}

static Chart *
new_curve(const Lot *lot, guint index, GString *risks)
{
    const LotClass *class = lot_class(lot, index);
    g_autoptr(GArray) points = plan_curve(&class->plan, 0, CURVE_POINTS);
    g_autofree char *title =
        g_strdup_printf("Operating characteristic: %s", lot_class_name(lot, index));
    Chart *chart = chart_new(title, "Defective in the process, %", "Chance of acceptance, %");
    PlanRisks risk = plan_risks(&class->plan, class->aql);
    g_autofree char *producer = percent(100 * risk.producer_risk);
    g_autofree char *limiting = percent(risk.limiting_quality);

    for (guint i = 0; i < points->len; i++)
        g_array_index(points, Point, i).y *= 100;
    chart_add_series(chart, SERIES_LINE, TONE_ACCENT, NULL, (Point *)points->data, points->len);
    chart_add_rule(chart, AXIS_X, class->aql, TONE_GOOD, "AQL");
    chart_add_rule(chart, AXIS_X, risk.limiting_quality, TONE_BAD, "LQ");
    chart_include(chart, AXIS_Y, 0);
    g_string_append_printf(risks,
                           "%sThe %s plan rejects %s of lots at the AQL (producer's risk), "
                           "and accepts %.0f %% of lots at the limiting quality (LQ), %s defective "
                           "(consumer's risk).",
                           risks->len > 0 ? " " : "", lot_class_name(lot, index), producer,
                           100 * PLAN_CONSUMER_RISK, limiting);
    return chart;
}

static void
add_curves(Document *document, const Lot *lot)
{
    g_autoptr(GPtrArray) charts = g_ptr_array_new_with_free_func((GDestroyNotify)chart_free);
    g_autoptr(GString) risks = g_string_new(NULL);

    for (guint i = 0; i < lot->classes->len; i++)
        if (lot_class(lot, i)->plan.n_stages > 0)
            g_ptr_array_add(charts, new_curve(lot, i, risks));
    document_heading(document, "Risks of the plan", CHART_HEIGHT + 40);
    for (guint i = 0; i < charts->len; i += 2)
        document_charts(document, (Chart *const *)charts->pdata + i, MIN(2, charts->len - i),
                        CHART_HEIGHT);
    document_note(document, "%s", risks->str);
}

static void
add_items(Document *document, const Standing *standing, const Module *module)
{
    static const Column columns[] = {{"Item", 6},
                                     {"Group", 22},
                                     {"Defect", 58},
                                     {"AQL", 6, ALIGN_RIGHT},
                                     {"Units", 7, ALIGN_RIGHT}};
    g_autoptr(Grid) grid = grid_new(columns, G_N_ELEMENTS(columns));

    document_heading(document, "Defects by inspection item", 40);
    for (guint i = 0; i < standing->items->len; i++) {
        const ItemCount *count = standing->items->pdata[i];
        const Item *item = module != NULL ? criteria_find(module->criteria, count->item) : NULL;

        grid_toned_cell(grid, TONE_BAD, count->item);
        grid_toned_cell(grid, TONE_PLAIN, item != NULL ? item->group : NULL);
        grid_toned_cell(grid, TONE_PLAIN, item != NULL ? item->text : NULL);
        grid_cell(grid, "%s", text_number(count->aql).text);
        grid_cell(grid, "%u", count->units);
    }
    if (standing->items->len > 0)
        document_grid(document, grid);
    else
        document_paragraph(document, standing->inspected > 0 ? "No defect was found."
                                                             : "No unit has been counted yet.");
}

static void
add_voided(Document *document, const Standing *standing)
{
    static const Column columns[] = {
        {"Serial number", 16}, {"Tested", 19}, {"Verdict was", 12}, {"Voided by", 16}, {"Why", 38}};
    g_autoptr(Grid) grid = grid_new(columns, G_N_ELEMENTS(columns));

    for (guint i = 0; i < standing->voided->len; i++) {
        const Run *run = standing->voided->pdata[i];
        g_autofree char *when = wording_time(run->started);

        grid_toned_cell(grid, TONE_PLAIN, run->serial);
        grid_toned_cell(grid, TONE_PLAIN, when);
        grid_toned_cell(grid, TONE_PLAIN, outcome_name(run->verdict));
        grid_toned_cell(grid, TONE_PLAIN, run->voided_by);
        grid_toned_cell(grid, TONE_PLAIN, run->void_reason);
    }
    if (standing->voided->len > 0) {
        document_heading(document, "Voided runs, which do not count", 40);
        document_grid(document, grid);
    }
}

static void
add_reply(Document *document)
{
    static const Column columns[] = {{NULL, 1}, {NULL, 4}};
    g_autoptr(Grid) grid = grid_new(columns, G_N_ELEMENTS(columns));
    static const char *const asked[] = {"Cause", "Corrective action", "Return authorisation"};

    for (guint i = 0; i < G_N_ELEMENTS(asked); i++) {
        grid_toned_cell(grid, TONE_MUTED, asked[i]);
        grid_toned_cell(grid, TONE_PLAIN, i < 2 ? "\n\n" : "");
    }
    document_heading(document, "Supplier's reply", grid_height(document, grid) + SIGNATURES_HEIGHT);
    document_grid(document, grid);
    document_signatures(document, (const char *[]){"For the supplier", "Position", "Date", NULL});
}

static char *
describe_unit(const LotUnit *unit)
{
    g_autoptr(GPtrArray) lines = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) verdicts = g_ptr_array_new();

    for (guint r = 0; r < unit->runs->len; r++) {
        const Run *run = unit->runs->pdata[r];

        g_ptr_array_add(verdicts,
                        (gpointer)(run->voided_by ? "voided" : outcome_name(run->verdict)));
        for (guint i = 0; form_run_counts(run) && i < run->defects->len; i++) {
            const Defect *defect = run->defects->pdata[i];
            g_autofree char *line =
                g_strdup_printf("Item %s (AQL %s): %s", defect->item, text_number(defect->aql).text,
                                defect->detail != NULL ? defect->detail : "");

            wording_add_once(lines, line);
        }
    }
    wording_add_once(lines, unit->note);
    if (verdicts->len > 1) {
        g_autofree char *list = wording_list(verdicts, ", then ", G_MAXUINT);

        g_ptr_array_add(lines, g_strconcat("Runs: ", list, NULL));
    }
    return wording_list(lines, "\n", G_MAXUINT);
}

static void
add_units(Document *document, const Standing *standing)
{
    static const Column columns[] = {{"No.", 5, ALIGN_RIGHT}, {"Serial number", 16},
                                     {"Last tested", 19.5},   {"Inspector", 12},
                                     {"Result", 11},          {"Defects and notes", 41}};
    g_autoptr(Grid) grid = grid_new(columns, G_N_ELEMENTS(columns));

    for (guint i = 0; i < standing->units->len; i++) {
        const LotUnit *unit = standing->units->pdata[i];
        const Run *last = unit->runs->pdata[unit->runs->len - 1];
        g_autofree char *when = wording_time(last->started);
        g_autofree char *text = describe_unit(unit);

        grid_cell(grid, "%u", i + 1);
        grid_toned_cell(grid, TONE_PLAIN, unit->serial);
        grid_toned_cell(grid, TONE_PLAIN, when);
        grid_toned_cell(grid, TONE_PLAIN, last->operator_name);
        if (unit->outcome == OUTCOME_INCOMPLETE)
            grid_toned_cell(grid, TONE_MUTED, "not counted");
        else
            grid_toned_cell(grid, outcome_tone(unit->outcome), outcome_name(unit->outcome));
        grid_toned_cell(grid, TONE_PLAIN, text);
    }
    if (standing->units->len > 0) {
        document_heading(document, "Units", 120);
        document_grid(document, grid);
    }
}

GBytes *
lot_report_render(const Standing *standing, const Module *module, const GPtrArray *photos,
                  const Letterhead *letterhead, GPtrArray *warnings, GError **error)
{
    const Lot *lot = standing->lot;
    g_autofree char *subject =
        g_strdup_printf("Lot %s   ·   %s   ·   %s", lot->name, lot->module, lot->supplier);
    g_autofree char *record = g_strconcat("lcmqa:lot:", lot->id, NULL);
    g_autofree char *left_out = wording_list(standing->left_out, ", ", G_MAXUINT);
    DocumentInfo info = {
        is_rejected(lot) ? "Inspection Report and Notice of Rejection"
                         : "Incoming Inspection Report",
        subject,
        record,
        lot->closed != NULL ? lot->closed : lot->opened,
        lot->closed == NULL ? "PROVISIONAL: the lot is not closed, and may not be released." : NULL,
        lot->simulated};
    g_autoptr(Document) document = document_new(letterhead, &info, error);
    g_autoptr(GPtrArray) counting = g_ptr_array_new();

    if (document == NULL)
        return NULL;
    for (guint i = 0; i < standing->runs->len; i++)
        if (form_run_counts(standing->runs->pdata[i]))
            g_ptr_array_add(counting, standing->runs->pdata[i]);

    add_delivery(document, standing);
    add_dispositions(document, lot);
    if (left_out != NULL)
        document_paragraph(document, "Left out on this bench: %s.", left_out);
    if (is_rejected(lot))
        add_notice(document, lot);
    add_plan(document, lot);
    add_items(document, standing, module);
    add_voided(document, standing);
    document_signatures(document, (const char *[]){"Inspector", "Approved by", "Date", NULL});
    if (is_rejected(lot))
        add_reply(document);
    add_curves(document, lot);
    add_units(document, standing);
    evidence_add_blemishes(document, counting, module);
    evidence_add_photos(document, photos);
    evidence_add_equipment(document, counting);
    if (counting->len > 0)
        evidence_add_not_tested(document, counting, module);
    return document_finish(document, warnings, error);
}
