// Busy sets, and which of them one dense schedule can show together.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define DS_BUSY_MACHINES 10
#define DS_BUSY_JOBS 16
#define DS_BUSY_BITS (DS_BUSY_MACHINES + DS_BUSY_JOBS)
#define DS_BUSY_MEMBERS 64

// Exactly the machines (low bits) and the named jobs (high bits) that are busy in a slice.
// Anonymous jobs run on the machines that the named ones leave.
typedef uint32_t ds_busy;

#define DS_BUSY_ANY_MACHINE ((UINT32_C(1) << DS_BUSY_MACHINES) - 1)

static inline ds_busy ds_busy_job(int job) {
  return UINT32_C(1) << (DS_BUSY_MACHINES + job);
}

static inline int ds_busy_anonymous(ds_busy set) {
  return __builtin_popcount(set & DS_BUSY_ANY_MACHINE) -
         __builtin_popcount(set >> DS_BUSY_MACHINES);
}

// A case of the proof: the schedules in which each member is the busy set of some slice.
typedef struct ds_case {
  int named, size;
  ds_busy members[DS_BUSY_MEMBERS];
} ds_case;

// False only if no dense schedule has this slice after all the earlier ones.
bool ds_busy_may_follow(ds_busy set, const ds_busy *earlier, int count);

// False only if the case holds no reduced schedule with this many jobs.
bool ds_case_possible(const ds_case *which, int jobs);
