/* A procedure: the names of the steps that a unit goes through, in order. */
#pragma once

#include "error.h"

typedef struct {
    char *name, *title;
    GPtrArray *steps; /* char *, those of the procedure that it extends first */
} Procedure;

/* `name` is a known procedure in any letter case, or a file's path. A file's procedure is named
 * after the file, and may not take the name of a known one. `known_steps` ends with NULL. */
Procedure *procedure_load(const char *name, const char *const *known_steps, GError **error);
void procedure_free(Procedure *procedure);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Procedure, procedure_free)
