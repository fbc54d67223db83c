#include "search/optimum/optimum.h"
#include "support/brute_optimum.h"
#include "support/testing.h"

static void agrees_with_brute_force(void **state) {
  (void)state;
  ds_random random = ds_random_stream(1, 0);
  for (int round = 0; round < 3000; round++) {
    const int jobs = 1 + round % 4, machines = 1 + round / 4 % 4;
    DS_SCOPED(ds_witness) w = random_instance(&random, jobs, machines, 1 + round % 23, 15);
    assert_ok(ds_optimum(&w, &(ds_budget){0}, &error));
    assert_ok(ds_witness_check(&w, &error));
    assert_int_equal(w.optimum, brute_optimum(&w.instance));
    assert_int_equal(w.optimum_lower, w.optimum);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(agrees_with_brute_force)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
