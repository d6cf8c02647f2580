/* What the table reader makes of text, numbers and dates, and what it refuses. */
#include "lots/table.h"
#include "text.h"

enum {
    NAME,
    COUNT,
    SIZE,
    DAY
};

static const TableColumn columns[] = {
    {"name", "who"}, {"count", "qty", TRUE}, {"size_mm", "size", TRUE}, {"day", NULL, TRUE}, {NULL},
};

static gboolean
append_cell(Table *table, guint row, guint column, GString *out, GError **error)
{
    char date[TABLE_DATE_SIZE] = "";
    double number = 0;
    guint count = 0;

    g_string_append(out, out->len > 0 ? "|" : "");
    if (column == NAME)
        g_string_append(out, table_text(table, row, column));
    else if (column == COUNT && table_count(table, row, column, &count, error))
        g_string_append_printf(out, "%u", count);
    else if (column == SIZE && table_number(table, row, column, &number, error))
        g_string_append(out, text_number(number).text);
    else if (column == DAY && table_date(table, row, column, date, error))
        g_string_append(out, date);
    return *error == NULL;
}

/* The last column that the table has, joined by "|"; or "!" and the message. */
static char *
read_all(GBytes *bytes, const TableOptions *options)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(Table) table = table_parse("t", bytes, columns, options, &error);
    g_autoptr(GString) out = g_string_new(NULL);
    guint column = DAY;

    while (table != NULL && !table_has_column(table, column))
        column--;
    for (guint row = 0; error == NULL && row < table_rows(table); row++)
        append_cell(table, row, column, out, &error);
    return error != NULL ? g_strconcat("!", error->message, NULL) : g_strdup(out->str);
}

static void
assert_reads(const char *data, gsize size, const TableOptions *options, const char *pattern)
{
    g_autoptr(GBytes) bytes = g_bytes_new(data, size);
    g_autofree char *found = read_all(bytes, options);

    if (!g_pattern_match_simple(pattern, found))
        g_test_fail_printf("expected %s, and got %s", pattern, found);
}

static const char *const cases[][2] = {
    {"Deliveries, week 4\n\n Who ;QTY\r\n;\r\na;5\r\n\r\nwho;qty\n", "!t: row 7, count*"},
    {"Deliveries, week 4\n\n Who ;QTY\r\n;\r\na;5\r\n\r\nWho;QTY\rb;6", "5|6"},
    {"sep=|\nqty|name\n5|a\n", "5"},
    {"name,note\n\"a, \"\"b\"\"\",\"two\nlines\"\n\"c\nd\",\n=\"007\",\n", "!t: row 2*quote*"},
    {"name,note\n\"a, \"\"b\"\"\",\"two\nlines\"\n\"c\nd\",\n", "a, \"b\"|c d"},
    {"name,note\n=\"007\",5\" wide\n24E5,\n", "007|24E5"},
    {"name,note\na,\"open\nb,x\n", "!t: row 2 has a quote that is not closed"},
    {"name,note\na,\"open\nb,x\nc,\"y\"\n", "!t: row 2 has a quote that is not closed"},
    {"name,count\na,1,200\n", "!t: row 2 has more cells than the header*"},
    {"name,Name\na,b\n", "!t: row 1: both*"},
    {"who,name\na,b\n", "b"},
    {"count,day\n1,2\n", "!t: no header row names the columns name (row 1 lacks name)"},
    {"name\na\x1b[0m\n", "!t: row 2, name: *control character"},
    {"name\nx,y\n", "x,y"},

    {"name,count\na,\"1,200\"\nb,1 200\nc,1'200\nd,1200.0\ne,１２００\nf,1200 pcs\ng,1.2E3\n",
     "1200|1200|1200|1200|1200|1200|1200"},
    {"name;count\na;1.000\nb;1.234.567\n", "1000|1234567"},
    {"name,count\na,\"5,000\"\n", "5000"},
    {"name,count\na,5.000\n", "!t: row 2, count: *--decimal point*"},
    {"name,count\na,5.000\nb,1200.000\n", "5|1200"},
    {"name,count\na,1.5\n", "!*not a count"},
    {"name,count\na,-3\n", "!*not a count"},
    {"name,count\na,0x10\n", "!*not a count"},
    {"name;Size (mm)\na;1,5\nb;0,250\nc;1,250\nd;1.234,6\ne;−2 mm\n", "1.5|0.25|1.25|1235|-2"},
    {"name,size\na,1.250\nb,.5\n", "1.25|0.5"},
    {"name\tsize\na\t1,250\n", "!t: row 2, size_mm: *--decimal comma"},
    {"name\tsize\na\t1,250\nb\t0.5\n", "1250|0.5"},
    {"name,size\na,5 in\n", "!*not a number"},
    {"name,size\na,nan\n", "!*not a number"},
    {"name,size\na,1e999\n", "!*not a number"},
    {"name,size\na,\n", "!t: row 2, size_mm: the cell is empty"},

    {"name;day\na;2026/3/4\nb;20260304\nc;2026年3月4日\nd;4-Mar-26\n",
     "2026-03-04|2026-03-04|2026-03-04|2026-03-04"},
    {"name;day\na;Wednesday, March 4th, 2026\nb;2026-03-04T23:10:00Z\nc;115/03/04\nd;46085\n",
     "2026-03-04|2026-03-04|2026-03-04|2026-03-04"},
    {"name,day\na,03/04/2026\n",
     "!t: row 2, day: *--date-order dmy for 2026-04-03, or --date-order mdy for 2026-03-04"},
    {"name,day\na,03/04/2026\nb,23/04/2026\n", "2026-04-03|2026-04-23"},
    {"name,day\na,03/04/2026 9:15 AM\nb,4/23/2026\n", "2026-03-04|2026-04-23"},
    {"name,day\na,03/04/2026\nb,23 Apr 2026\nc,2026-04-23\n", "!t: row 2*ambiguous*"},
    {"name,day\na,03/04/2026\nb,23/04/2026\nc,04/23/2026\n", "!t: row 2*ambiguous*"},
    {"name,day\na,26/11/23\n", "!*ambiguous*"},
    {"name,day\na,05.05.2026\n", "2026-05-05"},
    {"name,day\na,2026-02-29\n", "!*not a date*"},
    {"name,day\na,2026-03\n", "!*not a date*"},
};

static void
test_cases(void)
{
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_reads(cases[i][0], strlen(cases[i][0]), NULL, cases[i][1]);
}

static void
test_options_settle_it(void)
{
    static const char dates[] = "name,day\na,03/04/2026\nb,2026-01-02\n",
                      sizes[] = "name\tsize\na\t1,250\n";

    assert_reads(dates, strlen(dates), &(TableOptions){.date_order = (char[]){"MDY"}},
                 "2026-03-04|2026-01-02");
    assert_reads(dates, strlen(dates), &(TableOptions){.date_order = (char[]){"ymd"}},
                 "!*in the order*");
    assert_reads(sizes, strlen(sizes), &(TableOptions){.decimal = (char[]){"comma"}}, "1.25");
    assert_reads(sizes, strlen(sizes), &(TableOptions){.decimal = (char[]){"point"}}, "1250");
    assert_reads(sizes, strlen(sizes), &(TableOptions){.encoding = (char[]){"klingon"}},
                 "!*no encoding*");
}

static void
test_encodings(void)
{
    /* The third is what is read unasked: the text itself where it is NULL. */
    static const char *const texts[][3] = {
        {"UTF-16", "範例 Müller"},
        {"UTF-16LE", "範例 Müller"},
        {"UTF-16BE", "範例 Müller"},
        {"UTF-32", "範例 Müller"},
        {"UTF-32BE", "Müller"},
        {"big5", "範例光電股份有限公司"},
        {"gbk", "范例光电股份有限公司"},
        {"gbk", "範例光電股份有限公司"},
        {"cp1252", "Müller & Söhne"},
        {"cp1252", "Société Générale"},
        {"cp1251", "ООО Дисплей"},
        {"cp1250", "Łódź"},
        {"cp1252", "Crème", "!t: row 2 *cp1252 \"ème\", cp1250 \"čme\"*--encoding"},
        {"gbk", "光电", "!t: row 2 *--encoding"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autofree char *text = g_strconcat("name,note\n", texts[i][1], ",\n", NULL);
        g_autofree char *encoding = g_strdup(texts[i][0]);
        gsize size;
        g_autofree char *data = g_convert(text, -1, encoding, "UTF-8", NULL, &size, NULL);

        g_assert_nonnull(data);
        assert_reads(data, size, NULL, texts[i][2] != NULL ? texts[i][2] : texts[i][1]);
        assert_reads(data, size, &(TableOptions){.encoding = encoding}, texts[i][1]);
    }
}

static void
assert_repeated(const char *head, const char *piece, guint times, const char *tail,
                const char *pattern)
{
    g_autoptr(GString) text = g_string_new(head);

    for (guint i = 0; i < times; i++)
        g_string_append(text, piece);
    g_string_append(text, tail);
    assert_reads(text->str, text->len, NULL, pattern);
}

static void
test_limits(void)
{
    assert_repeated("name\n", "a\n", TABLE_MAX_ROWS + 1, "", "!t: it has more than 250000 rows*");
    assert_repeated("name\n", "a", TABLE_MAX_CELL_BYTES, "", "a*a");
    assert_repeated("name\n", "a", TABLE_MAX_CELL_BYTES + 1, "", "!t: row 2 has a cell of more*");
    assert_repeated("name,", "x,", TABLE_MAX_COLUMNS, "", "!t: row 1 has more than 256 columns");
    assert_repeated("", "title\n", 100, "name\na", "a");
    assert_repeated("", "title\n", 101, "name\na", "!t: no header row*");
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/table/cases", test_cases);
    g_test_add_func("/table/options-settle-it", test_options_settle_it);
    g_test_add_func("/table/encodings", test_encodings);
    g_test_add_func("/table/limits", test_limits);
    return g_test_run();
}
