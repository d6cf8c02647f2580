/* Choosing fonts, shaping and breaking lines. */
#include "documents/shape.h"

static Fonts *fonts;

static void
assert_lines(const char *text, double ems, const char *expected)
{
    g_auto(GStrv) lines = shape_wrap(fonts, FALSE, text, ems * FONT_UNITS);
    g_autofree char *joined = g_strjoinv("|", lines);

    g_assert_cmpstr(joined, ==, expected);
}

static void
test_breaks(void)
{
    assert_lines("", 5, "");
    assert_lines("one two three", 4, "one two|three");
    assert_lines("a\r\nb\n\nc\rd", 5, "a|b||c|d");
    assert_lines("0000000", 2, "000|000|0");
    assert_lines("W", 0.1, "W");
    assert_lines("液晶模組。合格", 4, "液晶模|組。合格"); /* no line starts with a full stop */
    assert_lines("a\tb\x01\xff", 9, "a b \xef\xbf\xbd");
}

static char *
without_spaces(const char *text)
{
    g_auto(GStrv) parts = g_strsplit(text, " ", -1);

    return g_strjoinv("", parts);
}

static void
test_wrapping_loses_nothing(void)
{
    static const char *const pieces[] = {" ",  " ",  "a", "Wide", "-", "液", "。",
                                         "「", "한", "Ж", "ệ",    "(", "1.5"};
    g_autoptr(GRand) random = g_rand_new_with_seed(6);

    for (guint round = 0; round < 300; round++) {
        g_autoptr(GString) text = g_string_new(NULL);
        double width = g_rand_double_range(random, 2, 20) * FONT_UNITS;

        for (int n = g_rand_int_range(random, 0, 80); n > 0; n--)
            g_string_append(text, pieces[g_rand_int_range(random, 0, G_N_ELEMENTS(pieces))]);

        g_auto(GStrv) lines = shape_wrap(fonts, FALSE, text->str, width);
        g_autofree char *joined = g_strjoinv("", lines);
        g_autofree char *before = without_spaces(text->str), *after = without_spaces(joined);
        g_assert_cmpstr(before, ==, after);
        for (guint i = 0; lines[i] != NULL; i++) {
            g_autoptr(Shaped) line = shape_line(fonts, FALSE, lines[i]);

            g_assert_cmpfloat(line->width, <=, width + FONT_UNITS / 10.0); /* kerning at the cut */
        }
    }
}

static void
test_right_to_left(void)
{
    static const guint order[] = {0, 1, 6, 7, 5, 4, 3, 2};
    g_autoptr(Shaped) line = shape_line(fonts, FALSE, "a \u05d0\u05d1\u05d2 12");

    g_assert_cmpuint(line->glyphs->len, ==, G_N_ELEMENTS(order));
    for (guint i = 0; i < G_N_ELEMENTS(order); i++)
        g_assert_cmpuint(g_array_index(line->glyphs, Glyph, i).start, ==, order[i]);
}

static void
test_missing_character(void)
{
    Fonts *own = fonts_new((const char *[]){"No Such Family", NULL}, NULL);
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);

    shaped_free(shape_line(own, FALSE, "a\u200d\ufe0f\U0010fffd"));
    shaped_free(shape_line(own, TRUE, "\U0010fffd"));
    fonts_warn(own, warnings);
    g_assert_cmpuint(warnings->len, ==, 2);
    g_assert_nonnull(strstr(warnings->pdata[0], "No Such Family"));
    g_assert_nonnull(strstr(warnings->pdata[1], "has U+10FFFD;"));
    fonts_free(own);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    fonts = fonts_new(NULL, NULL);
    g_test_add_func("/typesetting/breaks", test_breaks);
    g_test_add_func("/typesetting/wrapping-loses-nothing", test_wrapping_loses_nothing);
    g_test_add_func("/typesetting/right-to-left", test_right_to_left);
    g_test_add_func("/typesetting/missing-character", test_missing_character);

    int status = g_test_run();
    fonts_free(fonts);
    return status;
}
