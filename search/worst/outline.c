#include "search/worst/outline.h"

#include "core/random.h"

#include <stdlib.h>

// Remembered of an outline that is too short. Of any other, the makespan that it may exceed.
#define REFUTED (-1)

// The operations that may come next on both their job and their machine.
typedef struct choices {
  ds_members machines[DS_OUTLINE_SIDE]; // by job
} choices;

static int by_length(const void *one, const void *other) {
  return DS_ORDER(*(const ds_time *)one, *(const ds_time *)other);
}

// Operations below the result are short: as many as make up a small part of the bound. More slack
// leaves fewer outlines, but tells them apart less well.
static ds_time least_long_duration(const ds_instance *instance) {
  ds_time sorted[DS_OUTLINE_CELLS];
  int count = 0, shorts = 0;
  for (int cell = 0; cell < ds_cells(instance); cell++)
    if (instance->durations[cell] > 0)
      sorted[count++] = instance->durations[cell];
  qsort(sorted, count, sizeof *sorted, by_length);
  for (ds_time room = ds_bound(instance) / 20; shorts < count && sorted[shorts] <= room;)
    room -= sorted[shorts++];
  return shorts < count && 4 * shorts >= count ? sorted[shorts] : 0;
}

void ds_outlines_init(ds_outlines *outlines, const ds_instance *instance, uint64_t slots,
                      ds_arena *arena) {
  *outlines = (ds_outlines){.instance = instance, .long_only = *instance};
  if (instance->jobs > DS_OUTLINE_SIDE || instance->machines > DS_OUTLINE_SIDE)
    return;
  const ds_time least_long = least_long_duration(instance);
  ds_time *durations = outlines->long_only.durations = DS_NEW(arena, ds_time, ds_cells(instance));
  int count = 0;
  for (int cell = 0; cell < ds_cells(instance) && durations; cell++) {
    durations[cell] = instance->durations[cell] >= least_long ? instance->durations[cell] : 0;
    outlines->slack += instance->durations[cell] - durations[cell];
    outlines->number[cell] = (uint8_t)count;
    count += durations[cell] > 0;
  }
  if (outlines->slack > 0)
    outlines->memory = ds_memory_make((count + 7) / 8, slots, arena);
}

void ds_outline_init(ds_outline *outline, const ds_outlines *outlines, ds_walk *walk,
                     ds_arena *arena) {
  *outline = (ds_outline){.outlines = outlines, .walk = walk};
  if (outlines->slack == 0)
    return;
  ds_partial_init(&outline->partial, &outlines->long_only);
  outline->finalists = ds_finalists_make(outlines->instance, DS_ANY_GAPS, arena);
  for (int place = 0; place < outline->finalists.count; place++) {
    ds_finalist *last = &outline->finalists.list[place];
    last->duration = ds_duration(&outlines->long_only, last->job, last->machine);
  }
}

static ds_time ready_at(const ds_partial *partial, size_t job, size_t machine) {
  return DS_MAX(partial->jobs.free_at[job], partial->machines.free_at[machine]);
}

// Writes or erases the places of a pending operation, counted from the end of its job and machine.
static void toggle_places(ds_outline *outline, int job, int machine) {
  const ds_partial *partial = &outline->partial;
  const int number = outline->outlines->number[job * partial->machines.count + machine];
  const uint64_t places = ds_member_count(partial->jobs.pending[job]) << 4 |
                          ds_member_count(partial->machines.pending[machine]);
  outline->places[number / 8] ^= places << (number % 8 * 8);
  outline->hash ^= ds_mix(places << 8 | number);
}

static void extend(ds_outline *outline, int job, int machine) {
  toggle_places(outline, job, machine);
  outline->trail[outline->length++] =
      ds_partial_start(&outline->partial, job, machine, ready_at(&outline->partial, job, machine));
}

void ds_outline_return(ds_outline *outline, ds_outline_mark mark) {
  while (outline->length > mark.length) {
    const ds_started *last = &outline->trail[--outline->length];
    ds_partial_undo(&outline->partial, last);
    toggle_places(outline, last->job, last->machine);
  }
  outline->followed = mark.followed;
  outline->finalists.count = mark.finalists;
}

// The pending operation that is ready first. False if there is none.
static bool find_first_ready(const ds_partial *partial, int *job, int *machine) {
  ds_time first = INT64_MAX;
  for (int each = 0; each < partial->jobs.count; each++)
    DS_EACH_MEMBER(partner, partial->jobs.pending[each])
  first = DS_MIN(first, ready_at(partial, each, partner) << 8 | each << 4 | (int)partner);
  *job = (int)(first >> 4 & 15);
  *machine = (int)(first & 15);
  return first < INT64_MAX;
}

// Density starts something on the job or the machine of the first ready operation within the slack.
// That is next in the outline, or else follows operations that end by then, of which one is next.
static choices find_choices(const ds_outline *outline, int job, int machine) {
  const ds_partial *partial = &outline->partial;
  const ds_time limit = ready_at(partial, job, machine) + outline->outlines->slack;
  choices found = {{0}};
  ds_members jobs = ds_member(job), machines = ds_member(machine), new_jobs = jobs,
             new_machines = machines;
  while (new_jobs | new_machines) {
    const ds_members old_jobs = jobs, old_machines = machines;
    for (int each = 0; each < partial->jobs.count; each++) {
      const ds_members touched = new_jobs >> each & 1 ? ~(ds_members)0 : new_machines;
      DS_EACH_MEMBER(partner, partial->jobs.pending[each] & touched) {
        const bool first = (each == job) | ((int)partner == machine);
        const ds_time duration = first ? 0 : ds_side_duration(&partial->jobs, each, partner);
        const ds_members fits = ready_at(partial, each, partner) + duration <= limit;
        found.machines[each] |= fits << partner;
        jobs |= fits << each;
        machines |= fits << partner;
      }
    }
    new_jobs = jobs ^ old_jobs;
    new_machines = machines ^ old_machines;
  }
  return found;
}

static bool may_exceed(ds_outline *outline, ds_time makespan);

static bool some_choice_may_exceed(ds_outline *outline, ds_time makespan) {
  int job = 0, machine = 0;
  if (!find_first_ready(&outline->partial, &job, &machine))
    return true;
  const choices next = find_choices(outline, job, machine);
  const ds_outline_mark mark = ds_outline_mark_now(outline);
  for (job = 0; job < outline->partial.jobs.count; job++)
    DS_EACH_MEMBER(partner, next.machines[job]) {
      extend(outline, job, (int)partner);
      const bool exceeds = may_exceed(outline, makespan);
      ds_outline_return(outline, mark);
      if (exceeds)
        return true;
    }
  return false;
}

// The stairs hold for the cut schedule, and only grow with later ends and longer operations.
static bool may_exceed(ds_outline *outline, ds_time makespan) {
  const ds_memory *memory = &outline->outlines->memory;
  const ds_key key = {outline->hash, outline->places};
  const uint64_t before = outline->walk->nodes;
  ds_time known = 0;
  if (!ds_walk_count_node(outline->walk))
    return true;
  if (ds_memory_recall(memory, key, &known) && (known == REFUTED || known >= makespan))
    return known != REFUTED;
  const bool exceeds = ds_finalists_exceed(&outline->finalists, &outline->partial, 0,
                                           makespan - outline->outlines->slack) &&
                       some_choice_may_exceed(outline, makespan);
  ds_memory_keep(memory, key, exceeds ? makespan : REFUTED, outline->walk->nodes - before);
  return exceeds;
}

bool ds_outline_follow(ds_outline *outline, ds_time makespan) {
  const ds_walk *walk = outline->walk;
  const int length = outline->length;
  if (outline->outlines->slack == 0)
    return true;
  for (; outline->followed < walk->length; outline->followed++) {
    const ds_started *next = &walk->trail[outline->followed];
    if (outline->partial.jobs.pending[next->job] & ds_member(next->machine)) {
      extend(outline, next->job, next->machine);
      ds_finalists_drop_early(&outline->finalists, &outline->partial, 0,
                              makespan - outline->outlines->slack);
    }
  }
  return outline->length == length || may_exceed(outline, makespan);
}
