// A lower bound on the cost of every way to complete a partial schedule of a shop.
#pragma once

#include "search/deterioration/partial.h"

typedef struct ds_vt_shop_bound {
  const ds_vt_partial *partial;
  int *queues;                  // for each machine, all cells in the order that bounds it best
  ds_vt_number *tails;          // by cell: the product of what follows on the route
  const ds_vt_number **heads;   // by cell: no start is earlier
  ds_vt_number *ends, *lengths; // no end is earlier, by cell and by job
  ds_vt_number *value, *term, *work, *total;
} ds_vt_shop_bound;

// For an empty partial schedule, whose pool it uses.
ds_status ds_vt_shop_bound_init(ds_vt_shop_bound *bound, ds_vt_partial *partial, ds_error *error);

// O(nm).
const ds_vt_number *ds_vt_least_cost(const ds_vt_shop_bound *bound, ds_vt_mode mode);
