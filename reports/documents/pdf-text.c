/* Shaped text in a libharu document, as composite fonts with a map back to Unicode. */
#include "pdf-text.h"

#include <ft2build.h>
#include <hb-subset.h>
#include <hpdf_doc.h>
#include FT_CID_H

#define CMAP_BLOCK 100 /* the most entries that a block may hold */

typedef struct {
    Typeface *face;
    guint number;    /* its resource name is F and this */
    FT_Face outline; /* of a CFF font, whose glyphs a PDF calls by their CIDs; else NULL */
    hb_set_t *glyphs;
    GHashTable *meanings; /* glyph → its text, as hexadecimal UTF-16 */
} Embedded;

struct PdfText {
    HPDF_Doc pdf;
    HPDF_Dict resources; /* of fonts, shared by all pages */
    FT_Library freetype;
    GPtrArray *fonts; /* Embedded */
};

static void
embedded_free(gpointer data)
{
    Embedded *font = data;

    hb_set_destroy(font->glyphs);
    g_hash_table_unref(font->meanings);
    g_free(font);
}

static HPDF_Dict
new_object(HPDF_Doc pdf)
{
    HPDF_Dict dict = HPDF_Dict_New(pdf->mmgr);

    HPDF_Xref_Add(pdf->xref, dict);
    return dict;
}

static HPDF_Dict
new_stream(HPDF_Doc pdf, const char *data, guint length)
{
    HPDF_Dict dict = HPDF_DictStream_New(pdf->mmgr, pdf->xref);

    dict->filter = HPDF_STREAM_FILTER_FLATE_DECODE;
    HPDF_Stream_Write(dict->stream, (const HPDF_BYTE *)data, length);
    return dict;
}

PdfText *
pdf_text_new(HPDF_Doc pdf)
{
    PdfText *text = g_new0(PdfText, 1);

    text->pdf = pdf;
    text->resources = new_object(pdf);
    text->fonts = g_ptr_array_new_with_free_func(embedded_free);
    return text;
}

void
pdf_text_free(PdfText *text)
{
    g_ptr_array_unref(text->fonts);
    if (text->freetype != NULL)
        FT_Done_FreeType(text->freetype); /* with its faces */
    g_free(text);
}

void
pdf_text_add_page(PdfText *text, HPDF_Page page)
{
    HPDF_Dict_Add(HPDF_Dict_GetItem(page, "Resources", HPDF_OCLASS_DICT), "Font", text->resources);
}

HPDF_Binary
pdf_text_string(HPDF_Doc pdf, const char *utf8)
{
    g_autofree char *valid = g_utf8_make_valid(utf8, -1);
    g_autofree char *marked = g_strconcat("\xef\xbb\xbf", valid, NULL);
    glong length;
    g_autofree gunichar2 *units = g_utf8_to_utf16(marked, -1, NULL, &length, NULL);

    for (glong i = 0; i < length; i++)
        units[i] = GUINT16_TO_BE(units[i]);
    return HPDF_Binary_New(pdf->mmgr, (HPDF_BYTE *)units, MIN(length, 1000) * 2);
}

static Embedded *
find_font(PdfText *text, Typeface *face)
{
    Embedded *font;

    for (guint i = 0; i < text->fonts->len; i++) {
        font = text->fonts->pdata[i];
        if (font->face == face)
            return font;
    }
    font = g_new(Embedded, 1);
    *font = (Embedded){face, text->fonts->len, NULL, hb_set_create(),
                       g_hash_table_new_full(NULL, NULL, NULL, g_free)};
    if (face->is_cff && (text->freetype != NULL || FT_Init_FreeType(&text->freetype) == 0))
        FT_New_Face(text->freetype, face->path, face->index, &font->outline);
    g_ptr_array_add(text->fonts, font);
    return font;
}

static guint
code_of(const Embedded *font, guint glyph)
{
    FT_UInt cid;

    if (font->outline != NULL && FT_Get_CID_From_Glyph_Index(font->outline, glyph, &cid) == 0)
        return cid;
    return glyph;
}

static char *
hex_utf16(const Shaped *shaped, const Glyph *glyph)
{
    g_autofree gunichar2 *units = g_ucs4_to_utf16(shaped->characters + glyph->start,
                                                  glyph->end - glyph->start, NULL, NULL, NULL);
    GString *hex = g_string_new(NULL);

    for (guint i = 0; units != NULL && units[i] != 0; i++)
        g_string_append_printf(hex, "%04X", units[i]);
    return g_string_free(hex, FALSE);
}

/* Whether the font's map can say what this glyph means: it holds one text for each. */
static gboolean
map_meaning(Embedded *font, guint glyph, const char *meaning)
{
    const char *known = g_hash_table_lookup(font->meanings, GUINT_TO_POINTER(glyph));

    if (known != NULL)
        return g_str_equal(known, meaning);
    if (glyph == 0 || strlen(meaning) > 32)
        return FALSE;
    g_hash_table_insert(font->meanings, GUINT_TO_POINTER(glyph), g_strdup(meaning));
    return TRUE;
}

static const char *
format_real(char buffer[G_ASCII_DTOSTR_BUF_SIZE], double value)
{
    return g_ascii_formatd(buffer, G_ASCII_DTOSTR_BUF_SIZE, "%.2f", value);
}

/* Within an open TJ array, which it leaves open. */
static void
append_glyph(GString *out, Embedded *font, const Glyph *glyph, double size)
{
    int slack = hb_font_get_glyph_h_advance(font->face->font, glyph->id) - glyph->advance;
    char number[G_ASCII_DTOSTR_BUF_SIZE];

    hb_set_add(font->glyphs, glyph->id);
    if (glyph->y_offset != 0)
        g_string_append_printf(out, "]TJ %s Ts[",
                               format_real(number, glyph->y_offset * size / FONT_UNITS));
    if (glyph->x_offset != 0)
        g_string_append_printf(out, " %d", -glyph->x_offset);
    g_string_append_printf(out, "<%04X>", code_of(font, glyph->id));
    if (slack + glyph->x_offset != 0)
        g_string_append_printf(out, "%d", slack + glyph->x_offset);
    if (glyph->y_offset != 0)
        g_string_append(out, "]TJ 0 Ts[");
}

void
pdf_text_show(PdfText *text, HPDF_Page page, const Shaped *shaped, double size,
              gboolean is_decoration)
{
    const Glyph *glyphs = (const Glyph *)shaped->glyphs->data;
    g_autoptr(GString) out = g_string_new(is_decoration ? "/Span<</ActualText()>>BDC\n" : "");
    char number[G_ASCII_DTOSTR_BUF_SIZE];
    Embedded *font = NULL;

    for (guint first = 0, end = 0; first < shaped->glyphs->len; first = end) {
        g_autofree char *meaning = hex_utf16(shaped, &glyphs[first]);

        while (end < shaped->glyphs->len && glyphs[end].start == glyphs[first].start)
            end++;
        if (font == NULL || font->face != glyphs[first].face) {
            g_string_append(out, font != NULL ? "]TJ" : "");
            font = find_font(text, glyphs[first].face);
            g_string_append_printf(out, "/F%u %s Tf[", font->number, format_real(number, size));
        }

        gboolean mapped = end == first + 1 && map_meaning(font, glyphs[first].id, meaning);
        if (!mapped)
            g_string_append_printf(out, "]TJ/Span<</ActualText<FEFF%s>>>BDC[", meaning);
        for (guint i = first; i < end; i++)
            append_glyph(out, font, &glyphs[i], size);
        if (!mapped)
            g_string_append(out, "]TJ EMC[");
    }
    g_string_append(out, font != NULL ? "]TJ\n" : "");
    g_string_append(out, is_decoration ? "EMC\n" : "");
    HPDF_Stream_WriteStr(((HPDF_PageAttr)page->attr)->stream, out->str);
}

static HPDF_Dict
new_unicode_map(HPDF_Doc pdf, const Embedded *font)
{
    g_autoptr(GString) map =
        g_string_new("/CIDInit/ProcSet findresource begin 12 dict begin begincmap\n"
                     "/CIDSystemInfo<</Registry(Adobe)/Ordering(UCS)/Supplement 0>>def\n"
                     "/CMapName/Adobe-Identity-UCS def/CMapType 2 def\n"
                     "1 begincodespacerange<0000><FFFF>endcodespacerange\n");
    guint left = g_hash_table_size(font->meanings), in_block = 0;

    for (hb_codepoint_t glyph = HB_SET_VALUE_INVALID; hb_set_next(font->glyphs, &glyph);) {
        const char *meaning = g_hash_table_lookup(font->meanings, GUINT_TO_POINTER(glyph));

        if (meaning == NULL)
            continue;
        if (in_block == 0) {
            in_block = MIN(left, CMAP_BLOCK);
            g_string_append_printf(map, "%u beginbfchar\n", in_block);
        }
        g_string_append_printf(map, "<%04X> <%s>\n", code_of(font, glyph), meaning);
        left--;
        if (--in_block == 0)
            g_string_append(map, "endbfchar\n");
    }
    g_string_append(map, "endcmap CMapName currentdict/CMap defineresource pop end end\n");
    return new_stream(pdf, map->str, map->len);
}

/* The font's program with only the glyphs in use, or NULL. */
static HPDF_Dict
new_subset(HPDF_Doc pdf, const Embedded *font)
{
    static const char *const unused[] = {"GSUB", "GPOS", "GDEF", "BASE", "VORG", "vmtx", "vhea"};
    hb_subset_input_t *input = hb_subset_input_create_or_fail();
    FT_Bool by_cid = FALSE;
    guint length;

    /* A glyph keeps its CID in a subset; a font without CIDs must keep its glyphs' numbers. */
    if (font->outline != NULL)
        FT_Get_CID_Is_Internally_CID_Keyed(font->outline, &by_cid);
    hb_subset_input_set_flags(input, HB_SUBSET_FLAGS_NO_HINTING | HB_SUBSET_FLAGS_NOTDEF_OUTLINE |
                                         HB_SUBSET_FLAGS_DESUBROUTINIZE |
                                         (by_cid ? 0 : HB_SUBSET_FLAGS_RETAIN_GIDS));
    hb_set_union(hb_subset_input_glyph_set(input), font->glyphs);
    for (guint i = 0; i < G_N_ELEMENTS(unused); i++)
        hb_set_add(hb_subset_input_set(input, HB_SUBSET_SETS_DROP_TABLE_TAG),
                   hb_tag_from_string(unused[i], -1));

    hb_face_t *subset = hb_subset_or_fail(hb_font_get_face(font->face->font), input);
    hb_subset_input_destroy(input);
    if (subset == NULL)
        return NULL;

    hb_blob_t *blob = font->face->is_cff
                          ? hb_face_reference_table(subset, HB_TAG('C', 'F', 'F', ' '))
                          : hb_face_reference_blob(subset);
    const char *data = hb_blob_get_data(blob, &length);
    HPDF_Dict program = length > 0 ? new_stream(pdf, data, length) : NULL;
    hb_blob_destroy(blob);
    hb_face_destroy(subset);
    if (program != NULL && font->face->is_cff)
        HPDF_Dict_AddName(program, "Subtype", "CIDFontType0C");
    else if (program != NULL)
        HPDF_Dict_AddNumber(program, "Length1", length);
    return program;
}

static HPDF_Dict
new_descriptor(HPDF_Doc pdf, const Embedded *font, const char *name, HPDF_Dict program)
{
    HPDF_Dict dict = new_object(pdf);

    HPDF_Dict_AddName(dict, "Type", "FontDescriptor");
    HPDF_Dict_AddName(dict, "FontName", name);
    HPDF_Dict_AddNumber(dict, "Flags", 4); /* symbolic */
    /* One set of heights for every face, so that viewers see a mixed line as one line. */
    HPDF_Dict_Add(dict, "FontBBox",
                  HPDF_Box_Array_New(pdf->mmgr, (HPDF_Box){-1000, -1000, 3000, 2000}));
    HPDF_Dict_AddNumber(dict, "Ascent", 900);
    HPDF_Dict_AddNumber(dict, "Descent", -220);
    HPDF_Dict_AddNumber(dict, "CapHeight", 700);
    HPDF_Dict_AddNumber(dict, "ItalicAngle", 0);
    HPDF_Dict_AddNumber(dict, "StemV", 80);
    HPDF_Dict_Add(dict, font->face->is_cff ? "FontFile3" : "FontFile2", program);
    return dict;
}

static HPDF_Dict
new_cid_font(HPDF_Doc pdf, const Embedded *font, const char *name, HPDF_Dict program)
{
    HPDF_Dict dict = new_object(pdf), system = HPDF_Dict_New(pdf->mmgr);
    HPDF_Array widths = HPDF_Array_New(pdf->mmgr);

    for (hb_codepoint_t glyph = HB_SET_VALUE_INVALID; hb_set_next(font->glyphs, &glyph);) {
        int width = hb_font_get_glyph_h_advance(font->face->font, glyph);

        if (width != FONT_UNITS) { /* the default */
            HPDF_Array_AddNumber(widths, code_of(font, glyph));
            HPDF_Array_AddNumber(widths, code_of(font, glyph));
            HPDF_Array_AddNumber(widths, width);
        }
    }
    HPDF_Dict_Add(system, "Registry", HPDF_String_New(pdf->mmgr, "Adobe", NULL));
    HPDF_Dict_Add(system, "Ordering", HPDF_String_New(pdf->mmgr, "Identity", NULL));
    HPDF_Dict_AddNumber(system, "Supplement", 0);
    HPDF_Dict_AddName(dict, "Type", "Font");
    HPDF_Dict_AddName(dict, "Subtype", font->face->is_cff ? "CIDFontType0" : "CIDFontType2");
    HPDF_Dict_AddName(dict, "BaseFont", name);
    HPDF_Dict_Add(dict, "CIDSystemInfo", system);
    HPDF_Dict_Add(dict, "FontDescriptor", new_descriptor(pdf, font, name, program));
    HPDF_Dict_Add(dict, "W", widths);
    if (!font->face->is_cff)
        HPDF_Dict_AddName(dict, "CIDToGIDMap", "Identity");
    return dict;
}

/* Six capitals that tell this subset from others of the font, for tools that join PDF files. */
static char *
subset_name(const Embedded *font)
{
    char tag[7] = "";

    for (guint i = 0, hash = hb_set_hash(font->glyphs); i < 6; i++, hash /= 26)
        tag[i] = 'A' + hash % 26;
    return g_strdup_printf("%s+%s", tag, font->face->name);
}

gboolean
pdf_text_finish(PdfText *text, GError **error)
{
    for (guint i = 0; i < text->fonts->len; i++) {
        const Embedded *font = text->fonts->pdata[i];
        g_autofree char *name = subset_name(font);
        g_autofree char *resource = g_strdup_printf("F%u", font->number);
        HPDF_Dict program = new_subset(text->pdf, font);

        if (program == NULL || (font->face->is_cff && font->outline == NULL))
            return fail(error, LCMQA_ERROR_STORAGE, "the font %s is damaged", font->face->path);

        HPDF_Dict dict = new_object(text->pdf);
        HPDF_Array descendants = HPDF_Array_New(text->pdf->mmgr);
        HPDF_Array_Add(descendants, new_cid_font(text->pdf, font, name, program));
        HPDF_Dict_AddName(dict, "Type", "Font");
        HPDF_Dict_AddName(dict, "Subtype", "Type0");
        HPDF_Dict_AddName(dict, "BaseFont", name);
        HPDF_Dict_AddName(dict, "Encoding", "Identity-H");
        HPDF_Dict_Add(dict, "DescendantFonts", descendants);
        HPDF_Dict_Add(dict, "ToUnicode", new_unicode_map(text->pdf, font));
        HPDF_Dict_Add(text->resources, resource, dict);
    }
    return TRUE;
}
