/* Chooses the fixture file and the transport. */
#include "ftdi-transport.h"
#include "rig-private.h"

static void
disconnect(Rig *rig)
{
    if (rig->transport != NULL)
        rig->transport->close(rig->transport);
    rig->transport = NULL;
}

void
rig_free(Rig *rig)
{
    if (rig == NULL)
        return;
    disconnect(rig);
    g_clear_pointer(&rig->hands, inspector_free);
    g_clear_pointer(&rig->virtual_bench, virtual_bench_free);
    g_clear_pointer(&rig->calibrations, g_ptr_array_unref);
    g_clear_pointer(&rig->stand_in, module_free);
    fixture_free(rig->fixture);
    g_free(rig->board);
    g_free(rig->instruments);
    g_free(rig->warning);
    g_free(rig);
}

Fixture *
rig_find_fixture(const char *choice, GError **error)
{
    gboolean is_ftdi =
        choice == NULL || g_str_equal(choice, "ftdi") || g_str_has_prefix(choice, "ftdi:");
    const char *serial = is_ftdi && choice != NULL ? strchr(choice, ':') : NULL;
    g_autoptr(Fixture) fixture = fixture_find(is_ftdi ? "reference" : choice, error);

    if (fixture == NULL)
        return NULL;
    /* A site's own copy of either file must not turn one kind of bench into the other. */
    if (is_ftdi ? fixture->simulated : g_str_equal(choice, "virtual") && !fixture->simulated) {
        error_set(error, LCMQA_ERROR_INPUT, "%s: `--fixture %s` needs `transport: %s`",
                  fixture->path, is_ftdi ? "ftdi" : "virtual", is_ftdi ? "ftdi" : "virtual");
        return NULL;
    }
    if (serial != NULL && serial[1] == '\0') {
        error_set(error, LCMQA_ERROR_INPUT, "`--fixture ftdi:` needs a USB serial number after it");
        return NULL;
    }
    if (serial != NULL) {
        g_free(fixture->usb_serial);
        fixture->usb_serial = g_strdup(serial + 1);
    }
    return g_steal_pointer(&fixture);
}

static gboolean
build_virtual_bench(Rig *rig, VirtualOptions options, GError **error)
{
    if (rig->module == NULL) {
        g_autoptr(GPtrArray) modules = module_list(error);

        if (modules == NULL)
            return FALSE;
        if (modules->len == 0)
            return fail(error, LCMQA_ERROR_INPUT,
                        "there is no module to seat on the virtual bench");
        rig->stand_in = g_ptr_array_steal_index(modules, 0);
    }
    options.board = rig->fixture->board == BOARD_REFERENCE ? VIRTUAL_BOARD_REFERENCE
                    : rig->fixture->chip == CHIP_FT232H    ? VIRTUAL_BOARD_BARE_FT232H
                                                           : VIRTUAL_BOARD_BARE_FT2232H;
    rig->virtual_bench =
        virtual_bench_new(rig->module != NULL ? rig->module : rig->stand_in, &options, error);
    return rig->virtual_bench != NULL;
}

static gboolean
refuse_virtual_options(const VirtualOptions *options, GError **error)
{
    return (options->pin_ns == 0 && options->vcd_path == NULL &&
            (options->inject == NULL || options->inject[0] == NULL)) ||
           fail(error, LCMQA_ERROR_INPUT,
                "--inject, --pin-ns and --vcd need the virtual bench: add `--fixture virtual`");
}

Rig *
rig_new(const RigOptions *options, const Module *module, Store *store, GError **error)
{
    g_autoptr(Rig) rig = g_new0(Rig, 1);

    rig->module = module;
    rig->fixture = rig_find_fixture(options->fixture, error);
    if (rig->fixture == NULL || !fixture_check_addresses(rig->fixture, error))
        return NULL;
    if (rig->fixture->simulated ? !build_virtual_bench(rig, options->virtual, error)
                                : !refuse_virtual_options(&options->virtual, error))
        return NULL;
    rig->calibrations = store != NULL ? calibrations_in_force(store, rig->fixture->simulated, error)
                                      : g_ptr_array_new();
    if (rig->calibrations == NULL)
        return NULL;
    rig->board = g_strdup(rig->fixture->simulated ? NULL : rig->fixture->usb_serial);
    rig_update_warning(rig);
    return g_steal_pointer(&rig);
}

VirtualBench *
rig_virtual_bench(Rig *rig)
{
    return rig->virtual_bench;
}

const Fixture *
rig_fixture(const Rig *rig)
{
    return rig->fixture;
}

gboolean
rig_connect(Rig *rig, BenchSetup *setup, GError **error)
{
    const Fixture *fixture = rig->fixture;

    disconnect(rig);
    rig->transport = rig->virtual_bench != NULL
                         ? virtual_bench_open_transport(rig->virtual_bench)
                         : usb_transport_open(fixture->chip, fixture->usb_serial,
                                              fixture->board == BOARD_REFERENCE ? 2 : 1, error);
    if (rig->transport == NULL)
        return FALSE;
    g_free(rig->board);
    rig->board = g_strdup(rig->transport->serial != NULL ? rig->transport->serial : "");
    rig_update_warning(rig);
    *setup = (BenchSetup){fixture, rig->module, rig->transport, rig_corrections(rig)};
    return TRUE;
}

Inspector *
rig_seat_inspector(Rig *rig, Inspector *inspector)
{
    g_clear_pointer(&rig->hands, inspector_free);
    if (rig->virtual_bench == NULL || inspector == NULL)
        return inspector;
    rig->hands = virtual_bench_lend_hands(rig->virtual_bench, inspector);
    return rig->hands;
}

Bench *
rig_open_bench(Rig *rig, Inspector *inspector, GCancellable *stop, GError **error)
{
    BenchSetup setup;
    Bench *bench;

    if (!rig_connect(rig, &setup, error))
        return NULL;
    setup.inspector = rig_seat_inspector(rig, inspector);
    setup.stop = stop;
    bench = bench_open(&setup, error);
    g_free(rig->instruments);
    rig->instruments = bench != NULL ? bench_describe_instruments(bench) : NULL;
    return bench;
}

void
rig_describe(Rig *rig, Run *run)
{
    GString *fixture = g_string_new(rig->fixture->name);

    if (rig->board != NULL && *rig->board != '\0')
        g_string_append_printf(fixture, ", board %s", rig->board);
    if (rig->instruments != NULL)
        g_string_append_printf(fixture, ", with %s", rig->instruments);
    g_free(run->fixture);
    run->fixture = g_string_free(fixture, FALSE);
    g_free(run->calibration);
    run->calibration = rig->transport != NULL ? rig_describe_calibration(rig) : NULL;
    run->usb_transfers = rig->transport != NULL ? rig->transport->transfers : 0;
    if (rig->virtual_bench != NULL) {
        const GPtrArray *violations = virtual_bench_violations(rig->virtual_bench);

        g_ptr_array_set_size(run->violations, 0);
        for (guint i = 0; i < violations->len; i++)
            g_ptr_array_add(run->violations, g_strdup(violations->pdata[i]));
    }
}

const char *
rig_calibration_warning(const Rig *rig)
{
    return rig->warning;
}

gboolean
rig_probe(const RigOptions *options, char **adapter_part_number, GError **error)
{
    g_autoptr(Rig) rig = rig_new(&(RigOptions){options->fixture}, NULL, NULL, error);
    BenchSetup setup;
    Adapter adapter;

    *adapter_part_number = NULL;
    if (rig == NULL || !rig_connect(rig, &setup, error))
        return FALSE;
    if (rig->virtual_bench == NULL && bench_read_adapter(&setup, &adapter, NULL))
        *adapter_part_number = g_strdup(adapter.part_number);
    return TRUE;
}

gboolean
rig_write_adapter(Rig *rig, double sense_ohm, GError **error)
{
    BenchSetup setup;
    Adapter adapter;

    return adapter_for_module(rig->module, sense_ohm, &adapter, error) &&
           rig_connect(rig, &setup, error) && bench_write_adapter(&setup, &adapter, error);
}
