/* The widgets of the .ui files, by id. There is one window, so there is one set of them.
 * Every text goes in as plain text: nothing here takes markup. Main thread only. */
#pragma once

#include <glib/gi18n.h>
#include <gtk/gtk.h>

/* Loads ui/NAME.ui. Each widget is named after its id. */
void ui_load(const char *name);
gpointer ui_get(const char *id);

/* Calls `handler(data, …the signal's arguments)`. */
#define ui_on(id, signal, handler, data)                                                           \
    g_signal_connect_swapped(ui_get(id), signal, G_CALLBACK(handler), data)

void ui_show(const char *id, gboolean visible);
void ui_enable(const char *id, gboolean sensitive);
/* Of a label, an entry or a button. NULL is empty. */
void ui_set_text(const char *id, const char *text);
void ui_printf(const char *id, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* Shows a label with this text, or hides it for NULL. */
void ui_say(const char *id, const char *text);
/* An entry's text or a combo's id; NULL if that is empty. */
const char *ui_value(const char *id);
/* An entry's text without the spaces around it, to be freed; NULL if nothing is left. */
char *ui_trimmed(const char *id);
/* The day in an entry as "2026-12-21", to be freed; NULL if it is empty. What is no day marks the
 * entry and clears `valid`. */
char *ui_day(const char *id, gboolean *valid);
/* Empties a container, and returns it. */
GtkWidget *ui_clear(const char *id);
void ui_set_class(GtkWidget *widget, const char *name, gboolean on);

/* Shows `child` in `parent`, and returns the child. */
GtkWidget *ui_add(GtkWidget *parent, GtkWidget *child);
/* A wrapping label. `classes` are separated by spaces. */
GtkWidget *ui_label(const char *text, const char *classes);
/* Gives a tree view text columns, and a store of strings with one more, hidden, for a key. */
GtkListStore *ui_table(const char *id, const char *const *titles, int stretching_column);
/* The key of the selected row, or NULL. */
char *ui_table_selected(const char *id);
/* A modal dialog that is destroyed after its response; `accepted(data, dialog)` runs for OK. */
void ui_run_dialog(GtkWidget *dialog, void (*accepted)(gpointer, GtkWidget *), gpointer data);

/* The translation of a text that came from another room or a data file. NULL is "". */
const char *ui_translate(const char *text);
/* A stored UTC time on the station's clock: "2026-12-21 14:00". */
char *ui_local_time(const char *utc);
