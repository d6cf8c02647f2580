#include "data-path.h"

#include <string.h>

#include "config.h"

#define SUFFIX ".yaml"

static char *
program_folder(void)
{
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);

    return g_path_get_dirname(program != NULL ? program : "/");
}

static gboolean
holds(const char *folder, const char *name)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);

    return g_file_test(path, G_FILE_TEST_EXISTS);
}

const char *
data_path_build_folder(void)
{
    g_autofree char *folder = program_folder();

    /* Tests and benchmarks lie up to two levels down. */
    for (int depth = 0; depth < 3; depth++) {
        char *parent;

        if (holds(folder, "lcmqa-data") && holds(folder, "build.ninja"))
            return g_intern_string(folder);
        parent = g_path_get_dirname(folder);
        g_free(folder);
        folder = parent;
    }
    return NULL;
}

/* Beside the program if it can be, so that an installed tree may be moved. */
static char *
shipped_folder(void)
{
    const char *build = data_path_build_folder();
    g_autofree char *program = program_folder();

    if (build != NULL)
        return g_build_filename(build, "lcmqa-data", NULL);
    if (holds(program, "../share/lcmqa/modules"))
        return g_canonicalize_filename("../share/lcmqa", program);
    return g_strdup(LCMQA_DATA_DIR);
}

static GPtrArray *
search_folders(void)
{
    GPtrArray *folders = g_ptr_array_new_with_free_func(g_free);
    const char *variable = g_getenv("LCMQA_DATA_PATH");
    g_auto(GStrv) extra = g_strsplit(variable != NULL ? variable : "", ":", -1);

    for (char **folder = extra; *folder != NULL; folder++) {
        if (**folder != '\0')
            g_ptr_array_add(folders, g_strdup(*folder));
    }
    g_ptr_array_add(folders, g_build_filename(g_get_user_config_dir(), "lcmqa", NULL));
    g_ptr_array_add(folders, g_strdup(LCMQA_SITE_DIR));
    g_ptr_array_add(folders, shipped_folder());
    return folders;
}

static int
compare_names(gconstpointer a, gconstpointer b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

GStrv
data_path_list(const char *kind)
{
    g_autoptr(GPtrArray) folders = search_folders();
    GPtrArray *names = g_ptr_array_new();

    for (guint i = 0; i < folders->len; i++) {
        g_autofree char *path = g_build_filename(folders->pdata[i], kind, NULL);
        g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
        const char *file;

        while (folder != NULL && (file = g_dir_read_name(folder)) != NULL) {
            g_autofree char *name = NULL;

            if (file[0] == '.' || !g_str_has_suffix(file, SUFFIX))
                continue;
            name = g_strndup(file, strlen(file) - strlen(SUFFIX));
            if (!g_ptr_array_find_with_equal_func(names, name, g_str_equal, NULL))
                g_ptr_array_add(names, g_steal_pointer(&name));
        }
    }
    g_ptr_array_sort(names, compare_names);
    g_ptr_array_add(names, NULL);
    return (GStrv)g_ptr_array_free(names, FALSE);
}

char *
data_path_find(const char *kind, const char *name, GError **error)
{
    g_autoptr(GPtrArray) folders = search_folders();
    g_autofree char *file = g_strconcat(name, SUFFIX, NULL);
    g_auto(GStrv) names = NULL;
    g_autofree char *known = NULL;

    for (guint i = 0; i < folders->len && strchr(name, '/') == NULL; i++) {
        g_autofree char *path = g_build_filename(folders->pdata[i], kind, file, NULL);

        if (g_file_test(path, G_FILE_TEST_EXISTS))
            return g_steal_pointer(&path);
    }
    names = data_path_list(kind);
    known = g_strjoinv(", ", names);
    error_set(error, LCMQA_ERROR_INPUT, "\"%s\" is not among the %s (%s)", name, kind,
              known[0] != '\0' ? known : "none is installed");
    return NULL;
}
