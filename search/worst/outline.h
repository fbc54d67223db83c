// A bound that ignores the short operations, whose many orders make up most of the tree.
//
// The outline of a schedule is the order of the long operations on each job and each machine, each
// timed as early as that order allows. Cut out of a dense schedule all the time in which a short
// operation runs: what is left is dense, and no later than the outline. So each long operation
// starts at most `slack`, the length of all short ones, after its time in the outline. Outlines are
// few, and searching them shows which of them no long schedule can have.
#pragma once

#include "search/worst/finalists.h"
#include "search/worst/memory.h"
#include "search/worst/walk.h"

#define DS_OUTLINE_SIDE 15 // jobs or machines at most
#define DS_OUTLINE_CELLS (DS_OUTLINE_SIDE * DS_OUTLINE_SIDE)

// What the threads share.
typedef struct ds_outlines {
  const ds_instance *instance;
  ds_instance long_only;
  ds_time slack;                    // 0 if too few operations are short for outlines to pay
  uint8_t number[DS_OUTLINE_CELLS]; // of each long operation
  ds_memory memory;
} ds_outlines;

// The outline of one walk.
typedef struct ds_outline {
  const ds_outlines *outlines;
  ds_walk *walk; // also counts the nodes
  ds_partial partial;
  ds_finalists finalists;
  int followed; // how much of the walk's trail it has taken in
  int length;
  ds_started trail[DS_OUTLINE_CELLS];
  uint64_t hash, places[DS_OUTLINE_CELLS / 8 + 1]; // the order, in a byte for each long operation
} ds_outline;

// What it takes to undo ds_outline_follow.
typedef struct ds_outline_mark {
  int followed, length, finalists;
} ds_outline_mark;

// The caller checks the arena after each.
void ds_outlines_init(ds_outlines *outlines, const ds_instance *instance, uint64_t slots,
                      ds_arena *arena);
void ds_outline_init(ds_outline *outline, const ds_outlines *outlines, ds_walk *walk,
                     ds_arena *arena);

static inline ds_outline_mark ds_outline_mark_now(const ds_outline *outline) {
  return (ds_outline_mark){outline->followed, outline->length, outline->finalists.count};
}

// Takes in what the walk has started since. False if that shows that no dense schedule with this
// outline so far is longer than `makespan`, which must never fall from one call to the next.
bool ds_outline_follow(ds_outline *outline, ds_time makespan);

void ds_outline_return(ds_outline *outline, ds_outline_mark mark);
