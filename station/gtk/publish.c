/* Saves or prints a document. */
#include "publish.h"

#include <glib/gstdio.h>
#include <gtk/gtkunixprint.h>

#include "app.h"
#include "dialogs.h"
#include "task.h"

typedef struct {
    const DocumentKind *kind;
    gpointer subject;
    char *name;
    DocumentOutput output;
    gboolean temporary; /* output.path is made only to be printed */
    GPtrArray *warnings;
} Publication;

static void
publication_clear(gpointer data)
{
    Publication *publication = data;

    if (publication->temporary)
        g_unlink(publication->output.path);
    publication->kind->free_subject(publication->subject);
    g_free(publication->name);
    g_free(publication->output.path);
    g_ptr_array_unref(publication->warnings);
}

static void
publication_unref(gpointer publication)
{
    g_rc_box_release_full(publication, publication_clear);
}

static void
announce(const Publication *publication, const char *text)
{
    g_autoptr(GString) notice = g_string_new(text);

    for (guint i = 0; i < publication->warnings->len; i++)
        g_string_append_printf(notice, "\n%s", (char *)publication->warnings->pdata[i]);
    app_notice(notice->str);
}

static void
on_printed(GtkPrintJob *job, gpointer publication, const GError *error)
{
    if (error != NULL)
        app_complain(error->message);
    else
        announce(publication, _("Sent to the printer."));
}

static void
on_printer_chosen(gpointer data, GtkWidget *widget)
{
    Publication *publication = data;
    GtkPrintUnixDialog *dialog = GTK_PRINT_UNIX_DIALOG(widget);
    GtkPrinter *printer = gtk_print_unix_dialog_get_selected_printer(dialog);
    g_autoptr(GtkPrintSettings) settings = gtk_print_unix_dialog_get_settings(dialog);
    g_autoptr(GError) error = NULL;
    GtkPrintJob *job;

    if (printer == NULL || !gtk_printer_accepts_pdf(printer)) {
        app_complain(_("No printer that takes PDF was chosen. Save the document instead."));
        return;
    }
    job = gtk_print_job_new(publication->name, printer, settings,
                            gtk_print_unix_dialog_get_page_setup(dialog));
    if (gtk_print_job_set_source_file(job, publication->output.path, &error))
        gtk_print_job_send(job, on_printed, g_rc_box_acquire(publication), publication_unref);
    else
        app_complain(error->message);
    g_object_unref(job);
}

static void
choose_printer(Publication *publication)
{
    GtkWidget *dialog = gtk_print_unix_dialog_new(_("Print"), NULL);

    gtk_print_unix_dialog_set_manual_capabilities(GTK_PRINT_UNIX_DIALOG(dialog),
                                                  GTK_PRINT_CAPABILITY_GENERATE_PDF);
    g_object_set_data_full(G_OBJECT(dialog), "publication", g_rc_box_acquire(publication),
                           publication_unref);
    ui_run_dialog(dialog, on_printer_chosen, publication);
}

static gboolean
write_document(gpointer data, Store *store, GError **error)
{
    Publication *publication = data;

    if (publication->output.path == NULL) {
        int file = g_file_open_tmp("lcmqa-XXXXXX.pdf", &publication->output.path, error);

        if (file < 0)
            return FALSE;
        g_close(file, NULL);
        publication->temporary = TRUE;
    }
    return publication->kind->write(store, publication->subject, &publication->output,
                                    publication->warnings, error);
}

static void
on_written(gpointer data, const GError *error)
{
    Publication *publication = data;

    if (error != NULL) {
        app_complain(error->message);
    } else if (publication->temporary) {
        app_notice(NULL);
        choose_printer(publication);
    } else {
        g_autofree char *path = g_filename_display_name(publication->output.path);
        g_autofree char *text = g_strdup_printf(_("Saved as %s"), path);

        announce(publication, text);
    }
}

static void
start(gpointer data, const char *path)
{
    static const TaskKind kind = {write_document, on_written, publication_unref};
    Publication *publication = data;

    publication->output.path = g_strdup(path);
    app_notice(_("Making the document…"));
    task_start(&kind, g_rc_box_acquire(publication));
}

void
publish(const DocumentKind *kind, gpointer subject, const char *name, PublishWay way)
{
    Publication *publication = g_rc_box_new0(Publication);

    publication->kind = kind;
    publication->subject = subject;
    publication->name = g_strdup(name);
    publication->warnings = g_ptr_array_new_with_free_func(g_free);
    if (way == PUBLISH_SAVE) {
        dialogs_save_pdf(name, start, publication, publication_unref);
    } else {
        start(publication, NULL);
        publication_unref(publication);
    }
}

typedef struct {
    char *run_id, *lot, *name, *customer, *summary;
    PublishWay way;
} Sheet;

static void
sheet_clear(gpointer data)
{
    Sheet *sheet = data;

    g_free(sheet->run_id);
    g_free(sheet->lot);
    g_free(sheet->name);
    g_free(sheet->customer);
    g_free(sheet->summary);
}

static void
sheet_unref(gpointer sheet)
{
    g_rc_box_release_full(sheet, sheet_clear);
}

static gboolean
write_sheet(Store *store, gpointer subject, const DocumentOutput *output, GPtrArray *warnings,
            GError **error)
{
    const Sheet *sheet = subject;
    SheetRequest request = {.run_id = sheet->run_id,
                            .lot = sheet->lot,
                            .customer = sheet->customer,
                            .summary = sheet->summary};

    return documents_write_sheet(store, &request, output, warnings, error);
}

static void
on_sheet_described(gpointer data, guint choice, const char *const *values)
{
    static const DocumentKind kind = {write_sheet, sheet_unref};
    Sheet *sheet = data;

    sheet->customer = g_strdup(values[0]);
    sheet->summary = g_strdup(values[1]);
    publish(&kind, g_rc_box_acquire(sheet), sheet->name, sheet->way);
}

void
publish_sheet(const char *run_id, const char *lot, const char *name, PublishWay way)
{
    Sheet *sheet = g_rc_box_new0(Sheet);

    *sheet =
        (Sheet){g_strdup(run_id), g_strdup(lot), g_strconcat("sheet-", name, NULL), .way = way};
    dialogs_ask(&(TextDialog){.title = _("The feedback sheet. Both lines may stay empty."),
                              .action = _("Continue"),
                              .labels = {_("Customer"), _("Summary")},
                              .then = on_sheet_described,
                              .data = sheet,
                              .free = sheet_unref});
}

static gboolean
write_lot_report(Store *store, gpointer lot, const DocumentOutput *output, GPtrArray *warnings,
                 GError **error)
{
    return documents_write_lot_report(store, lot, output, warnings, error);
}

void
publish_lot_report(const char *lot, PublishWay way)
{
    static const DocumentKind kind = {write_lot_report, g_free};
    g_autofree char *name = g_strconcat("lot-", lot, NULL);

    publish(&kind, g_strdup(lot), name, way);
}
