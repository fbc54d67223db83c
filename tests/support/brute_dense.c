#include "support/brute_dense.h"

#include <stdbool.h>
#include <stdlib.h>

typedef struct brute {
  int jobs, machines, cells;
  const ds_time *durations;
  ds_time starts[BRUTE_DENSE_CELLS]; // negative until placed
  brute_dense_result result;
  brute_dense_visitor *visitor;
  void *context;
  const ds_instance *instance;
} brute;

static ds_time end_of(const brute *b, int cell) {
  return b->starts[cell] < 0 ? 0 : b->starts[cell] + b->durations[cell];
}

// When the placed operations have left both the job and the machine of this one.
static ds_time earliest(const brute *b, int cell) {
  const int job = cell / b->machines, machine = cell % b->machines;
  ds_time time = 0;
  for (int other = 0; other < b->machines; other++)
    time = DS_MAX(time, end_of(b, job * b->machines + other));
  for (int other = 0; other < b->jobs; other++)
    time = DS_MAX(time, end_of(b, other * b->machines + machine));
  return time;
}

// Each operation but the first either starts as another of the job ends, or follows a gap.
static int gaps_of(const brute *b, int job) {
  int gaps = -1;
  for (int cell = job * b->machines; cell < (job + 1) * b->machines; cell++) {
    bool joined = false;
    for (int other = job * b->machines; other < (job + 1) * b->machines; other++)
      joined |= b->starts[other] >= 0 && end_of(b, other) == b->starts[cell];
    gaps += b->starts[cell] >= 0 && !joined;
  }
  return gaps;
}

static void record(brute *b) {
  ds_time makespan = 0;
  for (int cell = 0; cell < b->cells; cell++)
    makespan = DS_MAX(makespan, end_of(b, cell));
  int gaps = b->machines - 1;
  for (int cell = 0; cell < b->cells; cell++)
    if (b->starts[cell] >= 0 && end_of(b, cell) == makespan)
      gaps = DS_MIN(gaps, gaps_of(b, cell / b->machines));
  if (b->visitor)
    b->visitor(b->instance, b->starts, makespan, gaps, b->context);
  b->result.count++;
  b->result.worst = DS_MAX(b->result.worst, makespan);
  b->result.worst_by_gaps[gaps] = DS_MAX(b->result.worst_by_gaps[gaps], makespan);
}

// A schedule is dense when its next operation always starts as early as any could. Placing the
// operations by start and then by cell reaches each schedule once.
static void extend(brute *b, ds_time previous_start, int previous_cell) {
  ds_time ready[BRUTE_DENSE_CELLS], now = INT64_MAX;
  const int cells = b->cells;
  for (int cell = 0; cell < cells; cell++) {
    ready[cell] = b->durations[cell] > 0 && b->starts[cell] < 0 ? earliest(b, cell) : INT64_MAX;
    now = DS_MIN(now, ready[cell]);
  }
  if (now == INT64_MAX) {
    record(b);
    return;
  }
  for (int cell = 0; cell < cells; cell++) {
    if (ready[cell] > now || (now == previous_start && cell < previous_cell))
      continue;
    b->starts[cell] = now;
    extend(b, now, cell);
    b->starts[cell] = -1;
  }
}

brute_dense_result brute_dense_each(const ds_instance *instance, brute_dense_visitor *visitor,
                                    void *context) {
  brute b = {.jobs = instance->jobs,
             .machines = instance->machines,
             .cells = instance->jobs * instance->machines,
             .durations = instance->durations,
             .visitor = visitor,
             .context = context,
             .instance = instance};
  if (b.cells > BRUTE_DENSE_CELLS)
    abort();
  for (int cell = 0; cell < b.cells; cell++)
    b.starts[cell] = -1;
  extend(&b, -1, 0);
  return b.result;
}

brute_dense_result brute_dense(const ds_instance *instance) {
  return brute_dense_each(instance, NULL, NULL);
}
