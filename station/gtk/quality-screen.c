/* The Quality screen. */
#include "quality-screen.h"

#include "publish.h"
#include "quality-view.h"
#include "quality/quality.h"
#include "task.h"

typedef struct {
    QualityFilter filter; /* its strings are owned */
    guint number;
    QualityReport *report;
} Request;

static guint latest;

static void
request_free(gpointer data)
{
    Request *request = data;

    g_free((char *)request->filter.module);
    g_free((char *)request->filter.supplier);
    g_free((char *)request->filter.from);
    g_free((char *)request->filter.until);
    g_clear_pointer(&request->report, quality_report_free);
    g_free(request);
}

/* NULL, with a complaint, if a day cannot be read. */
static Request *
request_new(const App *app)
{
    Request *request = g_new0(Request, 1);
    gboolean valid = TRUE;

    request->filter = (QualityFilter){.module = g_strdup(ui_value("quality-module")),
                                      .supplier = ui_trimmed("quality-supplier"),
                                      .from = ui_day("quality-from", &valid),
                                      .until = ui_day("quality-until", &valid),
                                      .simulated = app->simulated};
    if (valid)
        return request;
    app_complain(_("Write a day as 2026-12-21."));
    request_free(request);
    return NULL;
}

static gboolean
compute(gpointer data, Store *store, GError **error)
{
    Request *request = data;

    request->report = quality_report_as_typed(store, &request->filter, error);
    return request->report != NULL;
}

static void
on_computed(gpointer data, const GError *error)
{
    Request *request = data;

    if (request->number != latest)
        return;
    ui_enable("quality-report", error == NULL);
    if (error != NULL)
        app_complain(error->message);
    else
        quality_view_show(g_steal_pointer(&request->report));
}

static void
refresh(App *app)
{
    static const TaskKind kind = {compute, on_computed, request_free};
    Request *request;

    app_notice(NULL);
    ui_enable("quality-report", FALSE); /* greyed, while it is not what the filter says */
    latest++;
    request = request_new(app);
    if (request == NULL)
        return;
    request->number = latest;
    task_start(&kind, request);
}

static gboolean
write_report(Store *store, gpointer subject, const DocumentOutput *output, GPtrArray *warnings,
             GError **error)
{
    Request *request = subject;

    return compute(request, store, error) &&
           quality_write_report(request->report, output, warnings, error);
}

static void
make_report(App *app, GtkWidget *button)
{
    static const DocumentKind kind = {write_report, request_free};
    Request *request = request_new(app);

    if (request != NULL)
        publish(&kind, request, "quality",
                button == ui_get("quality-print") ? PUBLISH_PRINT : PUBLISH_SAVE);
}

void
quality_screen_enter(App *app)
{
    /* The first visit is about the module under test. Choosing it refreshes. */
    if (latest > 0 || app_module(app) == NULL)
        refresh(app);
    else
        gtk_combo_box_set_active_id(ui_get("quality-module"), ui_value("module"));
}

void
quality_screen_init(App *app)
{
    quality_view_init();
    app_list_modules(app, "quality-module");
    ui_on("quality-module", "changed", refresh, app);
    ui_on("quality-supplier", "activate", refresh, app);
    ui_on("quality-from", "activate", refresh, app);
    ui_on("quality-until", "activate", refresh, app);
    ui_on("quality-show", "clicked", refresh, app);
    ui_on("quality-save", "clicked", make_report, app);
    ui_on("quality-print", "clicked", make_report, app);
}
