// Until the last operation starts, its job or its machine is busy. So the makespan is their work
// together less the time in which both are busy, and the goal leaves little slack for such overlap.
// Deciding for those two first, at each moment, ends most branches before the other jobs are tried.
#include "search/enumerate/probe.h"

#include <limits.h>

#define MOST_MOMENTS 12000

typedef uint64_t set;

typedef struct probe {
  const ds_grid *grid;
  ds_ending goal;
  int moments_left;
  set pending[DS_MAX_SEARCH_SIDE]; // each job's machines; the last operation is left out
  int job_free[DS_MAX_SEARCH_SIDE], machine_free[DS_MAX_SEARCH_SIDE];
  int job_work, machine_work, other_work; // not yet started: of the last job, machine, and the rest
  int slack, gaps;
} probe;

// The jobs and machines still to be decided at one time.
typedef struct moment {
  int now;
  set jobs, machines;
  set owed; // the machines that an idle job waits for, so that they must start something
} moment;

typedef bool step(probe *p, moment at);

static set bit(int number) {
  return (set)1 << number;
}

static bool gaps_can_fit(const probe *p) {
  const int to_start = __builtin_popcountll(p->pending[p->goal.job]) + 1;
  return p->gaps + to_start >= p->goal.gap_class &&
         (p->gaps <= p->goal.gap_class || p->goal.gap_class == DS_TOP_CLASS);
}

static inline bool start(probe *p, moment at, int job, int machine, step *next) {
  const int duration = ds_grid_duration(p->grid, job, machine);
  const int job_free = p->job_free[job], machine_free = p->machine_free[machine];
  p->pending[job] ^= bit(machine);
  p->job_free[job] = p->machine_free[machine] = at.now + duration;
  const bool found = next(p, (moment){at.now, at.jobs & ~bit(job), at.machines & ~bit(machine),
                                      at.owed & ~bit(machine)});
  p->pending[job] ^= bit(machine);
  p->job_free[job] = job_free;
  p->machine_free[machine] = machine_free;
  return found;
}

static bool advance(probe *p, int now);

static bool decide_others(probe *p, moment at) {
  if (__builtin_popcountll(at.owed) > __builtin_popcountll(at.jobs))
    return false;
  if (!at.jobs)
    return advance(p, at.now);
  const int job = __builtin_ctzll(at.jobs);
  const set wanted = p->pending[job] & at.machines;
  for (set left = wanted & ~bit(p->goal.machine); left; left &= left - 1) {
    const int machine = __builtin_ctzll(left);
    p->other_work -= ds_grid_duration(p->grid, job, machine);
    const bool found = start(p, at, job, machine, decide_others);
    p->other_work += ds_grid_duration(p->grid, job, machine);
    if (found)
      return true;
  }
  // If the last machine is among them it was left idle, so the job had to go elsewhere.
  return !(wanted & bit(p->goal.machine)) &&
         decide_others(p, (moment){at.now, at.jobs & ~bit(job), at.machines, at.owed | wanted});
}

// Once only the last operation is left to the two, the slack has shown that it ends late enough.
static bool decide_rest(probe *p, moment at) {
  const int job_free = p->job_free[p->goal.job], machine_free = p->machine_free[p->goal.machine];
  if (p->job_work == 0 && p->machine_work == 0) {
    const int gaps = p->gaps + (job_free > 0 && job_free < machine_free);
    return DS_MIN(gaps, DS_TOP_CLASS) == p->goal.gap_class;
  }
  return (job_free > at.now || machine_free > at.now) && decide_others(p, at);
}

static int overlap(int duration, int now, int other_free) {
  return DS_MAX(0, DS_MIN(duration, other_free - now));
}

// Exchanging two free jobs with the same operations left changes nothing, so one of them will do.
static bool has_earlier_twin(const probe *p, set free, int job) {
  for (set left = free & (bit(job) - 1) & ~bit(p->goal.job); left; left &= left - 1) {
    const int other = __builtin_ctzll(left);
    set unsettled = p->pending[job];
    while (unsettled && ds_grid_duration(p->grid, job, __builtin_ctzll(unsettled)) ==
                            ds_grid_duration(p->grid, other, __builtin_ctzll(unsettled)))
      unsettled &= unsettled - 1;
    if (!unsettled && p->pending[other] == p->pending[job])
      return true;
  }
  return false;
}

static bool decide_last_machine(probe *p, moment at) {
  const int machine = p->goal.machine;
  if (!gaps_can_fit(p))
    return false;
  for (set left = at.machines & bit(machine) ? at.jobs : 0; left; left &= left - 1) {
    const int job = __builtin_ctzll(left), duration = ds_grid_duration(p->grid, job, machine);
    const int lost = overlap(duration, at.now, p->job_free[p->goal.job]);
    if (!(p->pending[job] & bit(machine)) || lost > p->slack || has_earlier_twin(p, at.jobs, job))
      continue;
    p->slack -= lost, p->machine_work -= duration;
    const bool found = start(p, at, job, machine, decide_rest);
    p->slack += lost, p->machine_work += duration;
    if (found)
      return true;
  }
  return decide_rest(p, at);
}

static bool decide_last_job(probe *p, moment at) {
  const int job = p->goal.job;
  const set wanted = at.jobs & bit(job) ? p->pending[job] & at.machines : 0;
  const int gap = p->job_free[job] > 0 && p->job_free[job] < at.now;
  for (set left = wanted; left; left &= left - 1) {
    const int machine = __builtin_ctzll(left), duration = ds_grid_duration(p->grid, job, machine);
    const int lost = overlap(duration, at.now, p->machine_free[p->goal.machine]);
    if (lost > p->slack)
      continue;
    p->slack -= lost, p->job_work -= duration, p->gaps += gap;
    const bool found = start(p, at, job, machine, decide_last_machine);
    p->slack += lost, p->job_work += duration, p->gaps -= gap;
    if (found)
      return true;
  }
  return decide_last_machine(p, (moment){at.now, at.jobs & ~bit(job), at.machines, wanted});
}

// The quick test of a last operation, on what is left of the instance.
static bool work_suffices(const probe *p, int now) {
  const int last = ds_grid_duration(p->grid, p->goal.job, p->goal.machine);
  const int length = DS_MAX(0, p->job_free[p->goal.job] - now) + p->job_work + last;
  const int load = DS_MAX(0, p->machine_free[p->goal.machine] - now) + p->machine_work + last;
  int others = p->other_work - (length - p->job_work - last) - (load - p->machine_work - last);
  for (int machine = 0; machine < p->grid->machines.count; machine++)
    others += DS_MAX(0, p->machine_free[machine] - now);
  const int target = p->goal.makespan - now;
  return target <= length || target <= load ||
         ds_work_suffices(target - load, target - length, others, p->grid->longest);
}

// Goes on at the first end of an operation after `now`.
static bool advance(probe *p, int now) {
  if (--p->moments_left < 0)
    return true;
  moment at = {.now = INT_MAX};
  for (int machine = 0; machine < p->grid->machines.count; machine++) {
    const int end = p->machine_free[machine] > now ? p->machine_free[machine] : INT_MAX;
    at.now = DS_MIN(at.now, end);
  }
  if (!work_suffices(p, at.now))
    return false;
  for (int machine = 0; machine < p->grid->machines.count; machine++)
    at.machines |= (set)(p->machine_free[machine] <= at.now) << machine;
  for (int job = 0; job < p->grid->jobs.count; job++)
    at.jobs |= (set)((p->job_free[job] <= at.now) & ((p->pending[job] & at.machines) != 0)) << job;
  return decide_last_job(p, at);
}

bool ds_probe_refutes(const ds_grid *grid, ds_ending goal) {
  const int last = ds_grid_duration(grid, goal.job, goal.machine);
  const int cross = ds_cross(grid, goal.job, goal.machine);
  probe p = {.grid = grid,
             .goal = goal,
             .moments_left = MOST_MOMENTS,
             .job_work = grid->jobs.sums.at[goal.job] - last,
             .machine_work = grid->machines.sums.at[goal.machine] - last,
             .other_work = grid->total - cross,
             .slack = cross - goal.makespan};
  for (int job = 0; job < grid->jobs.count; job++)
    for (int machine = 0; machine < grid->machines.count; machine++)
      p.pending[job] |= (set)(ds_grid_duration(grid, job, machine) > 0) << machine;
  p.pending[goal.job] &= ~bit(goal.machine);
  return !advance(&p, -1);
}
