#include "search/worst/forward/batch/stack.h"
#ifdef __x86_64__

void ds_batch_stack_init(ds_batch_stack *stack, int room, ds_arena *arena) {
  const size_t most_rows = sizeof(ds_bounded_block) / sizeof(ds_vector);
  *stack = (ds_batch_stack){.room = room, .values = DS_NEW(arena, uint16_t, most_rows * room)};
  for (int lanes = 0; lanes < 256; lanes++) {
    uint8_t *bytes = stack->packings[lanes];
    DS_EACH_MEMBER (lane, lanes) {
      *bytes++ = (uint8_t)(2 * lane);
      *bytes++ = (uint8_t)(2 * lane + 1);
    }
  }
}

// A shuffle stays within each half of a vector, so the halves are stored one after the other.
DS_AVX2 void ds_batch_stack_push(ds_batch_stack *stack, const ds_vector *vectors,
                                 ds_vector condition) {
  assert(ds_batch_stack_has_room(stack));
  const unsigned lanes = ds_lanes_where(condition);
  const __m256i packing =
      _mm256_set_m128i(_mm_loadu_si128((const __m128i *)stack->packings[lanes >> 8]),
                       _mm_loadu_si128((const __m128i *)stack->packings[lanes & 255]));
  const int rows = lanes ? stack->rows : 0, room = stack->room;
  const int in_first_half = ds_member_count(lanes & 255);
  uint16_t *top = stack->values + stack->count;
  for (int row = 0; row < rows; row++, top += room) {
    const __m256i packed = _mm256_shuffle_epi8((__m256i)vectors[row], packing);
    _mm_storeu_si128((__m128i *)top, _mm256_castsi256_si128(packed));
    _mm_storeu_si128((__m128i *)(top + in_first_half), _mm256_extracti128_si256(packed, 1));
  }
  stack->count += ds_member_count(lanes);
}

DS_AVX2 ds_vector ds_batch_stack_pop(ds_batch_stack *stack, ds_vector *vectors) {
  const int count = DS_MIN(stack->count, DS_BATCH_LANES), rows = stack->rows, room = stack->room;
  const uint16_t *top = stack->values + (stack->count -= count);
  for (int row = 0; row < rows; row++, top += room)
    vectors[row] = (ds_vector)_mm256_loadu_si256((const __m256i *)top);
  return ds_less(ds_lane_numbers(), ds_repeated(count));
}

#endif
