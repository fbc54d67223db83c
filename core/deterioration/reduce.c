// Theorems 2 to 8. The first jobs of each instance stand for the sizes, in their order.
#include "core/deterioration/reduce.h"

#include "core/deterioration/polynomial.h"

#include <assert.h>

typedef struct reduction {
  const ds_vt_source *source;
  ds_vt_instance *instance;
  ds_vt_schedule *schedule;
  mpq_ptr threshold;
  mpq_srcptr a, b; // a is the product of the sizes
  int sizes, groups;
} reduction;

// Sets one factor to times * number.
static void set_factor(const reduction *r, int job, int column, unsigned long times,
                       mpq_srcptr number) {
  ds_rational_times(&r->instance->factors[job * r->instance->columns + column], number, times);
}

static void set_job(const reduction *r, int job, unsigned long times, mpq_srcptr number) {
  for (int column = 0; column < r->instance->columns; column++)
    set_factor(r, job, column, times, number);
}

static void set_sizes(const reduction *r, int column) {
  for (int job = 0; job < r->sizes; job++)
    set_factor(r, job, column, 1, &r->source->sizes[job]);
}

static void append_job(const reduction *r, int job) {
  for (int column = 0; column < r->instance->columns; column++)
    ds_vt_append(r->schedule, r->instance, job * r->instance->columns + column);
}

static void build_partition(const reduction *r) {
  set_sizes(r, 0);
  mpq_set(r->threshold, r->b);
}

// Subset Product: the sizes, then 2a/b and 2b, which complete a subset and the rest to 2a each.
static void build_halves(const reduction *r) {
  DS_RATIONAL(quotient);
  mpq_div(quotient, r->a, r->b);
  for (int column = 0; column < r->instance->columns; column++)
    set_sizes(r, column);
  set_job(r, r->sizes, 2, quotient);
  set_job(r, r->sizes + 1, 2, r->b);
  ds_rational_times(r->threshold, r->a, 2);
}

static void build_sum(const reduction *r) {
  build_halves(r);
  set_job(r, r->sizes + 2, 6, r->a);
  set_job(r, r->sizes + 3, 6, r->a);
  // 24a^2 + 8a, and a is whole.
  ds_rational_times(r->threshold, r->a, 24);
  mpz_add_ui(mpq_numref(r->threshold), mpq_numref(r->threshold), 8);
  mpq_mul(r->threshold, r->threshold, r->a);
}

// A machine for each group; or else machine 1 for the subset, 2a/b and one 6a.
static void schedule_parallel(const reduction *r) {
  const bool grouped = r->source->problem == DS_VT_FOUR_PRODUCT;
  for (int job = 0; job < r->instance->jobs; job++) {
    r->schedule->machine_of[job] = job >= r->sizes ? (job - r->sizes) % 2
                                   : grouped       ? r->source->parts[job]
                                                   : !r->source->parts[job];
    append_job(r, job);
  }
  ds_vt_one_machine_order(r->instance, r->schedule->sequence, r->schedule->length);
}

// Separator k = 1..n-1 is job `first` + k - 1. On machine 2 they leave n windows of width b, the
// last of which ends at Y = 2^(n-1) b^n, the threshold.
static void build_separators(const reduction *r, int first) {
  DS_RATIONAL(one);
  mpq_set_ui(one, 1, 1);
  set_sizes(r, 1);
  for (int k = 1; k < r->groups; k++) {
    set_factor(r, first + k - 1, 0, k == 1 ? 1 : 2, r->b);
    set_factor(r, first + k - 1, 1, 2, one);
  }
  ds_rational_power(r->threshold, r->b, r->groups);
  mpq_mul_2exp(r->threshold, r->threshold, r->groups - 1);
}

static void build_flow_makespan(const reduction *r) {
  build_separators(r, r->sizes + 1);
  for (int k = 0; k < r->groups; k++)
    set_factor(r, r->sizes + k, 2, k == r->groups - 1 ? 1 : 2, r->b);
  set_factor(r, r->sizes + r->groups, 0, 2, r->b);
}

static void build_flow_lateness(const reduction *r) {
  build_separators(r, r->sizes);
  mpq_ptr due = r->instance->due;
  for (int job = 0; job < r->sizes; job++)
    mpq_set(&due[job], r->threshold);
  for (int k = 1; k < r->groups; k++) {
    ds_rational_times(&due[r->sizes + k - 1], r->b, 2);
    ds_rational_power(&due[r->sizes + k - 1], &due[r->sizes + k - 1], k);
  }
  mpq_set_ui(r->threshold, 0, 1);
}

// Groups and the other jobs in turn; with three machines one of those comes first.
static void schedule_flow(const reduction *r) {
  int other = r->sizes;
  if (r->instance->machines == 3)
    append_job(r, other++);
  for (int group = 0; group < r->groups; group++) {
    for (int job = 0; job < r->sizes; job++)
      if (r->source->parts[job] == group)
        append_job(r, job);
    if (other < r->instance->jobs)
      append_job(r, other++);
  }
}

static void build_open_makespan(const reduction *r) {
  build_halves(r);
  set_job(r, r->sizes + 2, 2, r->a);
  ds_rational_power(r->threshold, r->threshold, 3);
}

static void build_open_lateness(const reduction *r) {
  build_open_makespan(r);
  mpq_ptr due = r->instance->due, urgent = &due[r->sizes + 2];
  for (int job = 0; job < r->sizes + 2; job++)
    mpq_set(&due[job], r->threshold);
  ds_rational_times(urgent, r->a, 2);
  ds_rational_power(urgent, urgent, 2);
  mpq_set_ui(r->threshold, 0, 1);
}

// Three blocks of product 2a: the subset with 2a/b, the job 2a, and the rest.
static int block_of(const reduction *r, int job) {
  if (job == r->sizes + 2)
    return 1;
  return job == r->sizes || (job < r->sizes && r->source->parts[job]) ? 0 : 2;
}

static void schedule_open(const reduction *r) {
  const int machines = r->instance->machines;
  for (int turn = 0; turn < 3; turn++)
    for (int cell = 0; cell < ds_vt_cells(r->instance); cell++)
      if (block_of(r, cell / machines) == (turn + cell % machines) % 3)
        ds_vt_append(r->schedule, r->instance, cell);
}

// Each side condition returns what is missing, or NULL.

static const char *needs_nothing(const reduction *r) {
  (void)r;
  return NULL;
}

static const char *needs_small_target(const reduction *r) {
  DS_RATIONAL(twice);
  ds_rational_times(twice, r->a, 2);
  return mpq_cmp(r->b, twice) > 0 ? "b <= 2a, where a is the product of the sizes" : NULL;
}

static const char *needs_divisor(const reduction *r) {
  if (!mpz_divisible_p(mpq_numref(r->a), mpq_numref(r->b)))
    return "that b divides a, the product of the sizes";
  for (int item = 0; item < r->sizes; item++)
    if (ds_rational_is_one(&r->source->sizes[item]))
      return "every size e >= 2";
  return NULL;
}

static const char *needs_two_groups(const reduction *r) {
  return r->groups < 2 ? "n >= 2, so at least 8 sizes" : NULL;
}

typedef struct theorem_row {
  ds_vt_problem problem;
  ds_vt_shop shop;
  ds_vt_objective objective;
  int machines;   // 0: one for each group
  int extra_jobs; // besides one for each size, and in a flow shop one for each group
  const char *(*needs)(const reduction *r);
  void (*build)(const reduction *r), (*schedule)(const reduction *r);
} theorem_row;

// clang-format off
static const theorem_row theorems[] = {
  [2] = {DS_VT_FOUR_PRODUCT,   DS_VT_PARALLEL, DS_VT_CMAX, 0,  0,
         needs_nothing,      build_partition,     schedule_parallel},
  [3] = {DS_VT_SUBSET_PRODUCT, DS_VT_PARALLEL, DS_VT_CMAX, 2,  2,
         needs_small_target, build_halves,        schedule_parallel},
  [4] = {DS_VT_SUBSET_PRODUCT, DS_VT_PARALLEL, DS_VT_SUMC, 2,  4,
         needs_divisor,      build_sum,           schedule_parallel},
  [5] = {DS_VT_FOUR_PRODUCT,   DS_VT_FLOW,     DS_VT_CMAX, 3,  1,
         needs_two_groups,   build_flow_makespan, schedule_flow},
  [6] = {DS_VT_FOUR_PRODUCT,   DS_VT_FLOW,     DS_VT_LMAX, 2, -1,
         needs_two_groups,   build_flow_lateness, schedule_flow},
  [7] = {DS_VT_SUBSET_PRODUCT, DS_VT_OPEN,     DS_VT_CMAX, 3,  3,
         needs_small_target, build_open_makespan, schedule_open},
  [8] = {DS_VT_SUBSET_PRODUCT, DS_VT_OPEN,     DS_VT_LMAX, 2,  3,
         needs_small_target, build_open_lateness, schedule_open},
};
// clang-format on

static ds_status add_witness(const theorem_row *row, const reduction *r, ds_vt_witness *witness,
                             ds_error *error) {
  DS_TRY(ds_vt_schedule_init(r->schedule, r->instance, error));
  row->schedule(r);
  DS_TRY(ds_vt_set_starts(r->schedule, r->instance, error));
  DS_TRY(ds_vt_witness_check(witness, error));
  if (mpq_cmp(r->schedule->value, r->threshold) > 0)
    return DS_FAIL(error, DS_REJECTED, "the witness schedule does not meet the threshold");
  return DS_OK;
}

ds_status ds_vt_reduce(int theorem, const ds_vt_source *source, ds_vt_witness *witness,
                       mpq_ptr threshold, ds_error *error) {
  assert(theorem >= 2 && theorem <= 8);
  const theorem_row *row = &theorems[theorem];
  if (source->problem != row->problem)
    return DS_FAIL(error, DS_BAD_INPUT, "Theorem %d reduces from %s, not from %s", theorem,
                   ds_vt_problem_names[row->problem], ds_vt_problem_names[source->problem]);
  DS_RATIONAL(a);
  ds_rational_product(a, source->sizes, NULL, source->count);
  const reduction r = {source, &witness->instance, &witness->best, threshold,
                       a,      source->b,          source->count,  source->count / 4};
  const char *missing = row->needs(&r);
  if (missing)
    return DS_FAIL(error, DS_BAD_INPUT, "Theorem %d needs %s", theorem, missing);
  const int jobs = r.sizes + row->extra_jobs + (row->shop == DS_VT_FLOW ? r.groups : 0);
  DS_TRY(ds_vt_witness_init(witness, row->shop, row->objective, jobs,
                            row->machines ? row->machines : r.groups, error));
  row->build(&r);
  return source->solved ? add_witness(row, &r, witness, error) : DS_OK;
}
