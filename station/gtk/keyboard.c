/* Every key that reaches the window. */
#include "keyboard.h"

#include "keys.h"
#include "prompt-view.h"
#include "test-screen.h"

static struct {
    Burst burst;
    guint timer;
    gboolean taken; /* as a serial number */
    /* As things stood at the burst's first key. */
    gboolean mid_test;
    guint question;
    guint keyval; /* 0 if a field took the key as text */
    GtkEntry *field;
    char *field_text;
} keys;

static gboolean
is_enter(guint keyval)
{
    return keyval == GDK_KEY_Return || keyval == GDK_KEY_KP_Enter || keyval == GDK_KEY_ISO_Enter ||
           keyval == GDK_KEY_Linefeed;
}

/* The field that takes text now, if any. In mid-test only those of an open question do. */
static GtkEntry *
focused_field(void)
{
    GtkWidget *focus = gtk_window_get_focus(ui_get("window"));

    if (!GTK_IS_ENTRY(focus))
        return NULL;
    if (keys.mid_test &&
        (prompt_view_question_number() == 0 || !gtk_widget_is_ancestor(focus, ui_get("prompt"))))
        return NULL;
    return GTK_ENTRY(focus);
}

static void
undo_burst_in_field(void)
{
    if (keys.field == NULL)
        return;
    gtk_entry_set_text(keys.field, keys.field_text);
    gtk_editable_set_position(GTK_EDITABLE(keys.field), -1);
}

static gboolean
burst_is_scan(void)
{
    return burst_kind(&keys.burst) == BURST_MACHINE && *keys.burst.text != '\0';
}

/* On the Test screen a scan is a serial number, whichever field it landed in. */
static void
take_scan(App *app)
{
    undo_burst_in_field();
    keys.taken = TRUE; /* the rest of the scanner's suffix does nothing */
    if (burst_is_reading(&keys.burst)) {
        ui_set_text("serial", keys.burst.text);
        gtk_widget_grab_focus(ui_get("serial"));
        app_notice(_("That looks like a caliper's reading. Press Enter if it is a serial number."));
        return;
    }
    test_screen_scan(app, keys.burst.text);
}

static void
end_burst_mid_test(void)
{
    BurstKind kind = burst_kind(&keys.burst);

    if (keys.taken)
        return;
    if (keys.question == 0 || keys.question != prompt_view_question_number()) {
        if (burst_is_scan())
            app_notice(_("A scan during the test was ignored."));
        return;
    }
    if (kind == BURST_LONE_KEY && keys.keyval != 0) {
        prompt_view_press(keys.keyval);
    } else if (burst_is_scan()) {
        undo_burst_in_field();
        if (!burst_is_reading(&keys.burst) || !prompt_view_take_reading(keys.burst.text))
            prompt_view_hint(_("That scan was ignored. Finish this unit first."));
    } else if (kind != BURST_LONE_KEY && keys.keyval != 0) {
        prompt_view_hint(_("Those keys came too fast to be an answer. Press one at a time."));
    }
}

static void
end_burst(App *app)
{
    g_clear_handle_id(&keys.timer, g_source_remove);
    if (keys.mid_test)
        end_burst_mid_test();
    else if (!keys.taken && burst_is_scan() && app->stop == NULL &&
             gtk_widget_get_mapped(ui_get("serial")))
        take_scan(app);
    keys.burst = (Burst){0};
    keys.taken = FALSE;
    g_clear_pointer(&keys.field_text, g_free);
}

static gboolean
on_silence(gpointer app)
{
    keys.timer = 0;
    end_burst(app);
    return G_SOURCE_REMOVE;
}

static guint
quiet_ms(void)
{
    gboolean serial_coming =
        !keys.mid_test && !keys.taken && burst_is_scan() && gtk_widget_get_mapped(ui_get("serial"));

    return serial_coming ? KEYS_SCAN_QUIET_MS : KEYS_QUIET_MS;
}

static void
note_key(App *app, const GdkEventKey *event)
{
    if (keys.burst.n_keys > 0 && !burst_continues(&keys.burst, event->time, quiet_ms()))
        end_burst(app);
    if (keys.burst.n_keys == 0) {
        keys.mid_test = app->stop != NULL;
        keys.question = prompt_view_question_number();
        keys.keyval = 0;
        keys.field = focused_field();
        keys.field_text = keys.field != NULL ? g_strdup(gtk_entry_get_text(keys.field)) : NULL;
    }
    /* Some scanners end with Ctrl+J or Ctrl+M, which are no letters. */
    burst_add(&keys.burst,
              (event->state & GDK_CONTROL_MASK) != 0 ? 0 : gdk_keyval_to_unicode(event->keyval),
              event->time);
    g_clear_handle_id(&keys.timer, g_source_remove);
    /* Below the priority of events: keys that are already waiting must be seen first. */
    keys.timer = g_timeout_add_full(G_PRIORITY_DEFAULT_IDLE, quiet_ms(), on_silence, app, NULL);
}

static gboolean
key_mid_test(GdkEventKey *event)
{
    guint keyval = is_enter(event->keyval) ? GDK_KEY_Return : event->keyval;
    gboolean answers = keyval == GDK_KEY_Return || keyval == GDK_KEY_F8 || keyval == GDK_KEY_F9;
    gboolean tab = keyval == GDK_KEY_Tab || keyval == GDK_KEY_ISO_Left_Tab;

    if (keys.field != NULL && keys.field == focused_field()) {
        /* An input method may need Enter to finish a word. */
        if (answers && gtk_entry_im_context_filter_keypress(keys.field, event))
            return GDK_EVENT_STOP;
        if (!answers)
            return tab && keys.burst.n_keys > 1;
    }
    if ((event->state & (GDK_CONTROL_MASK | GDK_MOD1_MASK)) == 0)
        keys.keyval = keyval;
    return GDK_EVENT_STOP;
}

static gboolean
key_between_units(App *app, const GdkEventKey *event)
{
    GtkWidget *focus = gtk_window_get_focus(ui_get("window")), *serial = ui_get("serial");

    if (!gtk_widget_get_mapped(serial))
        return GDK_EVENT_PROPAGATE;
    if (burst_is_scan() && (is_enter(event->keyval) || event->keyval == GDK_KEY_Tab)) {
        take_scan(app);
        return GDK_EVENT_STOP;
    }
    if (!GTK_IS_ENTRY(focus) && g_unichar_isgraph(gdk_keyval_to_unicode(event->keyval)))
        gtk_entry_grab_focus_without_selecting(GTK_ENTRY(serial));
    return GDK_EVENT_PROPAGATE;
}

static gboolean
on_key(App *app, GdkEventKey *event)
{
    if (event->is_modifier)
        return GDK_EVENT_PROPAGATE;
    if ((event->state & GDK_CONTROL_MASK) != 0 && gdk_keyval_to_lower(event->keyval) == GDK_KEY_q) {
        gtk_window_close(ui_get("window"));
        return GDK_EVENT_STOP;
    }
    if (event->keyval == GDK_KEY_Escape && app->stop != NULL) {
        app_stop(app);
        return GDK_EVENT_STOP;
    }
    if (event->keyval >= GDK_KEY_F1 && event->keyval <= GDK_KEY_F5) {
        app_show_screen(app, event->keyval - GDK_KEY_F1);
        return GDK_EVENT_STOP;
    }
    if (event->keyval == GDK_KEY_F6) {
        test_screen_scan_unlabelled(app);
        return GDK_EVENT_STOP;
    }
    if (app->manual_control && prompt_view_question_number() == 0)
        return GDK_EVENT_PROPAGATE;
    note_key(app, event);
    /* The tail of a scan that began in mid-test is no serial number either. */
    if (keys.taken)
        return GDK_EVENT_STOP;
    keys.mid_test |= app->stop != NULL;
    return keys.mid_test ? key_mid_test(event) : key_between_units(app, event);
}

void
keyboard_init(App *app)
{
    ui_on("window", "key-press-event", on_key, app);
}
