// Dives: short searches for a longer ending, among a few jobs. They find the long schedules that
// rest on coincidences, which the adversary's lists seldom meet.
#pragma once

#include "search/worst/backward/ending_search.h"

typedef struct ds_dives {
  bool *allowed_jobs;
  uint64_t count;
  // A climb is a series of dives, each of which must beat the one before.
  ds_time height;
  uint64_t climbs, climb_end; // so far, and the count at which this one ends
  int key_jobs[DS_MAX_NAMED], key_job_count;
  ds_members remaining; // of the first key job, at its cut
} ds_dives;

// The caller checks the arena.
ds_dives ds_dives_make(const ds_backward_shop *shop, ds_arena *arena);

// Dives until the search is halted.
void ds_dives_run(ds_dives *dives, ds_ending_search *search);
