// What each pruning rule and each move did, for --statistics. No count steers a search.
//
// To count something new, add a row below. An inner loop then raises `counts.of[DS_N_NAME]` in a
// ds_counts of its thread's own, and merges that into budget->statistics when it ends; anything
// rarer calls ds_statistics_add.
#pragma once

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

// A move of a local search has two rows, which ds_count_move raises.
#define DS_MOVE_ROWS(ROW, name, whole, meaning) \
  ROW(name, whole, meaning) ROW(name##_ACCEPTED, name, "accepted")

// ROW(name, whole, meaning). The report shows a count as a share of its `whole`, unless that is the
// row itself. The first word of a name is its search, and the rows of a search stand together.
// clang-format off
#define DS_COUNTER_TABLE(ROW) \
  ROW(OPTIMUM_SEARCHES, OPTIMUM_SEARCHES, "searches for the optimum") \
  ROW(OPTIMUM_DIRECT_PROOFS, OPTIMUM_SEARCHES, "proved without a search") \
  ROW(OPTIMUM_ACTIVE_PROOFS, OPTIMUM_SEARCHES, "proved over active schedules") \
  ROW(OPTIMUM_DISPATCH_PROOFS, OPTIMUM_SEARCHES, "proved by dispatching to the bound") \
  ROW(OPTIMUM_PAIRS_PROOFS, OPTIMUM_SEARCHES, "proved by ordering pairs") \
  ROW(OPTIMUM_NODES, OPTIMUM_NODES, "nodes") \
  ROW(OPTIMUM_ACTIVE_NODES, OPTIMUM_NODES, "of active schedules") \
  ROW(OPTIMUM_RESTART_NODES, OPTIMUM_NODES, "of restarts") \
  ROW(OPTIMUM_PROOF_NODES, OPTIMUM_NODES, "of the proof tree") \
  ROW(OPTIMUM_ACTIVE_PRUNED, OPTIMUM_ACTIVE_PRUNED, "active schedules pruned by the bound") \
  ROW(OPTIMUM_PASSES, OPTIMUM_PASSES, "schedules dispatched") \
  ROW(OPTIMUM_PASSES_IMPROVED, OPTIMUM_PASSES, "the shortest so far") \
  ROW(OPTIMUM_DECISIONS, OPTIMUM_DECISIONS, "pairs chosen to be ordered") \
  ROW(OPTIMUM_EMPTY_WINDOWS, OPTIMUM_EMPTY_WINDOWS, "orders refuted by an empty window") \
  ROW(OPTIMUM_CYCLES, OPTIMUM_CYCLES, "orders refuted by a cycle") \
  ROW(OPTIMUM_PAIRS_IMPROVED, OPTIMUM_PAIRS_IMPROVED, "shorter schedules found by ordering") \
  ROW(OPTIMUM_RESTARTS, OPTIMUM_RESTARTS, "restarts") \
  ROW(OPTIMUM_RESTARTS_EXHAUSTED, OPTIMUM_RESTARTS, "refuted their horizon") \
  ROW(OPTIMUM_SPLITS, OPTIMUM_SPLITS, "branches offered to other threads") \
  \
  ROW(ENUMERATE_INSTANCES, ENUMERATE_INSTANCES, "instances") \
  ROW(ENUMERATE_SIEVED, ENUMERATE_INSTANCES, "ruled out by their sums") \
  ROW(ENUMERATE_EXAMINED, ENUMERATE_INSTANCES, "examined one by one") \
  ROW(ENUMERATE_SOLVED, ENUMERATE_EXAMINED, "of those, given to the exact searches") \
  ROW(ENUMERATE_OFFERED, ENUMERATE_OFFERED, "schedules offered as records") \
  ROW(ENUMERATE_ENDINGS, ENUMERATE_ENDINGS, "last operations tested for a gap class") \
  ROW(ENUMERATE_BY_JOINT_WORK, ENUMERATE_ENDINGS, "refuted by the joint work") \
  ROW(ENUMERATE_BY_OTHER_WORK, ENUMERATE_ENDINGS, "refuted by the other work") \
  ROW(ENUMERATE_BY_STRETCHES, ENUMERATE_ENDINGS, "refuted by the lone stretches") \
  ROW(ENUMERATE_BY_PROBE, ENUMERATE_ENDINGS, "refuted by the probe") \
  ROW(ENUMERATE_UNREFUTED, ENUMERATE_ENDINGS, "not refuted") \
  \
  ROW(HUNT_STEPS, HUNT_STEPS, "steps") \
  DS_MOVE_ROWS(ROW, HUNT_REBUILD, HUNT_STEPS, "unit: build a new beginning") \
  DS_MOVE_ROWS(ROW, HUNT_INSERT_CHEAP, HUNT_STEPS, "retime: insert a cheap slice") \
  DS_MOVE_ROWS(ROW, HUNT_INSERT_VARIANT, HUNT_STEPS, "retime: insert a variant of a slice") \
  DS_MOVE_ROWS(ROW, HUNT_REMOVE_SLICE, HUNT_STEPS, "retime: remove a slice") \
  DS_MOVE_ROWS(ROW, HUNT_SWAP_SLICES, HUNT_STEPS, "retime: swap two slices") \
  DS_MOVE_ROWS(ROW, HUNT_IDLE_LINE, HUNT_STEPS, "retime: idle a costly job or machine") \
  ROW(HUNT_NO_MOVE, HUNT_STEPS, "retime: no move could be made") \
  DS_MOVE_ROWS(ROW, HUNT_ADD_OPERATION, HUNT_STEPS, "perturb: add an operation") \
  DS_MOVE_ROWS(ROW, HUNT_RESIZE, HUNT_STEPS, "perturb: change a duration") \
  DS_MOVE_ROWS(ROW, HUNT_REORDER_DENSE, HUNT_STEPS, "perturb: reorder the dense schedule") \
  DS_MOVE_ROWS(ROW, HUNT_REORDER_SHORT, HUNT_STEPS, "perturb: reorder the short schedule") \
  DS_MOVE_ROWS(ROW, HUNT_STRETCH_DENSE, HUNT_STEPS, "perturb: stretch a moment of the dense one") \
  DS_MOVE_ROWS(ROW, HUNT_STRETCH_SHORT, HUNT_STEPS, "perturb: stretch a moment of the short one") \
  DS_MOVE_ROWS(ROW, HUNT_OFFER, HUNT_OFFER, "schedules offered to a population") \
  ROW(HUNT_LPS, HUNT_LPS, "retiming LPs") \
  ROW(HUNT_LPS_COLD, HUNT_LPS, "solved from the slack basis") \
  ROW(HUNT_PIVOTS, HUNT_PIVOTS, "pivots in all") \
  \
  DS_MOVE_ROWS(ROW, SHRINK_ROUND, SHRINK_ROUND, "round the durations") \
  DS_MOVE_ROWS(ROW, SHRINK_DROP_JOB, SHRINK_DROP_JOB, "drop a job") \
  DS_MOVE_ROWS(ROW, SHRINK_MERGE_JOB, SHRINK_MERGE_JOB, "give a job's operations to others") \
  DS_MOVE_ROWS(ROW, SHRINK_DROP_OPERATION, SHRINK_DROP_OPERATION, "drop an operation") \
  DS_MOVE_ROWS(ROW, SHRINK_CUT_TIME, SHRINK_CUT_TIME, "cut out some time") \
  \
  ROW(WORST_SEARCHES, WORST_SEARCHES, "searches for the longest dense schedule") \
  ROW(WORST_QUICK_PROOFS, WORST_SEARCHES, "proved by the quick search") \
  ROW(WORST_BOUND_PROOFS, WORST_SEARCHES, "proved by the upper bound, with no full tree") \
  ROW(WORST_NODES, WORST_NODES, "nodes of the tree") \
  ROW(WORST_TESTS, WORST_TESTS, "tests of the possible last operations") \
  ROW(WORST_WORK_PRUNED, WORST_TESTS, "pruned by the work left") \
  ROW(WORST_STAIRS_PRUNED, WORST_TESTS, "pruned only by stairs or gaps") \
  ROW(WORST_GAPS_DROPPED, WORST_GAPS_DROPPED, "last jobs dropped for their gaps") \
  ROW(WORST_STAIRS_DROPPED, WORST_STAIRS_DROPPED, "last operations dropped by their stairs") \
  ROW(WORST_TWINS, WORST_TWINS, "choices narrowed by twins") \
  ROW(WORST_STATES, WORST_STATES, "states looked up") \
  ROW(WORST_STATES_PRUNED, WORST_STATES, "pruned as settled before") \
  ROW(WORST_STATES_STORED, WORST_STATES, "stored") \
  ROW(WORST_BATCH_TESTS, WORST_BATCH_TESTS, "partial schedules tested in batches") \
  ROW(WORST_BATCH_PRUNED, WORST_BATCH_TESTS, "pruned") \
  ROW(WORST_OUTLINES, WORST_OUTLINES, "outlines of the tree's nodes tested") \
  ROW(WORST_OUTLINES_PRUNED, WORST_OUTLINES, "pruned") \
  ROW(WORST_OUTLINE_NODES, WORST_NODES, "nodes spent on outlines") \
  ROW(WORST_SCHEDULES, WORST_SCHEDULES, "whole schedules reached in the tree") \
  ROW(WORST_SCHEDULES_LONGEST, WORST_SCHEDULES, "the longest so far") \
  ROW(WORST_FORWARD_PASSES, WORST_FORWARD_PASSES, "passes over the tree") \
  ROW(WORST_FORWARD_BOUNDS, WORST_FORWARD_PASSES, "lowered the upper bound") \
  ROW(WORST_BACKWARD_PASSES, WORST_BACKWARD_PASSES, "passes over the endings") \
  ROW(WORST_BACKWARD_BOUNDS, WORST_BACKWARD_PASSES, "lowered the upper bound") \
  ROW(WORST_CUTS, WORST_CUTS, "last waits of a job tested") \
  ROW(WORST_CUTS_PRUNED, WORST_CUTS, "pruned without a choice") \
  ROW(WORST_ENDINGS, WORST_ENDINGS, "endings made by a choice") \
  ROW(WORST_ENDINGS_PRUNED, WORST_ENDINGS, "pruned") \
  ROW(WORST_IDLE_TOGETHER, WORST_ENDINGS, "pruned as too many machines are idle together") \
  ROW(WORST_JOBS_TOO_LONG, WORST_ENDINGS, "pruned as a job does not fit the prefixes") \
  ROW(WORST_COMPLETIONS, WORST_COMPLETIONS, "attempts to complete an ending or a plan") \
  ROW(WORST_COMPLETED, WORST_COMPLETIONS, "succeeded") \
  ROW(WORST_DIVES, WORST_DIVES, "dives for a longer ending") \
  ROW(WORST_DIVES_HIGHER, WORST_DIVES, "beat the dive before") \
  ROW(WORST_PAUSES, WORST_PAUSES, "plans for a long pause") \
  ROW(WORST_PAUSES_LONGEST, WORST_PAUSES, "the longest so far") \
  ROW(WORST_LISTS, WORST_LISTS, "lists tried by the adversary") \
  ROW(WORST_LISTS_ACCEPTED, WORST_LISTS, "accepted") \
  ROW(WORST_LISTS_LONGEST, WORST_LISTS, "the longest so far") \
  \
  ROW(COUNT_NODES, COUNT_NODES, "nodes in counting the dense schedules") \
  ROW(COUNT_STATES, COUNT_STATES, "states looked up") \
  ROW(COUNT_STATES_KNOWN, COUNT_STATES, "counted before") \
  \
  ROW(PROVE_NODES,             PROVE_NODES,             "cases of the proof, with those run again to reach a segment") \
  ROW(PROVE_LEAVES,            PROVE_NODES,             "closed with no branch") \
  ROW(PROVE_NAMINGS,           PROVE_NODES,             "split by naming a job") \
  ROW(PROVE_BRANCHES,          PROVE_BRANCHES,          "branches planned on columns") \
  ROW(PROVE_BRANCHES_DROPPED,  PROVE_BRANCHES,          "dropped, as the dual does without them") \
  ROW(PROVE_COLUMNS,           PROVE_COLUMNS,           "columns that passed the test of pairs") \
  ROW(PROVE_EXAMINED,          PROVE_COLUMNS,           "examined in full, as the LP wanted them") \
  ROW(PROVE_IMPOSSIBLE,        PROVE_EXAMINED,          "found impossible") \
  ROW(PROVE_SYMMETRY_TESTS,    PROVE_SYMMETRY_TESTS,    "cases compared with the closed ones") \
  ROW(PROVE_SYMMETRIES,        PROVE_SYMMETRY_TESTS,    "closed by a symmetry") \
  ROW(PROVE_SOLVES,            PROVE_SOLVES,            "LPs solved") \
  ROW(PROVE_PIVOTS,            PROVE_PIVOTS,            "columns that entered an LP")
// clang-format on

#define DS_COUNTER_NAME(name, whole, meaning) DS_N_##name,
typedef enum ds_counter { DS_COUNTER_TABLE(DS_COUNTER_NAME) DS_COUNTERS } ds_counter;

// Of one thread.
typedef struct ds_counts {
  uint64_t of[DS_COUNTERS];
} ds_counts;

static inline void ds_count_move(ds_counts *counts, ds_counter move, bool accepted) {
  counts->of[move]++;
  counts->of[move + 1] += accepted;
}

// The sums over all threads. Wherever one is asked for, NULL counts nothing.
typedef struct ds_statistics {
  atomic_uint_fast64_t of[DS_COUNTERS];
} ds_statistics;

static inline void ds_statistics_add(ds_statistics *statistics, ds_counter counter,
                                     uint64_t count) {
  if (statistics && count)
    atomic_fetch_add_explicit(&statistics->of[counter], count, memory_order_relaxed);
}

void ds_statistics_merge(ds_statistics *statistics, const ds_counts *counts);

// A line for each counter of each search that has run: name, count, share and meaning.
void ds_statistics_print(const ds_statistics *statistics, FILE *out);
