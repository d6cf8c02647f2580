/* Loads the reliability files. */
#include "quality/stress.h"

#include <math.h>

#include "data-path.h"
#include "yaml-file.h"

#define MAX_HOURS 100000

static void
stress_free(gpointer data)
{
    Stress *stress = data;

    g_free(stress->name);
    g_free(stress->title);
    g_free(stress->condition);
    g_free(stress);
}

static double
read_hours(YamlNode *node, const char *key, YamlNeed need)
{
    double hours = yaml_number(node, key, "h", need);

    if (hours < 0 || hours > MAX_HOURS)
        yaml_complain(node, key, "%s must be 0 to %d h", key, MAX_HOURS);
    return isnan(hours) ? 0 : hours;
}

static gboolean
read_file(const char *name, GPtrArray *stresses, GError **error)
{
    g_autofree char *path = data_path_find("reliability", name, error);
    g_autoptr(YamlFile) file = path ? yaml_file_load(path, "reliability", error) : NULL;

    if (file == NULL)
        return FALSE;

    YamlNode *entries = yaml_map(yaml_file_root(file), "stresses", YAML_REQUIRED);

    for (guint i = 0; i < yaml_length(entries); i++) {
        YamlNode *entry = yaml_entry(entries, i);
        Stress *stress = g_new0(Stress, 1);

        stress->name = g_ascii_strdown(yaml_key(entry), -1);
        if (stress_find(stresses, stress->name, NULL) != NULL)
            yaml_complain(entry, NULL, "another file already has the stress %s", stress->name);
        stress->title = g_strdup(yaml_text(entry, "title", YAML_REQUIRED));
        stress->condition = g_strdup(yaml_text(entry, "condition", YAML_REQUIRED));
        stress->hours = read_hours(entry, "duration", YAML_REQUIRED);
        stress->recovery_hours = read_hours(entry, "recovery", YAML_OPTIONAL);
        g_ptr_array_add(stresses, stress);
    }
    return yaml_file_finish(file, error);
}

GPtrArray *
stress_list(GError **error)
{
    g_autoptr(GPtrArray) stresses = g_ptr_array_new_with_free_func(stress_free);
    g_auto(GStrv) names = data_path_list("reliability");

    for (char **name = names; *name != NULL; name++) {
        if (!read_file(*name, stresses, error))
            return NULL;
    }
    return g_steal_pointer(&stresses);
}

const Stress *
stress_find(const GPtrArray *stresses, const char *name, GError **error)
{
    g_autoptr(GString) known = g_string_new(NULL);

    for (guint i = 0; i < stresses->len; i++) {
        const Stress *stress = stresses->pdata[i];

        if (g_ascii_strcasecmp(stress->name, name) == 0)
            return stress;
        g_string_append_printf(known, "%s%s", i > 0 ? ", " : "", stress->name);
    }
    error_set(error, LCMQA_ERROR_INPUT, "there is no stress \"%s\"; there are: %s", name,
              known->str);
    return NULL;
}
