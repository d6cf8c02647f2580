#include "criteria.h"

#include <string.h>

#include "data-path.h"
#include "yaml-file.h"

static void
item_free(gpointer data)
{
    Item *item = data;

    g_free(item->id);
    g_free(item->group);
    g_free(item->text);
    g_free(item);
}

static void
read_group(Criteria *criteria, YamlNode *group)
{
    for (guint i = 0; i < yaml_length(group); i++) {
        YamlNode *entry = yaml_map(yaml_entry(group, i), NULL, YAML_REQUIRED);
        const Item *twin = criteria_find(criteria, yaml_key(entry));
        Item *item = g_new0(Item, 1);

        item->id = g_strdup(yaml_key(entry));
        item->group = g_strdup(yaml_key(group));
        item->text = g_strdup(yaml_text(entry, "fault", YAML_REQUIRED));
        item->aql = yaml_number(entry, "aql", "", YAML_REQUIRED);
        if (item->aql < 0.01 || item->aql > 10)
            yaml_complain(entry, "aql", "an AQL lies between 0.010 and 10");
        if (twin != NULL && g_str_equal(twin->id, item->id))
            yaml_complain(entry, NULL, "the item stands twice");
        g_ptr_array_add(criteria->items, item);
    }
}

Criteria *
criteria_load(const char *name, GError **error)
{
    g_autofree char *path = data_path_find("criteria", name, error);
    g_autoptr(YamlFile) file = path != NULL ? yaml_file_load(path, "criteria", error) : NULL;
    g_autoptr(Criteria) criteria = NULL;
    YamlNode *groups;

    if (file == NULL)
        return NULL;
    criteria = g_new0(Criteria, 1);
    criteria->name = g_strdup(name);
    criteria->items = g_ptr_array_new_with_free_func(item_free);
    groups = yaml_map(yaml_file_root(file), "items", YAML_REQUIRED);
    for (guint i = 0; i < yaml_length(groups); i++)
        read_group(criteria, yaml_map(yaml_entry(groups, i), NULL, YAML_REQUIRED));
    return yaml_file_finish(file, error) ? g_steal_pointer(&criteria) : NULL;
}

const Item *
criteria_find(const Criteria *criteria, const char *id)
{
    g_autofree char *wanted = g_strdup(id);

    while (TRUE) {
        char *point = strrchr(wanted, '.');

        for (guint i = 0; i < criteria->items->len; i++) {
            const Item *item = criteria->items->pdata[i];

            if (g_str_equal(item->id, wanted))
                return item;
        }
        if (point == NULL)
            return NULL;
        *point = '\0';
    }
}

void
criteria_free(Criteria *criteria)
{
    if (criteria == NULL)
        return;
    g_free(criteria->name);
    g_ptr_array_unref(criteria->items);
    g_free(criteria);
}
