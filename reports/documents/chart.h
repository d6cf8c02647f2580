/* A chart of lines, marks and bars. The axes fit the data and the rules by themselves. */
#pragma once

#include "document.h"

typedef enum {
    SERIES_LINE,
    SERIES_DASHED, /* such as limits that vary from point to point */
    SERIES_MARKS,
    SERIES_BARS, /* centred on x, as wide as the smallest gap between them, from y = 0 */
} SeriesKind;

typedef enum {
    AXIS_X,
    AXIS_Y,
} Axis;

typedef struct Chart Chart;

Chart *chart_new(const char *title, const char *x_label, const char *y_label);
/* Copies the points, leaving out those that are not finite. A label goes in the legend. */
void chart_add_series(Chart *chart, SeriesKind kind, Tone tone, const char *label,
                      const Point *points, guint n_points);
/* A dashed line across the chart where `axis` has this value. NAN draws nothing. */
void chart_add_rule(Chart *chart, Axis axis, double value, Tone tone, const char *label);
/* Makes the axis reach this value too. */
void chart_include(Chart *chart, Axis axis, double value);
/* Names for x = 0, 1, 2…, in place of numbers. The list ends with NULL. */
void chart_set_categories(Chart *chart, const char *const *names);
void chart_free(Chart *chart);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Chart, chart_free)

/* One to three charts side by side. 160 points is a good height. */
void document_charts(Document *document, Chart *const *charts, guint n_charts, double height);
