#include "core/deterioration/source.h"

const char *const ds_vt_problem_names[] = {"subset-product", "4-product", "3d-matching", NULL};

ds_status ds_vt_source_init(ds_vt_source *source, ds_vt_problem problem, size_t count,
                            ds_error *error) {
  const int limit = problem == DS_VT_MATCHING ? DS_VT_MAX_ITEMS / 4 : DS_VT_MAX_ITEMS;
  if (count > (size_t)limit)
    return DS_FAIL(error, DS_BAD_INPUT, "%zu items are past the limit of %d", count, limit);
  *source = (ds_vt_source){.problem = problem, .count = (int)count};
  source->sizes = ds_rationals_take(&source->pool, count);
  source->b = ds_rationals_take(&source->pool, 1);
  source->triples = ds_arena_take(&source->pool.arena, count, sizeof *source->triples);
  source->parts = DS_NEW(&source->pool.arena, int, count);
  return ds_arena_check(&source->pool.arena, error);
}

void ds_vt_source_release(ds_vt_source *source) {
  ds_rationals_release(&source->pool);
  *source = (ds_vt_source){0};
}

// The first of the parts from `first` to `last` whose sizes do not multiply to b, or else -1.
static ds_status find_wrong_part(const ds_vt_source *source, int first, int last, int *wrong,
                                 ds_error *error) {
  DS_SCOPED(ds_rationals) pool = {0};
  mpq_ptr products = ds_rationals_take(&pool, last + 1);
  DS_TRY(ds_arena_check(&pool.arena, error));
  for (int part = 0; part <= last; part++)
    mpq_set_ui(&products[part], 1, 1);
  for (int item = 0; item < source->count; item++)
    mpq_mul(&products[source->parts[item]], &products[source->parts[item]], &source->sizes[item]);
  *wrong = -1;
  for (int part = last; part >= first; part--)
    if (!mpq_equal(&products[part], source->b))
      *wrong = part;
  return DS_OK;
}

static bool is_positive_integer(mpq_srcptr number) {
  return ds_rational_is_whole(number) && mpq_sgn(number) > 0;
}

static ds_status check_subset_product(const ds_vt_source *source, ds_error *error) {
  if (!is_positive_integer(source->b))
    return DS_FAIL(error, DS_BAD_INPUT, "Subset Product needs b to be a positive integer");
  for (int item = 0; item < source->count; item++)
    if (!is_positive_integer(&source->sizes[item]))
      return DS_FAIL(error, DS_BAD_INPUT, "Subset Product needs size %d to be a positive integer",
                     item + 1);
  int wrong = -1;
  if (source->solved)
    DS_TRY(find_wrong_part(source, 1, 1, &wrong, error));
  return wrong < 0 ? DS_OK
                   : DS_FAIL(error, DS_BAD_INPUT, "the solution's sizes do not multiply to b");
}

static ds_status check_four_product(const ds_vt_source *source, ds_error *error) {
  const int groups = source->count / 4;
  if (source->count % 4)
    return DS_FAIL(error, DS_BAD_INPUT, "4-Product needs 4n sizes, a multiple of 4, and has %d",
                   source->count);
  DS_RATIONAL(left);
  DS_RATIONAL(right);
  for (int item = 0; item < source->count; item++) {
    ds_rational_power(left, &source->sizes[item], 3);
    ds_rational_power(right, &source->sizes[item], 5);
    if (mpq_cmp(left, source->b) >= 0 || mpq_cmp(right, source->b) <= 0)
      return DS_FAIL(
          error, DS_BAD_INPUT,
          "4-Product needs b^(1/5) < e < b^(1/3) for every size e, and size %d is too %s", item + 1,
          mpq_cmp(left, source->b) >= 0 ? "large" : "small");
  }
  ds_rational_product(left, source->sizes, NULL, source->count);
  ds_rational_power(right, source->b, groups);
  if (!mpq_equal(left, right))
    return DS_FAIL(error, DS_BAD_INPUT,
                   "4-Product needs the product of the 4n sizes to be b^n, here b^%d", groups);
  int wrong = -1;
  if (source->solved)
    DS_TRY(find_wrong_part(source, 0, groups - 1, &wrong, error));
  return wrong < 0 ? DS_OK
                   : DS_FAIL(error, DS_BAD_INPUT, "group %d of the solution does not multiply to b",
                             wrong + 1);
}

static ds_status check_matching(const ds_vt_source *source, ds_error *error) {
  if (!source->solved)
    return DS_OK;
  DS_SCOPED(ds_arena) arena = {0};
  int *uses = DS_NEW(&arena, int, 3 * source->q);
  DS_TRY(ds_arena_check(&arena, error));
  for (int item = 0; item < source->count; item++)
    for (int side = 0; side < 3; side++)
      uses[side * source->q + source->triples[item][side]] += source->parts[item];
  for (int element = 0; element < 3 * source->q; element++)
    if (uses[element] != 1)
      return DS_FAIL(error, DS_BAD_INPUT, "the solution covers element %d of side %d %d times",
                     element % source->q + 1, element / source->q + 1, uses[element]);
  return DS_OK;
}

ds_status ds_vt_source_check(const ds_vt_source *source, ds_error *error) {
  if (source->problem == DS_VT_SUBSET_PRODUCT)
    return check_subset_product(source, error);
  return source->problem == DS_VT_FOUR_PRODUCT ? check_four_product(source, error)
                                               : check_matching(source, error);
}
