/* Loads a table of blemish sizes and counts. */
#include "blemish-table.h"

#include <math.h>

#include "data-path.h"

#define MAX_ALLOWED 1000

static gint64
read_absolute(YamlNode *node, const char *key, const char *unit, double scale)
{
    double value = yaml_number(node, key, unit, YAML_REQUIRED);

    if (value > 0 && value <= 1000 && llround(value * scale) > 0)
        return llround(value * scale);
    yaml_complain(node, key, "must be above 0 and at most 1000 %s", unit);
    return 1;
}

/* "0.5 mm", "1/8 side" or "2 thickness". */
static Bound
read_bound(YamlNode *node, const char *key, gboolean is_area)
{
    static const char *const glass_names[N_GLASS_SIZES] = {"thickness", "seal_width", "side",
                                                           "pad_length", "margin"};
    Bound bound = {.glass = -1, .text = yaml_text(node, key, YAML_OPTIONAL)};
    char *rest;

    if (bound.text == NULL)
        return bound;
    bound.numerator = g_ascii_strtoll(bound.text, &rest, 10);
    bound.denominator = *rest == '/' ? g_ascii_strtoll(rest + 1, &rest, 10) : 1;
    for (int i = 0; !is_area && *rest == ' ' && i < N_GLASS_SIZES; i++) {
        if (g_ascii_strcasecmp(rest + strspn(rest, " "), glass_names[i]) == 0)
            bound.glass = i;
    }
    if (bound.glass < 0) {
        bound.numerator = read_absolute(node, key, is_area ? "mm²" : "mm", is_area ? 1e6 : 1e3);
        bound.denominator = 1;
    } else if (bound.numerator != CLAMP(bound.numerator, 1, 1000) ||
               bound.denominator != CLAMP(bound.denominator, 1, 1000)) {
        yaml_complain(node, key, "a share is of whole numbers from 1 to 1000, like 1/8 side");
    }
    return bound;
}

static void
read_row(YamlNode *node, BlemishRule *rule)
{
    static const char *const keys[N_MEASURES] = {"size",        "length", "width",
                                                 "width_under", "depth",  "area"};
    RuleRow *row = &rule->rows[rule->n_rows];
    const char *allowed = yaml_text(node, "allowed", YAML_REQUIRED);
    gboolean bounded = FALSE;

    for (guint measure = 0; measure < N_MEASURES; measure++) {
        row->bounds[measure] = read_bound(node, keys[measure], measure == MEASURE_AREA);
        bounded = bounded || row->bounds[measure].text != NULL;
    }
    if (!bounded)
        yaml_complain(node, NULL, "a row needs a bound, such as size: 0.2 mm");
    row->counts_in = rule->n_rows++;
    if (g_ascii_strcasecmp(allowed, "any") == 0) {
        row->allowed = ALLOWED_ANY;
    } else if (g_ascii_strcasecmp(allowed, "shared") == 0 && row > rule->rows) {
        row->allowed = row[-1].allowed;
        row->counts_in = row[-1].counts_in;
    } else {
        row->allowed = yaml_integer(node, "allowed", 0, MAX_ALLOWED, YAML_REQUIRED);
    }
}

static const Item *
read_item(YamlNode *node, const Criteria *criteria)
{
    const char *id = yaml_text(node, "item", YAML_REQUIRED);
    const Item *item = criteria_find(criteria, id);

    if (item == NULL)
        yaml_complain(node, "item", "the criteria %s have no item %s", criteria->name, id);
    return item;
}

static guint
read_kinds(YamlNode *node, YamlNeed need, BlemishAsks must_ask)
{
    YamlNode *list = yaml_list(node, "kinds", need);
    guint kinds = 0;

    for (guint i = 0; i < yaml_length(list); i++) {
        const char *name = yaml_text(yaml_entry(list, i), NULL, YAML_REQUIRED);
        const BlemishKind *kind = blemish_kind_find(name);

        if (kind == NULL)
            yaml_complain(node, "kinds", "there is no kind of blemish \"%s\"", name);
        else if ((kind->asks & must_ask) != must_ask)
            yaml_complain(node, "kinds", "a %s has no place", name);
        else
            kinds |= 1U << (kind - blemish_kinds());
    }
    return kinds;
}

static const BlemishRule *
read_earlier_rule(YamlNode *node, const char *key, const BlemishTable *table)
{
    const char *name = yaml_text(node, key, YAML_REQUIRED);

    for (guint i = 0; i < table->n_rules; i++) {
        if (g_ascii_strcasecmp(table->rules[i].name, name) == 0)
            return &table->rules[i];
    }
    yaml_complain(node, key, "there is no rule \"%s\" above this one", name);
    return NULL;
}

static void
read_rule(YamlNode *entry, BlemishTable *table, const Criteria *criteria)
{
    BlemishRule *rule = &table->rules[table->n_rules];
    YamlNode *node = yaml_map(entry, NULL, YAML_REQUIRED);
    YamlNode *wider = yaml_map(node, "wider", YAML_OPTIONAL);

    if (yaml_has(node, "rows_of")) {
        const BlemishRule *model = read_earlier_rule(node, "rows_of", table);

        for (; model != NULL && rule->n_rows < model->n_rows; rule->n_rows++)
            rule->rows[rule->n_rows] = model->rows[rule->n_rows];
    } else {
        YamlNode *rows = yaml_list(node, "rows", YAML_REQUIRED);

        if (yaml_length(rows) > RULE_MAX_ROWS)
            yaml_complain(node, "rows", "a rule has at most %d rows", RULE_MAX_ROWS);
        for (guint i = 0; i < MIN(yaml_length(rows), RULE_MAX_ROWS); i++)
            read_row(yaml_map(yaml_entry(rows, i), NULL, YAML_REQUIRED), rule);
    }
    rule->name = yaml_key(entry);
    rule->item = read_item(node, criteria);
    rule->kinds = read_kinds(node, YAML_OPTIONAL, 0);
    rule->total = yaml_has(node, "total")
                      ? yaml_integer(node, "total", 0, MAX_ALLOWED, YAML_REQUIRED)
                      : ALLOWED_ANY;
    rule->total_length = read_bound(node, "total_length", FALSE);
    if (wider != NULL) {
        rule->wider_than = read_absolute(wider, "than", "mm", 1e3);
        rule->wider_as = read_earlier_rule(wider, "as", table);
    }
    for (guint i = 0; i < table->n_rules; i++) {
        if ((table->rules[i].kinds & rule->kinds) != 0)
            yaml_complain(node, "kinds", "\"%s\" already judges one of these",
                          table->rules[i].name);
    }
    table->n_rules++;
}

static void
read_density(YamlNode *node, BlemishTable *table, const Criteria *criteria)
{
    DensityRule rule = {
        .item = read_item(node, criteria),
        .kinds = read_kinds(node, YAML_REQUIRED, BLEMISH_ASKS_PLACE),
        .marks = yaml_integer(node, "marks", 2, 3, YAML_REQUIRED),
        .within = read_absolute(node, "within", "mm", 1e3),
        .counted_only = yaml_boolean(node, "counted_only", FALSE),
    };

    g_array_append_val(table->densities, rule);
}

static void
read_by_eye(YamlNode *node, BlemishTable *table, const Criteria *criteria)
{
    const Item *item = read_item(node, criteria);
    PromptOption option = {item != NULL ? item->id : "", yaml_text(node, "fault", YAML_REQUIRED)};

    g_array_append_val(table->by_eye, option);
}

BlemishTable *
blemish_table_load(const char *name, const Criteria *criteria, GError **error)
{
    g_autofree char *path = data_path_find("blemishes", name, error);
    g_autoptr(BlemishTable) table = g_new0(BlemishTable, 1);
    YamlNode *root, *rules, *densities, *by_eye;

    table->densities = g_array_new(FALSE, FALSE, sizeof(DensityRule));
    table->by_eye = g_array_new(FALSE, FALSE, sizeof(PromptOption));
    table->file = path != NULL ? yaml_file_load(path, "blemishes", error) : NULL;
    if (table->file == NULL)
        return NULL;
    root = yaml_file_root(table->file);
    table->title = yaml_text(root, "title", YAML_REQUIRED);
    table->active_area_only = yaml_boolean(root, "active_area_only", FALSE);
    rules = yaml_map(root, "rules", YAML_REQUIRED);
    if (yaml_length(rules) > TABLE_MAX_RULES)
        yaml_complain(root, "rules", "a table has at most %d rules", TABLE_MAX_RULES);
    for (guint i = 0; i < MIN(yaml_length(rules), TABLE_MAX_RULES); i++)
        read_rule(yaml_entry(rules, i), table, criteria);
    densities = yaml_list(root, "density", YAML_OPTIONAL);
    for (guint i = 0; i < yaml_length(densities); i++)
        read_density(yaml_map(yaml_entry(densities, i), NULL, YAML_REQUIRED), table, criteria);
    by_eye = yaml_list(root, "by_eye", YAML_OPTIONAL);
    for (guint i = 0; i < yaml_length(by_eye); i++)
        read_by_eye(yaml_map(yaml_entry(by_eye, i), NULL, YAML_REQUIRED), table, criteria);
    return yaml_file_finish(table->file, error) ? g_steal_pointer(&table) : NULL;
}

void
blemish_table_free(BlemishTable *table)
{
    if (table == NULL)
        return;
    g_clear_pointer(&table->file, yaml_file_free);
    g_array_unref(table->densities);
    g_array_unref(table->by_eye);
    g_free(table);
}
