#include "search/worst/portfolio.h"

#include "search/worst/adversary.h"
#include "search/worst/backward/descent.h"
#include "search/worst/forward/scout.h"

#include <omp.h>
#include <stdlib.h>

// Times are on the meter's clock.
#define FIRST_TURN ((uint64_t)1 << 18)
#define FIRST_SCOUTING_TURN (16 * FIRST_TURN)
#define TIME_FOR_DISCOUNTS (128 * FIRST_TURN) // they grow slowly, and find little in less
#define QUICK_ROUNDS 2 // of the scout, which take a small part of the time of a proof

typedef struct portfolio {
  ds_longest *longest;
  ds_adversary *adversaries; // one for each thread
  ds_forward *forward;       // NULL if the instance is too large for it
  ds_scout *scout;           // NULL unless the forward search has outlines
  ds_descent *descent;       // NULL unless the backward search suits the instance
} portfolio;

static int difference_of_sides(const ds_instance *instance) {
  return abs(instance->jobs - instance->machines);
}

// In a square, or nearly, the beginning restricts the end so much that most endings are in vain.
static bool suits_backward(const ds_instance *instance) {
  return ds_backward_fits(instance) && difference_of_sides(instance) > 1;
}

static bool goes_on(const portfolio *p) {
  return ds_longest_charge(p->longest, 0);
}

static bool backward_goes_on(const portfolio *p) {
  return p->descent && !ds_descent_is_over(p->descent) && goes_on(p);
}

static uint64_t time_left(const portfolio *p) {
  return ds_meter_ticks_until(&p->longest->meter, ds_meter_end(&p->longest->meter));
}

static uint64_t after(const portfolio *p, uint64_t time) {
  return ds_meter_clock(&p->longest->meter) + time;
}

static void run_adversaries(const portfolio *p, uint64_t time) {
  const ds_meter *meter = &p->longest->meter;
  const uint64_t until = after(p, time);
  if (!goes_on(p))
    return;
#pragma omp parallel num_threads(ds_meter_threads(meter))
  while (ds_adversary_step(&p->adversaries[omp_get_thread_num()]) && ds_meter_clock(meter) < until)
    continue;
}

// Dives and long pauses need spare jobs for their completion; with few, the adversary does better.
// A long pause needs many machines.
static void seek_schedules(const portfolio *p, uint64_t time) {
  const ds_instance *instance = &p->longest->witness->instance;
  const int side = DS_MIN(instance->jobs, instance->machines);
  if (DS_MAX(instance->jobs, instance->machines) < 2 * side || !backward_goes_on(p)) {
    run_adversaries(p, time);
    return;
  }
  const uint64_t for_dives = time / 8 * 7, for_pauses = time / 8 * DS_MIN(DS_MAX(side - 5, 0), 5);
  run_adversaries(p, time - for_dives);
  if (for_pauses && backward_goes_on(p))
    ds_backward_lengthen_pause(p->descent->backward, after(p, for_pauses));
  if (backward_goes_on(p))
    ds_backward_dive(p->descent->backward, after(p, for_dives - for_pauses));
}

static ds_status run_scout(const portfolio *p, int rounds, uint64_t time, ds_error *error) {
  return p->scout && goes_on(p) ? ds_scout_run(p->scout, rounds, after(p, time), error) : DS_OK;
}

static void run_backward(const portfolio *p, uint64_t time) {
  if (backward_goes_on(p))
    ds_descent_run(p->descent, after(p, time));
}

static void prove_forward(const portfolio *p, uint64_t time) {
  if (p->forward && goes_on(p))
    ds_forward_refute(p->forward, 0, after(p, time));
}

// Each search in turn tries for a proof, with twice the time of the turn before.
static ds_status take_turns(const portfolio *p, uint64_t time, ds_error *error) {
  const uint64_t until = after(p, time);
  for (uint64_t turn = FIRST_TURN; goes_on(p) && after(p, turn) < until; turn *= 2) {
    seek_schedules(p, backward_goes_on(p) ? turn / 2 : turn / 64);
    if (turn >= FIRST_SCOUTING_TURN)
      DS_TRY(run_scout(p, QUICK_ROUNDS, turn / 2, error));
    run_backward(p, 2 * turn);
    prove_forward(p, turn);
  }
  return DS_OK;
}

static void prove_beside_adversaries(const portfolio *p, uint64_t time) {
  for (int part = 0; part < 2; part++) {
    run_adversaries(p, time / 128);
    prove_forward(p, time / 2);
  }
}

// Each pass goes a part of the way down to the longest schedule, and gets half of the time that is
// left. If that is too little, the next goes less far, and keeps what this one has refuted.
static void descend_in_steps(const portfolio *p, uint64_t until) {
  const ds_longest *longest = p->longest;
  for (ds_time parts = 3; goes_on(p) && after(p, FIRST_TURN) < until;) {
    const ds_time step = (longest->upper_bound - longest->makespan) / parts;
    const uint64_t time = ds_meter_ticks_until(&longest->meter, until) / 2;
    if (!ds_forward_refute(p->forward, longest->upper_bound - 1 - step, after(p, time)))
      parts *= step > 0 ? 3 : 1;
  }
}

// The pace of a proof with outlines says little before half of the time has gone. If it is not on
// course then, longer schedules get half of the rest, since such a proof meets few whole ones, and
// the upper bound most of the other half.
static ds_status finish_with_outlines(const portfolio *p, ds_error *error) {
  DS_TRY(run_scout(p, QUICK_ROUNDS, time_left(p) / 3, error));
  DS_TRY(run_scout(p, DS_SCOUT_ROUNDS, time_left(p) / 24, error));
  prove_beside_adversaries(p, time_left(p) / 2);
  if (p->forward->time_to_finish >= 2 * time_left(p)) {
    run_adversaries(p, time_left(p) / 4);
    DS_TRY(run_scout(p, DS_SCOUT_ROUNDS, time_left(p) / 3, error));
    descend_in_steps(p, after(p, time_left(p) / 16 * 15));
  }
  prove_beside_adversaries(p, time_left(p));
  return DS_OK;
}

// Pass after pass, as long as they gain anything. A little time is kept for a pass that runs over.
static void finish_at_a_pace(const portfolio *p) {
  for (ds_time before = DS_MAX_TIME; goes_on(p) && p->longest->upper_bound < before;) {
    before = p->longest->upper_bound;
    ds_forward_pace(p->forward, after(p, time_left(p) / 32 * 31));
  }
}

// A pass that cannot end still finds long schedules, through the discounts off its threshold.
static void seek_forward(const portfolio *p, uint64_t time) {
  const ds_time makespan = p->longest->makespan, open = p->longest->upper_bound - makespan;
  if (goes_on(p) && time >= TIME_FOR_DISCOUNTS)
    ds_forward_refute(p->forward, makespan + open / 4 * 3, after(p, time));
}

// It is on course for a proof, or the instance is small and nearly square. There the bound of
// batches begins further off than that of the backward search, but falls faster.
static bool forward_needs_no_trial(const portfolio *p) {
  const ds_instance *instance = &p->longest->witness->instance;
  return p->forward->time_to_finish < time_left(p) / 4 ||
         (p->forward->tuning.batch_room && difference_of_sides(instance) <= 2 &&
          DS_MAX(instance->jobs, instance->machines) <= 8);
}

// Else the forward search gets the rest of the time if it proves a tighter bound than the backward
// search in an equal trial.
static bool chooses_forward(const portfolio *p) {
  if (p->forward && (!backward_goes_on(p) || forward_needs_no_trial(p)))
    return true;
  const uint64_t trial = time_left(p) / 10;
  run_backward(p, trial);
  if (!p->forward || !goes_on(p))
    return false;
  const ds_time before = p->longest->upper_bound;
  if (p->forward->tuning.least_long)
    ds_forward_refute(p->forward, before - 1, after(p, trial));
  else
    ds_forward_pace(p->forward, after(p, trial));
  return p->longest->upper_bound < before || !backward_goes_on(p);
}

static ds_status run(const portfolio *p, ds_error *error) {
  DS_TRY(take_turns(p, time_left(p) / 16, error));
  const bool forward = chooses_forward(p);
  if (forward && p->forward->tuning.least_long) {
    DS_TRY(finish_with_outlines(p, error));
  } else if (forward) {
    finish_at_a_pace(p);
    seek_forward(p, time_left(p) / 4 * 3);
  }
  if (backward_goes_on(p))
    seek_schedules(p, time_left(p) / 5 * 2);
  run_backward(p, time_left(p));
  // No tighter bound is in reach. A longer schedule may be, and with luck a proof.
  while (goes_on(p)) {
    const uint64_t time = time_left(p) + FIRST_TURN;
    seek_schedules(p, time / 2);
    prove_forward(p, time / 8);
  }
  return DS_OK;
}

ds_status ds_portfolio_run(ds_longest *longest, ds_error *error) {
  const ds_instance *instance = &longest->witness->instance;
  const int threads = ds_meter_threads(&longest->meter);
  DS_SCOPED(ds_arena) arena = {0};
  DS_SCOPED(ds_forward) forward = {0};
  DS_SCOPED(ds_scout) scout = ds_scout_make(longest);
  ds_descent descent = {0};
  portfolio p = {.longest = longest, .adversaries = DS_NEW(&arena, ds_adversary, threads)};
  for (int thread = 0; thread < threads && p.adversaries; thread++)
    p.adversaries[thread] = ds_adversary_make(longest, 1 + thread, &arena);
  if (suits_backward(instance)) {
    descent = ds_descent_make(longest, &arena);
    p.descent = &descent;
  }
  DS_TRY(ds_arena_check(&arena, error));
  if (ds_partial_fits(instance)) {
    ds_forward_tuning tuning = ds_forward_tuning_for(instance);
    DS_TRY(ds_forward_consider_batches(&tuning, longest, error));
    DS_TRY(ds_forward_init(&forward, longest, tuning, error));
    p.forward = &forward;
    p.scout = forward.tuning.least_long ? &scout : NULL;
  }
  const ds_status status = run(&p, error);
  if (p.descent)
    ds_backward_report(descent.backward);
  return status;
}
