// Lemmas 1 to 5 of the paper, held against the schedules and values that the library computes.
// Lemma 6 is in test_isomorphism.c.
#include "search/deterioration/solve.h"
#include "support/testing.h"

enum { ROUNDS = 200, MOST_JOBS = 40 };

// Factors are `least` and more.
static ds_vt_witness draw_jobs(ds_random *random, ds_vt_objective objective, int jobs, int machines,
                               int least) {
  ds_vt_witness witness;
  assert_ok(ds_vt_witness_init(&witness, machines > 1 ? DS_VT_PARALLEL : DS_VT_SINGLE, objective,
                               jobs, machines, &error));
  for (int job = 0; job < jobs; job++) {
    const int below = 1 + ds_random_index(random, 6);
    mpq_set_ui(&witness.instance.factors[job], least * below + 1 + ds_random_index(random, 9),
               below);
    mpq_canonicalize(&witness.instance.factors[job]);
  }
  return witness;
}

// Random machines and a random order, with no machine idle.
static void shuffle_jobs(ds_random *random, ds_vt_witness *witness) {
  ds_vt_schedule *schedule = &witness->best;
  assert_ok(ds_vt_schedule_init(schedule, &witness->instance, &error));
  for (int job = 0; job < witness->instance.jobs; job++) {
    const int place = ds_random_index(random, ++schedule->length);
    schedule->sequence[job] = schedule->sequence[place];
    schedule->sequence[place] = job;
    schedule->machine_of[job] = ds_random_index(random, witness->instance.machines);
  }
  assert_ok(ds_vt_set_starts(schedule, &witness->instance, &error));
}

// Lets a machine begin at a random time instead of 1.
static void delay_machine(ds_random *random, ds_vt_witness *witness, int machine, mpq_ptr time) {
  mpq_set_ui(time, 7 + ds_random_index(random, 50), 7);
  mpq_canonicalize(time);
  for (int job = 0; job < witness->instance.jobs; job++)
    if (witness->best.machine_of[job] == machine)
      mpq_mul(&witness->best.starts[job], &witness->best.starts[job], time);
}

// By the definition: an operation that starts at t lasts v t.
static void run_job(const ds_vt_instance *instance, int job, mpq_ptr time) {
  DS_RATIONAL(duration);
  mpq_set_si(duration, -1, 1);
  mpq_add(duration, duration, &instance->factors[job]);
  mpq_mul(duration, duration, time);
  mpq_add(time, time, duration);
}

static void lemma_1_any_order_ends_at_the_product(void **state) {
  (void)state;
  ds_random random = ds_random_stream(1, 0);
  DS_RATIONAL(time);
  DS_RATIONAL(product);
  for (int round = 0; round < ROUNDS; round++) {
    DS_SCOPED(ds_vt_witness) w = draw_jobs(&random, DS_VT_CMAX, 1 + round % MOST_JOBS, 1, 1);
    shuffle_jobs(&random, &w);
    delay_machine(&random, &w, 0, time);
    assert_ok(ds_vt_witness_check(&w, &error));
    ds_rational_product(product, w.instance.factors, NULL, w.instance.jobs);
    mpq_mul(product, product, time);
    assert_true(mpq_equal(w.best.value, product));
    for (int place = 0; place < w.best.length; place++) {
      assert_true(mpq_equal(&w.best.starts[w.best.sequence[place]], time));
      run_job(&w.instance, w.best.sequence[place], time);
    }
    assert_true(mpq_equal(w.best.value, time));
  }
}

static void lemma_2_the_machines_share_the_product(void **state) {
  (void)state;
  ds_random random = ds_random_stream(2, 0);
  DS_RATIONAL(begin);
  DS_RATIONAL(end);
  DS_RATIONAL(latest);
  DS_RATIONAL(product);
  for (int round = 0; round < ROUNDS; round++) {
    const int jobs = 1 + round % MOST_JOBS;
    DS_SCOPED(ds_vt_witness) w = draw_jobs(&random, DS_VT_CMAX, jobs, 2 + round % 3, 1);
    shuffle_jobs(&random, &w);
    ds_rational_product(product, w.instance.factors, NULL, jobs);
    for (int machine = 0; machine < w.instance.machines; machine++) {
      delay_machine(&random, &w, machine, begin);
      mpq_set(latest, begin);
      for (int job = 0; job < jobs; job++)
        if (w.best.machine_of[job] == machine) {
          mpq_set(end, &w.best.starts[job]);
          run_job(&w.instance, job, end);
          ds_rational_raise(latest, end);
        }
      mpq_mul(product, product, begin);
      mpq_div(product, product, latest);
    }
    assert_ok(ds_vt_witness_check(&w, &error));
    assert_true(ds_rational_is_one(product));
  }
}

static void lemma_3_the_ends_sum_to_the_partial_products(void **state) {
  (void)state;
  ds_random random = ds_random_stream(3, 0);
  DS_RATIONAL(time);
  DS_RATIONAL(product);
  for (int round = 0; round < ROUNDS; round++) {
    DS_SCOPED(ds_vt_witness) w = draw_jobs(&random, DS_VT_SUMC, 1 + round % MOST_JOBS, 1, 1);
    shuffle_jobs(&random, &w);
    DS_RATIONAL(sum);
    for (int count = 1; count <= w.best.length; count++) {
      ds_rational_product(product, w.instance.factors, w.best.sequence, count);
      mpq_add(sum, sum, product);
    }
    assert_ok(ds_vt_check_sequence(&w.instance, &w.best, &error));
    assert_true(mpq_equal(w.best.value, sum));
    delay_machine(&random, &w, 0, time);
    assert_ok(ds_vt_check_starts(&w.instance, &w.best, &error));
    mpq_mul(sum, sum, time);
    assert_true(mpq_equal(w.best.value, sum));
  }
}

// Whether all ends but the last sum to at most the last.
static bool last_end_dominates(ds_random *random, int jobs, int least) {
  DS_SCOPED(ds_vt_witness) w = draw_jobs(random, DS_VT_SUMC, jobs, 1, least);
  shuffle_jobs(random, &w);
  assert_ok(ds_vt_witness_check(&w, &error));
  DS_RATIONAL(twice_last);
  ds_rational_product(twice_last, w.instance.factors, NULL, jobs);
  ds_rational_times(twice_last, twice_last, 2);
  return mpq_cmp(w.best.value, twice_last) <= 0;
}

static void lemma_4_needs_factors_from_2_up(void **state) {
  (void)state;
  ds_random random = ds_random_stream(4, 0);
  int failures_below_2 = 0;
  for (int round = 0; round < ROUNDS; round++) {
    assert_true(last_end_dominates(&random, 2 + round % MOST_JOBS, 2));
    failures_below_2 += !last_end_dominates(&random, 2 + round % MOST_JOBS, 1);
  }
  assert_true(failures_below_2 > 0);
}

static void lemma_5_rising_rates_give_the_least_sum(void **state) {
  (void)state;
  ds_random random = ds_random_stream(5, 0);
  DS_RATIONAL(optimum);
  for (int round = 0; round < ROUNDS; round++) {
    DS_SCOPED(ds_vt_witness) w = draw_jobs(&random, DS_VT_SUMC, 2 + round % 5, 1, 1);
    assert_ok(ds_vt_solve(&w, &(ds_budget){0}, &error));
    mpq_set(optimum, w.best.value);
    for (int trial = 0; trial < 20; trial++) {
      shuffle_jobs(&random, &w);
      assert_ok(ds_vt_check_starts(&w.instance, &w.best, &error));
      bool rising = true;
      for (const int *job = w.best.sequence + 1; job < w.best.sequence + w.best.length; job++)
        rising &= mpq_cmp(&w.instance.factors[job[-1]], &w.instance.factors[*job]) <= 0;
      assert_true(rising ? mpq_equal(w.best.value, optimum) : mpq_cmp(w.best.value, optimum) > 0);
    }
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(lemma_1_any_order_ends_at_the_product),
      cmocka_unit_test(lemma_2_the_machines_share_the_product),
      cmocka_unit_test(lemma_3_the_ends_sum_to_the_partial_products),
      cmocka_unit_test(lemma_4_needs_factors_from_2_up),
      cmocka_unit_test(lemma_5_rising_rates_give_the_least_sum),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
