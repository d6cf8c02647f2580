/* `lcmqa show` and `lcmqa replay`. */
#include <math.h>
#include <stdio.h>

#include "image.h"
#include "patterns.h"
#include "recording.h"
#include "text.h"
#include "viewing.h"

#define MAX_HOLD_S 86400
#define MAX_DIFFERENCES_TOLD 20

static struct {
    char *screen, *seconds, *vop;
    gboolean hold;
} given;

static const GOptionEntry show_options[] = {
    {"seconds", 0, 0, G_OPTION_ARG_STRING, &given.seconds,
     "How long to hold the picture (default: until Enter)", "N"},
    {"vop", 0, 0, G_OPTION_ARG_STRING, &given.vop,
     "The drive (default: the module's Vop at the bench's temperature)", "VOLTS"},
    {"screen", 0, 0, G_OPTION_ARG_FILENAME, &given.screen,
     "Virtual bench: save what the glass shows, as a PBM", "FILE"},
    {NULL}};

static const GOptionEntry replay_options[] = {
    {"hold", 0, 0, G_OPTION_ARG_NONE, &given.hold,
     "Check the module first, and afterwards light the glass until Enter"},
    {"screen", 0, 0, G_OPTION_ARG_FILENAME, &given.screen,
     "Virtual bench: save what the glass shows, as a PBM or as character codes", "FILE"},
    {NULL}};

/* NAN if the option was not given. */
static gboolean
parse_option(const char *option, const char *text, double max, double *value, GError **error)
{
    *value = NAN;
    return !text || (text_parse_number(text, value) && *value >= 0 && *value <= max) ||
           fail(error, LCMQA_ERROR_INPUT, "%s takes a number from 0 to %s, not \"%s\"", option,
                text_number(max).text, text);
}

static Picture *
find_picture(const char *name, const Module *module, GError **error)
{
    g_autofree char *lower = g_ascii_strdown(name, -1);

    if (pattern_find(lower) || (!strpbrk(name, "./") && !g_file_test(name, G_FILE_TEST_EXISTS))) {
        g_autoptr(Display) offline = display_new(module, NULL);
        return pattern_draw(lower, module, offline, error);
    }

    g_autoptr(Picture) picture = g_new0(Picture, 1);
    picture->frame = image_load(name, module->width, module->height, error);
    return picture->frame ? g_steal_pointer(&picture) : NULL;
}

static gboolean
show_picture(Viewing *viewing, const Picture *picture, double drive_v, double seconds,
             GError **error)
{
    return viewing_confirm(viewing, error) &&
           (viewing->confirmed || display_init(viewing->display, error)) &&
           picture_show(picture, viewing->display, error) &&
           viewing_light(viewing, drive_v, error) &&
           viewing_save_screen(viewing, given.screen, FALSE, error) &&
           viewing_hold(viewing, seconds, error);
}

static gboolean
run_show(Cli *cli, GError **error)
{
    g_autoptr(Module) module = module_find(cli->arguments[0], error);
    g_autoptr(Picture) picture = module ? find_picture(cli->arguments[1], module, error) : NULL;
    g_autoptr(JsonBuilder) json = json_builder_new();
    g_auto(Viewing) viewing = {0};
    double seconds, drive_v;

    json_builder_begin_object(json);
    if (!picture || !parse_option("--seconds", given.seconds, MAX_HOLD_S, &seconds, error) ||
        !parse_option("--vop", given.vop, module->test.drive_max_v, &drive_v, error) ||
        !viewing_open(&viewing, cli, module, given.screen, error) ||
        !viewing_power_on(&viewing, error) ||
        (viewing.powered && !show_picture(&viewing, picture, drive_v, seconds, error)) ||
        !viewing_finish(&viewing, json, error))
        return FALSE;

    json_add_boolean(json, "confirmed", viewing.confirmed);
    json_add_number(json, "vop", viewing.drive_v);
    json_builder_end_object(json);
    if (cli->json)
        cli_print_json(json);
    else if (!viewing.fault)
        printf("%s showed the picture at %s V.\n", module->part_number,
               text_number(viewing.drive_v).text);
    cli->status = viewing.fault ? EXIT_FAIL : EXIT_DONE;
    return TRUE;
}

/* Lighting the glass needs a confirmed module, and the recording a freshly powered one. */
static gboolean
replay_events(Viewing *viewing, GArray *events, GError **error)
{
    if (given.hold && !(viewing_confirm(viewing, error) && bench_power_off(viewing->bench, error) &&
                        viewing_power_on(viewing, error)))
        return FALSE;
    if (!viewing->powered)
        return TRUE;
    return recording_play(events, viewing->display, bench_bus(viewing->bench), error) &&
           viewing_save_screen(viewing, given.screen, TRUE, error) &&
           (!given.hold ||
            (viewing_light(viewing, NAN, error) && viewing_hold(viewing, NAN, error)));
}

static void
report_reads(Cli *cli, const GArray *events, JsonBuilder *json)
{
    guint n_cycles = 0, n_compared = 0, n_different = 0;

    json_begin_array(json, "differences");
    for (guint i = 0; i < events->len; i++) {
        const Event *event = &g_array_index(events, Event, i);

        n_cycles += event->kind == EVENT_READ || event->kind == EVENT_WRITE;
        if (event->kind != EVENT_READ || event->mask == 0)
            continue;
        n_compared++;
        if (((event->got ^ event->byte) & event->mask) == 0 || ++n_different > MAX_DIFFERENCES_TOLD)
            continue;
        cli_message("line %u: read %02X, where the recording has %02X (mask %02X)", event->line,
                    event->got, event->byte, event->mask);
        json_builder_begin_object(json);
        json_add_integer(json, "line", event->line);
        json_add_integer(json, "expected", event->byte);
        json_add_integer(json, "read", event->got);
        json_add_integer(json, "mask", event->mask);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
    json_add_integer(json, "cycles", n_cycles);
    json_add_integer(json, "reads_compared", n_compared);
    json_add_integer(json, "reads_different", n_different);
    if (!cli->json)
        printf("Played %u cycles; %u of %u compared reads differ.\n", n_cycles, n_different,
               n_compared);
    if (n_different > 0)
        cli->status = EXIT_FAIL;
}

static gboolean
run_replay(Cli *cli, GError **error)
{
    g_autoptr(Module) module = module_find(cli->arguments[0], error);
    g_autoptr(GArray) events = module ? recording_load(cli->arguments[1], module, error) : NULL;
    g_autoptr(JsonBuilder) json = json_builder_new();
    g_auto(Viewing) viewing = {0};

    cli->rig.virtual.foreign_driver = TRUE;
    json_builder_begin_object(json);
    if (!events || !viewing_open(&viewing, cli, module, given.screen, error) ||
        !viewing_power_on(&viewing, error) ||
        (viewing.powered && !replay_events(&viewing, events, error)) ||
        !viewing_finish(&viewing, json, error))
        return FALSE;

    if (viewing.powered)
        report_reads(cli, events, json);
    if (viewing.fault)
        cli->status = EXIT_FAIL;
    json_builder_end_object(json);
    if (cli->json)
        cli_print_json(json);
    return TRUE;
}

const Command display_commands[] = {
    {"show", "MODULE PATTERN|IMAGE", "Hold a pattern or an image on a module, for a look", 2, 2,
     show_options, TRUE, run_show},
    {"replay", "MODULE FILE.bus", "Play recorded bus traffic to a module", 2, 2, replay_options,
     TRUE, run_replay},
    {NULL}};
