/* The system's fonts, through fontconfig: for each character, the first face that has it. */
#include "fonts.h"

#include <fontconfig/fontconfig.h>

#define MISSING_NAMED 8

static const char *const BUILT_IN[] = {"Liberation Sans",  "Noto Sans",  "DejaVu Sans",
                                       "Noto Sans CJK TC", "sans-serif", NULL};

struct Fonts {
    FcConfig *config;
    GStrv families;
    FcFontSet *candidates[2]; /* regular and bold, best first */
    GHashTable *chosen[2];    /* character → Typeface */
    GHashTable *faces;        /* "path:index" → Typeface */
    GArray *missing;          /* gunichar */
};

static void
typeface_free(gpointer data)
{
    Typeface *face = data;

    hb_font_destroy(face->font);
    g_free(face->path);
    g_free(face->name);
    g_free(face);
}

gboolean
typeface_has(const Typeface *face, gunichar character)
{
    hb_codepoint_t glyph;

    return hb_font_get_nominal_glyph(face->font, character, &glyph);
}

static gboolean
has_table(hb_face_t *face, const char *tag)
{
    hb_blob_t *table = hb_face_reference_table(face, hb_tag_from_string(tag, -1));
    guint length = hb_blob_get_length(table);

    hb_blob_destroy(table);
    return length > 0;
}

/* NULL for a font that a PDF cannot hold, such as one of bitmaps. */
static Typeface *
open_face(Fonts *fonts, FcPattern *pattern)
{
    FcChar8 *path, *name;
    int index = 0;

    if (FcPatternGetString(pattern, FC_FILE, 0, &path) != FcResultMatch)
        return NULL;
    FcPatternGetInteger(pattern, FC_INDEX, 0, &index);
    index &= 0xffff; /* the upper half names an instance of a variable font */

    g_autofree char *key = g_strdup_printf("%s:%d", path, index);
    Typeface *face = g_hash_table_lookup(fonts->faces, key);
    if (face != NULL)
        return face;

    hb_blob_t *file = hb_blob_create_from_file((const char *)path);
    hb_face_t *tables = hb_face_create(file, index);
    gboolean is_cff = has_table(tables, "CFF ");
    if (is_cff || has_table(tables, "glyf")) {
        gboolean named = FcPatternGetString(pattern, FC_POSTSCRIPT_NAME, 0, &name) == FcResultMatch;

        face = g_new(Typeface, 1);
        *face = (Typeface){g_strdup((const char *)path),
                           g_strndup(named ? (const char *)name : "Font", 63), index,
                           hb_font_create(tables), is_cff};
        hb_font_set_scale(face->font, FONT_UNITS, FONT_UNITS);
        g_hash_table_insert(fonts->faces, g_steal_pointer(&key), face);
    }
    hb_face_destroy(tables);
    hb_blob_destroy(file);
    return face;
}

static FcFontSet *
sort_fonts(const Fonts *fonts, gboolean bold)
{
    FcPattern *pattern = FcPatternCreate();
    FcResult result;

    for (guint i = 0; fonts->families != NULL && fonts->families[i] != NULL; i++)
        FcPatternAddString(pattern, FC_FAMILY, (const FcChar8 *)fonts->families[i]);
    for (guint i = 0; BUILT_IN[i] != NULL; i++)
        FcPatternAddString(pattern, FC_FAMILY, (const FcChar8 *)BUILT_IN[i]);
    FcPatternAddInteger(pattern, FC_WEIGHT, bold ? FC_WEIGHT_BOLD : FC_WEIGHT_REGULAR);
    /* No FcConfigSubstitute(): it brings in the locale and the desktop's tastes, and the same
     * records must give the same pages. */
    FcPatternAddString(pattern, FC_LANG, (const FcChar8 *)"en");
    FcDefaultSubstitute(pattern);

    FcFontSet *sorted = FcFontSort(fonts->config, pattern, FcTrue, NULL, &result);
    FcPatternDestroy(pattern);
    return sorted != NULL ? sorted : FcFontSetCreate();
}

static Typeface *
search(Fonts *fonts, gboolean bold, gunichar character)
{
    const FcFontSet *candidates = fonts->candidates[bold];

    for (int i = 0; i < candidates->nfont; i++) {
        FcCharSet *set;

        if (FcPatternGetCharSet(candidates->fonts[i], FC_CHARSET, 0, &set) != FcResultMatch ||
            !FcCharSetHasChar(set, character))
            continue;
        Typeface *face = open_face(fonts, candidates->fonts[i]);
        if (face != NULL && typeface_has(face, character))
            return face;
    }
    return NULL;
}

Fonts *
fonts_new(const char *const *families, GError **error)
{
    Fonts *fonts = g_new0(Fonts, 1);

    fonts->config = FcInitLoadConfigAndFonts(); /* our own, so that all of it is freed */
    fonts->families = g_strdupv((GStrv)families);
    fonts->faces = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, typeface_free);
    fonts->missing = g_array_new(FALSE, FALSE, sizeof(gunichar));
    for (int bold = 0; bold < 2; bold++) {
        fonts->candidates[bold] = sort_fonts(fonts, bold);
        fonts->chosen[bold] = g_hash_table_new(NULL, NULL);
    }
    if (search(fonts, FALSE, 'A') == NULL || search(fonts, TRUE, 'A') == NULL) {
        error_set(error, LCMQA_ERROR_STORAGE,
                  "no font is installed to write a PDF with; install fonts-liberation2");
        g_clear_pointer(&fonts, fonts_free);
    }
    return fonts;
}

Typeface *
fonts_choose(Fonts *fonts, gboolean bold, gunichar character)
{
    bold = bold != FALSE;
    Typeface *face = g_hash_table_lookup(fonts->chosen[bold], GUINT_TO_POINTER(character));

    if (face != NULL)
        return face;
    face = search(fonts, bold, character);
    if (face == NULL) {
        face = search(fonts, bold, 'A');
        if (!g_hash_table_contains(fonts->chosen[!bold], GUINT_TO_POINTER(character)))
            g_array_append_val(fonts->missing, character);
    }
    g_hash_table_insert(fonts->chosen[bold], GUINT_TO_POINTER(character), face);
    return face;
}

static gboolean
is_installed(const Fonts *fonts, const char *family)
{
    FcPattern *pattern = FcPatternBuild(NULL, FC_FAMILY, FcTypeString, family, NULL);
    FcFontSet *found = FcFontList(fonts->config, pattern, NULL);
    gboolean installed = found->nfont > 0;

    FcFontSetDestroy(found);
    FcPatternDestroy(pattern);
    return installed;
}

void
fonts_warn(const Fonts *fonts, GPtrArray *warnings)
{
    for (guint i = 0; fonts->families != NULL && fonts->families[i] != NULL; i++)
        if (!is_installed(fonts, fonts->families[i]))
            g_ptr_array_add(warnings, g_strdup_printf("the letterhead's font \"%s\" is not "
                                                      "installed; another stands in for it",
                                                      fonts->families[i]));
    if (fonts->missing->len == 0)
        return;

    GString *text = g_string_new("no installed font has");
    for (guint i = 0; i < MIN(fonts->missing->len, MISSING_NAMED); i++)
        g_string_append_printf(text, " U+%04X", g_array_index(fonts->missing, gunichar, i));
    if (fonts->missing->len > MISSING_NAMED)
        g_string_append_printf(text, " and %u more", fonts->missing->len - MISSING_NAMED);
    g_string_append(text, "; a box stands for each on the page (fonts-noto-core and "
                          "fonts-noto-cjk cover most scripts)");
    g_ptr_array_add(warnings, g_string_free(text, FALSE));
}

void
fonts_free(Fonts *fonts)
{
    for (int bold = 0; bold < 2; bold++) {
        FcFontSetDestroy(fonts->candidates[bold]);
        g_hash_table_unref(fonts->chosen[bold]);
    }
    g_hash_table_unref(fonts->faces);
    g_array_unref(fonts->missing);
    g_strfreev(fonts->families);
    if (fonts->config != NULL)
        FcConfigDestroy(fonts->config);
    g_free(fonts);
}
