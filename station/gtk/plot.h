/* A small chart: a line or bars, with limits drawn across it. */
#pragma once

#include "run.h"
#include "ui.h"

typedef enum {
    PLOT_LINE,
    PLOT_POINTS,      /* a line with a dot at each point */
    PLOT_BARS,        /* each `bar_width` wide, around its x */
    PLOT_LIMIT,       /* a dashed red line through the points */
    PLOT_LOW_LIMIT,   /* a second one */
    PLOT_CENTRE,      /* a thin grey one */
    PLOT_MARKS,       /* red crosses */
    PLOT_LIMIT_ALONG, /* a dashed red line from bottom to top at each x */
    N_PLOT_STYLES
} PlotStyle;

GtkWidget *plot_new(const char *title, const char *x_label, const char *y_label);
/* Points that are not finite are left out. */
void plot_add(GtkWidget *plot, PlotStyle style, double x, double y);
void plot_set_bar_width(GtkWidget *plot, double width);
