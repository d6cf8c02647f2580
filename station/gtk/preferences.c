/* What the window remembers between starts. */
#include "preferences.h"

#define GROUP "test"

static char *
file_path(void)
{
    return g_build_filename(g_get_user_config_dir(), "lcmqa", "window.ini", NULL);
}

static void
restore(GKeyFile *file, const char *combo)
{
    g_autofree char *saved = g_key_file_get_string(file, GROUP, combo, NULL);

    if (saved != NULL)
        gtk_combo_box_set_active_id(ui_get(combo), saved);
}

void
preferences_restore(const App *app)
{
    g_autoptr(GKeyFile) file = g_key_file_new();
    g_autofree char *path = file_path();

    if (!g_key_file_load_from_file(file, path, G_KEY_FILE_NONE, NULL))
        return;
    if (app->module == NULL)
        restore(file, "module");
    if (app->procedure == NULL)
        restore(file, "procedure");
}

void
preferences_save(void)
{
    g_autoptr(GKeyFile) file = g_key_file_new();
    g_autofree char *path = file_path(), *folder = g_path_get_dirname(path);
    g_autoptr(GError) error = NULL;

    if (ui_value("module") == NULL || ui_value("procedure") == NULL)
        return;
    g_key_file_set_string(file, GROUP, "module", ui_value("module"));
    g_key_file_set_string(file, GROUP, "procedure", ui_value("procedure"));
    g_mkdir_with_parents(folder, 0700);
    if (!g_key_file_save_to_file(file, path, &error))
        g_printerr("lcmqa-gtk: the choice of module was not saved: %s\n", error->message);
}
