// One thread's branch and bound on the tree of dense schedules.
#pragma once

#include "search/worst/forward/batch/batch.h"
#include "search/worst/forward/outline_search.h"
#include "search/worst/forward/states.h"
#include "search/worst/longest.h"

// The first member of its user's state, as the walk is of this.
typedef struct ds_branch_and_bound {
  ds_walk walk;
  ds_longest *longest;
  // Nothing is proved of schedules up to this length, or up to the longest so far. It must not fall
  // within a subtree.
  ds_time threshold;
  ds_states *states;                 // may be NULL
  uint64_t worth_remembering;        // the nodes that a state must have taken
  ds_outline_search *outline_search; // NULL unless outlines pay
  ds_batch *batch;                   // NULL unless batches pay
  ds_last_operation_filter filter;
  ds_discounts discounts;
  ds_time *starts;
  ds_counts counts;
} ds_branch_and_bound;

// Without the walk's poll. The caller checks the arena.
void ds_branch_and_bound_init(ds_branch_and_bound *search, ds_longest *longest, ds_arena *arena);

// From now on. Any that it uses already are coarser, and are asked first. The caller checks the
// arena.
void ds_branch_and_bound_use_outlines(ds_branch_and_bound *search, ds_outline_table *table,
                                      int thread, ds_arena *arena);

// On the terms of ds_batch_make, for a goal with any gaps.
void ds_branch_and_bound_use_batch(ds_branch_and_bound *search, int room, ds_arena *arena);

// True if a batch has searched all below the walk's position, or the walk is halted.
bool ds_branch_and_bound_try_batch(ds_branch_and_bound *search, const ds_position *position);

// The walk's visit: offers the schedules of the subtree, and misses none above the threshold.
void ds_branch_and_bound_visit(ds_walk *walk, const ds_moment *moment);

// For each poll, if there is a threshold.
void ds_branch_and_bound_raise_discounts(ds_branch_and_bound *search);

// Adds its counts to the budget's statistics.
void ds_branch_and_bound_report(ds_branch_and_bound *search);

// A few milliseconds at most, with no set-up: enough for the tiny instances. It raises the longest
// schedule, and lowers the upper bound to it if it finishes.
ds_status ds_quick_search(ds_longest *longest, ds_error *error);
