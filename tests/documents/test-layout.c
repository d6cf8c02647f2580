/* Whatever is poured into a document comes out on its pages, as poppler reads them. */
#include <gio/gio.h>
#include <math.h>

#include "documents/chart.h"
#include "documents/grid.h"

static Document *
new_document(void)
{
    g_autoptr(Letterhead) letterhead = letterhead_load(NULL, NULL);

    return document_new(letterhead, &(DocumentInfo){"Title", "Subject", "record"}, NULL);
}

/* With poppler's complaints, if it has any. */
static char *
read_back(Document *document)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GBytes) pdf = document_finish(document, warnings, &error), text = NULL;

    g_assert_no_error(error);
    g_assert_cmpuint(warnings->len, ==, 0);

    g_autoptr(GSubprocess) reader =
        g_subprocess_new(G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_PIPE |
                             G_SUBPROCESS_FLAGS_STDERR_MERGE,
                         &error, "pdftotext", "-raw", "-", "-", NULL);
    g_assert_no_error(error);
    g_assert_true(g_subprocess_communicate(reader, pdf, NULL, &text, NULL, NULL));

    char *read = g_strndup(g_bytes_get_data(text, NULL), g_bytes_get_size(text));
    g_assert_null(strstr(read, "Syntax"));
    return read;
}

static guint
count(const char *text, const char *word)
{
    g_auto(GStrv) parts = g_strsplit(text, word, -1);

    return g_strv_length(parts) - 1;
}

static void
test_long_text_flows_on(void)
{
    g_autoptr(Document) document = new_document();
    g_autoptr(Grid) grid = grid_new((Column[]){{"Head", 1}, {"Other", 3}}, 2);
    g_autoptr(GString) words = g_string_new(NULL);

    for (guint i = 0; i < 2500; i++)
        g_string_append(words, "word ");
    document_paragraph(document, "%s", words->str);
    document_banner(document, TONE_BAD, "FAIL", words->str);
    document_fields(document, (Field[]){{"Label", words->str}}, 1);
    grid_cell(grid, "%s", words->str);
    document_grid(document, grid);

    g_autofree char *text = read_back(document);
    g_assert_cmpuint(count(text, "word"), ==, 4 * 2500);
}

static void
test_head_repeats(void)
{
    g_autoptr(Document) document = new_document();
    g_autoptr(Grid) grid = grid_new((Column[]){{"Head", 1}}, 1);

    for (guint i = 0; i < 12000; i++) /* past the 200 pages of a branch of the page tree */
        grid_cell(grid, "cell");
    document_grid(document, grid);

    guint pages = canvas_count_pages(document_canvas(document));
    g_autofree char *text = read_back(document);
    g_autofree char *last = g_strdup_printf("Page %u of %u", pages, pages);
    g_assert_cmpuint(pages, >, 200);
    g_assert_cmpuint(count(text, "cell"), ==, 12000);
    g_assert_cmpuint(count(text, "Head"), ==, pages);
    g_assert_cmpuint(count(text, last), ==, 1);
}

static void
test_charts_of_awkward_data(void)
{
    static const Point data[][2] = {
        {{NAN, NAN}, {INFINITY, 1}}, {{0, 0}, {0, 0}},         {{5, -3}, {5, -3}},
        {{0, 1e300}, {1, -1e300}},   {{0, 1}, {1, 1 + 1e-15}}, {{1e-30, 1e90}, {2e-30, 0}},
    };
    g_autoptr(Document) document = new_document();

    for (guint i = 0; i < G_N_ELEMENTS(data); i++) {
        g_autoptr(Chart) chart = chart_new("Chart", "x", NULL);

        for (SeriesKind kind = SERIES_LINE; kind <= SERIES_BARS; kind++)
            chart_add_series(chart, kind, TONE_ACCENT, "Series", data[i], 2);
        chart_add_rule(chart, AXIS_Y, data[i][0].y, TONE_BAD, "Limit");
        document_charts(document, &chart, 1, 160);
    }

    g_autofree char *text = read_back(document);
    g_assert_cmpuint(count(text, "Chart"), ==, G_N_ELEMENTS(data));
    g_assert_cmpuint(count(text, "nan") + count(text, "inf"), ==, 0);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/layout/long-text-flows-on", test_long_text_flows_on);
    g_test_add_func("/layout/head-repeats", test_head_repeats);
    g_test_add_func("/layout/charts-of-awkward-data", test_charts_of_awkward_data);
    return g_test_run();
}
