// Asking less of a partial schedule than the threshold loses nothing. At the depths that it lets
// few reach, a discount lets the most promising go on, as in a beam search; they are the likeliest
// to be the longest.
#pragma once

#include "core/shop/instance.h"

#define DS_FULL_DISCOUNT (1 << 20) // asks only to beat the longest schedule
#define DS_DISCOUNT_PER_NODE 1024  // that a node takes off its depth's when it passes

typedef struct ds_discounts {
  int depths;
  int *of; // by depth
} ds_discounts;

static inline ds_time ds_discounted(const ds_discounts *discounts, int depth, ds_time threshold,
                                    ds_time longest) {
  const int kept = (DS_FULL_DISCOUNT - discounts->of[depth]) >> 10;
  return longest + DS_MAX(threshold - longest, 0) * kept / (DS_FULL_DISCOUNT >> 10);
}

static inline void ds_discounts_note_node(ds_discounts *discounts, int depth) {
  discounts->of[depth] = DS_MAX(discounts->of[depth] - DS_DISCOUNT_PER_NODE, 0);
}

// Makes room for so many more nodes, over all depths.
static inline void ds_discounts_raise(ds_discounts *discounts, int nodes) {
  const int rise = DS_DISCOUNT_PER_NODE * nodes / discounts->depths;
  for (int depth = 0; depth < discounts->depths; depth++)
    discounts->of[depth] = DS_MIN(discounts->of[depth] + rise, DS_FULL_DISCOUNT);
}
