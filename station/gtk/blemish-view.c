/* The answer to PROMPT_BLEMISHES. */
#include "blemish-view.h"

#include <math.h>

#include "blemish-map.h"
#include "blemish-rules.h"
#include "prompt-view.h"
#include "text.h"

#define KIND_COLUMNS 4

static const struct {
    const char *name, *label;
    BlemishAsks asked; /* 0: always */
    gsize offset;
} sizes[] = {
    {"blemish-length", N_("Length, mm"), 0, offsetof(Blemish, length_um)},
    {"blemish-width", N_("Width, mm"), 0, offsetof(Blemish, width_um)},
    {"blemish-x", N_("From left, mm"), BLEMISH_ASKS_PLACE, offsetof(Blemish, x_um)},
    {"blemish-y", N_("From top, mm"), BLEMISH_ASKS_PLACE, offsetof(Blemish, y_um)},
    {"blemish-depth", N_("Depth, mm"), BLEMISH_ASKS_DEPTH, offsetof(Blemish, depth_um)},
    {"blemish-thickness", N_("Glass thickness, mm"), BLEMISH_ASKS_THICKNESS,
     offsetof(Blemish, thickness_um)},
    {"blemish-seal", N_("Seal width, mm"), BLEMISH_ASKS_SEAL_WIDTH,
     offsetof(Blemish, seal_width_um)},
    {"blemish-side", N_("Glass side, mm"), BLEMISH_ASKS_SIDE, offsetof(Blemish, side_um)},
    {"blemish-pad", N_("Pad length, mm"), BLEMISH_ASKS_PAD_LENGTH,
     offsetof(Blemish, pad_length_um)},
    {"blemish-margin", N_("Edge to view, mm"), BLEMISH_ASKS_MARGIN, offsetof(Blemish, margin_um)},
};
enum {
    FIELD_X = 2,
    FIELD_Y,
    N_FIELDS = G_N_ELEMENTS(sizes)
};

static struct {
    const Module *module;
    GArray *marks;   /* Blemish */
    guint n_earlier; /* the first so many are from earlier questions, and only shown */
    const BlemishKind *kinds[PROMPT_MAX_OPTIONS];
    guint n_kinds;
    const BlemishKind *kind; /* of the mark being entered; NULL between marks */
    GtkWidget *fields[N_FIELDS];
} view;

static gboolean
is_asked(guint field)
{
    return view.kind != NULL && (sizes[field].asked == 0 ||
                                 (blemish_asks(view.kind, view.module) & sizes[field].asked) != 0);
}

/* Returns the first field that is empty or holds no size, or NULL if the mark is whole. */
static GtkWidget *
read_mark(Blemish *mark)
{
    GtkWidget *missing = NULL;

    *mark = blemish_of_kind(view.kind->name);
    for (guint i = 0; i < N_FIELDS; i++) {
        double mm;

        if (is_asked(i) &&
            !(text_parse_number(gtk_entry_get_text(GTK_ENTRY(view.fields[i])), &mm) &&
              blemish_um_from_mm(mm, G_STRUCT_MEMBER_P(mark, sizes[i].offset))) &&
            missing == NULL)
            missing = view.fields[i];
    }
    return missing;
}

static void
set_kind(const BlemishKind *kind)
{
    view.kind = kind;
    for (guint i = 0; i < N_FIELDS; i++) {
        gtk_widget_set_visible(gtk_widget_get_parent(view.fields[i]), is_asked(i));
        gtk_entry_set_text(GTK_ENTRY(view.fields[i]), "");
    }
    ui_set_text("blemish-kind", kind != NULL ? _(kind->label) : NULL);
    ui_show("blemish-how", is_asked(FIELD_X));
    ui_enable("confirm", kind == NULL);
    gtk_stack_set_visible_child_name(ui_get("blemishes"), kind != NULL ? "mark" : "kinds");
    gtk_window_set_focus(ui_get("window"), kind != NULL ? view.fields[0] : NULL);
    gtk_widget_queue_draw(ui_get("blemish-map"));
}

static void list_marks(void);

static void
remove_mark(gpointer index)
{
    g_array_remove_index(view.marks, GPOINTER_TO_UINT(index));
    list_marks();
}

static void
list_marks(void)
{
    GtkWidget *list = ui_clear("blemish-list");

    if (view.marks->len == 0)
        ui_add(list, ui_label(_("No blemish so far. For one that you see, pick its kind."), "dim"));
    for (guint i = 0; i < view.marks->len; i++) {
        const Blemish *mark = &g_array_index(view.marks, Blemish, i);
        g_autofree char *text = g_strdup_printf(
            "%u. %s, %s × %s mm", i + 1, _(blemish_kind_find(mark->kind)->label),
            text_number(mark->length_um / 1000.0).text, text_number(mark->width_um / 1000.0).text);
        GtkWidget *row = ui_add(list, gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6));

        gtk_widget_set_hexpand(ui_add(row, ui_label(text, "")), TRUE);
        if (i < view.n_earlier)
            continue;

        GtkWidget *button = ui_add(row, gtk_button_new_with_label(_("Remove")));
        gtk_widget_set_can_focus(button, FALSE);
        g_signal_connect_swapped(button, "clicked", G_CALLBACK(remove_mark), GUINT_TO_POINTER(i));
    }
    gtk_widget_queue_draw(ui_get("blemish-map"));
}

void
blemish_view_next_field(void)
{
    g_autoptr(GError) error = NULL;
    GtkWidget *missing;
    Blemish mark;

    if (view.kind == NULL)
        return;
    missing = read_mark(&mark);
    if (missing != NULL) {
        if (gtk_widget_is_focus(missing))
            prompt_view_hint(_("Give this size in millimetres, such as 0.25."));
        gtk_widget_grab_focus(missing);
    } else if (!blemish_validate(&mark, view.module, &error)) {
        prompt_view_hint(error->message);
    } else {
        g_array_append_val(view.marks, mark);
        prompt_view_hint(NULL);
        set_kind(NULL);
        list_marks();
    }
}

gboolean
blemish_view_take_reading(const char *text)
{
    for (guint i = 0; i < N_FIELDS; i++) {
        if (is_asked(i) && gtk_widget_is_focus(view.fields[i])) {
            Blemish mark;

            gtk_entry_set_text(GTK_ENTRY(view.fields[i]), text);
            if (read_mark(&mark) != NULL)
                blemish_view_next_field();
            return TRUE;
        }
    }
    return FALSE;
}

void
blemish_view_start_mark(guint index)
{
    if (index < view.n_kinds && view.kind == NULL)
        set_kind(view.kinds[index]);
}

gboolean
blemish_view_is_editing(void)
{
    return view.kind != NULL;
}

GArray *
blemish_view_marks(void)
{
    return view.marks->len > view.n_earlier
               ? g_array_remove_range(g_array_copy(view.marks), 0, view.n_earlier)
               : NULL;
}

static void
on_kind(gpointer index)
{
    blemish_view_start_mark(GPOINTER_TO_UINT(index));
}

void
blemish_view_begin(const Prompt *prompt)
{
    GtkWidget *grid = ui_clear("blemish-kinds");

    view.module = prompt->module;
    view.n_kinds = 0;
    g_array_set_size(view.marks, 0);
    g_array_append_vals(view.marks, prompt->entered, prompt->n_entered);
    view.n_earlier = prompt->n_entered;
    for (guint i = 0; i < MIN(prompt->n_options, PROMPT_MAX_OPTIONS); i++) {
        const BlemishKind *kind = blemish_kind_find(prompt->options[i].id);
        guint index = view.n_kinds;

        if (kind == NULL)
            continue;
        GtkWidget *button = gtk_button_new(), *label = ui_label(_(kind->label), "");
        gtk_label_set_width_chars(GTK_LABEL(label), 21);
        prompt_view_fill_button(button, index, label);
        ui_set_class(button, "kind", TRUE);
        g_signal_connect_swapped(button, "clicked", G_CALLBACK(on_kind), GUINT_TO_POINTER(index));
        gtk_grid_attach(GTK_GRID(grid), button, index % KIND_COLUMNS, index / KIND_COLUMNS, 1, 1);
        view.kinds[view.n_kinds++] = kind;
    }
    set_kind(NULL);
    list_marks();
}

static gboolean
on_draw(GtkWidget *area, cairo_t *cr, gpointer unused)
{
    Blemish pending;

    if (view.kind != NULL)
        read_mark(&pending);
    blemish_map_draw(area, cr, view.module, view.marks, view.kind != NULL ? &pending : NULL);
    return FALSE;
}

static gboolean
on_click(GtkWidget *area, const GdkEventButton *event, gpointer unused)
{
    SizeMm place;

    if (!is_asked(FIELD_X) || !blemish_map_locate(area, view.module, event->x, event->y, &place))
        return GDK_EVENT_PROPAGATE;
    gtk_entry_set_text(GTK_ENTRY(view.fields[FIELD_X]), text_number(floor(place.x * 10) / 10).text);
    gtk_entry_set_text(GTK_ENTRY(view.fields[FIELD_Y]), text_number(floor(place.y * 10) / 10).text);
    return GDK_EVENT_STOP;
}

static void
discard(void)
{
    prompt_view_hint(NULL);
    set_kind(NULL);
}

void
blemish_view_init(void)
{
    ui_load("blemish");
    ui_add(ui_get("blemish-slot"), ui_get("blemishes"));
    view.marks = g_array_new(FALSE, FALSE, sizeof(Blemish));
    for (guint i = 0; i < N_FIELDS; i++) {
        GtkWidget *box = ui_add(ui_get("blemish-fields"), gtk_box_new(GTK_ORIENTATION_VERTICAL, 0));

        gtk_widget_set_valign(box, GTK_ALIGN_END);
        ui_add(box, ui_label(_(sizes[i].label), "caption"));
        view.fields[i] =
            ui_add(box, g_object_new(GTK_TYPE_ENTRY, "name", sizes[i].name, "width-chars", 8,
                                     "input-purpose", GTK_INPUT_PURPOSE_NUMBER, NULL));
        g_signal_connect_swapped(view.fields[i], "changed", G_CALLBACK(gtk_widget_queue_draw),
                                 ui_get("blemish-map"));
    }
    gtk_widget_add_events(ui_get("blemish-map"), GDK_BUTTON_PRESS_MASK);
    g_signal_connect(ui_get("blemish-map"), "draw", G_CALLBACK(on_draw), NULL);
    g_signal_connect(ui_get("blemish-map"), "button-press-event", G_CALLBACK(on_click), NULL);
    ui_on("blemish-add", "clicked", blemish_view_next_field, NULL);
    ui_on("blemish-cancel", "clicked", discard, NULL);
}
