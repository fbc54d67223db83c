// The backward search alone, against the brute force and the forward search.
#include "core/check/witness.h"
#include "search/worst/backward/deductions.h"
#include "search/worst/backward/descent.h"
#include "search/worst/backward/ending_search.h"
#include "search/worst/forward/forward.h"
#include "search/worst/shops.h"
#include "support/brute_dense.h"

static void assert_holds_schedule(ds_witness *shop, ds_time makespan) {
  shop->has_dense = true;
  assert_ok(ds_witness_check(shop, &error));
  assert_int_equal(shop->makespan, makespan);
}

// Starting just below the answer leaves the rules no room for error, and from β lets the threshold
// rise within the search.
static void assert_backward_finds(ds_witness *shop, int threads, ds_time worst) {
  const ds_time bound = ds_bound(&shop->instance);
  for (int close = 0; close <= (worst > bound); close++) {
    DS_SCOPED(ds_arena) arena = {0};
    const ds_budget budget = {.threads = threads};
    ds_longest longest = longest_beyond(shop, close ? worst - 1 : bound, &budget);
    longest.upper_bound++; // so that even a shop without operations is searched
    ds_backward *backward = ds_backward_make(&longest, &arena);
    assert_ok(ds_arena_check(&arena, &error));
    assert_true(ds_backward_refute(backward, longest.makespan, DS_NEVER));
    assert_int_equal(longest.makespan, worst);
    assert_int_equal(longest.upper_bound, worst);
    if (worst > bound)
      assert_holds_schedule(shop, worst);
  }
}

static void small_shops_agree_with_the_brute_force(void **state) {
  (void)state;
  ds_random random = ds_random_stream(1, 0);
  for (int round = 0; round < 400; round++) {
    DS_SCOPED(ds_witness) shop = draw_small_shop(&random, round, 11);
    assert_backward_finds(&shop, round % 16 ? 1 : 3, brute_dense(&shop.instance).worst);
  }
}

// Few shops need a late operation to be named on a machine that needs idle time. This one does.
static void late_operations_are_tried_when_in_doubt(void **state) {
  (void)state;
  DS_SCOPED(ds_witness) shop =
      witness_of(4, 4, (const ds_time[]){0, 6, 6, 9, 5, 6, 0, 8, 1, 5, 9, 7, 1, 11, 9, 0});
  assert_backward_finds(&shop, 1, brute_dense(&shop.instance).worst);
}

static ds_time worst_by_forward_search(ds_witness *shop) {
  ds_longest longest = longest_beyond(shop, 0, &(ds_budget){0});
  DS_SCOPED(ds_forward) forward = {0};
  assert_ok(ds_forward_init(&forward, &longest, ds_forward_tuning_for(&shop->instance), &error));
  ds_forward_refute(&forward, 0, DS_NEVER);
  assert_true(ds_longest_is_proved(&longest));
  return longest.makespan;
}

static ds_witness draw_oblong_shop(ds_random *random, int round) {
  static const int shapes[][2] = {{6, 3}, {3, 6}, {5, 4}, {7, 2}};
  const int *shape = shapes[round % DS_COUNT(shapes)];
  return draw_shop(random, round % SHOP_KINDS, shape[0], shape[1], 18);
}

static void larger_shops_agree_with_the_forward_search(void **state) {
  (void)state;
  ds_random random = ds_random_stream(2, 0);
  for (int round = 0; round < 40; round++) {
    DS_SCOPED(ds_witness) shop = draw_oblong_shop(&random, round);
    assert_backward_finds(&shop, round % 3 ? 1 : 3, worst_by_forward_search(&shop));
  }
}

// The machines that the job has left at the cut; none if it does not wait just before.
static ds_members remaining_at(const ds_witness *shop, int job, ds_time cut, ds_time *work) {
  ds_members remaining = 0;
  for (int machine = 0; machine < shop->instance.machines; machine++) {
    const ds_time duration = ds_duration(&shop->instance, job, machine);
    const ds_time start = shop->starts[job * shop->instance.machines + machine];
    if (duration == 0 || start + duration < cut)
      continue;
    if (start < cut)
      return 0;
    remaining |= ds_member(machine);
    *work += duration;
  }
  return remaining;
}

// Those that take a job beyond β. Counts the searches that find a schedule in time.
static void assert_cuts_survive(const ds_witness *shop, ds_ending_search *search, int *completed) {
  for (int job = 0; job < shop->instance.jobs; job++)
    for (ds_time cut = 1; cut < shop->makespan; cut++) {
      ds_time work = 0;
      const ds_members remaining = remaining_at(shop, job, cut, &work);
      if (!remaining || cut + work <= search->ending.shop->bound)
        continue;
      search->node_limit = search->nodes + 100000;
      assert_true(ds_ending_begin(&search->ending, job, remaining, cut + work - 1));
      assert_true(ds_ending_deduce(&search->ending));
      const ds_ending_outcome outcome = ds_ending_search_run(search);
      assert_int_not_equal(outcome, DS_ENDING_REFUTED);
      *completed += outcome == DS_ENDING_COMPLETED;
    }
}

// On shapes that the backward search could not finish, and with the short durations that make its
// rules tight.
static void no_wait_in_a_long_schedule_is_refuted(void **state) {
  (void)state;
  ds_random random = ds_random_stream(3, 0);
  int completed = 0;
  uint64_t together = 0;
  for (int round = 0; round < 100; round++) {
    DS_SCOPED(ds_arena) arena = {0};
    const int machines = 4 + round % 3, jobs = machines + ds_random_index(&random, 3);
    DS_SCOPED(ds_witness) witness = random_instance(&random, jobs, machines, 2 + round % 7, 15);
    assert_ok(ds_worst(&witness, &(ds_budget){.nodes = 100000}, &error));
    const ds_backward_shop shop = ds_backward_shop_make(&witness.instance, &arena);
    ds_longest longest = longest_beyond(&witness, 2 * shop.bound, &(ds_budget){0});
    longest.upper_bound++; // so the schedule stays, and the search goes on
    ds_ending_search search;
    ds_ending_search_init(&search, &shop, &longest, 0, &arena);
    assert_ok(ds_arena_check(&arena, &error));
    search.until = DS_NEVER;
    assert_cuts_survive(&witness, &search, &completed);
    together += search.counts.of[DS_N_WORST_IDLE_TOGETHER];
  }
  assert_true(completed > 100 && together > 1000);
}

static void dives_alone_find_the_longest_of_most_shops(void **state) {
  (void)state;
  ds_random random = ds_random_stream(4, 0);
  int found = 0;
  for (int round = 0; round < 20; round++) {
    DS_SCOPED(ds_arena) arena = {0};
    DS_SCOPED(ds_witness) shop = draw_shop(&random, PLAIN, 6, 3, 18);
    const ds_time worst = worst_by_forward_search(&shop), bound = ds_bound(&shop.instance);
    ds_longest longest = longest_beyond(&shop, bound, &(ds_budget){0});
    longest.upper_bound = worst;
    ds_backward *backward = ds_backward_make(&longest, &arena);
    assert_ok(ds_arena_check(&arena, &error));
    ds_backward_dive(backward, 1000000);
    if (longest.makespan > bound)
      assert_holds_schedule(&shop, longest.makespan);
    found += longest.makespan == worst;
  }
  assert_true(found >= 18);
}

// A schedule with other gaps than the goal's is not kept, but it ends the descent.
static void the_bound_holds_for_any_gaps(void **state) {
  (void)state;
  ds_random random = ds_random_stream(5, 0);
  int off_goal = 0;
  for (int round = 0; round < 100; round++) {
    DS_SCOPED(ds_arena) arena = {0};
    DS_SCOPED(ds_witness) shop = draw_small_shop(&random, round, 11);
    const brute_dense_result brute = brute_dense(&shop.instance);
    ds_longest longest = longest_beyond(&shop, 0, &(ds_budget){0});
    longest.goal.gaps = round % 3;
    ds_descent descent = ds_descent_make(&longest, &arena);
    assert_ok(ds_arena_check(&arena, &error));
    ds_descent_run(&descent, DS_NEVER);
    assert_int_equal(longest.upper_bound, brute.worst);
    assert_true(longest.makespan <= brute.worst_by_gaps[longest.goal.gaps]);
    off_goal += longest.off_goal > longest.makespan;
  }
  assert_true(off_goal >= 10);
}

static void the_bound_falls_as_the_budget_grows(void **state) {
  (void)state;
  ds_random random = ds_random_stream(6, 0);
  DS_SCOPED(ds_witness) shop = random_instance(&random, 20, 5, 99, 0);
  ds_time before = DS_MAX_TIME;
  for (uint64_t nodes = 1; nodes <= 10000000; nodes *= nodes == 1 ? 1000000 : 10) {
    assert_ok(ds_worst(&shop, &(ds_budget){.nodes = nodes}, &error));
    assert_true(shop.makespan_upper < before);
    before = shop.makespan_upper;
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(small_shops_agree_with_the_brute_force),
      cmocka_unit_test(late_operations_are_tried_when_in_doubt),
      cmocka_unit_test(larger_shops_agree_with_the_forward_search),
      cmocka_unit_test(no_wait_in_a_long_schedule_is_refuted),
      cmocka_unit_test(dives_alone_find_the_longest_of_most_shops),
      cmocka_unit_test(the_bound_holds_for_any_gaps),
      cmocka_unit_test(the_bound_falls_as_the_budget_grows),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
