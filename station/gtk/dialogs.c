/* The dialogs that several screens need. */
#include "dialogs.h"

typedef struct {
    TextChosen then;
    gpointer data;
} FileRequest;

static char *last_folder;

static void
on_file_chosen(gpointer data, GtkWidget *dialog)
{
    const FileRequest *request = data;
    g_autofree char *path = gtk_file_chooser_get_filename(GTK_FILE_CHOOSER(dialog));

    if (path == NULL)
        return;
    g_free(last_folder);
    last_folder = g_path_get_dirname(path);
    request->then(request->data, path);
}

static GtkFileChooser *
chooser_new(const char *title, GtkFileChooserAction action, const char *patterns)
{
    GtkWidget *dialog = gtk_file_chooser_dialog_new(
        title, NULL, action, _("Cancel"), GTK_RESPONSE_CANCEL,
        action == GTK_FILE_CHOOSER_ACTION_SAVE ? _("Save") : _("Open"), GTK_RESPONSE_OK, NULL);
    g_autofree char *upper = g_ascii_strup(patterns, -1);
    g_autofree char *both = g_strjoin(" ", patterns, upper, NULL);
    g_auto(GStrv) each = g_strsplit(both, " ", -1);
    GtkFileFilter *filter = gtk_file_filter_new();

    for (guint i = 0; each[i] != NULL; i++)
        gtk_file_filter_add_pattern(filter, each[i]);
    if (last_folder == NULL)
        last_folder = g_get_current_dir();
    gtk_file_chooser_set_current_folder(GTK_FILE_CHOOSER(dialog), last_folder);
    gtk_file_filter_set_name(filter, patterns);
    gtk_file_chooser_add_filter(GTK_FILE_CHOOSER(dialog), filter);
    gtk_dialog_set_default_response(GTK_DIALOG(dialog), GTK_RESPONSE_OK);
    return GTK_FILE_CHOOSER(dialog);
}

static void
run_chooser(GtkFileChooser *chooser, FileRequest request, GDestroyNotify free)
{
    FileRequest *kept = g_memdup2(&request, sizeof request);

    g_object_set_data_full(G_OBJECT(chooser), "request", kept, g_free);
    g_object_set_data_full(G_OBJECT(chooser), "data", request.data, free);
    ui_run_dialog(GTK_WIDGET(chooser), on_file_chosen, kept);
}

void
dialogs_open_file(const char *title, const char *patterns, TextChosen then, gpointer data,
                  GDestroyNotify free)
{
    run_chooser(chooser_new(title, GTK_FILE_CHOOSER_ACTION_OPEN, patterns),
                (FileRequest){then, data}, free);
}

void
dialogs_save_pdf(const char *name, TextChosen then, gpointer data, GDestroyNotify free)
{
    GtkFileChooser *chooser = chooser_new(_("Save"), GTK_FILE_CHOOSER_ACTION_SAVE, "*.pdf");
    g_autofree char *file_name = g_strconcat(name, ".pdf", NULL);

    gtk_file_chooser_set_current_name(chooser, g_strdelimit(file_name, "/\\:*?\"<>|~", '_'));
    gtk_file_chooser_set_do_overwrite_confirmation(chooser, TRUE);
    run_chooser(chooser, (FileRequest){then, data}, free);
}

typedef struct {
    TextDialog request;
    GtkWidget *dialog, *choice;
    GtkEntry *entries[3];
} TextForm;

static void
on_text_given(gpointer data, GtkWidget *dialog)
{
    const TextForm *form = data;
    const char *values[G_N_ELEMENTS(form->entries)] = {NULL};

    for (guint i = 0; form->entries[i] != NULL; i++)
        if (gtk_entry_get_text_length(form->entries[i]) > 0)
            values[i] = gtk_entry_get_text(form->entries[i]);
    form->request.then(
        form->request.data,
        form->choice != NULL ? gtk_combo_box_get_active(GTK_COMBO_BOX(form->choice)) : 0, values);
}

static void
check_filled(const TextForm *form)
{
    gboolean filled = TRUE;

    for (guint i = 0; form->entries[i] != NULL; i++)
        filled = filled && gtk_entry_get_text_length(form->entries[i]) > 0;
    gtk_dialog_set_response_sensitive(GTK_DIALOG(form->dialog), GTK_RESPONSE_OK,
                                      filled || !form->request.required);
}

void
dialogs_ask(const TextDialog *request)
{
    TextForm *form = g_new0(TextForm, 1);
    GtkWidget *box;

    form->request = *request;
    form->dialog =
        gtk_dialog_new_with_buttons(request->action, NULL, 0, _("Cancel"), GTK_RESPONSE_CANCEL,
                                    request->action, GTK_RESPONSE_OK, NULL);
    box = gtk_dialog_get_content_area(GTK_DIALOG(form->dialog));
    g_object_set(box, "spacing", 8, "margin", 12, "width-request", 520, NULL);
    ui_set_class(box, "screen", TRUE);
    gtk_label_set_max_width_chars(GTK_LABEL(ui_add(box, ui_label(request->title, "lead"))), 50);
    if (request->choices != NULL) {
        form->choice = ui_add(box, gtk_combo_box_text_new());
        for (guint i = 0; request->choices[i] != NULL; i++)
            gtk_combo_box_text_append_text(GTK_COMBO_BOX_TEXT(form->choice),
                                           _(request->choices[i]));
        gtk_combo_box_set_active(GTK_COMBO_BOX(form->choice), 0);
    }
    for (guint i = 0; request->labels[i] != NULL; i++) {
        ui_add(box, ui_label(request->labels[i], "caption"));
        form->entries[i] = GTK_ENTRY(ui_add(box, gtk_entry_new()));
        gtk_entry_set_text(form->entries[i], request->values[i] != NULL ? request->values[i] : "");
        gtk_entry_set_activates_default(form->entries[i], TRUE);
        g_signal_connect_swapped(form->entries[i], "changed", G_CALLBACK(check_filled), form);
    }
    gtk_dialog_set_default_response(GTK_DIALOG(form->dialog), GTK_RESPONSE_OK);
    check_filled(form);
    g_object_set_data_full(G_OBJECT(form->dialog), "form", form, g_free);
    g_object_set_data_full(G_OBJECT(form->dialog), "data", request->data, request->free);
    ui_run_dialog(form->dialog, on_text_given, form);
}
