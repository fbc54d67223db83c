// Sixteen lanes of 16 bits, in AVX2. A condition is a vector whose lanes are all ones or all zeros.
#pragma once
#ifdef __x86_64__

#include <immintrin.h>
#include <stdbool.h>
#include <stdint.h>

#define DS_BATCH_LANES 16
#define DS_AVX2 __attribute__((target("avx2")))
#define DS_AVX2_INLINE static inline __attribute__((always_inline)) DS_AVX2

typedef uint16_t ds_vector __attribute__((vector_size(32)));

DS_AVX2_INLINE ds_vector ds_repeated(int value) {
  return (ds_vector)_mm256_set1_epi16((int16_t)value);
}

DS_AVX2_INLINE ds_vector ds_lane_numbers(void) {
  return (ds_vector){0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
}

DS_AVX2_INLINE ds_vector ds_equal(ds_vector one, ds_vector other) {
  return (ds_vector)(one == other);
}

DS_AVX2_INLINE ds_vector ds_is_zero(ds_vector value) {
  return ds_equal(value, ds_repeated(0));
}

// This and the next take the lanes as signed.
DS_AVX2_INLINE ds_vector ds_less(ds_vector one, ds_vector other) {
  return (ds_vector)_mm256_cmpgt_epi16((__m256i)other, (__m256i)one);
}

DS_AVX2_INLINE ds_vector ds_greater_of(ds_vector one, ds_vector other) {
  return (ds_vector)_mm256_max_epi16((__m256i)one, (__m256i)other);
}

DS_AVX2_INLINE ds_vector ds_lesser_unsigned(ds_vector one, ds_vector other) {
  return (ds_vector)_mm256_min_epu16((__m256i)one, (__m256i)other);
}

// The difference, or 0 if that is negative.
DS_AVX2_INLINE ds_vector ds_excess(ds_vector one, ds_vector other) {
  return (ds_vector)_mm256_subs_epu16((__m256i)one, (__m256i)other);
}

// Times a fraction of 2^16.
DS_AVX2_INLINE ds_vector ds_scaled(ds_vector value, ds_vector fraction) {
  return (ds_vector)_mm256_mulhi_epu16((__m256i)value, (__m256i)fraction);
}

DS_AVX2_INLINE ds_vector ds_where(ds_vector condition, ds_vector then, ds_vector otherwise) {
  return (ds_vector)_mm256_blendv_epi8((__m256i)otherwise, (__m256i)then, (__m256i)condition);
}

// Each lane is below 16, and the first entry is 0.
DS_AVX2_INLINE ds_vector ds_look_up(const uint8_t table[16], ds_vector index) {
  const __m256i both = _mm256_broadcastsi128_si256(_mm_loadu_si128((const __m128i *)table));
  return (ds_vector)_mm256_shuffle_epi8(both, (__m256i)index);
}

// The next three take each lane as a set.
DS_AVX2_INLINE ds_vector ds_holds(ds_vector set, ds_vector member) {
  return ds_equal(set & member, member);
}

DS_AVX2_INLINE ds_vector ds_without_first(ds_vector set) {
  return set & (set - 1);
}

DS_AVX2_INLINE unsigned ds_union_of_lanes(ds_vector sets) {
  const __m128i half =
      _mm256_castsi256_si128((__m256i)sets) | _mm256_extracti128_si256((__m256i)sets, 1);
  uint64_t word = (uint64_t)(half[0] | half[1]);
  word |= word >> 32;
  return (uint16_t)(word | word >> 16);
}

DS_AVX2_INLINE bool ds_in_any_lane(ds_vector condition) {
  return !_mm256_testz_si256((__m256i)condition, (__m256i)condition);
}

// As a set.
DS_AVX2_INLINE unsigned ds_lanes_where(ds_vector condition) {
  const unsigned twice =
      (unsigned)_mm256_movemask_epi8(_mm256_packs_epi16((__m256i)condition, (__m256i)condition));
  return twice >> 8 & 0xffff;
}

#endif
