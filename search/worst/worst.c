#include "search/worst/worst.h"

#include "search/worst/partial.h"

#include <string.h>

typedef struct search {
  ds_partial partial;
  ds_witness *witness;
  const ds_budget *budget;
  uint64_t nodes;
  bool spent;
  ds_time starts[DS_MAX_SEARCH_SIDE * DS_MAX_SEARCH_SIDE];
} search;

// An operation's job or its machine is busy until it starts.
static ds_time upper_bound(const ds_partial *partial, ds_time now) {
  const ds_side *jobs = &partial->jobs, *machines = &partial->machines;
  ds_time upper = 0;
  for (int job = 0; job < jobs->count; job++) {
    upper = DS_MAX(upper, jobs->free_at[job]);
    DS_EACH_MEMBER(machine, jobs->pending[job]) {
      const ds_time ready = DS_MAX(now, DS_MAX(jobs->free_at[job], machines->free_at[machine]));
      upper = DS_MAX(upper, ready + jobs->work[job] + machines->work[machine] -
                                ds_side_duration(jobs, job, machine));
    }
  }
  return upper;
}

static void visit(search *s, ds_time now);

static void match(search *s, ds_moment left, ds_members owed) {
  if (s->spent || ds_member_count(owed) > ds_member_count(left.jobs))
    return;
  if (!left.jobs) {
    visit(s, left.now);
    return;
  }
  const int job = ds_first_member(left.jobs);
  const ds_members wanted = s->partial.jobs.pending[job] & left.machines;
  left.jobs &= left.jobs - 1;
  DS_EACH_MEMBER(machine, wanted) {
    const ds_started started = ds_partial_start(&s->partial, job, (int)machine, left.now);
    const ds_members others = ~ds_member((int)machine);
    s->starts[job * s->partial.machines.count + machine] = left.now;
    match(s, (ds_moment){left.now, left.jobs, left.machines & others}, owed & others);
    ds_partial_undo(&s->partial, &started);
  }
  match(s, left, owed | wanted);
}

static void visit(search *s, ds_time now) {
  ds_witness *witness = s->witness;
  s->nodes++;
  if (witness->has_dense)
    s->spent = (s->budget->nodes && s->nodes > s->budget->nodes) ||
               (s->nodes % 256 == 0 && ds_budget_expired(s->budget));
  const ds_moment moment = ds_partial_next(&s->partial, now);
  const ds_time upper = upper_bound(&s->partial, moment.now);
  if (upper <= witness->makespan)
    return;
  if (moment.jobs) {
    match(s, moment, 0);
    return;
  }
  witness->has_dense = true;
  witness->makespan = upper;
  memcpy(witness->starts, s->starts, ds_cells(&witness->instance) * sizeof(ds_time));
}

ds_status ds_worst(ds_witness *witness, const ds_budget *budget, ds_error *error) {
  if (!ds_partial_fits(&witness->instance))
    return DS_FAIL(error, DS_BAD_INPUT, "the search takes at most 64 jobs and 64 machines");
  search s = {.witness = witness, .budget = budget};
  ds_partial_init(&s.partial, &witness->instance);
  for (int cell = 0; cell < ds_cells(&witness->instance); cell++)
    s.starts[cell] = DS_ABSENT;
  witness->has_dense = false;
  witness->makespan = 0;
  visit(&s, 0);
  witness->makespan_upper = s.spent ? upper_bound(&s.partial, 0) : witness->makespan;
  return DS_OK;
}
