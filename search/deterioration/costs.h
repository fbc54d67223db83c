// The three objectives in one form that needs no subtraction: a cost is the objective plus a
// constant, and grows by a charge for each job that completes.
#pragma once

#include "core/deterioration/instance.h"
#include "search/deterioration/number.h"

typedef struct ds_vt_costs {
  const ds_vt_instance *instance;
  ds_vt_number *factors;
  ds_vt_number *offsets;       // for lmax: the constant less each due date
  ds_vt_number *one, *initial; // the cost of the jobs with no operation
  ds_vt_number *scratch;
  mpq_ptr constant;
} ds_vt_costs;

ds_status ds_vt_costs_init(ds_vt_costs *costs, const ds_vt_instance *instance, ds_rationals *pool,
                           ds_error *error);

// Charges `cost` for the job's completion at `end`.
static inline void ds_vt_charge(const ds_vt_costs *costs, ds_vt_mode mode, ds_vt_number *cost,
                                int job, const ds_vt_number *end) {
  if (costs->instance->objective == DS_VT_SUMC) {
    ds_vt_add(mode, cost, cost, end);
    return;
  }
  if (costs->offsets) {
    ds_vt_add(mode, costs->scratch, end, &costs->offsets[job]);
    end = costs->scratch;
  }
  ds_vt_copy(mode, cost, ds_vt_max(mode, cost, end));
}
