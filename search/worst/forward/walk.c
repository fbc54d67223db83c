#include "search/worst/forward/walk.h"

// The bounds begin to prune when a good half of the operations have started. From then on forced
// moves pause for them after a few starts.
#define FIFTHS_BEFORE_PAUSING 3
#define STARTS_BETWEEN_PAUSES 5

// A matching in the making. Its pairs are on the trail, and start only once it is complete.
typedef struct matching {
  ds_walk *walk;
  const ds_moment *moment;
  int first; // on the trail
  bool has_twins;
} matching;

// Who is next to take a machine or to pass.
typedef struct next_job {
  ds_members twins;   // the first of these, or if there are none the first of the ready jobs
  ds_members allowed; // the machines that it may take
} next_job;

#define ANY_JOB ((next_job){0, DS_ALL_MEMBERS})

ds_walk ds_walk_make(const ds_instance *instance, ds_twins twins, ds_counts *counts,
                     ds_arena *arena) {
  const int levels = DS_WALK_LEVELS(ds_cells(instance));
  ds_line_state *lines = DS_NEW(arena, ds_line_state, levels * ds_line_count(instance));
  ds_walk walk = {.events = DS_NEW(arena, ds_event, levels * ds_event_count(instance)),
                  .trail = DS_NEW(arena, ds_started, ds_cells(instance) + 1),
                  .twins = twins,
                  .node_weight = 1 + ds_cells(instance) / 256,
                  .counts = counts};
  if (arena->failed)
    return walk;
  walk.partial = ds_partial_make(instance, lines);
  for (int job = 0; job < instance->jobs; job++)
    walk.operations += ds_member_count(walk.partial.jobs[job].pending);
  for (int job = 0; job < ds_event_count(instance); job++)
    walk.events[job] = DS_NO_EVENT;
  return walk;
}

// Starts the matching, and visits the moment at which the forced moves after it end.
static void proceed(const matching *m) {
  ds_walk *walk = m->walk;
  const ds_partial partial = walk->partial;
  const int length = walk->length, events = ds_event_count(&partial.instance);
  const int pause =
      DS_MAX(walk->operations * FIFTHS_BEFORE_PAUSING / 5, length + STARTS_BETWEEN_PAUSES);
  ds_moment moment = *m->moment;
  walk->partial = ds_partial_fork(&partial);
  walk->events = memcpy(walk->events + events, walk->events, events * sizeof(ds_event));
  const ds_started *end =
      ds_make_forced_moves(&walk->partial, walk->events, &moment, walk->trail + m->first,
                           walk->trail + length, walk->trail + DS_MIN(pause, walk->operations + 1));
  walk->length = (int)(end - walk->trail);
  assert(!moment.is_end || walk->length == walk->operations);
  ds_walk_count_nodes(walk, 4 + walk->length - m->first);
  walk->visit(walk, &moment);
  walk->partial = partial;
  walk->events -= events;
  walk->length = length;
}

static bool same_durations(ds_side side, size_t one, size_t other) {
  DS_EACH_MEMBER (partner, side.lines[one].pending)
    if (ds_side_duration(side, one, partner) != ds_side_duration(side, other, partner))
      return false;
  return true;
}

static inline ds_members twins_among(ds_side side, size_t member, ds_members others) {
  ds_members twins = 0;
  DS_EACH_MEMBER (other, others)
    if (side.lines[other].work == side.lines[member].work &&
        side.lines[other].pending == side.lines[member].pending &&
        same_durations(side, member, other))
      twins |= ds_member(other);
  return twins;
}

// False if no two of the lines have equal work left, as is usual: then none are twins.
static inline bool may_hold_twins(const ds_line_state *lines, ds_members members) {
  ds_members remainders = 0;
  DS_EACH_MEMBER (member, members)
    remainders |= ds_member(lines[member].work & 63);
  return ds_member_count(remainders) < ds_member_count(members);
}

static inline ds_members twin_jobs(const matching *m, size_t job, ds_members others) {
  const ds_line_state *jobs = m->walk->partial.jobs;
  ds_members twins = m->has_twins ? twins_among(ds_job_side(&m->walk->partial), job, others) : 0;
  DS_EACH_MEMBER (twin, m->walk->twins == DS_SKIP_TWINS_WITH_GAPS ? twins : 0)
    if (ds_gap_history(&jobs[job], m->moment->now) != ds_gap_history(&jobs[twin], m->moment->now))
      twins ^= ds_member(twin);
  return twins;
}

static inline ds_members without_later_twin_jobs(const matching *m, ds_members jobs) {
  DS_EACH_MEMBER (job, jobs & (jobs - 1))
    if (twin_jobs(m, job, jobs & (ds_member(job) - 1))) {
      jobs ^= ds_member(job);
      m->walk->counts->of[DS_N_WORST_TWINS]++;
    }
  return jobs;
}

static inline ds_members without_later_twin_machines(const matching *m, ds_members machines) {
  DS_EACH_MEMBER (machine, m->has_twins ? machines & (machines - 1) : 0)
    if (twins_among(ds_machine_side(&m->walk->partial), machine,
                    machines & (ds_member(machine) - 1))) {
      machines ^= ds_member(machine);
      m->walk->counts->of[DS_N_WORST_TWINS]++;
    }
  return machines;
}

static inline void add_pair(ds_walk *walk, int job, int machine) {
  assert(walk->length < walk->operations);
  walk->trail[walk->length++] = (ds_started){.job = job, .machine = machine};
}

// False if the jobs are too few to take all these machines, or none of them wants one.
static inline bool may_take_all(const ds_walk *walk, ds_members jobs, ds_members machines) {
  if (ds_member_count(machines) > ds_member_count(jobs))
    return false;
  while (machines && jobs)
    machines &= ~walk->partial.jobs[ds_take_member(&jobs)].pending;
  return !machines;
}

static void match(const matching *m, ds_members ready, ds_members machines, ds_members required,
                  next_job next);

// After a pair has been added, if the walk's user wants the matchings that begin so.
static inline void match_rest(const matching *m, ds_members ready, ds_members machines,
                              ds_members required, next_job next) {
  ds_walk *walk = m->walk;
  const bool splits = walk->length == walk->split_length;
  const bool asks = walk->admit && ready && walk->length >= walk->split_length;
  if (splits && !walk->enter(walk, &(ds_position){m->moment->now, m->first, ready}))
    return;
  if (!asks || walk->admit(walk))
    match(m, ready, machines, required, next);
  if (asks)
    walk->dismiss(walk);
  if (splits)
    walk->leave(walk);
}

// The machines that a job has passed over are `required`: another must take them.
//
// Exchanging twins from now on changes no makespan and no count of gaps. So twin jobs choose
// machines in rising order, and a job takes only the first of twin machines: the first matching of
// each set in the order of the choices obeys both rules.
static void match(const matching *m, ds_members ready, ds_members machines, ds_members required,
                  next_job next) {
  ds_walk *walk = m->walk;
  for (; ready; next = ANY_JOB) {
    if (!may_take_all(walk, ready, required) || !ds_walk_count_nodes(walk, 1))
      return;
    const int job = ds_first_member(next.twins ? next.twins : ready);
    assert(ds_has_member(ready, job));
    const ds_members wanted = walk->partial.jobs[job].pending & machines;
    ready ^= ds_member(job);
    const ds_members twins = twin_jobs(m, job, ready);
    DS_EACH_MEMBER (machine, next.allowed & without_later_twin_machines(m, wanted)) {
      const next_job after = twins ? (next_job){twins, DS_ALL_MEMBERS << machine} : ANY_JOB;
      add_pair(walk, job, (int)machine);
      match_rest(m, ready, machines ^ ds_member(machine), required & ~ds_member(machine), after);
      walk->length--;
    }
    if (twins)
      walk->counts->of[DS_N_WORST_TWINS]++;
    ready &= ~twins;
    required |= wanted;
  }
  if (!required && !walk->halted)
    proceed(m);
}

// The same, faster, after a single operation has ended: its job and its machine each take a
// partner, if they have any.
static void match_two(const matching *m) {
  ds_walk *walk = m->walk;
  const int job = m->moment->job, machine = m->moment->machine;
  const ds_members all_jobs = without_later_twin_jobs(m, m->moment->ready & ~ds_member(job));
  ds_members machines =
      without_later_twin_machines(m, walk->partial.jobs[job].pending & m->moment->machines);
  do {
    ds_members jobs = all_jobs;
    do {
      if (machines)
        add_pair(walk, job, ds_first_member(machines));
      if (jobs)
        add_pair(walk, ds_first_member(jobs), machine);
      proceed(m);
      walk->length = m->first;
      jobs &= jobs - 1;
    } while (jobs && !walk->halted);
    machines &= machines - 1;
  } while (machines && !walk->halted);
}

void ds_walk_branch(ds_walk *walk, const ds_moment *moment) {
  assert(!moment->is_end && !(moment->ready & ~moment->jobs));
  matching m = {walk, moment, walk->length, walk->twins != DS_KEEP_TWINS};
  if (moment->job >= 0) {
    match_two(&m);
    return;
  }
  ds_members wanted = 0;
  DS_EACH_MEMBER (job, moment->ready)
    wanted |= walk->partial.jobs[job].pending & moment->machines;
  m.has_twins &= may_hold_twins(walk->partial.jobs, moment->ready) ||
                 may_hold_twins(walk->partial.machines, wanted);
  match(&m, moment->ready, wanted, 0, ANY_JOB);
}

void ds_walk_begin(ds_walk *walk) {
  const ds_instance *instance = &walk->partial.instance;
  ds_moment moment = {.jobs = ds_members_below(instance->jobs),
                      .machines = ds_members_below(instance->machines),
                      .job = -1};
  for (int job = 0; job < instance->jobs; job++)
    moment.ready |= (ds_members)(walk->partial.jobs[job].pending != 0) << job;
  ds_walk_branch(walk, &moment);
}
