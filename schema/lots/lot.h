/* The records of incoming inspection: a delivered lot, its sampling plans, and what became of it.
 * Every string is owned, and NULL where there is nothing to say. */
#pragma once

#include "criteria.h"

/* In each of these the zero value is the default. */
typedef enum {
    LEVEL_II,
    LEVEL_I,
    LEVEL_III,
    LEVEL_S1,
    LEVEL_S2,
    LEVEL_S3,
    LEVEL_S4,
} Level;

typedef enum {
    SEVERITY_NORMAL,
    SEVERITY_TIGHTENED,
    SEVERITY_REDUCED,
    SEVERITY_STOPPED, /* no inspection until corrective action; then tightened */
} Severity;

typedef enum {
    SCHEME_SINGLE,
    SCHEME_DOUBLE,
    SCHEME_C0,
} Scheme;

typedef enum {
    STANDARD_105E,
    STANDARD_ISO2859,
} Standard;

typedef enum {
    DECISION_OPEN,
    DECISION_ACCEPT,
    DECISION_REJECT,
} Decision;

typedef enum {
    DISPOSITION_RETURN,
    DISPOSITION_SORT,
    DISPOSITION_CONCESSION,
} DispositionKind;

/* Indexed by the enumerations above; each ends with NULL. */
extern const char *const level_names[];       /* "II", "S-1" */
extern const char *const severity_names[];    /* "normal" */
extern const char *const scheme_names[];      /* "single", "double", "c0" */
extern const char *const standard_names[];    /* "105e", "iso2859" */
extern const char *const standard_titles[];   /* "MIL-STD-105E" */
extern const char *const decision_names[];    /* "OPEN" */
extern const char *const disposition_names[]; /* "return" */

/* "S-1" and "s1" are the same. */
gboolean lot_same_word(const char *a, const char *b);
/* The index of `text` in `names`, whatever its case and punctuation; NULL is 0. */
gboolean lot_parse_word(const char *text, const char *const *names, const char *what, guint *index,
                        GError **error);

typedef struct {
    Level level;
    Scheme scheme;
    Standard standard;
    gboolean common_letter; /* the letter of the largest sample serves every class */
} Sampling;

/* `n` is the stage's own sample; `ac` and `re` count all stages so far. */
typedef struct {
    guint n, ac, re;
} Stage;

typedef struct {
    char code_letter; /* of the lot size */
    guint n_stages;
    Stage stages[2];
} Plan;

/* The defects of one AQL, and how a lot fares in them. */
typedef struct {
    double aql;
    const char *items; /* " 1.1 1.2 ", as they stood when the lot was opened; interned */
    Severity severity;
    char *severity_reason; /* why that severity, from the supplier's history */
    Plan plan;

    guint sample_size; /* the units that the plan asks for so far: one stage, or both */
    guint inspected;   /* at most sample_size */
    guint defectives;  /* among those */
    Decision decision;
} LotClass;

typedef struct {
    DispositionKind kind;
    char *who, *why, *at;
} Disposition;

#define LOT_MAX_SIZE 100000000

typedef struct {
    char *id;     /* a UUID */
    char *name;   /* "24E5" */
    char *module; /* the part number */
    char *supplier, *order, *date_code;
    char *rohs;      /* the supplier's declaration: "yes", "no", or its reference */
    char *received;  /* "2026-12-21" */
    char *resubmits; /* the rejected lot that this one presents again */
    char *opened;    /* UTC */
    guint size;
    guint32 seed; /* of the draw */
    gboolean simulated;
    Sampling sampling;

    /* Severity follows the supplier's history until inspection begins; then it is fixed. */
    gboolean plan_fixed;
    GArray *classes; /* LotClass, the lowest AQL first */

    char *closed, *closed_by; /* `closed` is the UTC time, and NULL while the lot is open */
    Decision decision;
    char *reason;            /* for the decision, or what is still to do: whole sentences */
    GPtrArray *dispositions; /* Disposition, oldest first: the last one holds */
} Lot;

Lot *lot_new(void);
Disposition *lot_add_disposition(Lot *lot); /* empty */
void lot_free(Lot *lot);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Lot, lot_free)

static inline LotClass *
lot_class(const Lot *lot, guint index)
{
    return &g_array_index(lot->classes, LotClass, index);
}

/* Gives a new lot a class for each AQL of the criteria. */
void lot_set_classes(Lot *lot, const Criteria *criteria);
LotClass *lot_find_class(const Lot *lot, double aql); /* or NULL */
/* "major" and "minor" where there are two classes; else "AQL 1.5". Interned. */
const char *lot_class_name(const Lot *lot, guint index);
/* The strictest of its classes'. */
Severity lot_severity(const Lot *lot);
/* The largest of its classes'. */
guint lot_sample_size(const Lot *lot);
/* Closed, and either accepted or given a concession. */
gboolean lot_released(const Lot *lot);

/* What two spellings of a lot's name or a serial number share: "a17" and "A17 " give one key. */
char *lot_key(const char *name);
/* The same, also without spaces, points and commas: "Acme Co., Ltd." is "ACME CO LTD". */
char *lot_supplier_key(const char *supplier);
