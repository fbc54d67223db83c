#include "search/deterioration/costs.h"

// No job of a sequence ends after the product of all factors, so a later due date counts as that:
// a huge constant would drown the differences between costs.
static void set_offsets(ds_vt_costs *costs) {
  const ds_vt_instance *instance = costs->instance;
  DS_RATIONAL(horizon);
  DS_RATIONAL(offset);
  ds_rational_product(horizon, instance->factors, NULL, ds_vt_cells(instance));
  for (int job = 0; job < instance->jobs; job++)
    ds_rational_raise(costs->constant, &instance->due[job]);
  ds_rational_lower(costs->constant, horizon);
  mpq_add(costs->constant, costs->constant, costs->one->exact);
  for (int job = 0; job < instance->jobs; job++) {
    mpq_sub(offset, costs->constant, &instance->due[job]);
    ds_rational_raise(offset, costs->one->exact);
    ds_vt_set(&costs->offsets[job], offset);
  }
  ds_vt_set(costs->initial, costs->constant);
}

static bool is_empty(const ds_vt_instance *instance, int job) {
  for (int column = 0; column < instance->columns; column++)
    if (ds_vt_exists(instance, job * instance->columns + column))
      return false;
  return true;
}

ds_status ds_vt_costs_init(ds_vt_costs *costs, const ds_vt_instance *instance, ds_rationals *pool,
                           ds_error *error) {
  *costs = (ds_vt_costs){.instance = instance,
                         .factors = ds_vt_numbers(pool, ds_vt_cells(instance)),
                         .offsets = instance->due ? ds_vt_numbers(pool, instance->jobs) : NULL,
                         .one = ds_vt_numbers(pool, 1),
                         .initial = ds_vt_numbers(pool, 1),
                         .scratch = ds_vt_numbers(pool, 1),
                         .constant = ds_rationals_take(pool, 1)};
  DS_TRY(ds_arena_check(&pool->arena, error));
  for (int cell = 0; cell < ds_vt_cells(instance); cell++)
    ds_vt_set(&costs->factors[cell], &instance->factors[cell]);
  if (costs->offsets)
    set_offsets(costs);
  if (instance->objective == DS_VT_SUMC)
    mpq_set_ui(costs->constant, 1, 1);
  for (int job = 0; job < instance->jobs; job++)
    if (is_empty(instance, job))
      ds_vt_charge(costs, DS_EXACT, costs->initial, job, costs->one);
  return DS_OK;
}
