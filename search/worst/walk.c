#include "search/worst/walk.h"

// The end of an operation above its machine and its job, so that the least is the next. No dense
// schedule is longer than twice the bound, which is below 2^47.
typedef int64_t event;
#define NO_EVENT INT64_MAX

// A stretch of the schedule without a choice.
typedef struct stretch {
  ds_partial partial;
  ds_moment moment;
  ds_started *trail_end;
  event next;
  event *events; // by job, and filled up to a multiple of four
} stretch;

// A matching in the making.
typedef struct matching {
  ds_walk *walk;
  ds_moment moment; // with the jobs and machines that are still free
  bool has_twins;
} matching;

ds_walk ds_walk_make(const ds_instance *instance, ds_twins twins, ds_arena *arena) {
  ds_line *lines = DS_NEW(arena, ds_line, (ds_cells(instance) + 2) * ds_line_count(instance));
  ds_walk walk = {.trail = DS_NEW(arena, ds_started, ds_cells(instance)), .twins = twins};
  if (lines)
    walk.partial = ds_partial_make(instance, lines);
  return walk;
}

static event event_of(ds_time end, int job, int machine) {
  return end << 12 | machine << 6 | job;
}

static inline event least_event(const event *events, int jobs) {
  event least = NO_EVENT;
  for (const event *four = events; four < events + jobs; four += 4) {
    const event left = DS_MIN(four[0], four[1]), right = DS_MIN(four[2], four[3]);
    const event both = DS_MIN(left, right);
    least = DS_MIN(least, both);
  }
  return least;
}

static inline void start_forced(stretch *s, int job, int machine) {
  s->moment.jobs ^= ds_member(job);
  s->moment.machines ^= ds_member(machine);
  *s->trail_end++ = (ds_started){job, machine, s->moment.now};
  const event end =
      event_of(ds_partial_start(&s->partial, job, machine, s->moment.now), job, machine);
  s->events[job] = end;
  s->next = DS_MIN(s->next, end);
}

// Starts what can start, unless two such operations clash: then there is a choice.
static inline void start_unless_choice(stretch *s) {
  const ds_line *jobs = s->partial.jobs;
  ds_members ready = 0, machines = 0, clashes = 0;
  DS_EACH_MEMBER(job, s->moment.jobs) {
    const ds_members wanted = jobs[job].pending & s->moment.machines;
    clashes |= wanted & (machines | (wanted - 1));
    machines |= wanted;
    ready |= (ds_members)(wanted != 0) << job;
  }
  s->moment.ready = clashes ? ready : 0;
  DS_EACH_MEMBER(job, ready ^ s->moment.ready)
  start_forced(s, (int)job, ds_first_member(jobs[job].pending & machines));
}

// The same, faster, after a single operation has ended: only its job and machine can start one.
static inline void start_unless_choice_after(stretch *s, int job, int machine) {
  const ds_members machines = s->partial.jobs[job].pending & s->moment.machines;
  const ds_members jobs = s->partial.machines[machine].pending & s->moment.jobs;
  if ((machines & (machines - 1)) | (jobs & (jobs - 1))) {
    s->moment.ready = jobs | (ds_members)(machines != 0) << job;
    return;
  }
  if (machines)
    start_forced(s, job, ds_first_member(machines));
  if (jobs)
    start_forced(s, ds_first_member(jobs), machine);
}

// Frees the job and the machine of the next event. True if another event comes at the same time.
static inline bool pass_event(stretch *s) {
  s->moment.now = s->next >> 12;
  s->moment.jobs |= ds_member(s->next & 63);
  s->moment.machines |= ds_member(s->next >> 6 & 63);
  s->events[s->next & 63] = NO_EVENT;
  s->next = least_event(s->events, s->partial.instance.jobs);
  return s->next >> 12 == s->moment.now;
}

// Goes on to the next choice, or to the end. Not inlined, to keep the events off the deep stack.
__attribute__((noinline)) static void reach_choice(ds_walk *walk, ds_moment *moment) {
  event events[DS_MAX_SEARCH_SIDE + 3];
  stretch s = {walk->partial, *moment, walk->trail + walk->length, NO_EVENT, events};
  const int jobs = s.partial.instance.jobs;
  for (int job = 0; job < jobs; job++) {
    const ds_line *line = &s.partial.jobs[job];
    const event if_free = (event)(s.moment.jobs >> job & 1) * NO_EVENT;
    events[job] = event_of(line->free_at, job, line->machine) | if_free;
  }
  events[jobs] = events[jobs + 1] = events[jobs + 2] = NO_EVENT;
  s.next = least_event(events, jobs);
  while (!s.moment.ready && s.next != NO_EVENT) {
    const event first = s.next;
    if (pass_event(&s)) {
      while (pass_event(&s))
        continue;
      start_unless_choice(&s);
    } else {
      start_unless_choice_after(&s, first & 63, first >> 6 & 63);
    }
  }
  walk->length = (int)(s.trail_end - walk->trail);
  *moment = s.moment;
}

// From a moment at which nothing more can start to the next choice, which it visits.
static void proceed(ds_walk *walk, ds_moment moment) {
  const ds_partial partial = walk->partial;
  const int length = walk->length;
  walk->partial = ds_partial_fork(&partial);
  reach_choice(walk, &moment);
  ds_walk_count_nodes(walk, 4 + walk->length - length);
  walk->visit(walk, &moment);
  walk->partial = partial;
  walk->length = length;
}

static bool same_durations(ds_side side, size_t one, size_t other) {
  DS_EACH_MEMBER(partner, side.lines[one].pending)
  if (ds_side_duration(side, one, partner) != ds_side_duration(side, other, partner))
    return false;
  return true;
}

static inline ds_members twins_among(ds_side side, size_t member, ds_members others) {
  ds_members twins = 0;
  DS_EACH_MEMBER(other, others)
  if (side.lines[other].work == side.lines[member].work &&
      side.lines[other].pending == side.lines[member].pending &&
      same_durations(side, member, other))
    twins |= ds_member(other);
  return twins;
}

// Twins have equal work left, which most lines do not.
static bool may_have_twins(const ds_walk *walk, const ds_moment *moment) {
  const ds_partial *partial = &walk->partial;
  ds_members machines = 0, seen = 0, repeated = 0;
  DS_EACH_MEMBER(job, moment->ready) {
    repeated |= seen & ds_member(partial->jobs[job].work & 63);
    seen |= ds_member(partial->jobs[job].work & 63);
    machines |= partial->jobs[job].pending & moment->machines;
  }
  seen = 0;
  DS_EACH_MEMBER(machine, machines) {
    repeated |= seen & ds_member(partial->machines[machine].work & 63);
    seen |= ds_member(partial->machines[machine].work & 63);
  }
  return repeated != 0;
}

// Exchanging twins from now on changes no makespan and no count of gaps. So twin jobs choose
// machines in rising order, and a job takes only the first of twin machines: the first matching of
// each set in the order of the choices obeys both rules.
static ds_members twin_jobs(const matching *m, int job, ds_members others) {
  const ds_line *jobs = m->walk->partial.jobs;
  ds_members twins = twins_among(ds_job_side(&m->walk->partial), job, others);
  if (m->walk->twins == DS_SKIP_TWINS_WITH_GAPS)
    DS_EACH_MEMBER(twin, twins)
  if (ds_gap_history(&jobs[job], m->moment.now) != ds_gap_history(&jobs[twin], m->moment.now))
    twins ^= ds_member(twin);
  return twins;
}

static ds_members first_of_twin_machines(const matching *m, ds_members machines) {
  const ds_side side = ds_machine_side(&m->walk->partial);
  DS_EACH_MEMBER(machine, machines)
  if (twins_among(side, machine, machines & (ds_member(machine) - 1)))
    machines ^= ds_member(machine);
  return machines;
}

static void match(matching *m, ds_members ready, ds_members owed, ds_members twins,
                  ds_members allowed);

static inline void match_pair(matching *m, int job, int machine, ds_members ready, ds_members owed,
                              ds_members twins) {
  ds_walk *walk = m->walk;
  ds_line *job_line = &walk->partial.jobs[job], *machine_line = &walk->partial.machines[machine];
  const ds_line job_before = *job_line, machine_before = *machine_line;
  ds_partial_start(&walk->partial, job, machine, m->moment.now);
  walk->trail[walk->length++] = (ds_started){job, machine, m->moment.now};
  m->moment.jobs ^= ds_member(job);
  m->moment.machines ^= ds_member(machine);
  match(m, ready, owed & m->moment.machines, twins, twins ? DS_EVERYONE << machine : DS_EVERYONE);
  m->moment.jobs ^= ds_member(job);
  m->moment.machines ^= ds_member(machine);
  walk->length--;
  *job_line = job_before;
  *machine_line = machine_before;
}

// The `ready` jobs take a machine or pass in turn, the first of `twins` first and only among the
// `allowed` machines. Those that a job passed over are `owed`: another must take them.
static void match(matching *m, ds_members ready, ds_members owed, ds_members twins,
                  ds_members allowed) {
  for (; ready; twins = 0, allowed = DS_EVERYONE) {
    if (ds_member_count(owed) > ds_member_count(ready) || !ds_walk_count_nodes(m->walk, 1))
      return;
    const int job = ds_first_member(twins ? twins : ready);
    const ds_members wanted = m->walk->partial.jobs[job].pending & m->moment.machines;
    ready ^= ds_member(job);
    twins = m->has_twins ? twin_jobs(m, job, ready) : 0;
    DS_EACH_MEMBER(machine, allowed & (m->has_twins ? first_of_twin_machines(m, wanted) : wanted))
    match_pair(m, job, (int)machine, ready, owed, twins);
    ready &= ~twins;
    owed |= wanted;
  }
  if (!owed && !m->walk->halted)
    proceed(m->walk, m->moment);
}

void ds_walk_branch(ds_walk *walk, const ds_moment *moment) {
  matching m = {walk,
                {moment->now, moment->jobs, moment->machines, 0},
                walk->twins != DS_KEEP_TWINS && may_have_twins(walk, moment)};
  match(&m, moment->ready, 0, 0, DS_EVERYONE);
}

void ds_walk_begin(ds_walk *walk) {
  const ds_instance *instance = &walk->partial.instance;
  ds_moment moment = {.jobs = DS_EVERYONE >> (64 - instance->jobs),
                      .machines = DS_EVERYONE >> (64 - instance->machines)};
  for (int job = 0; job < instance->jobs; job++)
    moment.ready |= (ds_members)(walk->partial.jobs[job].pending != 0) << job;
  ds_walk_branch(walk, &moment);
}
