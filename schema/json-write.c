#include "json-write.h"

#include <math.h>
#include <string.h>

void
json_add_text(JsonBuilder *json, const char *name, const char *text)
{
    json_builder_set_member_name(json, name);
    if (text != NULL)
        json_builder_add_string_value(json, text);
    else
        json_builder_add_null_value(json);
}

void
json_add_number(JsonBuilder *json, const char *name, double value)
{
    json_builder_set_member_name(json, name);
    if (isfinite(value))
        json_builder_add_double_value(json, value);
    else
        json_builder_add_null_value(json);
}

void
json_add_integer(JsonBuilder *json, const char *name, gint64 value)
{
    json_builder_add_int_value(json_builder_set_member_name(json, name), value);
}

void
json_add_boolean(JsonBuilder *json, const char *name, gboolean value)
{
    json_builder_add_boolean_value(json_builder_set_member_name(json, name), value);
}

void
json_add_limit(JsonBuilder *json, const Limit *limit)
{
    json_add_number(json, "min", limit->min);
    json_add_number(json, "typ", limit->typ);
    json_add_number(json, "max", limit->max);
    json_add_text(json, "limit_source", limit_source_name(limit->source));
    json_add_text(json, "limit_reference", limit->reference);
}

void
json_begin_array(JsonBuilder *json, const char *name)
{
    json_builder_begin_array(json_builder_set_member_name(json, name));
}

void
json_begin_object(JsonBuilder *json, const char *name)
{
    json_builder_begin_object(json_builder_set_member_name(json, name));
}

static void
write_string(const char *text, GString *out)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);

    g_string_append_c(out, '"');
    for (const char *at = valid; *at != '\0'; at++) {
        if (*at == '"' || *at == '\\')
            g_string_append_c(out, '\\');
        if ((guchar)*at < 0x20)
            g_string_append_printf(out, "\\u%04x", *at);
        else
            g_string_append_c(out, *at);
    }
    g_string_append_c(out, '"');
}

static void
write_double(double value, GString *out)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE] = "null";

    if (isfinite(value)) {
        g_ascii_formatd(text, sizeof text, "%.15g", value);
        if (g_ascii_strtod(text, NULL) != value)
            g_ascii_dtostr(text, sizeof text, value);
    }
    g_string_append(out, text);
    if (strpbrk(text, ".en") == NULL)
        g_string_append(out, ".0");
}

static void
write_scalar(JsonNode *node, GString *out)
{
    GType type = json_node_get_value_type(node);

    if (type == G_TYPE_STRING)
        write_string(json_node_get_string(node), out);
    else if (type == G_TYPE_DOUBLE)
        write_double(json_node_get_double(node), out);
    else if (type == G_TYPE_INT64)
        g_string_append_printf(out, "%" G_GINT64_FORMAT, json_node_get_int(node));
    else if (type == G_TYPE_BOOLEAN)
        g_string_append(out, json_node_get_boolean(node) ? "true" : "false");
    else
        g_string_append(out, "null");
}

static void
new_line(guint depth, GString *out)
{
    g_string_append_c(out, '\n');
    for (guint i = 0; i < depth; i++)
        g_string_append(out, "  ");
}

static void write_node(JsonNode *node, guint depth, GString *out);

static void
write_object(JsonObject *object, guint depth, GString *out)
{
    JsonObjectIter members;
    const char *name;
    JsonNode *value;
    guint count = 0;

    g_string_append_c(out, '{');
    json_object_iter_init_ordered(&members, object);
    while (json_object_iter_next_ordered(&members, &name, &value)) {
        g_string_append(out, count++ > 0 ? "," : "");
        new_line(depth + 1, out);
        write_string(name, out);
        g_string_append(out, ": ");
        write_node(value, depth + 1, out);
    }
    if (count > 0)
        new_line(depth, out);
    g_string_append_c(out, '}');
}

/* Only objects get lines of their own, so that a curve takes one line. */
static void
write_array(JsonArray *array, guint depth, GString *out)
{
    guint length = json_array_get_length(array);
    gboolean tall = length > 0 && JSON_NODE_HOLDS_OBJECT(json_array_get_element(array, 0));

    g_string_append_c(out, '[');
    for (guint i = 0; i < length; i++) {
        if (i > 0)
            g_string_append(out, tall ? "," : ", ");
        if (tall)
            new_line(depth + 1, out);
        write_node(json_array_get_element(array, i), depth + 1, out);
    }
    if (tall)
        new_line(depth, out);
    g_string_append_c(out, ']');
}

static void
write_node(JsonNode *node, guint depth, GString *out)
{
    if (JSON_NODE_HOLDS_OBJECT(node))
        write_object(json_node_get_object(node), depth, out);
    else if (JSON_NODE_HOLDS_ARRAY(node))
        write_array(json_node_get_array(node), depth, out);
    else
        write_scalar(node, out);
}

void
json_write(JsonNode *node, GString *out)
{
    write_node(node, 0, out);
}
