/* Records a delivery as a lot, once. */
#include "lot-actions.h"

#include "store/sql.h"
#include "text.h"

static gboolean
take_name(char **field, const char *text, const char *what, guint max_characters, GError **error)
{
    *field = text_clean_name(text != NULL ? text : "", what, max_characters, error);
    return *field != NULL;
}

static gboolean
take_optional(char **field, const char *text, const char *what, GError **error)
{
    return text == NULL || *text == '\0' || take_name(field, text, what, TEXT_NAME_MAX, error);
}

static gboolean
take_received(Lot *lot, const char *text, GError **error)
{
    g_autoptr(GDateTime) day = NULL;
    g_autofree char *noon = NULL;

    if (text == NULL) {
        lot->received = g_strndup(lot->opened, TABLE_DATE_SIZE - 1);
        return TRUE;
    }
    noon = g_strconcat(text, "T12:00:00Z", NULL);
    if (g_pattern_match_simple("????"
                               "-??"
                               "-??",
                               text) &&
        g_ascii_isdigit(text[5]))
        day = g_date_time_new_from_iso8601(noon, NULL);
    lot->received = g_strdup(text);
    return day != NULL || fail(error, LCMQA_ERROR_INPUT,
                               "the day received is \"%s\"; write it like 2026-12-21", text);
}

static Lot *
lot_from_request(const LotRequest *request, const StoredClasses *classes, GError **error)
{
    g_autoptr(Lot) lot = lot_new();

    lot->id = g_uuid_string_random();
    lot->opened = text_utc_now();
    lot->module = g_strdup(request->module->part_number);
    lot->size = request->size;
    lot->simulated = request->simulated != FALSE;
    lot->sampling = request->sampling;
    lot->seed = request->seed != 0 ? request->seed : (guint32)g_random_int_range(1, G_MAXINT32);
    g_array_append_vals(lot->classes, classes->classes, classes->n_classes);
    if (take_name(&lot->name, request->name, "the lot's name", TEXT_SERIAL_MAX, error) &&
        take_name(&lot->supplier, request->supplier, "the supplier", TEXT_NAME_MAX, error) &&
        take_optional(&lot->order, request->order, "the order", error) &&
        take_optional(&lot->date_code, request->date_code, "the date code", error) &&
        take_optional(&lot->rohs, request->rohs, "the RoHS declaration", error) &&
        take_optional(&lot->resubmits, request->resubmits, "the resubmitted lot", error) &&
        take_received(lot, request->received, error) && plan_lot(lot, error))
        return g_steal_pointer(&lot);
    return NULL;
}

static gboolean
same_by(char *(*make_key)(const char *), const char *a, const char *b)
{
    g_autofree char *left = make_key(a != NULL ? a : ""), *right = make_key(b != NULL ? b : "");

    return g_str_equal(left, right);
}

static const char *
sourcing_difference(const Lot *old, const Lot *lot)
{
    if (!g_str_equal(old->module, lot->module))
        return "another module";
    if (!same_by(lot_supplier_key, old->supplier, lot->supplier))
        return "another supplier";
    if (old->simulated != lot->simulated)
        return old->simulated ? "simulated units" : "real units";
    return NULL;
}

/* What is not given this time is no difference. */
static const char *
difference(const Lot *old, const Lot *lot, const LotRequest *request)
{
    const Sampling *was = &old->sampling, *now = &lot->sampling;

    if (old->size != lot->size)
        return "another quantity";
    if (request->received != NULL && !g_str_equal(old->received, lot->received))
        return "another day received";
    if (lot->order != NULL && !same_by(lot_key, old->order, lot->order))
        return "another order";
    if (lot->date_code != NULL && !same_by(lot_key, old->date_code, lot->date_code))
        return "another date code";
    if (lot->rohs != NULL && !same_by(lot_key, old->rohs, lot->rohs))
        return "another RoHS declaration";
    if (lot->resubmits != NULL && !same_by(lot_key, old->resubmits, lot->resubmits))
        return "another first submission";
    if (was->level != now->level || was->scheme != now->scheme || was->standard != now->standard ||
        !was->common_letter != !now->common_letter)
        return "another sampling level, scheme or standard";
    if (request->seed != 0 && old->seed != lot->seed)
        return "another seed";
    return sourcing_difference(old, lot);
}

/* A resubmission stays out of the supplier's history, so it must truly be one. */
static gboolean
check_resubmission(Store *store, Lot *lot, GError **error)
{
    g_autoptr(Lot) first = lot_store_load(store, lot->resubmits, NULL, error);

    if (first == NULL)
        return FALSE;
    if (first->closed == NULL || first->decision != DECISION_REJECT)
        return fail(error, LCMQA_ERROR_INPUT,
                    "lot %s was not closed as rejected, so it cannot be resubmitted", first->name);
    if (sourcing_difference(first, lot) != NULL)
        return fail(error, LCMQA_ERROR_INPUT, "lot %s has %s, so this is no resubmission of it",
                    first->name, sourcing_difference(first, lot));
    if (lot->size > first->size)
        return fail(error, LCMQA_ERROR_INPUT, "lot %s had only %u units", first->name, first->size);
    g_free(lot->resubmits);
    lot->resubmits = g_strdup(first->name);
    return TRUE;
}

gboolean
lot_receive(Store *store, const LotRequest *request, const StoredClasses *classes, char **name,
            gboolean *is_new, GError **error)
{
    g_autoptr(Lot) lot = lot_from_request(request, classes, error);
    g_autoptr(Lot) old = NULL;

    if (lot == NULL || !lot_store_find(store, lot->name, &old, NULL, error))
        return FALSE;
    *is_new = old == NULL;
    if (old != NULL && difference(old, lot, request) != NULL)
        return fail(error, LCMQA_ERROR_INPUT,
                    "there is already a lot %s, with %s (%u of %s from %s on %s); give this one "
                    "another name",
                    old->name, difference(old, lot, request), old->size, old->module, old->supplier,
                    old->received);
    if (old == NULL && ((lot->resubmits != NULL && !check_resubmission(store, lot, error)) ||
                        !lot_store_add(store, lot, classes, error)))
        return FALSE;
    *name = g_strdup(old != NULL ? old->name : lot->name);
    return TRUE;
}

Standing *
lot_open(Store *store, const LotRequest *request, GError **error)
{
    g_autoptr(Transaction) transaction = transaction_begin(store, error);
    g_autoptr(Standing) standing = NULL;
    g_autofree char *name = NULL;
    StoredClasses classes;
    gboolean is_new;

    if (transaction == NULL ||
        !lot_store_classes(store, request->module->criteria, &classes, error) ||
        !lot_receive(store, request, &classes, &name, &is_new, error))
        return NULL;
    standing = standing_load(store, name, error);
    return standing != NULL && transaction_commit(transaction, error) ? g_steal_pointer(&standing)
                                                                      : NULL;
}
