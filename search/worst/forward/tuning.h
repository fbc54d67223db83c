// Which of its means the forward search uses on an instance.
#pragma once

#include "search/worst/longest.h"

// These steer the search, and change no proved value.
typedef struct ds_forward_tuning {
  uint64_t worth_remembering; // the nodes that a state must have taken
  ds_time least_long;         // for the outlines; 0 does without them
  ds_time coarser;            // the same for coarser outlines, which are asked first
  uint64_t subtrees;          // at least so many for each thread, if the tree has them
  int batch_room;             // for ds_batch_make; 0 does without batches
  // Unless these are 0, the search only scouts: it misses schedules, and so lowers no bound.
  uint64_t visits;  // after so many without a longer schedule it leaves a subtree
  ds_time patience; // of its outlines
} ds_forward_tuning;

// Without batches.
ds_forward_tuning ds_forward_tuning_for(const ds_instance *instance);

// Adds batches if they suit the instance, the goal, the budget and the processor.
ds_status ds_forward_consider_batches(ds_forward_tuning *tuning, const ds_longest *longest,
                                      ds_error *error);
