#include "search/worst/backward/long_pause.h"

#include "core/shop/members.h"

typedef struct machine_state {
  ds_time free_at, timed_work;
  ds_time least_filling; // with less it would have been idle while one of its jobs waited
} machine_state;

typedef struct job_state {
  ds_time ready_at; // DS_MAX_TIME once it has gone to the machine that pauses
  bool has_waited;
  ds_members visited;
  ds_time filling[DS_BACKWARD_MACHINES]; // that each machine needs up to the job's latest wait
} job_state;

typedef struct simulation {
  const ds_backward_shop *shop;
  ds_timetable *timetable;
  machine_state machines[DS_BACKWARD_MACHINES];
} simulation;

static ds_time start(simulation *s, int job, int machine, ds_time now) {
  const ds_time duration = ds_duration(&s->shop->instance, job, machine);
  s->timetable->operations[s->timetable->count++] =
      (ds_timed_operation){job, machine, now, now + duration};
  s->machines[machine].timed_work += duration;
  return s->machines[machine].free_at = now + duration;
}

static void stop_waiting(const simulation *s, job_state *state, ds_time now) {
  for (int machine = 0; machine < s->shop->instance.machines; machine++)
    state->filling[machine] =
        DS_MAX(s->machines[machine].free_at, now) - s->machines[machine].timed_work;
  state->has_waited = false;
}

// An operation that gets a start is taken from the end of its machine's filling. That may leave the
// machine idle in the past, which is dense as long as its later jobs were all running.
static bool goes_elsewhere(simulation *s, const ds_last_job *last, job_state *state, ds_time now) {
  if (state->has_waited)
    stop_waiting(s, state, now);
  for (int place = 0; place < s->shop->instance.machines - 1; place++) {
    const int machine = (int)last->route[place];
    machine_state *of = &s->machines[machine];
    const ds_time duration = ds_duration(&s->shop->instance, last->job, machine);
    const ds_time least = DS_MAX(of->least_filling, state->filling[machine]);
    if (ds_has_member(state->visited, machine) | (duration == 0) | (of->free_at > now) |
        (s->shop->loads[machine] - of->timed_work - duration < least))
      continue;
    of->least_filling = least;
    state->visited |= ds_member(machine);
    state->ready_at = start(s, last->job, machine, now);
    return true;
  }
  return false;
}

static int next_ready(const job_state *states, int count) {
  int next = 0;
  for (int place = 1; place < count; place++)
    next = states[place].ready_at < states[next].ready_at ? place : next;
  return next;
}

ds_time ds_long_pause_timetable(const ds_backward_shop *shop, const ds_long_pause *plan,
                                ds_timetable *timetable) {
  assert(plan->count < shop->instance.machines);
  simulation s = {.shop = shop, .timetable = timetable};
  job_state states[DS_BACKWARD_MACHINES] = {{0}};
  ds_time pause_from = shop->loads[plan->machine];
  for (int place = 0; place < plan->count; place++)
    pause_from -= ds_duration(&shop->instance, plan->jobs[place].job, plan->machine);
  for (int place = 0; place < plan->count; place++) {
    states[place].ready_at = DS_MAX(pause_from - plan->jobs[place].lead, 0);
    states[place].has_waited = true;
  }
  machine_state *pausing = &s.machines[plan->machine];
  timetable->cut = pausing->free_at = pause_from;
  timetable->count = 0;
  for (int left = plan->count; left > 0;) {
    const int place = next_ready(states, plan->count);
    job_state *state = &states[place];
    const ds_time now = state->ready_at;
    const bool is_needed = now >= pausing->free_at;
    if ((is_needed || now < pause_from) && timetable->count + left < DS_MAX_NAMED &&
        goes_elsewhere(&s, &plan->jobs[place], state, now))
      continue;
    if (is_needed) {
      start(&s, plan->jobs[place].job, plan->machine, now);
      timetable->cut = now;
      left--;
    }
    state->ready_at = is_needed ? DS_MAX_TIME : pausing->free_at;
    state->has_waited = true;
  }
  return pausing->free_at;
}
