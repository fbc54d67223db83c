// Finds long schedules where outlines pay. The longest seldom need a long operation to be late by
// much, and without those that do the tree is small. So the forward search goes through it in
// rounds, each with more patience than the one before.
#pragma once

#include "search/worst/forward/forward.h"

#define DS_SCOUT_ROUNDS 5

typedef struct ds_scout {
  ds_longest *longest;
  int round;
  ds_forward forward; // of the round, once that has begun
} ds_scout;

static inline ds_scout ds_scout_make(ds_longest *longest) {
  return (ds_scout){.longest = longest};
}

// Goes on where it has stopped, until that time on the meter's clock or the end of so many rounds.
// It raises the longest schedule, and must not move afterwards.
ds_status ds_scout_run(ds_scout *scout, int rounds, uint64_t until, ds_error *error);

void ds_scout_release(ds_scout *scout);
