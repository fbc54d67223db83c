#include "search/deterioration/number.h"

ds_vt_number *ds_vt_numbers(ds_rationals *pool, size_t count) {
  ds_vt_number *numbers = DS_NEW(&pool->arena, ds_vt_number, count);
  mpq_ptr values = ds_rationals_take(pool, count);
  if (!numbers || !values)
    return NULL;
  for (size_t index = 0; index < count; index++) {
    numbers[index].exact = &values[index];
    mpq_set_ui(&values[index], 1, 1);
  }
  return numbers;
}

void ds_vt_set(ds_vt_number *number, mpq_srcptr value) {
  mpq_set(number->exact, value);
  number->log = ds_rational_log2(value);
}

void ds_vt_add(ds_vt_mode mode, ds_vt_number *result, const ds_vt_number *a,
               const ds_vt_number *b) {
  result->log = DS_MAX(a->log, b->log) + log2(1 + exp2(-fabs(a->log - b->log)));
  if (mode == DS_EXACT)
    mpq_add(result->exact, a->exact, b->exact);
}

void ds_vt_root(ds_vt_mode mode, ds_vt_number *result, const ds_vt_number *a, int degree, int times,
                mpz_srcptr grain) {
  if (mode == DS_ROUGH) {
    result->log = a->log / degree + log2(times);
    return;
  }
  DS_RATIONAL(root);
  mpz_ptr steps = mpq_numref(root);
  mpz_mul_ui(steps, grain, times);
  mpz_pow_ui(steps, steps, degree);
  mpz_mul(steps, steps, mpq_numref(a->exact));
  mpz_cdiv_q(steps, steps, mpq_denref(a->exact));
  if (!mpz_root(steps, steps, degree))
    mpz_add_ui(steps, steps, 1);
  mpz_set(mpq_denref(root), grain);
  mpq_canonicalize(root);
  ds_vt_set(result, root);
}
