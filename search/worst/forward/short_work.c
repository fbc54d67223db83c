#include "search/worst/forward/short_work.h"

#include <assert.h>
#include <stdlib.h>

#define PIECES_OF_A_SIZE 64

// Large pieces as long as there are any, and small ones for the rest. False if those run out.
static bool cut(ds_shorts *shorts, const ds_instance *instance, ds_time least_long) {
  int small = 0, large = 0;
  for (int cell = 0; cell < ds_cells(instance); cell++) {
    const int job = cell / instance->machines, machine = cell % instance->machines;
    ds_time left = instance->durations[cell];
    if (left == 0)
      continue;
    if (left >= least_long) {
      shorts->least_long = DS_MIN(shorts->least_long, left);
      continue;
    }
    ds_short_pieces pieces = 0;
    for (; left >= shorts->large && large < PIECES_OF_A_SIZE; left -= shorts->large)
      pieces |= (ds_short_pieces)1 << (PIECES_OF_A_SIZE + large++);
    for (; left > 0 && small < PIECES_OF_A_SIZE; left -= shorts->small)
      pieces |= (ds_short_pieces)1 << small++;
    for (; left > 0 && large < PIECES_OF_A_SIZE; left -= shorts->large)
      pieces |= (ds_short_pieces)1 << (PIECES_OF_A_SIZE + large++);
    if (left > 0)
      return false;
    shorts->of_line[job] |= pieces;
    shorts->of_line[instance->jobs + machine] |= pieces;
    shorts->partners[job] |= ds_member(machine);
    shorts->partners[instance->jobs + machine] |= ds_member(job);
  }
  return true;
}

ds_shorts ds_shorts_make(const ds_instance *instance, ds_time least_long) {
  assert(instance->jobs <= DS_OUTLINE_SIDE && instance->machines <= DS_OUTLINE_SIDE);
  for (ds_time small = 1;; small += 1 + small / 8) {
    for (int times = 1; times <= 4; times++) {
      ds_shorts shorts = {.least_long = DS_MAX_DURATION, .small = small, .large = times * small};
      if (cut(&shorts, instance, least_long))
        return shorts;
    }
    assert(small < least_long); // by then each operation is one piece
  }
}

static int by_length(const void *one, const void *other) {
  return DS_ORDER(*(const ds_time *)one, *(const ds_time *)other);
}

// The greatest duration below which there is no more than this much work.
static ds_time least_long_within(const ds_instance *instance, ds_time work) {
  ds_time sorted[DS_OUTLINE_CELLS];
  int count = 0, shorts = 0;
  for (int cell = 0; cell < ds_cells(instance); cell++)
    if (instance->durations[cell] > 0)
      sorted[count++] = instance->durations[cell];
  qsort(sorted, count, sizeof *sorted, by_length);
  while (shorts < DS_MIN(count - 1, DS_MOST_SHORTS) && sorted[shorts] <= work)
    work -= sorted[shorts++];
  return count > 0 ? sorted[shorts] : 0;
}

// Outlines pay if a quarter of the operations take no more than a twentieth of the bound.
ds_time ds_least_long(const ds_instance *instance) {
  if (instance->jobs > DS_OUTLINE_SIDE || instance->machines > DS_OUTLINE_SIDE)
    return 0;
  const ds_time least_long = least_long_within(instance, ds_bound(instance) / 20);
  int operations = 0, shorts = 0;
  for (int cell = 0; cell < ds_cells(instance); cell++) {
    operations += instance->durations[cell] > 0;
    shorts += instance->durations[cell] > 0 && instance->durations[cell] < least_long;
  }
  return 4 * shorts < operations ? 0 : least_long;
}

// Each short operation more about halves the outlines, unless it widens the windows too much.
ds_time ds_coarser_least_long(const ds_instance *instance) {
  const ds_time bound = ds_bound(instance);
  ds_time work = 0;
  for (int cell = 0; cell < ds_cells(instance); cell++)
    work += instance->durations[cell] <= bound / 60 ? instance->durations[cell] : 0;
  return least_long_within(instance, DS_MIN(work, bound / 6));
}
