#include "core/deterioration/schedule.h"

#include <stdlib.h>

#define MAX_STARTS_MIB 512

ds_status ds_vt_schedule_init(ds_vt_schedule *schedule, const ds_vt_instance *instance,
                              ds_error *error) {
  ds_vt_schedule_release(schedule);
  schedule->sequence = DS_NEW(&schedule->pool.arena, int, ds_vt_cells(instance));
  schedule->machine_of = DS_NEW(&schedule->pool.arena, int, instance->jobs);
  schedule->value = ds_rationals_take(&schedule->pool, 1);
  return ds_arena_check(&schedule->pool.arena, error);
}

void ds_vt_schedule_release(ds_vt_schedule *schedule) {
  ds_rationals_release(&schedule->pool);
  *schedule = (ds_vt_schedule){0};
}

ds_status ds_vt_set_starts(ds_vt_schedule *schedule, const ds_vt_instance *instance,
                           ds_error *error) {
  DS_SCOPED(ds_rationals) pool = {0};
  mpq_ptr machine_free = ds_rationals_take(&pool, instance->machines);
  int *latest = DS_NEW(&pool.arena, int, instance->jobs); // each job's last cell so far, plus 1
  DS_TRY(ds_arena_check(&pool.arena, error));
  mpq_ptr starts = schedule->starts = ds_rationals_take(&schedule->pool, ds_vt_cells(instance));
  DS_TRY(ds_arena_check(&schedule->pool.arena, error));

  size_t limbs = 0;
  for (int place = 0; place < schedule->length; place++) {
    const int cell = schedule->sequence[place], job = cell / instance->columns;
    mpq_ptr start = &starts[cell], clock = &machine_free[ds_vt_machine(instance, schedule, cell)];
    if (latest[job])
      mpq_mul(start, &starts[latest[job] - 1], &instance->factors[latest[job] - 1]);
    else
      mpq_set_ui(start, 1, 1);
    ds_rational_raise(start, clock);
    mpq_mul(clock, start, &instance->factors[cell]);
    latest[job] = cell + 1;
    limbs += mpz_size(mpq_numref(start)) + mpz_size(mpq_denref(start));
    if (limbs * sizeof(mp_limb_t) > (size_t)MAX_STARTS_MIB << 20)
      return DS_FAIL(error, DS_BAD_INPUT, "the exact start times are past the limit of %d MiB",
                     MAX_STARTS_MIB);
  }
  return DS_OK;
}

static int by_start(const void *left, const void *right, void *context) {
  mpq_srcptr starts = context;
  const int x = *(const int *)left, y = *(const int *)right;
  const int order = mpq_cmp(&starts[x], &starts[y]);
  return order ? order : DS_ORDER(x, y);
}

void ds_vt_set_sequence(ds_vt_schedule *schedule, const ds_vt_instance *instance) {
  schedule->length = 0;
  for (int cell = 0; cell < ds_vt_cells(instance); cell++)
    ds_vt_append(schedule, instance, cell);
  qsort_r(schedule->sequence, schedule->length, sizeof(int), by_start, schedule->starts);
}

ds_status ds_vt_set_machines(ds_vt_schedule *schedule, const ds_vt_instance *instance,
                             ds_error *error) {
  DS_SCOPED(ds_rationals) pool = {0};
  mpq_ptr machine_free = ds_rationals_take(&pool, instance->machines);
  DS_TRY(ds_arena_check(&pool.arena, error));
  for (int place = 0; place < schedule->length; place++) {
    const int job = schedule->sequence[place];
    int first = 0;
    for (int machine = 1; machine < instance->machines; machine++)
      if (mpq_cmp(&machine_free[machine], &machine_free[first]) < 0)
        first = machine;
    schedule->machine_of[job] = first;
    mpq_mul(&machine_free[first], &schedule->starts[job], &instance->factors[job]);
  }
  return DS_OK;
}
