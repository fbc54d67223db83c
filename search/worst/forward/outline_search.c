#include "search/worst/forward/outline_search.h"

#include "core/base/random.h"

#define NODES_PER_OUTLINE 16
#define WORTH_REMEMBERING (8 * NODES_PER_OUTLINE)

typedef ds_outline_step step;

struct ds_outline_search {
  ds_outline_table *outline_table;
  ds_walk *walk;
  int thread;
  ds_last_operation_filter filter;
  ds_time makespan;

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

ds_outline_table *ds_outline_table_make(const ds_instance *instance, ds_time least_long,
                                        ds_time patience, uint64_t slots, ds_arena *arena) {
  ds_outline_table *outline_table = DS_NEW(arena, ds_outline_table, 1);
  if (!outline_table)
    return NULL;
  outline_table->shorts = ds_shorts_make(instance, least_long);
  outline_table->patience = patience;
  int count = 0;
  for (int cell = 0; cell < ds_cells(instance); cell++) {
    outline_table->number[cell] = (uint8_t)count;
    count += instance->durations[cell] >= least_long;
  }
  ds_transposition_table_init(&outline_table->table, (count + 7) / 8, slots, arena);
  return outline_table;
}

ds_outline_search *ds_outline_search_make(ds_outline_table *outline_table, ds_walk *walk,
                                          int thread, ds_outline_search *coarser, ds_arena *arena) {
  ds_outline_search *outline_search = DS_NEW(arena, ds_outline_search, 1);
  if (arena->failed)
    return NULL;
  outline_search->outline_table = outline_table;
  outline_search->walk = walk;
  outline_search->thread = thread;
  outline_search->coarser = coarser;
  outline_search->filter =
      ds_last_operation_filter_make(&walk->partial.instance, DS_ANY_GAPS, walk->counts, arena);
  outline_search->outlines[0] =
      ds_outline_make(&walk->partial.instance, &outline_table->shorts, arena);
  return outline_search;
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
    outline_search->walk->counts->of[DS_N_WORST_OUTLINE_NODES] += NODES_PER_OUTLINE;
    ds_walk_count_nodes(outline_search->walk, NODES_PER_OUTLINE);
    if (!ds_outline_extend(outline - 1, next.job, next.machine, outline))
      return false;
    if (outline->latest_end <= outline_search->makespan &&
        !ds_last_operations_exceed(&outline_search->filter, &outline->partial, outline->now,
                                   outline_search->makespan))
      return false;
  }
  return true;
}

static bool may_exceed(ds_outline_search *outline_search);
static bool choice_may_exceed(ds_outline_search *outline_search);

// Near the top the threads begin with different choices, or they would all search the same.
static int first_choice(const ds_outline_search *outline_search, int count) {
  const bool near_top =
      outline_search->length < ds_line_count(&outline_search->walk->partial.instance);
  if (outline_search->thread == 0 || !near_top || count < 2)
    return 0;
  return (int)(ds_mix(outline_search->hash + outline_search->thread) % count);
}

static bool some_choice_may_exceed(ds_outline_search *outline_search) {
  const int length = outline_search->length;
  ds_outline *outline = &outline_search->outlines[length];
  if (outline->job < 0 || outline->latest_end > outline_search->makespan ||
      outline_search->walk->halted)
    return true;
  step choices[DS_OUTLINE_CELLS];
  const int count = ds_outline_choices(outline, outline_search->outline_table->patience, choices);
  const int first = first_choice(outline_search, count);
  for (int k = first; k < first + count; k++) {
    const step choice = choices[k < count ? k : k - count];
    advance(outline_search, choice);
    const bool exceeds = choice_may_exceed(outline_search);
    retreat(outline_search, length);
    if (exceeds)
      return true;
    // Its schedules are refuted, so what holds without them holds for all: the table may keep it.
    ds_outline_bar(outline, choice.job, choice.machine);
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

// A refutation that takes fewer nodes than `worth_remembering` is not kept.
static bool recall_or_search(ds_outline_search *outline_search, uint64_t worth_remembering) {
  ds_transposition_table *table = &outline_search->outline_table->table;
  const ds_state_key key = {outline_search->hash, outline_search->places};
  const uint64_t before = outline_search->walk->nodes;
  const ds_time makespan = outline_search->makespan;
  ds_time known = 0; // a makespan that the outline may exceed, or the complement of one it cannot
  if (ds_transposition_table_find(table, key, &known) &&
      (known < 0 ? ~known <= makespan : known >= makespan))
    return known >= 0;
  const bool exceeds = time_outlines(outline_search) && some_choice_may_exceed(outline_search);
  const uint64_t nodes = outline_search->walk->nodes - before;
  if (!outline_search->walk->halted && (exceeds || nodes >= worth_remembering))
    ds_transposition_table_store(table, key, exceeds ? makespan : ~makespan, nodes);
  return exceeds;
}

// The walk asks about the same outline again and again, with other short operations.
static bool may_exceed(ds_outline_search *outline_search) {
  return coarser_may_exceed(outline_search) && recall_or_search(outline_search, 0);
}

// A choice is seldom known, so it is timed while the table's memory is on its way.
static bool choice_may_exceed(ds_outline_search *outline_search) {
  ds_transposition_table_prefetch(&outline_search->outline_table->table, outline_search->hash);
  return coarser_may_exceed(outline_search) && time_outlines(outline_search) &&
         recall_or_search(outline_search, WORTH_REMEMBERING);
}

bool ds_outline_search_follow(ds_outline_search *outline_search, ds_time makespan) {
  const ds_walk *walk = outline_search->walk;
  const int length = outline_search->length;
  for (int k = outline_search->followed[outline_search->calls]; k < walk->length; k++)
    advance(outline_search, (step){(uint8_t)walk->trail[k].job, (uint8_t)walk->trail[k].machine});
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
