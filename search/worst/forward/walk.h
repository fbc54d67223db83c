// The tree of all dense schedules. At each moment when operations can start, density asks for a
// maximal matching of free jobs and free machines, and for nothing else.
#pragma once

#include "core/base/arena.h"
#include "core/base/statistics.h"
#include "search/worst/forward/forced_moves.h"

// Twins are two free jobs, or two free machines, with the same operations left.
typedef enum ds_twins {
  DS_KEEP_TWINS,
  DS_SKIP_TWINS,          // one of each set of matchings that differ only by exchanging twins
  DS_SKIP_TWINS_WITH_GAPS // the same, but twin jobs also have the same history of gaps
} ds_twins;

// Where a walk stands: at a moment, or within one of its matchings.
typedef struct ds_position {
  ds_time now;
  int started;         // the rest of the trail are the pairs of the matching so far
  ds_members choosing; // no other job gets a machine at this moment
} ds_position;

// The first member of its user's state, which the two functions cast it to.
typedef struct ds_walk {
  ds_partial partial;
  ds_event *events;
  ds_started *trail; // the operations started, in order
  int length, operations;
  ds_twins twins;
  // At each moment with a choice, at the end of each schedule, and at pauses in between. Before the
  // end it may call ds_walk_branch, and drop last operations, which holds for the subtree.
  void (*visit)(struct ds_walk *walk, const ds_moment *moment);
  // Every few milliseconds at most, with the nodes since the last call. False halts the walk.
  bool (*poll)(struct ds_walk *walk, uint64_t nodes);
  // If a matching in the making brings the trail to this length, it goes on only if `enter` agrees,
  // and calls `leave` afterwards. So a moment with very many matchings can be divided. 0: never.
  int split_length;
  bool (*enter)(struct ds_walk *walk, const ds_position *position);
  void (*leave)(struct ds_walk *walk);
  // If not NULL: beyond that length, asked after each pair of a matching that is to get more. It
  // goes on only if `admit` agrees, and calls `dismiss` afterwards either way.
  bool (*admit)(struct ds_walk *walk);
  void (*dismiss)(struct ds_walk *walk);
  uint64_t nodes, polled;
  uint64_t node_weight; // a node of a wide instance costs more, and counts as several
  bool halted;
  ds_counts *counts; // of its thread
} ds_walk;

#define DS_NODES_PER_POLL 4096

// Of two levels of the tree in a row, one at least starts an operation.
#define DS_WALK_LEVELS(cells) (2 * (cells) + 2)

// A walk at the empty schedule, without its two functions. The caller checks the arena.
ds_walk ds_walk_make(const ds_instance *instance, ds_twins twins, ds_counts *counts,
                     ds_arena *arena);

// False once the walk is halted.
static inline bool ds_walk_count_nodes(ds_walk *walk, uint64_t nodes) {
  walk->nodes += nodes * walk->node_weight;
  if (walk->nodes - walk->polled >= DS_NODES_PER_POLL) {
    walk->halted |= !walk->poll(walk, walk->nodes - walk->polled);
    walk->polled = walk->nodes;
  }
  return !walk->halted;
}

// Branches at time 0.
void ds_walk_begin(ds_walk *walk);

// Visits the next moment after each matching of this one.
void ds_walk_branch(ds_walk *walk, const ds_moment *moment);
