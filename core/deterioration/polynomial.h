// The cases of deteriorating jobs that have a polynomial algorithm.
#pragma once

#include "core/deterioration/schedule.h"

typedef struct ds_vt_algorithm {
  const char *name;
  // Fills an empty schedule with an optimal sequence, in O(n log n) comparisons.
  ds_status (*run)(const ds_vt_instance *instance, ds_vt_schedule *schedule, ds_error *error);
} ds_vt_algorithm;

// The algorithm for this instance; its name is NULL if there is none.
ds_vt_algorithm ds_vt_polynomial(const ds_vt_instance *instance);

// Sorts jobs with one operation each into the best order for one machine: by rate for sumc, by due
// date for lmax. Any order is best for cmax, and the largest rate comes first.
void ds_vt_one_machine_order(const ds_vt_instance *instance, int *jobs, int count);
