/* Runs as the JSON test records of OpenHTF 1.6: a step is a phase, and a curve is a measurement
 * with a dimension. */
#include <errno.h>
#include <math.h>

#include "json-write.h"
#include "quality/export.h"

#define NAME_PART_MAX 64

typedef struct {
    const char *folder;
    guint *n_runs;
} Export;

/* The codes are those of UN/CEFACT recommendation 20. */
static const struct {
    const char *suffix, *code, *name;
} UNITS[] = {
    {"V", "VLT", "volt"},
    {"mA", "4K", "milliampere"},
    {"ms", "C26", "millisecond"},
    {"°C", "CEL", "degree Celsius"},
    {"cd/m²", "A24", "candela per square metre"},
    {"mm", "MMT", "millimetre"},
    {"%", "P1", "percent"},
};

static void
add_unit_members(JsonBuilder *json, const char *suffix)
{
    const char *code = NULL, *name = suffix != NULL && *suffix ? suffix : "No dimension";

    for (gsize i = 0; i < G_N_ELEMENTS(UNITS); i++) {
        if (g_strcmp0(UNITS[i].suffix, suffix) == 0) {
            code = UNITS[i].code;
            name = UNITS[i].name;
        }
    }
    json_add_text(json, "name", name);
    json_add_text(json, "code", code);
    json_add_text(json, "suffix", suffix);
}

static void
add_units(JsonBuilder *json, const char *suffix)
{
    if (suffix == NULL || *suffix == '\0')
        return;
    json_begin_object(json, "units");
    add_unit_members(json, suffix);
    json_builder_end_object(json);
}

static void
add_empty_lists(JsonBuilder *json, const char *const *names)
{
    for (; *names != NULL; names++) {
        json_begin_array(json, *names);
        json_builder_end_array(json);
    }
}

static void
add_code_info(JsonBuilder *json, const char *member, const char *docstring)
{
    json_begin_object(json, member);
    json_add_text(json, "name", "");
    json_add_text(json, "docstring", docstring);
    json_add_text(json, "sourcecode", "");
    json_builder_end_object(json);
}

/* Importers read the limits out of this text. */
static void
add_validator(JsonBuilder *json, const Limit *limit)
{
    g_autoptr(GString) text = g_string_new("x");
    char number[G_ASCII_DTOSTR_BUF_SIZE];

    if (limit->source == LIMIT_NONE || (isnan(limit->min) && isnan(limit->max)))
        return;
    if (!isnan(limit->min))
        g_string_printf(text, "%s <= x",
                        g_ascii_formatd(number, sizeof number, "%.15g", limit->min));
    if (!isnan(limit->max))
        g_string_append_printf(text, " <= %s",
                               g_ascii_formatd(number, sizeof number, "%.15g", limit->max));
    json_begin_array(json, "validators");
    json_builder_add_string_value(json, text->str);
    json_builder_end_array(json);
}

static void
add_measurement(JsonBuilder *json, const Measurement *reading)
{
    gboolean passed = reading->outcome == OUTCOME_PASS ||
                      (reading->outcome == OUTCOME_RECORDED && isfinite(reading->value));
    gboolean failed = reading->outcome == OUTCOME_FAIL;

    json_begin_object(json, reading->name);
    json_add_text(json, "name", reading->name);
    json_add_text(json, "outcome", passed ? "PASS" : failed ? "FAIL" : "UNSET");
    add_validator(json, &reading->limit);
    add_units(json, reading->unit);
    if (reading->limit.source != LIMIT_NONE) {
        g_autofree char *source =
            g_strconcat("Limit from: ", limit_source_name(reading->limit.source), NULL);

        json_add_text(json, "docstring", source);
    }
    if (isfinite(reading->value))
        json_add_number(json, "measured_value", reading->value);
    else if (failed)
        json_add_text(json, "measured_value", "nan");
    json_builder_end_object(json);
}

static void
add_curve(JsonBuilder *json, const Curve *curve)
{
    g_autofree char *name = g_strconcat(curve->name, "_curve", NULL);

    json_begin_object(json, name);
    json_add_text(json, "name", name);
    json_add_text(json, "outcome", "PASS");
    json_begin_array(json, "dimensions");
    json_builder_begin_object(json);
    add_unit_members(json, curve->x_unit);
    json_add_text(json, "description", "");
    json_builder_end_object(json);
    json_builder_end_array(json);
    add_units(json, curve->y_unit);
    json_begin_array(json, "measured_value");
    for (guint i = 0; i < curve->points->len; i++) {
        Point point = g_array_index(curve->points, Point, i);

        if (!isfinite(point.x) || !isfinite(point.y))
            continue;
        json_builder_begin_array(json);
        json_builder_add_double_value(json, point.x);
        json_builder_add_double_value(json, point.y);
        json_builder_end_array(json);
    }
    json_builder_end_array(json);
    json_builder_end_object(json);
}

static void
add_phase_options(JsonBuilder *json)
{
    static const char *const unset[] = {"name", "timeout_s", "run_if", "repeat_limit"};
    static const char *const off[] = {"requires_state",    "force_repeat",
                                      "repeat_on_timeout", "repeat_on_measurement_fail",
                                      "run_under_pdb",     "stop_on_measurement_fail"};

    json_begin_object(json, "options");
    for (gsize i = 0; i < G_N_ELEMENTS(unset); i++)
        json_add_text(json, unset[i], NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(off); i++)
        json_add_boolean(json, off[i], FALSE);
    json_add_text(json, "phase_name_case", "KEEP");
    json_builder_end_object(json);
}

static void
add_phase(JsonBuilder *json, const StepResult *step, guint index, gint64 start_ms, gint64 end_ms)
{
    static const char *const results[] = {[OUTCOME_INCOMPLETE] = "SKIP",
                                          [OUTCOME_PASS] = "CONTINUE",
                                          [OUTCOME_FAIL] = "FAIL_AND_CONTINUE",
                                          [OUTCOME_ERROR] = "STOP",
                                          [OUTCOME_RECORDED] = "SKIP"};
    gboolean skipped = g_str_equal(results[step->outcome], "SKIP");

    json_builder_begin_object(json);
    json_add_text(json, "name", step->name);
    json_add_integer(json, "descriptor_id", index + 1);
    json_add_text(json, "outcome", skipped ? "SKIP" : outcome_name(step->outcome));
    json_begin_object(json, "result");
    json_add_text(json, "phase_result", results[step->outcome]);
    json_builder_end_object(json);
    json_add_boolean(json, "marginal", FALSE);
    json_add_integer(json, "start_time_millis", start_ms);
    json_add_integer(json, "end_time_millis", end_ms);
    json_begin_object(json, "measurements");
    for (guint i = 0; i < step->measurements->len; i++)
        add_measurement(json, step->measurements->pdata[i]);
    for (guint i = 0; i < step->curves->len; i++)
        add_curve(json, step->curves->pdata[i]);
    json_builder_end_object(json);
    add_phase_options(json);
    json_add_text(json, "subtest_name", NULL);
    json_begin_object(json, "attachments");
    json_builder_end_object(json);
    add_empty_lists(json, (const char *[]){"diagnosers", "diagnosis_results",
                                           "failure_diagnosis_results", NULL});
    add_code_info(json, "codeinfo", step->detail);
    json_builder_end_object(json);
}

static void
add_detail(JsonBuilder *json, const char *code, const char *description)
{
    json_builder_begin_object(json);
    json_add_text(json, "code", code);
    json_add_text(json, "description", description != NULL ? description : "");
    json_builder_end_object(json);
}

static void
add_outcome(JsonBuilder *json, const Run *run)
{
    json_add_text(json, "outcome",
                  run->verdict == OUTCOME_INCOMPLETE ? "ABORTED" : outcome_name(run->verdict));
    json_begin_array(json, "outcome_details");
    for (guint i = 0; i < run->defects->len; i++) {
        const Defect *defect = run->defects->pdata[i];

        add_detail(json, defect->item, defect->detail);
    }
    if (run->message != NULL)
        add_detail(json, outcome_name(run->verdict), run->message);
    json_builder_end_array(json);
    json_add_text(json, "marginal", NULL);
}

static void
add_metadata(JsonBuilder *json, const Run *run, const char *station)
{
    json_begin_object(json, "metadata");
    json_add_text(json, "test_name", run->procedure);
    json_add_text(json, "test_version", run->software);
    json_add_text(json, "part_number", run->module);
    json_add_text(json, "batch_number", run->lot);
    json_add_text(json, "operated_by", run->operator_name);
    json_add_text(json, "run_id", run->id);
    json_add_text(json, "fixture", run->fixture);
    json_add_boolean(json, "simulated", run->simulated);
    json_begin_object(json, "config");
    json_add_text(json, "station_id", station);
    json_builder_end_object(json);
    json_builder_end_object(json);
}

static gint64
millis(const char *utc)
{
    g_autoptr(GDateTime) time = utc != NULL ? g_date_time_new_from_iso8601(utc, NULL) : NULL;

    return time != NULL ? g_date_time_to_unix(time) * 1000 : 0;
}

/* A run keeps only its steps' lengths, so the phases are laid end to end. */
static JsonNode *
make_record(const Run *run)
{
    g_autoptr(JsonBuilder) json = json_builder_new();
    const char *station = run->station != NULL ? run->station : "";
    gint64 now_ms = millis(run->started);

    json_builder_begin_object(json);
    json_add_text(json, "dut_id", run->serial);
    json_add_text(json, "station_id", station);
    json_add_integer(json, "start_time_millis", now_ms);
    add_outcome(json, run);
    add_metadata(json, run, station);
    json_begin_array(json, "phases");
    for (guint i = 0; i < run->steps->len; i++) {
        const StepResult *step = run->steps->pdata[i];
        gint64 start_ms = now_ms;

        now_ms += llround(fmax(step->seconds, 0) * 1000);
        add_phase(json, step, i, start_ms, now_ms);
    }
    json_builder_end_array(json);
    json_add_integer(json, "end_time_millis", MAX(now_ms, millis(run->finished)));
    add_empty_lists(json, (const char *[]){"subtests", "branches", "diagnosers", "diagnoses",
                                           "log_records", NULL});
    add_code_info(json, "code_info", NULL);
    json_builder_end_object(json);
    return json_builder_get_root(json);
}

/* Only ASCII letters, digits and hyphens get through. */
static void
append_name_part(GString *name, const char *text)
{
    g_string_append_c(name, '_');
    for (gsize i = 0; text[i] != '\0' && i < NAME_PART_MAX; i++)
        g_string_append_c(name, g_ascii_isalnum(text[i]) || text[i] == '-' ? text[i] : '_');
}

static gboolean
write_record(const Run *run, gpointer data, GError **error)
{
    if (run->voided_by != NULL)
        return TRUE;

    Export *export = data;
    g_autoptr(JsonNode) record = make_record(run);
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GString) path = g_string_new(export->folder);
    g_autoptr(GError) cause = NULL;

    json_write(record, text);
    g_string_append(path, "/run");
    append_name_part(path, run->serial);
    append_name_part(path, run->id);
    g_string_append(path, ".json");
    if (!g_file_set_contents(path->str, text->str, text->len, &cause))
        return fail(error, LCMQA_ERROR_STORAGE, "cannot write %s: %s", path->str, cause->message);
    ++*export->n_runs;
    return TRUE;
}

gboolean
export_openhtf(Store *store, const RunFilter *filter, const char *folder, guint *n_runs,
               GError **error)
{
    Export export = {folder, n_runs};

    *n_runs = 0;
    if (g_mkdir_with_parents(folder, 0777) != 0)
        return fail(error, errno == ENOSPC ? LCMQA_ERROR_STORAGE : LCMQA_ERROR_INPUT,
                    "cannot make the folder %s: %s", folder, g_strerror(errno));
    return store_each_run(store, filter, write_record, &export, error);
}
