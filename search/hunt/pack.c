#include "search/hunt/pack.h"

#include "search/hunt/slice.h"

#include <string.h>

#define TRIES 16
#define SLACKS 3 // lines within so many steps of the most work left are served in that order

typedef struct packing {
  const ds_witness *witness;
  int parts;
  ds_random *random;
  ds_tail waiting;               // the operations that have not started
  ds_lines longer[DS_MAX_LINES]; // for each job, those of more than one step
  int work[DS_MAX_LINES], free_at[DS_MAX_LINES];
} packing;

static int steps_of(const packing *p, int cell) {
  const ds_time bound = p->witness->bound;
  return (int)((p->witness->instance.durations[cell] * p->parts + bound / 2) / bound);
}

static void list_operations(packing *p) {
  const int n = p->witness->instance.jobs, m = p->witness->instance.machines;
  ds_tail_clear(&p->waiting, n, m);
  for (int cell = 0; cell < n * m; cell++) {
    const int steps = steps_of(p, cell), job = cell / m, machine = n + cell % m;
    if (steps > 0)
      ds_tail_join(&p->waiting, job, machine);
    if (steps > 1)
      p->longer[job] |= ds_line(machine);
    p->work[job] += steps;
    p->work[machine] += steps;
  }
}

// Long operations fit ever worse towards the end, so about half are started on sight.
static void start_long_operations(packing *p, const ds_lines *pairs, ds_slice *slice) {
  for (int job = 0; job < p->waiting.jobs; job++)
    for (ds_lines rest = pairs[job] & p->longer[job] & ~slice->busy; rest;) {
      const int machine = ds_lines_take(&rest);
      if (ds_random_index(p->random, 2)) {
        ds_slice_join(slice, job, machine);
        break;
      }
    }
}

static ds_slice choose_operations(packing *p, int now) {
  const int lines = p->waiting.lines;
  ds_lines idle = 0, pairs[DS_MAX_LINES];
  uint32_t costs[DS_MAX_LINES];
  int most = 0;
  for (int line = 0; line < lines; line++) {
    idle |= p->free_at[line] <= now ? ds_line(line) : 0;
    most = DS_MAX(most, p->work[line] + DS_MAX(p->free_at[line] - now, 0));
  }
  for (int line = 0; line < lines; line++) {
    pairs[line] = ds_lines_have(idle, line) ? p->waiting.later[line] & idle : 0;
    costs[line] = (uint32_t)((most - p->work[line]) << 8 | ds_random_index(p->random, 256));
  }
  ds_slice slice = {0};
  start_long_operations(p, pairs, &slice);
  ds_demand demand = {.partners = idle, .costs = costs, .pairs = pairs};
  for (int slack = 0; slack <= SLACKS; slack++) {
    for (int line = 0; line < lines; line++)
      if (pairs[line] && (slack == SLACKS || p->work[line] + slack >= most))
        demand.required |= ds_line(line);
    ds_slice_complete(&slice, &p->waiting, &demand, p->random);
  }
  return slice;
}

// Writes the step in which each operation starts; those that round to nothing come first.
static void fill_steps(packing p, ds_time *starts) {
  const int n = p.waiting.jobs, m = p.waiting.lines - n;
  int left = 0;
  for (int cell = 0; cell < n * m; cell++) {
    starts[cell] = DS_ABSENT;
    left += ds_lines_have(p.waiting.later[cell / m], n + cell % m);
  }
  for (int now = 0; left > 0; now++) {
    const ds_slice slice = choose_operations(&p, now);
    for (ds_lines jobs = slice.busy & p.waiting.sides[0]; jobs; left--) {
      const int job = ds_lines_take(&jobs), machine = slice.mate[job], cell = job * m + machine - n;
      const int steps = steps_of(&p, cell);
      starts[cell] = now;
      p.waiting.later[job] &= ~ds_line(machine);
      p.waiting.later[machine] &= ~ds_line(job);
      p.work[job] -= steps;
      p.work[machine] -= steps;
      p.free_at[job] = p.free_at[machine] = now + steps;
    }
  }
}

void ds_pack(ds_witness *witness, int parts, ds_random *random, ds_cell *order, ds_time *starts) {
  const ds_instance *instance = &witness->instance;
  packing p = {.witness = witness, .parts = parts, .random = random};
  list_operations(&p);
  for (int k = 0; k < TRIES && witness->optimum > witness->bound; k++) {
    fill_steps(p, starts);
    ds_order_of(instance, starts, order);
    ds_order_serially(instance, order, starts);
    const ds_time makespan = ds_makespan(instance, starts);
    if (makespan < witness->optimum) {
      witness->optimum = makespan;
      memcpy(witness->optimal_starts, starts, sizeof *starts * ds_cells(instance));
    }
  }
}
