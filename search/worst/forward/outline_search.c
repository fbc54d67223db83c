#include "search/worst/forward/outline_search.h"

#include "core/base/random.h"

#include <stdlib.h>

#define NODES_PER_OUTLINE 16

typedef struct step {
  int job, machine;
} step;

struct ds_outline_search {
  ds_outline_table *outline_table;
  ds_walk *walk;
  ds_last_operation_filter filter;
  ds_time makespan;
  uint64_t nodes;

  // The order so far. Its key has a byte for each long operation: its places on both its lines.
  int length;
  step steps[DS_OUTLINE_CELLS];
  int placed[2 * DS_OUTLINE_SIDE]; // by line
  uint64_t hash, places[DS_OUTLINE_CELLS / 8 + 1];

  // The outline of each prefix, up to `timed` steps. A remembered verdict needs none of them.
  int timed;
  ds_outline outlines[DS_OUTLINE_CELLS + 1];

  ds_outline_search *coarser;            // may be NULL
  int coarser_lengths[DS_OUTLINE_CELLS]; // before each step
  int unrefuted;                         // of a coarser one: the steps that it was asked about

  int calls; // of ds_outline_search_follow, with the lengths of the walk and of the order after
             // each
  int followed[DS_WALK_LEVELS(DS_OUTLINE_CELLS)], lengths[DS_WALK_LEVELS(DS_OUTLINE_CELLS)];
};

static int by_length(const void *one, const void *other) {
  return DS_ORDER(*(const ds_time *)one, *(const ds_time *)other);
}

// The greatest duration below which there is no more than this much work.
static ds_time least_long_within(const ds_instance *instance, ds_time work) {
  ds_time sorted[DS_OUTLINE_CELLS];
  int count = 0, shorts = 0;
  for (int cell = 0; cell < ds_cells(instance); cell++)
    if (instance->durations[cell] > 0)
      sorted[count++] = instance->durations[cell];
  qsort(sorted, count, sizeof *sorted, by_length);
  while (shorts < DS_MIN(count - 1, DS_SHORT_PIECES) && sorted[shorts] <= work)
    work -= sorted[shorts++];
  return count > 0 ? sorted[shorts] : 0;
}

// They pay if a quarter of the operations take no more than a twentieth of the bound.
ds_time ds_least_long(const ds_instance *instance) {
  if (instance->jobs > DS_OUTLINE_SIDE || instance->machines > DS_OUTLINE_SIDE)
    return 0;
  const ds_time least_long = least_long_within(instance, ds_bound(instance) / 20);
  int operations = 0, shorts = 0;
  for (int cell = 0; cell < ds_cells(instance); cell++) {
    operations += instance->durations[cell] > 0;
    shorts += instance->durations[cell] > 0 && instance->durations[cell] < least_long;
  }
  return 4 * shorts < operations ? 0 : least_long;
}

ds_time ds_coarser_least_long(const ds_instance *instance, ds_time least_long) {
  ds_time work = 0, ties = 0;
  for (int cell = 0; cell < ds_cells(instance); cell++) {
    work += instance->durations[cell] < least_long ? instance->durations[cell] : 0;
    ties += instance->durations[cell] == least_long ? least_long : 0;
  }
  work += DS_MAX(work / 2, ties);
  const ds_time coarser = least_long_within(instance, work);
  return work <= ds_bound(instance) / 6 && coarser > least_long ? coarser : 0;
}

ds_outline_table *ds_outline_table_make(const ds_instance *instance, ds_time least_long,
                                        uint64_t slots, ds_arena *arena) {
  ds_outline_table *outline_table = DS_NEW(arena, ds_outline_table, 1);
  if (!outline_table)
    return NULL;
  outline_table->shorts = ds_shorts_make(instance, least_long);
  int count = 0;
  for (int cell = 0; cell < ds_cells(instance); cell++) {
    outline_table->number[cell] = (uint8_t)count;
    count += instance->durations[cell] >= least_long;
  }
  ds_transposition_table_init(&outline_table->table, (count + 7) / 8, slots, arena);
  return outline_table;
}

ds_outline_search *ds_outline_search_make(ds_outline_table *outline_table, ds_walk *walk,
                                          ds_arena *arena) {
  ds_outline_search *outline_search = DS_NEW(arena, ds_outline_search, 1);
  if (arena->failed)
    return NULL;
  outline_search->outline_table = outline_table;
  outline_search->walk = walk;
  outline_search->filter =
      ds_last_operation_filter_make(&walk->partial.instance, DS_ANY_GAPS, walk->counts, arena);
  outline_search->outlines[0] =
      ds_outline_make(&walk->partial.instance, &outline_table->shorts, arena);
  return outline_search;
}

void ds_outline_search_consult(ds_outline_search *outline_search, ds_outline_search *coarser) {
  assert(outline_search->calls == 0);
  outline_search->coarser = coarser;
}

uint64_t ds_outline_search_nodes(const ds_outline_search *outline_search) {
  return outline_search->nodes + (outline_search->coarser ? outline_search->coarser->nodes : 0);
}

// Writes the places of a step into the key, with +1, or erases those of the last, with -1.
static void place(ds_outline_search *outline_search, step at, int change) {
  const ds_instance *instance = &outline_search->walk->partial.instance;
  const int number =
      outline_search->outline_table->number[at.job * instance->machines + at.machine];
  int *on_job = &outline_search->placed[at.job],
      *on_machine = &outline_search->placed[instance->jobs + at.machine];
  const uint64_t places = (*on_job + (change > 0)) << 4 | (*on_machine + (change > 0));
  *on_job += change;
  *on_machine += change;
  assert(places < 256 && *on_job >= 0 && *on_machine >= 0);
  outline_search->places[number / 8] ^= places << (number % 8 * 8);
  outline_search->hash ^= ds_mix(places << 8 | number);
}

// Unless the operation is a short one.
static void advance(ds_outline_search *outline_search, step next) {
  if (ds_has_member(outline_search->outline_table->shorts.partners[next.job], next.machine))
    return;
  if (outline_search->coarser) {
    outline_search->coarser_lengths[outline_search->length] = outline_search->coarser->length;
    advance(outline_search->coarser, next);
  }
  place(outline_search, next, +1);
  outline_search->steps[outline_search->length++] = next;
}

static void retreat(ds_outline_search *outline_search, int length) {
  if (outline_search->coarser && outline_search->length > length)
    retreat(outline_search->coarser, outline_search->coarser_lengths[length]);
  while (outline_search->length > length)
    place(outline_search, outline_search->steps[--outline_search->length], -1);
  outline_search->timed = DS_MIN(outline_search->timed, length);
  outline_search->unrefuted = DS_MIN(outline_search->unrefuted, length);
}

// The tests of last operations only get easier with later ends and more work, so they hold for an
// outline.
static bool time_outlines(ds_outline_search *outline_search) {
  for (; outline_search->timed < outline_search->length; outline_search->timed++) {
    const step next = outline_search->steps[outline_search->timed];
    ds_outline *outline = &outline_search->outlines[outline_search->timed + 1];
    *outline = ds_outline_extend(outline - 1, next.job, next.machine);
    outline_search->nodes += NODES_PER_OUTLINE;
    outline_search->walk->counts->of[DS_N_WORST_OUTLINE_NODES] += NODES_PER_OUTLINE;
    ds_walk_count_nodes(outline_search->walk, NODES_PER_OUTLINE);
    if (outline->latest_end <= outline_search->makespan &&
        !ds_last_operations_exceed(&outline_search->filter, &outline->partial, outline->now,
                                   outline_search->makespan))
      return false;
  }
  return true;
}

static bool may_exceed(ds_outline_search *outline_search);

static bool some_choice_may_exceed(ds_outline_search *outline_search) {
  const int length = outline_search->length;
  const ds_outline *outline = &outline_search->outlines[length];
  if (outline->job < 0 || outline->latest_end > outline_search->makespan ||
      outline_search->walk->halted)
    return true;
  ds_members choices[DS_OUTLINE_SIDE];
  ds_outline_choices(outline, choices);
  for (int job = 0; job < outline->partial.instance.jobs; job++)
    DS_EACH_MEMBER (machine, choices[job]) {
      advance(outline_search, (step){job, (int)machine});
      const bool exceeds = may_exceed(outline_search);
      retreat(outline_search, length);
      if (exceeds)
        return true;
    }
  return false;
}

static bool coarser_may_exceed(const ds_outline_search *outline_search) {
  ds_outline_search *coarser = outline_search->coarser;
  if (!coarser || coarser->unrefuted == coarser->length)
    return true;
  coarser->makespan = outline_search->makespan;
  if (!may_exceed(coarser))
    return false;
  coarser->unrefuted = coarser->length;
  return true;
}

static bool may_exceed(ds_outline_search *outline_search) {
  if (!coarser_may_exceed(outline_search))
    return false;
  ds_transposition_table *table = &outline_search->outline_table->table;
  const ds_state_key key = {outline_search->hash, outline_search->places};
  const uint64_t before = outline_search->walk->nodes;
  const ds_time makespan = outline_search->makespan;
  ds_time known = 0; // a makespan that the outline may exceed, or the complement of one it cannot
  if (ds_transposition_table_find(table, key, &known) &&
      (known < 0 ? ~known <= makespan : known >= makespan))
    return known >= 0;
  const bool exceeds = time_outlines(outline_search) && some_choice_may_exceed(outline_search);
  if (!outline_search->walk->halted)
    ds_transposition_table_store(table, key, exceeds ? makespan : ~makespan,
                                 outline_search->walk->nodes - before);
  return exceeds;
}

bool ds_outline_search_follow(ds_outline_search *outline_search, ds_time makespan) {
  const ds_walk *walk = outline_search->walk;
  const int length = outline_search->length;
  for (int k = outline_search->followed[outline_search->calls]; k < walk->length; k++)
    advance(outline_search, (step){walk->trail[k].job, walk->trail[k].machine});
  outline_search->calls++;
  outline_search->followed[outline_search->calls] = walk->length;
  outline_search->lengths[outline_search->calls] = outline_search->length;
  assert(outline_search->calls == 1 || makespan >= outline_search->makespan);
  outline_search->makespan = makespan;
  if (outline_search->length == length)
    return true;
  const bool exceeds = may_exceed(outline_search);
  walk->counts->of[DS_N_WORST_OUTLINES]++;
  walk->counts->of[DS_N_WORST_OUTLINES_PRUNED] += !exceeds;
  return exceeds;
}

void ds_outline_search_return(ds_outline_search *outline_search) {
  assert(outline_search->calls > 0);
  retreat(outline_search, outline_search->lengths[--outline_search->calls]);
}
