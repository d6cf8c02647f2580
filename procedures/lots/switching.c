/* Replays a sourcing's history for one class. A class that was left undecided, because another had
 * already rejected the lot, is passed over. */
#include "switching.h"

#include "plan.h"

#define REJECTION_WINDOW 5
#define ACCEPTANCES_TO_RELAX 5
#define REJECTIONS_TO_STOP 5
#define LOTS_TO_REDUCE 10
#define SCORE_TO_REDUCE 30

typedef struct {
    double aql;
    Standard standard;
    const char *approver;

    /* Of the present spell. */
    Severity severity;
    char *cause;
    GPtrArray *streak; /* LotClass: accepted at this severity, in a row */
    guint rejections, score;
    const char *last_rejected;
    guint since_rejection;
} State;

int
switching_limit_number(double aql, guint units)
{
    static const struct {
        guint least_units;
        int at_0_65, at_2_5;
    } rows[] = {
        {80, -1, 0},     {200, -1, 2},     {320, 0, 4},      {500, 0, 7},     {800, 2, 14},
        {1250, 4, 24},   {2000, 8, 40},    {3150, 14, 67},   {5000, 25, 110}, {8000, 42, 181},
        {12500, 69, -1}, {20000, 115, -1}, {31500, 186, -1},
    };
    int limit = -1;

    for (guint i = 0; i < G_N_ELEMENTS(rows) && units >= rows[i].least_units; i++) {
        if (G_APPROX_VALUE(aql, 0.65, 1e-9))
            limit = rows[i].at_0_65;
        if (G_APPROX_VALUE(aql, 2.5, 1e-9))
            limit = rows[i].at_2_5;
    }
    return limit;
}

/* Takes `cause`. */
static void
switch_to(State *state, Severity severity, char *cause)
{
    if (severity != SEVERITY_REDUCED &&
        (severity != SEVERITY_NORMAL || state->severity == SEVERITY_REDUCED))
        state->approver = NULL;
    state->severity = severity;
    g_free(state->cause);
    state->cause = cause;
    g_ptr_array_set_size(state->streak, 0);
    state->rejections = state->score = 0;
    state->last_rejected = NULL;
}

/* What earns reduced inspection, or NULL. Where ten samples are too few for a limit number, earlier
 * lots of the streak are added. */
static char *
earned_reduction(const State *state)
{
    guint units = 0, defectives = 0;

    if (state->standard == STANDARD_ISO2859)
        return state->score >= SCORE_TO_REDUCE
                   ? g_strdup_printf("The switching score reached %u", state->score)
                   : NULL;
    for (guint lots = 1; lots <= state->streak->len; lots++) {
        const LotClass *result = state->streak->pdata[state->streak->len - lots];
        int limit;

        units += result->inspected;
        defectives += result->defectives;
        limit = switching_limit_number(state->aql, units);
        if (lots < LOTS_TO_REDUCE || limit < 0)
            continue;
        if (defectives > (guint)limit)
            return NULL;
        return g_strdup_printf("%u lots in a row were accepted, with %u defective among %u units "
                               "(the limit is %d)",
                               lots, defectives, units, limit);
    }
    return NULL;
}

static void
reduce_if_allowed(State *state)
{
    g_autofree char *earned = NULL;

    if (state->severity == SEVERITY_NORMAL && state->approver != NULL)
        earned = earned_reduction(state);
    if (earned != NULL)
        switch_to(state, SEVERITY_REDUCED,
                  g_strdup_printf("%s, and %s approved.", earned, state->approver));
}

static guint
next_score(guint score, const LotClass *result)
{
    const Stage *first = &result->plan.stages[0];

    if (result->plan.n_stages > 1)
        return result->inspected == first->n ? score + 3 : 0;
    if (first->ac < 2)
        return score + 2;
    return result->defectives <= plan_tighter_ac(first->ac) ? score + 3 : 0;
}

static void
take_rejection(State *state, const char *lot)
{
    g_ptr_array_set_size(state->streak, 0);
    state->score = 0;
    if (state->severity == SEVERITY_REDUCED) {
        switch_to(state, SEVERITY_NORMAL,
                  g_strdup_printf("Lot %s was rejected under reduced inspection.", lot));
    } else if (state->severity == SEVERITY_TIGHTENED) {
        if (++state->rejections == REJECTIONS_TO_STOP)
            switch_to(
                state, SEVERITY_STOPPED,
                g_strdup_printf("Lot %s was the fifth rejected under tightened inspection.", lot));
    } else if (state->last_rejected != NULL && state->since_rejection < REJECTION_WINDOW) {
        switch_to(state, SEVERITY_TIGHTENED,
                  g_strdup_printf("Lots %s and %s were rejected within five successive lots.",
                                  state->last_rejected, lot));
    } else {
        state->last_rejected = lot;
        state->since_rejection = 0;
    }
}

static void
take_acceptance(State *state, const char *lot, const LotClass *result)
{
    /* Only reduced plans leave a gap between Ac and Re. */
    if (result->defectives > result->plan.stages[result->plan.n_stages - 1].ac &&
        state->severity == SEVERITY_REDUCED)
        switch_to(state, SEVERITY_NORMAL,
                  g_strdup_printf("Lot %s had more defectives than its acceptance number.", lot));
    /* A lot that began before a switch was sampled by another table, and earns nothing. */
    if (result->severity != state->severity)
        return;
    g_ptr_array_add(state->streak, (gpointer)result);
    state->score = next_score(state->score, result);
    if (state->severity == SEVERITY_TIGHTENED && state->streak->len == ACCEPTANCES_TO_RELAX)
        switch_to(state, SEVERITY_NORMAL,
                  g_strdup_printf("Lot %s was the fifth in a row accepted under tightened "
                                  "inspection.",
                                  lot));
}

static void
take_event(State *state, const SourcingEvent *event)
{
    switch (event->kind) {
    case SOURCING_LOT:
        if (!G_APPROX_VALUE(event->result.aql, state->aql, 1e-9) ||
            event->result.decision == DECISION_OPEN || state->severity == SEVERITY_STOPPED)
            return;
        state->since_rejection++;
        if (event->result.decision == DECISION_REJECT)
            take_rejection(state, event->lot);
        else
            take_acceptance(state, event->lot, &event->result);
        break;
    case SOURCING_APPROVE:
        state->approver = event->who;
        break;
    case SOURCING_WITHDRAW:
        state->approver = NULL;
        if (state->severity == SEVERITY_REDUCED)
            switch_to(state, SEVERITY_NORMAL,
                      g_strdup_printf("%s ended reduced inspection (%s).", event->who, event->why));
        break;
    case SOURCING_RESUME:
        if (state->severity == SEVERITY_STOPPED)
            switch_to(state, SEVERITY_TIGHTENED,
                      g_strdup_printf("%s resumed inspection after corrective action (%s).",
                                      event->who, event->why));
        break;
    }
    reduce_if_allowed(state);
}

static char *
explain(const State *state)
{
    GString *reason =
        g_string_new(state->cause != NULL ? state->cause : "Inspection starts on normal.");
    g_autofree char *earned = state->severity == SEVERITY_NORMAL ? earned_reduction(state) : NULL;

    if (state->severity == SEVERITY_TIGHTENED && state->streak->len + state->rejections > 0)
        g_string_append_printf(reason, " Since then %u rejected, and the last %u accepted.",
                               state->rejections, state->streak->len);
    else if (earned != NULL)
        g_string_append_printf(reason, " %s: reduced inspection needs only approval.", earned);
    else if (state->last_rejected != NULL && state->since_rejection + 1 < REJECTION_WINDOW)
        g_string_append_printf(reason,
                               " Lot %s was rejected, so another rejection now tightens it.",
                               state->last_rejected);
    return g_string_free(reason, FALSE);
}

Severity
switching_severity(const GArray *history, double aql, Standard standard, char **reason)
{
    g_autoptr(GPtrArray) streak = g_ptr_array_new();
    State state = {.aql = aql, .standard = standard, .streak = streak};

    for (guint i = 0; i < history->len; i++)
        take_event(&state, &g_array_index(history, SourcingEvent, i));
    *reason = explain(&state);
    g_free(state.cause);
    return state.severity;
}

void
switching_apply(const GArray *history, Lot *lot)
{
    for (guint i = 0; i < lot->classes->len; i++) {
        LotClass *class = lot_class(lot, i);

        g_free(class->severity_reason);
        class->severity = switching_severity(history, class->aql, lot->sampling.standard,
                                             &class->severity_reason);
    }
}
