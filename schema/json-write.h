/* Members of a JSON object, with null for a NULL string and for NaN or infinity. */
#pragma once

#include <json-glib/json-glib.h>

#include "quantity.h"

void json_add_text(JsonBuilder *json, const char *name, const char *text);
void json_add_number(JsonBuilder *json, const char *name, double value);
void json_add_integer(JsonBuilder *json, const char *name, gint64 value);
void json_add_boolean(JsonBuilder *json, const char *name, gboolean value);
/* min, typ, max, limit_source and limit_reference. */
void json_add_limit(JsonBuilder *json, const Limit *limit);
/* Close these with json_builder_end_array() and json_builder_end_object(). */
void json_begin_array(JsonBuilder *json, const char *name);
void json_begin_object(JsonBuilder *json, const char *name);

/* Appends indented JSON, each number in its shortest form: 0.65, not 0.65000000000000002. */
void json_write(JsonNode *node, GString *out);
