/* Shows a question, and takes its answer. */
#include "prompt-view.h"

#include <math.h>
#include <string.h>

#include "blemish-view.h"
#include "glass.h"
#include "text.h"

/* An answered question stays this long, so that the stage does not flash between two of them. */
#define LINGER_MS 400
#define DOUBLE_TAP_MS 400

/* Without I, L and O, which look like digits. */
static const char option_keys[] = "123456789ABCDEFGHJKMNPQRSTUVWXYZ";

static struct {
    GtkStack *stage;
    Question *question; /* NULL once answered */
    guint number, linger;
    guint asked; /* of this unit: tells questions with one title apart */
    gint64 shown_us;
    GtkWidget *buttons[PROMPT_MAX_OPTIONS];
    guint n_buttons;
} view;

void
prompt_view_hint(const char *text)
{
    ui_say("prompt-hint", text);
}

static void
send(Answer *answer)
{
    g_autofree char *remark = g_strstrip(g_strdup(gtk_entry_get_text(ui_get("remark"))));

    if (view.question == NULL) {
        answer_clear(answer);
        return;
    }
    if (*remark != '\0')
        answer->remark = g_steal_pointer(&remark);
    question_answer(view.question, answer);
    g_clear_pointer(&view.question, question_unref);
}

static guint64
marked_options(void)
{
    guint64 marked = 0;

    for (guint i = 0; i < view.n_buttons; i++)
        if (GTK_IS_TOGGLE_BUTTON(view.buttons[i]) &&
            gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(view.buttons[i])))
            marked |= G_GUINT64_CONSTANT(1) << i;
    return marked;
}

static void
confirm(void)
{
    Answer answer = {.kind = ANSWER_GIVEN, .choice = -1, .marked = marked_options()};

    if (view.question == NULL)
        return;
    if (view.question->prompt.kind == PROMPT_NUMBER &&
        !text_parse_number(gtk_entry_get_text(ui_get("number")), &answer.value)) {
        prompt_view_hint(_("Type a number, such as 1.25."));
        gtk_widget_grab_focus(ui_get("number"));
        return;
    }
    if (view.question->prompt.kind == PROMPT_BLEMISHES)
        answer.blemishes = blemish_view_marks();
    send(&answer);
}

/* The second half of a double tap must not pass a picture that nobody has looked at. */
static void
on_confirm_clicked(void)
{
    if (g_get_monotonic_time() - view.shown_us >= DOUBLE_TAP_MS * G_TIME_SPAN_MILLISECOND)
        confirm();
}

/* Neither a skip nor a stop takes back the blemishes that were entered. */
static GArray *
entered_marks(void)
{
    return view.question != NULL && view.question->prompt.kind == PROMPT_BLEMISHES
               ? blemish_view_marks()
               : NULL;
}

static void
skip(void)
{
    send(&(Answer){.kind = ANSWER_SKIPPED, .choice = -1, .blemishes = entered_marks()});
}

void
prompt_view_hand_in(void)
{
    GArray *marks = entered_marks();

    if (marks != NULL)
        send(&(Answer){.kind = ANSWER_STOP, .choice = -1, .blemishes = marks});
}

static void
choose(gpointer index)
{
    send(&(Answer){.kind = ANSWER_GIVEN, .choice = GPOINTER_TO_INT(index)});
}

static void
label_confirm(void)
{
    static const char *const labels[] = {
        [PROMPT_PATTERN] = N_("Looks right (Enter)"), [PROMPT_BLIND] = N_("None of these (0)"),
        [PROMPT_CHECKLIST] = N_("All good (Enter)"),  [PROMPT_NUMBER] = N_("Record (Enter)"),
        [PROMPT_ACTION] = N_("Done (Enter)"),         [PROMPT_BLEMISHES] = N_("Finished (Enter)"),
    };
    gboolean faulty = marked_options() != 0;

    if (view.question == NULL)
        return;
    ui_set_text("confirm",
                faulty ? _("Report the faults (Enter)") : _(labels[view.question->prompt.kind]));
    ui_set_class(ui_get("confirm"), "destructive-action", faulty);
    ui_set_class(ui_get("confirm"), "suggested-action",
                 !faulty && view.question->prompt.kind != PROMPT_BLIND);
}

void
prompt_view_fill_button(GtkWidget *button, guint index, GtkWidget *content)
{
    GtkWidget *box = ui_add(button, gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8));

    if (index < strlen(option_keys)) {
        GtkWidget *key = ui_add(box, gtk_label_new((char[]){option_keys[index], '\0'}));

        ui_set_class(key, "key", TRUE);
        gtk_widget_set_valign(key, GTK_ALIGN_CENTER);
    }
    gtk_widget_set_hexpand(ui_add(box, content), TRUE);
    ui_set_class(button, "option", TRUE);
    g_object_set(button, "can-focus", FALSE, "visible", TRUE, NULL);
}

static void
add_button(const char *grid, guint columns, GtkWidget *button, GtkWidget *content)
{
    guint index = view.n_buttons++;

    prompt_view_fill_button(button, index, content);
    gtk_grid_attach(ui_get(grid), button, index % columns, index / columns, 1, 1);
    view.buttons[index] = button;
}

static void
add_options(const Prompt *prompt)
{
    /* Under a picture they take one row, and leave it the room. */
    guint columns = prompt->n_pictures > 0 ? 4 : prompt->n_options > 8 ? 3 : 2;

    for (guint i = 0; i < MIN(prompt->n_options, PROMPT_MAX_OPTIONS); i++) {
        GtkWidget *button = gtk_toggle_button_new();

        g_signal_connect(button, "toggled", label_confirm, NULL);
        add_button("options", columns, button,
                   ui_label(ui_translate(prompt->options[i].label), ""));
    }
}

static void
add_choices(const Prompt *prompt)
{
    for (guint i = 0; i < MIN(prompt->n_pictures, PROMPT_MAX_OPTIONS); i++) {
        GtkWidget *button = gtk_button_new(), *area = gtk_drawing_area_new();

        gtk_widget_set_name(area, "choice");
        gtk_widget_set_size_request(area, -1, 68);
        glass_show(area, prompt->module, prompt->pictures[i]->frame, GLASS_DOTS);
        g_signal_connect_swapped(button, "clicked", G_CALLBACK(choose), GINT_TO_POINTER(i));
        add_button("choices", prompt->n_pictures > 4 ? 3 : 2, button, area);
    }
}

static void
show_pictures(const Question *question)
{
    const Prompt *prompt = &question->prompt;
    const Picture *expected =
        prompt->kind != PROMPT_BLIND && prompt->n_pictures > 0 ? prompt->pictures[0] : NULL;

    glass_show(ui_get("expected"), prompt->module, expected != NULL ? expected->frame : NULL,
               GLASS_DOTS);
    glass_show(ui_get("glass"), prompt->module, question->glass, GLASS_SHADES);
    ui_show("expected-box", expected != NULL);
    ui_show("glass-box", question->glass != NULL);
    ui_show("prompt-views", expected != NULL || question->glass != NULL);
    ui_show("font-note",
            expected != NULL && expected->cell_width > 0 &&
                !g_str_has_prefix(prompt->name, "character-rom")); /* its text says so */
}

static void
show_numbers(const Question *question)
{
    const Prompt *prompt = &question->prompt;
    gboolean has_target =
        prompt->kind == PROMPT_ACTION && prompt->unit != NULL && isfinite(prompt->target);

    ui_show("number-box", prompt->kind == PROMPT_NUMBER);
    ui_set_text("number", NULL);
    ui_set_text("number-unit", prompt->unit);
    ui_show("target", has_target);
    if (has_target)
        ui_printf("target", "%s %s", text_number(prompt->target).text, prompt->unit);
    if (!isnan(question->meter)) {
        ui_printf("prompt-hint", _("The simulated meter reads %s."),
                  text_number(question->meter).text);
        ui_show("prompt-hint", TRUE);
    }
}

/* A row of the feedback sheet comes as "1.4 Section: Label (value)", and is translated in parts. */
static void
show_title(const char *title)
{
    g_auto(GStrv) parts = g_regex_split_simple("^([0-9.]+) (.+?): (.+?)( \\(.*\\)|)$",
                                               title != NULL ? title : "", 0, 0);

    if (g_strv_length(parts) > 4)
        ui_printf("prompt-title", "%s %s: %s%s", parts[1], _(parts[2]), _(parts[3]), parts[4]);
    else
        ui_set_text("prompt-title", ui_translate(title));
}

/* GTK 3 leaves an entry with the default font once it has moved to another parent. */
static void
restore_fonts(GtkWidget *widget, gpointer unused)
{
    if (GTK_IS_ENTRY(widget)) {
        g_autoptr(PangoFontDescription) font = NULL;

        gtk_style_context_get(gtk_widget_get_style_context(widget),
                              gtk_widget_get_state_flags(widget), "font", &font, NULL);
        pango_context_set_font_description(gtk_widget_get_pango_context(widget), font);
        gtk_widget_queue_resize(widget);
    } else if (GTK_IS_CONTAINER(widget)) {
        gtk_container_foreach(GTK_CONTAINER(widget), restore_fonts, NULL);
    }
}

void
prompt_view_show(Question *question)
{
    const Prompt *prompt = &question->prompt;

    g_clear_handle_id(&view.linger, g_source_remove);
    view.question = question_ref(question);
    view.number++;
    view.shown_us = g_get_monotonic_time();
    ui_printf("prompt-count", _("Question %u"), ++view.asked);
    view.n_buttons = 0;
    ui_clear("options");
    ui_clear("choices");
    show_title(prompt->title);
    ui_say("prompt-text", prompt->text != NULL ? ui_translate(prompt->text) : NULL);
    ui_set_text("remark", NULL);
    prompt_view_hint(NULL);
    show_pictures(question);
    show_numbers(question);
    ui_show("choices", prompt->kind == PROMPT_BLIND);
    ui_show("blemish-slot", prompt->kind == PROMPT_BLEMISHES);
    if (prompt->kind == PROMPT_BLIND)
        add_choices(prompt);
    else if (prompt->kind == PROMPT_BLEMISHES)
        blemish_view_begin(prompt);
    else
        add_options(prompt);
    label_confirm();
    ui_enable("confirm", TRUE);
    gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(ui_get("prompt-scroll")), 0);
    gtk_stack_set_visible_child_name(view.stage, "prompt");
    restore_fonts(ui_get("prompt"), NULL);
    gtk_window_set_focus(ui_get("window"), prompt->kind == PROMPT_NUMBER ? ui_get("number") : NULL);
}

static gboolean
leave_stage(gpointer unused)
{
    if (gtk_stack_get_visible_child(view.stage) == ui_get("prompt"))
        gtk_stack_set_visible_child_name(view.stage, "busy");
    view.linger = 0;
    return G_SOURCE_REMOVE;
}

void
prompt_view_withdraw(void)
{
    g_clear_pointer(&view.question, question_unref);
    ui_enable("confirm", FALSE);
    g_clear_handle_id(&view.linger, g_source_remove);
    view.linger = g_timeout_add(LINGER_MS, leave_stage, NULL);
}

guint
prompt_view_question_number(void)
{
    return view.question != NULL ? view.number : 0;
}

static void
press_enter(PromptKind kind)
{
    if (gtk_widget_is_focus(ui_get("remark")))
        gtk_window_set_focus(ui_get("window"), kind == PROMPT_NUMBER ? ui_get("number") : NULL);
    else if (kind == PROMPT_BLEMISHES && blemish_view_is_editing())
        blemish_view_next_field();
    else if (kind != PROMPT_BLIND)
        confirm();
}

void
prompt_view_press(guint keyval)
{
    gunichar character = g_unichar_toupper(gdk_keyval_to_unicode(keyval));
    const char *key = character > ' ' && character < 127 ? strchr(option_keys, character) : NULL;

    if (view.question == NULL)
        return;

    PromptKind kind = view.question->prompt.kind;
    prompt_view_hint(NULL);
    if (keyval == GDK_KEY_Return)
        press_enter(kind);
    else if (keyval == GDK_KEY_F8)
        skip();
    else if (keyval == GDK_KEY_F9)
        gtk_widget_grab_focus(ui_get("remark"));
    else if (kind == PROMPT_BLIND && character == '0')
        confirm();
    else if (kind == PROMPT_BLEMISHES && key != NULL)
        blemish_view_start_mark(key - option_keys);
    else if (key != NULL && key - option_keys < view.n_buttons)
        gtk_button_clicked(GTK_BUTTON(view.buttons[key - option_keys]));
}

gboolean
prompt_view_take_reading(const char *text)
{
    if (view.question == NULL)
        return FALSE;
    if (view.question->prompt.kind == PROMPT_BLEMISHES)
        return blemish_view_take_reading(text);
    if (view.question->prompt.kind != PROMPT_NUMBER)
        return FALSE;
    ui_set_text("number", text);
    gtk_widget_grab_focus(ui_get("number"));
    return TRUE;
}

void
prompt_view_move_to(GtkStack *stage)
{
    view.asked = 0;
    if (view.stage == stage)
        return;
    if (view.stage != NULL)
        gtk_container_remove(GTK_CONTAINER(view.stage), ui_get("prompt"));
    view.stage = stage;
    gtk_stack_add_named(stage, ui_get("prompt"), "prompt");
}

void
prompt_view_init(void)
{
    ui_load("prompt");
    blemish_view_init();
    ui_on("confirm", "clicked", on_confirm_clicked, NULL);
    ui_on("skip", "clicked", skip, NULL);
}
