/* The letters are those of the datasheets' classification sections. */
#include "part-number.h"

#include <string.h>

typedef struct {
    const char *code, *meaning;
} Code;

static const Code winstar_backlights[] = {
    {"N", "none"},        {"T", "LED, white"}, {"A", "LED, amber"},        {"R", "LED, red"},
    {"O", "LED, orange"}, {"G", "LED, green"}, {"Y", "LED, yellow-green"}, {"B", "EL, blue-green"},
    {"D", "EL, green"},   {"W", "EL, white"},  {"F", "CCFL, white"},       {NULL}};
static const Code winstar_modes[] = {
    {"B", "TN positive, grey"},  {"N", "TN negative"},
    {"G", "STN positive, grey"}, {"Y", "STN positive, yellow-green"},
    {"M", "STN negative, blue"}, {"F", "FSTN positive"},
    {"T", "FSTN negative"},      {NULL}};
static const Code winstar_specials[] = {{"ET", "English and European font"},
                                        {"JW", "English and Japanese font"},
                                        {"V", "built-in negative voltage"},
                                        {"Z", "NT0086 driver"},
                                        {"N", "NT7107C and NT7108C"},
                                        {"#", "RoHS compliant"},
                                        {NULL}};

/* The scanned Raystar table has lost some rows, so other letters may exist. */
static const Code raystar_backlights[] = {
    {"W", "LED, white"}, {"A", "LED, amber"},     {"O", "LED, orange"},
    {"G", "LED, green"}, {"P", "EL, blue-green"}, {"T", "EL, green"},
    {"D", "EL, white"},  {"F", "CCFL, white"},    {NULL}};
static const Code raystar_modes[] = {{"P", "TN positive, grey"},
                                     {"N", "TN negative"},
                                     {"G", "STN positive, grey"},
                                     {"Y", "STN positive, yellow-green"},
                                     {"B", "STN negative, blue"},
                                     {"F", "FSTN positive"},
                                     {NULL}};
static const Code raystar_specials[] = {{"V", "built-in negative voltage"}, {NULL}};

typedef struct {
    const char *name;
    char character_letter;
    guint backlight_at, mode_at, polarizer_at; /* within the group of three letters */
    const Code *backlights, *modes, *specials;
    /* By temperature range, then view direction, then polarizer. */
    const char *polarizer_letters;
} Maker;

static const Maker winstar = {
    "Winstar", 'H', 0, 1, 2, winstar_backlights, winstar_modes, winstar_specials, "ABCDEFGHIJKL"};
static const Maker raystar = {
    "Raystar",           'C', 2, 0, 1, raystar_backlights, raystar_modes, raystar_specials,
    "ABCDEFGHIJKL012345"};

static const Code *
find_code(const Code *codes, const char *text)
{
    while (codes->code != NULL && !g_str_has_prefix(text, codes->code))
        codes++;
    return codes->code != NULL ? codes : NULL;
}

static const char *
decode_letters(PartNumber *part, const Maker *maker, const char *letters)
{
    static const char *const polarizers[] = {"reflective", "transflective", "transmissive"};
    static const char *const ranges[] = {"normal", "wide", "ultra-wide"};
    const Code *backlight = find_code(maker->backlights, letters + maker->backlight_at);
    const Code *mode = find_code(maker->modes, letters + maker->mode_at);
    const char *polarizer = strchr(maker->polarizer_letters, letters[maker->polarizer_at]);

    if (backlight == NULL || mode == NULL || polarizer == NULL)
        return backlight == NULL ? "backlight" : mode == NULL ? "LCD mode" : "polarizer";
    part->backlight = backlight->meaning;
    part->lcd_mode = mode->meaning;
    part->polarizer = polarizers[(polarizer - maker->polarizer_letters) % 3];
    part->view_direction = (polarizer - maker->polarizer_letters) / 3 % 2 ? "12:00" : "6:00";
    part->temperature_range = ranges[(polarizer - maker->polarizer_letters) / 6];
    return NULL;
}

/* "1602" is 16 × 2 characters; "24064" and "240128" are 240 × 64 and 240 × 128 dots. */
static char *
describe_size(const char *digits, gboolean character)
{
    gsize split = strlen(digits) == 4 ? 2 : 3;
    g_autofree char *across = g_strndup(digits, split);

    return g_strdup_printf("%u × %u %s", (guint)g_ascii_strtoull(across, NULL, 10),
                           (guint)g_ascii_strtoull(digits + split, NULL, 10),
                           character ? "characters" : "dots");
}

PartNumber *
part_number_decode(const char *text, GError **error)
{
    g_autofree char *upper = g_strstrip(g_ascii_strup(text, -1));
    g_auto(GStrv) fields = g_regex_split_simple(
        "^(WH|WG|RC|RG)([0-9]{4,6})([A-Z][A-Z0-9]*)-([A-Z0-9]{3})-?([A-Z0-9#]*)$", upper,
        G_REGEX_RAW, 0);
    g_autoptr(PartNumber) part = g_new0(PartNumber, 1);
    const Maker *maker = upper[0] == 'W' ? &winstar : &raystar;
    const char *unknown;
    const Code *special;

    part->special_meanings = g_ptr_array_new();
    if (g_strv_length(fields) < 5) {
        error_set(error, LCMQA_ERROR_INPUT,
                  "\"%s\" is not a Winstar or Raystar part number, such as WH1602B2-TMI-ET#", text);
        return NULL;
    }
    unknown = decode_letters(part, maker, fields[4]);
    if (unknown != NULL) {
        error_set(error, LCMQA_ERROR_INPUT, "%s: the %s letter in \"%s\" is not a known %s code",
                  text, unknown, fields[4], maker->name);
        return NULL;
    }
    part->maker = maker->name;
    part->kind = upper[1] == maker->character_letter ? "character" : "graphic";
    part->size = describe_size(fields[2], upper[1] == maker->character_letter);
    part->series = g_strdup(fields[3]);
    part->special_code = g_strdup(fields[5] != NULL ? fields[5] : "");
    /* After an unknown letter nothing is certain but the RoHS mark. */
    for (const char *at = part->special_code; at != NULL && *at != '\0';) {
        special = find_code(maker->specials, at);
        if (special != NULL)
            g_ptr_array_add(part->special_meanings, (gpointer)special->meaning);
        at = special != NULL ? at + strlen(special->code) : strchr(at + 1, '#');
    }
    return g_steal_pointer(&part);
}

void
part_number_free(PartNumber *part)
{
    if (part == NULL)
        return;
    g_free(part->size);
    g_free(part->series);
    g_free(part->special_code);
    g_ptr_array_unref(part->special_meanings);
    g_free(part);
}
