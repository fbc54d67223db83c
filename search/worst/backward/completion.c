#include "search/worst/backward/completion.h"

#include <stdlib.h>

typedef struct attempt {
  ds_completion *completion;
  const ds_ending *ending;
  ds_random *random;
  ds_time named_starts[DS_MAX_NAMED];
  // By machine: all from this time on is settled, and these floating operations are earlier.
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
             ? ds_duration(&a->ending->shop->instance, job, machine)
             : 0;
}

// Operations get their starts by falling end, so only named ones can lie before `busy_from`.
static bool job_is_free(const attempt *a, int job, ds_time start, ds_time end) {
  if (start >= a->ending->cut)
    return true;
  DS_EACH_MEMBER (number, a->ending->jobs[job].named)
    if (a->named_starts[number] < end &&
        a->named_starts[number] + a->ending->operations[number].duration > start)
      return false;
  return a->completion->jobs[job].busy_from >= end;
}

// False if the room that the job leaves is short, and no other operation fills it exactly.
static bool leaves_usable_room(attempt *a, int job, int machine, ds_time room) {
  const ds_backward_shop *shop = a->ending->shop;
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
  const ds_backward_shop *shop = a->ending->shop;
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
    room = DS_MIN(room, end - a->named_starts[number] - a->ending->operations[number].duration);
    assert(room >= 0);
    if (room == 0) {
      a->floating[machine] ^= ds_member(number);
      a->settled_from[machine] = a->named_starts[number];
      return true;
    }
  }
  const int job = choose_job(a, machine, room);
  if (job < 0)
    return false;
  const ds_time duration = open_duration(a, job, machine);
  ds_completion_job *of = &a->completion->jobs[job];
  of->machines ^= ds_member(machine);
  of->work -= duration;
  a->settled_from[machine] = end - duration;
  if (end - duration < a->ending->cut)
    of->busy_from = end - duration;
  a->completion->starts[ds_original_cell(a->ending->shop, job, machine)] = end - duration;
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

bool ds_complete(ds_completion *completion, const ds_ending *ending, ds_random *random) {
  const ds_instance *instance = &ending->shop->instance;
  const ds_ending_level *level = ending->level;
  attempt a = {.completion = completion, .ending = ending, .random = random};
  completion->steps = instance->jobs;
  for (int number = 0; number < level->named; number++) {
    const ds_named_operation *operation = &ending->operations[number];
    completion->starts[ds_original_cell(ending->shop, operation->job, operation->machine)] =
        a.named_starts[number] = ds_earliest(&level->times, operation->start);
  }
  for (int job = 0; job < instance->jobs; job++)
    completion->jobs[job] = (ds_completion_job){~ending->jobs[job].machines,
                                                ending->jobs[job].unnamed_work, DS_MAX_TIME};
  for (int machine = 0; machine < instance->machines; machine++) {
    a.settled_from[machine] = level->machines[machine].prefix_work;
    a.floating[machine] = level->machines[machine].floating;
    assert(a.settled_from[machine] ==
           ds_earliest(&level->times, level->machines[machine].prefix_end));
  }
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
