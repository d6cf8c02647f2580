/* A standing as JSON. It is written as text: building a tree for each lot of a long delivery list
 * takes several times as long as importing the list. */
#include "standing.h"

#include "text.h"

#define KEY_MAX 32

/* `name` is NULL inside an array. `value` is short: a number, a word or an opening mark. */
static void
put(GString *out, const char *name, const char *value)
{
    char text[KEY_MAX + sizeof(NumberText)], *end = text;
    char last = out->str[out->len - 1];

    if (last != '{' && last != '[')
        end = stpcpy(end, ", ");
    if (name != NULL) {
        *end++ = '"';
        end = stpcpy(stpcpy(end, name), "\": ");
    }
    g_string_append_len(out, text, stpcpy(end, value) - text);
}

static void
put_text(GString *out, const char *name, const char *text)
{
    put(out, name, text != NULL ? "\"" : "null");
    while (text != NULL) {
        const char *plain = text;

        while ((guchar)*text >= ' ' && *text != '"' && *text != '\\')
            text++;
        g_string_append_len(out, plain, text - plain);
        if (*text == '\0') {
            g_string_append_c(out, '"');
            return;
        }
        g_string_append_printf(out, "\\u%04x", *text++);
    }
}

static void
put_count(GString *out, const char *name, guint count)
{
    char text[sizeof "4294967295"] = "", *start = text + sizeof text - 1;

    do {
        *--start = '0' + count % 10;
        count /= 10;
    } while (count > 0);
    put(out, name, start);
}

static void
put_flag(GString *out, const char *name, gboolean flag)
{
    put(out, name, flag ? "true" : "false");
}

static void
put_class(GString *out, const Lot *lot, guint index)
{
    const LotClass *class = lot_class(lot, index);

    put(out, NULL, "{");
    put_text(out, "name", lot_class_name(lot, index));
    put(out, "aql", text_number(class->aql).text);
    put_text(out, "severity", severity_names[class->severity]);
    put_text(out, "severity_reason", class->severity_reason);
    put_text(out, "code_letter", (char[]){class->plan.code_letter, '\0'});
    put(out, "stages", "[");
    for (guint s = 0; s < class->plan.n_stages; s++) {
        put(out, NULL, "{");
        put_count(out, "n", class->plan.stages[s].n);
        put_count(out, "ac", class->plan.stages[s].ac);
        put_count(out, "re", class->plan.stages[s].re);
        g_string_append_c(out, '}');
    }
    g_string_append_c(out, ']');
    put_count(out, "sample_size", class->sample_size);
    put_count(out, "inspected", class->inspected);
    put_count(out, "defectives", class->defectives);
    put_text(out, "decision", decision_names[class->decision]);
    g_string_append_c(out, '}');
}

static void
put_units(GString *out, const Standing *standing)
{
    put(out, "units", "[");
    for (guint i = 0; i < standing->units->len; i++) {
        const LotUnit *unit = standing->units->pdata[i];

        put(out, NULL, "{");
        put_text(out, "serial", unit->serial);
        put_text(out, "outcome", outcome_name(unit->outcome));
        put_count(out, "runs", unit->runs->len);
        put_text(out, "note", unit->note);
        g_string_append_c(out, '}');
    }
    g_string_append_c(out, ']');
}

static void
put_corrections(GString *out, const Standing *standing)
{
    put(out, "voided", "[");
    for (guint i = 0; i < standing->voided->len; i++) {
        const Run *run = standing->voided->pdata[i];

        put(out, NULL, "{");
        put_text(out, "run", run->id);
        put_text(out, "serial", run->serial);
        put_text(out, "verdict", outcome_name(run->verdict));
        put_text(out, "by", run->voided_by);
        put_text(out, "reason", run->void_reason);
        g_string_append_c(out, '}');
    }
    g_string_append_c(out, ']');
    put(out, "dispositions", "[");
    for (guint i = 0; i < standing->lot->dispositions->len; i++) {
        const Disposition *disposition = standing->lot->dispositions->pdata[i];

        put(out, NULL, "{");
        put_text(out, "kind", disposition_names[disposition->kind]);
        put_text(out, "by", disposition->who);
        put_text(out, "reason", disposition->why);
        put_text(out, "at", disposition->at);
        g_string_append_c(out, '}');
    }
    g_string_append_c(out, ']');
}

void
standing_write_json(const Standing *standing, GString *out)
{
    const Lot *lot = standing->lot;

    g_string_append_c(out, '{');
    put_text(out, "lot", lot->name);
    put_text(out, "module", lot->module);
    put_count(out, "size", lot->size);
    put_text(out, "supplier", lot->supplier);
    put_text(out, "received", lot->received);
    put_text(out, "order", lot->order);
    put_text(out, "date_code", lot->date_code);
    put_text(out, "rohs", lot->rohs);
    put_text(out, "resubmits", lot->resubmits);
    put_flag(out, "simulated", lot->simulated);
    put_text(out, "standard", standard_names[lot->sampling.standard]);
    put_text(out, "level", level_names[lot->sampling.level]);
    put_text(out, "scheme", scheme_names[lot->sampling.scheme]);
    put_text(out, "severity", severity_names[lot_severity(lot)]);
    put_count(out, "sample_size", lot_sample_size(lot));
    put_count(out, "inspected", standing->inspected);
    put_count(out, "defective", standing->defective);
    put(out, "defective_rate",
        standing->inspected > 0
            ? text_number((double)standing->defective / standing->inspected).text
            : "null");
    put_count(out, "remaining", standing->remaining);
    put_text(out, "decision", decision_names[lot->decision]);
    put_text(out, "reason", lot->reason);
    put_text(out, "closed", lot->closed);
    put_text(out, "closed_by", lot->closed_by);
    put_flag(out, "released", lot_released(lot));
    put(out, "classes", "[");
    for (guint i = 0; i < lot->classes->len; i++)
        put_class(out, lot, i);
    g_string_append_c(out, ']');
    put_units(out, standing);
    put_corrections(out, standing);
    g_string_append_c(out, '}');
}
