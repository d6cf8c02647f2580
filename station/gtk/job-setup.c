/* The bench, the module and the person as the window has them chosen. */
#include "job-setup.h"

static GStrv
typed_faults(const char *extra_fault)
{
    g_autoptr(GStrvBuilder) faults = g_strv_builder_new();
    g_auto(GStrv) words = g_strsplit(gtk_entry_get_text(ui_get("faults")), " ", -1);

    for (guint i = 0; words[i] != NULL; i++)
        if (*words[i] != '\0')
            g_strv_builder_add(faults, words[i]);
    if (extra_fault != NULL)
        g_strv_builder_add(faults, extra_fault);
    return g_strv_builder_end(faults);
}

gboolean
job_setup_take(JobSetup *setup, const App *app, const char *extra_fault)
{
    *setup = (JobSetup){.module = app_module(app)};
    if (setup->module == NULL) {
        app_complain(_("No module file could be read. Run “lcmqa modules” to see why."));
        return FALSE;
    }
    setup->operator_name = ui_trimmed("operator");
    setup->rig.fixture = app->use_virtual ? "virtual" : app->fixture;
    if (app->simulated) {
        setup->faults = typed_faults(extra_fault);
        setup->rig.virtual = (VirtualOptions){
            .seed = app->seed, .pin_ns = app->pin_ns, .inject = (const char *const *)setup->faults};
    }
    return TRUE;
}

void
job_setup_clear(JobSetup *setup)
{
    g_clear_pointer(&setup->operator_name, g_free);
    g_clear_pointer(&setup->faults, g_strfreev);
}

char *
job_setup_hidden_fault(const Module *module, guint32 seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    int x = g_rand_int_range(random, 0, module->width);
    int y = g_rand_int_range(random, 0, module->height);

    switch (g_rand_int_range(random, 0, 5)) {
    case 0:
        return g_strdup_printf("row-open=%d", y);
    case 1:
        return g_strdup_printf("column-open=%d", x);
    case 2:
        return g_strdup_printf("dot-dead=%d,%d", x, y);
    default:
        return NULL;
    }
}
