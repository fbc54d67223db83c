// A few operations with their starts. Each machine is to do the rest of its work around them, as
// early as it can. From the cut on, any dense schedule will do.
#pragma once

#include "core/shop/instance.h"

#define DS_MAX_NAMED 64

typedef struct ds_timed_operation {
  int job, machine;
  ds_time start, end;
} ds_timed_operation;

typedef struct ds_timetable {
  int count;
  ds_timed_operation operations[DS_MAX_NAMED];
  ds_time cut;
} ds_timetable;
