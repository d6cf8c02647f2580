/* Powers, lights and holds a module outside a test. */
#include "viewing.h"

#include <errno.h>
#include <math.h>
#include <poll.h>
#include <stdio.h>
#include <unistd.h>

#include "function/confirm.h"
#include "image.h"
#include "output-file.h"
#include "text.h"

#define HOLD_STEP_MS 100

void
viewing_clear(Viewing *viewing)
{
    g_clear_pointer(&viewing->display, display_free);
    g_clear_pointer(&viewing->bench, bench_close);
    g_clear_pointer(&viewing->inspector, inspector_free);
    g_clear_pointer(&viewing->rig, rig_free);
    g_clear_pointer(&viewing->fault, g_free);
}

gboolean
viewing_open(Viewing *viewing, Cli *cli, const Module *module, const char *screen_path,
             GError **error)
{
    Store *store = cli_store(cli, error);

    viewing->module = module;
    viewing->rig = store ? rig_new(&cli->rig, module, store, error) : NULL;
    if (!viewing->rig)
        return FALSE;

    VirtualBench *virtual = rig_virtual_bench(viewing->rig);
    if (screen_path && !virtual)
        return fail(error, LCMQA_ERROR_INPUT,
                    "--screen needs the virtual bench: a real fixture cannot see the glass");
    viewing->inspector = virtual ? virtual_bench_new_inspector(virtual) : terminal_inspector_new();
    viewing->bench = rig_open_bench(viewing->rig, viewing->inspector, cli_stop_on_signals(), error);
    if (!viewing->bench)
        return FALSE;
    viewing->display = display_new(module, bench_bus(viewing->bench));
    return TRUE;
}

gboolean
viewing_power_on(Viewing *viewing, GError **error)
{
    PowerOn power;

    if (!bench_power_on(viewing->bench, &power, error))
        return FALSE;
    viewing->powered = !power.shorted;
    if (power.shorted && !viewing->fault)
        viewing->fault = g_strdup("its VDD is shorted");
    return TRUE;
}

gboolean
viewing_confirm(Viewing *viewing, GError **error)
{
    if (!module_is_readable(viewing->module))
        return TRUE;
    if (!confirm_module(viewing->module, viewing->bench, viewing->display, &viewing->fault, error))
        return FALSE;
    viewing->confirmed = viewing->fault == NULL;
    return TRUE;
}

static gboolean
limit_unconfirmed_drive(double *drive_v, GError **error)
{
    double vdd_v = 0, safe_v = *drive_v;

    if (!confirm_make_harmless(&vdd_v, &safe_v, error))
        return FALSE;
    if (safe_v < *drive_v)
        cli_message("the module is not confirmed as the one named, so its drive stays at %s V",
                    text_number(safe_v).text);
    *drive_v = safe_v;
    return TRUE;
}

gboolean
viewing_light(Viewing *viewing, double drive_v, GError **error)
{
    const Module *module = viewing->module;
    Bench *bench = viewing->bench;
    double temperature_c = NAN;
    LedPoint led;

    if (isnan(drive_v)) {
        if (bench_source(bench, QUANTITY_TEMPERATURE) == SOURCE_INSTRUMENT &&
            !bench_measure(bench, QUANTITY_TEMPERATURE, &temperature_c, error))
            return FALSE;
        drive_v = MIN(module_vop_at(module, isfinite(temperature_c) ? temperature_c : 25),
                      module->test.drive_max_v);
    }
    if (!viewing->confirmed && !limit_unconfirmed_drive(&drive_v, error))
        return FALSE;
    viewing->drive_v = drive_v;
    /* The search stops at the forward voltage, which is safe for any module's backlight. */
    return bench_set_drive(bench, drive_v, error) && bench_find_led_point(bench, &led, error) &&
           (!(led.current_ma > module->test.led_rated_ma) ||
            bench_set_led_current(bench, module->test.led_rated_ma, error));
}

static gboolean
enter_was_pressed(void)
{
    struct pollfd input = {.fd = STDIN_FILENO, .events = POLLIN};
    char key;

    return poll(&input, 1, 0) > 0 && (read(STDIN_FILENO, &key, 1) != 1 || key == '\n');
}

gboolean
viewing_hold(Viewing *viewing, double seconds, GError **error)
{
    g_autoptr(GError) failure = NULL;

    if (!isnan(seconds)) {
        bench_wait_ms(viewing->bench, seconds * 1000, &failure);
    } else if (!rig_virtual_bench(viewing->rig)) {
        cli_message("press Enter to power down");
        while (!failure && !enter_was_pressed())
            bench_wait_ms(viewing->bench, HOLD_STEP_MS, &failure);
    }
    if (!failure || g_error_matches(failure, LCMQA_ERROR, LCMQA_ERROR_STOPPED))
        return TRUE;
    g_propagate_error(error, g_steal_pointer(&failure));
    return FALSE;
}

static char *
describe_screen(Viewing *viewing, gboolean as_codes)
{
    VirtualBench *virtual = rig_virtual_bench(viewing->rig);
    g_autoptr(GBytes) characters = as_codes ? virtual_bench_characters(virtual) : NULL;

    if (!characters) {
        g_autoptr(Frame) glass = virtual_bench_glass(virtual);
        return image_to_pbm(glass);
    }

    GString *text = g_string_new(NULL);
    gsize count;
    const guint8 *codes = g_bytes_get_data(characters, &count);
    for (gsize i = 0; i < count; i++)
        g_string_append_printf(text, "%02X%c", codes[i],
                               (i + 1) % viewing->module->columns == 0 ? '\n' : ' ');
    return g_string_free(text, FALSE);
}

gboolean
viewing_save_screen(Viewing *viewing, const char *path, gboolean as_codes, GError **error)
{
    if (!path)
        return TRUE;
    if (!output_file_spare_database(path, error))
        return FALSE;

    g_autofree char *text = describe_screen(viewing, as_codes);
    g_autofree char *name = g_filename_display_name(path);
    FILE *file = fopen(path, "we");
    if (!file)
        return fail(error, LCMQA_ERROR_INPUT, "cannot write %s: %s", name, g_strerror(errno));

    gboolean written = fputs(text, file) >= 0;
    if (fclose(file) != 0 || !written)
        return fail(error, LCMQA_ERROR_STORAGE, "cannot write %s: %s", name, g_strerror(errno));
    return TRUE;
}

gboolean
viewing_finish(Viewing *viewing, JsonBuilder *json, GError **error)
{
    VirtualBench *virtual = rig_virtual_bench(viewing->rig);

    if (!bench_power_off(viewing->bench, error))
        return FALSE;
    g_clear_pointer(&viewing->display, display_free);
    g_clear_pointer(&viewing->bench, bench_close);
    if (!cli_finish_rig(viewing->rig, error))
        return FALSE;

    if (viewing->fault)
        cli_message("the module is at fault: %s", viewing->fault);
    json_add_text(json, "module", viewing->module->part_number);
    json_add_boolean(json, "simulated", virtual != NULL);
    json_add_text(json, "fault", viewing->fault);

    const GPtrArray *violations = virtual ? virtual_bench_violations(virtual) : NULL;
    json_begin_array(json, "violations");
    for (guint i = 0; violations && i < violations->len; i++)
        json_builder_add_string_value(json, violations->pdata[i]);
    json_builder_end_array(json);
    return TRUE;
}
