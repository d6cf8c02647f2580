/* Finds a module by what a user typed. */
#include <string.h>

#include "data-path.h"
#include "module.h"

static int
compare_part_numbers(gconstpointer a, gconstpointer b)
{
    return strcmp((*(Module *const *)a)->part_number, (*(Module *const *)b)->part_number);
}

GPtrArray *
module_list(GError **error)
{
    g_auto(GStrv) names = data_path_list("modules");
    g_autoptr(GPtrArray) modules = g_ptr_array_new_with_free_func((GDestroyNotify)module_free);

    for (char **name = names; *name != NULL; name++) {
        g_autofree char *path = data_path_find("modules", *name, error);
        Module *module = path != NULL ? module_load(path, error) : NULL;

        if (module == NULL)
            return NULL;
        g_ptr_array_add(modules, module);
    }
    g_ptr_array_sort(modules, compare_part_numbers);
    return g_steal_pointer(&modules);
}

static char *
list_part_numbers(const GPtrArray *modules, gboolean with_paths)
{
    GString *list = g_string_new(NULL);

    for (guint i = 0; i < modules->len; i++) {
        const Module *module = modules->pdata[i];

        g_string_append_printf(list, "%s%s", i > 0 ? ", " : "", module->part_number);
        if (with_paths)
            g_string_append_printf(list, " in %s", module->path);
    }
    return g_string_free(list, FALSE);
}

static Module *
find_by_part_number(const char *name, GError **error)
{
    g_autoptr(GPtrArray) modules = module_list(error);
    g_autoptr(GPtrArray) whole = g_ptr_array_new();
    g_autoptr(GPtrArray) started = g_ptr_array_new();
    g_autofree char *list = NULL;
    const GPtrArray *matches;
    guint index = 0;

    if (modules == NULL)
        return NULL;
    for (guint i = 0; i < modules->len && name[0] != '\0'; i++) {
        Module *module = modules->pdata[i];

        if (g_ascii_strncasecmp(module->part_number, name, strlen(name)) == 0)
            g_ptr_array_add(strlen(module->part_number) == strlen(name) ? whole : started, module);
    }
    matches = whole->len > 0 ? whole : started;
    if (matches->len == 1 && g_ptr_array_find(modules, matches->pdata[0], &index))
        return g_ptr_array_steal_index(modules, index);
    list = list_part_numbers(matches->len > 0 ? matches : modules, whole->len > 0);
    if (matches->len > 0)
        error_set(error, LCMQA_ERROR_INPUT, "the module \"%s\" is ambiguous: %s", name, list);
    else
        error_set(error, LCMQA_ERROR_INPUT, "unknown module \"%s\"; known are %s", name, list);
    return NULL;
}

Module *
module_find(const char *name, GError **error)
{
    g_autofree char *trimmed = g_strstrip(g_strdup(name));
    g_autoptr(GError) unknown = NULL;
    Module *module;

    if (strchr(name, '/') != NULL || g_str_has_suffix(name, ".yaml"))
        return module_load(name, error);
    /* A stray file in the working folder never stands in for a known module. */
    module = find_by_part_number(trimmed, &unknown);
    if (module == NULL && g_file_test(name, G_FILE_TEST_IS_REGULAR))
        return module_load(name, error);
    if (module == NULL)
        g_propagate_error(error, g_steal_pointer(&unknown));
    return module;
}
