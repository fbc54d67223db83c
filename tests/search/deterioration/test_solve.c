// Every algorithm against a brute force in scaled integers.
#include "core/deterioration/walk.h"
#include "search/deterioration/branch.h"
#include "search/deterioration/solve.h"
#include "support/testing.h"

#include <string.h>

// Factors and due dates are sixths, and a time is held times 6^cells.
enum { MOST = 12, UNIT = 6 };

typedef struct shop {
  ds_vt_shop kind;
  ds_vt_objective objective;
  int jobs, machines, columns;
  int sixths[MOST][MOST], routes[MOST][MOST], due[MOST];
  bool open[MOST];
  int64_t one;
} shop;

typedef struct clocks {
  int64_t job[MOST], machine[MOST], last_start;
  int done[MOST];
} clocks;

static void draw_route(ds_random *random, shop *s, int job) {
  s->open[job] = s->kind == DS_VT_OPEN || (s->kind == DS_VT_MIXED && ds_random_index(random, 2));
  const bool shuffled =
      s->kind == DS_VT_JOB || (s->kind == DS_VT_MIXED && ds_random_index(random, 8) == 0);
  for (int step = 0; step < s->columns; step++) {
    const int other = shuffled ? ds_random_index(random, step + 1) : step;
    s->routes[job][step] = s->routes[job][other];
    s->routes[job][other] = step;
  }
}

// Few distinct factors make for ties and equal jobs; many, for neither.
static shop draw_shop(ds_random *random, ds_vt_shop kind, ds_vt_objective objective, int jobs,
                      int machines) {
  static const int factors[] = {12, 18, 9, 24, 8, 7, 15, 10, 21};
  shop s = {kind, objective, jobs, machines, kind == DS_VT_PARALLEL ? 1 : machines, .one = 1};
  const int variety = 2 + ds_random_index(random, DS_COUNT(factors) - 1);
  const int zeros = ds_random_index(random, 3);
  for (int job = 0; job < jobs; job++) {
    for (int column = 0; column < s.columns; column++) {
      const bool zero = ds_random_index(random, 8) < zeros;
      s.sixths[job][column] = zero ? UNIT : factors[ds_random_index(random, variety)];
      s.one *= UNIT;
    }
    s.due[job] = ds_random_index(random, variety) << ds_random_index(random, 7);
    draw_route(random, &s, job);
  }
  return s;
}

static ds_vt_witness witness_for(const shop *s) {
  ds_vt_witness witness;
  assert_ok(ds_vt_witness_init(&witness, s->kind, s->objective, s->jobs, s->machines, &error));
  const ds_vt_instance *instance = &witness.instance;
  for (int cell = 0; cell < ds_vt_cells(instance); cell++) {
    const int job = cell / s->columns, column = cell % s->columns;
    mpq_set_ui(&instance->factors[cell], s->sixths[job][column], UNIT);
    mpq_canonicalize(&instance->factors[cell]);
    if (instance->routes)
      instance->routes[cell] = s->open[job] ? DS_VT_ANY_ROUTE : s->routes[job][column];
    if (instance->due) {
      mpq_set_ui(&instance->due[job], s->due[job], UNIT);
      mpq_canonicalize(&instance->due[job]);
    }
  }
  return witness;
}

static int64_t value_of(const shop *s, const clocks *at) {
  int64_t value = 0;
  for (int job = 0; job < s->jobs; job++) {
    const int64_t due = s->objective == DS_VT_LMAX ? s->one / UNIT * s->due[job] : 0;
    value = s->objective == DS_VT_SUMC ? value + at->job[job] : DS_MAX(value, at->job[job] - due);
  }
  return value;
}

static bool may_go(const shop *s, const clocks *at, int job, int machine) {
  const int column = machine % s->columns;
  if (s->sixths[job][column] == UNIT || at->done[job] >> column & 1)
    return false;
  for (const int *step = s->routes[job]; !s->open[job] && *step != column; step++)
    if (s->sixths[job][*step] != UNIT && !(at->done[job] >> *step & 1))
      return false;
  return true;
}

// Tries all operations in the order of their starts: for the least value, or for the greatest of a
// schedule in which nothing waits that could start.
static void try_all(const shop *s, const clocks *at, bool dense, int64_t *best) {
  int64_t now = INT64_MAX;
  for (int job = 0; job < s->jobs; job++)
    for (int machine = 0; machine < s->machines; machine++)
      if (may_go(s, at, job, machine))
        now = DS_MIN(now, DS_MAX(at->job[job], at->machine[machine]));
  const int64_t value = value_of(s, at);
  if (now == INT64_MAX)
    *best = dense ? DS_MAX(*best, value) : DS_MIN(*best, value);
  for (int job = 0; job < s->jobs && (dense || value < *best); job++)
    for (int machine = 0; machine < s->machines; machine++) {
      const int64_t start = DS_MAX(at->job[job], at->machine[machine]);
      if (!may_go(s, at, job, machine) || start < at->last_start || (dense && start > now))
        continue;
      clocks next = *at;
      next.job[job] = next.machine[machine] = start / UNIT * s->sixths[job][machine % s->columns];
      next.done[job] |= 1 << machine % s->columns;
      next.last_start = start;
      try_all(s, &next, dense, best);
    }
}

static void brute_force(const shop *s, bool dense, mpq_ptr value) {
  clocks start = {0};
  for (int index = 0; index < MOST; index++)
    start.job[index] = start.machine[index] = s->one;
  int64_t best = dense ? 0 : INT64_MAX;
  try_all(s, &start, dense, &best);
  mpq_set_si(value, best, s->one);
  mpq_canonicalize(value);
}

static void strike_start(void *context, int cell, mpq_srcptr start) {
  ds_vt_schedule *schedule = context;
  assert_true(mpq_equal(start, &schedule->starts[cell]));
  mpq_set_ui(&schedule->starts[cell], 0, 1);
}

static void assert_solved(const shop *s, const char *algorithm) {
  DS_RATIONAL(optimum);
  brute_force(s, false, optimum);
  DS_SCOPED(ds_vt_witness) witness = witness_for(s);
  assert_ok(ds_vt_solve(&witness, &(ds_budget){0}, &error));
  assert_true(mpq_equal(witness.best.value, optimum));
  assert_true(ds_vt_optimum_proved(&witness));
  if (!algorithm)
    return;
  assert_non_null(strstr(witness.algorithm, algorithm));
  if (s->machines > 2)
    return;
  // The value that long schedules get, without their starts.
  mpq_set_ui(witness.best.value, 0, 1);
  assert_ok(ds_vt_check_sequence(&witness.instance, &witness.best, &error));
  assert_true(mpq_equal(witness.best.value, optimum));
  // And the starts that they get on request.
  for (int machine = 0; machine < s->machines; machine++)
    assert_ok(ds_vt_walk_machine(&witness.instance, &witness.best, machine, strike_start,
                                 &witness.best, &error));
  for (int cell = 0; cell < ds_vt_cells(&witness.instance); cell++)
    assert_int_equal(mpq_sgn(&witness.best.starts[cell]), 0);
}

static void polynomial_algorithms_are_optimal(void **state) {
  (void)state;
  ds_random random = ds_random_stream(1, 0);
  static const struct {
    ds_vt_shop kind;
    const char *algorithm;
  } cases[] = {{DS_VT_FLOW, "AF"},
               {DS_VT_OPEN, "AO"},
               {DS_VT_JOB, "job-shop"},
               {DS_VT_MIXED, "two-machine"}};
  for (int round = 0; round < 300; round++) {
    const int jobs = 1 + round % 4;
    for (size_t index = 0; index < DS_COUNT(cases); index++) {
      shop s = draw_shop(&random, cases[index].kind, DS_VT_CMAX, jobs + (index == 0), 2);
      for (int job = 0; job < jobs && s.kind == DS_VT_MIXED; job++)
        s.routes[job][0] = 0, s.routes[job][1] = 1;
      assert_solved(&s, cases[index].algorithm);
    }
    shop s = draw_shop(&random, DS_VT_SINGLE, round % 3, jobs + 2, 1);
    assert_solved(&s, "one-machine");
    s = draw_shop(&random, DS_VT_OPEN, DS_VT_CMAX, 2, 3);
    assert_solved(&s, "AO");
  }
}

static void branch_and_bound_is_optimal(void **state) {
  (void)state;
  ds_random random = ds_random_stream(2, 0);
  static const int shapes[][2] = {{4, 2}, {3, 3}, {2, 4}, {3, 2}, {1, 3}};
  for (int round = 0; round < 300; round++) {
    const ds_vt_shop kind = DS_VT_PARALLEL + round % 5;
    const int *shape = shapes[ds_random_index(&random, DS_COUNT(shapes))];
    const int jobs = shape[0] + (kind == DS_VT_PARALLEL ? 2 : kind == DS_VT_FLOW && shape[1] < 4);
    const shop s = draw_shop(&random, kind, round % 3, jobs, shape[1]);
    assert_solved(&s, NULL);
  }
}

static void the_longest_dense_schedule_is_found(void **state) {
  (void)state;
  ds_random random = ds_random_stream(3, 0);
  for (int round = 0; round < 300; round++) {
    const shop s = draw_shop(&random, DS_VT_OPEN, DS_VT_CMAX, 2 + round % 3, 3 - round % 2);
    DS_RATIONAL(longest);
    brute_force(&s, true, longest);
    DS_SCOPED(ds_vt_witness) witness = witness_for(&s);
    assert_ok(ds_vt_analyze(&witness, &(ds_budget){0}, &error));
    assert_true(mpq_equal(witness.dense.value, longest));
    assert_true(ds_vt_worst_proved(&witness));
    assert_int_equal(ds_vt_verdict(&witness), DS_HOLDS);
  }
}

static void a_spent_budget_leaves_true_bounds(void **state) {
  (void)state;
  ds_random random = ds_random_stream(4, 0);
  int unproved = 0;
  for (int round = 0; round < 300; round++) {
    const ds_vt_shop kind = DS_VT_PARALLEL + round % 5;
    const shop s =
        draw_shop(&random, kind, round % 3, kind == DS_VT_PARALLEL ? 6 : 3, 2 + round % 2);
    DS_RATIONAL(optimum);
    brute_force(&s, false, optimum);
    DS_SCOPED(ds_vt_witness) witness = witness_for(&s);
    assert_ok(ds_vt_solve(&witness, &(ds_budget){.nodes = 1 + round % 7}, &error));
    assert_true(mpq_cmp(witness.optimum_lower, optimum) <= 0);
    assert_true(mpq_cmp(optimum, witness.best.value) <= 0);
    unproved += !ds_vt_optimum_proved(&witness);
  }
  assert_true(unproved > 30);
}

// Past the reach of the brute force, two methods that share nothing must still agree.
static void both_methods_agree_on_two_machines(void **state) {
  (void)state;
  ds_random random = ds_random_stream(5, 0);
  for (int round = 0; round < 200; round++) {
    const shop s = draw_shop(&random, DS_VT_FLOW + round % 4, DS_VT_CMAX, 7, 2);
    DS_SCOPED(ds_vt_witness) witness = witness_for(&s);
    DS_SCOPED(ds_vt_schedule) schedule = {0};
    DS_RATIONAL(optimum);
    assert_ok(ds_vt_solve(&witness, &(ds_budget){0}, &error));
    assert_ok(
        ds_vt_branch_shop(&witness.instance, NULL, &(ds_budget){0}, &schedule, optimum, &error));
    assert_true(mpq_equal(witness.best.value, optimum));
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(polynomial_algorithms_are_optimal),
      cmocka_unit_test(branch_and_bound_is_optimal),
      cmocka_unit_test(the_longest_dense_schedule_is_found),
      cmocka_unit_test(a_spent_budget_leaves_true_bounds),
      cmocka_unit_test(both_methods_agree_on_two_machines),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
