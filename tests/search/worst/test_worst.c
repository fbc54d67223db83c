// The public functions against the brute force, and under limits.
#include "core/check/witness.h"
#include "search/worst/adversary.h"
#include "search/worst/forward/short_work.h"
#include "search/worst/shops.h"
#include "search/worst/upper_bound.h"
#include "search/worst/worst.h"
#include "support/brute_dense.h"

static void solve(ds_witness *shop, int gaps, ds_budget budget) {
  assert_ok(ds_worst_for(shop, (ds_worst_goal){.gaps = gaps}, &budget, &error));
  const ds_time claimed = shop->makespan;
  assert_ok(ds_witness_check(shop, &error));
  assert_int_equal(shop->makespan, claimed);
  assert_int_equal(shop->has_dense, claimed > 0);
  if (shop->has_dense && gaps != DS_ANY_GAPS)
    assert_int_equal(shop->gaps, gaps);
}

static void assert_proved(ds_witness *shop, int gaps, int threads, ds_time makespan) {
  solve(shop, gaps, (ds_budget){.threads = threads});
  assert_int_equal(shop->makespan, makespan);
  assert_int_equal(shop->makespan_upper, makespan);
}

static ds_dense_count count_of(const ds_witness *shop, uint64_t nodes) {
  ds_dense_count count = {0};
  assert_ok(ds_count_dense(&shop->instance, &(ds_budget){.nodes = nodes}, &count, &error));
  return count;
}

// Knowing the answer finds it, and asking for more finds nothing.
static void assert_goal_is_met_exactly(ds_witness *shop, int gaps, ds_time makespan) {
  const ds_worst_goal exactly = {.gaps = gaps, .beyond = makespan - 1, .upper_bound = makespan};
  assert_ok(ds_worst_for(shop, exactly, &(ds_budget){0}, &error));
  assert_ok(ds_witness_check(shop, &error));
  assert_true(shop->has_dense && shop->makespan == makespan && shop->gaps == gaps);
  const ds_worst_goal more = {.gaps = gaps, .beyond = makespan};
  assert_ok(ds_worst_for(shop, more, &(ds_budget){0}, &error));
  assert_true(!shop->has_dense && shop->makespan_upper <= makespan);
}

static void assert_as_brute_force(ds_witness *shop) {
  const brute_dense_result brute = brute_dense(&shop->instance);
  assert_proved(shop, DS_ANY_GAPS, 1, brute.worst);
  for (int gaps = 0; gaps <= DS_MIN(shop->instance.machines, 6); gaps++) {
    assert_proved(shop, gaps, 1, brute.worst_by_gaps[gaps]);
    if (brute.worst_by_gaps[gaps])
      assert_goal_is_met_exactly(shop, gaps, brute.worst_by_gaps[gaps]);
  }
  const ds_dense_count count = count_of(shop, 0);
  assert_true(count.exact);
  assert_int_equal(count.schedules, brute.count);
}

static void small_shops_agree_with_the_brute_force(void **state) {
  (void)state;
  ds_random random = ds_random_stream(1, 0);
  for (int round = 0; round < 400; round++) {
    DS_SCOPED(ds_witness) shop = draw_small_shop(&random, round, 13);
    assert_as_brute_force(&shop);
  }
}

// These pass the sizes of both kinds of vector lanes.
static void wide_sparse_shops_agree_with_the_brute_force(void **state) {
  (void)state;
  static const int shapes[][2] = {{6, 6}, {9, 4}, {4, 12}, {17, 3}, {3, 20}, {64, 4}, {4, 64}};
  ds_random random = ds_random_stream(2, 0);
  for (int round = 0; round < 35; round++) {
    const int *shape = shapes[round % DS_COUNT(shapes)];
    DS_SCOPED(ds_witness) shop = draw_shop(&random, round % SHOP_KINDS, shape[0], shape[1], 10);
    assert_as_brute_force(&shop);
  }
}

static void threads_prove_the_same_value(void **state) {
  (void)state;
  ds_random random = ds_random_stream(3, 0);
  for (int round = 0; round < 15; round++) {
    DS_SCOPED(ds_witness) shop = draw_shop(&random, round % SHOP_KINDS, 6, 5, 23);
    const int gaps = round % 3 - 1;
    solve(&shop, gaps, (ds_budget){0});
    assert_proved(&shop, gaps, 3, shop.makespan);
  }
}

static void bounds_stay_true_under_any_limit(void **state) {
  (void)state;
  ds_random random = ds_random_stream(4, 0);
  int unproved = 0;
  for (int round = 0; round < 30; round++) {
    DS_SCOPED(ds_witness) shop = draw_shop(&random, round % SHOP_KINDS, 5, 6, 25);
    const int gaps = round % 3 - 1;
    solve(&shop, gaps, (ds_budget){0});
    const ds_time worst = shop.makespan;
    for (uint64_t nodes = 1; nodes < 100000; nodes *= 20) {
      solve(&shop, gaps, (ds_budget){.nodes = nodes});
      assert_in_range(worst, shop.makespan, shop.makespan_upper);
      assert_true(shop.has_dense || gaps != DS_ANY_GAPS);
      unproved += shop.makespan < shop.makespan_upper;
    }
  }
  assert_true(unproved > 30);
}

static void a_node_limit_repeats_exactly_on_any_threads(void **state) {
  (void)state;
  static const int shapes[][2] = {{9, 9}, {20, 20}, {64, 64}, {70, 10}, {5, 12}};
  ds_random random = ds_random_stream(5, 0);
  for (int round = 0; round < 10; round++) {
    const int *shape = shapes[round / 2];
    DS_SCOPED(ds_witness) shop = draw_shop(&random, round % SHOP_KINDS, shape[0], shape[1], 9999);
    DS_SCOPED(ds_witness) again = {0};
    assert_ok(ds_witness_copy(&again, &shop, &error));
    solve(&shop, DS_ANY_GAPS, (ds_budget){.nodes = 300000});
    solve(&again, DS_ANY_GAPS, (ds_budget){.nodes = 300000, .threads = 3});
    assert_memory_equal(shop.starts, again.starts, ds_cells(&shop.instance) * sizeof(ds_time));
    assert_int_equal(shop.makespan_upper, again.makespan_upper);
  }
}

static void the_largest_shop_gets_bounds_with_no_time_at_all(void **state) {
  (void)state;
  ds_random random = ds_random_stream(6, 0);
  DS_SCOPED(ds_witness) shop =
      random_instance(&random, DS_MAX_JOBS, DS_MAX_MACHINES, DS_MAX_DURATION, 0);
  solve(&shop, DS_ANY_GAPS, (ds_budget){.deadline = ds_now(), .threads = 2});
  assert_in_range(shop.makespan, shop.bound, shop.makespan_upper);
  assert_true(shop.makespan_upper < 2 * shop.bound);
}

// One machine runs its jobs in any order.
static void counts_say_when_they_are_only_lower_bounds(void **state) {
  (void)state;
  DS_SCOPED(ds_witness) ten = unit_shop(10, 1);
  assert_true(count_of(&ten, 0).exact);
  assert_int_equal(count_of(&ten, 0).schedules, 3628800);
  assert_false(count_of(&ten, 1).exact);
  assert_in_range(count_of(&ten, 1).schedules, 1, 3628799);
  DS_SCOPED(ds_witness) too_many = unit_shop(DS_MAX_SEARCH_SIDE + 1, 1);
  assert_fails(ds_count_dense(&too_many.instance, &(ds_budget){0}, &(ds_dense_count){0}, &error),
               DS_BAD_INPUT, "at most 64 jobs");
}

// No job has a choice, and the walk must see that without trying to leave each one out.
static void a_diagonal_shop_is_counted_at_once(void **state) {
  (void)state;
  DS_SCOPED(ds_witness) shop = unit_shop(40, 40);
  for (int cell = 0; cell < 40 * 40; cell++)
    shop.instance.durations[cell] = cell % 41 == 0 ? 1 + cell : 0;
  assert_true(count_of(&shop, 10000).exact);
  assert_int_equal(count_of(&shop, 10000).schedules, 1);
}

// The forward search alone would need years. Transposing changes no makespan.
static void many_jobs_on_few_machines_are_proved(void **state) {
  (void)state;
  static const int shapes[][2] = {{10, 3}, {30, 3}, {100, 2}, {80, 3}};
  ds_random random = ds_random_stream(7, 0);
  for (size_t round = 0; round < DS_COUNT(shapes); round++) {
    const int jobs = shapes[round][0], machines = shapes[round][1];
    DS_SCOPED(ds_witness) shop = random_instance(&random, jobs, machines, 99, 0);
    DS_SCOPED(ds_witness) transposed = unit_shop(machines, jobs);
    for (int cell = 0; cell < jobs * machines; cell++)
      transposed.instance.durations[cell % machines * jobs + cell / machines] =
          shop.instance.durations[cell];
    solve(&shop, DS_ANY_GAPS, (ds_budget){.nodes = 100000000});
    assert_int_equal(shop.makespan_upper, shop.makespan);
    assert_proved(&transposed, DS_ANY_GAPS, 2, shop.makespan);
  }
}

static ds_witness shop_with_outlines(int side, uint64_t seed) {
  ds_random random = ds_random_stream(seed, 0);
  const ds_witness shop = random_instance(&random, side, side, 400, 0);
  for (int cell = 0; cell + 3 <= side * side; cell += 3)
    shop.instance.durations[cell + ds_random_index(&random, 3)] = 1;
  assert_int_not_equal(ds_least_long(&shop.instance), 0);
  return shop;
}

// Here a third of the way down to the longest schedule is too far for the time.
static void outlines_lower_the_bound_by_what_they_can(void **state) {
  (void)state;
  DS_SCOPED(ds_witness) shop = shop_with_outlines(8, 2);
  ds_time at_first = 0;
  assert_ok(ds_dense_upper_bound(&shop.instance, DS_ANY_GAPS, &(ds_budget){0}, &at_first, &error));
  solve(&shop, DS_ANY_GAPS, (ds_budget){.nodes = 20000000});
  assert_in_range(shop.makespan_upper, shop.makespan + 1, at_first - 1);
}

static ds_time makespan_by_adversary(ds_witness *shop, uint64_t nodes) {
  const ds_budget budget = {.nodes = nodes};
  ds_longest alone = longest_beyond(shop, 0, &budget);
  DS_SCOPED(ds_arena) arena = {0};
  ds_adversary adversary = ds_adversary_make(&alone, 1, &arena);
  assert_ok(ds_arena_check(&arena, &error));
  while (ds_adversary_step(&adversary))
    continue;
  return alone.makespan;
}

// A proof with outlines meets few whole schedules, so it must not take all the time in vain.
static void the_adversary_gets_its_share_beside_outlines(void **state) {
  (void)state;
  DS_SCOPED(ds_witness) shop = shop_with_outlines(12, 8);
  const uint64_t nodes = 4000000;
  const ds_time alone = makespan_by_adversary(&shop, nodes / 12);
  solve(&shop, DS_ANY_GAPS, (ds_budget){.nodes = nodes});
  assert_in_range(shop.makespan, alone, shop.makespan_upper - 1);
}

// No pass can keep its pace here, but its discounts find longer schedules than the adversary.
static void large_squares_get_schedules_from_the_forward_search(void **state) {
  (void)state;
  ds_random random = ds_random_stream(9, 0);
  DS_SCOPED(ds_witness) shop = random_instance(&random, 14, 14, 99, 0);
  const uint64_t nodes = 60000000;
  const ds_time alone = makespan_by_adversary(&shop, nodes);
  solve(&shop, DS_ANY_GAPS, (ds_budget){.nodes = nodes});
  assert_true(shop.makespan > alone + alone / 50);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(small_shops_agree_with_the_brute_force),
      cmocka_unit_test(wide_sparse_shops_agree_with_the_brute_force),
      cmocka_unit_test(threads_prove_the_same_value),
      cmocka_unit_test(bounds_stay_true_under_any_limit),
      cmocka_unit_test(a_node_limit_repeats_exactly_on_any_threads),
      cmocka_unit_test(the_largest_shop_gets_bounds_with_no_time_at_all),
      cmocka_unit_test(counts_say_when_they_are_only_lower_bounds),
      cmocka_unit_test(a_diagonal_shop_is_counted_at_once),
      cmocka_unit_test(many_jobs_on_few_machines_are_proved),
      cmocka_unit_test(outlines_lower_the_bound_by_what_they_can),
      cmocka_unit_test(the_adversary_gets_its_share_beside_outlines),
      cmocka_unit_test(large_squares_get_schedules_from_the_forward_search),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
