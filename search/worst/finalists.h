// The operations that could still end a dense schedule longer than the longest so far.
#pragma once

#include "core/arena.h"
#include "search/worst/partial.h"
#include "search/worst/stairs.h"
#include "search/worst/worst.h"

typedef struct ds_finalist {
  int job, machine;
  ds_time duration; // 0 if it is left out of the partial schedule, and so never starts
} ds_finalist;

// Those in the running are the first `count` of the list. One that is out stays out as the schedule
// grows, so a search takes them back in by restoring the count.
typedef struct ds_finalists {
  ds_finalist *list;
  int count, operations;
  int gaps; // of the schedules sought, or DS_ANY_GAPS
  ds_stairs *job_stairs, *machine_stairs;
} ds_finalists;

// All operations. If the arena fails there are none; the caller checks it.
ds_finalists ds_finalists_make(const ds_instance *instance, int gaps, ds_arena *arena);

// Drops all those that a cheap test shows unable to end after `makespan`.
void ds_finalists_drop_early(ds_finalists *finalists, const ds_partial *partial, ds_time now,
                             ds_time makespan);

// False if no dense schedule with the gaps sought that continues this one from `now` is longer than
// `makespan`. Drops some of the finalists that it finds to be out.
bool ds_finalists_exceed(ds_finalists *finalists, const ds_partial *partial, ds_time now,
                         ds_time makespan);
