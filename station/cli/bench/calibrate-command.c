/* `lcmqa fixture calibrate`: makes a calibration, or lists those in force. */
#include <math.h>
#include <stdio.h>

#include "bench/calibrate.h"
#include "cli.h"
#include "text.h"

static char *reference_option, *operator_option, *luminance_option, *days_option, *inspector_option;

static void
add_calibration_json(JsonBuilder *json, const Calibration *record)
{
    json_builder_begin_object(json);
    json_add_text(json, "id", record->id);
    json_add_text(json, "board", record->board);
    json_add_boolean(json, "simulated", record->simulated);
    json_add_text(json, "kind", calibration_kind_name(record->kind));
    if (record->kind == CALIBRATION_SAMPLE) {
        json_add_text(json, "module", record->module);
        json_add_number(json, "luminance_per_lux", record->luminance_per_lux);
        json_add_number(json, "x", record->x);
        json_add_number(json, "y", record->y);
    } else {
        json_add_text(json, "quantity", quantity_name(record->quantity));
        json_add_number(json, "gain", record->gain);
        json_add_number(json, "bias", record->bias);
    }
    json_add_text(json, "reference", record->reference);
    json_add_text(json, "operator", record->operator_name);
    json_add_text(json, "performed", record->performed);
    json_add_text(json, "due", record->due);
    json_add_boolean(json, "overdue", calibration_days_left(record) < 0);
    json_builder_end_object(json);
}

static void
print_calibrations(const Cli *cli, const GPtrArray *records)
{
    g_autoptr(JsonBuilder) json = json_builder_new();

    json_builder_begin_array(json);
    for (guint i = 0; i < records->len; i++) {
        const Calibration *record = records->pdata[i];
        g_autofree char *title = calibration_title(record);
        g_autofree char *result = calibration_describe_result(record);

        if (cli->json)
            add_calibration_json(json, record);
        else
            printf("%.8s  %s%s  %-24s  %s %s  %s\n", record->id, record->board,
                   record->simulated ? " (simulated)" : "", title,
                   calibration_days_left(record) < 0 ? "OVERDUE since" : "due", record->due,
                   result);
    }
    if (cli->json)
        cli_print_json(json_builder_end_array(json));
    else if (records->len == 0)
        printf("Nothing has been calibrated. Start with `lcmqa fixture calibrate zero MODULE`.\n");
}

static gboolean
list_in_force(Cli *cli, GError **error)
{
    g_autoptr(Fixture) fixture = rig_find_fixture(cli->rig.fixture, error);
    Store *store = fixture != NULL ? cli_store(cli, error) : NULL;
    g_autoptr(GPtrArray) records =
        store != NULL ? calibrations_in_force(store, fixture->simulated, error) : NULL;

    if (records != NULL)
        print_calibrations(cli, records);
    return records != NULL;
}

static gboolean
read_request(const Cli *cli, CalibrateRequest *request, GError **error)
{
    guint64 days = 0;

    *request = (CalibrateRequest){0, reference_option, operator_option, NAN};
    if (cli->n_arguments != 2 || !calibration_kind_from_name(cli->arguments[0], &request->kind))
        return fail(error, LCMQA_ERROR_INPUT,
                    "say what to calibrate (zero, meter or sample), then the module whose adapter "
                    "is fitted");
    if (luminance_option != NULL && request->kind != CALIBRATION_SAMPLE)
        return fail(error, LCMQA_ERROR_INPUT, "--luminance belongs to `calibrate sample`");
    if (luminance_option != NULL &&
        (!text_parse_number(luminance_option, &request->luminance) || request->luminance <= 0))
        return fail(error, LCMQA_ERROR_INPUT, "--luminance takes a positive number of cd/m²");
    if (days_option != NULL && !g_ascii_string_to_unsigned(days_option, 10, 1, 3650, &days, NULL))
        return fail(error, LCMQA_ERROR_INPUT, "--days takes a whole number from 1 to 3650");
    request->days = days;
    return TRUE;
}

static Inspector *
choose_inspector(Rig *rig, GError **error)
{
    VirtualBench *virtual_bench = rig_virtual_bench(rig);

    if (virtual_bench != NULL &&
        (inspector_option == NULL || g_str_equal(inspector_option, "virtual")))
        return virtual_bench_new_inspector(virtual_bench);
    if (inspector_option == NULL || g_str_equal(inspector_option, "terminal"))
        return terminal_inspector_new();
    error_set(error, LCMQA_ERROR_INPUT,
              "--inspector takes terminal or, on the virtual bench, virtual");
    return NULL;
}

static gboolean
run_calibrate(Cli *cli, GError **error)
{
    g_autoptr(Module) module = NULL;
    g_autoptr(Rig) rig = NULL;
    g_autoptr(Inspector) inspector = NULL;
    g_autoptr(GPtrArray) records = NULL;
    CalibrateRequest request;
    Store *store;

    if (cli->n_arguments == 0)
        return list_in_force(cli, error);
    if (!read_request(cli, &request, error) ||
        (module = module_find(cli->arguments[1], error)) == NULL ||
        (store = cli_store(cli, error)) == NULL ||
        (rig = rig_new(&cli->rig, module, store, error)) == NULL ||
        (inspector = choose_inspector(rig, error)) == NULL)
        return FALSE;
    request.inspector = inspector;
    request.stop = cli_stop_on_signals();
    records = calibrate(rig, store, &request, error);
    if (records == NULL)
        return FALSE;
    print_calibrations(cli, records);
    return cli_finish_rig(rig, error);
}

static const GOptionEntry options[] = {
    {"reference", 0, 0, G_OPTION_ARG_STRING, &reference_option,
     "The trusted meter's id, or the approved sample's serial number", "TEXT"},
    {"operator", 0, 0, G_OPTION_ARG_STRING, &operator_option, "Who calibrates", "NAME"},
    {"luminance", 0, 0, G_OPTION_ARG_STRING, &luminance_option,
     "The sample's luminance in cd/m², on the datasheet's basis", "N"},
    {"days", 0, 0, G_OPTION_ARG_STRING, &days_option, "Days until it is due again", "N"},
    {"inspector", 0, 0, G_OPTION_ARG_STRING, &inspector_option, "terminal or virtual", "WHO"},
    {NULL},
};

const Command calibrate_commands[] = {
    {"fixture calibrate", "[zero|meter|sample MODULE]",
     "Calibrate the reference board, or list its calibrations", 0, 2, options, TRUE, run_calibrate},
    {NULL},
};
