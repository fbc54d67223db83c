// The tree of all dense schedules. At each moment when operations can start, density asks for a
// maximal matching of free jobs and free machines, and for nothing else.
#pragma once

#include "core/arena.h"
#include "search/worst/partial.h"

typedef struct ds_moment {
  ds_time now;
  ds_members jobs, machines; // the free ones
  ds_members ready;          // the jobs that can start an operation; none once the schedule ends
} ds_moment;

typedef struct ds_started {
  int job, machine;
  ds_time start;
} ds_started;

// Twins are two free jobs, or two free machines, with the same operations left.
typedef enum ds_twins {
  DS_KEEP_TWINS,
  DS_SKIP_TWINS,          // one of each set of matchings that differ only by exchanging twins
  DS_SKIP_TWINS_WITH_GAPS // the same, but twin jobs also have the same history of gaps
} ds_twins;

// The first member of its user's state, which the two functions cast it to.
typedef struct ds_walk {
  ds_partial partial;
  ds_started *trail; // the operations started, in order
  int length;
  ds_twins twins;
  // At each moment with a choice, and at the end of each schedule. It may call ds_walk_branch, and
  // drop finalists, which holds for the subtree.
  void (*visit)(struct ds_walk *walk, const ds_moment *moment);
  // Every few milliseconds at most, with the nodes since the last call. False halts the walk.
  bool (*poll)(struct ds_walk *walk, uint64_t nodes);
  uint64_t nodes, polled;
  bool halted;
} ds_walk;

#define DS_NODES_PER_POLL 4096

// A walk at the empty schedule, without its two functions. The caller checks the arena.
ds_walk ds_walk_make(const ds_instance *instance, ds_twins twins, ds_arena *arena);

// False once the walk is halted. A node of a wide instance costs more, and counts as several.
static inline bool ds_walk_count_nodes(ds_walk *walk, uint64_t nodes) {
  walk->nodes += nodes * (1 + (unsigned)ds_cells(&walk->partial.instance) / 256);
  if (walk->nodes - walk->polled >= DS_NODES_PER_POLL) {
    walk->halted |= !walk->poll(walk, walk->nodes - walk->polled);
    walk->polled = walk->nodes;
  }
  return !walk->halted;
}

// Branches at time 0.
void ds_walk_begin(ds_walk *walk);

// Visits the next moment with a choice after each matching of this one.
void ds_walk_branch(ds_walk *walk, const ds_moment *moment);
