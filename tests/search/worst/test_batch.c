// The forward search in batches, against the brute force and against the walk.
#include "core/base/isa.h"
#include "core/check/witness.h"
#include "search/worst/forward/batch/batch.h"
#include "search/worst/forward/forward.h"
#include "search/worst/shops.h"
#include "support/brute_dense.h"

static void need_avx2(void) {
  if (ds_widest_isa() != DS_ISA_AVX2)
    skip();
}

// One pass from this makespan. Returns the upper bound, and checks the schedule if it finds one.
static ds_time bound_after_pass(ds_witness *shop, ds_time from, ds_time threshold,
                                ds_forward_tuning tuning, const ds_budget *budget) {
  ds_longest longest = longest_beyond(shop, from, budget);
  longest.upper_bound++; // so that even a shop without operations is searched
  DS_SCOPED(ds_forward) forward = {0};
  assert_ok(ds_forward_init(&forward, &longest, tuning, &error));
  assert_true(ds_forward_refute(&forward, threshold, DS_NEVER));
  shop->has_dense = longest.makespan > from;
  assert_ok(ds_witness_check(shop, &error));
  if (shop->has_dense)
    assert_int_equal(shop->makespan, longest.makespan);
  return longest.upper_bound;
}

// Starting just below the answer leaves the rules no room for error.
static void assert_finds(ds_witness *shop, ds_forward_tuning tuning, const ds_budget *budget,
                         ds_time worst) {
  assert_int_equal(bound_after_pass(shop, 0, 0, tuning, budget), worst);
  if (worst == 0)
    return;
  assert_int_equal(bound_after_pass(shop, worst - 1, 0, tuning, budget), worst);
  assert_int_equal(bound_after_pass(shop, worst / 2, worst - 1, tuning, budget), worst);
}

// The subtrees begin within the first matching, or deeper.
static ds_forward_tuning in_batches(int round) {
  static const uint64_t subtrees[] = {1, 1, 8, 100};
  return (ds_forward_tuning){.subtrees = subtrees[round / 5 % DS_COUNT(subtrees)],
                             .batch_room = round % 3 ? DS_BATCH_ROOM : 200};
}

// Some need both bytes of a duration, and the longest are at the limit of the lanes.
static void stretch(ds_random *random, const ds_instance *instance, int round) {
  const ds_time factor = INT16_MAX / 5 / DS_MAX(ds_bound(instance), 1);
  for (int cell = 0; cell < ds_cells(instance) && round % 4 == 0; cell++)
    if (instance->durations[cell] > 0)
      instance->durations[cell] = instance->durations[cell] * factor - ds_random_index(random, 2);
}

static void small_shops_agree_with_the_brute_force(void **state) {
  (void)state;
  need_avx2();
  ds_random random = ds_random_stream(1, 0);
  ds_statistics statistics = {0};
  for (int round = 0; round < 600; round++) {
    if (round % SHOP_KINDS == HUGE_DURATIONS)
      continue;
    DS_SCOPED(ds_witness) shop = draw_small_shop(&random, round, 13);
    stretch(&random, &shop.instance, round);
    const ds_budget budget = {.threads = round % 16 ? 1 : 3, .statistics = &statistics};
    assert_finds(&shop, in_batches(round), &budget, brute_dense(&shop.instance).worst);
  }
  assert_true(statistics.of[DS_N_WORST_BATCH_PRUNED] > 10000);
}

// The last of them, and a few others.
static ds_members draw_members(ds_random *random, int count, int most) {
  ds_members members = ds_member(count - 1);
  while (--most > 0)
    members |= ds_member(ds_random_index(random, count));
  return members;
}

static void sparse_shops_of_every_side_agree_with_the_brute_force(void **state) {
  (void)state;
  need_avx2();
  ds_random random = ds_random_stream(2, 0);
  for (int round = 0; round < 200; round++) {
    const int longer = 6 + round % (DS_BATCH_SIDE - 5), other = 3 + ds_random_index(&random, 3);
    const int jobs = round % 3 ? longer : other, machines = round % 3 == 1 ? other : longer;
    DS_SCOPED(ds_witness) shop = random_instance(&random, jobs, machines, round % 7 ? 30 : 3, 0);
    const ds_members with_work = draw_members(&random, jobs, 4);
    const ds_members needed = draw_members(&random, machines, 3);
    for (int cell = 0; cell < jobs * machines; cell++)
      shop.instance.durations[cell] *=
          ds_has_member(with_work, cell / machines) && ds_has_member(needed, cell % machines);
    stretch(&random, &shop.instance, round);
    assert_finds(&shop, in_batches(round), &(ds_budget){0}, brute_dense(&shop.instance).worst);
  }
}

static ds_time worst_by_walk(ds_witness *shop) {
  return bound_after_pass(shop, 0, 0, ds_forward_tuning_for(&shop->instance), &(ds_budget){0});
}

static void larger_shops_agree_with_the_walk(void **state) {
  (void)state;
  need_avx2();
  static const int shapes[][3] = {{6, 6, 36}, {6, 4, 24}, {4, 6, 24},  {5, 5, 25},
                                  {9, 9, 24}, {6, 5, 30}, {15, 15, 26}};
  ds_random random = ds_random_stream(3, 0);
  for (int round = 0; round < 42; round++) {
    const int *shape = shapes[round % DS_COUNT(shapes)];
    DS_SCOPED(ds_witness) shop = draw_shop(&random, PLAIN, shape[0], shape[1], shape[2]);
    stretch(&random, &shop.instance, round);
    assert_finds(&shop, in_batches(round), &(ds_budget){0}, worst_by_walk(&shop));
  }
}

static void the_walk_takes_over_when_the_room_runs_out(void **state) {
  (void)state;
  need_avx2();
  ds_random random = ds_random_stream(4, 0);
  ds_statistics statistics = {0};
  for (int round = 0; round < 30; round++) {
    DS_SCOPED(ds_witness) shop = draw_shop(&random, PLAIN, 6, 5, 30);
    const ds_forward_tuning tuning = {.subtrees = 1, .batch_room = 32 + 4 * round};
    assert_finds(&shop, tuning, &(ds_budget){.statistics = &statistics}, worst_by_walk(&shop));
  }
  assert_true(statistics.of[DS_N_WORST_BATCH_TESTS] > 10000);
  assert_true(statistics.of[DS_N_WORST_STATES] + statistics.of[DS_N_WORST_STAIRS_PRUNED] > 10000);
}

static void a_halted_or_paced_pass_leaves_a_true_bound(void **state) {
  (void)state;
  need_avx2();
  ds_random random = ds_random_stream(5, 0);
  int open = 0;
  for (int round = 0; round < 24; round++) {
    DS_SCOPED(ds_witness) shop = random_instance(&random, 6, 6, 20, 0);
    const ds_time worst = worst_by_walk(&shop);
    const ds_budget budget = {.nodes = 8000 + 4000 * round};
    ds_longest longest = longest_beyond(&shop, 0, &budget);
    DS_SCOPED(ds_forward) forward = {0};
    assert_ok(ds_forward_init(&forward, &longest, in_batches(round), &error));
    if (round % 2)
      ds_forward_pace(&forward, budget.nodes / 2);
    else
      ds_forward_refute(&forward, 0, DS_NEVER);
    assert_in_range(worst, longest.makespan, longest.upper_bound);
    open += longest.upper_bound > worst;
  }
  assert_true(open >= 6);
}

static bool uses_batches(ds_witness *shop, int gaps, ds_budget budget) {
  ds_longest longest = longest_beyond(shop, 0, &budget);
  longest.goal.gaps = gaps;
  ds_forward_tuning tuning = ds_forward_tuning_for(&shop->instance);
  assert_ok(ds_forward_consider_batches(&tuning, &longest, &error));
  return tuning.batch_room > 0;
}

static void batches_keep_away_from_gaps_twins_and_answers_that_must_repeat(void **state) {
  (void)state;
  ds_random random = ds_random_stream(6, 0);
  DS_SCOPED(ds_witness) shop = random_instance(&random, 8, 8, 99, 0);
  DS_SCOPED(ds_witness) twins = unit_shop(8, 8);
  const ds_budget timed = {.deadline = ds_now() + 100};
  ds_isa isa = DS_ISA_PORTABLE;
  assert_ok(ds_choose_isa(&isa, &error));
  assert_int_equal(uses_batches(&shop, DS_ANY_GAPS, timed), isa == DS_ISA_AVX2);
  assert_false(uses_batches(&shop, 1, timed));
  assert_false(uses_batches(&twins, DS_ANY_GAPS, timed));
  assert_false(uses_batches(&shop, DS_ANY_GAPS, (ds_budget){0}));
  assert_false(uses_batches(&shop, DS_ANY_GAPS, (ds_budget){1000, timed.deadline, .threads = 1}));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(small_shops_agree_with_the_brute_force),
      cmocka_unit_test(sparse_shops_of_every_side_agree_with_the_brute_force),
      cmocka_unit_test(larger_shops_agree_with_the_walk),
      cmocka_unit_test(the_walk_takes_over_when_the_room_runs_out),
      cmocka_unit_test(a_halted_or_paced_pass_leaves_a_true_bound),
      cmocka_unit_test(batches_keep_away_from_gaps_twins_and_answers_that_must_repeat),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
