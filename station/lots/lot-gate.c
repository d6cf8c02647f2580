/* Lets a unit into a lot only where its run could count there. */
#include "lot-gate.h"

#include <math.h>

#include "lot-actions.h"

const char *
lot_procedure(void)
{
    return "incoming";
}

static gboolean
has_room(Store *store, const Lot *lot, const char *serial, GError **error)
{
    g_autoptr(GHashTable) serials = lot_store_serials(store, lot, error);
    g_autofree char *key = lot_key(serial);

    if (serials == NULL)
        return FALSE;
    return g_hash_table_size(serials) < lot->size || g_hash_table_contains(serials, key) ||
           fail(error, LCMQA_ERROR_INPUT,
                "lot %s has %u units, and %s is not among the %u that were tested; if a serial "
                "number was mistyped, void that run",
                lot->name, lot->size, serial, lot->size);
}

static gboolean
same_bound(double a, double b)
{
    return a == b || (isnan(a) && isnan(b));
}

static gboolean
has_same_limits(Store *store, const Lot *lot, const Module *module, GError **error)
{
    g_autofree char *text = NULL;
    g_autoptr(Module) earlier = NULL;

    if (!lot_store_module_text(store, lot, &text, error))
        return FALSE;
    if (text != NULL && !g_str_equal(text, module->text))
        earlier = module_parse(lot->module, text, NULL);
    for (Quantity quantity = 0; earlier != NULL && quantity < N_QUANTITIES; quantity++) {
        const Limit *then = &earlier->limits[quantity], *now = &module->limits[quantity];

        if (!same_bound(then->min, now->min) || !same_bound(then->max, now->max))
            return fail(error, LCMQA_ERROR_INPUT,
                        "%s has another limit for %s than the units of lot %s were judged by; use "
                        "their module file, or void their runs",
                        module->path, quantity_name(quantity), lot->name);
    }
    return TRUE;
}

gboolean
lot_admit_run(Store *store, const char *name, const Module *module, const char *serial,
              gboolean simulated, GError **error)
{
    g_autoptr(Lot) lot = lot_store_load(store, name, NULL, error);
    g_autoptr(Standing) begun = NULL;

    if (lot == NULL)
        return FALSE;
    if (!g_str_equal(lot->name, name))
        return fail(error, LCMQA_ERROR_INPUT, "the lot is spelled \"%s\", not \"%s\"", lot->name,
                    name);
    if (lot->closed != NULL)
        return fail(error, LCMQA_ERROR_INPUT, "lot %s is closed as %s, and takes no more runs",
                    lot->name, decision_names[lot->decision]);
    if (!g_str_equal(lot->module, module->part_number))
        return fail(error, LCMQA_ERROR_INPUT, "lot %s is of %s, not %s", lot->name, lot->module,
                    module->part_number);
    if (lot->simulated && !simulated)
        return fail(error, LCMQA_ERROR_INPUT,
                    "lot %s is simulated, and takes only runs of the virtual bench", lot->name);
    if (!lot->simulated && simulated)
        return fail(error, LCMQA_ERROR_INPUT,
                    "lot %s is real, and takes no simulated runs; open another with --simulated",
                    lot->name);
    if (!has_room(store, lot, serial, error) || !has_same_limits(store, lot, module, error))
        return FALSE;
    return lot->plan_fixed || (begun = lot_begin(store, name, error)) != NULL;
}

char *
lot_progress(Store *store, const char *name, GError **error)
{
    g_autoptr(Standing) standing = standing_load(store, name, error);
    const Lot *lot = standing != NULL ? standing->lot : NULL;

    if (lot == NULL)
        return NULL;
    if (lot->decision == DECISION_OPEN)
        return g_strdup_printf("Lot %s is open. %s", lot->name, lot->reason);
    return g_strdup_printf("Lot %s: %s is certain, and no more units are needed. %s", lot->name,
                           lot->decision == DECISION_ACCEPT ? "acceptance" : "rejection",
                           lot->reason);
}
