// Completes an ending that has no flaw: orders the prefixes, greedily and from their ends, so that
// no machine pauses and no job is in two places. With many more jobs than machines that is easy.
// From the cut on, any dense schedule will do.
#pragma once

#include "core/base/random.h"
#include "search/worst/backward/ending.h"
#include "search/worst/dispatch.h"

typedef struct ds_completion_job {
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

// One attempt, with the named operations at their earliest. A failure proves nothing.
bool ds_complete(ds_completion *completion, const ds_ending *ending, ds_random *random);
