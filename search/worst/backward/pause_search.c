#include "search/worst/backward/pause_search.h"

#define TRIES_PER_CLIMB 200 // of the first, times the square of the machines; each has so many more
#define COMPLETIONS 4       // that a plan gets, if it promises the longest schedule

// What the moves draw from.
typedef struct draw {
  const ds_backward_shop *shop;
  ds_random *random;
} draw;

ds_pause_search ds_pause_search_make(const ds_backward_shop *shop) {
  ds_pause_search pauses = {0};
  for (int machine = 0; machine < shop->instance.machines; machine++) {
    ds_members *sums = &pauses.short_sums[machine];
    *sums = ds_member(0);
    for (int job = 0; job < shop->instance.jobs; job++) {
      const ds_time duration = ds_duration(&shop->instance, job, machine);
      *sums |= duration < 64 ? *sums << duration : 0;
    }
  }
  return pauses;
}

static int below(draw d, int count) {
  return ds_random_index(d.random, count);
}

static bool is_last_job(const ds_long_pause *plan, int job) {
  for (int place = 0; place < plan->count; place++)
    if (plan->jobs[place].job == job)
      return true;
  return false;
}

// The best of a few: a long operation on the machine lets it pause early, while the others still
// have work. -1 if none of them will do.
static int draw_job(draw d, const ds_long_pause *plan, int draws) {
  int best = -1;
  for (ds_time most = 0; draws > 0; draws--) {
    const int job = below(d, d.shop->instance.jobs);
    const ds_time duration = ds_duration(&d.shop->instance, job, plan->machine);
    const ds_time worth = duration + d.shop->lengths[job] / 4;
    if (duration > 0 && worth > most && !is_last_job(plan, job)) {
      best = job;
      most = worth;
    }
  }
  return best;
}

// The machines by rising load, give or take an operation or two.
static void sort_by_load(draw d, int8_t *machines, int left_out) {
  ds_time keys[DS_BACKWARD_MACHINES];
  for (int machine = 0, count = 0; machine < d.shop->instance.machines; machine++) {
    if (machine == left_out)
      continue;
    const ds_time key =
        d.shop->loads[machine] + ds_random_below(d.random, 1 + 2 * d.shop->longest[machine]);
    int place = count++;
    for (; place > 0 && keys[place - 1] > key; place--) {
      keys[place] = keys[place - 1];
      machines[place] = machines[place - 1];
    }
    keys[place] = key;
    machines[place] = (int8_t)machine;
  }
}

static void add_job(draw d, ds_long_pause *plan) {
  const int job = draw_job(d, plan, d.shop->instance.jobs);
  if (job < 0 || plan->count == d.shop->instance.machines - 1)
    return;
  ds_last_job *added = &plan->jobs[plan->count++];
  *added = (ds_last_job){.job = job};
  sort_by_load(d, added->route, plan->machine);
}

static ds_long_pause draw_plan(draw d) {
  const int machines = d.shop->instance.machines;
  int8_t by_load[DS_BACKWARD_MACHINES] = {0};
  sort_by_load(d, by_load, -1);
  ds_long_pause plan = {.machine = (int)by_load[machines - 1]};
  for (int count = machines / 2 + below(d, machines / 2); count > 0; count--)
    add_job(d, &plan);
  return plan;
}

// Made of durations, so that it suits any unit of time.
static ds_time draw_lead(draw d, ds_time lead) {
  const ds_time *durations = d.shop->instance.durations;
  const int cells = ds_cells(&d.shop->instance);
  if (below(d, 3) > 0) {
    lead = 0;
    const int has_lead = below(d, 2);
    for (int count = has_lead * below(d, d.shop->instance.machines); count > 0; count--)
      lead += durations[below(d, cells)];
    return lead;
  }
  ds_time step = DS_MAX_TIME;
  for (int count = 0; count < 6; count++) {
    const ds_time duration = durations[below(d, cells)];
    step = DS_MIN(step, duration);
  }
  return below(d, 2) ? lead + step : DS_MAX(lead - step, 0);
}

static void change_route(draw d, int8_t *route) {
  const int from = below(d, d.shop->instance.machines - 1);
  const int to = below(d, d.shop->instance.machines - 1);
  const int8_t moved = route[from];
  for (int place = from; place != to; place += to > from ? 1 : -1)
    route[place] = route[place + (to > from ? 1 : -1)];
  route[to] = moved;
}

static void change(draw d, ds_long_pause *plan) {
  const int kind = below(d, 40);
  if (plan->count == 0 || kind == 0) {
    add_job(d, plan);
    return;
  }
  ds_last_job *last = &plan->jobs[below(d, plan->count)];
  if (kind == 1) {
    *last = plan->jobs[--plan->count];
  } else if (kind < 4) {
    ds_last_job *other = &plan->jobs[below(d, plan->count)];
    const ds_last_job kept = *last;
    *last = *other;
    *other = kept;
  } else if (kind < 12) {
    const int job = draw_job(d, plan, 1 + below(d, 30));
    last->job = job < 0 ? last->job : job;
  } else if (kind < 18) {
    last->lead = draw_lead(d, last->lead);
  } else {
    change_route(d, last->route);
  }
}

static bool may_fill(const ds_pause_search *pauses, int machine, ds_time room) {
  return room >= 64 || ds_has_member(pauses->short_sums[machine], (int)room);
}

// The stretches of filling that no operations add up to.
static int unfilled_rooms(const ds_pause_search *pauses, const ds_backward_shop *shop,
                          const ds_timetable *timetable) {
  ds_time filling[DS_BACKWARD_MACHINES], free_at[DS_BACKWARD_MACHINES] = {0};
  const ds_timed_operation *end = timetable->operations + timetable->count;
  memcpy(filling, shop->loads, sizeof filling);
  for (const ds_timed_operation *each = timetable->operations; each < end; each++)
    filling[each->machine] -= each->end - each->start;
  int unfilled = 0;
  for (const ds_timed_operation *each = timetable->operations; each < end; each++) {
    const ds_time room = DS_MIN(each->start - free_at[each->machine], filling[each->machine]);
    unfilled += !may_fill(pauses, each->machine, room);
    filling[each->machine] -= room;
    free_at[each->machine] = each->end;
  }
  for (int machine = 0; machine < shop->instance.machines; machine++)
    unfilled += !may_fill(pauses, machine, filling[machine]);
  return unfilled;
}

static bool completes(ds_ending_search *search, const ds_timetable *timetable) {
  for (int attempt = 0; attempt < COMPLETIONS; attempt++)
    if (ds_ending_search_complete(search, timetable))
      return true;
  return false;
}

// When the machine ends, less a penalty for each sign that the plan cannot be completed.
static ds_time score_of(const ds_pause_search *pauses, const ds_long_pause *plan,
                        ds_ending_search *search) {
  const ds_backward_shop *shop = search->ending.shop;
  ds_timetable timetable;
  const ds_time end = ds_long_pause_timetable(shop, plan, &timetable);
  const ds_time longest = ds_longest_of_any(search->longest);
  int faults = unfilled_rooms(pauses, shop, &timetable);
  search->nodes += 4 * timetable.count;
  search->counts.of[DS_N_WORST_PAUSES]++;
  if (end > longest && faults == 0 && completes(search, &timetable)) {
    assert(search->completion.dispatch.makespan >= end);
    search->counts.of[DS_N_WORST_PAUSES_LONGEST]++;
    return end;
  }
  faults = DS_MAX(faults, end > longest);
  return DS_MIN(end, longest) - faults * (1 + shop->longest[plan->machine] / 64);
}

static void try_neighbour(ds_pause_search *pauses, ds_ending_search *search, draw d) {
  ds_long_pause trial = pauses->plan;
  do
    change(d, &trial);
  while (below(d, 3) == 0);
  const ds_time score = score_of(pauses, &trial, search);
  // How much worse it may be: less and less as the climb goes on.
  const ds_wide most = 1 + d.shop->longest[trial.machine] / 7;
  const ds_time tolerance = 1 + (ds_time)(most * pauses->tries-- / pauses->length);
  if (score >= pauses->score - ds_random_below(d.random, 1 + tolerance)) {
    pauses->plan = trial;
    pauses->score = score;
  }
}

void ds_pause_search_run(ds_pause_search *pauses, ds_ending_search *search) {
  const draw d = {search->ending.shop, &search->random};
  const int machines = d.shop->instance.machines;
  assert(machines >= 2);
  while (ds_ending_search_count(search, 2 * machines)) {
    if (pauses->tries == 0) {
      pauses->plan = draw_plan(d);
      pauses->score = score_of(pauses, &pauses->plan, search);
      pauses->length = pauses->tries = ++pauses->climbs * TRIES_PER_CLIMB * machines * machines;
    }
    try_neighbour(pauses, search, d);
  }
}
