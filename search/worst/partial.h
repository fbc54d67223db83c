// A dense schedule up to some moment, which a search extends and takes back in place.
#pragma once

#include "core/instance.h"

#include <stdbool.h>

// Jobs or machines by number.
typedef uint64_t ds_members;

static inline ds_members ds_member(int number) {
  return (ds_members)1 << number;
}
static inline int ds_first_member(ds_members set) {
  return __builtin_ctzll(set);
}
static inline int ds_member_count(ds_members set) {
  return __builtin_popcountll(set);
}

#define DS_EACH_MEMBER(name, set)                                           \
  for (ds_members name##_rest = (set), name = 0;                            \
       name##_rest && (name = (ds_members)ds_first_member(name##_rest), 1); \
       name##_rest &= name##_rest - 1)

// The jobs, or the machines: density treats the two alike.
typedef struct ds_side {
  int count;
  int stride, partner_stride; // in the matrix of durations
  const ds_time *durations;
  ds_members pending[DS_MAX_SEARCH_SIDE]; // the partners in the operations not yet started
  ds_time work[DS_MAX_SEARCH_SIDE];       // the length of those operations
  ds_time free_at[DS_MAX_SEARCH_SIDE];    // the end of the latest one started; 0 before the first
} ds_side;

typedef struct ds_partial {
  ds_side jobs, machines;
  int machine_of[DS_MAX_SEARCH_SIDE]; // each job's latest
  int gaps[DS_MAX_SEARCH_SIDE];       // of each job so far
} ds_partial;

// A start, and what it takes to undo it.
typedef struct ds_started {
  int job, machine, machine_of, gaps;
  ds_time start, job_free_at, machine_free_at;
} ds_started;

static inline bool ds_partial_fits(const ds_instance *instance) {
  return instance->jobs <= DS_MAX_SEARCH_SIDE && instance->machines <= DS_MAX_SEARCH_SIDE;
}

// The empty schedule of an instance that fits.
void ds_partial_init(ds_partial *partial, const ds_instance *instance);

static inline ds_time ds_side_duration(const ds_side *side, size_t member, size_t partner) {
  return side->durations[member * side->stride + partner * side->partner_stride];
}

// True if the job's next operation will follow a gap.
static inline bool ds_partial_pausing(const ds_partial *partial, int job, ds_time now) {
  return (partial->jobs.free_at[job] > 0) & (partial->jobs.free_at[job] < now);
}

// All that a job's past adds to its final number of gaps, as a number below 2^8.
static inline int ds_partial_gap_history(const ds_partial *partial, int job, ds_time now) {
  if (partial->jobs.free_at[job] == 0)
    return 0;
  return 1 + 2 * partial->gaps[job] + ds_partial_pausing(partial, job, now);
}

static inline ds_started ds_partial_start(ds_partial *partial, int job, int machine, ds_time now) {
  ds_side *jobs = &partial->jobs, *machines = &partial->machines;
  const ds_started undo = {job,
                           machine,
                           partial->machine_of[job],
                           partial->gaps[job],
                           now,
                           jobs->free_at[job],
                           machines->free_at[machine]};
  const ds_time duration = ds_side_duration(jobs, job, machine);
  partial->machine_of[job] = machine;
  partial->gaps[job] += ds_partial_pausing(partial, job, now);
  jobs->pending[job] ^= ds_member(machine);
  machines->pending[machine] ^= ds_member(job);
  jobs->work[job] -= duration;
  machines->work[machine] -= duration;
  jobs->free_at[job] = machines->free_at[machine] = now + duration;
  return undo;
}

static inline void ds_partial_undo(ds_partial *partial, const ds_started *undo) {
  ds_side *jobs = &partial->jobs, *machines = &partial->machines;
  const int job = undo->job, machine = undo->machine;
  const ds_time duration = ds_side_duration(jobs, job, machine);
  partial->machine_of[job] = undo->machine_of;
  partial->gaps[job] = undo->gaps;
  jobs->pending[job] ^= ds_member(machine);
  machines->pending[machine] ^= ds_member(job);
  jobs->work[job] += duration;
  machines->work[machine] += duration;
  jobs->free_at[job] = undo->job_free_at;
  machines->free_at[machine] = undo->machine_free_at;
}
