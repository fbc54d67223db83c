#include "search/optimum/optimum.h"

#include "search/optimum/active.h"
#include "search/optimum/dispatch.h"
#include "search/optimum/koenig.h"

static ds_status solve(ds_incumbent *best, ds_error *error) {
  if (ds_incumbent_proved(best))
    return DS_OK;
  if (ds_equal_durations(best->instance)) {
    best->upper = best->lower;
    return ds_koenig_schedule(best->instance, best->starts, error);
  }
  if (ds_cells(best->instance) <= 25)
    ds_search_active(best, 200);
  if (!ds_incumbent_proved(best))
    DS_TRY(ds_dispatch(best, 1000, error));
  if (!ds_incumbent_final(best) && ds_cells(best->instance) <= DS_ACTIVE_CELLS)
    ds_search_active(best, best->budget->nodes ? best->budget->nodes - best->nodes : INT64_MAX);
  return DS_OK;
}

ds_status ds_optimum(ds_witness *witness, const ds_budget *budget, ds_error *error) {
  ds_incumbent best = ds_incumbent_of(witness, budget);
  DS_TRY(solve(&best, error));
  ds_incumbent_publish(&best, witness);
  return DS_OK;
}
