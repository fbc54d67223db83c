// Lowers the upper bound by backward passes with ever lower thresholds. Their cost grows about
// exponentially as the threshold falls, so the last two passes tell how far the next can go.
#pragma once

#include "search/worst/backward/backward.h"

typedef struct ds_descent {
  ds_backward *backward;
  ds_longest *longest;
  ds_time bound;    // β
  uint64_t cost;    // of the latest pass, on the meter's clock
  ds_time doubling; // the fall of the threshold that doubles the cost
  // Of the latest pass that ran out of time:
  ds_time failed_threshold;
  uint64_t failed_cost;
} ds_descent;

// The caller checks the arena.
ds_descent ds_descent_make(ds_longest *longest, ds_arena *arena);

// True once no pass can lower the upper bound: it is met by a schedule, of any gaps.
bool ds_descent_is_over(const ds_descent *descent);

// Makes the passes that fit before this time on the meter's clock.
void ds_descent_run(ds_descent *descent, uint64_t until);
