// A plan for one long pause of a machine. Its last jobs leave for other machines when it has only
// them left, and it is idle until one of them has nowhere to go. With many machines and many jobs,
// most of a long schedule's delay arises so.
//
// The other jobs count as filling: work that can be cut anywhere, and gives way to the last jobs.
#pragma once

#include "search/worst/backward/shop.h"
#include "search/worst/backward/timetable.h"

typedef struct ds_last_job {
  int job;      // it has an operation on the machine that pauses
  ds_time lead; // it sets out so long before the pause, and lets other machines pause meanwhile
  int8_t route[DS_BACKWARD_MACHINES - 1]; // the other machines, in the order that it prefers
} ds_last_job;

typedef struct ds_long_pause {
  int machine;
  int count; // less than the machines
  ds_last_job jobs[DS_BACKWARD_MACHINES - 1];
} ds_long_pause;

// Writes the operations of the last jobs by rising start, and returns when the machine ends. If
// the timetable can be completed, it is dense.
ds_time ds_long_pause_timetable(const ds_backward_shop *shop, const ds_long_pause *plan,
                                ds_timetable *timetable);
