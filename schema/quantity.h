/* What the bench measures, and the limits that it is judged by. */
#pragma once

#include "text.h"
#include "yaml-file.h"

typedef enum {
    QUANTITY_VDD,
    QUANTITY_IDD,
    QUANTITY_VEE,
    QUANTITY_VOP, /* VDD − V0 */
    QUANTITY_CONTRAST_RATIO,
    QUANTITY_T_RISE,
    QUANTITY_T_FALL,
    QUANTITY_LED_CURRENT,
    QUANTITY_LED_VOLTAGE,
    QUANTITY_LUMINANCE,
    QUANTITY_COLOUR_SHIFT, /* distance in CIE xy from the approved sample */
    QUANTITY_FLICKER,      /* (max − min) / (max + min), in per cent */
    QUANTITY_TEMPERATURE,
    N_QUANTITIES
} Quantity;

const char *quantity_name(Quantity quantity);  /* "idd" */
const char *quantity_unit(Quantity quantity);  /* "mA"; "" for a ratio */
const char *quantity_label(Quantity quantity); /* "Supply current" */
gboolean quantity_from_name(const char *name, Quantity *quantity);

typedef enum {
    LIMIT_NONE, /* recorded, not judged */
    LIMIT_DATASHEET,
    LIMIT_POLICY,
} LimitSource;

typedef struct {
    double min, typ, max; /* NAN where not given; both ends are inside */
    LimitSource source;
    const char *reference; /* the datasheet's section, or the policy's reason; interned */
} Limit;

Limit limit_none(void);
Limit limit_policy(double min, double max, const char *reason);
/* Reads {min, typ, max, and one of datasheet, policy, record}. A NULL node is limit_none(). */
Limit limit_read(YamlNode *node, const char *unit);
/* FALSE for NaN and infinity, whatever the limit. */
gboolean limit_admits(const Limit *limit, double value);
/* "1 to 1.5 mA", "at least 2", "at most 300 ms" */
char *limit_describe(const Limit *limit, const char *unit);
/* text_number(), with more digits where rounding would put the value on the wrong side. A
 * length keeps every digit that the caliper gave. */
NumberText limit_format_value(const Limit *limit, double value, const char *unit);
const char *limit_source_name(LimitSource source); /* "none", "datasheet", "policy" */
