/* The window as a whole. */
#include "app.h"

#include "bench-screen.h"
#include "fixture-status.h"
#include "history-screen.h"
#include "keyboard.h"
#include "lot-screen.h"
#include "preferences.h"
#include "prompt-view.h"
#include "quality-screen.h"
#include "task.h"
#include "test-screen.h"

static const struct {
    const char *file, *id, *title;
    void (*init)(App *app);
    void (*enter)(App *app);
} screens[] = {
    [SCREEN_TEST] = {"test", "test-screen", N_("Test"), test_screen_init, test_screen_enter},
    [SCREEN_INSPECTION] = {"lots", "lot-screen", N_("Inspection"), lot_screen_init,
                           lot_screen_enter},
    [SCREEN_HISTORY] = {"history", "history-screen", N_("History"), history_screen_init,
                        history_screen_enter},
    [SCREEN_QUALITY] = {"quality", "quality-screen", N_("Quality"), quality_screen_init,
                        quality_screen_enter},
    [SCREEN_BENCH] = {"bench", "bench-screen", N_("Bench"), bench_screen_init, bench_screen_enter},
};

void
app_notice(const char *text)
{
    ui_set_text("notice-text", text);
    ui_set_class(ui_get("notice"), "bad", FALSE);
    ui_show("notice", text != NULL);
}

void
app_complain(const char *text)
{
    app_notice(ui_translate(text));
    ui_set_class(ui_get("notice"), "bad", TRUE);
}

const Module *
app_find_module(const App *app, const char *part_number)
{
    for (guint i = 0; i < app->modules->len; i++) {
        const Module *module = app->modules->pdata[i];

        if (g_strcmp0(module->part_number, part_number) == 0)
            return module;
    }
    return NULL;
}

const Module *
app_module(const App *app)
{
    return app_find_module(app, ui_value("module"));
}

void
app_list_modules(const App *app, const char *combo)
{
    for (guint i = 0; i < app->modules->len; i++) {
        const Module *module = app->modules->pdata[i];

        gtk_combo_box_text_append(ui_get(combo), module->part_number, module->part_number);
    }
    gtk_combo_box_set_active(ui_get(combo), 0);
}

static void
lock_frame(gboolean locked)
{
    ui_enable("navigation", !locked);
    ui_enable("operator", !locked);
    ui_enable("faults", !locked);
    ui_enable("training", !locked);
    ui_enable("use-real", !locked);
    ui_enable("no-fixture", !locked);
}

GCancellable *
app_claim_bench(App *app, const char *stage)
{
    app->stop = g_cancellable_new();
    app_notice(NULL);
    lock_frame(TRUE);
    prompt_view_move_to(ui_get(stage));
    gtk_stack_set_visible_child_name(ui_get(stage), "busy");
    return g_object_ref(app->stop);
}

void
app_release_bench(App *app)
{
    g_clear_object(&app->stop);
    app->manual_control = FALSE;
    lock_frame(FALSE);
}

void
app_stop(App *app)
{
    if (app->stop == NULL)
        return;
    prompt_view_hand_in();
    g_cancellable_cancel(app->stop);
}

void
app_show_screen(App *app, Screen screen)
{
    if (app->stop == NULL)
        gtk_stack_set_visible_child(ui_get("screens"), ui_get(screens[screen].id));
}

static void
on_screen_changed(App *app)
{
    app_notice(NULL);
    gtk_window_set_focus(ui_get("window"), NULL);
    for (guint i = 0; i < G_N_ELEMENTS(screens); i++)
        if (gtk_stack_get_visible_child(ui_get("screens")) == ui_get(screens[i].id))
            screens[i].enter(app);
}

void
app_quit(App *app)
{
    app_stop(app);
    if (!app->closing)
        gtk_main_quit();
    app->closing = TRUE;
}

static gboolean
on_close(App *app)
{
    app_quit(app);
    return GDK_EVENT_STOP;
}

/* A module named on the command line may be a file of its own, which then stands for its type. */
static gboolean
load_modules(App *app, GError **error)
{
    g_autoptr(GError) broken = NULL;
    Module *named;

    app->modules = module_list(&broken);
    if (app->modules == NULL) {
        app->modules = g_ptr_array_new_with_free_func((GDestroyNotify)module_free);
        app_complain(broken->message);
    }
    if (app->module == NULL)
        return TRUE;
    named = module_find(app->module, error);
    if (named == NULL)
        return FALSE;
    g_ptr_array_remove(app->modules, (gpointer)app_find_module(app, named->part_number));
    g_ptr_array_insert(app->modules, 0, named);
    return TRUE;
}

static void
load_style(void)
{
    g_autoptr(GtkCssProvider) css = gtk_css_provider_new();

    /* The colours of the verdicts are chosen against this theme. */
    g_object_set(gtk_settings_get_default(), "gtk-theme-name", "Adwaita",
                 "gtk-application-prefer-dark-theme", FALSE, "gtk-enable-animations", FALSE, NULL);
    gtk_css_provider_load_from_resource(css, "/lcmqa/ui/style.css");
    gtk_style_context_add_provider_for_screen(gdk_screen_get_default(), GTK_STYLE_PROVIDER(css),
                                              GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
}

gboolean
app_start(App *app, GError **error)
{
    task_set_database(app->db);
    load_style();
    ui_load("window");
    if (!load_modules(app, error))
        return FALSE;
    prompt_view_init();
    for (guint i = 0; i < G_N_ELEMENTS(screens); i++) {
        g_autofree char *title = g_strdup_printf("%s  F%u", _(screens[i].title), i + 1);

        ui_load(screens[i].file);
        gtk_stack_add_titled(ui_get("screens"), ui_get(screens[i].id), screens[i].id, title);
        screens[i].init(app);
    }
    preferences_restore(app);
    keyboard_init(app);
    fixture_status_init(app);
    ui_on("screens", "notify::visible-child", on_screen_changed, app);
    ui_on("notice-close", "clicked", gtk_widget_hide, ui_get("notice"));
    ui_on("window", "delete-event", on_close, app);
    gtk_window_maximize(ui_get("window"));
    gtk_widget_show(ui_get("window"));
    test_screen_enter(app);
    return TRUE;
}

void
app_finish(App *app)
{
    /* On a bare bench the operator is still asked to switch the supplies off. */
    while (app->stop != NULL)
        g_main_context_iteration(NULL, TRUE);
    gtk_widget_hide(ui_get("window"));
    task_wait_for_all();
    preferences_save();
}
