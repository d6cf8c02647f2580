/* Lays out the reliability report: a table of results, then each unit's drift. */
#include "documents/grid.h"
#include "documents/wording.h"
#include "quality/figures.h"
#include "quality/quality-pdf.h"

static void
write_results(Document *document, const GPtrArray *drifts)
{
    static const Column columns[] = {
        {"Module", 3}, {"Serial number", 2.2}, {"Stress", 3.2}, {"Result", 1.9}, {"State", 3}};
    g_autoptr(Grid) grid = grid_new(columns, G_N_ELEMENTS(columns));

    for (guint i = 0; i < drifts->len; i++) {
        const Exposure *exposure = ((const Drift *)drifts->pdata[i])->exposure;
        g_autofree char *state = exposure_describe(exposure);

        grid_cell(grid, "%s", exposure->module);
        grid_cell(grid, "%s", exposure->serial);
        grid_cell(grid, "%s", exposure->title);
        grid_toned_cell(grid, outcome_tone(exposure->outcome), outcome_name(exposure->outcome));
        grid_cell(grid, "%s", state);
    }
    document_heading(document, "Results", 60);
    document_grid(document, grid);
    document_note(document, "A unit passes if it had the whole stress and then passed its first "
                            "retest. Drift is reported, not judged. " WORDING_POLICY_NOTE);
}

static char *
describe_moment(const char *utc, const char *who, const char *note)
{
    g_autofree char *time = wording_time(utc);

    if (time == NULL)
        return NULL;
    return g_strdup_printf("%s%s%s%s%s", time, who ? ", " : "", who ? who : "", note ? ": " : "",
                           note ? note : "");
}

static char *
describe_run(const Run *run)
{
    if (run == NULL)
        return NULL;

    g_autofree char *time = wording_time(run->started);

    return g_strdup_printf("%s, %s, %s", run->voided_by ? "voided" : outcome_name(run->verdict),
                           run->procedure, time);
}

static void
write_log(Document *document, const Drift *drift)
{
    const Exposure *e = drift->exposure;
    g_autofree char *in = describe_moment(e->entered, e->entered_by, e->entry_note);
    g_autofree char *out = describe_moment(e->removed, e->removed_by, e->removal_note);
    g_autofree char *before = describe_run(drift->before);
    g_autofree char *after = describe_run(drift->after);
    g_autofree char *hours =
        g_strdup_printf("%s h, of %s h asked for", figure_fixed(e->hours_served, 2).text,
                        text_number(e->hours).text);
    const Field fields[] = {{"Condition", e->condition},
                            {"Duration", e->removed != NULL && e->hours > 0 ? hours : NULL},
                            {"In", in},
                            {"Out", out},
                            {"Test before", before},
                            {"Retest", after}};

    document_fields(document, fields, G_N_ELEMENTS(fields));
    for (guint i = 0; drift->after != NULL && i < drift->after->defects->len; i++) {
        const Defect *defect = drift->after->defects->pdata[i];

        document_paragraph(document, "Item %s: %s", defect->item,
                           defect->detail ? defect->detail : "");
    }
}

static void
write_changes(Document *document, const Drift *drift)
{
    static const Column columns[] = {{"Measurement", 3.5},         {"Limits", 4},
                                     {"Before", 1.4, ALIGN_RIGHT}, {"After", 1.4, ALIGN_RIGHT},
                                     {"Change", 1.5, ALIGN_RIGHT}, {"Change, %", 1.5, ALIGN_RIGHT}};
    g_autoptr(Grid) grid = grid_new(columns, G_N_ELEMENTS(columns));
    const char *text = drift->after->module_text;
    g_autoptr(Module) module = text ? module_parse(drift->after->module, text, NULL) : NULL;

    for (guint i = 0; i < drift->changes->len; i++) {
        const Change *change = &g_array_index(drift->changes, Change, i);
        const Measurement *after = change->after;
        const char *unit = after->unit != NULL ? after->unit : "";
        g_autofree char *label = wording_label(module, after->name);
        g_autofree char *limit = wording_limit(&after->limit, unit);

        grid_cell(grid, "%s%s%s", label, *unit ? ", " : "", unit);
        grid_cell(grid, "%s", limit);
        grid_cell(grid, "%s", wording_value(change->before).text);
        grid_toned_cell(grid, after->outcome == OUTCOME_FAIL ? TONE_BAD : TONE_PLAIN,
                        wording_value(after).text);
        grid_cell(grid, "%s", figure_digits(change->change, 3).text);
        grid_cell(grid, "%s", figure_fixed(change->percent, 1).text);
    }
    document_grid(document, grid);
}

GBytes *
reliability_pdf(const GPtrArray *drifts, const Letterhead *letterhead, GPtrArray *warnings,
                GError **error)
{
    const Exposure *last = ((const Drift *)drifts->pdata[drifts->len - 1])->exposure;
    DocumentInfo info = {.title = "Reliability Report",
                         .subject = last->module,
                         .date = last->entered,
                         .simulated = last->simulated};

    for (guint i = 0; i < drifts->len; i++) {
        const Drift *drift = drifts->pdata[i];

        if (!g_str_equal(drift->exposure->module, last->module))
            info.subject = "Several modules";
        if (drift->after != NULL && strcmp(drift->after->started, info.date) > 0)
            info.date = drift->after->started;
    }

    g_autoptr(Document) document = document_new(letterhead, &info, error);

    if (document == NULL)
        return NULL;
    write_results(document, drifts);
    for (guint i = 0; i < drifts->len; i++) {
        const Drift *drift = drifts->pdata[i];
        g_autofree char *title =
            g_strdup_printf("%s: %s", drift->exposure->serial, drift->exposure->title);

        document_heading(document, title, 110);
        write_log(document, drift);
        if (drift->after != NULL && drift->changes->len > 0)
            write_changes(document, drift);
    }
    return document_finish(document, warnings, error);
}
