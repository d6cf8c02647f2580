/* Checks what a person typed against the store, so that a slip never gives an empty report. */
#include "quality/quality.h"

#include "data-path.h"
#include "lots/lot.h"
#include "module.h"
#include "quality/history.h"
#include "quality/quality-pdf.h"

static const char *
given(const char *typed)
{
    return typed != NULL && *typed != '\0' ? typed : NULL;
}

char *
quality_find_module(Store *store, const char *typed, GError **error)
{
    g_autoptr(GError) unknown = NULL;
    g_autoptr(Module) module = module_find(typed, &unknown);

    if (module != NULL)
        return g_strdup(module->part_number);

    RunFilter filter = {.module = typed, .limit = 1, .heads_only = TRUE};
    g_autoptr(GPtrArray) runs = store_find_runs(store, &filter, error);

    if (runs != NULL && runs->len > 0)
        return g_strdup(typed);
    if (runs != NULL)
        g_propagate_error(error, g_steal_pointer(&unknown));
    return NULL;
}

char *
quality_parse_day(const char *typed, GError **error)
{
    g_auto(GStrv) parts = g_strsplit_set(typed, "-/.", 4);
    guint64 year, month, day;

    if (g_strv_length(parts) == 3 &&
        g_ascii_string_to_unsigned(g_strstrip(parts[0]), 10, 1970, 9999, &year, NULL) &&
        g_ascii_string_to_unsigned(parts[1], 10, 1, 12, &month, NULL) &&
        g_ascii_string_to_unsigned(g_strstrip(parts[2]), 10, 1, 31, &day, NULL) &&
        g_date_valid_dmy(day, month, year))
        return g_strdup_printf("%04u-%02u-%02u", (guint)year, (guint)month, (guint)day);
    error_set(error, LCMQA_ERROR_INPUT, "\"%s\" is not a day; write it year first, as 2026-12-21",
              typed);
    return NULL;
}

typedef struct {
    char *lot_key, *supplier_key; /* or NULL */
    RunScope *scope;
} NameSearch;

static void
take_spelling(char *(*key_of)(const char *), const char *wanted_key, const char *name, char **found)
{
    g_autofree char *key = wanted_key != NULL && *found == NULL ? key_of(name) : NULL;

    if (key != NULL && g_str_equal(key, wanted_key))
        *found = g_strdup(name);
}

static void
match_lot(const HistoryLot *lot, gpointer data)
{
    NameSearch *search = data;

    take_spelling(lot_key, search->lot_key, lot->name, &search->scope->lot);
    take_spelling(lot_supplier_key, search->supplier_key, lot->supplier, &search->scope->supplier);
}

static gboolean
find_names(Store *store, const QualityFilter *typed, RunScope *scope, GError **error)
{
    g_autofree char *lot = given(typed->lot) ? lot_key(typed->lot) : NULL;
    g_autofree char *supplier = given(typed->supplier) ? lot_supplier_key(typed->supplier) : NULL;
    NameSearch search = {lot, supplier, scope};
    const char *origin = typed->simulated ? "simulated" : "real";

    if (!history_each_lot(store, typed->simulated, match_lot, &search, error))
        return FALSE;
    if (lot != NULL && scope->lot == NULL)
        return fail(error, LCMQA_ERROR_INPUT, "there is no %s lot \"%s\"", origin, typed->lot);
    if (supplier != NULL && scope->supplier == NULL)
        return fail(error, LCMQA_ERROR_INPUT, "no %s lot came from a supplier \"%s\"", origin,
                    typed->supplier);
    return TRUE;
}

static gboolean
read_day(const char *typed, char **day, GError **error)
{
    if (given(typed) == NULL)
        return TRUE;
    *day = quality_parse_day(typed, error);
    return *day != NULL;
}

gboolean
run_scope_read(Store *store, const QualityFilter *typed, RunScope *scope, GError **error)
{
    if (!read_day(typed->from, &scope->from, error) ||
        !read_day(typed->until, &scope->until, error))
        return FALSE;
    if (scope->until != NULL && g_strcmp0(scope->from, scope->until) > 0)
        return fail(error, LCMQA_ERROR_INPUT, "the period ends on %s, before it starts on %s",
                    scope->until, scope->from);
    if (given(typed->module) != NULL) {
        scope->module = quality_find_module(store, typed->module, error);
        if (scope->module == NULL)
            return FALSE;
    }
    return find_names(store, typed, scope, error);
}

void
run_scope_clear(RunScope *scope)
{
    g_free(scope->module);
    g_free(scope->supplier);
    g_free(scope->lot);
    g_free(scope->from);
    g_free(scope->until);
}

/* A procedure whose file is gone is still known by its runs. */
static gboolean
check_procedure(const QualityReport *report, GError **error)
{
    if (report->filter.procedure == NULL || report->runs > 0)
        return TRUE;

    g_autofree char *path = data_path_find("procedures", report->filter.procedure, error);

    return path != NULL;
}

QualityReport *
quality_report_as_typed(Store *store, const QualityFilter *typed, GError **error)
{
    g_auto(RunScope) scope = {0};

    if (!run_scope_read(store, typed, &scope, error))
        return NULL;

    QualityFilter filter = {scope.module, scope.supplier, scope.lot,       given(typed->procedure),
                            scope.from,   scope.until,    typed->simulated};
    g_autoptr(QualityReport) report = quality_report_new(store, &filter, error);

    return report != NULL && check_procedure(report, error) ? g_steal_pointer(&report) : NULL;
}

gboolean
quality_write_report(const QualityReport *report, const DocumentOutput *output, GPtrArray *warnings,
                     GError **error)
{
    g_autoptr(Letterhead) letterhead = documents_letterhead(output, error);
    g_autoptr(GBytes) pdf =
        letterhead != NULL ? quality_report_pdf(report, letterhead, warnings, error) : NULL;

    return pdf != NULL && documents_deliver(pdf, output, error);
}
