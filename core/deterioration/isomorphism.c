#include "core/deterioration/isomorphism.h"

#include <stdlib.h>

#define MAX_BITS_LOG 28

static void set_power_of_two(mpq_ptr number, ds_time exponent) {
  mpq_set_ui(number, 1, 1);
  mpq_mul_2exp(number, number, (mp_bitcnt_t)exponent);
}

static ds_status check_bits(const ds_witness *classical, ds_error *error) {
  ds_wide bits = (ds_wide)classical->optimum_lower + classical->makespan_upper;
  for (int cell = 0; cell < ds_cells(&classical->instance); cell++) {
    bits += classical->instance.durations[cell];
    bits += classical->has_dense ? DS_MAX(classical->starts[cell], 0) : 0;
    bits += classical->has_optimal ? DS_MAX(classical->optimal_starts[cell], 0) : 0;
  }
  if (bits > 1 << MAX_BITS_LOG)
    return DS_FAIL(error, DS_BAD_INPUT,
                   "a time p becomes a number of p bits, and these pass the limit of 2^%d in all",
                   MAX_BITS_LOG);
  return DS_OK;
}

static ds_status raise_starts(const ds_time *starts, const ds_vt_instance *instance,
                              ds_vt_schedule *schedule, ds_error *error) {
  DS_TRY(ds_vt_schedule_init(schedule, instance, error));
  schedule->starts = ds_rationals_take(&schedule->pool, ds_vt_cells(instance));
  DS_TRY(ds_arena_check(&schedule->pool.arena, error));
  for (int cell = 0; cell < ds_vt_cells(instance); cell++)
    if (starts[cell] >= 0)
      set_power_of_two(&schedule->starts[cell], starts[cell]);
  ds_vt_sequence_like(starts, instance, schedule);
  return DS_OK;
}

ds_status ds_vt_from_classical(const ds_witness *classical, ds_vt_shop shop, ds_vt_witness *twin,
                               ds_error *error) {
  const ds_instance *shape = &classical->instance;
  DS_TRY(check_bits(classical, error));
  DS_TRY(ds_vt_witness_init(twin, shop, DS_VT_CMAX, shape->jobs, shape->machines, error));
  for (int cell = 0; cell < ds_cells(shape); cell++)
    set_power_of_two(&twin->instance.factors[cell], shape->durations[cell]);
  if (classical->has_dense)
    DS_TRY(raise_starts(classical->starts, &twin->instance, &twin->dense, error));
  if (classical->has_optimal)
    DS_TRY(raise_starts(classical->optimal_starts, &twin->instance, &twin->best, error));
  set_power_of_two(twin->optimum_lower, DS_MAX(classical->optimum_lower, 0));
  if (classical->makespan_upper > 0)
    set_power_of_two(twin->makespan_upper, classical->makespan_upper);
  return DS_OK;
}

// Divides a number by the base, which is above 1, as often as the numerators allow. Returns how
// often, or -1 if the denominators do not follow.
static ds_time divide_out(mpq_ptr number, mpq_srcptr base) {
  const mp_bitcnt_t times = mpz_remove(mpq_numref(number), mpq_numref(number), mpq_numref(base));
  const size_t least_bits = times * (mpz_sizeinbase(mpq_denref(base), 2) - 1);
  if (least_bits >= mpz_sizeinbase(mpq_denref(number), 2))
    return -1;
  DS_INTEGER(power);
  mpz_pow_ui(power, mpq_denref(base), times);
  if (!mpz_divisible_p(mpq_denref(number), power))
    return -1;
  mpz_divexact(mpq_denref(number), mpq_denref(number), power);
  return (ds_time)times;
}

// -1 if the number is no whole power of the base.
static ds_time exponent_of(mpq_srcptr number, mpq_srcptr base) {
  if (mpq_sgn(number) <= 0)
    return -1;
  DS_RATIONAL(rest);
  mpq_set(rest, number);
  const ds_time exponent = divide_out(rest, base);
  return ds_rational_is_one(rest) ? exponent : -1;
}

static ds_status take_exponents(const ds_vt_instance *instance, mpq_srcptr numbers,
                                const char *what, mpq_srcptr base, ds_time *exponents,
                                ds_error *error) {
  for (int cell = 0; cell < ds_vt_cells(instance); cell++)
    if (ds_vt_exists(instance, cell) && (exponents[cell] = exponent_of(&numbers[cell], base)) < 0)
      return DS_FAIL(error, DS_BAD_INPUT, "%s of job %d on machine %d is no whole power of %g",
                     what, cell / instance->columns + 1, cell % instance->columns + 1,
                     mpq_get_d(base));
  return DS_OK;
}

ds_status ds_vt_to_classical(const ds_vt_witness *twin, mpq_srcptr base, ds_witness *classical,
                             ds_error *error) {
  const ds_vt_instance *instance = &twin->instance;
  if (instance->objective != DS_VT_CMAX ||
      (instance->shop != DS_VT_OPEN && instance->shop != DS_VT_FLOW))
    return DS_FAIL(error, DS_BAD_INPUT, "only open and flow shops with cmax have a classical twin");
  if (instance->jobs > DS_MAX_JOBS)
    return DS_FAIL(error, DS_BAD_INPUT, "%d jobs are past the limit of %d for a classical instance",
                   instance->jobs, DS_MAX_JOBS);
  DS_TRY(ds_witness_init(classical, instance->jobs, instance->machines, error));
  DS_TRY(take_exponents(instance, instance->factors, "1 + the rate", base,
                        classical->instance.durations, error));
  classical->has_dense = twin->dense.starts;
  classical->has_optimal = twin->best.starts;
  if (classical->has_dense)
    DS_TRY(
        take_exponents(instance, twin->dense.starts, "the start", base, classical->starts, error));
  if (classical->has_optimal)
    DS_TRY(take_exponents(instance, twin->best.starts, "the start", base, classical->optimal_starts,
                          error));
  const ds_time lower = exponent_of(twin->optimum_lower, base);
  const ds_time upper = exponent_of(twin->makespan_upper, base);
  classical->optimum_lower = DS_MAX(lower, 0);
  classical->makespan_upper = DS_MAX(upper, 0);
  return DS_OK;
}

// Euclid's algorithm on the exponents, which need not be known.
static bool join_base(mpq_ptr base, mpq_srcptr factor) {
  DS_RATIONAL(rest);
  mpq_set(rest, factor);
  for (;; mpq_swap(base, rest)) {
    if (divide_out(rest, base) < 0)
      return false;
    if (ds_rational_is_one(rest))
      return true;
    if (mpq_cmp_ui(rest, 1, 1) < 0 || !mpz_divisible_p(mpq_numref(base), mpq_numref(rest)))
      return false;
  }
}

bool ds_vt_common_base(const ds_vt_instance *instance, mpq_ptr base) {
  bool found = false;
  for (int cell = 0; cell < ds_vt_cells(instance); cell++) {
    if (!ds_vt_exists(instance, cell))
      continue;
    if (!found)
      mpq_set(base, &instance->factors[cell]);
    else if (!join_base(base, &instance->factors[cell]))
      return false;
    found = true;
  }
  return found;
}

static int by_classical_start(const void *left, const void *right, void *context) {
  const ds_time *starts = context;
  const int x = *(const int *)left, y = *(const int *)right;
  return starts[x] != starts[y] ? DS_ORDER(starts[x], starts[y]) : DS_ORDER(x, y);
}

void ds_vt_sequence_like(const ds_time *starts, const ds_vt_instance *instance,
                         ds_vt_schedule *schedule) {
  for (int cell = 0; cell < ds_vt_cells(instance); cell++)
    ds_vt_append(schedule, instance, cell);
  qsort_r(schedule->sequence, schedule->length, sizeof(int), by_classical_start, (void *)starts);
}
