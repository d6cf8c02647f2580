/* Reads the form's file. */
#include "forms/form.h"

#include <math.h>

#include "data-path.h"

typedef enum {
    SHOWS_NOTHING,
    SHOWS_PANEL_TYPE,
    SHOWS_VIEW_DIRECTION,
    SHOWS_DOTS,
    SHOWS_VIEW_AREA,
    SHOWS_ACTIVE_AREA,
    SHOWS_OPERATING,
    SHOWS_STORAGE,
    SHOWS_BACKLIGHT_TYPE,
    SHOWS_BACKLIGHT_COLOUR,
    SHOWS_INTERFACE,
} Shows;

static const char *const SHOWS[] = {"nothing",
                                    "panel-type",
                                    "view-direction",
                                    "dots",
                                    "view-area",
                                    "active-area",
                                    "operating-temperature",
                                    "storage-temperature",
                                    "backlight-type",
                                    "backlight-colour",
                                    "interface",
                                    NULL};

static void
row_free(gpointer data)
{
    FormRow *row = data;

    g_free(row->id);
    g_free(row->label);
    g_strfreev(row->steps);
    g_strfreev(row->measurements);
    g_strfreev(row->seen_in);
    g_strfreev(row->items);
    g_free(row);
}

static GStrv
read_names(YamlNode *node, const char *key)
{
    GStrv names = yaml_texts(node, key, YAML_OPTIONAL);

    return names != NULL ? names : g_new0(char *, 1);
}

static FormRow *
read_row(YamlNode *node, guint section, guint index)
{
    FormRow *row = g_new0(FormRow, 1);

    row->id = g_strdup_printf("%u.%u", section + 1, index + 1);
    row->label = g_strdup(yaml_text(node, "label", YAML_REQUIRED));
    row->section = section;
    row->steps = read_names(node, "steps");
    row->measurements = read_names(node, "measurements");
    row->seen_in = read_names(node, "seen_in");
    row->items = read_names(node, "items");
    row->takes_rest = yaml_boolean(node, "takes_rest", FALSE);
    row->takes_esd = yaml_boolean(node, "takes_esd", FALSE);
    row->shows = yaml_choice(node, "shows", SHOWS, YAML_OPTIONAL);
    return row;
}

Form *
form_load(GError **error)
{
    g_autofree char *path = data_path_find("forms", "feedback-sheet", error);
    g_autoptr(YamlFile) file = path != NULL ? yaml_file_load(path, "form", error) : NULL;

    if (file == NULL)
        return NULL;

    YamlNode *root = yaml_file_root(file), *sections = yaml_list(root, "sections", YAML_REQUIRED);
    g_autoptr(Form) form = g_new0(Form, 1);
    guint taking_rest = 0;

    form->title = g_strdup(yaml_text(root, "title", YAML_REQUIRED));
    form->sections = g_ptr_array_new_with_free_func(g_free);
    form->rows = g_ptr_array_new_with_free_func(row_free);
    for (guint s = 0; s < yaml_length(sections); s++) {
        YamlNode *section = yaml_map(yaml_entry(sections, s), NULL, YAML_REQUIRED);
        YamlNode *rows = yaml_list(section, "rows", YAML_REQUIRED);

        g_ptr_array_add(form->sections, g_strdup(yaml_text(section, "title", YAML_REQUIRED)));
        if (yaml_boolean(section, "new_page", FALSE))
            form->page_two = s;
        for (guint r = 0; r < yaml_length(rows); r++) {
            FormRow *row = read_row(yaml_map(yaml_entry(rows, r), NULL, YAML_REQUIRED), s, r);

            taking_rest += row->takes_rest;
            g_ptr_array_add(form->rows, row);
        }
    }
    if (taking_rest != 1)
        yaml_complain(root, "sections",
                      "one row must have takes_rest, so that no defect is hidden");
    return yaml_file_finish(file, error) ? g_steal_pointer(&form) : NULL;
}

const FormRow *
form_find_row(const Form *form, const char *id)
{
    for (guint i = 0; i < form->rows->len; i++) {
        const FormRow *row = form->rows->pdata[i];

        if (g_str_equal(row->id, id))
            return row;
    }
    return NULL;
}

static char *
describe_area(SizeMm area)
{
    char x[G_ASCII_DTOSTR_BUF_SIZE], y[G_ASCII_DTOSTR_BUF_SIZE];

    if (!(area.x > 0 && area.y > 0))
        return NULL;
    return g_strdup_printf("%s × %s mm", g_ascii_formatd(x, sizeof x, "%.6g", area.x),
                           g_ascii_formatd(y, sizeof y, "%.6g", area.y));
}

static char *
describe_temperatures(const Limit *range)
{
    return isnan(range->min) && isnan(range->max) ? NULL : limit_describe(range, "°C");
}

char *
form_row_expected(const FormRow *row, const Module *module)
{
    switch ((Shows)row->shows) {
    case SHOWS_PANEL_TYPE:
        return g_strdup(module->panel_type);
    case SHOWS_VIEW_DIRECTION:
        return g_strdup(module->view_direction);
    case SHOWS_DOTS:
        if (module->columns > 0)
            return g_strdup_printf("%u × %u characters", module->columns, module->rows);
        return g_strdup_printf("%u × %u dots", module->width, module->height);
    case SHOWS_VIEW_AREA:
        return describe_area(module->view_area);
    case SHOWS_ACTIVE_AREA:
        return describe_area(module->active_area);
    case SHOWS_OPERATING:
        return describe_temperatures(&module->operating_c);
    case SHOWS_STORAGE:
        return describe_temperatures(&module->storage_c);
    case SHOWS_BACKLIGHT_TYPE:
        return g_strdup(module->backlight_type);
    case SHOWS_BACKLIGHT_COLOUR:
        return g_strdup(module->backlight_colour);
    case SHOWS_INTERFACE:
        return g_strdup_printf("%s, %s bus", controller_name(module->controller),
                               module->bus == BUS_SPI ? "SPI" : bus_kind_name(module->bus));
    case SHOWS_NOTHING:
        break;
    }
    return NULL;
}

void
form_free(Form *form)
{
    g_free(form->title);
    g_ptr_array_unref(form->sections);
    g_ptr_array_unref(form->rows);
    g_free(form);
}
