// For each theorem, the source is a yes exactly when the optimum meets the threshold. A brute force
// decides the source, and its solution must become a witness.
#include "core/deterioration/reduce.h"
#include "search/deterioration/solve.h"
#include "support/testing.h"

enum { UNPLACED = -1 };

typedef struct tally {
  int answers[2], refused;
} tally;

static bool solve_subset_product(ds_vt_source *source) {
  for (int subset = 0; subset < 1 << source->count; subset++) {
    unsigned long product = 1;
    for (int item = 0; item < source->count; item++) {
      source->parts[item] = subset >> item & 1;
      product *= source->parts[item] ? mpz_get_ui(mpq_numref(&source->sizes[item])) : 1;
    }
    if (mpq_cmp_ui(source->b, product, 1) == 0)
      return true;
  }
  return false;
}

// Fills the groups in turn, each from its first item on; `rest` is what the open one still lacks.
static bool fill_groups(ds_vt_source *source, int placed, int from, mpq_srcptr rest) {
  const bool begins = placed % 4 == 0;
  if (begins && !ds_rational_is_one(rest))
    return false;
  DS_RATIONAL(next);
  for (int item = begins ? 0 : from; item < source->count; item++) {
    if (source->parts[item] != UNPLACED)
      continue;
    source->parts[item] = placed / 4;
    mpq_div(next, begins ? source->b : rest, &source->sizes[item]);
    if (fill_groups(source, placed + 1, item + 1, next))
      return true;
    source->parts[item] = UNPLACED;
    if (begins)
      break;
  }
  return placed == source->count;
}

static bool solve_four_product(ds_vt_source *source) {
  for (int item = 0; item < source->count; item++)
    source->parts[item] = UNPLACED;
  DS_RATIONAL(one);
  mpq_set_ui(one, 1, 1);
  return fill_groups(source, 0, 0, one);
}

static bool solve_matching(ds_vt_source *source) {
  for (int subset = 0; subset < 1 << source->count; subset++) {
    unsigned covered = 0;
    for (int item = 0; item < source->count; item++) {
      source->parts[item] = subset >> item & 1;
      for (int side = 0; side < 3 && source->parts[item]; side++)
        covered |= 1U << (side * source->q + source->triples[item][side]);
    }
    if (__builtin_popcount(subset) == source->q && __builtin_popcount(covered) == 3 * source->q)
      return true;
  }
  return false;
}

// Counts the answer, or the refusal of a side condition.
static void try_theorem(int theorem, const ds_vt_source *source, tally *seen) {
  assert_ok(ds_vt_source_check(source, &error));
  DS_SCOPED(ds_vt_witness) w = {0};
  DS_RATIONAL(threshold);
  const ds_status status = ds_vt_reduce(theorem, source, &w, threshold, &(ds_error){{0}});
  if (status == DS_BAD_INPUT) {
    seen->refused++;
    return;
  }
  assert_int_equal(status, DS_OK);
  assert_int_equal(w.best.starts != NULL, source->solved);
  if (source->solved)
    assert_true(mpq_cmp(w.best.value, threshold) <= 0);
  assert_ok(ds_vt_solve(&w, &(ds_budget){0}, &error));
  assert_true(ds_vt_optimum_proved(&w));
  assert_int_equal(mpq_cmp(w.best.value, threshold) <= 0, source->solved);
  seen->answers[source->solved]++;
}

static ds_vt_source draw_subset_product(ds_random *random, int count) {
  static const unsigned long sizes[] = {1, 2, 3, 4, 5, 6, 8, 9, 10, 12, 15, 18};
  ds_vt_source source;
  assert_ok(ds_vt_source_init(&source, DS_VT_SUBSET_PRODUCT, count, &error));
  // Mostly b divides a, which makes for the closest no-instances.
  unsigned long b = ds_random_index(random, 5) ? 1 : 1 + ds_random_index(random, 12);
  for (int item = 0; item < count; item++) {
    const unsigned long size = sizes[ds_random_index(random, DS_COUNT(sizes))];
    mpq_set_ui(&source.sizes[item], size, 1);
    unsigned long divisor = 1 + ds_random_below(random, size + 1);
    while (size % divisor)
      divisor--;
    b *= divisor;
  }
  mpq_set_ui(source.b, b, 1);
  source.solved = solve_subset_product(&source);
  return source;
}

static void theorems_3_4_7_and_8_decide_subset_product(void **state) {
  (void)state;
  static const int theorems[] = {3, 4, 7, 8};
  for (size_t index = 0; index < DS_COUNT(theorems); index++) {
    ds_random random = ds_random_stream(1, index);
    tally seen = {0};
    for (int round = 0; round < 80; round++) {
      DS_SCOPED(ds_vt_source) source = draw_subset_product(&random, 1 + round % 4);
      try_theorem(theorems[index], &source, &seen);
    }
    assert_true(seen.answers[0] >= 15 && seen.answers[1] >= 15 && seen.refused > 0);
  }
}

// Sizes are drawn until the last of each `stretch` brings its product to a power of b, and every
// size lies within the range of 4-Product.
static ds_vt_source draw_four_product(ds_random *random, int groups, int stretch) {
  ds_vt_source source;
  assert_ok(ds_vt_source_init(&source, DS_VT_FOUR_PRODUCT, 4 * groups, &error));
  mpq_set_ui(source.b, 1440, 1);
  DS_RATIONAL(rest);
  do {
    for (int item = 0; item < source.count; item++) {
      mpq_ptr size = &source.sizes[item];
      if (item % stretch == 0)
        ds_rational_power(rest, source.b, stretch / 4);
      mpq_set_ui(size, 9 + ds_random_index(random, 8), 2);
      mpq_canonicalize(size);
      if (item % stretch == stretch - 1)
        mpq_set(size, rest);
      mpq_div(rest, rest, size);
    }
  } while (ds_vt_source_check(&source, &(ds_error){{0}}) != DS_OK);
  for (int item = 1; item < source.count; item++)
    mpq_swap(&source.sizes[item], &source.sizes[ds_random_index(random, item + 1)]);
  source.solved = solve_four_product(&source);
  return source;
}

static void theorems_2_5_and_6_decide_four_product(void **state) {
  (void)state;
  static const int theorems[] = {2, 5, 6};
  for (size_t index = 0; index < DS_COUNT(theorems); index++) {
    ds_random random = ds_random_stream(2, index);
    tally seen = {0};
    for (int round = 0; round < 40; round++) {
      const int groups = round == 0 ? 1 : round < 5 ? 3 : 2;
      DS_SCOPED(ds_vt_source) source =
          draw_four_product(&random, groups, round % 3 ? 4 * groups : 4);
      try_theorem(theorems[index], &source, &seen);
    }
    assert_true(seen.answers[0] >= 10 && seen.answers[1] >= 10);
    assert_int_equal(seen.refused, theorems[index] != 2);
  }
}

static void theorem_1_decides_matching(void **state) {
  (void)state;
  ds_random random = ds_random_stream(3, 0);
  tally seen = {0};
  for (int round = 0; round < 200; round++) {
    DS_SCOPED(ds_vt_source) matching = {0};
    DS_SCOPED(ds_vt_source) product = {0};
    const int q = round % 5 ? 2 : 3;
    assert_ok(ds_vt_source_init(&matching, DS_VT_MATCHING, q + 1 + round % 2, &error));
    matching.q = q;
    unsigned occurring = 0;
    for (int item = 0; item < matching.count; item++)
      for (int side = 0; side < 3; side++) {
        matching.triples[item][side] = ds_random_index(&random, q);
        occurring |= 1U << (side * q + matching.triples[item][side]);
      }
    matching.solved = solve_matching(&matching);
    if (__builtin_popcount(occurring) < 3 * q) {
      assert_fails(ds_vt_reduce_matching(&matching, &product, &error), DS_BAD_INPUT, "occur");
      seen.refused++;
      continue;
    }
    assert_ok(ds_vt_reduce_matching(&matching, &product, &error));
    assert_int_equal(product.solved, matching.solved);
    assert_int_equal(solve_four_product(&product), matching.solved);
    seen.answers[matching.solved]++;
  }
  assert_true(seen.answers[0] >= 10 && seen.answers[1] >= 10 && seen.refused >= 10);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(theorem_1_decides_matching),
      cmocka_unit_test(theorems_2_5_and_6_decide_four_product),
      cmocka_unit_test(theorems_3_4_7_and_8_decide_subset_product),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
