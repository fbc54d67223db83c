#include "search/worst/forward/branch_and_bound.h"

#define QUICK_SEARCH_NODES 32768
// That the discounts let pass, for each poll.
#define EXTRA_NODES 80
#define EXTRA_BATCH_NODES 120

static ds_branch_and_bound *search_of(ds_walk *walk) {
  return (ds_branch_and_bound *)walk;
}

void ds_branch_and_bound_init(ds_branch_and_bound *search, ds_longest *longest, ds_arena *arena) {
  const ds_instance *instance = &longest->witness->instance;
  const int gaps = longest->goal.gaps;
  const ds_twins twins = gaps == DS_ANY_GAPS ? DS_SKIP_TWINS : DS_SKIP_TWINS_WITH_GAPS;
  *search = (ds_branch_and_bound){.longest = longest,
                                  .starts = DS_NEW(arena, ds_time, ds_cells(instance))};
  search->walk = ds_walk_make(instance, twins, &search->counts, arena);
  search->walk.visit = ds_branch_and_bound_visit;
  const int depths = search->walk.operations + 1;
  search->discounts = (ds_discounts){depths, DS_NEW(arena, int, depths)};
  search->filter = ds_last_operation_filter_make(instance, gaps, &search->counts, arena);
}

static void finish_schedule(ds_branch_and_bound *search, ds_time makespan) {
  const ds_walk *walk = &search->walk;
  const ds_partial *partial = &walk->partial;
  ds_longest *longest = search->longest;
  search->counts.of[DS_N_WORST_SCHEDULES]++;
  if (makespan <= ds_longest_makespan(longest))
    return;
  ds_job_end last = {0};
  for (const ds_line_state *job = partial->jobs; job < partial->machines; job++) {
    const ds_job_end end = {job->free_at, job->gaps};
    last = ds_replaces_last_job(end, last) ? end : last;
  }
  assert(last.time == makespan);
  if (longest->goal.gaps != DS_ANY_GAPS && longest->goal.gaps != last.gaps)
    return;
  search->counts.of[DS_N_WORST_SCHEDULES_LONGEST]++;
  for (const ds_started *each = walk->trail; each < walk->trail + walk->length; each++)
    search->starts[each->job * partial->instance.machines + each->machine] = each->start;
  ds_longest_offer(longest, search->starts, makespan);
}

static ds_time threshold_of(const ds_branch_and_bound *search) {
  return DS_MAX(search->threshold, ds_longest_makespan(search->longest));
}

// What is remembered of a state is how long, at most, a schedule goes on after it.
static void branch_unless_settled(ds_branch_and_bound *search, const ds_moment *moment) {
  ds_walk *walk = &search->walk;
  const uint64_t before = walk->nodes;
  if (!search->states || !moment->ready) { // a pause is no state
    ds_walk_branch(walk, moment);
    return;
  }
  ds_time rest = 0;
  search->counts.of[DS_N_WORST_STATES]++;
  if (ds_states_find(search->states, &walk->partial, moment->now, &rest) &&
      moment->now + rest <= threshold_of(search)) {
    search->counts.of[DS_N_WORST_STATES_PRUNED]++;
    return;
  }
  ds_walk_branch(walk, moment);
  if (!walk->halted && walk->nodes - before >= search->worth_remembering) {
    search->counts.of[DS_N_WORST_STATES_STORED]++;
    ds_states_store(search->states, &walk->partial, moment->now, threshold_of(search) - moment->now,
                    walk->nodes - before);
  }
}

// A node's depth among the discounts is the length of its trail.
static bool may_exceed(ds_branch_and_bound *search, const ds_moment *moment) {
  const int depth = search->walk.length;
  const ds_time makespan = ds_discounted(&search->discounts, depth, search->threshold,
                                         ds_longest_makespan(search->longest));
  if (!ds_last_operations_exceed(&search->filter, &search->walk.partial, moment->now, makespan))
    return false;
  ds_discounts_note_node(&search->discounts, depth);
  return true;
}

void ds_branch_and_bound_raise_discounts(ds_branch_and_bound *search) {
  ds_discounts_raise(&search->discounts, search->batch ? EXTRA_BATCH_NODES : EXTRA_NODES);
}

void ds_branch_and_bound_use_batch(ds_branch_and_bound *search, int room, ds_arena *arena) {
#ifdef __x86_64__
  const ds_batch_context context = {&search->walk, search->longest, &search->threshold,
                                    &search->discounts};
  search->batch = ds_batch_make(context, room, arena);
#else
  (void)search, (void)room, (void)arena;
#endif
}

bool ds_branch_and_bound_try_batch(ds_branch_and_bound *search, const ds_position *position) {
#ifdef __x86_64__
  return search->batch && ds_batch_search(search->batch, position);
#else
  (void)search, (void)position;
  return false;
#endif
}

static bool follow_outlines(ds_walk *walk) {
  const ds_branch_and_bound *search = search_of(walk);
  return ds_outline_search_follow(search->outline_search, threshold_of(search));
}

static void return_outlines(ds_walk *walk) {
  ds_outline_search_return(search_of(walk)->outline_search);
}

void ds_branch_and_bound_use_outlines(ds_branch_and_bound *search, ds_outline_table *table,
                                      int thread, ds_arena *arena) {
  search->outline_search =
      ds_outline_search_make(table, &search->walk, thread, search->outline_search, arena);
  search->walk.admit = follow_outlines;
  search->walk.dismiss = return_outlines;
}

void ds_branch_and_bound_visit(ds_walk *walk, const ds_moment *moment) {
  ds_branch_and_bound *search = search_of(walk);
  if (moment->is_end) {
    finish_schedule(search, moment->now);
    return;
  }
  if ((!search->outline_search || follow_outlines(walk)) && may_exceed(search, moment))
    branch_unless_settled(search, moment);
  if (search->outline_search)
    return_outlines(walk);
}

void ds_branch_and_bound_report(ds_branch_and_bound *search) {
  search->counts.of[DS_N_WORST_NODES] = search->walk.nodes;
  ds_statistics_merge(search->longest->meter.budget->statistics, &search->counts);
}

static bool poll_quick_search(ds_walk *walk, uint64_t nodes) {
  return ds_longest_charge(search_of(walk)->longest, nodes) && walk->nodes < QUICK_SEARCH_NODES;
}

ds_status ds_quick_search(ds_longest *longest, ds_error *error) {
  DS_SCOPED(ds_arena) arena = {0};
  ds_branch_and_bound search;
  ds_branch_and_bound_init(&search, longest, &arena);
  DS_TRY(ds_arena_check(&arena, error));
  search.walk.poll = poll_quick_search;
  ds_walk_begin(&search.walk);
  if (!search.walk.halted)
    longest->upper_bound = longest->makespan;
  ds_branch_and_bound_report(&search);
  return DS_OK;
}
