// How an enumeration splits into units. A stem is a canonical choice of the first few lines. Each
// way to complete a stem, canonical or not, has a position, and a unit is a stretch of positions.
#pragma once

#include "search/enumerate/enumerate.h"
#include "search/enumerate/lines.h"

struct ds_enumeration {
  ds_enumeration_settings settings;
  ds_arena arena;
  int length; // the lines of an instance
  ds_lines lines;
  int stem_length, stem_count;
  int *stems;          // stem_length lines for each
  uint64_t *positions; // where each stem begins, and where the last ends
  uint64_t unit_size, units;
  uint64_t stride; // between the stretches of successive units
};

typedef struct ds_stretch {
  uint64_t from, to; // half-open
  int stem;          // the one that holds `from`
} ds_stretch;

ds_stretch ds_unit_stretch(const ds_enumeration *enumeration, uint64_t unit);

static inline const int *ds_stem(const ds_enumeration *enumeration, int stem) {
  return enumeration->stems + (size_t)stem * enumeration->stem_length;
}
