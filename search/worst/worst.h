// The longest dense schedule of an instance.
#pragma once

#include "core/budget.h"
#include "core/witness.h"

// Sets has_dense, starts, makespan and makespan_upper; the schedule is proved the longest when the
// two meet. A spent budget is no failure: the schedule is dense and the upper bound true.
ds_status ds_worst(ds_witness *witness, const ds_budget *budget, ds_error *error);
