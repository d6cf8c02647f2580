/* A figure that the data cannot give is null, with a `note` beside it that says why. */
#include "quality/quality-json.h"

void
json_add_capability(JsonBuilder *json, const Capability *capability)
{
    json_add_integer(json, "n", capability->n);
    json_add_number(json, "mean", capability->mean);
    json_add_number(json, "lowest", capability->lowest);
    json_add_number(json, "highest", capability->highest);
    json_add_number(json, "sigma_within", capability->sigma_within);
    json_add_number(json, "sigma_overall", capability->sigma_overall);
    json_add_number(json, "cp", capability->cp);
    json_add_number(json, "cpl", capability->cpl);
    json_add_number(json, "cpu", capability->cpu);
    json_add_number(json, "cpk", capability->cpk);
    json_add_number(json, "cpm", capability->cpm);
    json_add_number(json, "pp", capability->pp);
    json_add_number(json, "ppk", capability->ppk);
    json_add_text(json, "note", capability->missing);
}

static void
add_points(JsonBuilder *json, const char *name, const ControlChart *chart, const GPtrArray *labels,
           gboolean all)
{
    json_begin_array(json, name);
    for (guint i = 0; i < chart->points->len; i++) {
        const ChartPoint *point = &g_array_index(chart->points, ChartPoint, i);

        if (!all && !point->out)
            continue;
        json_builder_begin_object(json);
        if (labels != NULL)
            json_add_text(json, "label", labels->pdata[i + labels->len - chart->points->len]);
        json_add_number(json, "value", point->value);
        json_add_number(json, "lcl", point->lcl);
        json_add_number(json, "ucl", point->ucl);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}

void
json_add_chart(JsonBuilder *json, const char *name, const ControlChart *chart,
               const GPtrArray *labels, gboolean all_points)
{
    json_begin_object(json, name);
    json_add_text(json, "note", chart->enough ? NULL : SPC_NOT_ENOUGH);
    json_add_number(json, "centre", chart->centre);
    json_add_number(json, "lcl", chart->lcl);
    json_add_number(json, "ucl", chart->ucl);
    add_points(json, "out_of_control", chart, labels, FALSE);
    if (all_points)
        add_points(json, "points", chart, labels, TRUE);
    json_builder_end_object(json);
}

static void
add_yield(JsonBuilder *json, const Yield *yield)
{
    json_add_integer(json, "units", yield->units);
    json_add_integer(json, "passed_first", yield->passed_first);
    json_add_integer(json, "passed_finally", yield->passed_finally);
    json_add_number(json, "first_pass_yield", yield->first_pass);
    json_add_number(json, "final_yield", yield->final);
    json_add_text(json, "note", yield->units > 0 ? NULL : SPC_NOT_ENOUGH);
}

static void
add_characteristic(JsonBuilder *json, const Characteristic *c, gboolean all_points)
{
    json_builder_begin_object(json);
    json_add_text(json, "name", c->name);
    json_add_text(json, "label", c->label);
    json_add_text(json, "unit", c->unit);
    json_add_limit(json, &c->limit);
    json_add_boolean(json, "limits_varied", c->limits_varied);
    json_add_integer(json, "failed", c->n_failed);
    json_add_capability(json, &c->capability);
    json_begin_object(json, "histogram");
    json_add_number(json, "start", c->histogram.start);
    json_add_number(json, "bin_width", c->histogram.bin_width);
    json_begin_array(json, "counts");
    for (guint i = 0; i < c->histogram.n_bins; i++)
        json_builder_add_int_value(json, c->histogram.counts[i]);
    json_builder_end_array(json);
    json_builder_end_object(json);
    json_add_chart(json, "individuals", &c->individuals, c->serials, all_points);
    json_add_chart(json, "moving_ranges", &c->ranges, c->serials, all_points);
    json_builder_end_object(json);
}

static void
add_bar(JsonBuilder *json, const ParetoBar *bar)
{
    json_builder_begin_object(json);
    json_add_text(json, "item", bar->item);
    json_add_text(json, "text", bar->text);
    json_add_integer(json, "units", bar->units);
    json_add_number(json, "share", bar->share);
    json_add_number(json, "cumulative", bar->cumulative);
    json_builder_end_object(json);
}

static void
add_score(JsonBuilder *json, const SupplierScore *score)
{
    json_builder_begin_object(json);
    json_add_text(json, "supplier", score->supplier);
    json_add_integer(json, "lots", score->lots);
    json_add_integer(json, "accepted", score->accepted);
    json_add_integer(json, "rejected", score->rejected);
    json_add_number(json, "acceptance", score->acceptance);
    add_yield(json, &score->yield);
    json_add_number(json, "defective_ppm", score->defective_ppm);
    json_add_text(json, "top_item", score->top_item);
    json_builder_end_object(json);
}

static void
add_scope(JsonBuilder *json, const QualityReport *report)
{
    json_add_text(json, "module", report->filter.module);
    json_add_text(json, "supplier", report->filter.supplier);
    json_add_text(json, "lot", report->filter.lot);
    json_add_text(json, "procedure", report->filter.procedure);
    json_add_text(json, "from", report->filter.from);
    json_add_text(json, "until", report->filter.until);
    json_add_boolean(json, "simulated", report->filter.simulated);
    json_add_text(json, "first_day", report->first_day);
    json_add_text(json, "last_day", report->last_day);
    json_add_integer(json, "runs", report->runs);
    json_begin_object(json, "left_out");
    json_add_integer(json, "error", report->left_out.error);
    json_add_integer(json, "incomplete", report->left_out.incomplete);
    json_add_integer(json, "voided", report->left_out.voided);
    json_add_integer(json, "stressed", report->left_out.stressed);
    json_add_integer(json, "earlier_units", report->left_out.earlier_units);
    json_builder_end_object(json);
}

JsonNode *
quality_report_to_json(const QualityReport *report, gboolean all_points)
{
    g_autoptr(JsonBuilder) json = json_builder_new();

    json_builder_begin_object(json);
    add_scope(json, report);
    add_yield(json, &report->yield);
    json_begin_array(json, "pareto");
    for (guint i = 0; i < report->pareto->len; i++)
        add_bar(json, report->pareto->pdata[i]);
    json_builder_end_array(json);
    json_add_text(json, "p_chart_by", report->p_grouping);
    json_add_chart(json, "p_chart", &report->p_chart, report->p_labels, TRUE);
    json_begin_array(json, "suppliers");
    for (guint i = 0; i < report->suppliers->len; i++)
        add_score(json, report->suppliers->pdata[i]);
    json_builder_end_array(json);
    json_begin_array(json, "measurements");
    for (guint i = 0; i < report->characteristics->len; i++)
        add_characteristic(json, report->characteristics->pdata[i], all_points);
    json_builder_end_array(json);
    json_builder_end_object(json);
    return json_builder_get_root(json);
}

void
json_add_gauge_study(JsonBuilder *json, const GaugeStudy *study)
{
    json_add_integer(json, "parts", study->parts);
    json_add_integer(json, "operators", study->operators);
    json_add_integer(json, "trials", study->trials);
    json_begin_object(json, "anova");
    for (GaugeSource i = 0; i < N_SOURCES; i++) {
        json_begin_object(json, gauge_source_name(i));
        json_add_integer(json, "df", study->anova[i].df);
        json_add_number(json, "ss", study->anova[i].ss);
        json_add_number(json, "ms", study->anova[i].ms);
        json_add_number(json, "f", study->anova[i].f);
        json_add_number(json, "p", study->anova[i].p);
        json_builder_end_object(json);
    }
    json_builder_end_object(json);
    json_add_boolean(json, "interaction_pooled", study->pooled);
    json_add_number(json, "tolerance", study->tolerance);
    for (GaugeSpread i = 0; i < N_SPREADS; i++) {
        json_begin_object(json, gauge_spread_name(i));
        json_add_number(json, "sd", study->spreads[i].sd);
        json_add_number(json, "percent_study", study->spreads[i].percent_study);
        json_add_number(json, "percent_contribution", study->spreads[i].percent_contribution);
        json_add_number(json, "percent_tolerance", study->spreads[i].percent_tolerance);
        json_builder_end_object(json);
    }
    json_add_integer(json, "ndc", (gint64)study->categories);
    json_add_text(json, "rating", gauge_rating(study));
}

void
json_add_exposure(JsonBuilder *json, const Exposure *exposure)
{
    g_autofree char *state = exposure_describe(exposure);

    json_add_text(json, "id", exposure->id);
    json_add_text(json, "module", exposure->module);
    json_add_text(json, "serial", exposure->serial);
    json_add_boolean(json, "simulated", exposure->simulated);
    json_add_text(json, "stress", exposure->stress);
    json_add_text(json, "condition", exposure->condition);
    json_add_number(json, "hours", exposure->hours);
    json_add_number(json, "hours_served", exposure->hours_served);
    json_add_text(json, "in", exposure->entered);
    json_add_text(json, "in_by", exposure->entered_by);
    json_add_text(json, "in_note", exposure->entry_note);
    json_add_text(json, "out", exposure->removed);
    json_add_text(json, "out_by", exposure->removed_by);
    json_add_text(json, "out_note", exposure->removal_note);
    json_add_text(json, "ready", exposure->ready);
    json_add_text(json, "baseline_run", exposure->baseline_run);
    json_add_text(json, "retest_run", exposure->retest_run);
    json_add_text(json, "outcome", outcome_name(exposure->outcome));
    json_add_text(json, "state", state);
}

void
json_add_changes(JsonBuilder *json, const Drift *drift)
{
    json_begin_array(json, "drift");
    for (guint i = 0; i < drift->changes->len; i++) {
        const Change *change = &g_array_index(drift->changes, Change, i);

        json_builder_begin_object(json);
        json_add_text(json, "name", change->after->name);
        json_add_text(json, "unit", change->after->unit);
        json_add_number(json, "before", change->before->value);
        json_add_number(json, "after", change->after->value);
        json_add_number(json, "change", change->change);
        json_add_number(json, "percent", change->percent);
        json_add_text(json, "outcome", outcome_name(change->after->outcome));
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}
