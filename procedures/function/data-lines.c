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

/* Whether this fault can have garbled every command to read, and the status as it was seen. */
static gboolean
explains(const LineSamples *samples, const Evidence *evidence, guint line, guint other)
{
    const StatusReading *status = &samples->status;

    if ((status->got ^ status->expected) & status->mask & ~(1 << line | 1 << other))
        return FALSE;
    for (guint i = 0; i < samples->n_read_commands; i++) {
        guint8 command = samples->read_commands[i];
        guint forced = (line == other ? evidence->ever_high : command) >> other & 1;

        if ((command >> line & 1) == forced)
            return FALSE;
    }
    return samples->n_read_commands > 0;
}

static char *
list_suspects(const LineSamples *samples, const Evidence *evidence)
{
    g_autoptr(GPtrArray) faults = g_ptr_array_new_with_free_func(g_free);

    for (guint line = 0; line < 8; line++)
        for (guint other = line; other < 8; other++)
            if (fits(evidence, line, other) && explains(samples, evidence, line, other))
                g_ptr_array_add(faults, name_fault(evidence, line, other));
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
