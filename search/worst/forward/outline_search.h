// Searches the outlines ahead of a walk, and so shows which of them no long schedule has.
#pragma once

#include "search/worst/forward/last_operations.h"
#include "search/worst/forward/outline.h"
#include "search/worst/forward/transposition_table.h"
#include "search/worst/forward/walk.h"

// What the threads share.
typedef struct ds_outline_table {
  ds_shorts shorts;
  uint8_t number[DS_OUTLINE_CELLS]; // of each long operation
  ds_transposition_table table;     // the verdicts on outlines
} ds_outline_table;

typedef struct ds_outline_search ds_outline_search;

// The least duration to call long at first, or 0 if outlines would not pay or the instance is too
// large for them.
ds_time ds_least_long(const ds_instance *instance);

// The same with about half as much short work again, or 0 if that is too much. There are then fewer
// outlines, but their windows are wider.
ds_time ds_coarser_least_long(const ds_instance *instance, ds_time least_long);

// The caller checks the arena after each. The outline search counts its nodes as the walk's.
ds_outline_table *ds_outline_table_make(const ds_instance *instance, ds_time least_long,
                                        uint64_t slots, ds_arena *arena);
ds_outline_search *ds_outline_search_make(ds_outline_table *outline_table, ds_walk *walk,
                                          ds_arena *arena);

// From now on it asks another first, whose long operations are some of its own: what that one
// refutes, it need not search. Only while no call of ds_outline_search_follow is outstanding.
void ds_outline_search_consult(ds_outline_search *outline_search, ds_outline_search *coarser);

// How many of the walk's nodes were the outline search's, with those of the one that it consults.
uint64_t ds_outline_search_nodes(const ds_outline_search *outline_search);

// Takes in what the walk has started since. False if that shows that no dense schedule with this
// outline so far is longer than `makespan`, which may fall only when all calls are taken back.
bool ds_outline_search_follow(ds_outline_search *outline_search, ds_time makespan);

// Takes back the latest ds_outline_search_follow that is not taken back yet.
void ds_outline_search_return(ds_outline_search *outline_search);
