/* What the station asks of a person, and whoever answers: the terminal, the window, or the
 * virtual inspector. Fixed English texts are marked N_(), so that the window can translate them. */
#pragma once

#include "blemish.h"
#include "frame.h"
#include "module.h"

typedef enum {
    PROMPT_PATTERN,   /* does the glass show pictures[0]? Mark the options that apply */
    PROMPT_BLIND,     /* which of the pictures does the glass show? */
    PROMPT_CHECKLIST, /* look the unit over, and mark the options that apply */
    PROMPT_NUMBER,    /* read a meter or a caliper */
    PROMPT_ACTION,    /* do something (switch, turn a knob to `target`), and say when it is done */
    PROMPT_BLEMISHES, /* measure each mark; the options are the kinds */
} PromptKind;

typedef struct {
    Frame *frame;
    /* For text from the controller's ROM: its ASCII lines and its cell in dots. The frame then
     * uses our font, and the module's letters may be shaped a little differently. Else NULL. */
    GStrv lines;
    guint cell_width, cell_height;
} Picture;

typedef struct {
    const char *id; /* an inspection item ("1.1"), a row of the sheet, or a kind of blemish */
    const char *label;
} PromptOption;

#define PROMPT_MAX_OPTIONS 64

typedef struct {
    PromptKind kind;
    const char *name; /* stable: "all-on", "idd", "pcb_width", "set-vop" */
    const char *title, *text;
    const Module *module;
    const Picture *const *pictures;
    guint n_pictures;
    const PromptOption *options;
    guint n_options;
    const char *unit; /* of the number, or of the target */
    double target;
    const Blemish *entered; /* at the unit's earlier questions */
    guint n_entered;
} Prompt;

typedef enum {
    ANSWER_SKIPPED, /* not judged; the zero value, so that an unset answer never passes */
    ANSWER_GIVEN,
    ANSWER_STOP, /* end the run */
} AnswerKind;

typedef struct {
    AnswerKind kind;
    guint64 marked;    /* bit i: options[i] applies. None: all is well */
    int choice;        /* the picture seen; −1 for none of them */
    double value;      /* in the prompt's unit */
    char *remark;      /* or NULL */
    GArray *blemishes; /* Blemish, or NULL for none */
} Answer;

void answer_clear(Answer *answer);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Answer, answer_clear)

/* Called on the thread of the test, which must keep feeding the watchdog: so nothing blocks. The
 * prompt lives from begin() to end(). */
typedef struct Inspector Inspector;
struct Inspector {
    const char *judge; /* what a step's judged_by says: "operator" or "virtual-inspector" */
    void (*begin)(Inspector *self, const Prompt *prompt);
    /* Waits up to `timeout_ms`. TRUE once `answer` is filled. */
    gboolean (*poll)(Inspector *self, guint timeout_ms, Answer *answer);
    void (*end)(Inspector *self);
    void (*free)(Inspector *self);
};

void inspector_free(Inspector *inspector);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Inspector, inspector_free)
