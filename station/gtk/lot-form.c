/* The form that opens or imports lots. */
#include "lot-form.h"

#include "dialogs.h"
#include "lot-screen.h"
#include "lots/lot-actions.h"
#include "task.h"

typedef struct {
    App *app;
    GStringChunk *texts; /* all that the members below point to */
    LotRequest request;
    TableOptions options;
    const char *path; /* of a delivery list; NULL for one lot */
    const char *first_lot;
    guint n_listed, n_new;
} Opening;

static char *
keep(Opening *opening, const char *text)
{
    return text != NULL ? g_string_chunk_insert(opening->texts, text) : NULL;
}

static char *
keep_entry(Opening *opening, const char *id)
{
    g_autofree char *text = ui_trimmed(id);

    return keep(opening, text);
}

static Opening *
opening_new(App *app)
{
    Opening *opening = g_new0(Opening, 1);

    opening->app = app;
    opening->texts = g_string_chunk_new(256);
    opening->request.simulated = app->simulated;
    /* The lists in lots.ui are in the order of these enumerations. */
    opening->request.sampling = (Sampling){gtk_combo_box_get_active(ui_get("form-level")),
                                           gtk_combo_box_get_active(ui_get("form-scheme")),
                                           gtk_combo_box_get_active(ui_get("form-standard"))};
    return opening;
}

static void
opening_free(gpointer data)
{
    g_string_chunk_free(((Opening *)data)->texts);
    g_free(data);
}

static gboolean
open_work(gpointer data, Store *store, GError **error)
{
    Opening *opening = data;
    g_autoptr(Standing) standing = NULL;
    g_autoptr(GPtrArray) names = NULL;

    if (opening->path == NULL) {
        standing = lot_open(store, &opening->request, error);
        opening->first_lot = standing != NULL ? keep(opening, standing->lot->name) : NULL;
        return standing != NULL;
    }
    names = lot_import(store, opening->path, &opening->options, &opening->request, &opening->n_new,
                       error);
    if (names == NULL)
        return FALSE;
    opening->n_listed = names->len;
    opening->first_lot = names->len > 0 ? keep(opening, names->pdata[0]) : NULL;
    return TRUE;
}

static void
open_done(gpointer data, const GError *error)
{
    const Opening *opening = data;
    g_autofree char *imported =
        g_strdup_printf(_("Lots in the list: %u. New: %u."), opening->n_listed, opening->n_new);

    if (error != NULL) {
        app_complain(error->message);
        return;
    }
    app_notice(opening->path != NULL ? imported : NULL);
    ui_set_text("form-lot", NULL);
    ui_set_text("form-size", NULL);
    ui_set_text("form-order", NULL);
    ui_set_text("form-date-code", NULL);
    ui_set_text("form-rohs", NULL);
    lot_screen_show(opening->app, opening->first_lot);
}

static const TaskKind open_task = {open_work, open_done, opening_free};

static void
open_typed(App *app)
{
    g_autofree char *quantity = ui_trimmed("form-size"), *lot = ui_trimmed("form-lot");
    g_autofree char *supplier = ui_trimmed("form-supplier");
    const Module *module = app_find_module(app, ui_value("form-module"));
    gboolean valid = TRUE;
    g_autofree char *received = ui_day("form-received", &valid);
    guint64 size;

    if (lot == NULL || supplier == NULL || module == NULL) {
        app_complain(_("A lot needs a name, a supplier and a module."));
    } else if (quantity == NULL ||
               !g_ascii_string_to_unsigned(quantity, 10, 1, LOT_MAX_SIZE, &size, NULL)) {
        app_complain(_("Write the quantity in digits only, such as 1200."));
    } else if (!valid) {
        app_complain(_("Write a day as 2026-12-21."));
    } else {
        Opening *opening = opening_new(app);

        opening->request.name = keep(opening, lot);
        opening->request.supplier = keep(opening, supplier);
        opening->request.module = module;
        opening->request.size = size;
        opening->request.order = keep_entry(opening, "form-order");
        opening->request.date_code = keep_entry(opening, "form-date-code");
        opening->request.rohs = keep_entry(opening, "form-rohs");
        opening->request.received = keep(opening, received);
        task_start(&open_task, opening);
    }
}

static void
import_file(gpointer app, const char *path)
{
    Opening *opening = opening_new(app);

    opening->path = keep(opening, path);
    opening->options = (TableOptions){.encoding = keep(opening, ui_value("form-encoding")),
                                      .date_order = keep(opening, ui_value("form-date-order")),
                                      .decimal = keep(opening, ui_value("form-decimal")),
                                      .sheet = keep_entry(opening, "form-worksheet")};
    task_start(&open_task, opening);
}

static void
choose_file(App *app)
{
    dialogs_open_file(_("Import a delivery list"), "*.csv *.xlsx *.tsv *.txt", import_file, app,
                      NULL);
}

static void
show_form(void)
{
    gtk_combo_box_set_active_id(ui_get("form-module"), ui_value("module"));
    gtk_stack_set_visible_child_name(ui_get("lot-screen"), "form");
    gtk_widget_grab_focus(ui_get("form-lot"));
}

static void
go_back(App *app)
{
    app_notice(NULL);
    lot_screen_show(app, NULL);
}

void
lot_form_init(App *app)
{
    static const char *const lists[] = {"form-level",    "form-scheme",     "form-standard",
                                        "form-encoding", "form-date-order", "form-decimal"};

    for (guint i = 0; i < G_N_ELEMENTS(lists); i++)
        gtk_combo_box_set_active(ui_get(lists[i]), 0);
    app_list_modules(app, "form-module");
    ui_on("lot-new", "clicked", show_form, NULL);
    ui_on("form-back", "clicked", go_back, app);
    ui_on("form-open", "clicked", open_typed, app);
    ui_on("form-import", "clicked", choose_file, app);
}
