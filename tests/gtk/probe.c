/* A GTK module for the tests. Whoever connects to the socket at $LCMQA_PROBE gets the widgets that
 * are on the screen, as JSON. It only looks: keys and clicks come through the X server. */
#include <gtk/gtk.h>
#include <json-glib/json-glib.h>
#include <string.h>

G_MODULE_EXPORT void gtk_module_init(int *argc, char ***argv);

static JsonArray *
table_rows(GtkTreeModel *model)
{
    JsonArray *rows = json_array_new();
    GtkTreeIter row;

    for (gboolean more = gtk_tree_model_get_iter_first(model, &row); more;
         more = gtk_tree_model_iter_next(model, &row)) {
        JsonArray *cells = json_array_new();

        for (int i = 0; i < gtk_tree_model_get_n_columns(model); i++) {
            g_autofree char *text = NULL;

            if (gtk_tree_model_get_column_type(model, i) == G_TYPE_STRING)
                gtk_tree_model_get(model, &row, i, &text, -1);
            json_array_add_string_element(cells, text);
        }
        json_array_add_array_element(rows, cells);
    }
    return rows;
}

static void
describe(GtkWidget *widget, gpointer siblings)
{
    GtkWidget *top = gtk_widget_get_toplevel(widget);
    int x, y, left, above;

    if (!gtk_widget_get_mapped(widget) ||
        !gtk_widget_translate_coordinates(widget, top, 0, 0, &x, &y))
        return;

    JsonObject *found = json_object_new();
    JsonArray *children = json_array_new();
    gdk_window_get_origin(gtk_widget_get_window(top), &left, &above);
    json_object_set_string_member(found, "name", gtk_widget_get_name(widget));
    json_object_set_int_member(found, "x", left + x);
    json_object_set_int_member(found, "y", above + y);
    json_object_set_int_member(found, "width", gtk_widget_get_allocated_width(widget));
    json_object_set_int_member(found, "height", gtk_widget_get_allocated_height(widget));
    json_object_set_boolean_member(found, "enabled", gtk_widget_is_sensitive(widget));
    json_object_set_boolean_member(found, "focus", gtk_widget_is_focus(widget));
    if (GTK_IS_LABEL(widget))
        json_object_set_string_member(found, "text", gtk_label_get_text(GTK_LABEL(widget)));
    if (GTK_IS_ENTRY(widget))
        json_object_set_string_member(found, "text", gtk_entry_get_text(GTK_ENTRY(widget)));
    if (GTK_IS_COMBO_BOX_TEXT(widget))
        json_object_set_string_member(found, "text",
                                      gtk_combo_box_get_active_id(GTK_COMBO_BOX(widget)));
    if (GTK_IS_TREE_VIEW(widget) && gtk_tree_view_get_model(GTK_TREE_VIEW(widget)) != NULL)
        json_object_set_array_member(found, "rows",
                                     table_rows(gtk_tree_view_get_model(GTK_TREE_VIEW(widget))));
    if (GTK_IS_CONTAINER(widget))
        gtk_container_forall(GTK_CONTAINER(widget), describe, children);
    json_object_set_array_member(found, "children", children);
    json_array_add_object_element(siblings, found);
}

static gboolean
on_connection(GSocketService *service, GSocketConnection *connection, GObject *source,
              gpointer unused)
{
    g_autoptr(GList) windows = gtk_window_list_toplevels();
    g_autoptr(JsonNode) all = json_node_new(JSON_NODE_ARRAY);
    g_autofree char *text = NULL;

    json_node_take_array(all, json_array_new());
    g_list_foreach(windows, (GFunc)describe, json_node_get_array(all));
    text = json_to_string(all, FALSE);
    g_output_stream_write_all(g_io_stream_get_output_stream(G_IO_STREAM(connection)), text,
                              strlen(text), NULL, NULL, NULL);
    g_io_stream_close(G_IO_STREAM(connection), NULL, NULL);
    return TRUE;
}

void
gtk_module_init(int *argc, char ***argv)
{
    static GSocketService *service;
    g_autoptr(GSocketAddress) address = g_unix_socket_address_new(g_getenv("LCMQA_PROBE"));
    g_autoptr(GError) error = NULL;

    service = g_socket_service_new();
    if (!g_socket_listener_add_address(G_SOCKET_LISTENER(service), address, G_SOCKET_TYPE_STREAM,
                                       G_SOCKET_PROTOCOL_DEFAULT, NULL, NULL, &error))
        g_error("%s", error->message);
    g_signal_connect(service, "incoming", G_CALLBACK(on_connection), NULL);
}
