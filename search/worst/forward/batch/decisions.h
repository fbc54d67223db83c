// The log of a batch's decisions. A block holds no start times, but each of its partial schedules
// has a path through the log, from which they follow again.
#pragma once

#include "search/worst/forward/walk.h"

// Decisions are numbered from 1, each after the one before it on its path; 0 is none.
typedef struct ds_decisions {
  int count, room;
  // By number. A job and a machine are sets of one member, and a pass has no machine.
  uint16_t *before, *time, *job, *machine;
  uint16_t *renumbered;
} ds_decisions;

// The room is at most 2^16. The caller checks the arena.
ds_decisions ds_decisions_make(int room, ds_arena *arena);

// Keeps only the paths that end in these decisions, and gives them their new numbers.
void ds_decisions_compact(ds_decisions *log, uint16_t *ends, int count);

// A whole dense schedule that follows the walk up to its position, and then the path that ends in
// this decision. Returns its makespan.
ds_time ds_decisions_retrace(ds_decisions *log, int end, const ds_walk *walk,
                             const ds_position *position, ds_time *starts);
