// A whole enumeration on one thread, as the tests of several files need it.
#pragma once

#include "search/enumerate/enumerate.h"
#include "support/testing.h"

typedef struct run_order {
  bool backwards;               // the last unit first
  bool shares_floors;           // or else each unit starts with none
  const ds_floor *first_floors; // what the first unit is told; may be NULL
} run_order;

// The settled pile, the tally and the final floors of all units.
static inline ds_harvest whole_run(ds_enumeration_settings settings, int keep, run_order order) {
  ds_enumeration *enumeration = NULL;
  assert_ok(ds_enumeration_new(&settings, &enumeration, &error));
  ds_harvest all = {.pile.keeping = {.keep = keep, .top_class = 2}};
  for (int gaps = 0; order.first_floors && gaps < DS_FLOORS; gaps++)
    all.floors[gaps] = order.first_floors[gaps];
  const uint64_t units = ds_enumeration_units(enumeration);
  for (uint64_t k = 0; k < units; k++) {
    ds_harvest one = {.pile.keeping = all.pile.keeping,
                      .unit = order.backwards ? units - 1 - k : k};
    for (int gaps = 0; order.shares_floors && gaps < DS_FLOORS; gaps++)
      one.floors[gaps] = all.floors[gaps];
    assert_ok(ds_enumerate_unit(enumeration, one.unit, &(ds_budget){0}, &one, &error));
    ds_tally_join(&all.tally, &one.tally);
    while (one.pile.count > 0)
      assert_ok(ds_pile_add(&all.pile, one.pile.records[--one.pile.count], &error));
    ds_harvest_release(&one);
    ds_pile_settle(&all.pile);
    ds_floors_raise(all.floors, &all.pile);
  }
  ds_enumeration_free(enumeration);
  return all;
}
