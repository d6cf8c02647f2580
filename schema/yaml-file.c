#include "yaml-file.h"

#include <math.h>
#include <string.h>
#include <yaml.h>

#include "text.h"

#define MAX_BYTES (1024 * 1024)
#define MAX_DEPTH 16
#define MAX_MAP_KEYS 1000

typedef enum {
    NODE_TEXT,
    NODE_LIST,
    NODE_MAP,
} NodeKind;

struct YamlNode {
    YamlFile *file;
    NodeKind kind;
    guint line;
    char *key, *text;
    GPtrArray *entries;
    gboolean asked_for;
};

struct YamlFile {
    char *name, *text;
    YamlNode *root;
    GError *error;
    const YamlNode *lacking; /* the mapping in which the error found a key missing */
};

static void
node_free(gpointer data)
{
    YamlNode *node = data;

    g_free(node->key);
    g_free(node->text);
    g_ptr_array_unref(node->entries);
    g_free(node);
}

static void complain_at(YamlFile *file, guint line, const char *format, ...) G_GNUC_PRINTF(3, 4);

static void
complain_at(YamlFile *file, guint line, const char *format, ...)
{
    g_autofree char *message = NULL;
    va_list arguments;

    if (file->error != NULL)
        return;
    va_start(arguments, format);
    message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    error_set(&file->error, LCMQA_ERROR_INPUT, "%s:%u: %s", file->name, line, message);
}

static YamlNode *
find_entry(const YamlNode *map, const char *key)
{
    for (guint i = 0; map->kind == NODE_MAP && i < map->entries->len; i++) {
        YamlNode *entry = map->entries->pdata[i];

        if (g_ascii_strcasecmp(entry->key, key) == 0)
            return entry;
    }
    return NULL;
}

typedef struct {
    YamlFile *file;
    YamlNode *open[MAX_DEPTH];
    guint depth;
    char *key; /* waiting for its value */
    guint key_line;
} Builder;

static void
add_node(Builder *builder, NodeKind kind, const char *text, guint line)
{
    YamlFile *file = builder->file;
    YamlNode *parent = builder->depth > 0 ? builder->open[builder->depth - 1] : NULL;
    YamlNode *node;

    if (parent == NULL && file->root != NULL) {
        complain_at(file, line, "a second document starts here");
        return;
    }
    if (parent != NULL && parent->kind == NODE_MAP && builder->key == NULL) {
        if (kind != NODE_TEXT)
            complain_at(file, line, "a key must be a plain name");
        else if (parent->entries->len >= MAX_MAP_KEYS)
            complain_at(file, line, "more than %d keys in one place", MAX_MAP_KEYS);
        else if (find_entry(parent, text) != NULL)
            complain_at(file, line, "the key \"%s\" stands twice", text);
        builder->key = g_strdup(text);
        builder->key_line = line;
        return;
    }
    node = g_new0(YamlNode, 1);
    *node = (YamlNode){.file = file,
                       .kind = kind,
                       .line = builder->key != NULL ? builder->key_line : line,
                       .text = g_strdup(text),
                       .entries = g_ptr_array_new_with_free_func(node_free)};
    node->key = g_steal_pointer(&builder->key);
    if (parent != NULL)
        g_ptr_array_add(parent->entries, node);
    else
        file->root = node;
    if (kind != NODE_TEXT && builder->depth == MAX_DEPTH)
        complain_at(file, line, "nested deeper than %d levels", MAX_DEPTH);
    else if (kind != NODE_TEXT)
        builder->open[builder->depth++] = node;
}

static void
take_event(Builder *builder, const yaml_event_t *event)
{
    guint line = event->start_mark.line + 1;

    if (event->type == YAML_SCALAR_EVENT)
        add_node(builder, NODE_TEXT, (const char *)event->data.scalar.value, line);
    else if (event->type == YAML_SEQUENCE_START_EVENT)
        add_node(builder, NODE_LIST, NULL, line);
    else if (event->type == YAML_MAPPING_START_EVENT)
        add_node(builder, NODE_MAP, NULL, line);
    else if (event->type == YAML_SEQUENCE_END_EVENT || event->type == YAML_MAPPING_END_EVENT)
        builder->depth--;
    else if (event->type == YAML_ALIAS_EVENT)
        complain_at(builder->file, line, "aliases (*name) are not allowed; write the value out");
}

static void
build_tree(YamlFile *file)
{
    Builder builder = {.file = file};
    yaml_parser_t parser;
    yaml_event_t event;
    gboolean done = FALSE;

    yaml_parser_initialize(&parser);
    yaml_parser_set_input_string(&parser, (const guchar *)file->text, strlen(file->text));
    while (!done && file->error == NULL) {
        if (!yaml_parser_parse(&parser, &event)) {
            guint line = parser.problem_mark.line + 1;

            for (gsize i = 0; parser.error == YAML_READER_ERROR && i < parser.problem_offset; i++)
                line += file->text[i] == '\n';
            complain_at(file, line, "not valid YAML: %s", parser.problem);
            break;
        }
        done = event.type == YAML_STREAM_END_EVENT;
        take_event(&builder, &event);
        yaml_event_delete(&event);
    }
    g_free(builder.key);
    yaml_parser_delete(&parser);
}

static void
check_format(YamlFile *file, const char *kind)
{
    g_autofree char *wanted = g_strdup_printf("lcmqa-%s 1", kind);
    const char *format = yaml_text(file->root, "format", YAML_OPTIONAL);

    if (format == NULL)
        complain_at(file, 1, "not a %s file: it has no line \"format: %s\"", kind, wanted);
    else if (g_ascii_strcasecmp(format, wanted) != 0)
        yaml_complain(file->root, "format", "this release reads \"%s\" here, not \"%s\"", wanted,
                      format);
}

YamlFile *
yaml_file_parse(const char *name, const char *text, const char *kind, GError **error)
{
    g_autoptr(YamlFile) file = g_new0(YamlFile, 1);

    file->name = g_strdup(name);
    file->text = g_strdup(text);
    build_tree(file);
    if (file->error == NULL)
        check_format(file, kind);
    if (file->error == NULL)
        return g_steal_pointer(&file);
    g_propagate_error(error, g_steal_pointer(&file->error));
    return NULL;
}

YamlFile *
yaml_file_load(const char *path, const char *kind, GError **error)
{
    g_autofree char *text = text_read_file(path, MAX_BYTES, error);

    return text != NULL ? yaml_file_parse(path, text, kind, error) : NULL;
}

YamlNode *
yaml_file_root(YamlFile *file)
{
    return file->root;
}

const char *
yaml_file_text(const YamlFile *file)
{
    return file->text;
}

static const YamlNode *
first_unknown(const YamlNode *node)
{
    for (guint i = 0; i < node->entries->len; i++) {
        const YamlNode *entry = node->entries->pdata[i];
        const YamlNode *unknown =
            entry->key != NULL && !entry->asked_for ? entry : first_unknown(entry);

        if (unknown != NULL)
            return unknown;
    }
    return NULL;
}

gboolean
yaml_file_finish(YamlFile *file, GError **error)
{
    const YamlNode *unknown = first_unknown(file->lacking != NULL ? file->lacking : file->root);

    /* A key that is missing beside one that is unknown is a slip of the pen: name both. */
    if (unknown != NULL && file->lacking != NULL)
        return fail(error, LCMQA_ERROR_INPUT, "%s, and line %u has the unknown key \"%s\"",
                    file->error->message, unknown->line, unknown->key);
    if (unknown != NULL)
        complain_at(file, unknown->line, "unknown key \"%s\"", unknown->key);
    if (file->error == NULL)
        return TRUE;
    g_propagate_error(error, g_error_copy(file->error));
    return FALSE;
}

void
yaml_file_free(YamlFile *file)
{
    if (file == NULL)
        return;
    g_clear_pointer(&file->root, node_free);
    g_clear_error(&file->error);
    g_free(file->name);
    g_free(file->text);
    g_free(file);
}

void
yaml_complain(YamlNode *node, const char *key, const char *format, ...)
{
    g_autofree char *message = NULL;
    va_list arguments;

    if (node == NULL)
        return;
    if (key != NULL && find_entry(node, key) != NULL)
        node = find_entry(node, key);
    va_start(arguments, format);
    message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    complain_at(node->file, node->line, "%s%s%s", node->key != NULL ? node->key : "",
                node->key != NULL ? ": " : "", message);
}

static YamlNode *
get(YamlNode *node, const char *key, NodeKind kind, YamlNeed need)
{
    static const char *const wanted[] = {"a single value", "a list", "keys and values"};
    YamlNode *found = node != NULL && key != NULL ? find_entry(node, key) : node;

    if (node == NULL)
        return NULL;
    if (found == NULL) {
        if (need == YAML_REQUIRED && node->file->error == NULL) {
            yaml_complain(node, NULL, "\"%s\" is missing", key);
            node->file->lacking = node;
        }
        return NULL;
    }
    found->asked_for = TRUE;
    if (found->kind != kind)
        yaml_complain(found, NULL, "expected %s", wanted[kind]);
    else if (kind == NODE_TEXT && found->text[0] == '\0')
        yaml_complain(found, NULL, "the value is empty");
    else
        return found;
    return NULL;
}

YamlNode *
yaml_map(YamlNode *node, const char *key, YamlNeed need)
{
    return get(node, key, NODE_MAP, need);
}

YamlNode *
yaml_list(YamlNode *node, const char *key, YamlNeed need)
{
    return get(node, key, NODE_LIST, need);
}

gboolean
yaml_has(YamlNode *node, const char *key)
{
    return node != NULL && find_entry(node, key) != NULL;
}

guint
yaml_length(const YamlNode *node)
{
    return node != NULL ? node->entries->len : 0;
}

YamlNode *
yaml_entry(YamlNode *node, guint index)
{
    YamlNode *entry = index < yaml_length(node) ? node->entries->pdata[index] : NULL;

    if (entry != NULL)
        entry->asked_for = TRUE;
    return entry;
}

const char *
yaml_key(const YamlNode *entry)
{
    return entry != NULL && entry->key != NULL ? entry->key : "";
}

const char *
yaml_text(YamlNode *node, const char *key, YamlNeed need)
{
    const YamlNode *found = get(node, key, NODE_TEXT, need);

    if (found != NULL)
        return found->text;
    return need == YAML_REQUIRED ? "" : NULL;
}

GStrv
yaml_texts(YamlNode *node, const char *key, YamlNeed need)
{
    YamlNode *list = yaml_list(node, key, need);
    GStrv texts = g_new0(char *, yaml_length(list) + 1);

    for (guint i = 0; i < yaml_length(list); i++)
        texts[i] = g_strdup(yaml_text(yaml_entry(list, i), NULL, YAML_REQUIRED));
    return texts;
}

/* NFKC, so that "cd/m2" is "cd/m²" and "℃" is "°C". Letter case counts: mA is not MA. */
double
yaml_number(YamlNode *node, const char *key, const char *unit, YamlNeed need)
{
    YamlNode *found = get(node, key, NODE_TEXT, need);
    g_autofree char *suffix = g_utf8_normalize(unit, -1, G_NORMALIZE_NFKC);
    g_autofree char *text = NULL;
    double value;

    if (found == NULL)
        return NAN;
    text = g_utf8_normalize(found->text, -1, G_NORMALIZE_NFKC);
    if (text != NULL && g_str_has_suffix(text, suffix)) {
        text[strlen(text) - strlen(suffix)] = '\0';
        if (text_parse_number(text, &value))
            return value;
    }
    if (text_parse_number(found->text, &value))
        yaml_complain(found, NULL, "the unit is missing: write \"%s %s\"", found->text, unit);
    else
        yaml_complain(found, NULL, "\"%s\" is not a number%s%s", found->text,
                      unit[0] != '\0' ? " with the unit " : "", unit);
    return NAN;
}

gint64
yaml_integer(YamlNode *node, const char *key, gint64 min, gint64 max, YamlNeed need)
{
    YamlNode *found = get(node, key, NODE_TEXT, need);
    gboolean hex = found != NULL && g_ascii_strncasecmp(found->text, "0x", 2) == 0;
    gint64 value = min;

    if (found != NULL && !g_ascii_string_to_signed(found->text + (hex ? 2 : 0), hex ? 16 : 10, min,
                                                   max, &value, NULL)) {
        yaml_complain(found, NULL, "\"%s\" is not a whole number from %lld to %lld", found->text,
                      (long long)min, (long long)max);
        return min;
    }
    return value;
}

gboolean
yaml_boolean(YamlNode *node, const char *key, gboolean fallback)
{
    static const char *const words[] = {"no", "yes", "false", "true", NULL};

    if (key != NULL && !yaml_has(node, key))
        return fallback;
    return yaml_choice(node, key, words, YAML_REQUIRED) % 2 == 1;
}

guint
yaml_choice(YamlNode *node, const char *key, const char *const *choices, YamlNeed need)
{
    YamlNode *found = get(node, key, NODE_TEXT, need);
    g_autofree char *known = NULL;

    if (found == NULL)
        return 0;
    for (guint i = 0; choices[i] != NULL; i++) {
        if (g_ascii_strcasecmp(found->text, choices[i]) == 0)
            return i;
    }
    known = g_strjoinv(", ", (char **)choices);
    yaml_complain(found, NULL, "\"%s\" is not one of %s", found->text, known);
    return 0;
}
