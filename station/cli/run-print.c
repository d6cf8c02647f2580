#include "run-print.h"

#include "text.h"

void
print_step(FILE *out, const StepResult *step)
{
    g_autoptr(GString) line = g_string_new(NULL);
    const char *separator = "";

    g_string_printf(line, "  %-10s  %-28s", outcome_name(step->outcome), step->title);
    for (guint i = 0; i < step->measurements->len; i++) {
        const Measurement *reading = step->measurements->pdata[i];
        g_autofree char *range = limit_describe(&reading->limit, "");

        if (reading->outcome == OUTCOME_RECORDED)
            continue;
        g_string_append_printf(
            line, "%s%s %s%s%s (%s)", separator, reading->name,
            limit_format_value(&reading->limit, reading->value, reading->unit).text,
            reading->unit[0] != '\0' ? " " : "", reading->unit, range);
        separator = ", ";
    }
    if (step->outcome != OUTCOME_PASS && step->detail != NULL)
        g_string_append_printf(line, "%s%s", separator, step->detail);
    fprintf(out, "%s\n", g_strchomp(line->str));
}

void
print_verdict(FILE *out, const Run *run)
{
    fprintf(out, "%s  %s  serial %s  (%s%s)\n", outcome_name(run->verdict), run->module,
            run->serial, run->procedure, run->simulated ? ", simulated" : "");
    for (guint i = 0; i < run->defects->len; i++) {
        const Defect *defect = run->defects->pdata[i];

        fprintf(out, "  item %s, AQL %s: %s\n", defect->item, text_number(defect->aql).text,
                defect->detail);
    }
    if (run->message != NULL)
        fprintf(out, "  %s\n", run->message);
    for (guint i = 0; i < run->left_out->len; i++)
        fprintf(out, "%s%s%s", i == 0 ? "  left out on this fixture: " : ", ",
                (const char *)run->left_out->pdata[i], i + 1 == run->left_out->len ? "\n" : "");
    if (run->voided_by != NULL)
        fprintf(out, "  voided by %s: %s\n", run->voided_by, run->void_reason);
}
