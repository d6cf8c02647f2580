/* Times the quality report over 100,000 runs, and weighs the exports as the runs grow.
 * The runs are copies of one from the virtual bench, with its readings scattered. */
#include <gio/gio.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>

#include "made-runs.h"
#include "store/sql.h"

#define FEW 10000
#define MANY 100000

typedef struct {
    double seconds, cpu_seconds, peak_mb;
} Cost;

static Cost
run_lcmqa(const char *program, const Scratch *db, const char *words)
{
    g_autofree char *line = g_strconcat("lcmqa --db lcmqa.db ", words, NULL);
    g_auto(GStrv) argv = g_strsplit(line, " ", -1);
    gint64 start = g_get_monotonic_time();
    struct rusage usage = {0};
    int status = -1;
    GPid child;

    g_free(argv[0]);
    argv[0] = g_canonicalize_filename(program, NULL);
    if (g_spawn_async(db->folder, argv, NULL,
                      G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_STDOUT_TO_DEV_NULL |
                          G_SPAWN_STDERR_TO_DEV_NULL,
                      NULL, NULL, &child, NULL))
        wait4(child, &status, 0, &usage);
    if (status != 0)
        g_error("%s failed", line);
    return (Cost){(g_get_monotonic_time() - start) / 1e6,
                  usage.ru_utime.tv_sec + usage.ru_stime.tv_sec +
                      (usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e6,
                  usage.ru_maxrss / 1024.0};
}

static void
scatter(Run *run, const Run *original, GRand *random)
{
    for (guint i = 0; i < run->steps->len; i++) {
        const GPtrArray *readings = ((const StepResult *)run->steps->pdata[i])->measurements;

        for (guint k = 0; k < readings->len; k++) {
            Measurement *reading = readings->pdata[k];
            double noise = g_rand_double(random) + g_rand_double(random) - 1;

            reading->value =
                run_find_measurement(original, reading->name)->value * (1 + noise / 100);
        }
    }
}

/* One run in 50 fails, and the next is its retest. */
static void
add_copies(Store *store, const Run *original, guint from, guint until)
{
    g_autoptr(Transaction) transaction = transaction_begin(store, NULL);
    g_autoptr(Run) run = store_load_run(store, original->id, NULL);
    g_autoptr(GRand) random = g_rand_new_with_seed(from);

    for (guint i = from; i < until; i++) {
        g_free(run->id);
        g_free(run->serial);
        run->id = g_uuid_string_random();
        run->serial = g_strdup_printf("U%06u", i % 50 == 1 ? i - 1 : i);
        run->verdict = i % 50 == 0 ? OUTCOME_FAIL : OUTCOME_PASS;
        g_ptr_array_set_size(run->defects, 0);
        if (run->verdict == OUTCOME_FAIL)
            run_add_defect(run, "patterns", i % 150 ? "1.1" : "1.2", 0.65, "made up");
        scatter(run, original, random);
        g_assert_true(store_save_run(store, run, NULL));
    }
    g_assert_true(transaction_commit(transaction, NULL));
}

static void
weigh_exports(const char *program, const Scratch *db, guint runs)
{
    Cost csv = run_lcmqa(program, db, "export --simulated --format csv -o runs.csv");
    g_autofree char *words = g_strdup_printf("export --simulated --format openhtf -o %u", runs);
    Cost openhtf = run_lcmqa(program, db, words);

    printf("export of %u runs: CSV %.1f s and %.0f MB, OpenHTF %.1f s and %.0f MB "
           "(target: memory that does not grow)\n",
           runs, csv.seconds, csv.peak_mb, openhtf.seconds, openhtf.peak_mb);
}

int
main(int argc, char **argv)
{
    g_auto(Scratch) db = scratch_open();

    g_assert_cmpint(argc, ==, 2);
    run_lcmqa(argv[1], &db, "test WH1602B2 --serial U0 --fixture virtual");

    g_autoptr(GPtrArray) first = store_find_runs(db.store, &(RunFilter){0}, NULL);

    add_copies(db.store, first->pdata[0], 1, FEW / 10);
    weigh_exports(argv[1], &db, FEW / 10);
    add_copies(db.store, first->pdata[0], FEW / 10, FEW);
    weigh_exports(argv[1], &db, FEW);
    add_copies(db.store, first->pdata[0], FEW, MANY);

    Cost report = run_lcmqa(argv[1], &db, "report quality --module WH1602B2 --simulated -o q.pdf");

    printf("quality report over %d runs, as a PDF: %.2f s, %.2f s of CPU, %.0f MB (target: 3 s)\n",
           MANY, report.seconds, report.cpu_seconds, report.peak_mb);

    Cost csv = run_lcmqa(argv[1], &db, "export --simulated --format csv -o runs.csv");

    printf("export of %d runs: CSV %.1f s and %.0f MB\n", MANY, csv.seconds, csv.peak_mb);
    return 0;
}
