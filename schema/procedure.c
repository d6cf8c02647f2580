#include "procedure.h"

#include <string.h>

#include "data-path.h"
#include "yaml-file.h"

#define MAX_EXTENDS 8

static gboolean
read_file(Procedure *procedure, const char *path, const char *const *known_steps, guint depth,
          GError **error)
{
    g_autoptr(YamlFile) file = yaml_file_load(path, "procedure", error);
    YamlNode *root, *steps;
    const char *base;

    if (file == NULL)
        return FALSE;
    root = yaml_file_root(file);
    base = yaml_text(root, "extends", YAML_OPTIONAL);
    if (base != NULL && depth == MAX_EXTENDS) {
        yaml_complain(root, "extends", "a circle, or more than %d procedures deep", MAX_EXTENDS);
    } else if (base != NULL) {
        g_autoptr(GError) unknown = NULL;
        g_autofree char *base_path = data_path_find("procedures", base, &unknown);

        if (base_path == NULL)
            yaml_complain(root, "extends", "%s", unknown->message);
        else if (!read_file(procedure, base_path, known_steps, depth + 1, error))
            return FALSE;
    }
    g_free(procedure->title);
    procedure->title = g_strdup(yaml_text(root, "title", YAML_REQUIRED));
    steps = yaml_list(root, "steps", YAML_REQUIRED);
    for (guint i = 0; i < yaml_length(steps); i++) {
        YamlNode *entry = yaml_entry(steps, i);
        const char *step = known_steps[yaml_choice(entry, NULL, known_steps, YAML_REQUIRED)];

        if (g_ptr_array_find_with_equal_func(procedure->steps, step, g_str_equal, NULL))
            yaml_complain(entry, NULL, "the step \"%s\" stands twice", step);
        else
            g_ptr_array_add(procedure->steps, g_strdup(step));
    }
    if (procedure->steps->len == 0)
        yaml_complain(root, "steps", "a procedure needs at least one step");
    return yaml_file_finish(file, error);
}

/* The record names the procedure, so a home-made file must not pass for "incoming". */
static char *
name_after_file(const char *path)
{
    g_autofree char *name = g_path_get_basename(path);
    g_autofree char *lower = NULL;
    g_autofree char *known = NULL;

    if (g_str_has_suffix(name, ".yaml"))
        *strrchr(name, '.') = '\0';
    lower = g_ascii_strdown(name, -1);
    known = data_path_find("procedures", lower, NULL);
    return g_utf8_make_valid(known != NULL ? path : name, -1);
}

Procedure *
procedure_load(const char *name, const char *const *known_steps, GError **error)
{
    g_autoptr(Procedure) procedure = g_new0(Procedure, 1);
    g_autofree char *path = NULL;

    procedure->steps = g_ptr_array_new_with_free_func(g_free);
    if (strchr(name, '/') != NULL || g_str_has_suffix(name, ".yaml")) {
        path = g_strdup(name);
        procedure->name = name_after_file(path);
    } else {
        path = data_path_find("procedures", name, NULL);
        procedure->name = path != NULL ? g_strdup(name) : g_ascii_strdown(name, -1);
        if (path == NULL)
            path = data_path_find("procedures", procedure->name, error);
    }
    if (path == NULL || !read_file(procedure, path, known_steps, 0, error))
        return NULL;
    return g_steal_pointer(&procedure);
}

void
procedure_free(Procedure *procedure)
{
    if (procedure == NULL)
        return;
    g_free(procedure->name);
    g_free(procedure->title);
    g_ptr_array_unref(procedure->steps);
    g_free(procedure);
}
