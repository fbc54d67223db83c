// The partial schedules that wait for a lane. Each vector of a block has a row of its own.
#pragma once
#ifdef __x86_64__

#include "search/worst/forward/batch/block.h"

typedef struct ds_batch_stack {
  int count, room; // partial schedules
  int rows;
  uint16_t *values;
  uint8_t packings[256][16]; // for each set of eight lanes, the bytes that bring it to the front
} ds_batch_stack;

// With room for all vectors of a bounded block. The caller checks the arena.
void ds_batch_stack_init(ds_batch_stack *stack, int room, ds_arena *arena);

static inline uint16_t *ds_batch_stack_row(const ds_batch_stack *stack, ptrdiff_t row) {
  return stack->values + row * stack->room;
}

static inline bool ds_batch_stack_has_room(const ds_batch_stack *stack) {
  return stack->count + DS_BATCH_LANES <= stack->room;
}

// Of the vectors, one for each row, the lanes in which the condition holds.
DS_AVX2 void ds_batch_stack_push(ds_batch_stack *stack, const ds_vector *vectors,
                                 ds_vector condition);

// As many as there are lanes, or all. Returns the lanes that it has filled.
DS_AVX2 ds_vector ds_batch_stack_pop(ds_batch_stack *stack, ds_vector *vectors);

#endif
