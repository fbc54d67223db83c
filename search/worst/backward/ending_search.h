// One thread's depth-first search of endings, flaw by flaw.
#pragma once

#include "search/worst/backward/completion.h"
#include "search/worst/backward/flaws.h"
#include "search/worst/longest.h"

typedef enum ds_ending_outcome {
  DS_ENDING_REFUTED,   // no dense schedule fits the ending
  DS_ENDING_COMPLETED, // one does, and has been offered
  DS_ENDING_HALTED     // by a limit, or an ending has outgrown its room
} ds_ending_outcome;

typedef struct ds_ranked_option {
  ds_time rank;
  int option;
} ds_ranked_option;

// The options of a flaw that are yet to be taken.
typedef struct ds_branching {
  ds_flaw flaw;
  const int16_t *next, *end;
} ds_branching;

// The first member of its user's state, which `poll` casts it to.
typedef struct ds_ending_search {
  ds_ending ending;
  ds_longest *longest;
  // For a dive, which tries the promising options first and proves nothing; or else NULL.
  const bool *allowed_jobs;
  uint64_t until;      // on the meter's clock
  uint64_t node_limit; // of `nodes`
  uint64_t nodes, polled;
  bool halted;
  void (*poll)(struct ds_ending_search *search); // whenever work is charged; may be NULL
  // Of the latest schedule found: the jobs named when its ending first had no flaw.
  int key_jobs[DS_MAX_NAMED], key_job_count;
  ds_counts counts;

  uint64_t doubts; // endings without a flaw so far, and those handed over, which may hold some
  ds_random random;
  ds_completion completion;
  // By machine: weights for those met lately, and over a longer time.
  uint32_t dead_ends[DS_BACKWARD_MACHINES], lasting_dead_ends[DS_BACKWARD_MACHINES];
  ds_branching *branchings; // for each level before the present one
  int16_t *options;         // room for theirs
  ds_ranked_option *ranked;
} ds_ending_search;

// It must not move afterwards. The caller checks the arena.
void ds_ending_search_init(ds_ending_search *search, const ds_backward_shop *shop,
                           ds_longest *longest, int stream, ds_arena *arena);

// Counts work, and every so often charges it. False once the search is halted.
bool ds_ending_search_count(ds_ending_search *search, uint64_t nodes);

// One attempt. If it succeeds, the schedule has been offered.
bool ds_ending_search_complete(ds_ending_search *search, const ds_timetable *timetable);

// Searches all that fits the present ending, which it may tighten.
ds_ending_outcome ds_ending_search_run(ds_ending_search *search);

// From within a poll: leaves the earliest option that is still to come to another search, which is
// not running. True if that one then has an ending to run on.
bool ds_ending_search_hand_over(ds_ending_search *search, ds_ending_search *other);
