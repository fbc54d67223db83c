// Vectors of slots whose lanes have LANE_BITS bits, in the vector extension of GCC and Clang.
#pragma once

#include "search/optimum/pairs/kernel.h"

#include <string.h>

// Both versions compute the same; the loader picks the one that the processor can run.
#if defined(__x86_64__) && defined(__GLIBC__)
#define VECTORISED __attribute__((target_clones("avx2", "default")))
#else
#define VECTORISED
#endif
#define INLINE static inline __attribute__((always_inline))
#define VECTOR_OF(type) type __attribute__((vector_size(DS_VECTOR_BYTES), may_alias))

#if LANE_BITS == 16
#define KERNEL ds_kernel_16
typedef int16_t lane;
typedef uint32_t __attribute__((may_alias)) slot;
#elif LANE_BITS == 32
#define KERNEL ds_kernel_32
typedef int32_t lane;
typedef uint64_t __attribute__((may_alias)) slot;
#else
#define KERNEL ds_kernel_64
typedef int64_t lane;
typedef unsigned __int128 __attribute__((may_alias)) slot;
#endif

typedef VECTOR_OF(lane) vector;
enum { LANES = DS_VECTOR_BYTES / sizeof(lane), SLOTS = LANES / 2 };

INLINE vector larger(vector a, vector b) {
  vector most = a;
#pragma omp simd
  for (int k = 0; k < LANES; k++)
    most[k] = a[k] > b[k] ? a[k] : b[k];
  return most;
}

// Heads and tails change places, as they do when time runs backwards.
INLINE vector reversed(vector v) {
  vector result = v;
  for (int k = 0; k < LANES; k++)
    result[k] = v[k ^ 1];
  return result;
}

// One slot of a row, in every slot of a vector.
INLINE vector spread(const vector *row, int place) {
#if LANE_BITS < 64
  return (vector)((VECTOR_OF(slot)){0} + ((const slot *)row)[place]);
#else
  const lane *lanes = (const lane *)row + 2 * place;
  return (vector){lanes[0], lanes[1], lanes[0], lanes[1]};
#endif
}

// Bit k says that a lane of slot k is set in `low`, and bit SLOTS + k the same of `high`.
INLINE unsigned flags(vector low, vector high) {
  vector bits = {0};
  for (int k = 0; k < LANES; k++)
    bits[k] = (lane)(1 << k / 2);
  const VECTOR_OF(uint64_t) words = (VECTOR_OF(uint64_t))((low & bits) | (high & bits << SLOTS));
  uint64_t word = words[0] | words[1] | words[2] | words[3];
  for (int half = 32; half >= LANE_BITS; half /= 2)
    word |= word >> half;
  return word & ((1U << 2 * SLOTS) - 1);
}
