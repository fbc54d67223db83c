// The short operations of an instance, cut into pieces so that any part of their work is a bit set.
#pragma once

#include "core/shop/instance.h"
#include "core/shop/members.h"

#define DS_OUTLINE_SIDE 15 // jobs or machines at most
#define DS_OUTLINE_CELLS (DS_OUTLINE_SIDE * DS_OUTLINE_SIDE)
#define DS_MOST_SHORTS 128

// The low word holds the small pieces, and the high word the large ones.
typedef unsigned __int128 ds_short_pieces;

// A line is a job, or a machine numbered after the jobs.
typedef struct ds_shorts {
  ds_time least_long; // the shortest duration of a long operation
  ds_time small, large;
  ds_short_pieces of_line[2 * DS_OUTLINE_SIDE];
  ds_members partners[2 * DS_OUTLINE_SIDE]; // in the short operations of each line
} ds_shorts;

// Operations below `least_long` are short. There are at most DS_MOST_SHORTS, and the sides of the
// instance fit. The pieces of each are together at least as long as it is.
ds_shorts ds_shorts_make(const ds_instance *instance, ds_time least_long);

static inline ds_time ds_shorts_length(const ds_shorts *shorts, ds_short_pieces pieces) {
  return shorts->small * ds_member_count((uint64_t)pieces) +
         shorts->large * ds_member_count((uint64_t)(pieces >> 64));
}

// What is left after taking away as many pieces as fit into the time.
static inline ds_short_pieces ds_shorts_less(const ds_shorts *shorts, ds_short_pieces pieces,
                                             ds_time time) {
  if (time >= ds_shorts_length(shorts, pieces))
    return 0;
  uint64_t small = (uint64_t)pieces, large = (uint64_t)(pieces >> 64);
  for (; large && time >= shorts->large; time -= shorts->large)
    large &= large - 1;
  for (; small && time >= shorts->small; time -= shorts->small)
    small &= small - 1;
  return (ds_short_pieces)large << 64 | small;
}

// The least duration to call long, or 0 if outlines would not pay or the instance is too large for
// them.
ds_time ds_least_long(const ds_instance *instance);

// Where they pay: the same for coarser outlines, which are fewer but have wider windows. They are
// of use only if it is greater than the other.
ds_time ds_coarser_least_long(const ds_instance *instance);
