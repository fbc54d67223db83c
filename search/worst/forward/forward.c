#include "search/worst/forward/forward.h"

#include "core/base/random.h"
#include "search/worst/forward/branch_and_bound.h"

#include <omp.h>

#define MOST_SUBTREES ((uint64_t)1 << 18)
// A pass with a pace goes over the top of the tree so many times, each for a sample of the
// subtrees, so that those done so far are typical of the rest.
#define SAMPLES 64
#define THRESHOLD_STEPS 128  // from the longest schedule to the upper bound
#define STEPS_PER_DOUBLING 4 // of its time for each subtree: about half of what makes up for that

typedef struct pass {
  ds_forward *forward;
  uint64_t until;
  _Atomic ds_time threshold;
  atomic_uint_fast64_t claimed, open; // subtrees: given to a thread, and yet to be finished
  // Only with a pace:
  ds_time step;
  uint64_t grace;                   // the time by which it may fall behind
  uint64_t paced_since, open_since; // the time and the open subtrees when the threshold last rose
} pass;

typedef struct ds_forward_worker {
  ds_branch_and_bound search;
  pass *pass;
  uint64_t visits;          // of a scout, in this subtree
  uint64_t sample, subtree; // the present ones
  uint64_t passed, claim;   // how many it could have claimed, and the next that is its own
} worker;

static worker *worker_of(ds_walk *walk) {
  return (worker *)walk;
}

static bool is_scout(const ds_forward *forward) {
  return forward->tuning.visits > 0;
}

// A subtree begins where the trail reaches the split length, here or within a matching.
static void visit_top(ds_walk *walk, const ds_moment *moment) {
  worker *w = worker_of(walk);
  if (walk->length < walk->split_length && !moment->is_end) {
    if (ds_last_operations_exceed(&w->search.filter, &walk->partial, moment->now,
                                  w->pass->forward->top_makespan))
      ds_walk_branch(walk, moment);
  } else if (walk->enter(walk, &(ds_position){moment->now, walk->length, DS_ALL_MEMBERS})) {
    ds_branch_and_bound_visit(walk, moment);
    walk->leave(walk);
  }
}

// Some outline may always seem long enough, and the orders of its short operations are too many.
static void visit_as_scout(ds_walk *walk, const ds_moment *moment) {
  worker *w = worker_of(walk);
  const ds_time before = ds_longest_makespan(w->search.longest);
  if (w->visits++ < w->pass->forward->tuning.visits || moment->is_end)
    ds_branch_and_bound_visit(walk, moment);
  if (ds_longest_makespan(w->search.longest) > before)
    w->visits = 0;
}

static bool count_subtree(ds_walk *walk, const ds_position *position) {
  (void)position;
  walk->halted |= ++worker_of(walk)->subtree > MOST_SUBTREES;
  return false;
}

static void leave_subtree(ds_walk *walk) {
  worker *w = worker_of(walk);
  pass *p = w->pass;
  walk->visit = visit_top;
  if (walk->halted)
    return;
  ds_time *bound = &p->forward->bounds[w->subtree - 1];
  *bound = DS_MIN(*bound, DS_MAX(w->search.threshold, ds_longest_makespan(w->search.longest)));
  p->open--;
  w->claim = p->claimed++;
}

static bool enter_subtree(ds_walk *walk, const ds_position *position) {
  worker *w = worker_of(walk);
  pass *p = w->pass;
  const uint64_t subtree = w->subtree++;
  if (walk->halted || (p->step && ds_mix(subtree) % SAMPLES != w->sample) ||
      w->passed++ != w->claim)
    return false;
  assert(subtree < p->forward->subtrees);
  assert(w->passed <= p->claimed); // the next claim lies ahead, so no subtree is lost
  const ds_time bound = p->forward->bounds[subtree];
  w->search.threshold = p->threshold;
  if (bound > DS_MAX(w->search.threshold, ds_longest_makespan(w->search.longest))) {
    if (ds_branch_and_bound_try_batch(&w->search, position)) {
      leave_subtree(walk);
      return false;
    }
    walk->visit = is_scout(p->forward) ? visit_as_scout : ds_branch_and_bound_visit;
    w->visits = 0;
    return true;
  }
  p->open--;
  w->claim = p->claimed++;
  return false;
}

static void keep_pace(pass *p) {
  const ds_longest *longest = p->forward->longest;
  const uint64_t now = ds_meter_clock(&longest->meter), open = p->open;
  const uint64_t begun = p->open_since - open + p->forward->threads;
  const uint64_t time_for_each =
      (p->until - DS_MIN(p->paced_since, p->until)) / (p->open_since + 1);
  const uint64_t allowed = DS_MIN(begun, p->open_since) * time_for_each;
  if (now <= p->paced_since + allowed + p->grace)
    return;
  const int doublings = ds_bit_length((now - p->paced_since) / (allowed + 1)) - 1;
  p->threshold = DS_MAX(p->threshold, ds_longest_makespan(longest)) +
                 p->step * (1 + STEPS_PER_DOUBLING * DS_MIN(doublings, 4));
  p->paced_since = now;
  p->open_since = open;
}

static bool charge(ds_walk *walk, uint64_t nodes) {
  return ds_longest_charge(worker_of(walk)->search.longest, nodes);
}

static bool poll_pass(ds_walk *walk, uint64_t nodes) {
  worker *w = worker_of(walk);
  pass *p = w->pass;
  const ds_longest *longest = w->search.longest;
  if (!charge(walk, nodes))
    return false;
  if (p->threshold)
    ds_branch_and_bound_raise_discounts(&w->search);
  if (!p->step)
    return ds_meter_clock(&longest->meter) < p->until;
#pragma omp critical(ds_forward_pace)
  keep_pace(p);
  w->search.threshold = p->threshold;
  return w->search.threshold < longest->upper_bound;
}

// True if the walk came to its end.
static bool walk_top(worker *w) {
  ds_walk *walk = &w->search.walk;
  walk->visit = visit_top;
  walk->halted = false;
  w->subtree = 0;
  ds_walk_begin(walk);
  assert(walk->length == 0); // ready for the next walk, even if halted
  return !walk->halted;
}

// Moves the split down until there are subtrees enough, and returns its length; 0 if out of budget.
static int find_split(ds_forward *forward) {
  worker *w = forward->workers;
  ds_walk *walk = &w->search.walk;
  pass counting = {.forward = forward};
  int split = 0;
  w->pass = &counting;
  walk->enter = count_subtree;
  walk->poll = charge;
  do {
    walk->split_length = split + 1 + split / 16;
    if (!walk_top(w))
      break;
    split = walk->split_length;
    forward->subtrees = w->subtree;
  } while (forward->subtrees > 0 && split < walk->operations &&
           forward->subtrees < forward->tuning.subtrees * forward->threads);
  w->pass = NULL;
  return split;
}

// A small instance has few states, and a large table would cost more than its search.
static uint64_t slots_for(const ds_forward *forward) {
  const int cells = ds_cells(&forward->longest->witness->instance);
  const uint64_t slots = (uint64_t)1 << DS_MIN(cells / 2, is_scout(forward) ? 19 : 24);
  const uint64_t nodes = forward->longest->meter.budget->nodes;
  return nodes ? DS_MIN(slots, nodes / 8) : slots;
}

static void use_outlines(ds_forward *forward, ds_time least_long) {
  if (least_long == 0)
    return;
  const ds_time patience = is_scout(forward) ? forward->tuning.patience : DS_MAX_TIME;
  ds_outline_table *table = ds_outline_table_make(&forward->longest->witness->instance, least_long,
                                                  patience, slots_for(forward), &forward->arena);
  for (int thread = 0; thread < forward->threads; thread++)
    ds_branch_and_bound_use_outlines(&forward->workers[thread].search, table, thread,
                                     &forward->arena);
}

ds_status ds_forward_init(ds_forward *forward, ds_longest *longest, ds_forward_tuning tuning,
                          ds_error *error) {
  *forward = (ds_forward){.longest = longest,
                          .tuning = tuning,
                          .top_makespan = longest->makespan,
                          .time_to_finish = DS_NEVER};
  ds_arena *arena = &forward->arena;
  const int threads = ds_meter_threads(&longest->meter);
  forward->workers = DS_NEW(arena, worker, threads);
  ds_states_init(&forward->states, &longest->witness->instance, slots_for(forward),
                 longest->goal.gaps != DS_ANY_GAPS, arena);
  for (; forward->threads < threads && !arena->failed; forward->threads++) {
    ds_branch_and_bound *search = &forward->workers[forward->threads].search;
    ds_branch_and_bound_init(search, longest, arena);
    search->states = &forward->states;
    search->worth_remembering = tuning.worth_remembering;
  }
  DS_TRY(ds_arena_check(arena, error));
  const int split = find_split(forward);
  if (split == 0)
    return DS_OK;
  for (worker *w = forward->workers; w < forward->workers + threads; w++) {
    w->search.walk.split_length = split;
    w->search.walk.enter = enter_subtree;
    w->search.walk.leave = leave_subtree;
    w->search.walk.poll = poll_pass;
    if (tuning.batch_room)
      ds_branch_and_bound_use_batch(&w->search, tuning.batch_room, arena);
  }
  forward->bounds = DS_NEW(arena, ds_time, forward->subtrees + 1);
  DS_TRY(ds_arena_check(arena, error));
  for (uint64_t subtree = 0; subtree < forward->subtrees; subtree++)
    forward->bounds[subtree] = DS_MAX_TIME;
  use_outlines(forward, tuning.coarser > tuning.least_long ? tuning.coarser : 0);
  use_outlines(forward, tuning.least_long);
  return ds_arena_check(arena, error);
}

void ds_forward_release(ds_forward *forward) {
  for (int thread = 0; thread < forward->threads; thread++)
    ds_branch_and_bound_report(&forward->workers[thread].search);
  ds_arena_release(&forward->arena);
}

static void run_threads(pass *p) {
  p->claimed = 0;
  p->open = p->open_since = p->forward->subtrees;
#pragma omp parallel num_threads(p->forward->threads)
  {
    worker *w = &p->forward->workers[omp_get_thread_num()];
    w->pass = p;
    w->passed = 0;
    w->claim = p->claimed++;
    for (w->sample = 0; walk_top(w) && p->step && w->sample + 1 < SAMPLES;)
      w->sample++;
  }
}

static void run_pass(pass *p) {
  ds_forward *forward = p->forward;
  ds_longest *longest = forward->longest;
  if (!forward->bounds)
    return;
  run_threads(p);
  if (is_scout(forward))
    return;
  ds_time bound = longest->makespan;
  for (uint64_t subtree = 0; subtree < forward->subtrees; subtree++)
    bound = DS_MAX(bound, forward->bounds[subtree]);
  ds_longest_count(longest, DS_N_WORST_FORWARD_PASSES);
  if (bound < longest->upper_bound)
    ds_longest_count(longest, DS_N_WORST_FORWARD_BOUNDS);
  ds_longest_bound_by(longest, bound);
}

static uint64_t open_subtrees(const ds_forward *forward, ds_time threshold) {
  threshold = DS_MAX(threshold, ds_longest_makespan(forward->longest));
  uint64_t count = 0;
  for (uint64_t subtree = 0; forward->bounds && subtree < forward->subtrees; subtree++)
    count += forward->bounds[subtree] > threshold;
  return count;
}

bool ds_forward_refute(ds_forward *forward, ds_time threshold, uint64_t until) {
  const ds_meter *meter = &forward->longest->meter;
  const uint64_t began = ds_meter_clock(meter), before = open_subtrees(forward, threshold);
  run_pass(&(pass){.forward = forward, .until = until, .threshold = threshold});
  const uint64_t left = open_subtrees(forward, threshold);
  forward->time_to_finish =
      left < before ? (ds_meter_clock(meter) - began) / (before - left) * left : DS_NEVER;
  return forward->bounds && left == 0;
}

void ds_forward_pace(ds_forward *forward, uint64_t until) {
  const ds_longest *longest = forward->longest;
  pass paced = {.forward = forward,
                .until = until,
                .step = 1 + (longest->upper_bound - longest->makespan) / THRESHOLD_STEPS,
                .grace = ds_meter_ticks_until(&longest->meter, until) / 128,
                .paced_since = ds_meter_clock(&longest->meter)};
  assert(paced.step > 0);
  run_pass(&paced);
}
