#include "search/worst/backward/ending_search.h"

#include "search/worst/backward/deductions.h"

#define NODES_PER_POLL 8192
#define DEAD_END_WEIGHT 1024
// So many of the latest dead ends make up most of the weights.
#define SHORT_MEMORY 4
#define LONG_MEMORY 1024
#define LEVELS_NEAR_ROOT 6
#define NOT_YET (-1)

void ds_ending_search_init(ds_ending_search *search, const ds_backward_shop *shop,
                           ds_longest *longest, int stream, ds_arena *arena) {
  const size_t most_options = shop->instance.jobs + 2;
  *search = (ds_ending_search){.ending = ds_ending_make(shop, &search->counts, arena),
                               .longest = longest,
                               .node_limit = UINT64_MAX,
                               .random = ds_random_stream(~longest->goal.seed, stream),
                               .completion = ds_completion_make(&longest->witness->instance, arena),
                               .branchings = DS_NEW(arena, ds_branching, DS_ENDING_LEVELS),
                               .options = DS_NEW(arena, int16_t, DS_ENDING_LEVELS * most_options),
                               .ranked = DS_NEW(arena, ds_ranked_option, most_options)};
  for (int machine = 0; machine < DS_BACKWARD_MACHINES; machine++) {
    search->dead_ends[machine] = DEAD_END_WEIGHT;
    search->lasting_dead_ends[machine] = DEAD_END_WEIGHT * LONG_MEMORY / DS_BACKWARD_MACHINES;
  }
}

bool ds_ending_search_count(ds_ending_search *search, uint64_t nodes) {
  search->nodes += nodes;
  if (search->nodes - search->polled >= NODES_PER_POLL) {
    search->halted |= !ds_longest_charge(search->longest, search->nodes - search->polled) ||
                      ds_meter_clock(&search->longest->meter) >= search->until;
    search->polled = search->nodes;
    if (search->poll)
      search->poll(search);
  }
  return !search->halted && search->nodes < search->node_limit;
}

// On a new level, which the caller pops. False if no dense schedule is left.
static bool take(ds_ending_search *search, const ds_flaw *flaw, int option) {
  ds_ending *ending = &search->ending;
  ds_ending_push(ending);
  search->nodes += ending->shop->instance.jobs / 2 + 6 * ending->level->named;
  const bool fits = ds_take_option(ending, flaw, option);
  search->counts.of[DS_N_WORST_ENDINGS]++;
  search->counts.of[DS_N_WORST_ENDINGS_PRUNED] += !fits;
  return fits;
}

static inline void weigh(uint32_t *weights, int machines, int machine, uint32_t memory) {
  for (int each = 0; each < machines; each++)
    weights[each] += DEAD_END_WEIGHT / 128 - weights[each] / memory;
  weights[machine] += DEAD_END_WEIGHT;
}

// The same machine is likely to refute the next endings too, whatever was chosen in between.
static void note_dead_end(ds_ending_search *search, int machine) {
  const int machines = search->ending.shop->instance.machines;
  weigh(search->dead_ends, machines, machine, SHORT_MEMORY);
  weigh(search->lasting_dead_ends, machines, machine, LONG_MEMORY);
}

// Near the root of a pass a poor flaw multiplies the work, so a few dead ends must not choose it.
static const uint32_t *weights_here(const ds_ending_search *search) {
  const bool is_near_root = search->ending.level - search->ending.levels <= LEVELS_NEAR_ROOT;
  return is_near_root && !search->allowed_jobs ? search->lasting_dead_ends : search->dead_ends;
}

// Puts first the options that leave the least to account for, give or take `noise`, and among
// equals those that name no new operation. Returns the number of those that fit at all.
static int rank_options(ds_ending_search *search, const ds_flaw *flaw, int16_t *options, int count,
                        ds_time noise) {
  ds_ending *ending = &search->ending;
  ds_ranked_option *ranked = search->ranked;
  int kept = 0;
  for (int k = 0; k < count; k++) {
    const int named = ending->level->named;
    if (take(search, flaw, options[k])) {
      const ds_time total = ds_flaw_total(ending) + ds_random_below(&search->random, noise + 1);
      const ds_ranked_option next = {2 * total + ending->level->named - named, options[k]};
      int place = kept++;
      for (; place > 0 && ranked[place - 1].rank > next.rank; place--)
        ranked[place] = ranked[place - 1];
      ranked[place] = next;
    }
    ds_ending_pop(ending);
  }
  for (int k = 0; k < kept; k++)
    options[k] = (int16_t)ranked[k].option;
  return kept;
}

// Where to go on when no completion was found: towards the floating operation that is hardest to
// meet, and without any on the machine with the longest prefix.
static int machine_to_extend(const ds_ending_search *search) {
  const ds_ending *ending = &search->ending;
  const ds_ending_level *level = ending->level;
  int longest = 0, nearest = -1;
  ds_time least = INT64_MAX;
  for (int machine = 0; machine < ending->shop->instance.machines; machine++) {
    const ds_ending_machine *of = &level->machines[machine];
    longest = of->prefix_work > level->machines[longest].prefix_work ? machine : longest;
    DS_EACH_MEMBER (number, of->floating) {
      const ds_time end = ds_latest(&level->times, ds_named_end(&ending->operations[number]));
      const ds_time distance = (of->prefix_work - end + ending->shop->longest[machine] / 2) *
                               DEAD_END_WEIGHT / search->dead_ends[machine];
      nearest = distance < least ? machine : nearest;
      least = DS_MIN(least, distance);
    }
  }
  assert(level->machines[longest].prefix_work > 0); // or it was complete
  return nearest >= 0 ? nearest : longest;
}

bool ds_ending_search_complete(ds_ending_search *search, const ds_timetable *timetable) {
  const bool complete =
      ds_complete(&search->completion, search->ending.shop, timetable, &search->random);
  search->nodes += search->completion.steps / 2;
  search->counts.of[DS_N_WORST_COMPLETIONS]++;
  if (!complete)
    return false;
  search->counts.of[DS_N_WORST_COMPLETED]++;
  const ds_dispatch *schedule = &search->completion.dispatch;
  ds_longest_offer_any(search->longest, schedule->starts, schedule->makespan);
  return true;
}

static bool try_completion(ds_ending_search *search, int key_operations) {
  ds_timetable timetable;
  ds_ending_timetable(&search->ending, &timetable);
  if (!ds_ending_search_complete(search, &timetable))
    return false;
  assert(search->completion.dispatch.makespan > timetable.cut);
  search->key_job_count = key_operations;
  for (int number = 0; number < key_operations; number++)
    search->key_jobs[number] = timetable.operations[number].job;
  return true;
}

static ds_ending_outcome search_from(ds_ending_search *search, int key_operations);

static ds_ending_outcome branch(ds_ending_search *search, const ds_flaw *flaw, int key_operations) {
  if (!ds_ending_has_room(&search->ending))
    return DS_ENDING_HALTED;
  // Once an ending has had no flaw, a completion is near, and needs all jobs.
  const bool completing = key_operations != NOT_YET;
  const bool *allowed_jobs = completing ? NULL : search->allowed_jobs;
  const ptrdiff_t depth = search->ending.level - search->ending.levels;
  int16_t *options = search->options + depth * (search->ending.shop->instance.jobs + 2);
  int count = ds_flaw_options(&search->ending, flaw, allowed_jobs, options);
  if (count > 1 && (completing || allowed_jobs))
    count = rank_options(search, flaw, options, count,
                         completing ? 0 : search->ending.shop->longest[flaw->machine] / 6);
  ds_ending_outcome outcome = DS_ENDING_REFUTED;
  bool is_dead_end = true;
  ds_branching *rest = &search->branchings[depth];
  *rest = (ds_branching){*flaw, options, options + count};
  while (rest->next < rest->end && outcome == DS_ENDING_REFUTED) {
    if (take(search, flaw, *rest->next++)) {
      is_dead_end = false;
      outcome = search_from(search, key_operations);
    }
    ds_ending_pop(&search->ending);
  }
  if (is_dead_end)
    note_dead_end(search, flaw->machine);
  return outcome;
}

// On an open machine the options of a prefix leave out the schedules in which it holds late
// operations. But where idle time is needed they only need more of it: so a refutation holds for
// them too, unless it had to order prefixes that needed none.
static ds_ending_outcome extend(ds_ending_search *search, int machine, int key_operations,
                                bool needs_idle_time) {
  const uint64_t doubts = search->doubts;
  const ds_ending_outcome outcome =
      branch(search, &(ds_flaw){.kind = DS_IDLE_PREFIX, .machine = machine}, key_operations);
  if (outcome != DS_ENDING_REFUTED || !search->ending.level->machines[machine].is_open ||
      (needs_idle_time && (search->doubts == doubts || search->allowed_jobs)))
    return outcome;
  return branch(search, &(ds_flaw){.kind = DS_OPEN_MACHINE, .machine = machine}, key_operations);
}

// The key operations are those that were named when the ending first had no flaw.
static ds_ending_outcome search_from(ds_ending_search *search, int key_operations) {
  ds_ending *ending = &search->ending;
  if (!ds_ending_search_count(search, 1))
    return DS_ENDING_HALTED;
  const ds_flaw_preferences preferences = {weights_here(search),
                                           key_operations == NOT_YET ? search->allowed_jobs : NULL};
  const ds_flaw flaw = ds_choose_flaw(ending, preferences);
  if (flaw.kind == DS_IDLE_PREFIX)
    return extend(search, flaw.machine, key_operations, true);
  if (flaw.kind != DS_NO_FLAW)
    return branch(search, &flaw, key_operations);
  search->doubts++;
  if (!ds_jobs_fit_prefixes(ending)) {
    search->counts.of[DS_N_WORST_JOBS_TOO_LONG]++;
    return DS_ENDING_REFUTED;
  }
  key_operations = key_operations == NOT_YET ? ending->level->named : key_operations;
  return try_completion(search, key_operations)
             ? DS_ENDING_COMPLETED
             : extend(search, machine_to_extend(search), key_operations, false);
}

ds_ending_outcome ds_ending_search_run(ds_ending_search *search) {
  return search_from(search, NOT_YET);
}

bool ds_ending_search_hand_over(ds_ending_search *search, ds_ending_search *other) {
  const ds_ending *ending = &search->ending;
  for (const ds_ending_level *level = ending->levels; level < ending->level; level++) {
    ds_branching *rest = &search->branchings[level - ending->levels];
    while (rest->next < rest->end) {
      ds_ending_copy(&other->ending, ending, level);
      search->doubts++;
      if (ds_take_option(&other->ending, &rest->flaw, *rest->next++))
        return true;
    }
  }
  return false;
}
