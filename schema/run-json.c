/* A run as scripts read it. Fields may be added, and never renamed or removed. */
#include "json-write.h"
#include "run.h"

typedef void (*AddMembers)(JsonBuilder *json, gconstpointer entry);

static void
add_objects(JsonBuilder *json, const char *name, const GPtrArray *list, AddMembers add)
{
    json_begin_array(json, name);
    for (guint i = 0; i < list->len; i++) {
        json_builder_begin_object(json);
        add(json, list->pdata[i]);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}

static void
add_texts(JsonBuilder *json, const char *name, const GPtrArray *list)
{
    json_begin_array(json, name);
    for (guint i = 0; i < list->len; i++)
        json_builder_add_string_value(json, list->pdata[i]);
    json_builder_end_array(json);
}

static void
add_measurement(JsonBuilder *json, gconstpointer entry)
{
    const Measurement *measurement = entry;

    json_add_text(json, "name", measurement->name);
    json_add_number(json, "value", measurement->value);
    json_add_text(json, "unit", measurement->unit);
    json_add_limit(json, &measurement->limit);
    json_add_text(json, "outcome", outcome_name(measurement->outcome));
}

static void
add_curve(JsonBuilder *json, gconstpointer entry)
{
    const Curve *curve = entry;

    json_add_text(json, "name", curve->name);
    json_add_text(json, "x_unit", curve->x_unit);
    json_add_text(json, "y_unit", curve->y_unit);
    json_begin_array(json, "points");
    for (guint i = 0; i < curve->points->len; i++) {
        json_builder_begin_array(json);
        json_builder_add_double_value(json, g_array_index(curve->points, Point, i).x);
        json_builder_add_double_value(json, g_array_index(curve->points, Point, i).y);
        json_builder_end_array(json);
    }
    json_builder_end_array(json);
}

static void
add_step(JsonBuilder *json, gconstpointer entry)
{
    const StepResult *step = entry;

    json_add_text(json, "name", step->name);
    json_add_text(json, "title", step->title);
    json_add_text(json, "outcome", outcome_name(step->outcome));
    json_add_text(json, "judged_by", step->judged_by);
    json_add_text(json, "detail", step->detail);
    json_add_number(json, "seconds", step->seconds);
    add_objects(json, "measurements", step->measurements, add_measurement);
    add_objects(json, "curves", step->curves, add_curve);
}

static void
add_defect(JsonBuilder *json, gconstpointer entry)
{
    const Defect *defect = entry;

    json_add_text(json, "item", defect->item);
    json_add_number(json, "aql", defect->aql);
    json_add_text(json, "detail", defect->detail);
    json_add_text(json, "step", defect->step);
}

static void
add_row(JsonBuilder *json, gconstpointer entry)
{
    const RowAnswer *answer = entry;

    json_add_text(json, "row", answer->row);
    json_add_text(json, "outcome", outcome_name(answer->outcome));
    json_add_text(json, "remark", answer->remark);
}

static void
add_millimetres(JsonBuilder *json, const char *name, int size_um)
{
    if (size_um != BLEMISH_UNKNOWN)
        json_add_number(json, name, size_um / 1000.0);
}

static void
add_blemishes(JsonBuilder *json, const GArray *blemishes)
{
    json_begin_array(json, "blemishes");
    for (guint i = 0; i < blemishes->len; i++) {
        const Blemish *blemish = &g_array_index(blemishes, Blemish, i);

        json_builder_begin_object(json);
        json_add_text(json, "kind", blemish->kind);
        add_millimetres(json, "length_mm", blemish->length_um);
        add_millimetres(json, "width_mm", blemish->width_um);
        add_millimetres(json, "x_mm", blemish->x_um);
        add_millimetres(json, "y_mm", blemish->y_um);
        add_millimetres(json, "depth_mm", blemish->depth_um);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}

JsonNode *
run_to_json(const Run *run)
{
    g_autoptr(JsonBuilder) json = json_builder_new();

    json_builder_begin_object(json);
    json_add_text(json, "id", run->id);
    json_add_text(json, "module", run->module);
    json_add_text(json, "serial", run->serial);
    json_add_text(json, "procedure", run->procedure);
    json_add_text(json, "lot", run->lot);
    json_add_text(json, "operator", run->operator_name);
    json_add_text(json, "verdict", outcome_name(run->verdict));
    json_add_text(json, "message", run->message);
    json_add_boolean(json, "simulated", run->simulated);
    json_add_text(json, "started", run->started);
    json_add_text(json, "finished", run->finished);
    json_add_text(json, "station", run->station);
    json_add_text(json, "software", run->software);
    json_add_text(json, "voided_by", run->voided_by);
    json_add_text(json, "void_reason", run->void_reason);
    json_begin_object(json, "bench");
    json_add_text(json, "fixture", run->fixture);
    json_add_text(json, "calibration", run->calibration);
    json_add_number(json, "seconds", run->bench_seconds);
    json_add_integer(json, "usb_transfers", run->usb_transfers);
    add_texts(json, "violations", run->violations);
    json_builder_end_object(json);
    add_texts(json, "left_out", run->left_out);
    add_texts(json, "items", run->items);
    add_objects(json, "steps", run->steps, add_step);
    add_objects(json, "defects", run->defects, add_defect);
    add_objects(json, "rows", run->rows, add_row);
    add_blemishes(json, run->blemishes);
    json_builder_end_object(json);
    return json_builder_get_root(json);
}
