// A block: sixteen partial schedules, each at a moment of its own.
//
// A partial schedule is the operations left and the time for which each line is still busy. Which
// job is on which machine does not matter to its future.
#pragma once
#ifdef __x86_64__

#include "search/worst/forward/batch/batch.h"
#include "search/worst/forward/batch/vector.h"

#define DS_BATCH_LINES (2 * DS_BATCH_SIDE)
#define DS_PASS 0x8000 // among the options of a job: it leaves the free machines to others

// The high and low bytes of sixteen times.
typedef struct ds_time_table {
  uint8_t low[16], high[16];
} ds_time_table;

typedef struct ds_batch_line {
  ds_vector member;                   // the set of it alone, among the jobs or the machines
  ds_vector durations[DS_BATCH_SIDE]; // by partner
  ds_time_table by_member;            // the same, by ds_member_hash
  ds_time_table sums[4];              // of each set of four partners
} ds_batch_line;

// The instance. Its lines are the jobs and then the machines.
typedef struct ds_batch_shop {
  ds_batch_line lines[DS_BATCH_LINES];
  int jobs, machines;
  bool has_high_bytes;
} ds_batch_shop;

// Maps the empty set to 0, and each set of one member to another number below 16.
#define DS_MEMBER_HASH_FACTOR 0x135e
#define DS_MEMBER_HASH_SHIFT 12

typedef struct ds_block_line {
  ds_vector running; // the time until it is free; of a job that has passed at this moment, -1
  ds_vector pending; // its partners in the operations not yet started
} ds_block_line;

// The vectors up to the instance's last line are in use, and can be copied as an array.
typedef struct ds_block {
  ds_vector now;
  ds_vector decision; // the latest, in the log
  // The next decision: a job and its options among the machines, or else a machine and its jobs.
  ds_vector job, machine, options;
  ds_block_line lines[DS_BATCH_LINES];
} ds_block;

// The same with the possible last operations, which are sets over a list, just before it.
#define DS_LAST_OPERATION_SETS ((DS_BATCH_SIDE * DS_BATCH_SIDE + 15) / 16)
typedef struct ds_bounded_block {
  ds_vector last_operations[DS_LAST_OPERATION_SETS]; // filled from its end
  ds_block block;
} ds_bounded_block;

DS_AVX2 void ds_batch_shop_init(ds_batch_shop *shop, const ds_instance *instance);

static inline int ds_batch_line_count(const ds_batch_shop *shop) {
  return shop->jobs + shop->machines;
}

#endif
