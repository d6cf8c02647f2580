/* Judges measured blemishes by the tables under blemishes/ that a module names. */
#pragma once

#include "prompt.h"
#include "run.h"

/* The sizes that a kind asks for, beside length and width. */
typedef enum {
    BLEMISH_ASKS_PLACE = 1 << 0, /* x and y */
    BLEMISH_ASKS_DEPTH = 1 << 1,
    /* Of the glass; asked only where the module file does not give them. */
    BLEMISH_ASKS_THICKNESS = 1 << 2,
    BLEMISH_ASKS_SEAL_WIDTH = 1 << 3,
    BLEMISH_ASKS_SIDE = 1 << 4,
    BLEMISH_ASKS_PAD_LENGTH = 1 << 5,
    BLEMISH_ASKS_MARGIN = 1 << 6,
} BlemishAsks;

typedef struct {
    const char *name;  /* "spot" */
    const char *label; /* N_("Spot or dirt") */
    BlemishAsks asks;
    gboolean is_chip; /* its length runs along the edge; of any other, it is the larger size */
} BlemishKind;

/* Ends with a NULL name. */
const BlemishKind *blemish_kinds(void);
/* Whatever the letter case and punctuation. NULL if there is none. */
const BlemishKind *blemish_kind_find(const char *name);
/* What the inspector must give for this kind on this module. */
BlemishAsks blemish_asks(const BlemishKind *kind, const Module *module);
/* Millimetres as whole micrometres, rounded up. FALSE if negative, or over a metre. */
gboolean blemish_um_from_mm(double mm, int *um);
/* Whether it can be judged: LCMQA_ERROR_INPUT names the size that is missing or impossible. */
gboolean blemish_validate(const Blemish *blemish, const Module *module, GError **error);

typedef struct BlemishRules BlemishRules;

BlemishRules *blemish_rules_load(const Module *module, GError **error); /* borrows the module */
void blemish_rules_free(BlemishRules *rules);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BlemishRules, blemish_rules_free)

/* Judges all the blemishes of one unit (NULL for none). Returns Defects, each quoting the rule that
 * was broken; none means PASS. NULL if a blemish is not valid. */
GPtrArray *blemish_rules_judge(const BlemishRules *rules, const GArray *blemishes, GError **error);

/* PromptOption: the faults that the tables leave to the eye, by item. The rules own them. */
const GArray *blemish_rules_by_eye(const BlemishRules *rules);
