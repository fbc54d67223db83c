// The parts of the forward search and the adversary, each against the brute force.
#include "core/check/witness.h"
#include "search/worst/adversary.h"
#include "search/worst/forward/scout.h"
#include "search/worst/forward/short_work.h"
#include "search/worst/forward/walk.h"
#include "search/worst/shops.h"
#include "support/brute_dense.h"

typedef struct census {
  ds_walk walk;
  brute_dense_result found;
} census;

static void note_schedule(ds_walk *walk, const ds_moment *moment) {
  brute_dense_result *found = &((census *)walk)->found;
  if (!moment->is_end) {
    ds_walk_branch(walk, moment);
    return;
  }
  int gaps = DS_MAX_MACHINES;
  for (const ds_line_state *job = walk->partial.jobs; job < walk->partial.machines; job++)
    if (job->free_at == moment->now)
      gaps = DS_MIN(gaps, job->gaps);
  found->count++;
  found->worst = DS_MAX(found->worst, moment->now);
  found->worst_by_gaps[gaps] = DS_MAX(found->worst_by_gaps[gaps], moment->now);
}

static bool never_halt(ds_walk *walk, uint64_t nodes) {
  (void)walk, (void)nodes;
  return true;
}

static brute_dense_result walk_all(const ds_instance *instance, ds_twins twins) {
  DS_SCOPED(ds_arena) arena = {0};
  ds_counts counts = {0};
  census c = {.walk = ds_walk_make(instance, twins, &counts, &arena)};
  assert_ok(ds_arena_check(&arena, &error));
  c.walk.visit = note_schedule;
  c.walk.poll = never_halt;
  ds_walk_begin(&c.walk);
  return c.found;
}

static void skipping_twins_loses_no_makespan(void **state) {
  (void)state;
  ds_random random = ds_random_stream(1, 0);
  int64_t all = 0, walked = 0;
  for (int round = 0; round < 400; round++) {
    DS_SCOPED(ds_witness) shop =
        draw_shop(&random, round % 2 ? TWINS : TIES, 2 + round % 3, 2 + round / 3 % 3, 13);
    const brute_dense_result brute = brute_dense(&shop.instance);
    const brute_dense_result kept = walk_all(&shop.instance, DS_KEEP_TWINS);
    const brute_dense_result skipped = walk_all(&shop.instance, DS_SKIP_TWINS_WITH_GAPS);
    assert_memory_equal(&kept, &brute, sizeof brute);
    assert_memory_equal(skipped.worst_by_gaps, brute.worst_by_gaps, sizeof brute.worst_by_gaps);
    assert_int_equal(walk_all(&shop.instance, DS_SKIP_TWINS).worst, brute.worst);
    all += brute.count;
    walked += skipped.count;
  }
  assert_true(walked < all * 3 / 4);
}

static void search_forward(ds_longest *longest, ds_forward_tuning tuning) {
  DS_SCOPED(ds_forward) forward = {0};
  assert_ok(ds_forward_init(&forward, longest, tuning, &error));
  ds_forward_refute(&forward, 0, DS_NEVER);
}

// Starting just below the answer leaves the rules no room for error, and from nothing lets the
// longest schedule rise under the remembered verdicts.
static void assert_search_finds(ds_witness *shop, int gaps, ds_forward_tuning tuning,
                                ds_time worst) {
  for (int close = 0; close <= (worst > 0); close++) {
    ds_longest longest = {.witness = shop,
                          .goal.gaps = gaps,
                          .makespan = close ? worst - 1 : 0,
                          .upper_bound = DS_MAX_TIME,
                          .meter.budget = &(ds_budget){0}};
    search_forward(&longest, tuning);
    assert_int_equal(longest.makespan, worst);
    assert_int_equal(longest.upper_bound, worst);
  }
}

static void states_and_outlines_lose_no_makespan(void **state) {
  (void)state;
  ds_random random = ds_random_stream(2, 0);
  for (int round = 0; round < 300; round++) {
    DS_SCOPED(ds_witness) shop = draw_small_shop(&random, round, 13);
    const brute_dense_result brute = brute_dense(&shop.instance);
    const ds_forward_tuning states = {.worth_remembering = 1};
    const ds_forward_tuning outlines = {.worth_remembering = UINT64_MAX,
                                        .least_long = 2 + ds_random_index(&random, 5)};
    const ds_forward_tuning both = {.worth_remembering = 1, .least_long = outlines.least_long};
    assert_search_finds(&shop, DS_ANY_GAPS, states, brute.worst);
    assert_search_finds(&shop, DS_ANY_GAPS, outlines, brute.worst);
    for (int gaps = 0; gaps < shop.instance.machines; gaps++)
      assert_search_finds(&shop, gaps, both, brute.worst_by_gaps[gaps]);
  }
}

// Beyond the brute force's reach, against the whole tree.
static void larger_shops_lose_no_makespan(void **state) {
  (void)state;
  ds_random random = ds_random_stream(3, 0);
  const ds_forward_tuning tuning = {.worth_remembering = 1, .least_long = 3, .coarser = 7};
  for (int round = 0; round < 30; round++) {
    DS_SCOPED(ds_witness) shop = draw_shop(&random, round % 2 ? LONG_AND_SHORT : PLAIN, 5, 5, 23);
    const brute_dense_result all = walk_all(&shop.instance, DS_KEEP_TWINS);
    assert_search_finds(&shop, DS_ANY_GAPS, tuning, all.worst);
    assert_search_finds(&shop, 1, tuning, all.worst_by_gaps[1]);
  }
}

static ds_time longest_without_outlines(ds_witness *shop) {
  const ds_budget unlimited = {0};
  ds_longest longest = longest_beyond(shop, 0, &unlimited);
  search_forward(&longest, (ds_forward_tuning){.worth_remembering = 1});
  return longest.makespan;
}

static void coarser_outlines_lose_no_makespan(void **state) {
  (void)state;
  ds_random random = ds_random_stream(5, 0);
  int coarsened = 0;
  for (int round = 0; round < 10; round++) {
    DS_SCOPED(ds_witness) shop = draw_shop(&random, LONG_AND_SHORT, 6, 6, 30);
    const ds_forward_tuning tuning = {
        .worth_remembering = 1, .least_long = 2 + round % 2, .coarser = 4 + round};
    assert_search_finds(&shop, DS_ANY_GAPS, tuning, longest_without_outlines(&shop));
    coarsened += ds_shorts_make(&shop.instance, tuning.coarser).least_long >
                 ds_shorts_make(&shop.instance, tuning.least_long).least_long;
  }
  assert_true(coarsened >= 5);
}

// In short turns, so that it has to go on where it has stopped.
static void the_scout_finds_most_longest_schedules_and_proves_nothing(void **state) {
  (void)state;
  ds_random random = ds_random_stream(7, 0);
  int found = 0;
  for (int round = 0; round < 10; round++) {
    DS_SCOPED(ds_witness) shop = draw_shop(&random, LONG_AND_SHORT, 5, 5, 25);
    for (int cell = 0; cell < 25; cell++)
      shop.instance.durations[cell] *= shop.instance.durations[cell] > 2 ? 10 : 1;
    const ds_time worst = longest_without_outlines(&shop);
    const ds_budget unlimited = {0};
    ds_longest longest = longest_beyond(&shop, 0, &unlimited);
    longest.upper_bound = DS_MAX_TIME;
    DS_SCOPED(ds_scout) scout = ds_scout_make(&longest);
    for (int turn = 0; turn < 100; turn++)
      assert_ok(ds_scout_run(&scout, DS_SCOUT_ROUNDS, longest.meter.nodes + 20000, &error));
    shop.has_dense = true;
    assert_ok(ds_witness_check(&shop, &error));
    assert_int_equal(shop.makespan, longest.makespan);
    assert_int_equal(longest.upper_bound, DS_MAX_TIME);
    found += longest.makespan == worst;
  }
  assert_true(found >= 8);
}

// What earlier passes have remembered, under other thresholds or cut short, must not mislead the
// later ones.
static void passes_in_any_order_keep_the_bounds_true(void **state) {
  (void)state;
  ds_random random = ds_random_stream(6, 0);
  int between = 0;
  for (int round = 0; round < 60; round++) {
    DS_SCOPED(ds_witness) shop = draw_shop(&random, round % SHOP_KINDS, 5, 5, 21);
    const ds_time worst = walk_all(&shop.instance, DS_SKIP_TWINS).worst;
    const ds_forward_tuning tuning = {.worth_remembering = 1,
                                      .least_long = round % 2 ? 3 : 0,
                                      .coarser = round % 4 == 3 ? 7 : 0,
                                      .subtrees = (uint64_t)1 << round % 9};
    ds_longest longest = {.witness = &shop,
                          .goal.gaps = DS_ANY_GAPS,
                          .upper_bound = 2 * ds_bound(&shop.instance),
                          .meter.budget = &(ds_budget){.threads = round % 4 ? 1 : 3}};
    DS_SCOPED(ds_forward) forward = {0};
    assert_ok(ds_forward_init(&forward, &longest, tuning, &error));
    for (int pass = 0; pass < 4 && !ds_longest_is_proved(&longest); pass++) {
      const uint64_t until = longest.meter.nodes + ds_random_below(&random, 20000);
      const ds_time threshold = worst + ds_random_below(&random, 1 + worst / 4);
      if (pass % 2)
        ds_forward_pace(&forward, until);
      else
        ds_forward_refute(&forward, threshold, until);
      assert_in_range(worst, longest.makespan, longest.upper_bound);
      between += worst < longest.upper_bound && longest.upper_bound <= worst + worst / 4;
    }
    ds_forward_refute(&forward, 0, DS_NEVER);
    assert_int_equal(longest.makespan, worst);
    assert_int_equal(longest.upper_bound, worst);
  }
  assert_true(between >= 20);
}

static void the_adversary_alone_finds_the_longest_of_small_shops(void **state) {
  (void)state;
  ds_random random = ds_random_stream(4, 0);
  for (int round = 0; round < 100; round++) {
    DS_SCOPED(ds_arena) arena = {0};
    DS_SCOPED(ds_witness) shop = draw_small_shop(&random, round, 12);
    const brute_dense_result brute = brute_dense(&shop.instance);
    const int gaps = round % 2 || brute.worst_by_gaps[1] == 0 ? DS_ANY_GAPS : 1;
    const ds_time worst = gaps == 1 ? brute.worst_by_gaps[1] : brute.worst;
    ds_longest longest = {.witness = &shop,
                          .goal.gaps = gaps,
                          .upper_bound = worst,
                          .meter.budget = &(ds_budget){.nodes = 1000000}};
    ds_adversary adversary = ds_adversary_make(&longest, 0, &arena);
    assert_ok(ds_arena_check(&arena, &error));
    while (ds_adversary_step(&adversary))
      continue;
    shop.has_dense = true;
    assert_ok(ds_witness_check(&shop, &error));
    assert_int_equal(shop.makespan, worst);
    assert_true(gaps == DS_ANY_GAPS || shop.gaps == gaps);
  }
}

static void transposition_table_tells_keys_with_one_hash_apart(void **state) {
  (void)state;
  DS_SCOPED(ds_arena) arena = {0};
  ds_transposition_table table;
  ds_transposition_table_init(&table, 2, 64, &arena);
  assert_ok(ds_arena_check(&arena, &error));
  const ds_state_key kept = {7, (uint64_t[]){1, 2}}, other = {7, (uint64_t[]){1, 3, 0}};
  int64_t value = 0;
  ds_transposition_table_store(&table, kept, 42, 1);
  assert_false(ds_transposition_table_find(&table, other, &value));
  assert_true(ds_transposition_table_find(&table, kept, &value));
  assert_int_equal(value, 42);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(skipping_twins_loses_no_makespan),
      cmocka_unit_test(states_and_outlines_lose_no_makespan),
      cmocka_unit_test(larger_shops_lose_no_makespan),
      cmocka_unit_test(coarser_outlines_lose_no_makespan),
      cmocka_unit_test(the_scout_finds_most_longest_schedules_and_proves_nothing),
      cmocka_unit_test(passes_in_any_order_keep_the_bounds_true),
      cmocka_unit_test(the_adversary_alone_finds_the_longest_of_small_shops),
      cmocka_unit_test(transposition_table_tells_keys_with_one_hash_apart),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
