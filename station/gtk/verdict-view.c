/* The verdict that fills the Test screen. */
#include "verdict-view.h"

#include "run-view.h"

static Outcome shown;

static const char *const next_steps[] = {
    [OUTCOME_PASS] = N_("Put the unit with the good ones, and scan the next."),
    [OUTCOME_FAIL] = N_("Label the unit, put it in the reject bin, and scan the next."),
    [OUTCOME_INCOMPLETE] = N_("The unit was not fully judged. Scan it again to retest."),
    [OUTCOME_ERROR] = N_(
        "The bench is at fault, not the unit. Check the cable and the hood, then scan it again."),
};

static void
line(cairo_t *cr, double x0, double y0, double x1, double y1)
{
    cairo_move_to(cr, x0, y0);
    cairo_line_to(cr, x1, y1);
}

/* In a square of 100: a tick in a circle, a cross in a square, a pause in a diamond, or an
 * exclamation mark in a triangle. */
static void
trace_shape(cairo_t *cr, Outcome verdict)
{
    if (verdict == OUTCOME_PASS) {
        cairo_arc(cr, 50, 50, 45, 0, 2 * G_PI);
        line(cr, 28, 52, 44, 68);
        cairo_line_to(cr, 73, 35);
    } else if (verdict == OUTCOME_FAIL) {
        cairo_rectangle(cr, 7, 7, 86, 86);
        line(cr, 30, 30, 70, 70);
        line(cr, 70, 30, 30, 70);
    } else if (verdict == OUTCOME_INCOMPLETE) {
        line(cr, 50, 5, 95, 50);
        cairo_line_to(cr, 50, 95);
        cairo_line_to(cr, 5, 50);
        cairo_close_path(cr);
        line(cr, 41, 37, 41, 63);
        line(cr, 59, 37, 59, 63);
    } else {
        line(cr, 50, 8, 95, 90);
        cairo_line_to(cr, 5, 90);
        cairo_close_path(cr);
        line(cr, 50, 40, 50, 61);
        line(cr, 50, 76, 50, 76);
    }
}

static gboolean
draw_shape(GtkWidget *area, cairo_t *cr, gpointer unused)
{
    double scale = gtk_widget_get_allocated_width(area) / 100.0;
    GdkRGBA colour;

    gtk_style_context_get_color(gtk_widget_get_style_context(area),
                                gtk_widget_get_state_flags(area), &colour);
    gdk_cairo_set_source_rgba(cr, &colour);
    cairo_scale(cr, scale, scale);
    cairo_set_line_width(cr, 9);
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    trace_shape(cr, shown);
    cairo_stroke(cr);
    return FALSE;
}

void
verdict_view_show(const Run *run, const Module *module)
{
    shown = run->verdict;
    run_view_set_outcome(ui_get("verdict"), run->verdict);
    ui_set_text("verdict-word", run_view_word(run->verdict));
    ui_printf("verdict-unit", "%s  ·  %s", run->serial, run->module);
    run_view_add_reasons(ui_clear("verdict-reasons"), run, module);
    ui_set_text("verdict-next", _(next_steps[run->verdict]));
    gtk_widget_queue_draw(ui_get("verdict-shape"));
    gtk_stack_set_visible_child_name(ui_get("test-stage"), "verdict");
}

void
verdict_view_init(void)
{
    g_signal_connect(ui_get("verdict-shape"), "draw", G_CALLBACK(draw_shape), NULL);
}
