#include "lp/retime.h"

#include <assert.h>
#include <math.h>
#include <string.h>

#define TOLERANCE 1e-9
#define LEAST_PIVOT 1e-7
#define PIVOTS_BEFORE_REFRESH 400 // rounding errors grow with each
#define LARGEST_SCALE 1000000

static int padded(int length) {
  return (length + DS_KERNEL_BLOCK - 1) / DS_KERNEL_BLOCK * DS_KERNEL_BLOCK;
}

// Starting on a cache line, since a wide load across two costs double.
static double *new_vectors(ds_arena *arena, int doubles) {
  double *memory = DS_NEW(arena, double, doubles + DS_KERNEL_BLOCK);
  return memory ? memory + -((uintptr_t)memory / sizeof(double)) % DS_KERNEL_BLOCK : NULL;
}

static ds_retime_basis new_basis(const ds_retime *lp, ds_arena *arena) {
  return (ds_retime_basis){.inverse = new_vectors(arena, (lp->lines + 1) * lp->stride),
                           .columns = DS_NEW(arena, ds_lines, lp->lines),
                           .slices = DS_NEW(arena, int, lp->lines)};
}

static double *basic_values(const ds_retime *lp) {
  return &lp->last.inverse[lp->lines * lp->stride];
}

static void start_cold(ds_retime *lp) {
  ds_retime_basis *basis = &lp->last;
  memset(basis->inverse, 0, sizeof(double) * lp->lines * lp->stride);
  for (int line = 0; line < lp->lines; line++) {
    basis->inverse[line * lp->stride + line] = 1;
    basis->columns[line] = ds_line(line);
    basis->slices[line] = -1;
  }
  basis->determinant = 1;
  basis->pivots = 0;
}

ds_status ds_retime_init(ds_retime *lp, int lines, int most_slices, ds_arena *arena,
                         ds_error *error) {
  *lp = (ds_retime){.lines = lines, .stride = padded(lines + 1), .most_slices = most_slices};
  DS_TRY(ds_kernel_choose(&lp->kernel, error));
  lp->kept = new_basis(lp, arena);
  lp->last = new_basis(lp, arena);
  lp->lengths = new_vectors(arena, most_slices);
  lp->prices = new_vectors(arena, padded(most_slices));
  lp->duals = new_vectors(arena, lines);
  lp->matrix = new_vectors(arena, lines * padded(most_slices));
  lp->weights = new_vectors(arena, lines);
  lp->step = new_vectors(arena, lp->stride);
  DS_TRY(ds_arena_check(arena, error));
  start_cold(lp);
  ds_retime_keep(lp);
  return DS_OK;
}

void ds_retime_keep(ds_retime *lp) {
  const ds_retime_basis spare = lp->kept;
  lp->kept = lp->last;
  lp->last = spare;
}

static int find_slice(const ds_retime_problem *problem, ds_lines column) {
  if (column & (column - 1))
    for (int slice = 0; slice < problem->slices; slice++)
      if (problem->busy[slice] == column)
        return slice;
  return -1;
}

// A basic slice that the problem no longer has stays, but earns nothing. That keeps the basis and
// changes no optimum, since such a column only wastes capacity.
static void start_warm(ds_retime *lp, const ds_retime_problem *problem) {
  ds_retime_basis *basis = &lp->last;
  const int lines = lp->lines, stride = lp->stride;
  memcpy(basis->inverse, lp->kept.inverse, sizeof(double) * lines * stride);
  basis->determinant = lp->kept.determinant;
  basis->pivots = lp->kept.pivots;
  for (int position = 0; position < lines; position++) {
    basis->columns[position] = lp->kept.columns[position];
    basis->slices[position] = find_slice(problem, basis->columns[position]);
    const int change = (basis->slices[position] >= 0) - (lp->kept.slices[position] >= 0);
    for (int line = 0; change && line < lines; line++)
      basis->inverse[line * stride + lines] += change * basis->inverse[line * stride + position];
  }
}

// False if the basis is not feasible.
static bool find_values(ds_retime *lp, const ds_retime_problem *problem) {
  double *values = basic_values(lp);
  lp->kernel.combine(values, lp->last.inverse, problem->capacity, lp->lines, lp->stride);
  bool feasible = true;
  for (int position = 0; position < lp->lines; position++)
    feasible &= values[position] > -LEAST_PIVOT;
  return feasible;
}

static void write_matrix(ds_retime *lp, const ds_retime_problem *problem) {
  const int width = padded(problem->slices);
  memset(lp->matrix, 0, sizeof(double) * lp->lines * width);
  for (int slice = 0; slice < problem->slices; slice++)
    for (ds_lines rest = problem->busy[slice]; rest;)
      lp->matrix[ds_lines_take(&rest) * width + slice] = 1;
}

// Variables are numbered with the slices first and then the slacks. Returns the one that gains
// most, or the first that gains (Bland's rule, which cannot cycle); -1 at the optimum.
static int choose_entering(ds_retime *lp, int slices, bool bland) {
  for (int line = 0; line < lp->lines; line++)
    lp->duals[line] = lp->last.inverse[line * lp->stride + lp->lines];
  lp->kernel.combine(lp->prices, lp->matrix, lp->duals, lp->lines, padded(slices));
  int entering = -1;
  double most = TOLERANCE;
  for (int variable = 0; variable < slices + lp->lines; variable++) {
    const double gain =
        variable < slices ? 1 - lp->prices[variable] : -lp->duals[variable - slices];
    if (gain > most) {
      entering = variable;
      most = bland ? INFINITY : gain;
    }
  }
  return entering;
}

static int variable_at(const ds_retime *lp, int position, int slices) {
  const int slice = lp->last.slices[position];
  return slice >= 0 ? slice : slices + ds_lines_first(lp->last.columns[position]);
}

// The ratio test. A tie goes to the larger pivot, or by Bland's rule to the first variable.
static int choose_leaving(const ds_retime *lp, int slices, bool bland) {
  const double *values = basic_values(lp), *step = lp->step;
  int leaving = -1;
  double least = INFINITY;
  for (int position = 0; position < lp->lines; position++) {
    if (step[position] < LEAST_PIVOT)
      continue;
    const double ratio = values[position] / step[position];
    if (leaving < 0 || ratio < least - TOLERANCE ||
        (ratio < least + TOLERANCE &&
         (bland ? variable_at(lp, position, slices) < variable_at(lp, leaving, slices)
                : step[position] > step[leaving] + TOLERANCE))) {
      leaving = position;
      least = ratio;
    }
  }
  return leaving;
}

// False if rounding errors leave no pivot; the problem itself is bounded.
static bool pivot(ds_retime *lp, const ds_retime_problem *problem, int entering, bool bland) {
  ds_retime_basis *basis = &lp->last;
  const int lines = lp->lines, slices = problem->slices;
  const bool is_slice = entering < slices;
  for (int line = 0; line < lines; line++)
    lp->weights[line] =
        is_slice ? lp->matrix[line * padded(slices) + entering] : line == entering - slices;
  lp->kernel.combine(lp->step, basis->inverse, lp->weights, lines, lp->stride);
  lp->step[lines] -= is_slice;
  const int leaving = choose_leaving(lp, slices, bland);
  if (leaving < 0)
    return false;
  const double element = lp->step[leaving], reciprocal = 1 / element;
  lp->step[leaving] -= 1;
  for (int position = 0; position <= lines; position++)
    lp->step[position] *= reciprocal;
  lp->kernel.eliminate(basis->inverse, lp->step, leaving, lines + 1, lp->stride);
  basis->columns[leaving] = is_slice ? problem->busy[entering] : ds_line(entering - slices);
  basis->slices[leaving] = is_slice ? entering : -1;
  basis->determinant *= element;
  basis->pivots++;
  return true;
}

static void read_solution(ds_retime *lp, int slices) {
  const double *values = basic_values(lp);
  memset(lp->lengths, 0, sizeof(double) * slices);
  for (int position = 0; position < lp->lines; position++)
    if (lp->last.slices[position] >= 0 && values[position] > LEAST_PIVOT)
      lp->lengths[lp->last.slices[position]] = values[position];
  lp->value = values[lp->lines];
}

void ds_retime_solve(ds_retime *lp, const ds_retime_problem *problem) {
  assert(problem->slices <= lp->most_slices);
  write_matrix(lp, problem);
  start_warm(lp, problem);
  if (lp->last.pivots > PIVOTS_BEFORE_REFRESH || !find_values(lp, problem)) {
    start_cold(lp);
    find_values(lp, problem);
  }
  // The last limit is for rounding errors alone; the solution is then feasible but not the best.
  const int patience = 10 * lp->lines;
  for (int pivots = 0; pivots < 100 * patience; pivots++) {
    const int entering = choose_entering(lp, problem->slices, pivots > patience);
    if (entering < 0 || !pivot(lp, problem, entering, pivots > patience))
      break;
  }
  read_solution(lp, problem->slices);
}

static ds_time nearest(double value) {
  return value > 0 ? (ds_time)floor(value + 0.5) : 0;
}

// By Cramer's rule the vertex times the determinant is whole, and the determinant is the product
// of the pivots. So round, and confirm that the basic columns fill every capacity exactly.
bool ds_retime_integers(const ds_retime *lp, const ds_retime_problem *problem, ds_time *lengths,
                        ds_time *scale) {
  *scale = DS_MAX(1, nearest(DS_MIN(lp->last.determinant, LARGEST_SCALE)));
  memset(lengths, 0, sizeof *lengths * problem->slices);
  ds_time filled[DS_MAX_LINES] = {0};
  for (int position = 0; position < lp->lines; position++) {
    const ds_time value = nearest(basic_values(lp)[position] * (double)*scale);
    if (lp->last.slices[position] >= 0)
      lengths[lp->last.slices[position]] = value;
    for (ds_lines rest = lp->last.columns[position]; rest;)
      filled[ds_lines_take(&rest)] += value;
  }
  for (int line = 0; line < lp->lines; line++)
    if (filled[line] != nearest(problem->capacity[line]) * *scale)
      return false;
  return true;
}
