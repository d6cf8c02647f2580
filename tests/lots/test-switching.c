/* The switching rules, history by history. */
#include "support.h"
#include "switching.h"

/* A digit is a lot with so many defectives, X a rejected one, and ? one left undecided; each is
 * sampled at the severity that its history calls for, but n is a clean lot sampled on normal.
 * + approves, - withdraws and ! resumes. */
static Severity
after(const char *story, guint size, double aql, Standard standard)
{
    g_autoptr(GArray) history = g_array_new(FALSE, FALSE, sizeof(SourcingEvent));
    static char name[] = "name";

    for (;; story++) {
        g_autofree char *reason = NULL;
        Severity severity = switching_severity(history, aql, standard, &reason);
        SourcingEvent event = {.lot = name, .who = name, .why = name};
        LotClass *result = &event.result;

        g_assert_true(g_str_has_suffix(reason, "."));
        if (*story == '\0')
            return severity;
        event.kind = *story == '+'   ? SOURCING_APPROVE
                     : *story == '-' ? SOURCING_WITHDRAW
                     : *story == '!' ? SOURCING_RESUME
                                     : SOURCING_LOT;
        result->aql = aql;
        result->severity = *story == 'n' ? SEVERITY_NORMAL : severity;
        g_assert_true(plan_find(&(Sampling){.standard = standard}, size, aql, result->severity,
                                &result->plan, NULL));
        result->inspected = result->plan.stages[0].n;
        result->defectives = MAX(g_ascii_digit_value(*story), 0);
        result->decision = *story == 'X'   ? DECISION_REJECT
                           : *story == '?' ? DECISION_OPEN
                                           : DECISION_ACCEPT;
        g_array_append_val(history, event);
    }
}

static void
test_histories(void)
{
    static const struct {
        const char *story, *expected;
        gsize size; /* 1000 */
        double aql; /* 2.5 */
        Standard standard;
    } cases[] = {
        {"", "normal"},
        {"X", "normal"},
        {"XX", "tightened"},
        {"X000X", "tightened"},
        {"X0000X", "normal"},
        {"X0000X0X", "tightened"},
        {"X????X", "tightened"},
        {"XX0000", "tightened"},
        {"XX00000", "normal"},
        {"XX0000X0000", "tightened"},
        {"XX0000?", "tightened"},
        {"XX0000n", "tightened"},
        {"XX00000X", "normal"},
        {"XXXXXX", "tightened"},
        {"XXXXXXX", "stopped"},
        {"XXX0X0X0X0X", "stopped"},
        {"XXXXXX00000XXX", "tightened"},
        {"XXXXXXX00000+", "stopped"},
        {"XXXXXXX!", "tightened"},
        {"XXXXXXX!XXXX", "tightened"},
        {"XXXXXXX!00000", "normal"},
        /* Ten samples of 80 have the limit number 14. */
        {"0000000000", "normal"},
        {"0000000000+", "reduced"},
        {"+000000000", "normal"},
        {"+5540000000", "reduced"},
        {"+5550000000", "normal"},
        {"+55500000000", "reduced"},
        {"+00000X000000000", "normal"},
        {"+XX000000000000000", "normal"},
        {"0000000000+2", "reduced"},
        {"0000000000+3", "normal"},
        {"0000000000+X", "normal"},
        {"0000000000+-", "normal"},
        {"0000000000+X0000000000", "normal"},
        /* Samples of 20 reach a limit number at AQL 0.65 only with sixteen lots. */
        {"+000000000000000", "normal", 50, 0.65},
        {"+0000000000000000", "reduced", 50, 0.65},
        {"+00000000000000000000", "normal", 1000, 1.5},
        /* The score: 3 within the tighter plan's Ac 3, or 2 for each lot where Ac is 1. */
        {"+3333333333", "reduced", 1000, 2.5, STANDARD_ISO2859},
        {"+3333333334333333333", "normal", 1000, 2.5, STANDARD_ISO2859},
        {"+11111111111111", "normal", 1000, 0.65, STANDARD_ISO2859},
        {"+111111111111111", "reduced", 1000, 0.65, STANDARD_ISO2859},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        Severity severity = after(cases[i].story, cases[i].size > 0 ? cases[i].size : 1000,
                                  cases[i].aql > 0 ? cases[i].aql : 2.5, cases[i].standard);

        g_test_message("%s", cases[i].story);
        g_assert_cmpstr(severity_names[severity], ==, cases[i].expected);
    }
}

static void
test_supplier_spellings(void)
{
    static const char *const same[] = {"ACME CO LTD ", "ａｃｍｅ　co ltd",
                                       "Acme\u00a0Co.,Ltd\u200b"};
    g_autofree char *key = lot_supplier_key("Acme Co., Ltd."),
                    *other = lot_supplier_key("Acne Co., Ltd.");

    for (guint i = 0; i < G_N_ELEMENTS(same); i++) {
        g_autofree char *spelled = lot_supplier_key(same[i]);

        g_assert_cmpstr(spelled, ==, key);
    }
    g_assert_cmpstr(other, !=, key);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/switching/histories", test_histories);
    g_test_add_func("/switching/supplier-spellings", test_supplier_spellings);
    return g_test_run();
}
