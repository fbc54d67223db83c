// Theorem 1. Triple t gives the sizes 4t to 4t + 2, one for each of its elements, and 4t + 3.
#include "core/deterioration/reduce.h"

typedef struct element {
  unsigned long prime;
  int first; // the triple that it first occurs in, from 1
} element;

// The 3q elements get the first primes, and one more entry the next: P.
static void number_elements(const ds_vt_source *matching, element *elements) {
  DS_INTEGER(prime);
  for (int index = 0; index <= 3 * matching->q; index++) {
    mpz_nextprime(prime, prime);
    elements[index].prime = mpz_get_ui(prime);
  }
  for (int triple = matching->count - 1; triple >= 0; triple--)
    for (int side = 0; side < 3; side++)
      elements[side * matching->q + matching->triples[triple][side]].first = triple + 1;
}

static void add_sizes(const ds_vt_source *matching, const element *elements, int triple,
                      mpq_ptr sizes) {
  const unsigned long base = elements[3 * matching->q].prime;
  mpz_ui_pow_ui(mpq_numref(&sizes[3]), base, 12);
  for (int side = 0; side < 3; side++) {
    const element *own = &elements[side * matching->q + matching->triples[triple][side]];
    const unsigned long later = side < 2 ? 11 : 8;
    mpz_ui_pow_ui(mpq_numref(&sizes[side]), base, own->first == triple + 1 ? 10 : later);
    ds_rational_times(&sizes[side], &sizes[side], own->prime);
    mpz_mul_ui(mpq_denref(&sizes[3]), mpq_denref(&sizes[3]), own->prime);
  }
}

// Each triple is a group, but a chosen one trades its elements for their first occurrences.
static void group_sizes(const ds_vt_source *matching, const element *elements, int *groups) {
  for (int item = 0; item < 4 * matching->count; item++)
    groups[item] = item / 4;
  for (int triple = 0; triple < matching->count; triple++)
    for (int side = 0; side < 3 && matching->parts[triple]; side++) {
      const int first = elements[side * matching->q + matching->triples[triple][side]].first - 1;
      groups[4 * triple + side] = first;
      groups[4 * first + side] = triple;
    }
}

ds_status ds_vt_reduce_matching(const ds_vt_source *matching, ds_vt_source *product,
                                ds_error *error) {
  if (matching->problem != DS_VT_MATCHING)
    return DS_FAIL(error, DS_BAD_INPUT, "Theorem 1 reduces from %s, not from %s",
                   ds_vt_problem_names[DS_VT_MATCHING], ds_vt_problem_names[matching->problem]);
  const int q = matching->q;
  DS_SCOPED(ds_arena) arena = {0};
  element *elements = DS_NEW(&arena, element, 3 * q + 1);
  DS_TRY(ds_arena_check(&arena, error));
  number_elements(matching, elements);
  for (int index = 0; index < 3 * q; index++)
    if (!elements[index].first)
      return DS_FAIL(error, DS_BAD_INPUT,
                     "Theorem 1 needs every element to occur in a triple, and element %d of side "
                     "%d does not",
                     index % q + 1, index / q + 1);

  DS_TRY(ds_vt_source_init(product, DS_VT_FOUR_PRODUCT, 4 * matching->count, error));
  mpz_ui_pow_ui(mpq_numref(product->b), elements[3 * q].prime, 42);
  for (int triple = 0; triple < matching->count; triple++)
    add_sizes(matching, elements, triple, &product->sizes[4 * triple]);
  product->solved = matching->solved;
  if (product->solved)
    group_sizes(matching, elements, product->parts);
  return ds_vt_source_check(product, error);
}
