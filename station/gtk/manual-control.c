/* The panel that sets a module's supplies and pattern by hand. */
#include "manual-control.h"

#include <math.h>

#include "function/confirm.h"
#include "glass.h"
#include "patterns.h"
#include "task.h"
#include "text.h"

#define REFRESH_MS 150 /* well inside the watchdog's time */

typedef struct {
    double vdd_v, drive_v, led_ma;
    const char *pattern; /* interned; NULL until the list is filled */
} Settings;

typedef struct {
    const Module *module;
    GString *text;
    Frame *glass;
} Readings;

static const Quantity read_quantities[] = {
    QUANTITY_VDD,         QUANTITY_IDD,         QUANTITY_VOP,        QUANTITY_VEE,
    QUANTITY_LED_CURRENT, QUANTITY_LED_VOLTAGE, QUANTITY_TEMPERATURE};

static Settings wanted;
G_LOCK_DEFINE_STATIC(wanted);

static void
read_panel(void)
{
    Settings settings = {gtk_spin_button_get_value(ui_get("manual-vdd")),
                         gtk_spin_button_get_value(ui_get("manual-vop")),
                         gtk_spin_button_get_value(ui_get("manual-led")),
                         g_intern_string(ui_value("manual-pattern"))};

    G_LOCK(wanted);
    wanted = settings;
    G_UNLOCK(wanted);
}

static Settings
get_wanted(void)
{
    G_LOCK(wanted);
    Settings settings = wanted;
    G_UNLOCK(wanted);
    return settings;
}

static void
list_patterns(gpointer data)
{
    const GPtrArray *patterns = data;

    for (guint i = 0; i < patterns->len; i++) {
        const Pattern *pattern = patterns->pdata[i];

        gtk_combo_box_text_append(ui_get("manual-pattern"), pattern->name, _(pattern->title));
    }
    gtk_combo_box_set_active(ui_get("manual-pattern"), 0);
}

static void
offer_patterns(const Display *display)
{
    GPtrArray *patterns = g_ptr_array_new();

    for (const Pattern *pattern = patterns_all(); pattern->name != NULL; pattern++)
        if (pattern_applies(pattern->name, display))
            g_ptr_array_add(patterns, (gpointer)pattern);
    task_post(list_patterns, patterns, (GDestroyNotify)g_ptr_array_unref);
}

static void
show_readings(gpointer data)
{
    const Readings *readings = data;

    ui_set_text("manual-readings", readings->text->str);
    glass_show(ui_get("manual-glass"), readings->module, readings->glass, GLASS_SHADES);
}

static void
readings_free(gpointer data)
{
    Readings *readings = data;

    g_string_free(readings->text, TRUE);
    g_clear_pointer(&readings->glass, frame_free);
    g_free(readings);
}

static gboolean
take_readings(Rig *rig, Bench *bench, const Module *module, gboolean held_back, GError **error)
{
    g_autoptr(GString) text = g_string_new(NULL);
    VirtualBench *virtual = rig_virtual_bench(rig);

    for (guint i = 0; i < G_N_ELEMENTS(read_quantities); i++) {
        Quantity quantity = read_quantities[i];
        double value;

        if (bench_source(bench, quantity) != SOURCE_INSTRUMENT ||
            (quantity == QUANTITY_VEE && !module_has_pin(module, PIN_VEE)))
            continue;
        if (!bench_measure(bench, quantity, &value, error))
            return FALSE;
        g_string_append_printf(
            text, "%s%s  %s %s", text->len > 0 ? "\n" : "", _(quantity_label(quantity)),
            isfinite(value) ? text_number(value).text : _("no reading"), quantity_unit(quantity));
    }
    if (held_back)
        g_string_append_printf(text, "\n%s", _("Held lower: the module has not shown its type."));

    Readings readings = {module, g_steal_pointer(&text),
                         virtual != NULL ? virtual_bench_glass_shades(virtual) : NULL};
    task_post(show_readings, g_memdup2(&readings, sizeof readings), readings_free);
    return TRUE;
}

static gboolean
apply(Bench *bench, Display *display, const Module *module, const Settings *old,
      const Settings *new, GError **error)
{
    if (new->pattern != NULL &&new->pattern != old->pattern) {
        g_autoptr(Picture) picture = pattern_draw(new->pattern, module, display, error);

        if (picture == NULL || !picture_show(picture, display, error))
            return FALSE;
    }
    return (new->vdd_v == old->vdd_v || bench_set_vdd(bench, new->vdd_v, error)) &&
           (new->drive_v == old->drive_v || bench_set_drive(bench, new->drive_v, error)) &&
           (new->led_ma == old->led_ma || bench_set_led_current(bench, new->led_ma, error));
}

/* Another module may sit in the socket. It must bear whatever the panel asks for. */
static gboolean
find_ceiling(Bench *bench, Display *display, const Module *module, Settings *most, GError **error)
{
    g_autofree char *doubt = NULL;
    LedPoint led;

    *most = (Settings){INFINITY, INFINITY, INFINITY};
    if (module_is_readable(module)) {
        if (!confirm_module(module, bench, display, &doubt, error))
            return FALSE;
        if (doubt == NULL)
            return TRUE;
    }
    if (!confirm_make_harmless(&most->vdd_v, &most->drive_v, error) ||
        !bench_find_led_point(bench, &led, error))
        return FALSE;
    most->led_ma = isnan(led.current_ma) ? 0 : led.current_ma;
    return bench_set_led_current(bench, 0, error);
}

/* Returns whether anything had to be lowered. */
static gboolean
hold_under(Settings *settings, const Settings *most)
{
    Settings asked = *settings;

    settings->vdd_v = MIN(asked.vdd_v, most->vdd_v);
    settings->drive_v = MIN(asked.drive_v, most->drive_v);
    settings->led_ma = MIN(asked.led_ma, most->led_ma);
    return settings->vdd_v < asked.vdd_v || settings->drive_v < asked.drive_v ||
           settings->led_ma < asked.led_ma;
}

/* Ends only with an error: a stop is one. */
static void
follow_panel(Rig *rig, Bench *bench, const Module *module, GError **error)
{
    g_autoptr(Display) display = display_new(module, bench_bus(bench));
    Settings applied = {.vdd_v = module->limits[QUANTITY_VDD].typ}, most;
    PowerOn power;

    if (!bench_power_on(bench, &power, error))
        return;
    if (power.shorted) {
        error_set(error, LCMQA_ERROR_INPUT,
                  N_("The module shorts its supply, which is off again."));
        return;
    }
    if (!find_ceiling(bench, display, module, &most, error) || !display_init(display, error))
        return;
    offer_patterns(display);
    for (;;) {
        Settings settings = get_wanted();
        gboolean held_back = hold_under(&settings, &most);

        if (!apply(bench, display, module, &applied, &settings, error) ||
            !take_readings(rig, bench, module, held_back, error) || !bench_wait_ms(bench, 1, error))
            return;
        applied = settings;
        g_usleep(REFRESH_MS * G_TIME_SPAN_MILLISECOND);
    }
}

gboolean
manual_control_run(Rig *rig, const Module *module, Inspector *inspector, GCancellable *stop,
                   GError **error)
{
    g_autoptr(Bench) bench = rig_open_bench(rig, inspector, stop, error);
    g_autoptr(GError) ending = NULL;

    if (bench == NULL)
        return FALSE;
    follow_panel(rig, bench, module, &ending);
    if (!bench_power_off(bench, error))
        return FALSE;
    if (g_error_matches(ending, LCMQA_ERROR, LCMQA_ERROR_STOPPED))
        return TRUE;
    g_propagate_error(error, g_steal_pointer(&ending));
    return FALSE;
}

static void
set_range(const char *id, double low, double value, double high, double step)
{
    gtk_spin_button_set_range(ui_get(id), low, high);
    gtk_spin_button_set_increments(ui_get(id), step, 10 * step);
    gtk_spin_button_set_value(ui_get(id), value);
}

void
manual_control_prepare(const Module *module)
{
    gtk_combo_box_text_remove_all(ui_get("manual-pattern"));
    set_range("manual-vdd", module->test.vdd_low_v, module->limits[QUANTITY_VDD].typ,
              module->test.vdd_high_v, 0.05);
    set_range("manual-vop", 0, module_vop_at(module, 25), module->test.drive_max_v, 0.1);
    set_range("manual-led", 0, module->test.led_rated_ma, module->test.led_rated_ma, 1);
    ui_set_text("manual-readings", NULL);
    glass_show(ui_get("manual-glass"), module, NULL, GLASS_SHADES);
    read_panel();
}

void
manual_control_init(void)
{
    ui_on("manual-vdd", "value-changed", read_panel, NULL);
    ui_on("manual-vop", "value-changed", read_panel, NULL);
    ui_on("manual-led", "value-changed", read_panel, NULL);
    ui_on("manual-pattern", "changed", read_panel, NULL);
}
