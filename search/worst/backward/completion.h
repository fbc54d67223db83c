// Completes a timetable: orders the rest of each machine's work, greedily and from its end, so that
// it has no pause and no job is in two places. With many more jobs than machines that is easy.
#pragma once

#include "core/base/random.h"
#include "core/shop/members.h"
#include "search/worst/backward/shop.h"
#include "search/worst/backward/timetable.h"
#include "search/worst/dispatch.h"

typedef struct ds_completion_job {
  ds_members timed;    // its operations in the timetable, by number
  ds_members machines; // of its operations that have no start yet
  ds_time work;        // their length
  ds_time busy_from;   // the earliest start that it has been given
} ds_completion_job;

typedef struct ds_completion {
  ds_dispatch dispatch; // of the original instance: holds the schedule after a success
  uint64_t steps;       // a measure of the work of the latest attempt
  ds_time *starts;      // of the original instance, and true only before the cut
  ds_operation *list;
  ds_completion_job *jobs;
} ds_completion;

// The caller checks the arena.
ds_completion ds_completion_make(const ds_instance *original, ds_arena *arena);

// One attempt. A failure proves nothing.
bool ds_complete(ds_completion *completion, const ds_backward_shop *shop,
                 const ds_timetable *timetable, ds_random *random);
