/* The Inspection screen. */
#include "lot-screen.h"

#include "dialogs.h"
#include "lot-form.h"
#include "lot-view.h"
#include "lots/lot-actions.h"
#include "photos.h"
#include "publish.h"
#include "task.h"
#include "test-screen.h"

#define LOTS_LISTED 1000

typedef enum {
    ACTION_SHOW,
    ACTION_BEGIN,
    ACTION_CLOSE,
    ACTION_DISPOSE,
} Action;

/* Does one thing to one lot, and then reads how it and the list stand. */
typedef struct {
    App *app;
    Action action;
    char *lot, *who, *why;
    DispositionKind disposition;
    guint number;
    GPtrArray *names, *open_names;
    Standing *standing; /* NULL if there is no lot yet */
} Visit;

static struct {
    GtkListStore *rows;
    char *lot; /* the one that is shown */
    guint latest;
    gboolean filling;
} screen;

static Standing *
act(const Visit *visit, Store *store, GError **error)
{
    switch (visit->action) {
    case ACTION_BEGIN:
        return lot_begin(store, visit->lot, error);
    case ACTION_CLOSE:
        return lot_close(store, visit->lot, visit->who, error);
    case ACTION_DISPOSE:
        return lot_dispose(store, visit->lot, visit->disposition, visit->who, visit->why, error);
    default:
        return standing_load(store, visit->lot, error);
    }
}

static gboolean
visit_work(gpointer data, Store *store, GError **error)
{
    Visit *visit = data;

    visit->names = lot_list(store, FALSE, LOTS_LISTED, error);
    if (visit->names == NULL || visit->names->len == 0)
        return visit->names != NULL;
    if (visit->lot == NULL)
        visit->lot = g_strdup(visit->names->pdata[0]);
    visit->standing = act(visit, store, error);
    if (visit->standing != NULL)
        visit->open_names = lot_list(store, TRUE, LOTS_LISTED, error);
    return visit->open_names != NULL;
}

/* Rows are changed in place, so that the list keeps its scroll position and its cursor. */
static void
show_list(const Visit *visit)
{
    GtkTreeModel *model = GTK_TREE_MODEL(screen.rows);
    GtkTreeIter row;

    screen.filling = TRUE;
    for (guint i = 0; i < visit->names->len; i++) {
        const char *name = visit->names->pdata[i];
        gboolean open =
            g_ptr_array_find_with_equal_func(visit->open_names, name, g_str_equal, NULL);

        if (!gtk_tree_model_iter_nth_child(model, &row, NULL, i))
            gtk_list_store_append(screen.rows, &row);
        gtk_list_store_set(screen.rows, &row, 0, name, 1, open ? _("open") : _("closed"), 2, name,
                           -1);
        if (g_str_equal(name, screen.lot))
            gtk_tree_selection_select_iter(gtk_tree_view_get_selection(ui_get("lots")), &row);
    }
    screen.filling = FALSE;
}

static void
begin_inspection(App *app, const Standing *standing)
{
    if (app->stop != NULL)
        return;
    if (app_find_module(app, standing->lot->module) == NULL) {
        app_complain(_("This station has no file for the lot's module."));
        return;
    }
    app_show_screen(app, SCREEN_TEST);
    test_screen_set_lot(app, standing);
}

static void
visit_done(gpointer data, const GError *error)
{
    const Visit *visit = data;

    if (error != NULL) {
        app_complain(error->message);
        return;
    }
    if (visit->standing == NULL)
        return;
    test_screen_update_lot(visit->app, visit->standing);
    if (visit->number != screen.latest)
        return;
    g_free(screen.lot);
    screen.lot = g_strdup(visit->standing->lot->name);
    show_list(visit);
    lot_view_show(visit->standing);
    if (visit->action == ACTION_BEGIN)
        begin_inspection(visit->app, visit->standing);
}

static void
visit_free(gpointer data)
{
    Visit *visit = data;

    g_free(visit->lot);
    g_free(visit->who);
    g_free(visit->why);
    g_clear_pointer(&visit->names, g_ptr_array_unref);
    g_clear_pointer(&visit->open_names, g_ptr_array_unref);
    g_clear_pointer(&visit->standing, standing_free);
    g_free(visit);
}

static void
start(Visit visit)
{
    static const TaskKind kind = {visit_work, visit_done, visit_free};

    if (visit.lot == NULL)
        visit.lot = g_strdup(screen.lot);
    visit.number = ++screen.latest;
    task_start(&kind, g_memdup2(&visit, sizeof visit));
}

void
lot_screen_show(App *app, const char *lot)
{
    gtk_stack_set_visible_child_name(ui_get("lot-screen"), "lots");
    start((Visit){app, ACTION_SHOW, g_strdup(lot)});
}

void
lot_screen_enter(App *app)
{
    start((Visit){app, ACTION_SHOW});
}

static void
on_selected(App *app)
{
    g_autofree char *lot = ui_table_selected("lots");

    if (!screen.filling && lot != NULL)
        lot_screen_show(app, lot);
}

static void
inspect(App *app)
{
    start((Visit){app, ACTION_BEGIN});
}

static void
on_close_confirmed(gpointer app, guint choice, const char *const *values)
{
    start((Visit){app, ACTION_CLOSE, .who = g_strdup(values[0])});
}

static void
ask_to_close(App *app)
{
    dialogs_ask(&(TextDialog){.title = _("A closed lot can no longer change."),
                              .action = _("Close lot"),
                              .labels = {_("Your name")},
                              .values = {ui_value("operator")},
                              .required = TRUE,
                              .then = on_close_confirmed,
                              .data = app});
}

static void
on_disposition(gpointer app, guint choice, const char *const *values)
{
    start((Visit){app, ACTION_DISPOSE, .who = g_strdup(values[0]), .why = g_strdup(values[1]),
                  .disposition = choice});
}

static void
ask_disposition(App *app)
{
    dialogs_ask(&(TextDialog){.title = _("What becomes of this rejected lot?"),
                              .action = _("Record"),
                              .choices = lot_view_dispositions,
                              .labels = {_("Your name"), _("Reason")},
                              .values = {ui_value("operator")},
                              .required = TRUE,
                              .then = on_disposition,
                              .data = app});
}

/* To the selected unit, or with none to the whole lot. */
static void
attach_photo(void)
{
    g_autofree char *serial = ui_table_selected("lot-units");

    photos_attach(&(AttachmentOwner){.lot = screen.lot, .serial = serial}, NULL);
}

static void
make_report(gpointer way)
{
    publish_lot_report(screen.lot, GPOINTER_TO_INT(way));
}

static void
save_sheet(void)
{
    publish_sheet(NULL, screen.lot, screen.lot, PUBLISH_SAVE);
}

void
lot_screen_init(App *app)
{
    static const char *const titles[] = {N_("Lot"), N_("State"), NULL};

    screen.rows = ui_table("lots", titles, 0);
    lot_view_init();
    lot_form_init(app);
    g_signal_connect_swapped(gtk_tree_view_get_selection(ui_get("lots")), "changed",
                             G_CALLBACK(on_selected), app);
    ui_on("lot-inspect", "clicked", inspect, app);
    ui_on("lot-close", "clicked", ask_to_close, app);
    ui_on("lot-dispose", "clicked", ask_disposition, app);
    ui_on("lot-photo", "clicked", attach_photo, NULL);
    ui_on("lot-sheet", "clicked", save_sheet, NULL);
    ui_on("lot-save", "clicked", make_report, GINT_TO_POINTER(PUBLISH_SAVE));
    ui_on("lot-print", "clicked", make_report, GINT_TO_POINTER(PUBLISH_PRINT));
}
