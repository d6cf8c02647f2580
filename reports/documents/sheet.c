/* The two pages of the feedback sheet. A row is ticked Pass only if every sample passed it. */
#include "sheet.h"

#include <math.h>

#include "grid.h"
#include "wording.h"

#define SERIALS_NAMED 5
#define NOTES_PER_ROW 2
#define WRITING_LINE 19.0
#define WHOLE_SECTION 300.0 /* a section up to this high is not split between pages */

/* One row of the form over all the samples. The lists own their texts. */
typedef struct {
    Outcome outcome;
    guint n_passed;
    GPtrArray *failed; /* serials */
    GPtrArray *readings, *notes, *passed;
} Tally;

static void
tally_clear(Tally *tally)
{
    g_ptr_array_unref(tally->failed);
    g_ptr_array_unref(tally->readings);
    g_ptr_array_unref(tally->notes);
    g_ptr_array_unref(tally->passed);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Tally, tally_clear)

static gboolean
passed_on_all(const Sheet *sheet, guint row, const char *title)
{
    for (guint s = 0; s < sheet->n_samples; s++) {
        const RowFinding *finding = sheet->samples[s].findings->pdata[row];

        if (!g_ptr_array_find_with_equal_func(finding->passed, title, g_str_equal, NULL))
            return FALSE;
    }
    return TRUE;
}

static Tally
tally_row(const Sheet *sheet, guint row)
{
    Tally tally = {sheet_row_outcome(sheet, row),          0,
                   g_ptr_array_new_with_free_func(g_free), g_ptr_array_new_with_free_func(g_free),
                   g_ptr_array_new_with_free_func(g_free), g_ptr_array_new_with_free_func(g_free)};

    for (guint s = 0; s < sheet->n_samples; s++) {
        const RowFinding *finding = sheet->samples[s].findings->pdata[row];

        tally.n_passed += finding->outcome == OUTCOME_PASS;
        if (finding->outcome == OUTCOME_FAIL)
            wording_add_once(tally.failed, sheet->samples[s].run->serial);
        for (guint i = 0; i < finding->readings->len; i++)
            wording_add_once(tally.readings, ((Measurement *)finding->readings->pdata[i])->name);
        for (guint i = 0; s == 0 && i < finding->passed->len; i++)
            if (passed_on_all(sheet, row, finding->passed->pdata[i]))
                wording_add_once(tally.passed, finding->passed->pdata[i]);
        if (tally.outcome == OUTCOME_FAIL && finding->outcome != OUTCOME_FAIL)
            continue; /* the reasons for an NG come first */
        for (guint i = 0; i < finding->notes->len; i++)
            wording_add_once(tally.notes, finding->notes->pdata[i]);
    }
    return tally;
}

/* "Rise time 148 to 161 ms; limit at most 300 ms (datasheet)" */
static char *
describe_reading(const Sheet *sheet, const char *name, gboolean labelled)
{
    Spread spread = sheet_spread(sheet, name);
    g_autofree char *label = wording_label(sheet->samples[0].module, name);
    g_autofree char *limit = spread_limit(&spread);
    NumberText low = wording_value(spread.lowest), high = wording_value(spread.highest);
    const char *unit = spread.lowest->unit;
    GString *text = g_string_new(NULL);
    gboolean has_unit = unit != NULL && unit[0] != '\0';

    if (labelled || !has_unit)
        g_string_printf(text, "%s ", label);
    g_string_append(text, low.text);
    if (!g_str_equal(low.text, high.text))
        g_string_append_printf(text, " to %s", high.text);
    if (has_unit && isfinite(spread.lowest->value))
        g_string_append_printf(text, " %s", unit);
    if (limit[0] != '\0')
        g_string_append_printf(text, "; %s%s", spread.passed + spread.failed > 0 ? "limit " : "",
                               limit);
    return g_string_free(text, FALSE);
}

static char *
describe_row(const Sheet *sheet, const FormRow *row, const Tally *tally)
{
    g_autoptr(GPtrArray) lines = g_ptr_array_new_with_free_func(g_free);
    const Module *module = sheet->samples[0].module;
    g_autofree char *expected = module != NULL ? form_row_expected(row, module) : NULL;
    g_autofree char *failed = wording_list(tally->failed, ", ", SERIALS_NAMED);
    g_autofree char *passed = wording_list(tally->passed, "; ", G_MAXUINT);
    gboolean labelled =
        tally->readings->len > 1 || tally->passed->len > 1 || g_str_equal(row->label, "Others");

    if (failed != NULL && sheet->n_samples > 1)
        g_ptr_array_add(lines, g_strdup_printf("NG on %u of %u samples: %s", tally->failed->len,
                                               sheet->n_samples, failed));
    if (tally->outcome == OUTCOME_INCOMPLETE && tally->n_passed > 0)
        g_ptr_array_add(lines, g_strdup_printf("Passed on %u of %u samples; not judged on the rest",
                                               tally->n_passed, sheet->n_samples));
    for (guint i = 0; i < tally->readings->len; i++)
        g_ptr_array_add(lines, describe_reading(sheet, tally->readings->pdata[i], labelled));
    if (expected != NULL && tally->readings->len == 0)
        g_ptr_array_add(lines, g_strdup_printf("Specified: %s", expected));
    if (tally->outcome == OUTCOME_PASS && passed != NULL &&
        (tally->readings->len == 0 || tally->passed->len > 1))
        g_ptr_array_add(lines, g_strdup_printf("Checked: %s", passed));
    if (tally->notes->len > 0)
        g_ptr_array_add(
            lines, wording_list(tally->notes, "\n", sheet->no_annex ? G_MAXUINT : NOTES_PER_ROW));
    return wording_list(lines, "\n", G_MAXUINT);
}

static void
add_section(Document *document, const Sheet *sheet, guint section)
{
    static const Column columns[] = {{NULL, 37}, {NULL, 8}, {NULL, 7}, {NULL, 48}};
    g_autoptr(Grid) grid = grid_new(columns, G_N_ELEMENTS(columns));
    g_autofree char *title =
        g_strdup_printf("%u.  %s", section + 1, (char *)sheet->form->sections->pdata[section]);

    grid_band(grid, title);
    for (guint i = 0; i < sheet->form->rows->len; i++) {
        const FormRow *row = sheet->form->rows->pdata[i];

        if (row->section != section)
            continue;

        g_auto(Tally) tally = tally_row(sheet, i);
        g_autofree char *text = describe_row(sheet, row, &tally);
        grid_cell(grid, "%s.  %s", strchr(row->id, '.') + 1, row->label);
        grid_tick_cell(grid, tally.outcome == OUTCOME_PASS, TONE_GOOD, "Pass");
        grid_tick_cell(grid, tally.outcome == OUTCOME_FAIL, TONE_BAD, "NG");
        grid_toned_cell(grid, tally.outcome == OUTCOME_INCOMPLETE ? TONE_MUTED : TONE_PLAIN, text);
    }
    document_keep(document, MIN(grid_height(document, grid), WHOLE_SECTION));
    document_grid(document, grid);
    document_space(document, -3);
}

static char *
list_member(GPtrArray *taken, guint most)
{
    g_autoptr(GPtrArray) values = taken;

    return wording_list(values, ", ", most);
}

/* The first and the last start, as UTC texts sort. */
static void
find_period(const Sheet *sheet, const char **first, const char **last)
{
    *first = *last = sheet->samples[0].run->started;
    for (guint i = 1; i < sheet->n_samples; i++) {
        const char *started = sheet->samples[i].run->started;

        *first = g_strcmp0(started, *first) < 0 ? started : *first;
        *last = g_strcmp0(started, *last) > 0 ? started : *last;
    }
}

static void
add_fields(Document *document, const Sheet *sheet)
{
    const Module *module = sheet->samples[0].module;
    const char *first, *last;

    find_period(sheet, &first, &last);

    g_autofree char *serials = list_member(SHEET_COLLECT(sheet, serial), SERIALS_NAMED);
    g_autofree char *lots = list_member(SHEET_COLLECT(sheet, lot), 3);
    g_autofree char *procedures = list_member(SHEET_COLLECT(sheet, procedure), 3);
    g_autofree char *operators = list_member(SHEET_COLLECT(sheet, operator_name), 3);
    g_autofree char *when = g_strcmp0(first, last) == 0 ? wording_time(first)
                            : strncmp(first, last, 10) == 0
                                ? g_strndup(first, 10)
                                : g_strdup_printf("%.10s to %.10s", first, last);
    const Field fields[] = {
        {"Customer", sheet->customer != NULL ? sheet->customer : ""},
        {sheet->n_samples > 1 ? "Serial numbers" : "Serial number", serials},
        {"Maker", module != NULL ? module->maker : NULL},
        {"Tested", when},
        {"Procedure", procedures},
        {"Tested by", operators},
        {"Lot", lots},
        {"Lot decision", sheet->lot == NULL           ? NULL
                         : sheet->lot->closed == NULL ? "none yet: the lot is open"
                                                      : decision_names[sheet->lot->decision]},
    };
    document_fields(document, fields, G_N_ELEMENTS(fields));
}

static void
add_summary(Document *document, const Sheet *sheet)
{
    static const Column across[] = {{NULL, 1}};
    g_autoptr(Grid) grid = grid_new(across, 1);
    g_autofree char *title = g_strdup_printf("%u.  Summary", sheet->form->sections->len + 1);
    const double closing = SIGNATURES_HEIGHT + 36;

    document_space(document, 6);
    document_keep(document, 70);
    grid_band(grid, title);
    document_grid(document, grid);
    sheet_add_verdict(document, sheet); /* again, since this is the page that is signed */
    if (sheet->summary != NULL)
        document_paragraph(document, "%s", sheet->summary);
    for (guint i = 0; i < (sheet->summary != NULL ? 2 : 12) &&
                      document_room(document).height > closing + WRITING_LINE;
         i++) {
        Box box = document_take(document, WRITING_LINE);
        double y = box.y + box.height;

        canvas_line(document_canvas(document), (Point){box.x, y}, (Point){box.x + box.width, y},
                    TONE_RULE, 0.4);
    }
    document_keep(document, closing);
    document_signatures(document,
                        (const char *[]){"Sales signature", "Customer Signature", "Date", NULL});
    document_space(document, 8);
    document_note(document,
                  "NG: not good. A row without a tick was not judged. " WORDING_POLICY_NOTE);
}

static char *
name_record(const Sheet *sheet)
{
    if (sheet->lot != NULL)
        return g_strconcat("lcmqa:lot:", sheet->lot->id, NULL);
    if (sheet->n_samples == 1)
        return g_strconcat("lcmqa:run:", sheet->samples[0].run->id, NULL);
    return g_strdup_printf("lcmqa:run:%s+%u", sheet->samples[0].run->id, sheet->n_samples - 1);
}

GBytes *
sheet_render(const Sheet *sheet, const Letterhead *letterhead, GPtrArray *warnings, GError **error)
{
    const Run *run = sheet->samples[0].run;
    g_autofree char *record = name_record(sheet);
    g_autofree char *subject =
        sheet->n_samples == 1
            ? g_strdup_printf("Module Number: %s   ·   Serial number: %s", run->module, run->serial)
            : g_strdup_printf("Module Number: %s   ·   %u samples", run->module, sheet->n_samples);
    DocumentInfo info = {sheet->form->title,        subject,       record, NULL,
                         sheet_page_warning(sheet), run->simulated};
    const char *first;

    find_period(sheet, &first, &info.date);

    g_autoptr(Document) document = document_new(letterhead, &info, error);
    if (document == NULL)
        return NULL;
    add_fields(document, sheet);
    sheet_add_verdict(document, sheet);
    for (guint section = 0; section < sheet->form->sections->len; section++) {
        if (section > 0 && section == sheet->form->page_two &&
            canvas_count_pages(document_canvas(document)) == 1)
            document_new_page(document);
        add_section(document, sheet, section);
    }
    add_summary(document, sheet);
    if (!sheet->no_annex)
        sheet_add_annex(document, sheet);
    return document_finish(document, warnings, error);
}
