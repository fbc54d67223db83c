// What a retimed candidate at 11 × 10 costs, beside the same LPs in GLPK. Prints a Markdown table.
#include "search/hunt/moves.h"
#include "search/hunt/timing.h"
#include "support/glpk_retime.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

enum { JOBS = 11, MACHINES = 10, LINES = JOBS + MACHINES, CANDIDATES = 50000, GRAIN = 40 };

typedef struct walk {
  ds_random random;
  ds_retime lp;
  ds_timing timing;
  ds_pattern current, trial;
  double ratio, duals[LINES];
} walk;

static double cpu_seconds(void) {
  return (double)clock() / CLOCKS_PER_SEC;
}

static ds_status start_walk(walk *w, ds_kernel kernel, ds_arena *arena, ds_error *error) {
  const int slices = DS_MOST_SLICES(JOBS, MACHINES) + 1;
  *w = (walk){.random = ds_random_stream(1, 0),
              .current = ds_pattern_in(arena, JOBS, MACHINES, slices),
              .trial = ds_pattern_in(arena, JOBS, MACHINES, slices)};
  DS_TRY(ds_retime_init(&w->lp, LINES, slices, arena, error));
  w->lp.kernel = kernel;
  ds_slice_join(ds_pattern_insert(&w->current, 0), 0, JOBS);
  return DS_OK;
}

// Moves until one succeeds, retimes it, and goes there if it is about as good.
static void retime_candidate(walk *w) {
  do
    ds_pattern_assign(&w->trial, &w->current);
  while (!ds_pattern_move(&w->trial, w->duals, &w->random));
  ds_timing_pose(&w->timing, &w->trial, GRAIN);
  ds_retime_solve(&w->lp, &w->timing.problem);
  const double ratio = ds_timing_ratio(&w->timing, &w->lp);
  if (ratio < w->ratio - 0.01 * ds_random_real(&w->random))
    return;
  w->ratio = ratio;
  ds_timing_settle(&w->timing, &w->lp, &w->trial, &w->random);
  memcpy(w->duals, w->lp.duals, sizeof w->duals);
  ds_retime_keep(&w->lp);
  ds_pattern_assign(&w->current, &w->trial);
}

// Every path takes the same walk, so GLPK gets the same problems as each.
static ds_status time_glpk(double *seconds, ds_error *error) {
  DS_SCOPED(ds_arena) arena = {0};
  ds_kernel kernel;
  walk w;
  DS_TRY(ds_kernel_find(NULL, &kernel, error));
  DS_TRY(start_walk(&w, kernel, &arena, error));
  for (int k = 0; k < CANDIDATES; k++) {
    retime_candidate(&w);
    if (!(fabs(glpk_retime(&w.timing.problem, LINES, seconds) - w.lp.value) < 1e-6))
      return DS_FAIL(error, DS_REJECTED, "GLPK disagrees on candidate %d", k + 1);
  }
  return DS_OK;
}

static ds_status print_path(ds_kernel kernel, double glpk, ds_error *error) {
  DS_SCOPED(ds_arena) arena = {0};
  walk w;
  DS_TRY(start_walk(&w, kernel, &arena, error));
  const double start = cpu_seconds();
  for (int k = 0; k < CANDIDATES; k++)
    retime_candidate(&w);
  const double seconds = cpu_seconds() - start;
  printf("| Move, mending and LP, `%s` | %.2f | %.1f |\n", kernel.name, 1e6 * seconds / CANDIDATES,
         glpk / seconds);
  return DS_OK;
}

static ds_status print_table(ds_error *error) {
  static const char *const names[] = {"portable", "avx2", "avx512"};
  double glpk = 0;
  DS_TRY(time_glpk(&glpk, error));
  printf("| A candidate at 11 × 10 | µs | Times faster |\n|---|---|---|\n");
  printf("| GLPK's simplex alone | %.2f | 1 |\n", 1e6 * glpk / CANDIDATES);
  for (size_t k = 0; k < DS_COUNT(names); k++) {
    ds_kernel kernel;
    if (ds_kernel_find(names[k], &kernel, error) == DS_OK)
      DS_TRY(print_path(kernel, glpk, error));
  }
  return DS_OK;
}

int main(void) {
  ds_error error = {{0}};
  const ds_status status = print_table(&error);
  if (status != DS_OK)
    fprintf(stderr, "%s\n", error.message);
  return (int)status;
}
