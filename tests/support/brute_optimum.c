#include "support/brute_optimum.h"

#include "support/testing.h"

enum { SIDE = 16 };

typedef struct {
  ds_time free_at, left;
} line;

typedef struct {
  const ds_instance *instance;
  line jobs[SIDE], machines[SIDE];
  bool placed[SIDE * SIDE];
  ds_time best;
} trial;

// What is left of a job or a machine starts no sooner than the operation placed last.
static ds_time earliest_end(const line *lines, int count, ds_time now) {
  ds_time end = 0;
  for (int k = 0; k < count; k++) {
    const ds_time own = lines[k].left ? DS_MAX(now, lines[k].free_at) : lines[k].free_at;
    end = DS_MAX(end, own + lines[k].left);
  }
  return end;
}

// Some best schedule starts everything as soon as its predecessors end. Its operations are listed
// here by start and then by cell.
static void extend(trial *t, ds_time now, int last_cell) {
  const int jobs = t->instance->jobs, machines = t->instance->machines;
  const ds_time by_jobs = earliest_end(t->jobs, jobs, now);
  const ds_time by_machines = earliest_end(t->machines, machines, now);
  if (by_jobs >= t->best || by_machines >= t->best)
    return;
  bool complete = true;
  for (int cell = 0; cell < jobs * machines; cell++) {
    const ds_time duration = t->instance->durations[cell];
    if (duration == 0 || t->placed[cell])
      continue;
    complete = false;
    line *job = &t->jobs[cell / machines], *machine = &t->machines[cell % machines];
    const line old_job = *job, old_machine = *machine;
    const ds_time start = DS_MAX(job->free_at, machine->free_at);
    if (start < now || (start == now && cell < last_cell))
      continue;
    *job = (line){start + duration, job->left - duration};
    *machine = (line){start + duration, machine->left - duration};
    t->placed[cell] = true;
    extend(t, start, cell);
    t->placed[cell] = false;
    *job = old_job;
    *machine = old_machine;
  }
  if (complete)
    t->best = by_jobs;
}

ds_time brute_optimum(const ds_instance *instance) {
  assert_true(instance->jobs <= SIDE && instance->machines <= SIDE);
  trial t = {.instance = instance, .best = INT64_MAX};
  for (int cell = 0; cell < instance->jobs * instance->machines; cell++) {
    t.jobs[cell / instance->machines].left += instance->durations[cell];
    t.machines[cell % instance->machines].left += instance->durations[cell];
  }
  extend(&t, 0, 0);
  return t.best;
}
