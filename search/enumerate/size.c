// Burnside's lemma: the number of instances up to order is the mean, over all orders of jobs and of
// machines, of the number of matrices that the pair of orders leaves unchanged.
#include "search/enumerate/enumerate.h"

// The sum has a term for each partition of the shorter side; 24 has 1,575 of them.
#define MAX_SHORTER_SIDE 24

typedef struct burnside {
  int shorter, longer, values;
  int cycles[MAX_SHORTER_SIDE]; // the cycle lengths of a permutation of the shorter side
  mpz_t fixed[DS_MAX_SEARCH_SIDE + 1], multisets[DS_MAX_SEARCH_SIDE + 1];
} burnside;

// How many multisets of lines a permutation with these cycles leaves unchanged. Its k-th power
// fixes values^(Σ gcd(k, cycle)) lines, and Newton's identities turn such power sums into
// multisets.
static mpz_srcptr fixed_multisets(burnside *b, int cycle_count) {
  mpz_set_ui(b->multisets[0], 1);
  for (int size = 1; size <= b->longer; size++) {
    int64_t free_cells = 0;
    for (int c = 0; c < cycle_count; c++)
      free_cells += ds_gcd(size, b->cycles[c]);
    mpz_ui_pow_ui(b->fixed[size], b->values, free_cells);
    mpz_set_ui(b->multisets[size], 0);
    for (int k = 1; k <= size; k++)
      mpz_addmul(b->multisets[size], b->fixed[k], b->multisets[size - k]);
    mpz_divexact_ui(b->multisets[size], b->multisets[size], size);
  }
  return b->multisets[b->longer];
}

// Adds the term of one cycle type, which shorter! / Π (length^repeats repeats!) permutations have.
static void add_cycle_type(burnside *b, int cycle_count, mpz_t sum) {
  mpz_t permutations;
  mpz_init(permutations);
  mpz_fac_ui(permutations, b->shorter);
  for (int c = 0, repeats = 0; c < cycle_count; c++) {
    repeats = c > 0 && b->cycles[c] == b->cycles[c - 1] ? repeats + 1 : 1;
    mpz_divexact_ui(permutations, permutations, b->cycles[c] * repeats);
  }
  mpz_addmul(sum, permutations, fixed_multisets(b, cycle_count));
  mpz_clear(permutations);
}

static void add_cycle_types(burnside *b, int cycle_count, int left, mpz_t sum) {
  if (left == 0)
    add_cycle_type(b, cycle_count, sum);
  const int longest = cycle_count ? DS_MIN(left, b->cycles[cycle_count - 1]) : left;
  for (int length = 1; length <= longest; length++) {
    b->cycles[cycle_count] = length;
    add_cycle_types(b, cycle_count + 1, left - length, sum);
  }
}

static ds_status check_settings(const ds_enumeration_settings *settings, ds_error *error) {
  const int shorter = DS_MIN(settings->jobs, settings->machines);
  if (shorter < 1 || DS_MAX(settings->jobs, settings->machines) > DS_MAX_SEARCH_SIDE)
    return DS_FAIL(error, DS_BAD_INPUT,
                   "an enumeration takes 1 to %d jobs and machines, not %d x %d",
                   DS_MAX_SEARCH_SIDE, settings->jobs, settings->machines);
  if (settings->max_duration < 1 || settings->max_duration > DS_ENUMERATION_MAX_DURATION)
    return DS_FAIL(error, DS_BAD_INPUT,
                   "the largest duration of an enumeration must be 1 to %d, not %d",
                   DS_ENUMERATION_MAX_DURATION, settings->max_duration);
  // 2^625 matrices in classes of at most 25!^2 < 2^168 leave more than 10^137.
  if (shorter > MAX_SHORTER_SIDE)
    return DS_FAIL(error, DS_BAD_INPUT,
                   "%d x %d has more than 10^137 instances; the limit of an enumeration is 10^%d",
                   settings->jobs, settings->machines, DS_ENUMERATION_MAX_DIGITS);
  return DS_OK;
}

ds_status ds_enumeration_size(const ds_enumeration_settings *settings, mpz_t size,
                              ds_error *error) {
  DS_TRY(check_settings(settings, error));
  burnside b = {.shorter = DS_MIN(settings->jobs, settings->machines),
                .longer = DS_MAX(settings->jobs, settings->machines),
                .values = settings->max_duration + 1};
  for (int k = 0; k <= b.longer; k++)
    mpz_inits(b.fixed[k], b.multisets[k], NULL);
  mpz_set_ui(size, 0);
  add_cycle_types(&b, 0, b.shorter, size);
  for (int k = 2; k <= b.shorter; k++)
    mpz_divexact_ui(size, size, k);
  mpz_sub_ui(size, size, 1); // the all-zero matrix
  for (int k = 0; k <= b.longer; k++)
    mpz_clears(b.fixed[k], b.multisets[k], NULL);
  return DS_OK;
}
