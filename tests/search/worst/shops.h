// Random instances of the kinds that the pruning rules feed on, and the start of a search on one.
#pragma once

#include "search/worst/longest.h"
#include "support/testing.h"

typedef enum shop_kind { PLAIN, TIES, TWINS, LONG_AND_SHORT, HUGE_DURATIONS, SHOP_KINDS } shop_kind;

static inline ds_witness unit_shop(int jobs, int machines) {
  ds_random random = ds_random_stream(0, 0);
  return random_instance(&random, jobs, machines, 1, 0);
}

static inline int operations_of(const ds_instance *instance) {
  int operations = 0;
  for (int cell = 0; cell < ds_cells(instance); cell++)
    operations += instance->durations[cell] > 0;
  return operations;
}

// The last job copies the first, and then the last machine the first, but for a cell or two.
static inline void make_twins(ds_random *random, const ds_instance *instance) {
  const int jobs = instance->jobs, machines = instance->machines;
  ds_time *durations = instance->durations;
  for (int machine = 0; machine < machines; machine++)
    durations[(jobs - 1) * machines + machine] = durations[machine];
  for (int job = 0; job < jobs; job++)
    durations[job * machines + machines - 1] = durations[job * machines];
  for (int changed = 0; changed < 2; changed++)
    durations[ds_random_index(random, jobs * machines)] = 1 + ds_random_index(random, 4);
}

// Operations are dropped at random down to `most`, which keeps the brute force quick.
static inline ds_witness draw_shop(ds_random *random, shop_kind kind, int jobs, int machines,
                                   int most) {
  static const ds_time longest[] = {30, 2, 4, 24, 5};
  const ds_witness shop = random_instance(random, jobs, machines, longest[kind], 10);
  ds_time *durations = shop.instance.durations;
  if (kind == TWINS)
    make_twins(random, &shop.instance);
  for (int cell = 0; cell < jobs * machines; cell++) {
    if (kind == LONG_AND_SHORT && durations[cell] > 0)
      durations[cell] = durations[cell] <= 9 ? 1 + durations[cell] / 5 : 3 * (durations[cell] - 8);
    if (kind == HUGE_DURATIONS && durations[cell] > 0)
      durations[cell] = durations[cell] * (DS_MAX_DURATION / 5) - ds_random_index(random, 3);
  }
  while (operations_of(&shop.instance) > most)
    durations[ds_random_index(random, jobs * machines)] = 0;
  return shop;
}

// Of each kind in turn, with up to five jobs and five machines.
static inline ds_witness draw_small_shop(ds_random *random, int round, int most) {
  const int least = round % 7 == 0 ? 1 : 3;
  const int jobs = least + ds_random_index(random, 3);
  return draw_shop(random, round % SHOP_KINDS, jobs, least + ds_random_index(random, 3), most);
}

static inline ds_longest longest_beyond(ds_witness *shop, ds_time makespan,
                                        const ds_budget *budget) {
  return (ds_longest){.witness = shop,
                      .goal.gaps = DS_ANY_GAPS,
                      .makespan = makespan,
                      .upper_bound = 2 * ds_bound(&shop->instance),
                      .meter.budget = budget};
}
