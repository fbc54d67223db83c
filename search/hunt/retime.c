#include "search/hunt/retime.h"

#include "search/hunt/moves.h"
#include "search/hunt/order.h"
#include "search/hunt/timing.h"

#include <string.h>

#define FINEST_GRAIN 256 // in multiples of the coarsest
#define OPTIMUM_NODES 500

struct ds_retime_search {
  ds_hunt *hunt;
  ds_retime lp;
  ds_timing timing;
  ds_time grain;
  ds_pattern current, trial, best, spread;
  double score, best_score;
  double duals[DS_MAX_LINES]; // of the current pattern
  ds_witness witness;
};

ds_status ds_retime_new(ds_hunt *hunt, ds_arena *arena, ds_retime_search **result,
                        ds_error *error) {
  const int n = hunt->settings->jobs, m = hunt->settings->machines;
  const int slices = DS_MOST_SLICES(n, m) + 1;
  ds_retime_search *search = *result = DS_NEW(arena, ds_retime_search, 1);
  if (!search)
    return DS_NO_MEMORY(error);
  search->hunt = hunt;
  search->current = ds_pattern_in(arena, n, m, slices);
  search->trial = ds_pattern_in(arena, n, m, slices);
  search->best = ds_pattern_in(arena, n, m, slices);
  search->spread = ds_pattern_in(arena, n, m, slices + 4 * m);
  search->witness = ds_witness_in(arena, n, m);
  return ds_retime_init(&search->lp, n + m, slices, arena, error);
}

// Retimes the trial, and goes there unless it scores less than `least`.
static void judge_trial(ds_retime_search *search, double least) {
  ds_timing *timing = &search->timing;
  ds_timing_pose(timing, &search->trial, search->grain);
  // No dense schedule has a bound ratio of 2.
  if (ds_hunt_score(search->hunt, 2, timing->gaps) < least)
    return;
  ds_retime_solve(&search->lp, &timing->problem);
  const double score =
      ds_hunt_score(search->hunt, ds_timing_ratio(timing, &search->lp), timing->gaps);
  if (score < least)
    return;
  ds_timing_settle(timing, &search->lp, &search->trial, &search->hunt->random);
  memcpy(search->duals, search->lp.duals, sizeof(double) * search->lp.lines);
  ds_retime_keep(&search->lp);
  const ds_pattern spare = search->current;
  search->current = search->trial;
  search->trial = spare;
  search->score = score;
  if (score > search->best_score + 1e-9) {
    search->best_score = score;
    ds_pattern_assign(&search->best, &search->current);
  }
}

// A fresh start is one operation; the moves grow a schedule in front of it.
static void start_walk(ds_retime_search *search) {
  ds_hunt *hunt = search->hunt;
  ds_pattern *trial = &search->trial;
  const ds_witness *parent = ds_hunt_draw(hunt);
  if (parent) {
    ds_pattern_read(trial, parent, DS_MOST_SLICES(trial->jobs, trial->machines));
  } else {
    trial->count = 1;
    trial->last_job = 0;
    trial->slices[0].busy = 0;
    ds_slice_join(&trial->slices[0], 0, trial->jobs);
  }
  search->grain = 2 * trial->machines * ds_hunt_magnitude(hunt, FINEST_GRAIN);
  search->best_score = DS_LOWEST_SCORE;
  judge_trial(search, DS_LOWEST_SCORE);
}

static ds_status admit_pattern(ds_retime_search *search, const ds_pattern *pattern,
                               ds_error *error) {
  ds_witness *witness = &search->witness;
  ds_pattern_write(pattern, witness);
  memcpy(witness->optimal_starts, witness->starts, sizeof(ds_time) * ds_cells(&witness->instance));
  ds_measure(witness);
  return ds_hunt_optimise(search->hunt, witness, OPTIMUM_NODES, error);
}

// From a high bound ratio to a high true ratio: the LP likes long operations, which keep the
// optimum above the bound, so the pattern is also tried with them spread out.
static ds_status admit_best(ds_retime_search *search, ds_error *error) {
  ds_hunt *hunt = search->hunt;
  ds_pattern *best = &search->best;
  ds_timing_pose(&search->timing, best, search->grain);
  ds_retime_solve(&search->lp, &search->timing.problem);
  ds_timing_apply(&search->timing, &search->lp, best);
  DS_TRY(admit_pattern(search, best, error));
  ds_pattern_read(best, &search->witness, best->capacity - 1);
  const ds_time bound = search->witness.bound;
  const int parts[] = {best->machines, 1 + ds_random_index(&hunt->random, 2 * best->machines)};
  for (size_t k = 0; k < DS_COUNT(parts); k++) {
    ds_pattern_spread(&search->spread, best, bound, parts[k], &hunt->random);
    DS_TRY(admit_pattern(search, &search->spread, error));
  }
  return DS_OK;
}

ds_status ds_retime_round(ds_retime_search *search, ds_error *error) {
  ds_hunt *hunt = search->hunt;
  start_walk(search);
  do {
    ds_pattern_assign(&search->trial, &search->current);
    if (ds_pattern_move(&search->trial, search->duals, &hunt->random))
      judge_trial(search, search->score - ds_hunt_tolerance(hunt));
  } while (ds_hunt_advance(hunt));
  return admit_best(search, error);
}
