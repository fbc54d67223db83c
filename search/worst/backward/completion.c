#include "search/worst/backward/completion.h"

#include <stdlib.h>
#include <string.h>

typedef struct attempt {
  ds_completion *completion;
  const ds_backward_shop *shop;
  const ds_timetable *timetable;
  ds_random *random;
  // By machine: all from this time on is settled, and these timed operations are earlier.
  ds_time settled_from[DS_BACKWARD_MACHINES];
  ds_members floating[DS_BACKWARD_MACHINES];
} attempt;

ds_completion ds_completion_make(const ds_instance *original, ds_arena *arena) {
  return (ds_completion){
      .dispatch = ds_dispatch_make(original, arena),
      .starts = DS_NEW(arena, ds_time, ds_cells(original)),
      .list = DS_NEW(arena, ds_operation, ds_cells(original)),
      .jobs = DS_NEW(arena, ds_completion_job, DS_MAX(original->jobs, original->machines))};
}

// The duration of an operation that has no start yet, or else 0.
static ds_time open_duration(const attempt *a, int job, int machine) {
  return ds_has_member(a->completion->jobs[job].machines, machine)
             ? ds_duration(&a->shop->instance, job, machine)
             : 0;
}

static void give_start(const attempt *a, int job, int machine, ds_time start) {
  ds_completion_job *of = &a->completion->jobs[job];
  of->work -= open_duration(a, job, machine);
  of->machines ^= ds_member(machine);
  a->completion->starts[ds_original_cell(a->shop, job, machine)] = start;
}

// Operations get their starts by falling end, so only timed ones can lie before `busy_from`.
static bool job_is_free(const attempt *a, int job, ds_time start, ds_time end) {
  if (start >= a->timetable->cut)
    return true;
  DS_EACH_MEMBER (number, a->completion->jobs[job].timed)
    if (a->timetable->operations[number].start < end &&
        a->timetable->operations[number].end > start)
      return false;
  return a->completion->jobs[job].busy_from >= end;
}

// False if the room that the job leaves is short, and no other operation fills it exactly.
static bool leaves_usable_room(attempt *a, int job, int machine, ds_time room) {
  const ds_backward_shop *shop = a->shop;
  if (room == 0 || room > shop->longest[machine])
    return true;
  a->completion->steps += shop->instance.jobs / 4;
  for (int other = 0; other < shop->instance.jobs; other++)
    if (other != job && open_duration(a, other, machine) == room)
      return true;
  return false;
}

// A job with much work left would clash with itself near time 0, so it goes first. -1 if none fits.
static int choose_job(attempt *a, int machine, ds_time room) {
  const ds_backward_shop *shop = a->shop;
  const ds_time end = a->settled_from[machine];
  int chosen = -1;
  ds_time best = -1;
  a->completion->steps += shop->instance.jobs;
  for (int job = 0; job < shop->instance.jobs; job++) {
    const ds_time duration = open_duration(a, job, machine);
    if (duration == 0 || duration > room || !job_is_free(a, job, end - duration, end))
      continue;
    if (duration == room)
      return job;
    ds_time score =
        a->completion->jobs[job].work + ds_random_below(a->random, shop->longest[machine]);
    if (score + 2 * shop->bound <= best)
      continue;
    if (!a->floating[machine] || leaves_usable_room(a, job, machine, room - duration))
      score += 2 * shop->bound;
    chosen = score > best ? job : chosen;
    best = DS_MAX(best, score);
  }
  return chosen;
}

// Settles the operation that ends where the settled part of the machine begins.
static bool settle_one(attempt *a, int machine) {
  const ds_time end = a->settled_from[machine];
  ds_time room = end;
  DS_EACH_MEMBER (number, a->floating[machine]) {
    room = DS_MIN(room, end - a->timetable->operations[number].end);
    assert(room >= 0);
    if (room == 0) {
      a->floating[machine] ^= ds_member(number);
      a->settled_from[machine] = a->timetable->operations[number].start;
      return true;
    }
  }
  const int job = choose_job(a, machine, room);
  if (job < 0)
    return false;
  const ds_time start = a->settled_from[machine] = end - open_duration(a, job, machine);
  give_start(a, job, machine, start);
  if (start < a->timetable->cut)
    a->completion->jobs[job].busy_from = start;
  return true;
}

static int by_start(const void *one, const void *other, void *context) {
  const ds_completion *completion = context;
  const ds_operation *first = one, *second = other;
  const int machines = completion->dispatch.instance->machines;
  const int cell = first->job * machines + first->machine;
  const int other_cell = second->job * machines + second->machine;
  const int order = DS_ORDER(completion->starts[cell], completion->starts[other_cell]);
  return order ? order : DS_ORDER(cell, other_cell);
}

// Up to the cut the starts are dense, so their list gives them again.
static void dispatch_by_start(ds_completion *completion) {
  const ds_instance *original = completion->dispatch.instance;
  int count = 0;
  for (int16_t job = 0; job < original->jobs; job++)
    for (int16_t machine = 0; machine < original->machines; machine++)
      if (ds_duration(original, job, machine) > 0)
        completion->list[count++] = (ds_operation){job, machine};
  qsort_r(completion->list, count, sizeof *completion->list, by_start, completion);
  ds_dispatch_run(&completion->dispatch, completion->list);
  completion->steps += 2 * completion->dispatch.steps;
}

// Finds where a machine's other work ends, and which of its timed operations come before that.
static void find_prefix(attempt *a, int machine, ds_members timed) {
  ds_time *end = &a->settled_from[machine];
  for (bool has_grown = true; has_grown;) {
    has_grown = false;
    DS_EACH_MEMBER (number, timed & ~a->floating[machine]) {
      const ds_timed_operation *operation = &a->timetable->operations[number];
      if (operation->start < *end) {
        a->floating[machine] |= ds_member(number);
        *end += operation->end - operation->start;
        has_grown = true;
      }
    }
  }
}

static void take_timetable(attempt *a) {
  const ds_backward_shop *shop = a->shop;
  ds_members timed[DS_BACKWARD_MACHINES] = {0};
  memcpy(a->settled_from, shop->loads, sizeof a->settled_from);
  for (int job = 0; job < shop->instance.jobs; job++)
    a->completion->jobs[job] =
        (ds_completion_job){0, DS_ALL_MEMBERS, shop->lengths[job], DS_MAX_TIME};
  for (int number = 0; number < a->timetable->count; number++) {
    const ds_timed_operation *operation = &a->timetable->operations[number];
    ds_completion_job *of = &a->completion->jobs[operation->job];
    of->timed |= ds_member(number);
    timed[operation->machine] |= ds_member(number);
    a->settled_from[operation->machine] -= operation->end - operation->start;
    give_start(a, operation->job, operation->machine, operation->start);
  }
  for (int machine = 0; machine < shop->instance.machines; machine++)
    find_prefix(a, machine, timed[machine]);
}

bool ds_complete(ds_completion *completion, const ds_backward_shop *shop,
                 const ds_timetable *timetable, ds_random *random) {
  const ds_instance *instance = &shop->instance;
  attempt a = {.completion = completion, .shop = shop, .timetable = timetable, .random = random};
  completion->steps = instance->jobs;
  take_timetable(&a);
  while (true) {
    int latest = 0;
    for (int machine = 1; machine < instance->machines; machine++)
      latest = a.settled_from[machine] > a.settled_from[latest] ? machine : latest;
    if (a.settled_from[latest] == 0)
      break;
    if (!settle_one(&a, latest))
      return false;
  }
  dispatch_by_start(completion);
  return true;
}
