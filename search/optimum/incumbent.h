// What the engines pass from one to the next: the best schedule, the best bound, the work done.
#pragma once

#include "core/budget.h"
#include "core/instance.h"

#include <string.h>

typedef struct ds_incumbent {
  const ds_instance *instance;
  const ds_budget *budget;
  ds_time *starts;
  ds_time upper; // the makespan of `starts`; DS_MAX_TIME while there is no schedule
  ds_time lower; // no schedule is shorter
  uint64_t nodes;
} ds_incumbent;

static inline bool ds_incumbent_proved(const ds_incumbent *best) {
  return best->lower >= best->upper;
}

// True once there is nothing left to prove, or nothing left to prove it with.
static inline bool ds_incumbent_final(const ds_incumbent *best) {
  return ds_incumbent_proved(best) || (best->budget->nodes && best->nodes >= best->budget->nodes) ||
         ds_budget_expired(best->budget);
}

// Keeps the schedule if it is shorter.
static inline void ds_incumbent_offer(ds_incumbent *best, const ds_time *starts, ds_time makespan) {
  if (makespan >= best->upper)
    return;
  best->upper = makespan;
  memcpy(best->starts, starts, ds_cells(best->instance) * sizeof *starts);
}
