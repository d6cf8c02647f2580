/* A person at the terminal. On a terminal most answers are one key; from a pipe each is a line.
 * Enter alone is never an answer, and what was typed before a prompt is dropped, so that a scanner
 * or an impatient finger cannot pass a unit. */
#include <errno.h>
#include <math.h>
#include <poll.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "cli.h"
#include "terminal-answer.h"
#include "terminal-picture.h"
#include "text.h"

#define MAX_LINE 4096
#define BURST_MS 40 /* a scanner types faster than this, and a person does not */

typedef struct {
    Inspector base;
    const Prompt *prompt;
    Answer answer;
    GString *line;
    gboolean is_terminal;
    struct termios saved;
} Terminal;

static guint
terminal_columns(void)
{
    struct winsize size;

    return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

static void
begin(Inspector *self, const Prompt *prompt)
{
    Terminal *terminal = (Terminal *)self;
    g_autoptr(GString) text = g_string_new(NULL);

    terminal->prompt = prompt;
    terminal->is_terminal = tcgetattr(STDIN_FILENO, &terminal->saved) == 0;
    if (terminal->is_terminal) {
        struct termios keys = terminal->saved;

        keys.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
        keys.c_cc[VMIN] = 1;
        keys.c_cc[VTIME] = 0;
        tcsetattr(STDIN_FILENO, TCSAFLUSH, &keys);
    }
    g_string_printf(text, "\n%s\n%s\n", prompt->title, prompt->text != NULL ? prompt->text : "");
    if (prompt->kind == PROMPT_ACTION && prompt->unit != NULL && isfinite(prompt->target))
        g_string_append_printf(text, "    %s %s\n", text_number(prompt->target).text, prompt->unit);
    if (prompt->kind == PROMPT_BLIND)
        terminal_draw_choices(prompt->pictures, prompt->n_pictures, text);
    else if (prompt->n_pictures > 0)
        terminal_draw_picture(prompt->pictures[0], terminal_columns(), text);
    terminal_describe_answers(prompt, text);
    fputs(text->str, stderr);
}

static gboolean
has_input(int timeout_ms)
{
    struct pollfd input = {.fd = STDIN_FILENO, .events = POLLIN};

    return poll(&input, 1, timeout_ms) > 0;
}

static void
erase_character(GString *line)
{
    const char *last = g_utf8_find_prev_char(line->str, line->str + line->len);

    if (last != NULL) {
        g_string_truncate(line, last - line->str);
        fputs("\b \b", stderr);
    }
}

/* TRUE when the line is whole. */
static gboolean
take_key(Terminal *terminal, char key)
{
    GString *line = terminal->line;
    gboolean first = line->len == 0;

    if (key == '\n')
        return TRUE;
    if (terminal->is_terminal && (key == '\b' || key == 0x7F)) {
        erase_character(line);
        return FALSE;
    }
    if ((g_ascii_iscntrl(key) && key != '\t') || line->len >= MAX_LINE)
        return FALSE;
    g_string_append_c(line, key);
    if (!terminal->is_terminal)
        return FALSE;
    fputc(key, stderr);
    return first && terminal_key_answers(terminal->prompt, key) && !has_input(BURST_MS);
}

static gboolean
take_line(Terminal *terminal)
{
    g_autoptr(GError) error = NULL;
    gboolean whole =
        terminal_parse_answer(terminal->prompt, terminal->line->str, &terminal->answer, &error);

    g_string_truncate(terminal->line, 0);
    fputc('\n', stderr);
    if (error != NULL)
        fprintf(stderr, "%s\n", error->message);
    if (!whole)
        fputs("> ", stderr);
    return whole;
}

/* Gives the caller its turn after each line, to feed the watchdog. */
static gboolean
poll_answer(Inspector *self, guint timeout_ms, Answer *answer)
{
    Terminal *terminal = (Terminal *)self;
    gboolean whole = FALSE;

    for (guint keys = 0; keys < MAX_LINE && has_input(keys == 0 ? (int)timeout_ms : 0); keys++) {
        char key;
        ssize_t length = read(STDIN_FILENO, &key, 1);

        if (length < 0 && (errno == EINTR || errno == EAGAIN))
            break;
        if (length <= 0) {
            if (terminal->line->len == 0 || !take_line(terminal))
                fputs("no more input: skipped\n", stderr);
            whole = TRUE;
            break;
        }
        if (take_key(terminal, key)) {
            whole = take_line(terminal);
            break;
        }
    }
    if (whole) {
        *answer = terminal->answer;
        terminal->answer = (Answer){0};
    }
    return whole;
}

static void
end(Inspector *self)
{
    Terminal *terminal = (Terminal *)self;

    if (terminal->is_terminal)
        tcsetattr(STDIN_FILENO, TCSANOW, &terminal->saved);
    answer_clear(&terminal->answer);
    g_string_truncate(terminal->line, 0);
}

static void
terminal_free(Inspector *self)
{
    g_string_free(((Terminal *)self)->line, TRUE);
    g_free(self);
}

Inspector *
terminal_inspector_new(void)
{
    Terminal *terminal = g_new0(Terminal, 1);

    terminal->base = (Inspector){"operator", begin, poll_answer, end, terminal_free};
    terminal->line = g_string_new(NULL);
    return &terminal->base;
}
