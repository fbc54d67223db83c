// A transposition table: keys of a fixed length and their values, which threads may share. Keys are
// compared in full, so it forgets but never errs.
#pragma once

#include "core/base/arena.h"

#include <stdatomic.h>
#include <stdint.h>

typedef struct ds_transposition_table {
  _Atomic uint32_t *labels; // for each slot: part of the hash, and the size of the subtree
  uint64_t *slots;          // a value and a key each
  int key_words;
  size_t capacity; // in slots; a power of two
  // The slots in use double as they fill, so that a short search stays in the cache.
  atomic_size_t in_use, kept;
} ds_transposition_table;

typedef struct ds_state_key {
  uint64_t hash;
  const uint64_t *words;
} ds_state_key;

// At most this many slots, within 256 MB. The caller checks the arena.
void ds_transposition_table_init(ds_transposition_table *table, int key_words, uint64_t slots,
                                 ds_arena *arena);

// For a look that is to come soon.
void ds_transposition_table_prefetch(const ds_transposition_table *table, uint64_t hash);

// False if no key with this hash is held, which saves spelling the key out.
bool ds_transposition_table_may_hold(const ds_transposition_table *table, uint64_t hash);

// False if the key is not held.
bool ds_transposition_table_find(const ds_transposition_table *table, ds_state_key key,
                                 int64_t *value);

// The values that took the most nodes to find are the last to be forgotten.
void ds_transposition_table_store(ds_transposition_table *table, ds_state_key key, int64_t value,
                                  uint64_t nodes);

static inline int ds_bit_length(uint64_t number) {
  return 64 - __builtin_clzll(number | 1);
}
