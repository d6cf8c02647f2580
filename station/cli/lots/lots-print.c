/* Shows where lots stand, to a person or as JSON. */
#include <stdio.h>

#include "lots-cli.h"
#include "text.h"

static void
print_class(const Lot *lot, guint index)
{
    const LotClass *class = lot_class(lot, index);
    g_autofree char *plan = plan_describe(&class->plan);

    printf("  %-9s AQL %s, %s, n/Ac/Re %s\n", lot_class_name(lot, index),
           text_number(class->aql).text, severity_names[class->severity], plan);
    printf("  %-9s %s\n", "", class->severity_reason);
}

static void
print_unit(const LotUnit *unit)
{
    printf("  %s  %s%s%s\n", unit->serial, outcome_name(unit->outcome),
           unit->note != NULL ? ", " : "", unit->note != NULL ? unit->note : "");
    for (guint r = 0; r < unit->runs->len; r++) {
        const Run *run = unit->runs->pdata[r];

        if (run->voided_by != NULL)
            printf("    run %s (%s) voided by %s: %s\n", run->id, outcome_name(run->verdict),
                   run->voided_by, run->void_reason);
        if (run->voided_by != NULL || run->verdict != OUTCOME_FAIL)
            continue;
        printf("    run %s\n", run->id);
        for (guint d = 0; d < run->defects->len; d++) {
            const Defect *defect = run->defects->pdata[d];

            printf("      item %s: %s\n", defect->item, defect->detail);
        }
    }
}

static void
print_particular(const char *label, const char *text)
{
    if (text != NULL)
        printf("  %-9s %s\n", label, text);
}

static void
print_decision(const Standing *standing)
{
    const Lot *lot = standing->lot;

    printf("%s. %s\n", decision_names[lot->decision], lot->reason);
    if (lot->closed != NULL)
        printf("Closed %s%s%s; %s.\n", lot->closed, lot->closed_by != NULL ? " by " : "",
               lot->closed_by != NULL ? lot->closed_by : "",
               lot_released(lot) ? "released" : "not released");
    else if (lot->decision != DECISION_OPEN)
        printf("No more units are needed: `lcmqa lot close` records the decision.\n");
    else if (standing->runs->len == 0 && lot_severity(lot) != SEVERITY_STOPPED)
        printf("Draw %u units: `lcmqa lot draw` says which.\n", standing->remaining);
    for (guint i = 0; i < lot->dispositions->len; i++) {
        const Disposition *disposition = lot->dispositions->pdata[i];

        printf("Disposition: %s, by %s on %s: %s\n", disposition_names[disposition->kind],
               disposition->who, disposition->at, disposition->why);
    }
}

static void
print_for_person(const Standing *standing)
{
    const Lot *lot = standing->lot;

    printf("Lot %s%s: %u of %s from %s, received %s\n", lot->name,
           lot->simulated ? " (SIMULATED)" : "", lot->size, lot->module, lot->supplier,
           lot->received);
    print_particular("order", lot->order);
    print_particular("date code", lot->date_code);
    print_particular("RoHS", lot->rohs);
    print_particular("resubmits", lot->resubmits);
    if (lot->sampling.scheme == SCHEME_C0)
        print_particular("sampling", "zero acceptance");
    else
        printf("  %-9s %s, level %s, %s\n", "sampling", standard_titles[lot->sampling.standard],
               level_names[lot->sampling.level], scheme_names[lot->sampling.scheme]);
    for (guint i = 0; i < lot->classes->len; i++)
        print_class(lot, i);
    for (guint i = 0; i < standing->left_out->len; i++)
        print_particular(i == 0 ? "left out" : "", standing->left_out->pdata[i]);
    if (standing->runs->len > 0)
        printf("%u defective of %u inspected\n", standing->defective, standing->inspected);
    for (guint i = 0; i < standing->units->len; i++) {
        const LotUnit *unit = standing->units->pdata[i];
        gboolean plain = unit->outcome == OUTCOME_PASS && unit->note == NULL;

        for (guint r = 0; r < unit->runs->len; r++)
            plain = plain && ((const Run *)unit->runs->pdata[r])->voided_by == NULL;
        if (!plain)
            print_unit(unit);
    }
    print_decision(standing);
}

static void
print_json(const Standing *standing, const char *before)
{
    g_autoptr(GString) text = g_string_sized_new(2048);

    standing_write_json(standing, g_string_append(text, before));
    fputs(text->str, stdout);
}

void
lots_print_standing(const Cli *cli, const Standing *standing)
{
    if (cli->json) {
        print_json(standing, "");
        putchar('\n');
    } else {
        print_for_person(standing);
    }
}

static void
print_element(const Standing *standing, gpointer data)
{
    guint *printed = data;

    print_json(standing, (*printed)++ > 0 ? ",\n" : "\n");
}

static void
print_line(const Standing *standing, gpointer data)
{
    const Lot *lot = standing->lot;

    printf("%-12s %-18s %7u  %s  %-9s %4u/%-4u %-6s %-6s %s%s\n", lot->name, lot->module, lot->size,
           lot->received, severity_names[lot_severity(lot)], standing->inspected,
           lot_sample_size(lot), decision_names[lot->decision], lot->closed != NULL ? "closed" : "",
           lot->supplier, lot->simulated ? " (SIMULATED)" : "");
}

gboolean
lots_print_list(Cli *cli, const GPtrArray *lots, GError **error)
{
    guint printed = 0;

    if (!cli->json)
        return standing_each(cli->store, lots, print_line, NULL, error);
    putchar('[');
    if (!standing_each(cli->store, lots, print_element, &printed, error))
        return FALSE;
    puts(printed > 0 ? "\n]" : "]");
    return TRUE;
}
