/* The quality report, computed from the store. The PDF, the JSON and the window all show this.
 *
 * Only PASS and FAIL runs that are not voided count, and none from after a reliability stress.
 * A unit belongs to the period, lot and supplier of its first such run. */
#pragma once

#include "spc.h"
#include "store/store.h"

/* NULL selects everything. Real and simulated runs never share a report. */
typedef struct {
    const char *module; /* the full part number. Without one there are no characteristics */
    const char *supplier, *lot, *procedure;
    const char *from, *until; /* UTC days, "2026-12-21", both included */
    gboolean simulated;
} QualityFilter;

typedef struct {
    guint units, passed_first, passed_finally;
    double first_pass, final; /* 0 to 1; NAN without units */
} Yield;

typedef struct {
    char *item, *text;        /* "1.5", and its fault in words ("" if the table no longer has it) */
    guint units;              /* that showed it, each counted once */
    double share, cumulative; /* 0 to 1 */
} ParetoBar;

/* One measurement over the units: the first reading of each, in the order of testing. */
typedef struct {
    char *name, *label, *unit;
    Limit limit;            /* the latest; LIMIT_NONE if it is only recorded */
    gboolean limits_varied; /* earlier readings were judged by other limits */
    guint n_failed;         /* by each reading's own limits */
    GArray *values;         /* double */
    GPtrArray *serials;     /* const char *, beside the values */
    Capability capability;
    Histogram histogram;
    ControlChart individuals, ranges;
} Characteristic;

typedef struct {
    char *supplier;
    guint lots, accepted, rejected; /* received in the period; the rest are open */
    double acceptance;              /* of the decided lots, 0 to 1; NAN with none */
    Yield yield;
    double defective_ppm; /* at the first test; NAN without units */
    char *top_item;       /* its commonest inspection item, or NULL */
} SupplierScore;

typedef struct {
    QualityFilter filter;       /* a copy */
    char *first_day, *last_day; /* of the counted runs; NULL with none */
    guint runs;                 /* counted */
    struct {
        guint error, incomplete, voided, stressed;
        guint earlier_units; /* retests of units that belong to another period or lot */
    } left_out;
    Yield yield;
    GPtrArray *pareto;          /* ParetoBar, the tallest first */
    GPtrArray *characteristics; /* Characteristic */
    ControlChart p_chart;       /* the share of units that failed their first test */
    const char *p_grouping;     /* "lot", "day" or "sequence" */
    GPtrArray *p_labels;        /* char *, beside the chart's points */
    GArray *p_groups;           /* Subgroup, likewise */
    GPtrArray *suppliers;       /* SupplierScore, by name */
    GStringChunk *strings;
} QualityReport;

QualityReport *quality_report_new(Store *store, const QualityFilter *filter, GError **error);
void quality_report_free(QualityReport *report);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QualityReport, quality_report_free)

/* Whether more than a tenth of the runs that reached the module were left INCOMPLETE. */
gboolean quality_report_leans_low(const QualityReport *report);
#define QUALITY_LEANS_LOW                                                                          \
    "Many runs are INCOMPLETE. An unfinished test can fail a unit but not pass it, so these "      \
    "yields may be too low."
