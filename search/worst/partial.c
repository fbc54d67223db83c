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
    partial->gaps[job] = 0;
}

// The members free at `now`; lowers `later` to the next time at which another is.
static ds_members free_members(const ds_side *side, ds_time now, ds_time *later) {
  ds_members set = 0;
  ds_time next = *later;
  for (int member = 0; member < side->count; member++) {
    const ds_time free_at = side->free_at[member];
    set |= (ds_members)(free_at <= now) << member;
    const ds_time event = free_at <= now ? INT64_MAX : free_at;
    next = DS_MIN(next, event);
  }
  *later = next;
  return set;
}

ds_moment ds_partial_next(const ds_partial *partial, ds_time earliest) {
  ds_moment moment = {.now = earliest};
  while (true) {
    ds_time later = INT64_MAX;
    const ds_members jobs = free_members(&partial->jobs, moment.now, &later);
    const ds_members machines = free_members(&partial->machines, moment.now, &later);
    DS_EACH_MEMBER(job, jobs) {
      const ds_members wanted = partial->jobs.pending[job] & machines;
      moment.machines |= wanted;
      moment.jobs |= (ds_members)(wanted != 0) << job;
    }
    if (moment.jobs || later == INT64_MAX)
      return moment;
    moment.now = later;
  }
}
