/* The History screen. */
#include "history-screen.h"

#include "run-detail.h"
#include "run-view.h"
#include "task.h"

#define PAGE_RUNS 100

typedef struct {
    char *serial, *lot, *module, *verdict, *from, *until;
    guint offset;
    GPtrArray *runs; /* one more than a page, if there are older ones */
} Search;

static struct {
    GtkListStore *rows;
    guint offset;
    gboolean searching, stale; /* one search at a time: typing meanwhile asks for one more */
    gboolean filling;
} screen;

static void search(void);

static void
on_selected(void)
{
    g_autofree char *id = ui_table_selected("runs");

    if (!screen.filling)
        run_detail_show(id);
}

static void
show_runs(const GPtrArray *runs)
{
    guint n_shown = MIN(runs->len, PAGE_RUNS);
    g_autofree char *selected = ui_table_selected("runs");
    GtkTreeIter row;

    screen.filling = TRUE;
    gtk_list_store_clear(screen.rows);
    for (guint i = 0; i < n_shown; i++) {
        const Run *run = runs->pdata[i];
        g_autofree char *time = ui_local_time(run->started);
        g_autofree char *verdict =
            g_strjoin(" ", run_view_symbol(run->verdict), run_view_word(run->verdict),
                      run->voided_by != NULL ? _("(voided)")
                      : run->simulated       ? _("(sim.)")
                                             : NULL,
                      NULL);

        gtk_list_store_insert_with_values(screen.rows, &row, -1, 0, time, 1, run->serial, 2,
                                          run->module, 3, verdict, 4, run->id, -1);
        if (i == 0 || g_strcmp0(run->id, selected) == 0)
            gtk_tree_selection_select_iter(gtk_tree_view_get_selection(ui_get("runs")), &row);
    }
    screen.filling = FALSE;
    on_selected();
    if (n_shown == 0)
        ui_set_text("runs-count", _("No run matches."));
    else
        ui_printf("runs-count", _("Runs %u to %u, the newest first"), screen.offset + 1,
                  screen.offset + n_shown);
    ui_enable("runs-newer", screen.offset > 0);
    ui_enable("runs-older", runs->len > PAGE_RUNS);
}

static gboolean
find(gpointer data, Store *store, GError **error)
{
    Search *wanted = data;
    RunFilter filter = {.serial_prefix = wanted->serial,
                        .lot = wanted->lot,
                        .module = wanted->module,
                        .verdict = wanted->verdict,
                        .from = wanted->from,
                        .until = wanted->until,
                        .newest_first = TRUE,
                        .offset = wanted->offset,
                        .limit = PAGE_RUNS + 1,
                        .heads_only = TRUE};

    wanted->runs = store_find_runs(store, &filter, error);
    return wanted->runs != NULL;
}

static void
on_found(gpointer data, const GError *error)
{
    screen.searching = FALSE;
    if (screen.stale)
        search();
    else if (error != NULL)
        app_complain(error->message);
    else
        show_runs(((Search *)data)->runs);
}

static void
search_free(gpointer data)
{
    Search *wanted = data;

    g_free(wanted->serial);
    g_free(wanted->lot);
    g_free(wanted->module);
    g_free(wanted->verdict);
    g_free(wanted->from);
    g_free(wanted->until);
    g_clear_pointer(&wanted->runs, g_ptr_array_unref);
    g_free(wanted);
}

static void
search(void)
{
    static const TaskKind kind = {find, on_found, search_free};
    gboolean valid = TRUE;
    Search *wanted;

    screen.stale = screen.searching;
    if (screen.searching)
        return;
    wanted = g_new(Search, 1);
    *wanted = (Search){ui_trimmed("find-serial"),
                       ui_trimmed("find-lot"),
                       g_strdup(ui_value("find-module")),
                       g_strdup(ui_value("find-verdict")),
                       ui_day("find-from", &valid),
                       ui_day("find-until", &valid),
                       screen.offset};
    if (valid) {
        screen.searching = TRUE;
        task_start(&kind, wanted);
    } else {
        gtk_list_store_clear(screen.rows);
        ui_set_text("runs-count", _("Write a day as 2026-12-21."));
        search_free(wanted);
    }
}

static void
search_anew(void)
{
    screen.offset = 0;
    gtk_tree_selection_unselect_all(gtk_tree_view_get_selection(ui_get("runs")));
    search();
}

static void
turn_page(gpointer pages)
{
    screen.offset = MAX(0, (int)screen.offset + GPOINTER_TO_INT(pages) * PAGE_RUNS);
    search();
}

void
history_screen_enter(App *app)
{
    search_anew();
    gtk_widget_grab_focus(ui_get("find-serial"));
}

void
history_screen_init(App *app)
{
    static const char *const titles[] = {N_("Time"), N_("Serial number"), N_("Module"),
                                         N_("Verdict"), NULL};
    static const char *const fields[] = {"find-serial", "find-lot",   "find-module",
                                         "find-from",   "find-until", "find-verdict"};

    screen.rows = ui_table("runs", titles, 1);
    run_detail_init(search);
    app_list_modules(app, "find-module");
    gtk_combo_box_set_active(ui_get("find-verdict"), 0);
    for (guint i = 0; i < G_N_ELEMENTS(fields); i++)
        ui_on(fields[i], "changed", search_anew, NULL);
    /* After a scan the number is selected, so that the next scan replaces it. */
    ui_on("find-serial", "activate", gtk_widget_grab_focus, ui_get("find-serial"));
    ui_on("runs-newer", "clicked", turn_page, GINT_TO_POINTER(-1));
    ui_on("runs-older", "clicked", turn_page, GINT_TO_POINTER(1));
    g_signal_connect(gtk_tree_view_get_selection(ui_get("runs")), "changed", on_selected, NULL);
}
