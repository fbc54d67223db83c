// The outline of a dense schedule: the order of the long operations on each job and each machine.
// The many orders of the short operations make up most of the tree, yet move the long ones only a
// little. So a few outlines stand for very many schedules, each with a window for every start.
//
// A long operation starts no earlier than its order allows. Once the long ones before it have
// ended, only short ones on its job or its machine can keep it waiting. By induction it is late by
// no more than the time so far in which a known set of short operations has run: its delays.
#pragma once

#include "core/base/arena.h"
#include "search/worst/forward/partial.h"
#include "search/worst/forward/short_work.h"

typedef struct ds_outline_step {
  uint8_t job, machine;
} ds_outline_step;

// The latest long operation of a job or a machine.
typedef struct ds_outline_line {
  ds_time earliest_end, latest_start, latest_end;
  ds_short_pieces delays;
} ds_outline_line;

// An outline so far. Both arrays have room behind them for ds_outline_extend.
typedef struct ds_outline {
  const ds_shorts *shorts;
  ds_outline_line *lines;
  // Leaves at least as much to do as any schedule with this outline does: a line is free as late as
  // it can be, and a short operation is pending unless it must have run.
  ds_partial partial;
  ds_short_pieces pending;
  uint16_t barred[DS_OUTLINE_SIDE + 1]; // the machines on which each job does not come next
  int job, machine;   // of the pending long operation that is ready first; -1 if there is none
  ds_time now;        // when that is
  ds_time latest_end; // of the long operations so far
} ds_outline;

// The empty outline. The caller checks the arena.
ds_outline ds_outline_make(const ds_instance *instance, const ds_shorts *shorts, ds_arena *arena);

// The outline in which a pending long operation comes next on its job and its machine. It lasts
// until the same outline is extended again. False if it stands for no dense schedule.
bool ds_outline_extend(const ds_outline *outline, int job, int machine, ds_outline *next);

// From now on it does not stand for the schedules in which this operation comes next, nor do its
// extensions.
static inline void ds_outline_bar(ds_outline *outline, int job, int machine) {
  outline->barred[job] |= (uint16_t)ds_member(machine);
}

// Lists some operations, the earliest first, such that in every dense schedule with this outline so
// far one of them comes next; returns how many. With a `patience` below DS_MAX_TIME it misses
// schedules in which an operation is that much later than its order asks.
int ds_outline_choices(const ds_outline *outline, ds_time patience,
                       ds_outline_step choices[DS_OUTLINE_CELLS]);
