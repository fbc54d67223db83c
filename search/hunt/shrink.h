// Makes a witness small enough to print: few jobs, few operations, small integers.
#pragma once

#include "core/budget.h"
#include "search/hunt/population.h"

// Shrinks a witness with both schedules and at most DS_MAX_SEARCH_SIDE jobs and machines. Its gap
// count and shape stay, with emptied jobs as rows of zeros at the end; its ratio does not fall, nor
// by DS_BY_BOUND_RATIO its bound ratio. It comes back measured, and unchecked. A node is one
// candidate. DS_LIMIT, with the witness as small as it got, if the budget ended the work.
ds_status ds_shrink(ds_witness *witness, ds_merit merit, const ds_budget *budget, ds_error *error);
