#include "support/testing.h"

#include <string.h>

ds_witness witness_of(int jobs, int machines, const ds_time *durations) {
  ds_witness witness;
  assert_ok(ds_witness_init(&witness, jobs, machines, &error));
  memcpy(witness.instance.durations, durations, sizeof(ds_time) * jobs * machines);
  return witness;
}

ds_witness random_instance(ds_random *random, int jobs, int machines, ds_time most, int zeros) {
  ds_witness witness;
  assert_ok(ds_witness_init(&witness, jobs, machines, &error));
  const int certain = ds_random_index(random, jobs * machines);
  for (int cell = 0; cell < jobs * machines; cell++)
    if (cell == certain || ds_random_index(random, 100) >= zeros)
      witness.instance.durations[cell] = 1 + ds_random_below(random, most);
  return witness;
}

void random_dense_schedule(ds_random *random, ds_witness *witness) {
  const ds_instance *instance = &witness->instance;
  const int m = instance->machines;
  ds_time job_free[DS_MAX_JOBS] = {0}, machine_free[DS_MAX_MACHINES] = {0};
  for (int cell = 0; cell < ds_cells(instance); cell++)
    witness->starts[cell] = DS_ABSENT;
  witness->has_dense = true;
  for (;;) {
    int chosen = -1, ties = 0;
    ds_time earliest = INT64_MAX;
    for (int cell = 0; cell < ds_cells(instance); cell++) {
      const ds_time start = DS_MAX(job_free[cell / m], machine_free[cell % m]);
      if (instance->durations[cell] == 0 || witness->starts[cell] != DS_ABSENT || start > earliest)
        continue;
      ties = start < earliest ? 1 : ties + 1;
      earliest = start;
      if (ds_random_index(random, ties) == 0)
        chosen = cell;
    }
    if (chosen < 0)
      return;
    witness->starts[chosen] = earliest;
    job_free[chosen / m] = machine_free[chosen % m] = earliest + instance->durations[chosen];
  }
}
