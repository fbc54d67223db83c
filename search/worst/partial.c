#include "search/worst/partial.h"

static void init_side(ds_side *side, const ds_time *durations, int count, int stride, int partners,
                      int partner_stride) {
  side->count = count;
  side->stride = stride;
  side->partner_stride = partner_stride;
  side->durations = durations;
  for (int member = 0; member < count; member++) {
    side->pending[member] = 0;
    side->work[member] = side->free_at[member] = 0;
    for (int partner = 0; partner < partners; partner++) {
      const ds_time duration = ds_side_duration(side, member, partner);
      side->pending[member] |= duration > 0 ? ds_member(partner) : 0;
      side->work[member] += duration;
    }
  }
}

void ds_partial_init(ds_partial *partial, const ds_instance *instance) {
  const int jobs = instance->jobs, machines = instance->machines;
  init_side(&partial->jobs, instance->durations, jobs, machines, machines, 1);
  init_side(&partial->machines, instance->durations, machines, 1, jobs, machines);
  for (int job = 0; job < jobs; job++)
    partial->machine_of[job] = partial->gaps[job] = 0;
}
