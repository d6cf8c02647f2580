/* Counts a lot's runs into units, the units into each class's sample, and decides.
 *
 * A good unit takes its place in a sample when it is shown to be good, and a defective one where it
 * was first put on the bench. So no order of testing moves a defective out of a sample: more runs
 * never lower a count. */
#include "standing.h"

#include "evidence.h"

/* The moment at which a unit could take a place: a run of it. */
typedef struct {
    LotUnit *unit;
    gboolean first;
    guint newly_good;
} Turn;

static void
unit_free(gpointer data)
{
    LotUnit *unit = data;

    g_free(unit->serial);
    g_free(unit->note);
    g_ptr_array_unref(unit->runs);
    g_free(unit);
}

static void
item_count_free(gpointer data)
{
    g_free(((ItemCount *)data)->item);
    g_free(data);
}

static void
note_left_out(Standing *standing, const Run *run)
{
    for (guint i = 0; i < run->left_out->len; i++) {
        if (!g_ptr_array_find_with_equal_func(standing->left_out, run->left_out->pdata[i],
                                              g_str_equal, NULL))
            g_ptr_array_add(standing->left_out, g_strdup(run->left_out->pdata[i]));
    }
}

static void
gather_units(Standing *standing, Turn *turns)
{
    g_autoptr(GHashTable) by_key = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

    for (guint i = 0; i < standing->runs->len; i++) {
        Run *run = standing->runs->pdata[i];
        g_autofree char *key = lot_key(run->serial);
        LotUnit *unit = g_hash_table_lookup(by_key, key);
        Evidence evidence = evidence_of_run(standing->lot, run);

        turns[i].first = unit == NULL;
        if (unit == NULL) {
            unit = g_new0(LotUnit, 1);
            unit->serial = g_strdup(run->serial);
            unit->runs = g_ptr_array_new();
            g_hash_table_insert(by_key, g_steal_pointer(&key), unit);
        }
        turns[i].unit = unit;
        turns[i].newly_good = evidence.good & ~unit->judged;
        g_ptr_array_add(unit->runs, run);
        unit->judged |= evidence.good | evidence.defective;
        unit->defective |= evidence.defective;
        if (run->voided_by != NULL)
            g_ptr_array_add(standing->voided, run);
        if (evidence.good != 0)
            note_left_out(standing, run);
    }
}

static guint
classes_entered(const Turn *turn)
{
    return (turn->first ? turn->unit->defective : 0) | (turn->newly_good & ~turn->unit->defective);
}

static void
order_units(Standing *standing, const Turn *turns)
{
    g_autoptr(GHashTable) placed = g_hash_table_new(NULL, NULL);

    for (guint i = 0; i < standing->runs->len; i++) {
        if (classes_entered(&turns[i]) != 0 && g_hash_table_add(placed, turns[i].unit)) {
            g_ptr_array_add(standing->units, turns[i].unit);
            standing->defective += turns[i].unit->defective != 0;
        }
    }
    standing->inspected = standing->units->len;
    for (guint i = 0; i < standing->runs->len; i++) {
        if (turns[i].first && turns[i].unit->judged == 0)
            g_ptr_array_add(standing->units, turns[i].unit);
    }
}

static LotClass
count_class(const Standing *standing, const Turn *turns, guint index)
{
    LotClass class = *lot_class(standing->lot, index);
    guint bit = 1U << index, next = 0;

    class.sample_size = class.inspected = class.defectives = 0;
    class.decision = DECISION_OPEN;
    for (guint s = 0; s < class.plan.n_stages && class.decision == DECISION_OPEN; s++) {
        const Stage *stage = &class.plan.stages[s];

        class.sample_size += stage->n;
        for (; next < standing->runs->len && class.inspected < class.sample_size; next++) {
            if ((classes_entered(&turns[next]) & bit) == 0)
                continue;
            turns[next].unit->sampled |= bit;
            class.inspected++;
            class.defectives += (turns[next].unit->defective & bit) != 0;
        }
        if (class.defectives >= stage->re)
            class.decision = DECISION_REJECT;
        else if (class.inspected < class.sample_size)
            break;
        else if (class.defectives <= stage->ac || s + 1 == class.plan.n_stages)
            class.decision = DECISION_ACCEPT;
    }
    return class;
}

static void
explain_class(const Lot *lot, guint index, GString *reason)
{
    const LotClass *class = lot_class(lot, index);
    gboolean second = class->sample_size > class->plan.stages[0].n;
    const Stage *stage = &class->plan.stages[second ? 1 : 0];
    const char *name = lot_class_name(lot, index);

    g_string_append_printf(reason, "%s%c%s: %u defective among %u of %u units%s, ",
                           index > 0 ? " " : "", g_ascii_toupper(name[0]), name + 1,
                           class->defectives, class->inspected, class->sample_size,
                           second ? " in two samples" : "");
    if (class->decision == DECISION_REJECT)
        g_string_append_printf(reason, "which reaches the rejection number %u.", stage->re);
    else if (class->decision == DECISION_OPEN && lot->decision == DECISION_REJECT)
        g_string_append(reason, "not decided.");
    else if (class->decision == DECISION_OPEN)
        g_string_append_printf(reason, "%u to go.", class->sample_size - class->inspected);
    else if (class->defectives <= stage->ac)
        g_string_append_printf(reason, "within the acceptance number %u.", stage->ac);
    else
        g_string_append_printf(
            reason, "below the rejection number %u, but reduced inspection ends.", stage->re);
}

static void
decide(Standing *standing)
{
    Lot *lot = standing->lot;
    GString *reason = g_string_new(NULL);

    lot->decision = DECISION_ACCEPT;
    for (guint i = 0; i < lot->classes->len; i++) {
        const LotClass *class = lot_class(lot, i);

        if (class->decision != DECISION_ACCEPT && lot->decision != DECISION_REJECT)
            lot->decision = class->decision;
        standing->remaining = MAX(standing->remaining, class->sample_size - class->inspected);
    }
    if (lot->decision == DECISION_REJECT)
        standing->remaining = 0;
    for (guint i = 0; i < lot->classes->len; i++)
        explain_class(lot, i, reason);
    if (lot_severity(lot) == SEVERITY_STOPPED)
        g_string_append(reason,
                        " Inspection is stopped until the supplier takes corrective action.");
    g_free(lot->reason);
    lot->reason = g_string_free(reason, FALSE);
}

/* It does not count, but whoever signs for the unit should know. */
static const Defect *
defect_before_error(const LotUnit *unit)
{
    for (guint i = 0; i < unit->runs->len; i++) {
        const Run *run = unit->runs->pdata[i];

        if (run->verdict == OUTCOME_ERROR && run->voided_by == NULL && run->defects->len > 0)
            return run->defects->pdata[0];
    }
    return NULL;
}

static void
describe_unit(const Lot *lot, LotUnit *unit)
{
    guint all = (1U << lot->classes->len) - 1;
    const Defect *doubt = unit->defective == 0 ? defect_before_error(unit) : NULL;

    unit->outcome = unit->defective != 0  ? OUTCOME_FAIL
                    : unit->judged == all ? OUTCOME_PASS
                                          : OUTCOME_INCOMPLETE;
    if (unit->judged != all) {
        g_autofree char *gap = evidence_explain_gap(lot, unit->runs->pdata[unit->runs->len - 1]);

        unit->note = g_strconcat(
            unit->judged == 0 ? "not counted: " : "not counted in every class: ", gap, NULL);
    } else if (unit->sampled == 0) {
        unit->note = g_strdup("after the sample");
    } else if ((unit->defective & ~unit->sampled) != 0) {
        unit->note = g_strdup_printf(
            "after the %s sample",
            lot_class_name(lot, g_bit_nth_lsf(unit->defective & ~unit->sampled, -1)));
    }
    if (doubt != NULL) {
        g_autofree char *before = unit->note;

        unit->note =
            g_strdup_printf("%s%sa run that ended as ERROR had found item %s",
                            before != NULL ? before : "", before != NULL ? "; " : "", doubt->item);
    }
}

static ItemCount *
count_of_item(Standing *standing, const Defect *defect)
{
    ItemCount *count;

    for (guint i = 0; i < standing->items->len; i++) {
        count = standing->items->pdata[i];
        if (g_str_equal(count->item, defect->item))
            return count;
    }
    count = g_new(ItemCount, 1);
    *count = (ItemCount){g_strdup(defect->item), defect->aql, 0};
    g_ptr_array_add(standing->items, count);
    return count;
}

static void
count_items(Standing *standing, const LotUnit *unit)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);

    for (guint r = 0; r < unit->runs->len; r++) {
        const Run *run = unit->runs->pdata[r];

        if (run->voided_by != NULL || run->verdict != OUTCOME_FAIL)
            continue;
        for (guint d = 0; d < run->defects->len; d++) {
            const Defect *defect = run->defects->pdata[d];

            if (g_hash_table_add(seen, defect->item))
                count_of_item(standing, defect)->units++;
        }
    }
}

static int
most_frequent_first(gconstpointer a, gconstpointer b)
{
    const ItemCount *left = *(ItemCount *const *)a, *right = *(ItemCount *const *)b;

    return left->units != right->units ? (int)(right->units - left->units)
                                       : strverscmp(left->item, right->item);
}

Standing *
standing_count(Lot *lot, GPtrArray *runs)
{
    Standing *standing = g_new0(Standing, 1);
    g_autofree Turn *turns = g_new0(Turn, runs->len + 1);

    standing->lot = lot;
    standing->runs = runs;
    standing->units = g_ptr_array_new_with_free_func(unit_free);
    standing->voided = g_ptr_array_new();
    standing->items = g_ptr_array_new_with_free_func(item_count_free);
    standing->left_out = g_ptr_array_new_with_free_func(g_free);
    gather_units(standing, turns);
    order_units(standing, turns);
    /* A closed lot keeps the counts and the words with which it was closed. */
    for (guint i = 0; i < lot->classes->len; i++) {
        LotClass counted = count_class(standing, turns, i);

        if (lot->closed == NULL)
            *lot_class(lot, i) = counted;
    }
    if (lot->closed == NULL)
        decide(standing);
    for (guint i = 0; i < standing->units->len; i++) {
        describe_unit(lot, standing->units->pdata[i]);
        count_items(standing, standing->units->pdata[i]);
    }
    g_ptr_array_sort(standing->items, most_frequent_first);
    return standing;
}

void
standing_free(Standing *standing)
{
    if (standing == NULL)
        return;
    lot_free(standing->lot);
    g_ptr_array_unref(standing->units);
    g_ptr_array_unref(standing->voided);
    g_ptr_array_unref(standing->items);
    g_ptr_array_unref(standing->left_out);
    g_ptr_array_unref(standing->runs);
    g_free(standing);
}
