#include "search/worst/forward/tuning.h"

#include "core/base/isa.h"
#include "search/worst/forward/batch/batch.h"
#include "search/worst/forward/short_work.h"

ds_forward_tuning ds_forward_tuning_for(const ds_instance *instance) {
  const ds_time least_long = ds_least_long(instance);
  return (ds_forward_tuning){.worth_remembering = 256,
                             .least_long = least_long,
                             .coarser = least_long ? ds_coarser_least_long(instance) : 0,
                             .subtrees = ds_cells(instance) > 36 ? 1024 : 64};
}

// Two lines that differ with at most one partner are twins as soon as both have met it.
static bool has_near_twins(ds_side side, int members, int partners) {
  for (int one = 1; one < members; one++)
    for (int other = 0; other < one; other++) {
      int equal = 0, different = 0;
      for (int partner = 0; partner < partners; partner++) {
        const ds_time duration = ds_side_duration(side, one, partner);
        different += duration != ds_side_duration(side, other, partner);
        equal += duration > 0 && duration == ds_side_duration(side, other, partner);
      }
      if (different <= 1 && equal > 0)
        return true;
    }
  return false;
}

// Twins, and the states of a long side, can save a walk more than a batch would.
static bool suits_batches(const ds_instance *instance) {
  const int jobs = instance->jobs, machines = instance->machines;
  const ds_partial empty = {.instance = *instance};
  return ds_batch_fits(instance) && DS_MAX(jobs, machines) < 2 * DS_MIN(jobs, machines) &&
         !has_near_twins(ds_job_side(&empty), jobs, machines) &&
         !has_near_twins(ds_machine_side(&empty), machines, jobs);
}

// Without a deadline the answer must be the same on processors that cannot run them.
ds_status ds_forward_consider_batches(ds_forward_tuning *tuning, const ds_longest *longest,
                                      ds_error *error) {
  const ds_instance *instance = &longest->witness->instance;
  if (!ds_meter_is_timed(&longest->meter) || longest->goal.gaps != DS_ANY_GAPS ||
      tuning->least_long || !suits_batches(instance))
    return DS_OK;
  ds_isa isa = DS_ISA_PORTABLE;
  DS_TRY(ds_choose_isa(&isa, error));
  if (isa != DS_ISA_AVX2)
    return DS_OK;
  tuning->batch_room = DS_BATCH_ROOM;
  if (DS_MAX(instance->jobs, instance->machines) < 8)
    tuning->subtrees = 64; // smaller ones would leave most lanes empty
  return DS_OK;
}
