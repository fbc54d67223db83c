// Searches the outlines ahead of a walk, and so shows which of them no long schedule has.
#pragma once

#include "search/worst/forward/last_operations.h"
#include "search/worst/forward/outline.h"
#include "search/worst/forward/transposition_table.h"
#include "search/worst/forward/walk.h"

// What the threads share.
typedef struct ds_outline_table {
  ds_shorts shorts;
  ds_time patience;
  uint8_t number[DS_OUTLINE_CELLS]; // of each long operation
  ds_transposition_table table;     // the verdicts on outlines
} ds_outline_table;

typedef struct ds_outline_search ds_outline_search;

// The patience is that of ds_outline_choices. The caller checks the arena.
ds_outline_table *ds_outline_table_make(const ds_instance *instance, ds_time least_long,
                                        ds_time patience, uint64_t slots, ds_arena *arena);

// It counts its nodes as the walk's. If there is a coarser search, whose long operations are some
// of its own, it asks that first: what that one refutes, it need not search. The caller checks the
// arena.
ds_outline_search *ds_outline_search_make(ds_outline_table *outline_table, ds_walk *walk,
                                          int thread, ds_outline_search *coarser, ds_arena *arena);

// Takes in what the walk has started since. False if that shows that no dense schedule with this
// outline so far is longer than `makespan`, which may fall only when all calls are taken back.
bool ds_outline_search_follow(ds_outline_search *outline_search, ds_time makespan);

// Takes back the latest ds_outline_search_follow that is not taken back yet.
void ds_outline_search_return(ds_outline_search *outline_search);
