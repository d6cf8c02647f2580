/* `lcmqa modules`: lists, shows and checks module files, and decodes part numbers. */
#include <stdio.h>

#include "cli.h"
#include "data-path.h"
#include "part-number.h"

static char *
describe_size(const Module *module)
{
    if (module->columns > 0)
        return g_strdup_printf("%u x %u characters", module->columns, module->rows);
    return g_strdup_printf("%u x %u dots", module->width, module->height);
}

static void
add_limit(JsonBuilder *json, const char *name, const char *unit, const Limit *limit)
{
    json_begin_object(json, name);
    json_add_text(json, "unit", unit);
    json_add_limit(json, limit);
    json_builder_end_object(json);
}

static void
add_module(JsonBuilder *json, const Module *module)
{
    json_builder_begin_object(json);
    json_add_text(json, "module", module->part_number);
    json_add_text(json, "maker", module->maker);
    json_add_text(json, "datasheet", module->datasheet);
    json_add_text(json, "file", module->path);
    json_add_text(json, "controller", controller_name(module->controller));
    json_add_text(json, "bus", bus_kind_name(module->bus));
    json_add_integer(json, "width", module->width);
    json_add_integer(json, "height", module->height);
    json_add_integer(json, "columns", module->columns);
    json_add_integer(json, "rows", module->rows);
    json_begin_object(json, "limits");
    for (Quantity each = 0; each < N_QUANTITIES; each++) {
        if (module->limits[each].reference != NULL)
            add_limit(json, quantity_name(each), quantity_unit(each), &module->limits[each]);
    }
    json_builder_end_object(json);
    json_begin_object(json, "dimensions");
    for (guint i = 0; i < module->dimensions->len; i++) {
        const Dimension *dimension = module->dimensions->pdata[i];

        add_limit(json, dimension->name, "mm", &dimension->limit);
    }
    json_builder_end_object(json);
    json_begin_array(json, "pins");
    for (guint i = 0; i < module->pins->len; i++) {
        const Pin *pin = module->pins->pdata[i];

        json_builder_begin_object(json);
        json_add_text(json, "pin", pin->number);
        json_add_text(json, "symbol", pin->symbol);
        json_add_text(json, "wired_to", pin_role_name(pin->role));
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
    json_builder_end_object(json);
}

static gboolean
list(Cli *cli, GError **error)
{
    g_autoptr(GPtrArray) modules = module_list(error);
    g_autoptr(JsonBuilder) json = json_builder_new();

    if (modules == NULL)
        return FALSE;
    json_builder_begin_array(json);
    for (guint i = 0; i < modules->len; i++) {
        const Module *module = modules->pdata[i];
        g_autofree char *size = describe_size(module);

        if (cli->json)
            add_module(json, module);
        else
            printf("%-20s %-20s %-18s %-8s %s\n", module->part_number, module->maker, size,
                   controller_name(module->controller), bus_kind_name(module->bus));
    }
    json_builder_end_array(json);
    if (cli->json)
        cli_print_json(json);
    return TRUE;
}

static void
print_limit(const char *label, const char *unit, const Limit *limit)
{
    g_autofree char *range = limit_describe(limit, unit);

    printf("  %-32s %-20s\t%s: %s\n", label, range,
           limit->source == LIMIT_NONE ? "recorded" : limit_source_name(limit->source),
           limit->reference);
}

static void
print_module(const Module *module)
{
    g_autofree char *size = describe_size(module);

    printf("%s, by %s\n%s; %s; %s on the %s bus\nDatasheet: %s\nFile: %s\n\nLimits:\n",
           module->part_number, module->maker, size, module->panel_type,
           controller_name(module->controller), bus_kind_name(module->bus), module->datasheet,
           module->path);
    for (Quantity each = 0; each < N_QUANTITIES; each++) {
        if (module->limits[each].reference != NULL)
            print_limit(quantity_label(each), quantity_unit(each), &module->limits[each]);
    }
    printf("\nAbsolute maxima: VDD %g V, drive %g V, backlight %g mA\n\nDimensions:\n",
           module->absolute_max.vdd_v, module->absolute_max.drive_v, module->absolute_max.led_ma);
    for (guint i = 0; i < module->dimensions->len; i++) {
        const Dimension *dimension = module->dimensions->pdata[i];

        print_limit(dimension->label, "mm", &dimension->limit);
    }
    printf("\nPins, and what they are wired to:\n");
    for (guint i = 0; i < module->pins->len; i++) {
        const Pin *pin = module->pins->pdata[i];

        printf("  %2s  %-8s %s\n", pin->number, pin->symbol, pin_role_name(pin->role));
    }
}

static gboolean
show(Cli *cli, GError **error)
{
    g_autoptr(Module) module = module_find(cli->arguments[0], error);
    g_autoptr(JsonBuilder) json = json_builder_new();

    if (module == NULL)
        return FALSE;
    if (cli->json) {
        add_module(json, module);
        cli_print_json(json);
    } else {
        print_module(module);
    }
    return TRUE;
}

static gboolean
list_or_show(Cli *cli, GError **error)
{
    return cli->n_arguments > 0 ? show(cli, error) : list(cli, error);
}

static void
check_one(Cli *cli, const char *name, JsonBuilder *json)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(Module) module = module_find(name, &error);

    json_builder_begin_object(json);
    json_add_text(json, "file", module != NULL ? module->path : name);
    json_add_text(json, "module", module != NULL ? module->part_number : NULL);
    json_add_text(json, "error", module != NULL ? NULL : error->message);
    json_builder_end_object(json);
    if (module == NULL) {
        cli_message("%s", error->message);
        cli->status = EXIT_USAGE;
    } else if (!cli->json) {
        printf("%s: valid (%s)\n", module->part_number, module->path);
    }
}

static gboolean
check(Cli *cli, GError **error)
{
    g_auto(GStrv) known = data_path_list("modules");
    g_autoptr(JsonBuilder) json = json_builder_new();

    json_builder_begin_array(json);
    for (guint i = 0; i < cli->n_arguments; i++)
        check_one(cli, cli->arguments[i], json);
    for (char **name = known; cli->n_arguments == 0 && *name != NULL; name++) {
        g_autofree char *path = data_path_find("modules", *name, error);

        if (path == NULL)
            return FALSE;
        check_one(cli, path, json);
    }
    json_builder_end_array(json);
    if (cli->json)
        cli_print_json(json);
    return TRUE;
}

static void
print_part_number(const PartNumber *part, gboolean as_json)
{
    const char *fields[][2] = {{"maker", part->maker},
                               {"kind", part->kind},
                               {"size", part->size},
                               {"series", part->series},
                               {"backlight", part->backlight},
                               {"lcd_mode", part->lcd_mode},
                               {"polarizer", part->polarizer},
                               {"temperature_range", part->temperature_range},
                               {"view_direction", part->view_direction},
                               {"special_code", part->special_code}};
    g_autoptr(JsonBuilder) json = json_builder_new();

    json_builder_begin_object(json);
    for (guint i = 0; i < G_N_ELEMENTS(fields); i++) {
        g_autofree char *label = g_strdelimit(g_strdup(fields[i][0]), "_", ' ');

        json_add_text(json, fields[i][0], fields[i][1]);
        if (!as_json)
            printf("%-18s %s\n", label, fields[i][1]);
    }
    json_begin_array(json, "special_meanings");
    for (guint i = 0; i < part->special_meanings->len; i++) {
        json_builder_add_string_value(json, part->special_meanings->pdata[i]);
        if (!as_json)
            printf("%-18s %s\n", "", (const char *)part->special_meanings->pdata[i]);
    }
    json_builder_end_object(json_builder_end_array(json));
    if (as_json)
        cli_print_json(json);
}

static gboolean
decode(Cli *cli, GError **error)
{
    g_autoptr(Module) known = module_find(cli->arguments[0], NULL);
    g_autoptr(PartNumber) part =
        part_number_decode(cli->arguments[0], known != NULL ? NULL : error);

    if (part == NULL && known != NULL)
        part = part_number_decode(known->part_number, error);
    if (part != NULL)
        print_part_number(part, cli->json);
    return part != NULL;
}

const Command modules_commands[] = {
    {"modules", "[MODULE]", "List the known modules, or show one", 0, 1, .run = list_or_show},
    {"modules list", "", "List the known modules", 0, 0, .run = list},
    {"modules show", "MODULE", "Show a module's limits and pins", 1, 1, .run = show},
    {"modules check", "[MODULE…]", "Check module files", 0, G_MAXUINT, .run = check},
    {"modules decode", "PART-NUMBER", "Explain a Winstar or Raystar part number", 1, 1,
     .run = decode},
    {NULL},
};
