// The tests of last operations, as in last_operations.c, on a block.
#pragma once
#ifdef __x86_64__

#include "search/worst/forward/batch/block.h"

typedef struct ds_last_operation {
  int job, machine;
  ds_time latest_end; // by the work of the two
  // The most work, with this operation, that each can have left while it waits.
  int job_unforced, machine_unforced;
} ds_last_operation;

// Each is a member of one of a block's sets of last operations: the first sixteen of its last.
typedef struct ds_last_operation_list {
  int count;
  ds_last_operation all[DS_BATCH_SIDE * DS_BATCH_SIDE];
} ds_last_operation_list;

// All operations, with the most promising first.
void ds_last_operation_list_init(ds_last_operation_list *list, const ds_instance *instance);

// Writes the work that each line has yet to start. Returns the time that the fullest line needs.
DS_AVX2 ds_vector ds_block_find_work(const ds_batch_shop *shop, const ds_block *block,
                                     ds_vector *work);

// The lanes in use in which a last operation could end at `end` or later. Drops some of those that
// cannot.
DS_AVX2 ds_vector ds_block_may_reach(const ds_batch_shop *shop, const ds_last_operation_list *list,
                                     ds_bounded_block *bounded, const ds_vector *work,
                                     ds_vector in_use, ds_vector end);

static inline int ds_last_operation_set_count(const ds_last_operation_list *list) {
  return (list->count + 15) / 16;
}

static inline ds_vector *ds_last_operation_set(ds_bounded_block *bounded, int set) {
  return &bounded->last_operations[DS_LAST_OPERATION_SETS - 1 - set];
}

#endif
