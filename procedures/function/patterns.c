/* Draws the test patterns for any geometry. None needs more than a character module's eight
 * user-defined cells. */
#include "patterns.h"

#include <glib/gi18n.h>

#include "font.h"

#define ROM_PATTERN "character-rom"
#define ROM_PAGE(suffix)                                                                           \
    {                                                                                              \
        ROM_PATTERN suffix, N_("Character ROM"),                                                   \
            N_("Every character is the one expected. Its shape may differ a little.")              \
    }

/* clang-format off */
static const Pattern patterns[] = {
    {"all-on", N_("All dots on"), N_("No dot or line is missing or faint.")},
    {"all-off", N_("All dots off"), N_("No dot or line is on.")},
    {"checkerboard", N_("Checkerboard"), N_("The texture is even, with no streak or patch.")},
    {"checkerboard-inverse", N_("Inverse checkerboard"),
     N_("The texture is even, with no streak or patch.")},
    {"row-stripes", N_("Row stripes"), N_("Every other row is on, and no two rows are joined.")},
    {"column-stripes", N_("Column stripes"),
     N_("Every other column is on, and no two columns are joined.")},
    {"border", N_("Border"), N_("One line runs round the very edge, with nothing inside it.")},
    {"text", N_("Text"), N_("Every row reads as expected, with no character missing.")},
    /* Enough pages for the smallest glass, of eight characters. */
    ROM_PAGE(""), ROM_PAGE("-2"), ROM_PAGE("-3"), ROM_PAGE("-4"), ROM_PAGE("-5"), ROM_PAGE("-6"),
    ROM_PAGE("-7"), ROM_PAGE("-8"), ROM_PAGE("-9"), ROM_PAGE("-10"), ROM_PAGE("-11"),
    ROM_PAGE("-12"),
    {NULL},
};
/* clang-format on */

/* Which dots are on in each square of 2 × 2, row by row. */
static const struct {
    const char *name;
    guint8 tile[2][2];
} tiles[] = {
    {"all-on", {{1, 1}, {1, 1}}},       {"all-off", {{0, 0}, {0, 0}}},
    {"checkerboard", {{1, 0}, {0, 1}}}, {"checkerboard-inverse", {{0, 1}, {1, 0}}},
    {"row-stripes", {{1, 1}, {0, 0}}},  {"column-stripes", {{1, 0}, {1, 0}}},
};

/* ASCII without the backslash and the tilde, where ROMs differ. */
static const char rom_characters[] =
    "!\"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[]^_"
    "`abcdefghijklmnopqrstuvwxyz{|}";
static const char pangram[] = "The quick brown fox jumps over the lazy dog 0123456789 ";

const Pattern *
patterns_all(void)
{
    return patterns;
}

const Pattern *
pattern_find(const char *name)
{
    for (const Pattern *pattern = patterns; pattern->name; pattern++)
        if (g_str_equal(pattern->name, name))
            return pattern;
    return NULL;
}

static gboolean
is_text(const char *name)
{
    return g_str_equal(name, "text") || g_str_has_prefix(name, ROM_PATTERN);
}

/* Where a page of the ROM starts among its characters. */
static guint
rom_offset(const char *name, TextGrid grid)
{
    return (pattern_find(name) - pattern_find(ROM_PATTERN)) * grid.columns * grid.rows;
}

gboolean
pattern_applies(const char *name, const Display *display)
{
    TextGrid grid = display_text_grid(display);

    if (!pattern_find(name) || (is_text(name) && grid.columns * grid.rows == 0))
        return FALSE;
    return !g_str_has_prefix(name, ROM_PATTERN) || rom_offset(name, grid) < strlen(rom_characters);
}

static Picture *
picture_new(const Module *module)
{
    Picture *picture = g_new0(Picture, 1);

    picture->frame = frame_new(module->width, module->height);
    return picture;
}

Picture *
picture_new_text(const char *const *lines, const Module *module, const Display *display)
{
    Picture *picture = picture_new(module);
    TextGrid grid = display_text_grid(display);
    gboolean from_rom = grid.columns > 0;
    g_autoptr(GStrvBuilder) kept = g_strv_builder_new();

    if (!from_rom)
        grid = (TextGrid){module->width / 6, module->height / 8, 6, 8};
    for (guint row = 0; row < grid.rows && lines[row]; row++) {
        g_autofree char *line = g_strndup(lines[row], grid.columns);

        for (guint column = 0; line[column]; column++)
            font_draw(picture->frame, column * grid.cell_width + (grid.cell_width - FONT_WIDTH) / 2,
                      row * grid.cell_height, line[column]);
        g_strv_builder_add(kept, line);
    }
    if (from_rom) {
        picture->lines = g_strv_builder_end(kept);
        picture->cell_width = grid.cell_width;
        picture->cell_height = grid.cell_height;
    }
    return picture;
}

/* Fills every cell from `source`, which starts again when it runs out. */
static Picture *
draw_characters(const char *source, guint offset, const Module *module, const Display *display)
{
    TextGrid grid = display_text_grid(display);
    g_auto(GStrv) lines = g_new0(char *, grid.rows + 1);
    gsize length = strlen(source);

    for (guint row = 0; row < grid.rows; row++) {
        lines[row] = g_malloc0(grid.columns + 1);
        for (guint column = 0; column < grid.columns; column++)
            lines[row][column] = source[offset++ % length];
    }
    return picture_new_text((const char *const *)lines, module, display);
}

static void
draw_dots(const char *name, Frame *frame)
{
    guint kind = 0;

    while (kind < G_N_ELEMENTS(tiles) && !g_str_equal(tiles[kind].name, name))
        kind++;
    for (guint y = 0; y < frame->height; y++)
        for (guint x = 0; x < frame->width; x++) {
            gboolean edge = x == 0 || y == 0 || x == frame->width - 1 || y == frame->height - 1;
            frame_set(frame, x, y,
                      kind < G_N_ELEMENTS(tiles) ? tiles[kind].tile[y % 2][x % 2] : edge);
        }
}

Picture *
pattern_draw(const char *name, const Module *module, const Display *display, GError **error)
{
    if (!pattern_applies(name, display)) {
        g_autoptr(GString) names = g_string_new(NULL);

        for (const Pattern *pattern = patterns; pattern->name; pattern++)
            if (pattern_applies(pattern->name, display))
                g_string_append_printf(names, "%s%s", names->len ? ", " : "", pattern->name);
        error_set(error, LCMQA_ERROR_INPUT, "%s has no pattern \"%s\"; it has %s",
                  module->part_number, name, names->str);
        return NULL;
    }
    if (g_str_equal(name, "text"))
        return draw_characters(pangram, 0, module, display);
    if (is_text(name))
        return draw_characters(rom_characters, rom_offset(name, display_text_grid(display)), module,
                               display);

    Picture *picture = picture_new(module);
    draw_dots(name, picture->frame);
    return picture;
}

gboolean
picture_show(const Picture *picture, Display *display, GError **error)
{
    if (picture->lines)
        return display_show_text(display, (const char *const *)picture->lines, error);
    return display_show_frame(display, picture->frame, error);
}

void
picture_free(Picture *picture)
{
    if (!picture)
        return;
    frame_free(picture->frame);
    g_strfreev(picture->lines);
    g_free(picture);
}
