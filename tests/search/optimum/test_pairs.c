#include "search/optimum/dispatch.h"
#include "search/optimum/pairs/pairs.h"
#include "support/brute_optimum.h"
#include "support/testing.h"

static void agrees_with_brute_force(void **state) {
  (void)state;
  ds_random random = ds_random_stream(1, 0);
  for (int round = 0; round < 3000; round++) {
    DS_SCOPED(ds_witness) w =
        random_instance(&random, 3, 3 + round % 2, INT64_C(3) << round % 39, 10);
    for (int cell = 0; cell < ds_cells(&w.instance); cell++)
      if (ds_random_index(&random, 5) == 0)
        w.instance.durations[cell] = 1 + cell % 3;
    const ds_budget budget = {0};
    ds_incumbent best = ds_incumbent_of(&w, &budget);
    assert_ok(ds_dispatch(&best, 1, &error));
    assert_ok(ds_search_pairs(&best, &error));
    ds_incumbent_publish(&best, &w);
    assert_ok(ds_witness_check(&w, &error));
    assert_int_equal(w.optimum, brute_optimum(&w.instance));
    assert_int_equal(w.optimum_lower, w.optimum);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(agrees_with_brute_force)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
