/* Sampling plans by attributes, and how likely each is to accept a lot. */
#pragma once

#include "lots/lot.h"

/* `aql` is in per cent, and one of the standard's from 0.010 to 10. */
gboolean plan_find(const Sampling *sampling, guint lot_size, double aql, Severity severity,
                   Plan *plan, GError **error);
/* Sets the plan of each of the lot's classes, from its AQL and severity. */
gboolean plan_lot(Lot *lot, GError **error);
/* The acceptance number of the same normal sample at the next tighter AQL. */
guint plan_tighter_ac(guint ac);
/* "80/1/2", or "50/0/2 then 50/1/2": n/Ac/Re. */
char *plan_describe(const Plan *plan);

/* The operating characteristic: the chance of acceptance when a process makes this fraction (0 to
 * 1) defective. Binomial. */
double plan_acceptance(const Plan *plan, double fraction);
/* Its inverse: the fraction defective that is accepted with this chance. */
double plan_fraction_at(const Plan *plan, double acceptance);

#define PLAN_CONSUMER_RISK 0.10

typedef struct {
    double producer_risk;    /* the chance, 0 to 1, that a lot at the AQL is rejected */
    double limiting_quality; /* the per cent defective that is accepted with PLAN_CONSUMER_RISK */
} PlanRisks;

PlanRisks plan_risks(const Plan *plan, double aql);
/* Points (run.h): per cent defective against the chance of acceptance, from 0 to `max_percent`;
 * with 0 for that, to where the chance is 1 %. */
GArray *plan_curve(const Plan *plan, double max_percent, guint n_points);
