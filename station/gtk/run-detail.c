/* One stored run in full. */
#include "run-detail.h"

#include "app.h"
#include "dialogs.h"
#include "lots/lot-actions.h"
#include "photos.h"
#include "plot.h"
#include "publish.h"
#include "run-view.h"
#include "task.h"
#include "test-screen.h"

typedef struct {
    char *id;
    guint number;
    Run *run;
    Module *module; /* as the run knew it; NULL if that can no longer be read */
    GPtrArray *photos;
} Load;

static struct {
    char *id, *serial; /* of the run that is shown */
    guint latest;
    void (*voided)(void);
} detail;

static const struct {
    const char *name, *title;
} curve_titles[] = {
    {"contrast", N_("Contrast against Vop")},
    {"rise", N_("Response: rise")},
    {"fall", N_("Response: fall")},
};

static GtkWidget *
curve_plot_new(const Curve *curve)
{
    const char *title = curve->name;
    GtkWidget *plot;

    for (guint i = 0; i < G_N_ELEMENTS(curve_titles); i++)
        if (g_str_equal(curve->name, curve_titles[i].name))
            title = _(curve_titles[i].title);
    plot = plot_new(title, curve->x_unit, curve->y_unit);
    for (guint i = 0; i < curve->points->len; i++)
        plot_add(plot, PLOT_POINTS, g_array_index(curve->points, Point, i).x,
                 g_array_index(curve->points, Point, i).y);
    return plot;
}

static void
show_facts(const Run *run)
{
    g_autofree char *time = ui_local_time(run->started);
    g_autoptr(GString) facts = g_string_new(NULL);

    g_string_printf(facts, "%s · %s · %s", run->module, ui_translate(run->procedure), time);
    if (run->lot != NULL)
        g_string_append_printf(facts, " · %s %s", _("Lot"), run->lot);
    if (run->operator_name != NULL)
        g_string_append_printf(facts, " · %s %s", _("Operator"), run->operator_name);
    if (run->simulated)
        g_string_append_printf(facts, " · %s", _("SIMULATED"));
    ui_set_text("run-facts", facts->str);
    ui_printf("run-title", "%s %s  %s", run_view_symbol(run->verdict), run_view_word(run->verdict),
              run->serial);
    run_view_set_outcome(ui_get("run-title"), run->verdict);
    if (run->voided_by != NULL) {
        g_string_printf(facts, _("Voided by %s: %s"), run->voided_by, run->void_reason);
        ui_add(ui_get("run-reasons"), ui_label(facts->str, "warning"));
    }
    ui_enable("run-void", run->voided_by == NULL);
}

static void
show_run(const Load *load)
{
    const Run *run = load->run;
    GtkWidget *pair = NULL;
    guint n_curves = 0;

    detail.id = g_strdup(run->id);
    detail.serial = g_strdup(run->serial);
    show_facts(run);
    run_view_add_reasons(ui_get("run-reasons"), run, load->module);
    for (guint i = 0; i < run->steps->len; i++) {
        const StepResult *step = run->steps->pdata[i];

        run_view_step_finish(ui_add(ui_get("run-steps"), run_view_step_new(step->title)), step,
                             load->module, TRUE);
        for (guint j = 0; j < step->curves->len; j++) {
            if (n_curves++ % 2 == 0)
                pair = ui_add(ui_get("run-curves"), gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0));
            ui_add(pair, curve_plot_new(step->curves->pdata[j]));
        }
    }
    for (guint i = 0; i < load->photos->len; i++)
        gtk_widget_set_name(
            ui_add(ui_get("run-photos"), gtk_image_new_from_pixbuf(load->photos->pdata[i])),
            "photo");
    ui_enable("run-detail", TRUE);
}

static void
show_nothing(void)
{
    g_clear_pointer(&detail.id, g_free);
    g_clear_pointer(&detail.serial, g_free);
    ui_enable("run-detail", FALSE);
    ui_set_text("run-title", NULL);
    ui_set_text("run-facts", NULL);
    ui_clear("run-reasons");
    ui_clear("run-curves");
    ui_clear("run-steps");
    ui_clear("run-photos");
}

static gboolean
load_run(gpointer data, Store *store, GError **error)
{
    Load *load = data;

    load->run = store_load_run(store, load->id, error);
    if (load->run == NULL)
        return FALSE;
    if (load->run->module_text != NULL)
        load->module = module_parse(load->run->module, load->run->module_text, NULL);
    load->photos = photos_load_thumbnails(store, &(AttachmentOwner){.run_id = load->id}, error);
    return load->photos != NULL;
}

static void
on_loaded(gpointer data, const GError *error)
{
    const Load *load = data;

    if (load->number != detail.latest)
        return;
    show_nothing();
    if (error != NULL)
        app_complain(error->message);
    else
        show_run(load);
}

static void
load_free(gpointer data)
{
    Load *load = data;

    g_free(load->id);
    g_clear_pointer(&load->run, run_free);
    g_clear_pointer(&load->module, module_free);
    g_clear_pointer(&load->photos, g_ptr_array_unref);
    g_free(load);
}

void
run_detail_show(const char *id)
{
    static const TaskKind kind = {load_run, on_loaded, load_free};
    Load load = {.number = ++detail.latest};

    if (id == NULL) {
        show_nothing();
        return;
    }
    load.id = g_strdup(id);
    task_start(&kind, g_memdup2(&load, sizeof load));
}

static void
reload(void)
{
    run_detail_show(detail.id);
}

static void
attach_photo(void)
{
    photos_attach(&(AttachmentOwner){.run_id = detail.id}, reload);
}

static void
make_sheet(gpointer way)
{
    publish_sheet(detail.id, NULL, detail.serial, GPOINTER_TO_INT(way));
}

/* `words` are the run's id, who, and why. */
static gboolean
void_run(gpointer data, Store *store, GError **error)
{
    GStrv words = data;

    return lot_void_run(store, words[0], words[1], words[2], error);
}

static void
on_voided(gpointer words, const GError *error)
{
    if (error != NULL) {
        app_complain(error->message);
        return;
    }
    test_screen_forget_run(((GStrv)words)[0]);
    detail.voided();
}

static void
on_void_confirmed(gpointer id, guint choice, const char *const *values)
{
    static const TaskKind kind = {void_run, on_voided, (GDestroyNotify)g_strfreev};
    const char *words[] = {id, values[0], values[1], NULL};

    task_start(&kind, g_strdupv((char **)words));
}

static void
ask_to_void(void)
{
    dialogs_ask(&(TextDialog){.title = _("A voided run stays on record, and no longer counts."),
                              .action = _("Void the run"),
                              .labels = {_("Your name"), _("Reason")},
                              .values = {ui_value("operator")},
                              .required = TRUE,
                              .then = on_void_confirmed,
                              .data = g_strdup(detail.id),
                              .free = g_free});
}

void
run_detail_init(void (*voided)(void))
{
    detail.voided = voided;
    ui_on("run-save", "clicked", make_sheet, GINT_TO_POINTER(PUBLISH_SAVE));
    ui_on("run-print", "clicked", make_sheet, GINT_TO_POINTER(PUBLISH_PRINT));
    ui_on("run-photo", "clicked", attach_photo, NULL);
    ui_on("run-void", "clicked", ask_to_void, NULL);
}
