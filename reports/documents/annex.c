/* The sheet's annex: the runs, steps, readings and curves behind the ticks. */
#include <math.h>

#include "chart.h"
#include "evidence.h"
#include "grid.h"
#include "sheet.h"
#include "wording.h"

#define SAMPLES_IN_COLUMNS 5 /* with more, a reading shows its least, mean and most */
#define SAMPLES_IN_CHARTS 10
#define CHART_HEIGHT 150.0

static const char *
how_shown(const Sheet *sheet, const Run *run)
{
    for (guint i = 0; i < sheet->n_samples; i++) {
        if (g_str_equal(sheet->samples[i].run->id, run->id))
            return "yes";
        if (g_ptr_array_find(sheet->samples[i].uncleared, run, NULL))
            return "its NG";
    }
    return "no";
}

static void
add_runs(Document *document, const Sheet *sheet)
{
    static const Column columns[] = {{"Serial number", 14}, {"Tested", 19.5}, {"Procedure", 11},
                                     {"Verdict", 13},       {"Shown", 8},     {"Record", 34}};
    g_autoptr(Grid) grid = grid_new(columns, G_N_ELEMENTS(columns));

    if (sheet->runs->len < 2)
        return;
    for (guint i = 0; i < sheet->runs->len; i++) {
        const Run *run = sheet->runs->pdata[i];
        g_autofree char *when = wording_time(run->started);

        grid_toned_cell(grid, TONE_PLAIN, run->serial);
        grid_toned_cell(grid, TONE_PLAIN, when);
        grid_toned_cell(grid, TONE_PLAIN, run->procedure);
        grid_toned_cell(grid, sheet_run_tone(run), sheet_run_word(run));
        grid_toned_cell(grid, TONE_PLAIN, how_shown(sheet, run));
        if (run->voided_by != NULL)
            grid_cell(grid, "%s\nWas %s; voided by %s: %s", run->id, outcome_name(run->verdict),
                      run->voided_by, run->void_reason);
        else if (run->message != NULL)
            grid_cell(grid, "%s\n%s", run->id, run->message);
        else
            grid_toned_cell(grid, TONE_MUTED, run->id);
    }
    document_heading(document, "Runs", 60);
    document_grid(document, grid);
}

static void
add_defects(Document *document, const GPtrArray *runs)
{
    static const Column columns[] = {
        {"Serial number", 16}, {"Item", 6}, {"AQL", 6}, {"Defect", 72}};
    g_autoptr(Grid) grid = grid_new(columns, G_N_ELEMENTS(columns));
    guint count = 0;

    for (guint r = 0; r < runs->len; r++) {
        const Run *run = runs->pdata[r];

        for (guint i = 0; i < run->defects->len; i++, count++) {
            const Defect *defect = run->defects->pdata[i];

            grid_toned_cell(grid, TONE_PLAIN, run->serial);
            grid_toned_cell(grid, TONE_BAD, defect->item);
            grid_toned_cell(grid, TONE_PLAIN, text_number(defect->aql).text);
            grid_toned_cell(grid, TONE_PLAIN, defect->detail);
        }
    }
    if (count > 0) {
        document_heading(document, "Defects", 60);
        document_grid(document, grid);
    }
}

/* The form has room for a few remarks in a row; with several samples, here is whose each is. */
static void
add_remarks(Document *document, const GPtrArray *runs)
{
    static const Column columns[] = {{"Serial number", 16}, {"Row", 6}, {"Remark", 78}};
    g_autoptr(Grid) grid = grid_new(columns, G_N_ELEMENTS(columns));
    guint count = 0;

    for (guint r = 0; r < runs->len; r++) {
        const Run *run = runs->pdata[r];

        for (guint i = 0; i < run->rows->len; i++) {
            const RowAnswer *answer = run->rows->pdata[i];

            if (answer->remark == NULL || answer->remark[0] == '\0')
                continue;
            grid_toned_cell(grid, TONE_PLAIN, run->serial);
            grid_toned_cell(grid, answer->outcome == OUTCOME_FAIL ? TONE_BAD : TONE_PLAIN,
                            answer->row);
            grid_toned_cell(grid, TONE_PLAIN, answer->remark);
            count++;
        }
    }
    if (count > 0) {
        document_heading(document, "Inspector's remarks", 60);
        document_grid(document, grid);
    }
}

static void
add_steps(Document *document, const Run *run)
{
    static const Column columns[] = {
        {"Step", 26}, {"Outcome", 13}, {"Judged by", 14}, {"Detail", 50}};
    g_autoptr(Grid) grid = grid_new(columns, G_N_ELEMENTS(columns));

    for (guint i = 0; i < run->steps->len; i++) {
        const StepResult *step = run->steps->pdata[i];

        grid_toned_cell(grid, TONE_PLAIN, step->title != NULL ? step->title : step->name);
        if (form_run_counts(run) || step->outcome == OUTCOME_ERROR)
            grid_toned_cell(grid, outcome_tone(step->outcome), outcome_name(step->outcome));
        else
            grid_toned_cell(grid, TONE_MUTED, "not counted");
        grid_toned_cell(grid, TONE_PLAIN, step->judged_by);
        grid_toned_cell(grid, TONE_PLAIN, step->detail);
    }
    if (run->steps->len > 0) {
        document_heading(document, "Steps", 60);
        document_grid(document, grid);
    }
}

static void
add_value(Grid *grid, const Measurement *reading)
{
    grid_toned_cell(grid,
                    reading != NULL && reading->outcome == OUTCOME_FAIL ? TONE_BAD : TONE_PLAIN,
                    reading != NULL ? wording_value(reading).text : NULL);
}

static void
add_reading(Grid *grid, const Sheet *sheet, const GPtrArray *runs, const char *name)
{
    Spread spread = sheet_spread(sheet, name);
    g_autofree char *label = wording_label(sheet->samples[0].module, name);
    g_autofree char *limit = spread_limit(&spread);
    const Limit *own = &spread.lowest->limit;

    grid_toned_cell(grid, TONE_PLAIN, label);
    for (guint i = 0; runs->len <= SAMPLES_IN_COLUMNS && i < runs->len; i++)
        add_value(grid, run_find_measurement(runs->pdata[i], name));
    if (runs->len > SAMPLES_IN_COLUMNS) {
        grid_cell(grid, "%u", spread.count);
        add_value(grid, spread.lowest);
        grid_cell(grid, "%s", text_number(spread.mean).text);
        add_value(grid, spread.highest);
    }
    grid_toned_cell(grid, TONE_PLAIN, spread.lowest->unit);
    grid_toned_cell(grid, TONE_PLAIN, limit);
    if (runs->len == 1)
        grid_toned_cell(grid, TONE_MUTED, own->source != LIMIT_NONE ? own->reference : NULL);
    if (spread.failed > 0)
        grid_toned_cell(grid, TONE_BAD, "FAIL");
    else if (spread.passed == runs->len)
        grid_toned_cell(grid, TONE_GOOD, "PASS");
    else
        grid_toned_cell(grid, TONE_MUTED, "not judged");
}

static Grid *
new_readings_grid(const GPtrArray *runs)
{
    static const char *const summary[] = {"Samples", "Least", "Mean", "Most"};
    gboolean each = runs->len <= SAMPLES_IN_COLUMNS;
    Column columns[SAMPLES_IN_COLUMNS + 5] = {{"Reading", 26}};
    guint count = 1;

    for (guint i = 0; i < (each ? runs->len : G_N_ELEMENTS(summary)); i++) {
        const char *title = !each           ? summary[i]
                            : runs->len > 1 ? ((Run *)runs->pdata[i])->serial
                                            : "Value";

        columns[count++] = (Column){title, 15, ALIGN_RIGHT};
    }
    columns[count++] = (Column){"Unit", 10};
    columns[count++] = (Column){"Limit", 34};
    if (runs->len == 1)
        columns[count++] = (Column){"Section or reason", 34};
    columns[count++] = (Column){"Result", 16};
    return grid_new(columns, count);
}

static void
add_readings(Document *document, const Sheet *sheet, const GPtrArray *runs)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(Grid) grid = new_readings_grid(runs);

    for (guint r = 0; r < runs->len; r++) {
        const GPtrArray *steps = ((const Run *)runs->pdata[r])->steps;

        for (guint s = 0; s < steps->len; s++) {
            const GPtrArray *readings = ((const StepResult *)steps->pdata[s])->measurements;

            for (guint i = 0; i < readings->len; i++)
                wording_add_once(names, ((const Measurement *)readings->pdata[i])->name);
        }
    }
    for (guint i = 0; i < names->len; i++)
        add_reading(grid, sheet, runs, names->pdata[i]);
    if (names->len > 0) {
        document_heading(document, "Readings", 60);
        document_grid(document, grid);
        document_note(document, WORDING_POLICY_NOTE);
    }
}

static char *
axis_label(const char *what, const char *unit)
{
    return g_strjoin(what[0] != '\0' && unit != NULL && unit[0] != '\0' ? ", " : "", what, unit,
                     NULL);
}

static Chart *
new_curve_chart(const Curve *curve)
{
    static const struct {
        const char *name, *title, *x, *y;
    } known[] = {
        {"contrast", "Contrast against drive", "Vop", "Contrast ratio"},
        {"rise", "Response: rise", "Time", "Light"},
        {"fall", "Response: fall", "Time", "Light"},
        {NULL, NULL, "", ""},
    };
    guint i = 0;

    while (known[i].name != NULL && !g_str_equal(known[i].name, curve->name))
        i++;

    g_autofree char *x = axis_label(known[i].x, curve->x_unit);
    g_autofree char *y = axis_label(known[i].y, curve->y_unit);
    return chart_new(known[i].title != NULL ? known[i].title : curve->name, x, y);
}

static void
add_curves(Document *document, const GPtrArray *runs)
{
    g_autoptr(GPtrArray) charts = g_ptr_array_new_with_free_func((GDestroyNotify)chart_free);
    g_autoptr(GPtrArray) names = g_ptr_array_new();

    for (guint r = 0; r < MIN(runs->len, SAMPLES_IN_CHARTS); r++) {
        const GPtrArray *steps = ((const Run *)runs->pdata[r])->steps;

        for (guint s = 0; s < steps->len; s++) {
            const StepResult *step = steps->pdata[s];

            for (guint i = 0, index; i < step->curves->len; i++) {
                const Curve *curve = step->curves->pdata[i];

                if (!g_ptr_array_find_with_equal_func(names, curve->name, g_str_equal, &index)) {
                    index = names->len;
                    g_ptr_array_add(names, curve->name);
                    g_ptr_array_add(charts, new_curve_chart(curve));
                }
                chart_add_series(charts->pdata[index], SERIES_LINE,
                                 step->outcome == OUTCOME_FAIL ? TONE_BAD : TONE_ACCENT, NULL,
                                 (const Point *)curve->points->data, curve->points->len);
            }
        }
    }
    if (charts->len > 0)
        document_heading(document, "Curves", CHART_HEIGHT + 20);
    for (guint i = 0; i < charts->len; i += 3)
        document_charts(document, (Chart *const *)charts->pdata + i, MIN(3, charts->len - i),
                        CHART_HEIGHT);
    if (charts->len > 0 && runs->len > 1)
        document_note(document,
                      "A line for each of the first %u samples; red where the step failed.",
                      MIN(runs->len, SAMPLES_IN_CHARTS));
}

void
sheet_add_annex(Document *document, const Sheet *sheet)
{
    g_autoptr(GPtrArray) all = g_ptr_array_new(), counting = g_ptr_array_new();
    g_autoptr(GPtrArray) with_defects = g_ptr_array_new();
    const Module *module = sheet->samples[0].module;

    for (guint i = 0; i < sheet->n_samples; i++) {
        g_ptr_array_add(all, (gpointer)sheet->samples[i].run);
        if (form_run_counts(sheet->samples[i].run))
            g_ptr_array_add(counting, (gpointer)sheet->samples[i].run);
        g_ptr_array_extend(with_defects, sheet->samples[i].uncleared, NULL, NULL);
    }
    document_new_page(document);
    document_heading(document, "Annex: test record", 0);
    if (module != NULL && module->datasheet != NULL)
        document_note(document, "Judged against: %s", module->datasheet);
    g_ptr_array_extend(with_defects, counting, NULL, NULL);
    add_defects(document, with_defects);
    add_readings(document, sheet, counting);
    add_curves(document, counting);
    if (sheet->n_samples == 1)
        add_steps(document, sheet->samples[0].run);
    add_remarks(document, counting);
    evidence_add_blemishes(document, counting, module);
    evidence_add_photos(document, sheet->photos);
    evidence_add_equipment(document, all);
    evidence_add_not_tested(document, counting, module);
    add_runs(document, sheet);
}
