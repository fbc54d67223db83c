#include "search/optimum/active.h"

#include <assert.h>

typedef uint64_t cell_set;

// Resources are the jobs and then the machines.
enum { RESOURCES = DS_ACTIVE_CELLS + 1 };

typedef struct {
  ds_incumbent *best;
  const ds_time *durations;
  int resources;
  uint64_t last_node;
  bool gave_up;
  uint8_t job[DS_ACTIVE_CELLS], machine[DS_ACTIVE_CELLS];
  cell_set cells[RESOURCES];
  ds_time free_at[RESOURCES], left[RESOURCES];
  ds_time starts[DS_ACTIVE_CELLS];
} search;

#define EACH_CELL(cell, set)                                                          \
  for (cell_set rest = (set), (cell); rest && ((cell) = __builtin_ctzll(rest), true); \
       rest &= rest - 1)

static cell_set only(cell_set cell) {
  return (cell_set)1 << cell;
}

static ds_time earliest_start(const search *s, cell_set cell) {
  return DS_MAX(s->free_at[s->job[cell]], s->free_at[s->machine[cell]]);
}

static cell_set clashing(const search *s, cell_set cell) {
  return s->cells[s->job[cell]] | s->cells[s->machine[cell]];
}

// The operation that can end first, and when.
static cell_set first_to_end(const search *s, cell_set open, ds_time *end) {
  cell_set first = 0;
  *end = INT64_MAX;
  EACH_CELL(cell, open) {
    const ds_time own = earliest_start(s, cell) + s->durations[cell];
    if (own < *end) {
      *end = own;
      first = cell;
    }
  }
  return first;
}

// A resource does all its remaining work after the first of it can start. A postponed operation
// waits for another to end, and none ends before `first_end`.
static ds_time lower_bound(const search *s, cell_set open, cell_set postponed, ds_time first_end) {
  ds_time bound = 0;
  for (int resource = 0; resource < s->resources; resource++) {
    ds_time resumes = s->cells[resource] & open ? INT64_MAX : s->free_at[resource];
    EACH_CELL(cell, s->cells[resource] & open) {
      const ds_time start = earliest_start(s, cell);
      const ds_time own = postponed & only(cell) ? DS_MAX(start, first_end) : start;
      resumes = DS_MIN(resumes, own);
    }
    bound = DS_MAX(bound, resumes + s->left[resource]);
  }
  return bound;
}

// The earliest, and among those the one whose job and machine have most left to do.
static cell_set most_urgent(const search *s, cell_set candidates) {
  cell_set chosen = 0;
  ds_time least_start = INT64_MAX, most_left = 0;
  EACH_CELL(cell, candidates) {
    const ds_time start = earliest_start(s, cell);
    const ds_time left = s->left[s->job[cell]] + s->left[s->machine[cell]];
    if (start < least_start || (start == least_start && left > most_left)) {
      least_start = start;
      most_left = left;
      chosen = cell;
    }
  }
  return chosen;
}

static bool spend_node(search *s) {
  const uint64_t node = ++s->best->nodes;
  s->gave_up |= node > s->last_node || (node % 4096 == 0 && ds_budget_expired(s->best->budget));
  return !s->gave_up;
}

static void explore(search *s, cell_set open, cell_set postponed);

static void place_and_explore(search *s, cell_set cell, cell_set open, cell_set postponed) {
  const int job = s->job[cell], machine = s->machine[cell];
  const ds_time duration = s->durations[cell];
  const ds_time job_free = s->free_at[job], machine_free = s->free_at[machine];
  s->starts[cell] = DS_MAX(job_free, machine_free);
  s->free_at[job] = s->free_at[machine] = s->starts[cell] + duration;
  s->left[job] -= duration;
  s->left[machine] -= duration;
  explore(s, open & ~only(cell), postponed & ~clashing(s, cell));
  s->left[job] += duration;
  s->left[machine] += duration;
  s->free_at[job] = job_free;
  s->free_at[machine] = machine_free;
}

static void explore(search *s, cell_set open, cell_set postponed) {
  ds_time first_end = 0;
  const cell_set first = first_to_end(s, open, &first_end);
  const ds_time bound = lower_bound(s, open, postponed, first_end);
  if (!open) {
    ds_incumbent_offer(s->best, s->starts, bound);
    return;
  }
  if (bound >= s->best->upper || !spend_node(s))
    return;
  // If neither `first` nor a rival of it started before `first_end`, `first` could move there.
  cell_set candidates = 0;
  EACH_CELL(cell, clashing(s, first) & open & ~postponed) {
    if (earliest_start(s, cell) < first_end)
      candidates |= only(cell);
  }
  while (candidates && DS_MAX(bound, s->best->lower) < s->best->upper && !s->gave_up) {
    const cell_set cell = most_urgent(s, candidates);
    place_and_explore(s, cell, open, postponed);
    // Every schedule that starts it now has been seen, so it waits until a rival delays it.
    postponed |= only(cell);
    candidates &= ~only(cell);
  }
}

void ds_search_active(ds_incumbent *best, uint64_t nodes) {
  const int jobs = best->instance->jobs, machines = best->instance->machines;
  assert(jobs * machines <= DS_ACTIVE_CELLS);
  search s = {.best = best,
              .durations = best->instance->durations,
              .resources = jobs + machines,
              .last_node = best->nodes + nodes};
  cell_set open = 0;
  for (int job = 0, cell = 0; job < jobs; job++)
    for (int machine = jobs; machine < s.resources; machine++, cell++) {
      s.job[cell] = (uint8_t)job;
      s.machine[cell] = (uint8_t)machine;
      s.starts[cell] = DS_ABSENT;
      s.cells[job] |= only(cell);
      s.cells[machine] |= only(cell);
      s.left[job] += s.durations[cell];
      s.left[machine] += s.durations[cell];
      if (s.durations[cell] > 0)
        open |= only(cell);
    }
  explore(&s, open, 0);
  if (!s.gave_up)
    best->lower = best->upper;
}
