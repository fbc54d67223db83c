#include "search/worst/worst.h"
#include "support/brute_dense.h"
#include "support/testing.h"

static void agrees_with_the_brute_force(void **state) {
  (void)state;
  ds_random random = ds_random_stream(1, 0);
  for (int round = 0; round < 500; round++) {
    DS_SCOPED(ds_witness) witness = random_instance(&random, 1 + round % 4, 1 + round % 3, 9, 20);
    assert_ok(ds_worst(&witness, &(ds_budget){0}, &error));
    assert_ok(ds_witness_check(&witness, &error));
    assert_int_equal(witness.makespan, brute_dense(&witness.instance).worst);
    assert_int_equal(witness.makespan, witness.makespan_upper);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(agrees_with_the_brute_force)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
