#include "search/worst/forward/batch/decisions.h"

#include "search/worst/forward/batch/batch.h"

typedef struct retracing {
  ds_partial partial;
  ds_time now, makespan;
  ds_time *starts;
} retracing;

ds_decisions ds_decisions_make(int room, ds_arena *arena) {
  assert(room <= 1 << 16);
  return (ds_decisions){.count = 1,
                        .room = room,
                        .before = DS_NEW(arena, uint16_t, room),
                        .time = DS_NEW(arena, uint16_t, room),
                        .job = DS_NEW(arena, uint16_t, room),
                        .machine = DS_NEW(arena, uint16_t, room),
                        .renumbered = DS_NEW(arena, uint16_t, room)};
}

void ds_decisions_compact(ds_decisions *log, uint16_t *ends, int count) {
  uint16_t *renumbered = memset(log->renumbered, 0, log->count * sizeof *log->renumbered);
  for (int place = 0; place < count; place++)
    for (int number = ends[place]; number && !renumbered[number]; number = log->before[number])
      renumbered[number] = 1;
  int kept = 1;
  for (int number = 1; number < log->count; number++) {
    if (!renumbered[number])
      continue;
    log->before[kept] = renumbered[log->before[number]];
    log->time[kept] = log->time[number];
    log->job[kept] = log->job[number];
    log->machine[kept] = log->machine[number];
    renumbered[number] = (uint16_t)kept++;
  }
  log->count = kept;
  for (int place = 0; place < count; place++)
    ends[place] = renumbered[ends[place]];
}

static void start(retracing *r, int job, int machine) {
  r->starts[job * r->partial.instance.machines + machine] = r->now;
  const ds_time end = ds_partial_start(&r->partial, job, machine, r->now);
  r->makespan = DS_MAX(r->makespan, end);
}

// Each of these jobs takes the first machine that it can.
static void start_any(retracing *r, ds_members jobs) {
  DS_EACH_MEMBER (job, jobs)
    DS_EACH_MEMBER (machine, r->partial.jobs[job].pending)
      if (DS_MAX(r->partial.jobs[job].free_at, r->partial.machines[machine].free_at) <= r->now)
        start(r, (int)job, (int)machine);
}

static ds_time next_end(const retracing *r) {
  ds_time next = r->makespan;
  for (const ds_line_state *job = r->partial.jobs; job < r->partial.machines; job++)
    next = job->free_at > r->now ? DS_MIN(next, job->free_at) : next;
  return next;
}

ds_time ds_decisions_retrace(ds_decisions *log, int end, const ds_walk *walk,
                             const ds_position *position, ds_time *starts) {
  const ds_instance *instance = &walk->partial.instance;
  ds_line_state lines[2 * DS_BATCH_SIDE];
  retracing r = {.partial = ds_partial_make(instance, lines), .starts = starts};
  for (int place = 0; place < walk->length; place++) {
    r.now = place < position->started ? walk->trail[place].start : position->now;
    start(&r, walk->trail[place].job, walk->trail[place].machine);
  }
  uint16_t *path = log->renumbered; // from its end
  int length = 0;
  for (int number = end; number; number = log->before[number])
    path[length++] = (uint16_t)number;
  const ds_members all_jobs = ds_members_below(instance->jobs);
  ds_members choosing = position->choosing & all_jobs;
  for (r.now = position->now;; choosing = all_jobs) {
    for (; length > 0 && log->time[path[length - 1]] == r.now; length--) {
      const int number = path[length - 1];
      choosing &= ~(ds_members)log->job[number];
      if (log->machine[number])
        start(&r, ds_first_member(log->job[number]), ds_first_member(log->machine[number]));
    }
    start_any(&r, choosing);
    if (r.now >= r.makespan)
      break;
    r.now = next_end(&r);
  }
  assert(length == 0);
  return r.makespan;
}
