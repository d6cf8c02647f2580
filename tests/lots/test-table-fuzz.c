/* Damages good files at random. The reader must give sound values or an input error, and nothing
 * else. With `-m slow` it tries fifty times as many. */
#include <archive.h>
#include <archive_entry.h>
#include <math.h>

#include "lots/table.h"

#define N_PARTS 5

static const TableColumn columns[] = {
    {"lot"}, {"quantity"}, {"received"}, {"size_mm", NULL, TRUE}, {NULL}};

static const char csv[] =
    "Week 4;;\nLot;Quantity;Received;Size (mm)\n00123;1.200;23.11.2026;0,25\n"
    "\"範例; \"\"光電\"\"\";90;4-Mar-26;1,250\nMüller;35 001;2026/12/14;1e-2\n";

static const char *const parts[N_PARTS][2] = {
    {"xl/workbook.xml",
     "<workbook><workbookPr date1904='1'/><sheet name='A' r:id='a'/></workbook>"},
    {"xl/_rels/workbook.xml.rels", "<R><Relationship Id='a' Target='/xl/s.xml'/></R>"},
    {"xl/styles.xml", "<s><numFmt numFmtId='164' formatCode='00000'/><numFmt numFmtId='165' "
                      "formatCode='[$-1]\"a\"\\ yy'/><cellXfs><xf/><xf numFmtId='164'/>"
                      "<xf numFmtId='165'/></cellXfs></s>"},
    {"xl/sharedStrings.xml", "<sst><si><t>lot</t></si><si><r><t>quan</t></r><r><t>tity</t></r>"
                             "<rPh><t>x</t></rPh></si></sst>"},
    {"xl/s.xml", "<w><row r='2'><c r='B2' t='s'><v>0</v></c><c t='s'><v>1</v></c><c t='inlineStr'>"
                 "<is><t>received</t></is></c></row><row><c r='B3' s='1'><v>123</v></c>"
                 "<c><f>1+1</f><v>2</v></c><c s='2'><v>44887.5</v></c></row></w>"},
};

static void
damage(GString *text, GRand *random)
{
    static const char *const pieces[] = {
        "\"",   ";",        ",",        "\n", "\r",     "\t",  ".",   "-",      "0",   "9999999999",
        "e308", "\xff\xfe", "\xa4\xbd", "é",  "\u00a0", "=\"", "<c>", "<row/>", "ZZZ", "["};

    for (int n = g_rand_int_range(random, 1, 5); n > 0 && text->len > 0; n--) {
        guint at = g_rand_int_range(random, 0, text->len);
        guint span = g_rand_int_range(random, 1, MIN(text->len - at, 24) + 1);
        g_autofree char *copy = g_memdup2(text->str + at, span);

        switch (g_rand_int_range(random, 0, 5)) {
        case 0:
            text->str[at] = g_rand_int_range(random, 0, 256);
            break;
        case 1:
            g_string_erase(text, at, span);
            break;
        case 2:
            g_string_insert_len(text, at, copy, span);
            break;
        default:
            g_string_insert(text, at, pieces[g_rand_int_range(random, 0, G_N_ELEMENTS(pieces))]);
        }
    }
}

/* With one part damaged, if there is such a part. */
static GString *
make_workbook(guint damaged, GRand *random)
{
    struct archive *zip = archive_write_new();
    char buffer[16384];
    size_t used = 0;

    archive_write_set_format_zip(zip);
    archive_write_set_bytes_in_last_block(zip, 1);
    archive_write_open_memory(zip, buffer, sizeof buffer, &used);
    for (guint i = 0; i < N_PARTS; i++) {
        g_autoptr(GString) text = g_string_new(parts[i][1]);
        struct archive_entry *entry = archive_entry_new();

        if (i == damaged)
            damage(text, random);
        archive_entry_set_pathname(entry, parts[i][0]);
        archive_entry_set_filetype(entry, AE_IFREG);
        archive_write_header(zip, entry);
        archive_write_data(zip, text->str, text->len);
        archive_entry_free(entry);
    }
    archive_write_free(zip);
    return g_string_new_len(buffer, used);
}

static gboolean
is_sound(gboolean ok, GError **error)
{
    g_assert_true(ok == (*error == NULL));
    if (!ok) {
        g_assert_error(*error, LCMQA_ERROR, LCMQA_ERROR_INPUT);
        g_assert_true(g_str_has_prefix((*error)->message, "f: "));
        g_assert_true(g_utf8_validate((*error)->message, -1, NULL));
    }
    g_clear_error(error);
    return ok;
}

static Table *
try_file(const GString *file)
{
    g_autoptr(GBytes) bytes = g_bytes_new(file->str, file->len);
    GError *error = NULL;
    Table *table = table_parse("f", bytes, columns, NULL, &error);

    if (!is_sound(table != NULL, &error))
        return NULL;
    for (guint i = 0; i < 4 * table_rows(table); i++) {
        char date[TABLE_DATE_SIZE];
        double number;
        guint count;

        g_assert_true(g_utf8_validate(table_text(table, i / 4, i % 4), -1, NULL));
        if (is_sound(table_number(table, i / 4, i % 4, &number, &error), &error))
            g_assert_true(isfinite(number));
        if (is_sound(table_count(table, i / 4, i % 4, &count, &error), &error))
            g_assert_cmpuint(count, <=, G_MAXINT);
        if (is_sound(table_date(table, i / 4, i % 4, date, &error), &error))
            g_assert_cmpuint(strlen(date), ==, TABLE_DATE_SIZE - 1);
    }
    return table;
}

static void
test_undamaged_workbook(void)
{
    g_autoptr(GString) file = make_workbook(N_PARTS, NULL);
    g_autoptr(Table) table = try_file(file);

    g_assert_cmpuint(table_row_number(table, 0), ==, 3);
    g_assert_cmpstr(table_text(table, 0, 0), ==, "00123");
    g_assert_cmpstr(table_text(table, 0, 1), ==, "2");
    g_assert_cmpstr(table_text(table, 0, 2), ==, "2026-11-23");
}

/* `form` is an encoding of the CSV file, or "xlsx". */
static void
test_damaged(gconstpointer form)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(g_str_hash(form));
    guint trials = g_test_slow() ? 75000 : 1500, read = 0;
    gboolean workbook = g_str_equal(form, "xlsx");
    gsize size = 0;
    g_autofree char *text =
        workbook ? NULL : g_convert_with_fallback(csv, -1, form, "UTF-8", "u", NULL, &size, NULL);

    for (guint trial = 0; trial < trials; trial++) {
        guint part = workbook ? trial % (N_PARTS + 1) : N_PARTS;
        g_autoptr(GString) file =
            workbook ? make_workbook(part, random) : g_string_new_len(text, size);
        g_autoptr(Table) table = NULL;

        if (part == N_PARTS)
            damage(file, random);
        table = try_file(file);
        read += table != NULL;
    }
    g_test_message("%u of %u were read", read, trials);
    g_assert_true(read > trials / 50 && read < trials);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/fuzz/undamaged-workbook", test_undamaged_workbook);
    g_test_add_data_func("/fuzz/utf-8", "UTF-8", test_damaged);
    g_test_add_data_func("/fuzz/utf-16", "UTF-16", test_damaged);
    g_test_add_data_func("/fuzz/big5", "BIG5", test_damaged);
    g_test_add_data_func("/fuzz/xlsx", "xlsx", test_damaged);
    return g_test_run();
}
