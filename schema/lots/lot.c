/* The lot record, and the words for its parts. */
#include "lot.h"

#include "text.h"

const char *const level_names[] = {"II", "I", "III", "S-1", "S-2", "S-3", "S-4", NULL};
const char *const severity_names[] = {"normal", "tightened", "reduced", "stopped", NULL};
const char *const scheme_names[] = {"single", "double", "c0", NULL};
const char *const standard_names[] = {"105e", "iso2859", NULL};
const char *const standard_titles[] = {"MIL-STD-105E", "ISO 2859-1", NULL};
const char *const decision_names[] = {"OPEN", "ACCEPT", "REJECT", NULL};
const char *const disposition_names[] = {"return", "sort", "concession", NULL};

gboolean
lot_same_word(const char *a, const char *b)
{
    for (;; a++, b++) {
        a += strspn(a, " -_=");
        b += strspn(b, " -_=");
        if (*a == '\0' || g_ascii_tolower(*a) != g_ascii_tolower(*b))
            return *a == *b;
    }
}

gboolean
lot_parse_word(const char *text, const char *const *names, const char *what, guint *index,
               GError **error)
{
    g_autofree char *choices = NULL;

    for (*index = 0; names[*index] != NULL; ++*index) {
        if (text == NULL || lot_same_word(text, names[*index]))
            return TRUE;
    }
    *index = 0;
    choices = g_strjoinv(", ", (char **)names);
    return fail(error, LCMQA_ERROR_INPUT, "%s is \"%s\", but must be one of %s", what, text,
                choices);
}

static void
class_clear(gpointer data)
{
    g_free(((LotClass *)data)->severity_reason);
}

static void
disposition_free(gpointer data)
{
    Disposition *disposition = data;

    g_free(disposition->who);
    g_free(disposition->why);
    g_free(disposition->at);
    g_free(disposition);
}

Lot *
lot_new(void)
{
    Lot *lot = g_new0(Lot, 1);

    lot->classes = g_array_new(FALSE, TRUE, sizeof(LotClass));
    g_array_set_clear_func(lot->classes, class_clear);
    lot->dispositions = g_ptr_array_new_with_free_func(disposition_free);
    return lot;
}

Disposition *
lot_add_disposition(Lot *lot)
{
    Disposition *disposition = g_new0(Disposition, 1);

    g_ptr_array_add(lot->dispositions, disposition);
    return disposition;
}

void
lot_free(Lot *lot)
{
    if (lot == NULL)
        return;
    char *texts[] = {lot->id,        lot->name,   lot->module,   lot->supplier,  lot->order,
                     lot->date_code, lot->rohs,   lot->received, lot->resubmits, lot->opened,
                     lot->closed,    lot->reason, lot->closed_by};

    for (guint i = 0; i < G_N_ELEMENTS(texts); i++)
        g_free(texts[i]);
    g_array_unref(lot->classes);
    g_ptr_array_unref(lot->dispositions);
    g_free(lot);
}

static int
by_aql(gconstpointer a, gconstpointer b)
{
    double left = ((const LotClass *)a)->aql, right = ((const LotClass *)b)->aql;

    return (left > right) - (left < right);
}

void
lot_set_classes(Lot *lot, const Criteria *criteria)
{
    g_autoptr(GString) items = g_string_new(NULL);

    for (guint i = 0; i < criteria->items->len; i++) {
        LotClass class = {.aql = ((const Item *)criteria->items->pdata[i])->aql};

        if (lot_find_class(lot, class.aql) != NULL)
            continue;
        g_string_assign(items, " ");
        for (guint j = i; j < criteria->items->len; j++) {
            const Item *item = criteria->items->pdata[j];

            if (item->aql == class.aql)
                g_string_append_c(g_string_append(items, item->id), ' ');
        }
        class.items = g_intern_string(items->str);
        g_array_append_val(lot->classes, class);
    }
    g_array_sort(lot->classes, by_aql);
}

LotClass *
lot_find_class(const Lot *lot, double aql)
{
    for (guint i = 0; i < lot->classes->len; i++) {
        if (G_APPROX_VALUE(lot_class(lot, i)->aql, aql, 1e-9))
            return lot_class(lot, i);
    }
    return NULL;
}

const char *
lot_class_name(const Lot *lot, guint index)
{
    g_autofree char *name = NULL;

    if (lot->classes->len == 2)
        return g_intern_static_string(index == 0 ? "major" : "minor");
    name = g_strconcat("AQL ", text_number(lot_class(lot, index)->aql).text, NULL);
    return g_intern_string(name);
}

Severity
lot_severity(const Lot *lot)
{
    static const guint strictness[] = {[SEVERITY_REDUCED] = 0,
                                       [SEVERITY_NORMAL] = 1,
                                       [SEVERITY_TIGHTENED] = 2,
                                       [SEVERITY_STOPPED] = 3};
    Severity strictest = SEVERITY_REDUCED;

    for (guint i = 0; i < lot->classes->len; i++) {
        if (strictness[lot_class(lot, i)->severity] > strictness[strictest])
            strictest = lot_class(lot, i)->severity;
    }
    return strictest;
}

guint
lot_sample_size(const Lot *lot)
{
    guint largest = 0;

    for (guint i = 0; i < lot->classes->len; i++)
        largest = MAX(largest, lot_class(lot, i)->sample_size);
    return largest;
}

gboolean
lot_released(const Lot *lot)
{
    guint n = lot->dispositions->len;
    const Disposition *last = n > 0 ? lot->dispositions->pdata[n - 1] : NULL;

    return lot->closed != NULL && (lot->decision == DECISION_ACCEPT ||
                                   (last != NULL && last->kind == DISPOSITION_CONCESSION));
}

char *
lot_key(const char *name)
{
    g_autofree char *valid = g_utf8_make_valid(name, -1);
    g_autofree char *normal = NULL, *folded = NULL;
    GString *key = g_string_new(NULL);
    gboolean gap = FALSE;

    if (g_str_is_ascii(valid)) {
        folded = g_ascii_strdown(valid, -1);
    } else {
        normal = g_utf8_normalize(valid, -1, G_NORMALIZE_NFKC);
        folded = g_utf8_casefold(normal, -1);
    }
    for (const char *p = folded; *p != '\0'; p = g_utf8_next_char(p)) {
        gunichar c = g_utf8_get_char(p);

        if (g_unichar_isspace(c)) {
            gap = key->len > 0;
        } else if (g_unichar_type(c) != G_UNICODE_FORMAT) {
            if (gap)
                g_string_append_c(key, ' ');
            g_string_append_unichar(key, c);
            gap = FALSE;
        }
    }
    return g_string_free(key, FALSE);
}

char *
lot_supplier_key(const char *supplier)
{
    char *key = lot_key(supplier), *out = key;

    for (const char *p = key; *p != '\0'; p++) {
        if (strchr(" .,", *p) == NULL)
            *out++ = *p;
    }
    *out = '\0';
    return key;
}
