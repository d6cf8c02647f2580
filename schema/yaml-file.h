/* Strict reading of a YAML data file. Every message starts "FILE:LINE: ".
 *
 * The getters never fail: the first fault is kept in the file, and later calls give harmless
 * values, NULL nodes included. So a loader reads straight through and ends with
 * yaml_file_finish(), which also refuses each key that was never asked for.
 *
 * Limits: 1 MiB, 16 levels, one document, no aliases, no repeated key. */
#pragma once

#include "error.h"

typedef struct YamlFile YamlFile;
typedef struct YamlNode YamlNode;

typedef enum {
    YAML_REQUIRED,
    YAML_OPTIONAL
} YamlNeed;

/* The top level is a mapping with `format: lcmqa-KIND 1`. */
YamlFile *yaml_file_load(const char *path, const char *kind, GError **error);
YamlFile *yaml_file_parse(const char *name, const char *text, const char *kind, GError **error);
YamlNode *yaml_file_root(YamlFile *file);
const char *yaml_file_text(const YamlFile *file);
gboolean yaml_file_finish(YamlFile *file, GError **error);
void yaml_file_free(YamlFile *file);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(YamlFile, yaml_file_free)

/* The value under `key`, or with a NULL key the node itself. Keys match in any letter case. */
YamlNode *yaml_map(YamlNode *node, const char *key, YamlNeed need);
YamlNode *yaml_list(YamlNode *node, const char *key, YamlNeed need);
gboolean yaml_has(YamlNode *node, const char *key);

/* The entries of a list or a mapping, and an entry's key. */
guint yaml_length(const YamlNode *node);
YamlNode *yaml_entry(YamlNode *node, guint index);
const char *yaml_key(const YamlNode *entry);

/* Absent: "" if required, NULL if optional. The file owns the text. */
const char *yaml_text(YamlNode *node, const char *key, YamlNeed need);
GStrv yaml_texts(YamlNode *node, const char *key, YamlNeed need);
/* "1.5 mA": the unit must be written, and be `unit` ("" for none). Absent: NAN. */
double yaml_number(YamlNode *node, const char *key, const char *unit, YamlNeed need);
/* Decimal or 0x…, within min and max. Absent: `min`. */
gint64 yaml_integer(YamlNode *node, const char *key, gint64 min, gint64 max, YamlNeed need);
gboolean yaml_boolean(YamlNode *node, const char *key, gboolean fallback);
/* An index into NULL-terminated `choices`, in any letter case. Absent: 0. */
guint yaml_choice(YamlNode *node, const char *key, const char *const *choices, YamlNeed need);

/* Reports the loader's own objection to `key` (or to the node). */
void yaml_complain(YamlNode *node, const char *key, const char *format, ...) G_GNUC_PRINTF(3, 4);
