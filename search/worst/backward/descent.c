#include "search/worst/backward/descent.h"

// Logarithms are to base 2 and in sixteenths: integers, so that a limit on nodes repeats anywhere.
#define UNIT 16
#define MOST_GROWTH UNIT // of the cost, from one pass to the next
#define LEAST_COST 16384 // below it, a time says little

static int logarithm(uint64_t number) {
  number = DS_MAX(number, UNIT);
  const int whole = 63 - __builtin_clzll(number);
  return UNIT * whole + (int)(number >> (whole - 4)) - UNIT;
}

ds_descent ds_descent_make(ds_longest *longest, ds_arena *arena) {
  const ds_time bound = ds_bound(&longest->witness->instance);
  return (ds_descent){.backward = ds_backward_make(longest, arena),
                      .longest = longest,
                      .bound = bound,
                      .cost = LEAST_COST,
                      .doubling = 1 + (longest->upper_bound - bound) / 64};
}

static ds_time least_threshold(const ds_descent *descent) {
  return DS_MAX(descent->bound, ds_longest_of_any(descent->longest));
}

bool ds_descent_is_over(const ds_descent *descent) {
  return least_threshold(descent) >= descent->longest->upper_bound;
}

// Equal steps, as few as will do, up to a last pass that takes half of the time. 0 if none fits.
static int planned_growth(const ds_descent *descent, uint64_t time_left) {
  const int room = logarithm(time_left / 2) - logarithm(descent->cost);
  if (room <= 0)
    return time_left / 3 * 2 > descent->cost ? UNIT / 4 : 0;
  return room / (1 + (room - 1) / MOST_GROWTH);
}

// The cost can leap, also by bad luck, so a pass leaves time for others.
static uint64_t patience(const ds_descent *descent, int growth, uint64_t until) {
  const ds_meter *meter = &descent->longest->meter;
  const uint64_t left = ds_meter_ticks_until(meter, until);
  const uint64_t ample = (DS_MIN(descent->cost, DS_NEVER / 64) << (growth / UNIT + 2)) +
                         (ds_meter_is_timed(meter) ? left / 32 : 0);
  return DS_MIN(ample, growth < UNIT ? left : left / 3 * 2);
}

static ds_time next_threshold(const ds_descent *descent, int growth, uint64_t time) {
  const ds_time from = descent->longest->upper_bound, least = least_threshold(descent);
  const ds_time fall = DS_MAX(1, descent->doubling * growth / UNIT);
  // A pass just short of a proof would cost nearly as much.
  const ds_time planned = from - least <= fall + fall / 4 ? least : from - fall;
  if (descent->failed_threshold >= from || time / 2 > descent->failed_cost)
    return planned;
  return DS_MAX(planned, (from + descent->failed_threshold) / 2);
}

static void make_pass(ds_descent *descent, int growth, uint64_t until) {
  const ds_meter *meter = &descent->longest->meter;
  const uint64_t allowed = patience(descent, growth, until);
  const ds_time from = descent->longest->upper_bound;
  const ds_time threshold = next_threshold(descent, growth, allowed);
  const uint64_t began = ds_meter_clock(meter), nodes = meter->nodes;
  const bool refuted = ds_backward_refute(descent->backward, threshold, began + allowed);
  // On a busy machine a short pass may spend most of its time waiting for a core.
  const uint64_t time = DS_MIN(ds_meter_clock(meter) - began, 8 * (meter->nodes - nodes));
  const uint64_t cost = DS_MAX(time, LEAST_COST);
  if (!refuted) {
    descent->doubling = 1 + descent->doubling / 2;
    descent->cost += descent->cost / 4;
    descent->failed_threshold = threshold;
    descent->failed_cost = cost;
    return;
  }
  const int grown = DS_MAX(logarithm(cost) - logarithm(descent->cost), 1);
  const ds_time seen = (from - threshold) * UNIT / grown;
  descent->doubling = 1 + DS_MIN(DS_MAX(seen, descent->doubling / 2), descent->doubling * 3 / 2);
  descent->cost = cost;
}

void ds_descent_run(ds_descent *descent, uint64_t until) {
  ds_longest *longest = descent->longest;
  while (!ds_descent_is_over(descent) && ds_longest_charge(longest, 0)) {
    const int growth = planned_growth(descent, ds_meter_ticks_until(&longest->meter, until));
    if (growth == 0)
      return;
    make_pass(descent, growth, until);
  }
}
