/* Gathers a table's rows into units, and applies the blemish rules to each. */
#include "findings.h"

#include "lots/lot.h"
#include "text.h"

enum {
    COLUMN_SERIAL,
    COLUMN_KIND,
    COLUMN_FIRST_SIZE,
};

const TableColumn findings_columns[] = {
    {"serial", "serial no|serial number|s/n|序號|序号"},
    {"kind", "type"},
    {"length_mm", "length"},
    {"width_mm", "width"},
    {"x_mm", "x"},
    {"y_mm", "y"},
    {"depth_mm", "depth", TRUE},
    {"thickness_mm", "thickness", TRUE},
    {"seal_width_mm", "seal width", TRUE},
    {"side_mm", "side", TRUE},
    {"pad_length_mm", "pad length", TRUE},
    {"margin_mm", "margin", TRUE},
    {NULL},
};

static void
unit_free(gpointer data)
{
    JudgedUnit *unit = data;

    g_free(unit->serial);
    g_array_unref(unit->blemishes);
    g_clear_pointer(&unit->defects, g_ptr_array_unref);
    g_free(unit);
}

/* The kind "none", with no sizes, lists a clean unit. */
static gboolean
read_blemish(Table *table, guint row, const Module *module, GArray *blemishes, GError **error)
{
    g_autofree char *name =
        g_utf8_normalize(table_text(table, row, COLUMN_KIND), -1, G_NORMALIZE_NFKC);
    const BlemishKind *kind = blemish_kind_find(name);
    Blemish blemish = blemish_of_kind(kind != NULL ? kind->name : name);
    int *const sizes[] = {&blemish.length_um,     &blemish.width_um, &blemish.x_um,
                          &blemish.y_um,          &blemish.depth_um, &blemish.thickness_um,
                          &blemish.seal_width_um, &blemish.side_um,  &blemish.pad_length_um,
                          &blemish.margin_um};
    gboolean measured = FALSE;

    if (*name == '\0')
        return table_refuse(table, row, COLUMN_KIND, error, "the cell is empty");
    for (guint i = 0; i < G_N_ELEMENTS(sizes); i++) {
        guint column = COLUMN_FIRST_SIZE + i;
        double mm;

        if (*table_text(table, row, column) == '\0')
            continue;
        if (!table_number(table, row, column, &mm, error))
            return FALSE;
        if (!blemish_um_from_mm(mm, sizes[i]))
            return table_refuse(table, row, column, error, "%s is not from 0 to 1000 mm",
                                table_text(table, row, column));
        measured = TRUE;
    }
    if (!measured && lot_same_word(name, "none"))
        return TRUE;
    if (!blemish_validate(&blemish, module, error))
        return table_blame_row(table, row, error);
    g_array_append_val(blemishes, blemish);
    return TRUE;
}

static JudgedUnit *
unit_of_row(const Table *table, guint row, GPtrArray *units, GHashTable *by_key, GError **error)
{
    g_autofree char *serial = text_clean_name(table_text(table, row, COLUMN_SERIAL),
                                              "the serial number", TEXT_SERIAL_MAX, error);
    g_autofree char *key = serial != NULL ? lot_key(serial) : NULL;
    JudgedUnit *unit;

    if (serial == NULL) {
        table_blame(table, row, COLUMN_SERIAL, error);
        return NULL;
    }
    unit = g_hash_table_lookup(by_key, key);
    if (unit == NULL) {
        unit = g_new0(JudgedUnit, 1);
        unit->serial = g_steal_pointer(&serial);
        unit->blemishes = g_array_new(FALSE, FALSE, sizeof(Blemish));
        g_hash_table_insert(by_key, g_steal_pointer(&key), unit);
        g_ptr_array_add(units, unit);
    }
    return unit;
}

GPtrArray *
findings_judge(Table *table, const Module *module, GError **error)
{
    g_autoptr(BlemishRules) rules = blemish_rules_load(module, error);
    g_autoptr(GPtrArray) units = g_ptr_array_new_with_free_func(unit_free);
    g_autoptr(GHashTable) by_key = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

    if (rules == NULL)
        return NULL;
    for (guint row = 0; row < table_rows(table); row++) {
        JudgedUnit *unit = unit_of_row(table, row, units, by_key, error);

        if (unit == NULL || !read_blemish(table, row, module, unit->blemishes, error))
            return NULL;
    }
    for (guint i = 0; i < units->len; i++) {
        JudgedUnit *unit = units->pdata[i];

        unit->defects = blemish_rules_judge(rules, unit->blemishes, error);
        if (unit->defects == NULL)
            return NULL;
    }
    return g_steal_pointer(&units);
}
