// The bounds, step by step along dense schedules: none may rule out a makespan that is then
// reached.
#include "core/shop/chain.h"
#include "search/worst/forward/last_operations.h"
#include "search/worst/forward/outline.h"
#include "search/worst/shops.h"
#include "search/worst/upper_bound.h"
#include "support/brute_dense.h"

#include <stdlib.h>

typedef struct operation {
  ds_time start;
  int job, machine;
} operation;

typedef struct replay {
  ds_last_operation_filter any, by_gaps, scalar;
  ds_shorts shorts;
  ds_outline empty;
  int64_t tight; // how often a bound met the makespan; a bound that never prunes has none
} replay;

static int by_start(const void *one, const void *other) {
  return DS_ORDER(((const operation *)one)->start, ((const operation *)other)->start);
}

static int list_by_start(const ds_instance *instance, const ds_time *starts, ds_time least,
                         operation *list) {
  int count = 0;
  for (int cell = 0; cell < ds_cells(instance); cell++)
    if (instance->durations[cell] >= least)
      list[count++] =
          (operation){starts[cell], cell / instance->machines, cell % instance->machines};
  qsort(list, count, sizeof *list, by_start);
  return count;
}

// On a copy, because a test drops last operations.
static bool exceeds(const ds_last_operation_filter *filter, const ds_partial *partial, ds_time now,
                    ds_time makespan) {
  const ds_partial copy = ds_partial_fork(partial);
  return ds_last_operations_exceed(filter, &copy, now, makespan);
}

static void replay_last_operations(const ds_instance *instance, const ds_time *starts,
                                   ds_time makespan, int gaps, void *context) {
  replay *r = context;
  operation list[BRUTE_DENSE_CELLS];
  ds_line_state lines[4 * DS_LANES];
  const ds_partial partial = ds_partial_make(instance, lines);
  const int count = list_by_start(instance, starts, 1, list);
  r->by_gaps.gaps = gaps;
  for (const operation *next = list; next < list + count; next++) {
    assert_true(exceeds(&r->any, &partial, next->start, makespan - 1));
    assert_true(exceeds(&r->scalar, &partial, next->start, makespan - 1));
    assert_true(exceeds(&r->by_gaps, &partial, next->start, makespan - 1));
    const bool longer = exceeds(&r->any, &partial, next->start, makespan);
    assert_int_equal(longer, exceeds(&r->scalar, &partial, next->start, makespan));
    r->tight += !longer;
    ds_partial_start(&partial, next->job, next->machine, next->start);
  }
}

// For each job, the machine of an operation that comes next on both; or none.
static void find_next(const operation *list, int count, ds_members next[DS_OUTLINE_SIDE]) {
  ds_members jobs = 0, machines = 0;
  memset(next, 0, DS_OUTLINE_SIDE * sizeof *next);
  for (const operation *each = list; each < list + count; each++) {
    if (!ds_has_member(jobs, each->job))
      next[each->job] = ds_member(each->machine) & ~machines;
    jobs |= ds_member(each->job);
    machines |= ds_member(each->machine);
  }
}

// The place in the list of one of the choices that comes next.
static int find_choice(const ds_outline *outline, const operation *list, int count,
                       const ds_members *next) {
  ds_outline_step choices[DS_OUTLINE_CELLS];
  for (int k = ds_outline_choices(outline, DS_MAX_TIME, choices) - 1; k >= 0; k--)
    for (int place = 0; place < count; place++)
      if (list[place].job == choices[k].job && list[place].machine == choices[k].machine &&
          ds_has_member(next[choices[k].job], choices[k].machine))
        return place;
  fail_msg("no choice of the outline comes next in the schedule");
  return 0;
}

// In the order of the starts, as a walk does, or in that of the choices, as the outline search
// does. That bars some of the operations that do not come next, and so at worst all.
typedef enum replay_order { BY_START, BY_CHOICE, BY_CHOICE_WITH_BARS } replay_order;

static void replay_outline_in_order(replay *r, const ds_instance *instance, const ds_time *starts,
                                    ds_time makespan, replay_order order) {
  operation list[BRUTE_DENSE_CELLS];
  ds_outline outline = r->empty;
  for (int count = list_by_start(instance, starts, r->shorts.least_long, list); count > 0;
       count--) {
    assert_true(outline.now <= list[0].start);
    ds_members next[DS_OUTLINE_SIDE];
    find_next(list, count, next);
    for (int k = 0; k < count && order == BY_CHOICE_WITH_BARS; k++)
      if (!ds_has_member(next[list[k].job], list[k].machine))
        ds_outline_bar(&outline, list[k].job, list[k].machine);
    const int choice = find_choice(&outline, list, count, next);
    const int place = order == BY_START ? 0 : choice;
    const operation taken = list[place];
    memmove(list + place, list + place + 1, (count - place - 1) * sizeof *list);
    const ds_outline before = outline;
    assert_true(ds_outline_extend(&before, taken.job, taken.machine, &outline));
    const ds_outline_line *line = &outline.lines[taken.job];
    assert_in_range(taken.start + ds_duration(instance, taken.job, taken.machine),
                    line->earliest_end, line->latest_end);
    if (outline.latest_end >= makespan)
      continue;
    r->tight += !exceeds(&r->any, &outline.partial, outline.now, makespan);
    assert_true(ds_last_operations_exceed(&r->any, &outline.partial, outline.now, makespan - 1));
  }
  assert_int_equal(outline.job, -1);
}

static void replay_outline(const ds_instance *instance, const ds_time *starts, ds_time makespan,
                           int gaps, void *context) {
  (void)gaps;
  for (replay_order order = BY_START; order <= BY_CHOICE_WITH_BARS; order++)
    replay_outline_in_order(context, instance, starts, makespan, order);
}

// Any operations may count as short, however long they are.
static ds_time draw_least_long(ds_random *random, const ds_instance *instance) {
  ds_time least_long = 0;
  for (int draws = 0; draws < 3; draws++) {
    const ds_time drawn = instance->durations[ds_random_index(random, ds_cells(instance))];
    least_long = least_long == 0 || (drawn > 2 && drawn < least_long) ? drawn : least_long;
  }
  return DS_MAX(least_long, 1);
}

// Replays all dense schedules of small shops, and random ones of shops up to 10 by 10.
static void replay_schedules(brute_dense_visitor *visitor, uint64_t seed) {
  ds_random random = ds_random_stream(seed, 0);
  replay r = {0};
  ds_counts counts = {0};
  for (int round = 0; round < 500; round++) {
    const bool small = round % 2;
    DS_SCOPED(ds_arena) arena = {0};
    DS_SCOPED(ds_witness) shop =
        small ? draw_small_shop(&random, round, 11)
              : draw_shop(&random, round % SHOP_KINDS, 4 + round % 7, 10 - round / 7 % 7, 64);
    const ds_instance *instance = &shop.instance;
    r.any = r.by_gaps = r.scalar =
        ds_last_operation_filter_make(instance, DS_ANY_GAPS, &counts, &arena);
    r.scalar.lanes = NULL;
    r.shorts = ds_shorts_make(instance, draw_least_long(&random, instance));
    r.empty = ds_outline_make(instance, &r.shorts, &arena);
    assert_ok(ds_arena_check(&arena, &error));
    if (small)
      brute_dense_each(instance, visitor, &r);
    for (int draws = 0; draws < 10 && !small; draws++) {
      random_dense_schedule(&random, &shop);
      visitor(instance, shop.starts, ds_makespan(instance, shop.starts),
              ds_chain_find(instance, shop.starts).gaps, &r);
    }
  }
  assert_true(r.tight > 1000);
}

static void last_operations_lose_no_schedule(void **state) {
  (void)state;
  replay_schedules(replay_last_operations, 1);
}

static void outlines_lose_no_schedule(void **state) {
  (void)state;
  replay_schedules(replay_outline, 2);
}

static void pieces_cover_each_short_operation(void **state) {
  (void)state;
  ds_random random = ds_random_stream(4, 0);
  for (int round = 0; round < 200; round++) {
    const int jobs = 1 + round % 11, machines = 1 + round / 11 % 11;
    const ds_time longest = round % 3 ? 9 : DS_MAX_DURATION - 1;
    DS_SCOPED(ds_witness) shop = random_instance(&random, jobs, machines, longest, 10);
    const ds_shorts shorts = ds_shorts_make(&shop.instance, longest + 1);
    ds_time work = 0;
    ds_short_pieces all = 0;
    for (int cell = 0; cell < jobs * machines; cell++) {
      const ds_short_pieces pieces =
          shorts.of_line[cell / machines] & shorts.of_line[jobs + cell % machines];
      assert_true(ds_shorts_length(&shorts, pieces) >= shop.instance.durations[cell]);
      work += shop.instance.durations[cell];
      all |= pieces;
    }
    assert_true(work > 160 || ds_shorts_length(&shorts, all) == work);
    const ds_time time = ds_random_below(&random, 1 + work);
    assert_in_range(ds_shorts_length(&shorts, ds_shorts_less(&shorts, all, time)) + time,
                    ds_shorts_length(&shorts, all), ds_shorts_length(&shorts, all) + shorts.large);
  }
}

static void the_upper_bound_is_above_every_schedule(void **state) {
  (void)state;
  ds_random random = ds_random_stream(3, 0);
  const ds_budget unlimited = {0}, expired = {.deadline = ds_now()};
  int tight = 0;
  for (int round = 0; round < 1000; round++) {
    DS_SCOPED(ds_witness) shop = draw_small_shop(&random, round, 10);
    const brute_dense_result brute = brute_dense(&shop.instance);
    for (int gaps = DS_ANY_GAPS; gaps <= shop.instance.machines; gaps++) {
      const ds_time worst = gaps == DS_ANY_GAPS ? brute.worst : brute.worst_by_gaps[gaps];
      ds_time upper_bound = 0, hurried = 0;
      assert_ok(ds_dense_upper_bound(&shop.instance, gaps, &unlimited, &upper_bound, &error));
      assert_ok(ds_dense_upper_bound(&shop.instance, gaps, &expired, &hurried, &error));
      assert_in_range(upper_bound, worst, hurried);
      tight += upper_bound == worst && upper_bound < hurried;
    }
  }
  assert_true(tight > 100);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(last_operations_lose_no_schedule),
      cmocka_unit_test(outlines_lose_no_schedule),
      cmocka_unit_test(pieces_cover_each_short_operation),
      cmocka_unit_test(the_upper_bound_is_above_every_schedule),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
