/* A faulty line garbles commands as well as data, so nothing here relies on what was written.
 *
 * On the way back, an open line always reads high and shorted lines always read alike. If RAM could
 * be read, its varied content leaves only the faulty lines looking so. If it could not, the fault
 * is among those that fit what little was read and that spoil every command to read. */
#include "data-lines.h"

#define VARIED 6 /* different values: more than a stale latch and a floating bus can give */
#define MAX_SUSPECTS 4

typedef struct {
    guint8 ever_high, ever_low;
    guint8 differs[8]; /* for each line, those that were ever at the other level */
    gboolean varied;
} Evidence;

static void
observe(Evidence *evidence, guint8 levels)
{
    evidence->ever_high |= levels;
    evidence->ever_low |= ~levels;
    for (guint line = 0; line < 8; line++)
        evidence->differs[line] |= levels >> line & 1 ? ~levels : levels;
}

static Evidence
gather(const LineSamples *samples, gboolean four_bit)
{
    Evidence evidence = {0};
    gboolean seen[256] = {0};
    guint n_values = 0;

    for (guint i = 0; i <= samples->count; i++) {
        guint8 byte = i < samples->count ? samples->data[i] : samples->status.got;

        n_values += !seen[byte];
        seen[byte] = TRUE;
        observe(&evidence, byte);
        if (four_bit)
            observe(&evidence, byte << 4 | 0x0F);
    }
    for (guint i = 0; i < samples->n_witnesses; i++)
        for (guint try = 0; try < WITNESS_TRIES; try++)
            observe(&evidence, samples->witnesses[i].statuses[try]);
    evidence.varied = n_values >= VARIED;
    return evidence;
}

static char *
join(GPtrArray *faults, const char *separator)
{
    if (faults->len == 0)
        return NULL;
    g_ptr_array_add(faults, NULL);
    return g_strjoinv(separator, (char **)faults->pdata);
}

static char *
name_fault(const Evidence *evidence, guint line, guint other)
{
    if (line != other)
        return g_strdup_printf("DB%u and DB%u shorted", line, other);
    return g_strdup_printf("DB%u %s", line, evidence->ever_high >> line & 1 ? "open" : "stuck low");
}

/* With `line` and `other` the same: whether that line never moved. */
static gboolean
fits(const Evidence *evidence, guint line, guint other)
{
    if (line == other)
        return !((evidence->ever_high & evidence->ever_low) >> line & 1);
    return !(evidence->differs[line] >> other & 1);
}

static char *
list_faults(const Evidence *evidence, guint first_line)
{
    g_autoptr(GPtrArray) faults = g_ptr_array_new_with_free_func(g_free);

    for (guint line = first_line; line < 8; line++)
        for (guint other = line; other < 8; other++)
            if (fits(evidence, line, other) && (line == other || !fits(evidence, line, line)))
                g_ptr_array_add(faults, name_fault(evidence, line, other));
    return join(faults, ", ");
}

/* What the chip receives. One faulty line is stuck at `high`; of two, that level wins. */
static guint8
garble(guint8 byte, guint8 lines, gboolean high)
{
    gboolean shorted = (lines & (lines - 1)) != 0;

    if (shorted && ((byte & lines) == 0 || (byte & lines) == lines))
        return byte;
    return high ? byte | lines : byte & ~lines;
}

static gboolean
witness_agrees(const Witness *witness, guint8 lines, gboolean high)
{
    guint8 received = garble(witness->sent, lines, high), raised = 0;

    for (guint try = 0; try < WITNESS_TRIES; try++)
        raised |= witness->statuses[try] & witness->flag;
    return witness->flag & lines ||
           (raised != 0) == (((received ^ witness->trigger) & witness->mask) == 0);
}

/* Whether this fault spoils every command to read, and gives the statuses that were seen. */
static gboolean
explains(const LineSamples *samples, guint8 lines, gboolean high)
{
    const StatusReading *status = &samples->status;

    if ((status->got ^ status->expected) & status->mask & ~lines)
        return FALSE;
    for (guint i = 0; i < samples->n_read_commands; i++)
        if (garble(samples->read_commands[i], lines, high) == samples->read_commands[i])
            return FALSE;
    for (guint i = 0; i < samples->n_witnesses; i++)
        if (!witness_agrees(&samples->witnesses[i], lines, high))
            return FALSE;
    return samples->n_read_commands > 0;
}

static gboolean
is_suspect(const LineSamples *samples, const Evidence *evidence, guint line, guint other)
{
    guint8 lines = 1 << line | 1 << other;

    if (!fits(evidence, line, other))
        return FALSE;
    if (line == other)
        return explains(samples, lines, evidence->ever_high & lines);
    return explains(samples, lines, FALSE) || explains(samples, lines, TRUE);
}

static char *
list_suspects(const LineSamples *samples, const Evidence *evidence)
{
    g_autoptr(GPtrArray) faults = g_ptr_array_new_with_free_func(g_free);

    for (guint line = 0; line < 8; line++)
        for (guint other = line + 1; other < 8; other++)
            if (is_suspect(samples, evidence, line, other))
                g_ptr_array_add(faults, name_fault(evidence, line, other));
    for (guint line = 0; line < 8; line++)
        if (is_suspect(samples, evidence, line, line))
            g_ptr_array_add(faults, name_fault(evidence, line, line));
    if (faults->len == 0 || faults->len > MAX_SUSPECTS)
        return NULL;

    g_autofree char *suspects = join(faults, ", or ");
    return g_strconcat("probably ", suspects, NULL);
}

gboolean
data_lines_are_silent(const LineSamples *samples)
{
    return gather(samples, FALSE).ever_low == 0;
}

char *
data_lines_diagnose(const LineSamples *samples, const Module *module)
{
    gboolean four_bit = module->bus == BUS_6800_4BIT;
    Evidence evidence = gather(samples, four_bit);

    if (!evidence.varied)
        return list_suspects(samples, &evidence);

    /* A fault in DB4 to DB7 can trap a character controller in 4-bit mode, with the rest idle. */
    gboolean low_idle = (evidence.ever_high & evidence.ever_low & 0x0F) == 0;
    char *faults = four_bit || (module->columns > 0 && low_idle) ? list_faults(&evidence, 4) : NULL;
    return faults || four_bit ? faults : list_faults(&evidence, 0);
}
