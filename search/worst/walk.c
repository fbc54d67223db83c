#include "search/worst/walk.h"

#define EVERYONE (~(ds_members)0)

// A matching in the making.
typedef struct matching {
  ds_moment moment;   // `ready` holds the jobs that have yet to choose
  ds_members owed;    // machines that a job passed over, and that another must therefore take
  ds_members allowed; // for the job whose turn it is
} matching;

static bool same_durations(const ds_side *side, size_t one, size_t other) {
  DS_EACH_MEMBER(partner, side->pending[one])
  if (ds_side_duration(side, one, partner) != ds_side_duration(side, other, partner))
    return false;
  return true;
}

static inline ds_members twins_among(const ds_side *side, size_t member, ds_members others) {
  ds_members twins = 0;
  DS_EACH_MEMBER(other, others)
  if (side->pending[other] == side->pending[member] && same_durations(side, member, other))
    twins |= ds_member((int)other);
  return twins;
}

// Exchanging twins from now on changes no makespan and no count of gaps. So twin jobs choose
// machines in rising order, and a job takes only the first of twin machines: the first matching of
// each set in the order of the choices obeys both rules.
static ds_members twin_jobs(const ds_walk *walk, int job, const ds_moment *moment) {
  if (walk->twins == DS_KEEP_TWINS)
    return 0;
  const ds_partial *partial = &walk->partial;
  ds_members twins = twins_among(&partial->jobs, job, moment->ready);
  if (walk->twins == DS_SKIP_TWINS_WITH_GAPS)
    DS_EACH_MEMBER(twin, twins)
  if (ds_partial_gap_history(partial, job, moment->now) !=
      ds_partial_gap_history(partial, (int)twin, moment->now))
    twins ^= ds_member((int)twin);
  return twins;
}

static bool has_earlier_twin(const ds_walk *walk, int machine, ds_members machines) {
  return walk->twins != DS_KEEP_TWINS &&
         twins_among(&walk->partial.machines, machine, machines & (ds_member(machine) - 1));
}

static inline void start(ds_walk *walk, ds_moment *moment, int job, int machine) {
  moment->jobs ^= ds_member(job);
  moment->machines ^= ds_member(machine);
  walk->trail[walk->length++] = ds_partial_start(&walk->partial, job, machine, moment->now);
}

static inline void take_back(ds_walk *walk, int length) {
  while (walk->length > length)
    ds_partial_undo(&walk->partial, &walk->trail[--walk->length]);
}

// Moves on to the next end of an operation, and returns the jobs that it frees.
static inline ds_members reach_next_end(const ds_partial *partial, ds_moment *moment) {
  const ds_side *jobs = &partial->jobs;
  // Waits less one, so that the ends in the past wrap around; the job is in the low bits.
  uint64_t first = UINT64_MAX, second = UINT64_MAX;
  for (int job = 0; job < jobs->count; job++) {
    const uint64_t wait = (uint64_t)(jobs->free_at[job] - moment->now - 1) << 6 | job;
    const uint64_t later = DS_MAX(first, wait);
    first = DS_MIN(first, wait);
    second = DS_MIN(second, later);
  }
  if (first > INT64_MAX)
    return 0;
  moment->now += (ds_time)(first >> 6) + 1;
  ds_members ended = ds_member(first & 63);
  if (first >> 6 == second >> 6)
    for (int job = 0; job < jobs->count; job++)
      ended |= (ds_members)(jobs->free_at[job] == moment->now) << job;
  moment->jobs |= ended;
  DS_EACH_MEMBER(job, ended)
  moment->machines |= ds_member(partial->machine_of[job]);
  return ended;
}

// Starts what can start, unless two such operations clash. True if they do: there is a choice.
static inline bool start_unless_choice(ds_walk *walk, ds_moment *moment) {
  const ds_members *pending = walk->partial.jobs.pending;
  ds_members ready = 0, machines = 0, clashes = 0;
  DS_EACH_MEMBER(job, moment->jobs) {
    const ds_members wanted = pending[job] & moment->machines;
    clashes |= wanted & (machines | (wanted - 1));
    machines |= wanted;
    ready |= (ds_members)(wanted != 0) << job;
  }
  moment->ready = clashes ? ready : 0;
  DS_EACH_MEMBER(job, ready ^ moment->ready)
  start(walk, moment, (int)job, ds_first_member(pending[job] & machines));
  return clashes != 0;
}

// The same, faster, after a single operation has ended: only its job and machine can start one.
static inline bool start_unless_choice_after(ds_walk *walk, ds_moment *moment, int job) {
  const int machine = walk->partial.machine_of[job];
  const ds_members machines = walk->partial.jobs.pending[job] & moment->machines;
  const ds_members jobs = walk->partial.machines.pending[machine] & moment->jobs;
  if ((machines & (machines - 1)) | (jobs & (jobs - 1))) {
    moment->ready = jobs | (ds_members)(machines != 0) << job;
    return true;
  }
  if (machines)
    start(walk, moment, job, ds_first_member(machines));
  if (jobs)
    start(walk, moment, ds_first_member(jobs), machine);
  return false;
}

// From a moment at which nothing more can start to the next choice, which it visits.
static void proceed(ds_walk *walk, ds_moment moment) {
  bool choice = false;
  for (ds_members ended; !choice && (ended = reach_next_end(&walk->partial, &moment));) {
    choice = ended & (ended - 1) ? start_unless_choice(walk, &moment)
                                 : start_unless_choice_after(walk, &moment, ds_first_member(ended));
    walk->nodes++;
  }
  walk->visit(walk, &moment);
}

static void match(ds_walk *walk, matching left, int job);

// Gives the turn to the first of the twins, or else of the ready jobs.
static inline void match_rest(ds_walk *walk, matching left, ds_members twins) {
  if (ds_member_count(left.owed) > ds_member_count(left.moment.ready) || walk->halted)
    return;
  if (left.moment.ready)
    match(walk, left, ds_first_member(twins ? twins : left.moment.ready));
  else
    proceed(walk, left.moment);
}

static void match(ds_walk *walk, matching left, int job) {
  const int length = walk->length;
  ds_walk_count_node(walk);
  left.moment.ready ^= ds_member(job);
  const ds_members wanted = walk->partial.jobs.pending[job] & left.moment.machines;
  const ds_members twins = twin_jobs(walk, job, &left.moment);
  DS_EACH_MEMBER(machine, wanted & left.allowed) {
    if (has_earlier_twin(walk, (int)machine, wanted))
      continue;
    matching next = left;
    start(walk, &next.moment, job, (int)machine);
    next.owed &= next.moment.machines;
    next.allowed = twins ? EVERYONE << machine : EVERYONE;
    match_rest(walk, next, twins);
    take_back(walk, length);
  }
  left.moment.ready &= ~twins;
  match_rest(walk, (matching){left.moment, left.owed | wanted, EVERYONE}, 0);
  take_back(walk, length);
}

void ds_walk_branch(ds_walk *walk, const ds_moment *moment) {
  match_rest(walk, (matching){*moment, 0, EVERYONE}, 0);
}

void ds_walk_begin(ds_walk *walk) {
  ds_moment moment = {.jobs = EVERYONE >> (64 - walk->partial.jobs.count),
                      .machines = EVERYONE >> (64 - walk->partial.machines.count)};
  if (start_unless_choice(walk, &moment))
    walk->visit(walk, &moment);
  else
    proceed(walk, moment);
  take_back(walk, 0);
}
