/* The inspection table: the items that a defect can fall under, each with its AQL. */
#pragma once

#include "error.h"

typedef struct {
    char *id;    /* "1.5", "4" */
    char *group; /* "Electrical test" */
    char *text;  /* the fault, in a few words */
    double aql;
} Item;

typedef struct {
    char *name;
    GPtrArray *items; /* Item, in the table's order */
} Criteria;

Criteria *criteria_load(const char *name, GError **error);
/* The item, or the nearest one above it: "6.1.2" finds "6". NULL if there is none. */
const Item *criteria_find(const Criteria *criteria, const char *id);
void criteria_free(Criteria *criteria);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Criteria, criteria_free)
