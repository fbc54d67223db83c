#include "search/worst/exact.h"

#include "search/worst/adversary.h"
#include "search/worst/finalists.h"
#include "search/worst/outline.h"
#include "search/worst/states.h"
#include "search/worst/walk.h"

#include <omp.h>

#define GLANCE_NODES 8192
#define NODES_WORTH_REMEMBERING 16
#define SUBTREES_PER_THREAD 512

// The threads all walk the crown of the tree, its first few choices, and share out the subtrees
// below it by number.
typedef struct team {
  ds_longest *longest;
  ds_states states;
  ds_outlines outlines;
  int crown_depth;
  ds_time crown_makespan; // what the crown is pruned against, so that all threads see one crown
  atomic_uint_fast64_t claimed;
  atomic_bool halted;
} team;

typedef struct searcher {
  ds_walk walk;
  team *team;
  ds_finalists finalists;
  ds_outline *outline;
  ds_adversary *adversary;
  ds_time *starts;
  int depth;                // in the crown
  uint64_t subtrees, claim; // how many it has passed, and the next that is its own
} searcher;

static searcher *searcher_of(ds_walk *walk) {
  return (searcher *)walk;
}

static void finish_schedule(searcher *s, ds_time makespan) {
  const ds_partial *partial = &s->walk.partial;
  ds_longest *longest = s->team->longest;
  if (makespan <= ds_longest_makespan(longest))
    return;
  int gaps = DS_MAX_MACHINES;
  for (int job = 0; job < partial->jobs.count; job++)
    if (partial->jobs.free_at[job] == makespan)
      gaps = DS_MIN(gaps, partial->gaps[job]);
  if (longest->goal.gaps != DS_ANY_GAPS && longest->goal.gaps != gaps)
    return;
  for (const ds_started *each = s->walk.trail; each < s->walk.trail + s->walk.length; each++)
    s->starts[each->job * partial->machines.count + each->machine] = each->start;
  ds_longest_offer(longest, s->starts, makespan);
}

// A state that was settled at some time leads to nothing longer when it comes no later.
static void branch_unless_settled(searcher *s, const ds_moment *moment) {
  const ds_states *states = &s->team->states;
  ds_walk *walk = &s->walk;
  const uint64_t before = walk->nodes;
  ds_time settled_at = 0;
  if (ds_states_recall(states, &walk->partial, moment->now, &settled_at) &&
      moment->now <= settled_at)
    return;
  ds_walk_branch(walk, moment);
  if (!walk->halted && walk->nodes - before >= NODES_WORTH_REMEMBERING)
    ds_states_keep(states, &walk->partial, moment->now, moment->now, walk->nodes - before);
}

static void visit_subtree(ds_walk *walk, const ds_moment *moment) {
  searcher *s = searcher_of(walk);
  const int finalists = s->finalists.count;
  const ds_outline_mark mark = ds_outline_mark_now(s->outline);
  const ds_time makespan = ds_longest_makespan(s->team->longest);
  if (!moment->ready)
    finish_schedule(s, moment->now);
  else if (ds_finalists_exceed(&s->finalists, &walk->partial, moment->now, makespan) &&
           ds_outline_follow(s->outline, makespan))
    branch_unless_settled(s, moment);
  ds_outline_return(s->outline, mark);
  s->finalists.count = finalists;
}

static void visit_at_a_glance(ds_walk *walk, const ds_moment *moment) {
  searcher *s = searcher_of(walk);
  const int finalists = s->finalists.count;
  if (!moment->ready)
    finish_schedule(s, moment->now);
  else if (ds_finalists_exceed(&s->finalists, &walk->partial, moment->now,
                               ds_longest_makespan(s->team->longest)))
    ds_walk_branch(walk, moment);
  s->finalists.count = finalists;
}

// True if the moment is the root of a subtree; or else walks on in the crown.
static bool leaves_crown(searcher *s, const ds_moment *moment) {
  if (s->depth == s->team->crown_depth || !moment->ready)
    return true;
  const bool promising =
      ds_finalists_exceed(&s->finalists, &s->walk.partial, moment->now, s->team->crown_makespan);
  // Which finalists were dropped depends on their order, and that differs between threads.
  s->finalists.count = s->finalists.operations;
  s->depth++;
  if (promising)
    ds_walk_branch(&s->walk, moment);
  s->depth--;
  return false;
}

static void visit_crown(ds_walk *walk, const ds_moment *moment) {
  searcher *s = searcher_of(walk);
  if (!leaves_crown(s, moment) || s->subtrees++ != s->claim)
    return;
  walk->visit = visit_subtree;
  visit_subtree(walk, moment);
  walk->visit = visit_crown;
  s->claim = s->team->claimed++;
}

static void count_subtrees(ds_walk *walk, const ds_moment *moment) {
  searcher *s = searcher_of(walk);
  if (leaves_crown(s, moment))
    walk->halted |= ++s->subtrees == s->claim;
}

static bool charge(ds_walk *walk, uint64_t nodes) {
  return ds_longest_charge(searcher_of(walk)->team->longest, nodes);
}

static bool charge_glance(ds_walk *walk, uint64_t nodes) {
  return charge(walk, nodes) && walk->nodes < GLANCE_NODES;
}

// The adversary gets a small share of the nodes where a proof is in reach, and most of them beyond.
static bool charge_and_run_adversary(ds_walk *walk, uint64_t nodes) {
  ds_adversary *adversary = searcher_of(walk)->adversary;
  const uint64_t share = adversary->dispatch.operations <= 100 ? walk->nodes / 16 : walk->nodes * 4;
  bool going = charge(walk, nodes);
  while (going && adversary->nodes < share)
    going = ds_adversary_step(adversary);
  return going;
}

static void init_searcher(searcher *s, team *of, ds_arena *arena) {
  const ds_instance *instance = &of->longest->witness->instance;
  const int gaps = of->longest->goal.gaps;
  *s = (searcher){.walk.trail = DS_NEW(arena, ds_started, ds_cells(instance)),
                  .starts = DS_NEW(arena, ds_time, ds_cells(instance)),
                  .walk.twins = gaps == DS_ANY_GAPS ? DS_SKIP_TWINS : DS_SKIP_TWINS_WITH_GAPS,
                  .team = of,
                  .finalists = ds_finalists_make(instance, gaps, arena)};
  ds_partial_init(&s->walk.partial, instance);
}

// True if the walk came to its end.
static bool walk_tree(searcher *s, void (*visit)(ds_walk *, const ds_moment *),
                      bool (*poll)(ds_walk *, uint64_t)) {
  s->walk.visit = visit;
  s->walk.poll = poll;
  s->walk.halted = false;
  s->subtrees = 0;
  ds_walk_begin(&s->walk);
  return !s->walk.halted;
}

ds_status ds_exact_glance(ds_longest *longest, ds_error *error) {
  DS_SCOPED(ds_arena) arena = {0};
  team alone = {.longest = longest};
  searcher s;
  init_searcher(&s, &alone, &arena);
  DS_TRY(ds_arena_check(&arena, error));
  if (walk_tree(&s, visit_at_a_glance, charge_glance))
    longest->ceiling = longest->makespan;
  return DS_OK;
}

// Deepens the crown until there are subtrees enough to share out evenly.
static void grow_crown(searcher *s, int threads) {
  team *of = s->team;
  of->crown_makespan = of->longest->makespan;
  s->claim = (uint64_t)threads * SUBTREES_PER_THREAD;
  while (threads > 1 && of->crown_depth < 32 && walk_tree(s, count_subtrees, charge))
    of->crown_depth++;
}

// A small instance has few states, and a large table would cost more than its search.
static uint64_t slots_for(const ds_longest *longest, int operations) {
  const uint64_t slots = (uint64_t)1 << DS_MIN(2 + operations / 3, 24);
  const uint64_t nodes = longest->meter.budget->nodes;
  return nodes ? DS_MIN(slots, nodes / NODES_WORTH_REMEMBERING) : slots;
}

ds_status ds_exact_search(ds_longest *longest, ds_error *error) {
  DS_SCOPED(ds_arena) arena = {0};
  const int threads = DS_MAX(longest->meter.budget->threads, 1);
  team all = {.longest = longest};
  searcher *searchers = DS_NEW(&arena, searcher, threads);
  DS_TRY(ds_arena_check(&arena, error));
  const ds_instance *instance = &longest->witness->instance;
  const uint64_t slots = slots_for(longest, ds_cells(instance));
  all.states = ds_states_make(instance, slots, longest->goal.gaps != DS_ANY_GAPS, &arena);
  ds_outlines_init(&all.outlines, instance, slots * 8, &arena);
  for (int thread = 0; thread < threads; thread++) {
    searcher *s = &searchers[thread];
    init_searcher(s, &all, &arena);
    s->adversary = DS_NEW(&arena, ds_adversary, 1);
    s->outline = DS_NEW(&arena, ds_outline, 1);
    *s->adversary = ds_adversary_make(longest, thread, &arena);
    ds_outline_init(s->outline, &all.outlines, &s->walk, &arena);
  }
  DS_TRY(ds_arena_check(&arena, error));
  grow_crown(searchers, threads);
#pragma omp parallel num_threads(threads)
  {
    searcher *s = &searchers[omp_get_thread_num()];
    s->claim = all.claimed++;
    if (!walk_tree(s, visit_crown, charge_and_run_adversary))
      all.halted = true;
  }
  if (!all.halted)
    longest->ceiling = longest->makespan;
  return DS_OK;
}
