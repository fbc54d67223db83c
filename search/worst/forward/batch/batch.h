// The forward search on sixteen partial schedules at once, one in each lane of a vector. It is
// several times as fast as a walk, but knows no twins, states, outlines or gaps.
#pragma once

#include "search/worst/forward/discounts.h"
#include "search/worst/forward/last_operations_simd.h"
#include "search/worst/forward/walk.h"
#include "search/worst/longest.h"

#define DS_BATCH_SIDE 15
#define DS_BATCH_ROOM 4128 // partial schedules on the stack; no power of two, to spare the cache

typedef struct ds_batch ds_batch;

// What a batch takes from the search that it serves. A poll of the walk may change any of them.
typedef struct ds_batch_context {
  ds_walk *walk;
  ds_longest *longest;
  const ds_time *threshold; // it must not fall
  ds_discounts *discounts;
} ds_batch_context;

static inline bool ds_batch_fits(const ds_instance *instance) {
  return DS_MAX(instance->jobs, instance->machines) <= DS_BATCH_SIDE && ds_lanes_fit(instance);
}

#ifdef __x86_64__

// For an instance that fits, on a processor with AVX2. The room is at least 32. The caller checks
// the arena.
ds_batch *ds_batch_make(ds_batch_context context, int room, ds_arena *arena);

// Offers the schedules below the walk's position, and misses none above the threshold unless the
// walk is halted. False if it has run out of room, and so proved nothing.
bool ds_batch_search(ds_batch *batch, const ds_position *position);

#endif
