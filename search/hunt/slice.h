// Slices, and how to put one in front of others. A schedule is dense exactly when the lines busy in
// each slice touch every operation that runs later. So what a slice must do depends only on the set
// of later operations, and a schedule can be built from its end.
#pragma once

#include "core/random.h"
#include "lp/retime_lines.h"

// A stretch of time in which the same operations run: a matching of jobs and machines.
typedef struct ds_slice {
  ds_lines busy;
  uint8_t mate[DS_MAX_LINES]; // of the busy lines
  ds_time length;
} ds_slice;

// The operations that run after some moment.
typedef struct ds_tail {
  int jobs, lines;
  ds_lines sides[2];            // all jobs; all machines
  ds_lines touched;             // the lines that have such an operation
  ds_lines later[DS_MAX_LINES]; // for each line, those that it shares one with
} ds_tail;

static inline void ds_slice_join(ds_slice *slice, int line, int other) {
  slice->busy |= ds_line(line) | ds_line(other);
  slice->mate[line] = (uint8_t)other;
  slice->mate[other] = (uint8_t)line;
}

static inline void ds_tail_join(ds_tail *tail, int line, int other) {
  tail->touched |= ds_line(line) | ds_line(other);
  tail->later[line] |= ds_line(other);
  tail->later[other] |= ds_line(line);
}

void ds_tail_clear(ds_tail *tail, int jobs, int machines);
void ds_tail_add(ds_tail *tail, const ds_slice *slice);

// For each line, those that it shares no operation of the tail with.
void ds_tail_unused_pairs(const ds_tail *tail, ds_lines *pairs);

// Adds the slice's operations to the pairs: the slice just before it may run them too.
void ds_slice_allow(const ds_slice *slice, ds_lines *pairs);

// The lines that must be busy in front of the tail if these are idle.
ds_lines ds_tail_needs(const ds_tail *tail, ds_lines idle);

// A set of lines that touches every operation of the tail and has none to spare. It spares the
// lines of `idle` if it can, and then others, the lowest rank first.
ds_lines ds_tail_cover(const ds_tail *tail, ds_lines idle, const uint32_t *ranks);

// What is asked of a slice.
typedef struct ds_demand {
  ds_lines required;     // must be busy
  ds_lines partners;     // may be busy to that end
  const uint32_t *costs; // of the partners
  const ds_lines *pairs; // for each line, those that it may be matched with
} ds_demand;

// Adds to the slice until the required lines are busy, with the fewest and cheapest partners. Busy
// lines stay busy. False if some required line is left idle.
bool ds_slice_complete(ds_slice *slice, const ds_tail *tail, const ds_demand *demand,
                       ds_random *random);
