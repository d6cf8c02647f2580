/* Modules, lots and outside cases for the tests. */
#include "support.h"

const Module *
support_module(const char *name)
{
    static GHashTable *loaded;
    g_autoptr(GError) error = NULL;

    if (loaded == NULL)
        loaded = g_hash_table_new(g_str_hash, g_str_equal);
    if (!g_hash_table_contains(loaded, name))
        g_hash_table_insert(loaded, g_strdup(name), module_find(name, &error));
    g_assert_no_error(error);
    return g_hash_table_lookup(loaded, name);
}

Lot *
support_lot(guint size, Sampling sampling, Severity severity)
{
    Lot *lot = lot_new();

    lot->name = g_strdup("L");
    lot->size = size;
    lot->sampling = sampling;
    lot_set_classes(lot, support_module("WH1602B2")->criteria);
    for (guint i = 0; i < lot->classes->len; i++)
        lot_class(lot, i)->severity = severity;
    g_assert_true(plan_lot(lot, NULL));
    return lot;
}

GPtrArray *
support_cases(const char *name)
{
    const char *folder = g_getenv("LCMQA_CONFORMANCE");
    g_autofree char *path = g_build_filename(folder != NULL ? folder : "", name, NULL);
    g_autofree char *text = NULL;
    g_auto(GStrv) lines = NULL;
    GPtrArray *rows;

    if (folder == NULL || *folder == '\0') {
        g_test_skip("LCMQA_CONFORMANCE does not name the folder of outside cases");
        return NULL;
    }
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    lines = g_strsplit(g_strchomp(text), "\n", -1);
    rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
    for (char **line = lines + 1; *line != NULL; line++)
        g_ptr_array_add(rows, g_strsplit(g_strchomp(*line), ",", -1));
    g_assert_cmpuint(rows->len, >, 10);
    return rows;
}
