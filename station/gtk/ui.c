/* The widgets of the .ui files, by id. */
#include "ui.h"

#include "quality/quality.h"

static GtkBuilder *builder;

void
ui_load(const char *name)
{
    g_autofree char *path = g_strdup_printf("/lcmqa/ui/%s.ui", name);
    g_autoptr(GError) error = NULL;
    g_autoptr(GSList) objects = NULL;

    if (builder == NULL)
        builder = gtk_builder_new();
    if (!gtk_builder_add_from_resource(builder, path, &error))
        g_error("%s", error->message);
    objects = gtk_builder_get_objects(builder);
    for (GSList *at = objects; at != NULL; at = at->next)
        if (GTK_IS_WIDGET(at->data))
            gtk_widget_set_name(at->data, gtk_buildable_get_name(at->data));
}

gpointer
ui_get(const char *id)
{
    GObject *object = gtk_builder_get_object(builder, id);

    if (object == NULL)
        g_error("no .ui file has a widget '%s'", id);
    return object;
}

void
ui_show(const char *id, gboolean visible)
{
    gtk_widget_set_visible(ui_get(id), visible);
}

void
ui_enable(const char *id, gboolean sensitive)
{
    gtk_widget_set_sensitive(ui_get(id), sensitive);
}

void
ui_set_text(const char *id, const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text != NULL ? text : "", -1);
    gpointer widget = ui_get(id);

    if (GTK_IS_ENTRY(widget))
        gtk_entry_set_text(widget, valid);
    else if (GTK_IS_BUTTON(widget))
        gtk_button_set_label(widget, valid);
    else
        gtk_label_set_text(widget, valid);
}

void
ui_printf(const char *id, const char *format, ...)
{
    g_autofree char *text = NULL;
    va_list arguments;

    va_start(arguments, format);
    text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    ui_set_text(id, text);
}

void
ui_say(const char *id, const char *text)
{
    ui_set_text(id, text);
    ui_show(id, text != NULL);
}

const char *
ui_value(const char *id)
{
    gpointer widget = ui_get(id);
    const char *text =
        GTK_IS_ENTRY(widget) ? gtk_entry_get_text(widget) : gtk_combo_box_get_active_id(widget);

    return text != NULL && *text != '\0' ? text : NULL;
}

char *
ui_day(const char *id, gboolean *valid)
{
    g_autofree char *text = ui_trimmed(id);
    char *day = text != NULL ? quality_parse_day(text, NULL) : NULL;
    gboolean wrong = text != NULL && day == NULL;

    ui_set_class(ui_get(id), "error", wrong);
    *valid = *valid && !wrong;
    return day;
}

static void
destroy_child(GtkWidget *child, gpointer unused)
{
    gtk_widget_destroy(child);
}

char *
ui_trimmed(const char *id)
{
    g_autofree char *text = g_utf8_normalize(gtk_entry_get_text(ui_get(id)), -1, G_NORMALIZE_NFC);

    return *g_strstrip(text) != '\0' ? g_steal_pointer(&text) : NULL;
}

GtkWidget *
ui_clear(const char *id)
{
    gtk_container_foreach(ui_get(id), destroy_child, NULL);
    return ui_get(id);
}

void
ui_set_class(GtkWidget *widget, const char *name, gboolean on)
{
    if (on)
        gtk_style_context_add_class(gtk_widget_get_style_context(widget), name);
    else
        gtk_style_context_remove_class(gtk_widget_get_style_context(widget), name);
}

GtkWidget *
ui_add(GtkWidget *parent, GtkWidget *child)
{
    gtk_container_add(GTK_CONTAINER(parent), child);
    gtk_widget_show(child);
    return child;
}

GtkWidget *
ui_label(const char *text, const char *classes)
{
    g_autofree char *valid = g_utf8_make_valid(text != NULL ? text : "", -1);
    g_auto(GStrv) names = g_strsplit(classes, " ", -1);
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "label", valid, "xalign", 0.0, "wrap", TRUE, "width-chars", 12,
                     "wrap-mode", PANGO_WRAP_WORD_CHAR, "visible", TRUE, NULL);

    for (guint i = 0; names[i] != NULL; i++)
        ui_set_class(label, names[i], TRUE);
    return label;
}

GtkListStore *
ui_table(const char *id, const char *const *titles, int stretching_column)
{
    int n_columns = g_strv_length((char **)titles);
    g_autofree GType *types = g_new(GType, n_columns + 1);
    g_autoptr(GtkListStore) store = NULL;

    for (int i = 0; i <= n_columns; i++)
        types[i] = G_TYPE_STRING;
    store = gtk_list_store_newv(n_columns + 1, types);
    gtk_tree_view_set_model(ui_get(id), GTK_TREE_MODEL(store));
    for (int i = 0; i < n_columns; i++) {
        GtkCellRenderer *cell = gtk_cell_renderer_text_new();
        GtkTreeViewColumn *column =
            gtk_tree_view_column_new_with_attributes(_(titles[i]), cell, "text", i, NULL);

        if (i == stretching_column)
            g_object_set(cell, "ellipsize",
                         i == n_columns - 1 ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_MIDDLE,
                         "width-chars", 10, NULL);
        gtk_tree_view_column_set_expand(column, i == stretching_column);
        gtk_tree_view_append_column(ui_get(id), column);
    }
    return store; /* the view keeps it */
}

char *
ui_table_selected(const char *id)
{
    GtkTreeModel *model;
    GtkTreeIter row;
    char *key = NULL;

    if (gtk_tree_selection_get_selected(gtk_tree_view_get_selection(ui_get(id)), &model, &row))
        gtk_tree_model_get(model, &row, gtk_tree_model_get_n_columns(model) - 1, &key, -1);
    return key;
}

typedef struct {
    void (*accepted)(gpointer, GtkWidget *);
    gpointer data;
} Response;

static void
on_response(GtkWidget *dialog, int id, const Response *response)
{
    if (id == GTK_RESPONSE_OK)
        response->accepted(response->data, dialog);
    gtk_widget_destroy(dialog);
    gtk_window_present(ui_get("window"));
}

void
ui_run_dialog(GtkWidget *dialog, void (*accepted)(gpointer, GtkWidget *), gpointer data)
{
    Response *response = g_new(Response, 1);

    *response = (Response){accepted, data};
    g_object_set_data_full(G_OBJECT(dialog), "response", response, g_free);
    g_object_set(dialog, "modal", TRUE, "transient-for", ui_get("window"), "destroy-with-parent",
                 TRUE, "window-position", GTK_WIN_POS_CENTER_ON_PARENT, NULL);
    g_signal_connect(dialog, "response", G_CALLBACK(on_response), response);
    gtk_window_present(GTK_WINDOW(dialog));
}

const char *
ui_translate(const char *text)
{
    return text == NULL || *text == '\0' ? "" : _(text);
}

char *
ui_local_time(const char *utc)
{
    g_autoptr(GDateTime) time = utc != NULL ? g_date_time_new_from_iso8601(utc, NULL) : NULL;
    g_autoptr(GDateTime) local = time != NULL ? g_date_time_to_local(time) : NULL;

    return local != NULL ? g_date_time_format(local, "%Y-%m-%d %H:%M") : g_strdup("");
}
