/* The self-test: the bench's own survey, between USB and the calibration's dates. */
#include "selftest.h"

#include <glib/gi18n.h>

#include "rig-private.h"

static void
row_free(gpointer data)
{
    SelftestRow *row = data;

    g_free(row->name);
    g_free(row->detail);
    g_free(row);
}

static void
add_row(GPtrArray *rows, const char *name, Outcome outcome, const char *detail)
{
    SelftestRow *row = g_new0(SelftestRow, 1);

    *row = (SelftestRow){g_strdup(name), outcome, g_strdup(detail)};
    g_ptr_array_add(rows, row);
}

static void
add_finding(gpointer rows, const char *part, gboolean good, const char *detail)
{
    add_row(rows, part, good ? OUTCOME_PASS : OUTCOME_ERROR, detail);
}

GPtrArray *
selftest_run(Rig *rig, GCancellable *stop)
{
    GPtrArray *rows = g_ptr_array_new_with_free_func(row_free);
    g_autoptr(GError) error = NULL;
    g_autofree char *calibration = NULL;
    BenchSetup setup;

    add_row(rows, N_("fixture file"), OUTCOME_PASS, rig->fixture->path);
    if (!rig_connect(rig, &setup, &error)) {
        add_row(rows, N_("USB board"), OUTCOME_ERROR, error->message);
        return rows;
    }
    add_row(rows, N_("USB board"), OUTCOME_PASS,
            rig->virtual_bench != NULL ? "simulated"
            : *rig->board != '\0'      ? rig->board
                                       : "it has no serial number");
    setup.stop = stop;
    bench_examine(&setup, add_finding, rows);
    calibration = rig_describe_calibration(rig);
    if (rig->warning != NULL)
        add_row(rows, N_("calibration"), OUTCOME_INCOMPLETE, rig->warning);
    else
        add_row(rows, N_("calibration"), OUTCOME_PASS, calibration);
    return rows;
}

Outcome
selftest_outcome(const GPtrArray *rows)
{
    Outcome worst = OUTCOME_PASS;

    for (guint i = 0; i < rows->len && worst != OUTCOME_ERROR; i++) {
        const SelftestRow *row = rows->pdata[i];

        if (row->outcome != OUTCOME_PASS)
            worst = row->outcome;
    }
    return worst;
}
