/* Applies a module's blemish tables to one unit. Every comparison is of whole numbers. */
#include "blemish-table.h"

#include <math.h>

#define MISFITS_TO_QUOTE 5 /* for each rule; the rest are counted */

struct BlemishRules {
    const Module *module;
    GPtrArray *tables; /* BlemishTable */
    GArray *by_eye;
    guint kinds; /* that some table judges */
};

typedef struct {
    guint in_row[RULE_MAX_ROWS], counted, misfits, fitted;
    gint64 length_um;
    const Blemish *tightest; /* whose glass gives the lowest bound on the total length */
} Tally;

/* One table applied to one unit. */
typedef struct {
    const Module *module;
    const BlemishTable *table;
    GPtrArray *defects;
    Tally tallies[TABLE_MAX_RULES];
} Judging;

BlemishRules *
blemish_rules_load(const Module *module, GError **error)
{
    g_autoptr(BlemishRules) rules = g_new0(BlemishRules, 1);

    rules->module = module;
    rules->tables = g_ptr_array_new_with_free_func((GDestroyNotify)blemish_table_free);
    rules->by_eye = g_array_new(FALSE, FALSE, sizeof(PromptOption));
    for (char **name = module->blemish_tables; name != NULL && *name != NULL; name++) {
        BlemishTable *table = blemish_table_load(*name, module->criteria, error);

        if (table == NULL)
            return NULL;
        g_ptr_array_add(rules->tables, table);
        g_array_append_vals(rules->by_eye, table->by_eye->data, table->by_eye->len);
        for (guint i = 0; i < table->n_rules; i++)
            rules->kinds |= table->rules[i].kinds;
    }
    return g_steal_pointer(&rules);
}

void
blemish_rules_free(BlemishRules *rules)
{
    if (rules == NULL)
        return;
    g_ptr_array_unref(rules->tables);
    g_array_unref(rules->by_eye);
    g_free(rules);
}

const GArray *
blemish_rules_by_eye(const BlemishRules *rules)
{
    return rules->by_eye;
}

static guint
kind_bit(const Blemish *blemish)
{
    return 1U << (blemish_kind_find(blemish->kind) - blemish_kinds());
}

/* Without trailing zeros, and never rounded across a bound. */
static void
append_mm(GString *text, double um)
{
    char number[G_ASCII_DTOSTR_BUF_SIZE];

    g_string_append(text, g_ascii_formatd(number, sizeof number, "%.8g", um / 1000));
}

static void
append_place(GString *text, const Blemish *blemish)
{
    g_string_append_c(text, '(');
    append_mm(text, blemish->x_um);
    g_string_append(text, ", ");
    append_mm(text, blemish->y_um);
    g_string_append_c(text, ')');
}

static void
append_blemish(GString *text, const Blemish *blemish)
{
    const BlemishKind *kind = blemish_kind_find(blemish->kind);

    g_string_append_printf(text, "A %s of ", kind->name);
    append_mm(text, blemish->length_um);
    g_string_append(text, " × ");
    append_mm(text, blemish->width_um);
    if ((kind->asks & BLEMISH_ASKS_DEPTH) != 0) {
        g_string_append(text, " × ");
        append_mm(text, blemish->depth_um);
    }
    g_string_append(text, " mm");
    if ((kind->asks & BLEMISH_ASKS_PLACE) != 0)
        append_place(g_string_append(text, " at "), blemish);
}

/* The bound times its denominator; negative where the glass's size is not known. */
static gint64
scaled_bound(const Judging *judging, const Bound *bound, const Blemish *blemish)
{
    return bound->numerator *
           (bound->glass < 0 ? 1 : blemish_glass_um(blemish, judging->module, bound->glass));
}

static void
append_bound(GString *text, const Judging *judging, const Bound *bound, const Blemish *blemish)
{
    g_string_append(text, bound->text);
    if (bound->glass >= 0 && blemish != NULL && scaled_bound(judging, bound, blemish) >= 0) {
        g_string_append(text, " (");
        append_mm(text,
                  floor(10.0 * scaled_bound(judging, bound, blemish) / bound->denominator) / 10);
        g_string_append(text, " mm)");
    }
}

static void
append_row(GString *text, const Judging *judging, const RuleRow *row, const Blemish *blemish)
{
    static const char *const words[N_MEASURES] = {"mean size ≤ ", "length ≤ ", "width ≤ ",
                                                  "width < ",     "depth ≤ ",  "area ≤ "};
    const char *joint = "";

    for (guint measure = 0; measure < N_MEASURES; measure++) {
        if (row->bounds[measure].text == NULL)
            continue;
        g_string_append(g_string_append(text, joint), words[measure]);
        append_bound(text, judging, &row->bounds[measure], blemish);
        joint = " and ";
    }
}

static void
defect_free(gpointer data)
{
    Defect *defect = data;

    g_free(defect->item);
    g_free(defect->detail);
    g_free(defect);
}

/* Takes `text`. */
static void
add_defect(Judging *judging, const Item *item, GString *text)
{
    Defect *defect = g_new0(Defect, 1);

    g_string_append_printf(text, " (%s).", judging->table->title);
    defect->item = g_strdup(item->id);
    defect->aql = item->aql;
    defect->detail = g_string_free(text, FALSE);
    g_ptr_array_add(judging->defects, defect);
}

/* A size that is not known admits nothing. */
static gboolean
row_admits(const Judging *judging, const RuleRow *row, const Blemish *blemish)
{
    const gint64 length = blemish->length_um, width = blemish->width_um;
    const gint64 doubled[N_MEASURES] = {
        length + width,    2 * length, 2 * width, 2 * width, 2 * (gint64)blemish->depth_um,
        2 * length * width};

    for (guint measure = 0; measure < N_MEASURES; measure++) {
        const Bound *bound = &row->bounds[measure];
        gint64 room;

        if (bound->text == NULL)
            continue;
        room = 2 * scaled_bound(judging, bound, blemish) - doubled[measure] * bound->denominator;
        if (doubled[measure] < 0 || room < (measure == MEASURE_WIDTH_UNDER ? 1 : 0))
            return FALSE;
    }
    return TRUE;
}

static void
report_misfit(Judging *judging, const BlemishRule *rule, const Blemish *blemish)
{
    GString *text = g_string_new(NULL);

    append_blemish(text, blemish);
    if (rule->n_rows > 0 && rule->rows[0].bounds[MEASURE_SIZE].text != NULL) {
        append_mm(g_string_append(text, " has a mean size of "),
                  (blemish->length_um + blemish->width_um) / 2.0);
        g_string_append(text, " mm");
    }
    g_string_append_printf(text, ": %s %s", rule->name,
                           rule->n_rows > 0 ? "must have " : "are not allowed");
    for (guint i = 0; i < rule->n_rows; i++) {
        /* Of rows that only grade the size, the last says it all. */
        if (i + 1 < rule->n_rows && rule->rows[i].bounds[MEASURE_SIZE].text != NULL &&
            rule->rows[i + 1].bounds[MEASURE_SIZE].text != NULL)
            continue;
        append_row(text, judging, &rule->rows[i], blemish);
        g_string_append(text, i + 1 < rule->n_rows ? ", or " : "");
    }
    add_defect(judging, rule->item, text);
}

/* Returns FALSE for a blemish that the table disregards, or has no rule for. */
static gboolean
tally_blemish(Judging *judging, const Blemish *blemish)
{
    const BlemishRule *first = judging->table->rules, *rule = first;
    guint kind = kind_bit(blemish);
    Tally *tally;

    while (rule < first + judging->table->n_rules && (rule->kinds & kind) == 0)
        rule++;
    if (rule == first + judging->table->n_rules)
        return FALSE;
    while (rule->wider_as != NULL && blemish->width_um > rule->wider_than)
        rule = rule->wider_as;
    tally = &judging->tallies[rule - first];
    for (const RuleRow *row = rule->rows; row < rule->rows + rule->n_rows; row++) {
        if (!row_admits(judging, row, blemish))
            continue;
        tally->in_row[row->counts_in]++;
        tally->counted += row->allowed != ALLOWED_ANY;
        tally->fitted++;
        tally->length_um += blemish->length_um;
        if (tally->tightest == NULL ||
            scaled_bound(judging, &rule->total_length, blemish) <
                scaled_bound(judging, &rule->total_length, tally->tightest))
            tally->tightest = blemish;
        return row->allowed != ALLOWED_ANY;
    }
    if (++tally->misfits <= MISFITS_TO_QUOTE)
        report_misfit(judging, rule, blemish);
    return TRUE;
}

static void
report_row_count(Judging *judging, const BlemishRule *rule, guint index, guint count)
{
    const Bound *below = index > 0 ? &rule->rows[index - 1].bounds[MEASURE_SIZE] : NULL;
    GString *text = g_string_new(NULL);

    g_string_printf(text, "%u %s with ", count, rule->name);
    if (below != NULL && below->text != NULL && rule->rows[index].bounds[MEASURE_SIZE].text != NULL)
        g_string_append_printf(text, "%s < ", below->text);
    for (guint i = index; i < rule->n_rows && rule->rows[i].counts_in == index; i++)
        append_row(g_string_append(text, i > index ? ", or " : ""), judging, &rule->rows[i], NULL);
    g_string_append_printf(text, ": at most %d allowed", rule->rows[index].allowed);
    add_defect(judging, rule->item, text);
}

static void
judge_tally(Judging *judging, const BlemishRule *rule, const Tally *tally)
{
    const Bound *longest = &rule->total_length;
    GString *text;

    for (guint i = 0; i < rule->n_rows; i++) {
        if (rule->rows[i].allowed != ALLOWED_ANY && (int)tally->in_row[i] > rule->rows[i].allowed)
            report_row_count(judging, rule, i, tally->in_row[i]);
    }
    if (tally->misfits > MISFITS_TO_QUOTE) {
        text = g_string_new(NULL);
        g_string_printf(text, "%u more %s break the same rule", tally->misfits - MISFITS_TO_QUOTE,
                        rule->name);
        add_defect(judging, rule->item, text);
    }
    if (rule->total != ALLOWED_ANY && (int)tally->counted > rule->total) {
        text = g_string_new(NULL);
        g_string_printf(text, "%u %s are large enough to count: at most %d allowed in all",
                        tally->counted, rule->name, rule->total);
        add_defect(judging, rule->item, text);
    }
    if (longest->text != NULL && tally->tightest != NULL &&
        tally->length_um * longest->denominator > scaled_bound(judging, longest, tally->tightest)) {
        text = g_string_new(NULL);
        g_string_printf(text, "%u %s are together ", tally->fitted, rule->name);
        append_mm(text, tally->length_um);
        append_bound(g_string_append(text, " mm long: at most "), judging, longest,
                     tally->tightest);
        add_defect(judging, rule->item, g_string_append(text, " allowed"));
    }
}

static void
judge_density(Judging *judging, const DensityRule *rule, const GPtrArray *blemishes)
{
    g_autoptr(GPtrArray) marks = g_ptr_array_new();
    const Blemish *cluster[3];
    GString *text;

    for (guint i = 0; i < blemishes->len; i++) {
        if ((kind_bit(blemishes->pdata[i]) & rule->kinds) != 0)
            g_ptr_array_add(marks, blemishes->pdata[i]);
    }
    if (marks->len < rule->marks || !blemish_find_cluster(marks, rule, cluster))
        return;
    text = g_string_new("Marks at");
    for (guint i = 0; i < rule->marks; i++)
        append_place(g_string_append(text, i == 0                ? " "
                                           : i + 1 < rule->marks ? ", "
                                                                 : " and "),
                     cluster[i]);
    g_string_append_printf(text, ": no %s may lie within ", rule->marks == 2 ? "two" : "three");
    append_mm(text, rule->within);
    add_defect(judging, rule->item, g_string_append(text, " mm of each other"));
}

/* Wholly in the rim between the active area, taken to be centred, and the view area's edge. */
static gboolean
is_in_rim(const Module *module, const Blemish *blemish)
{
    double reach = blemish->length_um / 2000.0;
    double x = fabs(blemish->x_um / 1000.0 - module->view_area.x / 2);
    double y = fabs(blemish->y_um / 1000.0 - module->view_area.y / 2);

    return x <= module->view_area.x / 2 && y <= module->view_area.y / 2 &&
           (x - reach > module->active_area.x / 2 || y - reach > module->active_area.y / 2);
}

static void
apply_table(Judging *judging, Blemish *blemishes, guint n)
{
    const BlemishTable *table = judging->table;
    g_autoptr(GPtrArray) all = g_ptr_array_new(), counted = g_ptr_array_new();

    for (Blemish *blemish = blemishes; blemish < blemishes + n; blemish++) {
        if (table->active_area_only && is_in_rim(judging->module, blemish))
            continue;
        g_ptr_array_add(all, blemish);
        if (tally_blemish(judging, blemish))
            g_ptr_array_add(counted, blemish);
    }
    for (guint i = 0; i < table->n_rules; i++)
        judge_tally(judging, &table->rules[i], &judging->tallies[i]);
    for (guint i = 0; i < table->densities->len; i++) {
        const DensityRule *rule = &g_array_index(table->densities, DensityRule, i);

        judge_density(judging, rule, rule->counted_only ? counted : all);
    }
}

GPtrArray *
blemish_rules_judge(const BlemishRules *rules, const GArray *given, GError **error)
{
    guint n = given != NULL ? given->len : 0;
    g_autofree Blemish *blemishes = g_new(Blemish, n + 1);
    GPtrArray *defects;

    for (guint i = 0; i < n; i++) {
        const Blemish *blemish = &g_array_index(given, Blemish, i);

        if (!blemish_validate(blemish, rules->module, error))
            return NULL;
        if ((kind_bit(blemish) & rules->kinds) == 0) {
            error_set(error, LCMQA_ERROR_INPUT, "no blemish table of %s has a rule for a %s",
                      rules->module->part_number, blemish->kind);
            return NULL;
        }
        blemishes[i] = *blemish;
        if (!blemish_kind_find(blemish->kind)->is_chip) {
            blemishes[i].length_um = MAX(blemish->length_um, blemish->width_um);
            blemishes[i].width_um = MIN(blemish->length_um, blemish->width_um);
        }
    }
    defects = g_ptr_array_new_with_free_func(defect_free);
    for (guint i = 0; i < rules->tables->len; i++) {
        Judging judging = {rules->module, rules->tables->pdata[i], defects};

        apply_table(&judging, blemishes, n);
    }
    return defects;
}
