/* The virtual inspector judges by what the glass shows. */
#include "host.h"

enum {
    LINE_MISSING = 1,
    DOT_MISSING = 2,
    WRONG_PICTURE = 4,
    NOTHING_SHOWN = 8,
};

static Answer
ask(Host *host, Prompt prompt)
{
    static const PromptOption options[] = {{"1.1"}, {"1.2"}, {"1.3"}, {"1.4"}, {"1.7"}};
    g_autoptr(Inspector) inspector = virtual_bench_new_inspector(host->bench);
    Answer answer = {0};

    prompt.module = host->module;
    prompt.options = options;
    prompt.n_options = G_N_ELEMENTS(options);
    inspector->begin(inspector, &prompt);
    g_assert_true(inspector->poll(inspector, 0, &answer));
    inspector->end(inspector);
    g_clear_pointer(&answer.remark, g_free);
    return answer;
}

static guint64
judge(Host *host, const Picture *picture)
{
    return ask(host, (Prompt){PROMPT_PATTERN, .pictures = &picture, .n_pictures = 1}).marked;
}

static void
test_all_on(void)
{
    static const struct {
        const char *injections;
        guint64 marked;
    } cases[] = {
        {"", 0},
        {"row-open=15", LINE_MISSING},
        {"column-open=0", LINE_MISSING},
        {"dot-dead=79,0", DOT_MISSING},
        {"row-open=3 dot-dead=4,4", LINE_MISSING | DOT_MISSING},
        {"dead", NOTHING_SHOWN},
        {"led-open", NOTHING_SHOWN},
        {"vop=9", NOTHING_SHOWN},
    };
    g_autoptr(Frame) frame = frame_new(80, 16);

    memset(frame->dots, 1, (gsize)80 * 16);
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Host) host = host_powered("WH1602B1", cases[i].injections);

        host_play(host, "0:38 0:0C 0:40 1:1F 1:1F 1:1F 1:1F 1:1F 1:1F 1:1F 1:1F 0:80");
        for (int cell = 0; cell < 80; cell++)
            host_write(host, TRUE, 0);
        host_light_up(host);
        g_assert_cmphex(judge(host, &(Picture){frame}), ==, cases[i].marked);
    }
}

/* The frames are blank: only the lines say what the text is. */
static void
test_text(void)
{
    g_autoptr(Host) host = host_powered("WH1602B2", "");
    g_autoptr(Frame) frame = frame_new(80, 16);
    g_auto(GStrv) right = g_strsplit("Hi|7", "|", -1);
    g_auto(GStrv) near = g_strsplit("Hi|1", "|", -1);
    g_auto(GStrv) other = g_strsplit("zq|#", "|", -1);
    const Picture texts[] = {{frame, other, 5, 8}, {frame, near, 5, 8}, {frame, right, 5, 8}};
    const Picture *pictures[] = {texts, texts + 1, texts + 2, texts + 2};
    Prompt blind = {PROMPT_BLIND, .pictures = pictures, .n_pictures = 3};

    host_play(host, "0:38 0:0C 0:01 wait 1:48 1:69 0:C0 1:37");
    g_assert_cmpint(ask(host, blind).choice, ==, -1);
    host_light_up(host);
    g_assert_cmphex(judge(host, texts + 2), ==, 0);
    g_assert_cmphex(judge(host, texts + 1), ==, WRONG_PICTURE);
    g_assert_cmphex(judge(host, &(Picture){frame}), ==, WRONG_PICTURE);
    g_assert_cmpint(ask(host, blind).choice, ==, 2);
    blind.n_pictures = 1;
    g_assert_cmpint(ask(host, blind).choice, ==, -1);
    blind.n_pictures = 4;
    g_assert_cmpint(ask(host, blind).choice, ==, -1);
}

static void
test_other_product(void)
{
    g_autoptr(Host) host = host_powered("WG24064B", "wrong-module=WG19264D");
    g_autoptr(Frame) frame = frame_new(240, 64);

    g_assert_cmphex(judge(host, &(Picture){frame}), ==, WRONG_PICTURE);
    g_assert_cmphex(ask(host, (Prompt){PROMPT_CHECKLIST}).marked, ==, 1 << 4);
}

static void
test_hands(void)
{
    g_autoptr(Host) host = host_open("WG19264D", "idd=9 led_current=90 pcb_width=121",
                                     (VirtualOptions){.board = VIRTUAL_BOARD_BARE_FT232H});

    ask(host, (Prompt){PROMPT_ACTION, "set-vdd", .target = 5});
    ask(host, (Prompt){PROMPT_ACTION, "set-led_voltage", .target = 3.5});
    g_assert_cmpfloat_with_epsilon(ask(host, (Prompt){PROMPT_NUMBER, "idd"}).value, 9, 0.02);
    g_assert_cmpfloat_with_epsilon(ask(host, (Prompt){PROMPT_NUMBER, "led_current"}).value, 90,
                                   0.2);
    g_assert_cmpfloat(ask(host, (Prompt){PROMPT_NUMBER, "pcb_width"}).value, ==, 121);
    g_assert_cmpint(ask(host, (Prompt){PROMPT_NUMBER, "weight"}).kind, ==, ANSWER_SKIPPED);
    g_assert_cmpint(ask(host, (Prompt){PROMPT_ACTION, "solder"}).kind, ==, ANSWER_SKIPPED);
    ask(host, (Prompt){PROMPT_ACTION, "empty-socket"});
    g_assert_cmpfloat(ask(host, (Prompt){PROMPT_NUMBER, "idd"}).value, ==, 0);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/inspector/all-on", test_all_on);
    g_test_add_func("/inspector/text", test_text);
    g_test_add_func("/inspector/other-product", test_other_product);
    g_test_add_func("/inspector/hands", test_hands);
    return g_test_run();
}
