// The forward search: branch and bound from time 0, for an instance that fits a ds_partial.
//
// The tree is divided into subtrees, and each keeps the best bound proved for it. A pass visits
// those that can still be improved, on all threads; so a later pass goes on where one has stopped.
#pragma once

#include "core/base/arena.h"
#include "search/worst/forward/states.h"
#include "search/worst/forward/tuning.h"

typedef struct ds_forward {
  ds_longest *longest;
  ds_forward_tuning tuning;
  ds_arena arena;
  ds_states states;
  int threads;
  struct ds_forward_worker *workers;

  ds_time top_makespan; // prunes above the subtrees, alike in all passes and on all threads
  uint64_t subtrees;
  ds_time *bounds;         // by subtree; NULL if the budget ran out before they were counted
  uint64_t time_to_finish; // the latest ds_forward_refute at its pace, on the meter's clock
} ds_forward;

// It must not move afterwards, and needs its release also after a failure.
ds_status ds_forward_init(ds_forward *forward, ds_longest *longest, ds_forward_tuning tuning,
                          ds_error *error);

// Also adds its counts to the budget's statistics.
void ds_forward_release(ds_forward *forward);

// Both raise the longest schedule and lower the upper bound. Times are on the meter's clock.

// Tries to show that no schedule is longer than the threshold, or than the longest that it finds;
// with a threshold of 0 that is a proof. False if it had to stop, at `until` or for the budget.
bool ds_forward_refute(ds_forward *forward, ds_time threshold, uint64_t until);

// Goes through the whole tree by about `until`, with a threshold that rises whenever it falls
// behind. That becomes the upper bound. It gives up once the threshold is no improvement.
// With outlines the first subtrees do most of the work for the others, so no pace can be kept.
void ds_forward_pace(ds_forward *forward, uint64_t until);
