#include "search/worst/forward/transposition_table.h"

#include <assert.h>
#include <string.h>
#include <sys/mman.h>

#define MOST_BYTES ((size_t)256 << 20)
#define HUGE_PAGE ((size_t)2 << 20)
#define FIRST_SLOTS ((size_t)1 << 14)
#define SAMPLE 256 // one key in so many is counted

// A label is 0 in an empty slot, and BUSY while a thread reads or writes the slot.
#define SIZE_MASK UINT32_C(0x7f)
#define BUSY SIZE_MASK

// Random reads of a large table are far faster in huge pages. A short search never gets that far.
static void *take_table(ds_arena *arena, size_t count, size_t size) {
  char *table = ds_arena_take(arena, count, size);
#ifdef MADV_HUGEPAGE
  const size_t skipped = 2 * HUGE_PAGE - (uintptr_t)table % HUGE_PAGE;
  if (table && count * size > skipped)
    madvise(table + skipped, (count * size - skipped) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
#endif
  return table;
}

void ds_transposition_table_init(ds_transposition_table *table, int key_words, uint64_t slots,
                                 ds_arena *arena) {
  const size_t slot_bytes = (1 + key_words) * sizeof(uint64_t);
  slots = DS_MIN(slots, MOST_BYTES / (slot_bytes + sizeof(uint32_t)));
  const size_t capacity = (size_t)1 << (ds_bit_length(slots | 2) - 1);
  *table = (ds_transposition_table){.labels = take_table(arena, capacity, sizeof(uint32_t)),
                                    .slots = take_table(arena, capacity, slot_bytes),
                                    .key_words = key_words,
                                    .capacity = capacity,
                                    .in_use = DS_MIN(capacity, FIRST_SLOTS)};
}

// Doubling forgets half of the keys, which costs less than moving them.
static void grow_if_full(ds_transposition_table *table) {
  size_t in_use = table->in_use;
  if (in_use < table->capacity && ++table->kept * SAMPLE > in_use / 2)
    atomic_compare_exchange_strong(&table->in_use, &in_use, 2 * in_use);
}

// A key has two slots: this one keeps the larger subtree, and the next the latest.
static size_t first_slot(const ds_transposition_table *table, uint64_t hash) {
  return hash & (table->in_use - 2);
}

static uint32_t label_of(uint64_t hash, uint64_t nodes) {
  return ((uint32_t)(hash >> 32) & ~SIZE_MASK) | ds_bit_length(nodes);
}

static bool matches(uint32_t label, uint64_t hash) {
  return (label ^ label_of(hash, 0)) <= SIZE_MASK && label != 0;
}

// A thread that finds a slot in use passes it by, and so never waits.
static uint64_t *lock_slot(const ds_transposition_table *table, size_t slot, uint32_t label) {
  if (label == BUSY || !atomic_compare_exchange_strong(&table->labels[slot], &label, BUSY))
    return NULL;
  return table->slots + slot * (1 + table->key_words);
}

static void unlock_slot(const ds_transposition_table *table, size_t slot, uint32_t label) {
  assert(table->labels[slot] == BUSY && label != BUSY && label != 0);
  atomic_store_explicit(&table->labels[slot], label, memory_order_release);
}

void ds_transposition_table_prefetch(const ds_transposition_table *table, uint64_t hash) {
  __builtin_prefetch(&table->labels[first_slot(table, hash)]);
}

bool ds_transposition_table_may_hold(const ds_transposition_table *table, uint64_t hash) {
  const size_t slot = first_slot(table, hash);
  return matches(table->labels[slot], hash) || matches(table->labels[slot + 1], hash);
}

bool ds_transposition_table_find(const ds_transposition_table *table, ds_state_key key,
                                 int64_t *value) {
  const size_t first = first_slot(table, key.hash);
  bool found = false;
  for (size_t slot = first; slot < first + 2 && !found; slot++) {
    const uint32_t label = table->labels[slot];
    const uint64_t *words = matches(label, key.hash) ? lock_slot(table, slot, label) : NULL;
    if (!words)
      continue;
    found = memcmp(words + 1, key.words, table->key_words * sizeof *words) == 0;
    *value = found ? (int64_t)words[0] : *value;
    unlock_slot(table, slot, label);
  }
  return found;
}

void ds_transposition_table_store(ds_transposition_table *table, ds_state_key key, int64_t value,
                                  uint64_t nodes) {
  const uint32_t label = label_of(key.hash, nodes);
  size_t slot = first_slot(table, key.hash);
  const uint32_t first = table->labels[slot];
  slot += !matches(first, key.hash) && (first & SIZE_MASK) > (label & SIZE_MASK);
  uint64_t *words = lock_slot(table, slot, table->labels[slot]);
  if (!words)
    return;
  words[0] = value;
  memcpy(words + 1, key.words, table->key_words * sizeof *words);
  unlock_slot(table, slot, label);
  if (key.hash < UINT64_MAX / SAMPLE)
    grow_if_full(table);
}
