// Plans for a long pause, and their search.
#include "core/check/witness.h"
#include "search/worst/adversary.h"
#include "search/worst/backward/backward.h"
#include "search/worst/backward/completion.h"
#include "search/worst/backward/long_pause.h"
#include "search/worst/shops.h"

static ds_long_pause draw_plan(ds_random *random, const ds_instance *instance) {
  const int others = instance->machines - 1, count = 1 + ds_random_index(random, others);
  ds_long_pause plan = {.machine = ds_random_index(random, instance->machines)};
  for (int job = 0; job < instance->jobs && plan.count < count; job++) {
    if (ds_duration(instance, job, plan.machine) == 0)
      continue;
    ds_last_job *last = &plan.jobs[plan.count++];
    *last = (ds_last_job){.job = job, .lead = ds_random_index(random, 2) * (job % 7)};
    for (int other = 0; other < others; other++) {
      const int place = ds_random_index(random, other + 1);
      last->route[other] = last->route[place];
      last->route[place] = (int8_t)(other + (other >= plan.machine));
    }
  }
  return plan;
}

// The dispatcher makes only dense schedules, so it would move an operation that is too late.
static void a_completed_plan_keeps_its_starts(void **state) {
  (void)state;
  ds_random random = ds_random_stream(1, 0);
  int delayed = 0;
  for (int round = 0; round < 1500; round++) {
    DS_SCOPED(ds_arena) arena = {0};
    const int machines = 2 + round % (DS_BACKWARD_MACHINES - 1);
    DS_SCOPED(ds_witness) witness = random_instance(&random, 4 * machines, machines, 4, round % 30);
    const ds_backward_shop shop = ds_backward_shop_make(&witness.instance, &arena);
    ds_completion completion = ds_completion_make(&witness.instance, &arena);
    assert_ok(ds_arena_check(&arena, &error));
    const ds_long_pause plan = draw_plan(&random, &shop.instance);
    ds_timetable timetable;
    const ds_time end = ds_long_pause_timetable(&shop, &plan, &timetable);
    if (!ds_complete(&completion, &shop, &timetable, &random))
      continue;
    for (int number = 0; number < timetable.count; number++) {
      const ds_timed_operation *timed = &timetable.operations[number];
      if (timed->start < timetable.cut)
        assert_int_equal(completion.dispatch.starts[timed->job * machines + timed->machine],
                         timed->start);
    }
    assert_true(completion.dispatch.makespan >= end);
    delayed += end > shop.loads[plan.machine];
  }
  assert_true(delayed > 300);
}

static ds_time makespan_by_long_pauses(ds_witness *shop, uint64_t nodes) {
  DS_SCOPED(ds_arena) arena = {0};
  const ds_budget budget = {.nodes = nodes};
  ds_longest longest = longest_beyond(shop, 0, &budget);
  ds_backward *backward = ds_backward_make(&longest, &arena);
  assert_ok(ds_arena_check(&arena, &error));
  ds_backward_lengthen_pause(backward, DS_NEVER);
  shop->has_dense = longest.makespan > 0;
  assert_ok(ds_witness_check(shop, &error));
  if (shop->has_dense)
    assert_int_equal(shop->makespan, longest.makespan);
  return longest.makespan;
}

static void any_kind_of_shop_gets_checked_schedules(void **state) {
  (void)state;
  ds_random random = ds_random_stream(2, 0);
  int found = 0;
  for (int round = 0; round < 100; round++) {
    const int fewer = 2 + round % 6, more = fewer + ds_random_index(&random, 20);
    const int jobs = round % 4 ? more : fewer;
    DS_SCOPED(ds_witness)
    shop = draw_shop(&random, round % SHOP_KINDS, jobs, fewer + more - jobs, 150);
    found += makespan_by_long_pauses(&shop, 30000) > ds_bound(&shop.instance);
  }
  assert_true(found >= 30);
}

static ds_time makespan_by_other_searches(ds_witness *shop, uint64_t nodes) {
  DS_SCOPED(ds_arena) arena = {0};
  const ds_budget budget = {.nodes = 2 * nodes};
  ds_longest longest = longest_beyond(shop, 0, &budget);
  ds_backward *backward = ds_backward_make(&longest, &arena);
  ds_adversary adversary = ds_adversary_make(&longest, 1, &arena);
  assert_ok(ds_arena_check(&arena, &error));
  ds_backward_dive(backward, nodes);
  while (ds_adversary_step(&adversary))
    continue;
  return longest.makespan;
}

static void many_machines_get_longer_schedules_than_from_dives_and_lists(void **state) {
  (void)state;
  ds_random random = ds_random_stream(3, 0);
  int longer = 0;
  for (int round = 0; round < 5; round++) {
    DS_SCOPED(ds_witness) shop = random_instance(&random, 80, 10, 99, 0);
    longer += makespan_by_long_pauses(&shop, 2000000) > makespan_by_other_searches(&shop, 2000000);
  }
  assert_true(longer >= 4);
}

// A limit on nodes must repeat with any compiler, so no draw's order may be left to it. GCC and
// Clang agree on this sum; a change to the moves needs a new one from both.
static void the_draws_come_in_one_order(void **state) {
  (void)state;
  ds_random random = ds_random_stream(4, 0);
  ds_time sum = 0;
  for (int round = 0; round < 10; round++) {
    DS_SCOPED(ds_witness) shop = random_instance(&random, 40, 8, 99, 0);
    sum += makespan_by_long_pauses(&shop, 200000);
  }
  assert_int_equal(sum, 24345);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_completed_plan_keeps_its_starts),
      cmocka_unit_test(any_kind_of_shop_gets_checked_schedules),
      cmocka_unit_test(many_machines_get_longer_schedules_than_from_dives_and_lists),
      cmocka_unit_test(the_draws_come_in_one_order),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
