/* From the store to a finished feedback sheet or lot report. */
#include "documents/documents.h"

#include <stdio.h>

#include "documents/lot-report.h"
#include "documents/sheet.h"
#include "gather.h"
#include "quality/stress-log.h"
#include "text.h"

#define SUMMARY_MAX 100000 /* characters */

/* The module as the run knew it, parsed once for each text. NULL if there is none to be had. */
static const Module *
module_of(const Run *run, GHashTable *modules, GPtrArray *warnings)
{
    g_autoptr(GError) error = NULL;
    gpointer module = NULL;

    if (run->module_text == NULL || run->module_text[0] == '\0' ||
        g_hash_table_lookup_extended(modules, run->module_text, NULL, &module))
        return module;
    module = module_parse(run->module, run->module_text, &error);
    if (module == NULL)
        g_ptr_array_add(
            warnings, g_strconcat("the module's description is left out: ", error->message, NULL));
    g_hash_table_insert(modules, run->module_text, module);
    return module;
}

static void
free_module(gpointer module)
{
    if (module != NULL)
        module_free(module);
}

static GHashTable *
new_module_cache(void)
{
    return g_hash_table_new_full(g_str_hash, g_str_equal, NULL, free_module);
}

/* The logged stress stands over an answer, unless that was NG. */
static gboolean
add_esd_result(Store *store, const Form *form, Sample *sample, GError **error)
{
    const Run *run = sample->run;
    g_autofree char *remark = NULL;
    Outcome outcome;

    if (!form_run_counts(run))
        return TRUE;
    if (!stress_log_esd_result(store, run->module, run->serial, run->simulated, &outcome, &remark,
                               error))
        return FALSE;
    for (guint i = 0; remark != NULL && i < form->rows->len; i++) {
        RowFinding *finding = sample->findings->pdata[i];

        if (!((const FormRow *)form->rows->pdata[i])->takes_esd)
            continue;
        if (finding->outcome != OUTCOME_FAIL)
            finding->outcome = outcome;
        g_ptr_array_insert(finding->notes, 0, g_strdup(remark));
    }
    return TRUE;
}

static void
sample_clear(gpointer sample)
{
    g_ptr_array_unref(((Sample *)sample)->findings);
    g_ptr_array_unref(((Sample *)sample)->uncleared);
}

static GArray *
judge_samples(Store *store, const Form *form, const Selection *selection, GHashTable *modules,
              GPtrArray *warnings, GError **error)
{
    const GPtrArray *runs = selection->chosen;
    g_autoptr(GArray) samples = g_array_new(FALSE, FALSE, sizeof(Sample));

    g_array_set_clear_func(samples, sample_clear);
    for (guint i = 0; i < runs->len; i++) {
        Sample sample = {runs->pdata[i], module_of(runs->pdata[i], modules, warnings)};

        sample.findings = form_judge(form, sample.module, sample.run);
        sample.uncleared = selection_uncleared(selection, sample.run);
        sample.uncounted = selection_is_uncounted(selection, sample.run);
        for (guint f = 0; f < sample.uncleared->len; f++) {
            const Run *failed = sample.uncleared->pdata[f];

            form_add_failure(form, module_of(failed, modules, warnings), failed, sample.findings);
        }
        g_array_append_val(samples, sample);
        if (!add_esd_result(store, form, &sample, error))
            return NULL;
    }
    return g_steal_pointer(&samples);
}

static gboolean
clean_texts(const SheetRequest *request, char **customer, char **summary, GError **error)
{
    if (request->customer != NULL && request->customer[0] != '\0') {
        *customer = text_clean_name(request->customer, "the customer's name", TEXT_NAME_MAX, error);
        if (*customer == NULL)
            return FALSE;
    }
    if (request->summary == NULL)
        return TRUE;
    if (!g_utf8_validate(request->summary, -1, NULL))
        return fail(error, LCMQA_ERROR_INPUT, "the summary is not UTF-8 text");
    if (g_utf8_strlen(request->summary, -1) > SUMMARY_MAX)
        return fail(error, LCMQA_ERROR_INPUT, "the summary is longer than %d characters",
                    SUMMARY_MAX);
    *summary = g_strstrip(g_strdup(request->summary));
    if (**summary == '\0')
        g_clear_pointer(summary, g_free);
    return TRUE;
}

static GBytes *
make_sheet(Store *store, const SheetRequest *request, const Letterhead *letterhead,
           GPtrArray *warnings, GError **error)
{
    g_autofree char *customer = NULL, *summary = NULL;
    g_autoptr(Selection) selection = NULL;
    g_autoptr(Form) form = NULL;
    g_autoptr(GHashTable) modules = new_module_cache();
    g_autoptr(GArray) samples = NULL;
    g_autoptr(GPtrArray) photos = NULL;

    if (!clean_texts(request, &customer, &summary, error) ||
        (selection = gather_runs(store, request, error)) == NULL ||
        (form = form_load(error)) == NULL)
        return NULL;
    samples = judge_samples(store, form, selection, modules, warnings, error);
    if (samples == NULL)
        return NULL;

    const Lot *lot = selection->standing != NULL ? selection->standing->lot : NULL;
    photos = request->no_annex
                 ? g_ptr_array_new()
                 : gather_photos(store, selection->standing, selection->chosen, warnings, error);
    if (photos == NULL)
        return NULL;

    Sheet sheet = {
        form,    (Sample *)samples->data, samples->len, selection->runs, photos, lot, customer,
        summary, request->no_annex};
    return sheet_render(&sheet, letterhead, warnings, error);
}

static GBytes *
make_lot_report(Store *store, const char *name, const Letterhead *letterhead, GPtrArray *warnings,
                GError **error)
{
    g_autoptr(Standing) standing = standing_load(store, name, error);
    g_autoptr(GPtrArray) photos =
        standing != NULL ? gather_photos(store, standing, NULL, warnings, error) : NULL;
    g_autoptr(GHashTable) modules = new_module_cache();
    const Module *module = NULL;

    if (photos == NULL)
        return NULL;
    for (guint i = 0; i < standing->runs->len && module == NULL; i++)
        module = module_of(standing->runs->pdata[i], modules, warnings);
    return lot_report_render(standing, module, photos, letterhead, warnings, error);
}

/* Hands the warnings on only with a document, since an error makes them moot. */
static gboolean
deliver(GBytes *pdf, const DocumentOutput *output, const GPtrArray *found, GPtrArray *warnings,
        GError **error)
{
    for (guint i = 0; pdf != NULL && i < found->len; i++) {
        if (warnings != NULL)
            g_ptr_array_add(warnings, g_strdup(found->pdata[i]));
        else
            fprintf(stderr, "lcmqa: warning: %s\n", (const char *)found->pdata[i]);
    }
    return pdf != NULL && documents_deliver(pdf, output, error);
}

gboolean
documents_write_sheet(Store *store, const SheetRequest *request, const DocumentOutput *output,
                      GPtrArray *warnings, GError **error)
{
    g_autoptr(GPtrArray) found = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(Letterhead) letterhead = documents_letterhead(output, error);
    g_autoptr(GBytes) pdf =
        letterhead ? make_sheet(store, request, letterhead, found, error) : NULL;

    return deliver(pdf, output, found, warnings, error);
}

gboolean
documents_write_lot_report(Store *store, const char *lot, const DocumentOutput *output,
                           GPtrArray *warnings, GError **error)
{
    g_autoptr(GPtrArray) found = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(Letterhead) letterhead = documents_letterhead(output, error);
    g_autoptr(GBytes) pdf =
        letterhead ? make_lot_report(store, lot, letterhead, found, error) : NULL;

    return deliver(pdf, output, found, warnings, error);
}

gboolean
documents_write_run_sheet(Store *store, const Run *run, const char *path, GError **error)
{
    return documents_write_sheet(store, &(SheetRequest){.run_id = run->id},
                                 &(DocumentOutput){.path = (char *)path}, NULL, error);
}
