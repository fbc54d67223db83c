// Anneals plans for a long pause, and completes those that beat the longest schedule. It proves
// nothing.
#pragma once

#include "search/worst/backward/ending_search.h"
#include "search/worst/backward/long_pause.h"

typedef struct ds_pause_search {
  // By machine: the lengths below 64 that some of its operations add up to.
  ds_members short_sums[DS_BACKWARD_MACHINES];
  ds_long_pause plan;
  ds_time score;         // of the plan
  int64_t climbs;        // so far; each begins with a fresh plan
  int64_t length, tries; // neighbours of this climb: in all, and still to try
} ds_pause_search;

ds_pause_search ds_pause_search_make(const ds_backward_shop *shop);

// Until the search is halted. The shop has at least two machines.
void ds_pause_search_run(ds_pause_search *pauses, ds_ending_search *search);
