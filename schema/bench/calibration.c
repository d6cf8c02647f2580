/* Stores and finds calibration records. */
#include "calibration.h"

#include <math.h>

#include "store/sql.h"

static const char *const kind_names[] = {"zero", "meter", "sample"};

Calibration *
calibration_new(CalibrationKind kind)
{
    Calibration *calibration = g_new0(Calibration, 1);

    calibration->id = g_uuid_string_random();
    calibration->kind = kind;
    calibration->gain = calibration->bias = NAN;
    calibration->luminance_per_lux = calibration->x = calibration->y = NAN;
    return calibration;
}

void
calibration_free(Calibration *calibration)
{
    if (calibration == NULL)
        return;
    g_free(calibration->id);
    g_free(calibration->board);
    g_free(calibration->module);
    g_free(calibration->reference);
    g_free(calibration->operator_name);
    g_free(calibration->performed);
    g_free(calibration->due);
    g_free(calibration);
}

const char *
calibration_kind_name(CalibrationKind kind)
{
    return kind_names[kind];
}

gboolean
calibration_kind_from_name(const char *name, CalibrationKind *kind)
{
    for (*kind = 0; *kind < N_CALIBRATION_KINDS; (*kind)++)
        if (g_ascii_strcasecmp(name, kind_names[*kind]) == 0)
            return TRUE;
    return FALSE;
}

char *
calibration_title(const Calibration *calibration)
{
    return g_strdup_printf("%s %s",
                           calibration->kind == CALIBRATION_SAMPLE
                               ? calibration->module
                               : quantity_name(calibration->quantity),
                           kind_names[calibration->kind]);
}

char *
calibration_day_in(int days)
{
    g_autoptr(GDateTime) now = g_date_time_new_now_utc();
    g_autoptr(GDateTime) then = g_date_time_add_days(now, days);

    return g_date_time_format(then, "%F");
}

int
calibration_days_left(const Calibration *calibration)
{
    g_autofree char *text = g_strconcat(calibration->due, "T00:00:00Z", NULL);
    g_autoptr(GDateTime) due = g_date_time_new_from_iso8601(text, NULL);

    if (due == NULL)
        return -1;
    return (int)(g_date_time_to_unix(due) / 86400 - g_get_real_time() / G_TIME_SPAN_DAY);
}

static gboolean
save_one(Store *store, const Calibration *calibration, GError **error)
{
    g_autoptr(Query) query = query_new(store, "calibration-add");

    query_set_text(query, "id", calibration->id);
    query_set_text(query, "board", calibration->board);
    query_set_int(query, "simulated", calibration->simulated != FALSE);
    query_set_text(query, "kind", kind_names[calibration->kind]);
    query_set_text(query, "quantity",
                   calibration->kind != CALIBRATION_SAMPLE ? quantity_name(calibration->quantity)
                                                           : NULL);
    query_set_text(query, "module", calibration->module);
    query_set_real(query, "gain", calibration->gain);
    query_set_real(query, "bias", calibration->bias);
    query_set_real(query, "luminance_per_lux", calibration->luminance_per_lux);
    query_set_real(query, "x", calibration->x);
    query_set_real(query, "y", calibration->y);
    query_set_text(query, "reference", calibration->reference);
    query_set_text(query, "operator", calibration->operator_name);
    query_set_text(query, "performed", calibration->performed);
    query_set_text(query, "due", calibration->due);
    return query_run(query, error);
}

gboolean
calibrations_save(Store *store, const GPtrArray *calibrations, GError **error)
{
    g_autoptr(Transaction) transaction = transaction_begin(store, error);

    if (transaction == NULL)
        return FALSE;
    for (guint i = 0; i < calibrations->len; i++)
        if (!save_one(store, calibrations->pdata[i], error))
            return FALSE;
    return transaction_commit(transaction, error);
}

/* NULL for a row that names a quantity which this version does not know. */
static Calibration *
read_row(Query *query)
{
    g_autoptr(Calibration) calibration = g_new0(Calibration, 1);
    const char *quantity = query_text(query, "quantity");

    if (!calibration_kind_from_name(query_text(query, "kind"), &calibration->kind) ||
        (quantity != NULL && !quantity_from_name(quantity, &calibration->quantity)))
        return NULL;
    calibration->id = query_dup_text(query, "id");
    calibration->board = query_dup_text(query, "board");
    calibration->simulated = query_int(query, "simulated") != 0;
    calibration->module = query_dup_text(query, "module");
    calibration->gain = query_real(query, "gain");
    calibration->bias = query_real(query, "bias");
    calibration->luminance_per_lux = query_real(query, "luminance_per_lux");
    calibration->x = query_real(query, "x");
    calibration->y = query_real(query, "y");
    calibration->reference = query_dup_text(query, "reference");
    calibration->operator_name = query_dup_text(query, "operator");
    calibration->performed = query_dup_text(query, "performed");
    calibration->due = query_dup_text(query, "due");
    return g_steal_pointer(&calibration);
}

GPtrArray *
calibrations_in_force(Store *store, gboolean simulated, GError **error)
{
    g_autoptr(GPtrArray) found = g_ptr_array_new_with_free_func((GDestroyNotify)calibration_free);
    g_autoptr(Query) query = query_new(store, "calibrations-in-force");

    query_set_int(query, "simulated", simulated != FALSE);
    while (query_next(query)) {
        Calibration *calibration = read_row(query);

        if (calibration != NULL)
            g_ptr_array_add(found, calibration);
    }
    return query_finish(query, error) ? g_steal_pointer(&found) : NULL;
}
