#include "search/worst/finalists.h"

// One question to the finalists. Stairs are built when first needed.
typedef struct question {
  ds_finalists *finalists;
  const ds_partial *partial;
  ds_time now, makespan;
  ds_members jobs_built, machines_built;
} question;

ds_finalists ds_finalists_make(const ds_instance *instance, int gaps, ds_arena *arena) {
  const int jobs = instance->jobs, machines = instance->machines;
  ds_finalists finalists = {.list = DS_NEW(arena, ds_finalist, ds_cells(instance)),
                            .gaps = gaps,
                            .job_stairs = DS_NEW(arena, ds_stairs, jobs + machines)};
  ds_stair *steps = DS_NEW(arena, ds_stair, 2 * ds_cells(instance) + jobs + machines);
  if (arena->failed)
    return finalists;
  finalists.machine_stairs = finalists.job_stairs + jobs;
  for (int line = 0; line < jobs + machines; line++) {
    finalists.job_stairs[line].steps = steps;
    steps += 1 + (line < jobs ? machines : jobs);
  }
  for (int job = 0; job < jobs; job++)
    for (int machine = 0; machine < machines; machine++)
      if (ds_duration(instance, job, machine) > 0)
        finalists.list[finalists.count++] =
            (ds_finalist){job, machine, ds_duration(instance, job, machine)};
  finalists.operations = finalists.count;
  return finalists;
}

// The work that a partner has for others once the member is free.
static inline ds_time patience(const ds_side *partners, size_t partner, ds_time duration,
                               ds_time free_at) {
  return partners->work[partner] - duration + DS_MAX(partners->free_at[partner] - free_at, 0);
}

static void build_stairs(ds_stairs *stairs, const ds_side *side, const ds_side *partners,
                         int member, ds_time now) {
  const ds_time free_at = DS_MAX(now, side->free_at[member]);
  ds_stair *steps = stairs->steps;
  ds_time shortest = DS_MAX_TIME;
  int count = 0;
  DS_EACH_MEMBER(partner, side->pending[member]) {
    const ds_time duration = ds_side_duration(side, member, partner);
    const ds_stair step = {patience(partners, partner, duration, free_at), duration, (int)partner};
    int place = count++;
    for (; place > 0 && steps[place - 1].patience > step.patience; place--)
      steps[place] = steps[place - 1];
    steps[place] = step;
    shortest = DS_MIN(shortest, duration);
  }
  steps[count] = DS_LAST_STAIR;
  stairs->running = free_at - now;
  stairs->total = stairs->running + side->work[member];
  // To wait, it must have fewer partners left than there are others of its kind to keep them busy.
  stairs->forced = stairs->running + DS_MAX(count - side->count + 1, 0) * shortest;
}

static bool stairs_allow(question *q, ds_finalist last) {
  const ds_side *jobs = &q->partial->jobs, *machines = &q->partial->machines;
  ds_stairs *job_stairs = &q->finalists->job_stairs[last.job];
  ds_stairs *machine_stairs = &q->finalists->machine_stairs[last.machine];
  if (!(q->jobs_built & ds_member(last.job)))
    build_stairs(job_stairs, jobs, machines, last.job, q->now);
  if (!(q->machines_built & ds_member(last.machine)))
    build_stairs(machine_stairs, machines, jobs, last.machine, q->now);
  q->jobs_built |= ds_member(last.job);
  q->machines_built |= ds_member(last.machine);
  return ds_stairs_reach(job_stairs, machine_stairs, last.job, last.machine, last.duration,
                         q->makespan + 1 - q->now);
}

// A job gains at most one gap an operation and loses none. With no gap to spare it waits no more,
// or only before its first operation: for no longer than its least patience.
static bool gaps_allow(const question *q, int job) {
  const ds_partial *partial = q->partial;
  const ds_side *jobs = &partial->jobs;
  const int goal = q->finalists->gaps;
  if (goal == DS_ANY_GAPS)
    return true;
  const bool begun = jobs->free_at[job] > 0;
  const int least = partial->gaps[job] + ds_partial_pausing(partial, job, q->now);
  const int most = partial->gaps[job] + ds_member_count(jobs->pending[job]) - !begun;
  if (goal != least)
    return least < goal && goal <= most;
  const ds_time free_at = DS_MAX(q->now, jobs->free_at[job]);
  ds_time wait = DS_MAX_TIME;
  DS_EACH_MEMBER(machine, jobs->pending[job]) {
    const ds_time duration = ds_side_duration(jobs, job, machine);
    wait = DS_MIN(wait, patience(&partial->machines, machine, duration, free_at));
  }
  const bool may_wait = !begun || ds_partial_pausing(partial, job, q->now);
  return free_at + (may_wait ? wait : 0) + jobs->work[job] > q->makespan;
}

// Until an operation starts, its job or its machine is busy: so it ends before the two together run
// out of work.
void ds_finalists_drop_early(ds_finalists *finalists, const ds_partial *partial, ds_time now,
                             ds_time makespan) {
  const ds_side *jobs = &partial->jobs, *machines = &partial->machines;
  ds_finalist *list = finalists->list;
  const int count = finalists->count;
  int kept = 0;
  for (int place = 0; place < count; place++) {
    const ds_finalist last = list[place];
    const ds_time free_at = DS_MAX(jobs->free_at[last.job], machines->free_at[last.machine]);
    const ds_time end =
        DS_MAX(now, free_at) + jobs->work[last.job] + machines->work[last.machine] - last.duration;
    list[place] = list[kept];
    list[kept] = last;
    const int pending = (int)(jobs->pending[last.job] >> last.machine) | (last.duration == 0);
    kept += pending & (end > makespan);
  }
  finalists->count = kept;
}

// The schedule may also end with an operation that is running already.
static bool running_exceeds(const question *q) {
  const ds_partial *partial = q->partial;
  const int goal = q->finalists->gaps;
  for (int job = 0; job < partial->jobs.count; job++)
    if (partial->jobs.free_at[job] > q->makespan && !partial->jobs.pending[job] &&
        (goal == DS_ANY_GAPS || goal == partial->gaps[job]))
      return true;
  return false;
}

bool ds_finalists_exceed(ds_finalists *finalists, const ds_partial *partial, ds_time now,
                         ds_time makespan) {
  question q = {.finalists = finalists, .partial = partial, .now = now, .makespan = makespan};
  ds_finalists_drop_early(finalists, partial, now, makespan);
  for (; finalists->count > 0; finalists->count--) {
    const ds_finalist last = finalists->list[finalists->count - 1];
    if (gaps_allow(&q, last.job) && stairs_allow(&q, last))
      return true;
  }
  return running_exceeds(&q);
}
