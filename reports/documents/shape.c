/* From text to glyphs and lines: FriBidi orders the runs, and HarfBuzz shapes each. */
#include "shape.h"

#include <fribidi.h>

/* Characters of one face, script and direction. */
typedef struct {
    Typeface *face;
    GUnicodeScript script;
    guint start, end;
    int level; /* odd: right to left */
} Span;

static gunichar *
decode(const char *text, guint *length)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_autofree char *composed = g_utf8_normalize(valid, -1, G_NORMALIZE_NFC);
    glong count;
    gunichar *characters = g_utf8_to_ucs4_fast(composed, -1, &count);

    for (glong i = 0; i < count; i++)
        if (g_unichar_iscntrl(characters[i]) || characters[i] == 0x2028 || characters[i] == 0x2029)
            characters[i] = ' ';
    *length = count;
    return characters;
}

static gboolean
is_invisible(gunichar character)
{
    return g_unichar_type(character) == G_UNICODE_FORMAT ||
           (character >= 0xfe00 && character <= 0xfe0f) ||
           (character >= 0xe0100 && character <= 0xe01ef); /* variation selectors */
}

static Typeface *
choose_face(Fonts *fonts, gboolean bold, gunichar character, const Span *previous)
{
    if (is_invisible(character))
        return previous != NULL ? previous->face : fonts_choose(fonts, bold, ' ');
    if (previous != NULL && g_unichar_ismark(character) && typeface_has(previous->face, character))
        return previous->face;
    return fonts_choose(fonts, bold, character);
}

static FriBidiLevel *
find_levels(const Shaped *shaped)
{
    g_autofree FriBidiCharType *types = g_new(FriBidiCharType, shaped->length);
    g_autofree FriBidiBracketType *brackets = g_new(FriBidiBracketType, shaped->length);
    FriBidiLevel *levels = g_new0(FriBidiLevel, shaped->length);
    FriBidiParType direction = FRIBIDI_PAR_ON;

    fribidi_get_bidi_types(shaped->characters, shaped->length, types);
    fribidi_get_bracket_types(shaped->characters, shaped->length, types, brackets);
    if (!fribidi_get_par_embedding_levels_ex(types, brackets, shaped->length, &direction, levels))
        memset(levels, 0, shaped->length);
    return levels;
}

static GArray *
find_spans(Fonts *fonts, gboolean bold, const Shaped *shaped)
{
    g_autofree FriBidiLevel *levels = find_levels(shaped);
    GArray *spans = g_array_new(FALSE, FALSE, sizeof(Span));
    Span *last = NULL;

    for (guint i = 0; i < shaped->length; i++) {
        gunichar character = shaped->characters[i];
        Span span = {choose_face(fonts, bold, character, last), g_unichar_get_script(character), i,
                     i + 1, (guint8)levels[i]};

        if (last != NULL && last->face == span.face && last->level == span.level &&
            (span.script == last->script || span.script <= G_UNICODE_SCRIPT_INHERITED ||
             last->script <= G_UNICODE_SCRIPT_INHERITED)) {
            last->script = MAX(last->script, span.script);
            last->end++;
        } else {
            g_array_append_val(spans, span);
            last = &g_array_index(spans, Span, spans->len - 1);
        }
    }
    return spans;
}

/* Rule L2 of the Unicode bidirectional algorithm. */
static void
order_spans(Span *spans, guint count)
{
    int highest = 0;

    for (guint i = 0; i < count; i++)
        highest = MAX(highest, spans[i].level);
    for (int level = highest; level > 0; level--) {
        for (guint start = 0, end = 0; start < count; start = ++end) {
            while (end < count && spans[end].level >= level)
                end++;
            for (guint left = start, right = end; left + 1 < right; left++, right--) {
                Span kept = spans[left];

                spans[left] = spans[right - 1];
                spans[right - 1] = kept;
            }
        }
    }
}

static void
shape_span(Shaped *shaped, const Span *span, hb_buffer_t *buffer)
{
    /* Ligatures would hide letters from some viewers' search. */
    static const hb_feature_t plain = {HB_TAG('l', 'i', 'g', 'a'), 0, 0, HB_FEATURE_GLOBAL_END};
    gboolean backward = span->level % 2;
    guint count, first = shaped->glyphs->len;

    hb_buffer_clear_contents(buffer);
    hb_buffer_add_utf32(buffer, shaped->characters, shaped->length, span->start,
                        span->end - span->start);
    hb_buffer_set_direction(buffer, backward ? HB_DIRECTION_RTL : HB_DIRECTION_LTR);
    hb_buffer_set_language(buffer, hb_language_from_string("und", -1));
    hb_buffer_guess_segment_properties(buffer);
    hb_shape(span->face->font, buffer, &plain, 1);

    const hb_glyph_info_t *info = hb_buffer_get_glyph_infos(buffer, &count);
    const hb_glyph_position_t *at = hb_buffer_get_glyph_positions(buffer, NULL);
    g_array_set_size(shaped->glyphs, first + count);
    for (guint n = 0, start = span->end, end = span->end; n < count; n++) {
        guint i = backward ? n : count - 1 - n; /* from the last character to the first */

        if (info[i].cluster != start) {
            end = start;
            start = info[i].cluster;
        }
        g_array_index(shaped->glyphs, Glyph, first + i) = (Glyph){
            span->face, info[i].codepoint, at[i].x_advance, at[i].x_offset, at[i].y_offset, start,
            end};
        shaped->width += at[i].x_advance;
    }
}

Shaped *
shape_line(Fonts *fonts, gboolean bold, const char *text)
{
    Shaped *shaped = g_new0(Shaped, 1);

    shaped->characters = decode(text, &shaped->length);
    shaped->glyphs = g_array_new(FALSE, FALSE, sizeof(Glyph));
    if (shaped->length == 0)
        return shaped;

    g_autoptr(GArray) spans = find_spans(fonts, bold, shaped);
    hb_buffer_t *buffer = hb_buffer_create();
    order_spans((Span *)spans->data, spans->len);
    for (guint i = 0; i < spans->len; i++)
        shape_span(shaped, &g_array_index(spans, Span, i), buffer);
    hb_buffer_destroy(buffer);
    return shaped;
}

void
shaped_free(Shaped *shaped)
{
    g_array_unref(shaped->glyphs);
    g_free(shaped->characters);
    g_free(shaped);
}

/* After a space or a hyphen within a word, and around ideographs, but for their punctuation. */
static gboolean
may_break(gunichar before, gunichar after)
{
    if (after == ' ')
        return FALSE;
    if (before == ' ')
        return TRUE;
    switch (g_unichar_break_type(after)) {
    case G_UNICODE_BREAK_CLOSE_PUNCTUATION:
    case G_UNICODE_BREAK_CLOSE_PARANTHESIS:
    case G_UNICODE_BREAK_EXCLAMATION:
    case G_UNICODE_BREAK_INFIX_SEPARATOR:
    case G_UNICODE_BREAK_NON_STARTER:
    case G_UNICODE_BREAK_CONDITIONAL_JAPANESE_STARTER:
        return FALSE;
    default:
        break;
    }
    if (g_unichar_break_type(before) == G_UNICODE_BREAK_OPEN_PUNCTUATION)
        return FALSE;
    return (before == '-' && g_unichar_isalpha(after)) || g_unichar_iswide(before) ||
           g_unichar_iswide(after) || before == 0x200b;
}

static void
add_line(GStrvBuilder *lines, const Shaped *shaped, guint start, guint end)
{
    while (end > start && shaped->characters[end - 1] == ' ')
        end--;
    g_autofree char *line =
        g_ucs4_to_utf8(shaped->characters + start, end - start, NULL, NULL, NULL);
    g_strv_builder_add(lines, line);
}

static void
wrap_paragraph(GStrvBuilder *lines, const Shaped *shaped, double width)
{
    /* A cluster's width stands at its first character, and only there may a line start. */
    g_autofree double *widths = g_new0(double, shaped->length + 1);
    g_autofree gboolean *opens = g_new0(gboolean, shaped->length + 1);
    guint start = 0, last_break = 0;
    double used = 0, used_at_break = 0;

    for (guint i = 0; i < shaped->glyphs->len; i++) {
        const Glyph *glyph = &g_array_index(shaped->glyphs, Glyph, i);

        widths[glyph->start] += glyph->advance;
        opens[glyph->start] = TRUE;
    }
    for (guint i = 0; i < shaped->length; i++) {
        if (i > start && opens[i] && may_break(shaped->characters[i - 1], shaped->characters[i])) {
            last_break = i;
            used_at_break = used;
        }
        while (i > start && opens[i] && shaped->characters[i] != ' ' && used + widths[i] > width) {
            gboolean at_break = last_break > start;

            add_line(lines, shaped, start, at_break ? last_break : i);
            start = at_break ? last_break : i;
            used = at_break ? used - used_at_break : 0;
        }
        used += widths[i];
    }
    add_line(lines, shaped, start, shaped->length);
}

GStrv
shape_wrap(Fonts *fonts, gboolean bold, const char *text, double width)
{
    g_autoptr(GStrvBuilder) lines = g_strv_builder_new();

    for (;;) {
        gsize length = strcspn(text, "\r\n");
        g_autofree char *paragraph = g_strndup(text, length);
        g_autoptr(Shaped) shaped = shape_line(fonts, bold, paragraph);

        wrap_paragraph(lines, shaped, width);
        text += length;
        if (*text == '\0')
            return g_strv_builder_end(lines);
        text += g_str_has_prefix(text, "\r\n") ? 2 : 1;
    }
}
