/* A file under blemishes/, as docs/blemishes.md describes it. Lengths are micrometres. */
#pragma once

#include "blemish-rules.h"

/* What a bound is a share of. */
typedef enum {
    GLASS_THICKNESS,
    GLASS_SEAL_WIDTH,
    GLASS_SIDE,
    GLASS_PAD_LENGTH,
    GLASS_MARGIN, /* from the edge to the view area */
    N_GLASS_SIZES
} GlassSize;

/* The inspector's figure, or else the module file's, or else BLEMISH_UNKNOWN. */
int blemish_glass_um(const Blemish *blemish, const Module *module, GlassSize size);

typedef enum {
    MEASURE_SIZE,
    MEASURE_LENGTH,
    MEASURE_WIDTH,
    MEASURE_WIDTH_UNDER, /* the one bound that is not itself allowed */
    MEASURE_DEPTH,
    MEASURE_AREA, /* µm² */
    N_MEASURES
} Measure;

typedef struct {
    gint64 numerator, denominator; /* a denominator of 0: there is no bound */
    int glass;                     /* a GlassSize, or −1 where the bound is absolute */
    const char *text;              /* as the file has it */
} Bound;

#define ALLOWED_ANY (-1)
#define RULE_MAX_ROWS 16
#define TABLE_MAX_RULES 64

typedef struct {
    Bound bounds[N_MEASURES];
    int allowed;
    guint counts_in; /* its own index, or that of the row whose count it shares */
} RuleRow;

/* In `kinds`, bit i is blemish_kinds()[i]. */
typedef struct BlemishRule {
    const char *name;
    const Item *item;
    guint kinds;
    guint n_rows;
    RuleRow rows[RULE_MAX_ROWS];
    int total; /* of those that rows count, or ALLOWED_ANY */
    Bound total_length;
    gint64 wider_than;
    const struct BlemishRule *wider_as; /* or NULL */
} BlemishRule;

typedef struct {
    const Item *item;
    guint kinds, marks; /* so many marks, 2 or 3, are a defect */
    gint64 within;
    gboolean counted_only;
} DensityRule;

typedef struct {
    YamlFile *file; /* owns the texts */
    const char *title;
    gboolean active_area_only;
    guint n_rules;
    BlemishRule rules[TABLE_MAX_RULES];
    GArray *densities; /* DensityRule */
    GArray *by_eye;    /* PromptOption */
} BlemishTable;

BlemishTable *blemish_table_load(const char *name, const Criteria *criteria, GError **error);
void blemish_table_free(BlemishTable *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BlemishTable, blemish_table_free)

/* Finds `rule->marks` of the Blemishes that all lie within the rule's distance of each other. */
gboolean blemish_find_cluster(const GPtrArray *blemishes, const DensityRule *rule,
                              const Blemish *cluster[3]);
