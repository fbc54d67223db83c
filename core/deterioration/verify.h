// Rechecks what the commands for deteriorating jobs print.
#pragma once

#include "core/deterioration/witness.h"

#include <jansson.h>

// Reads a witness from an object of ds_read_objects, checks its schedules, and holds each stated
// key against what they determine. Claims that need a search are checked for consistency only.
// DS_REJECTED names the fault; an object without a schedule is DS_BAD_INPUT.
ds_status ds_vt_verify(const json_t *object, ds_vt_witness *witness, ds_error *error);

// Whether a verified witness claims a bound that its schedules do not show.
static inline bool ds_vt_rests_on_search(const ds_vt_witness *witness) {
  return mpq_sgn(witness->makespan_upper) > 0 ||
         mpq_cmp(witness->optimum_lower, witness->bound) > 0;
}
