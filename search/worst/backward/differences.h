// Unknown times, with bounds on their differences. The bounds are kept closed under addition, so
// each is attained by some solution, and all times can be at their earliest together.
#pragma once

#include "core/shop/instance.h"

#include <assert.h>
#include <stdbool.h>
#include <string.h>

// Not a power of two, which would put a column's entries in few cache sets.
#define DS_MAX_UNKNOWNS 66

// An unknown plus a constant. Unknown 0 is time 0.
typedef struct ds_instant {
  int unknown;
  ds_time offset;
} ds_instant;

typedef struct ds_differences {
  int unknowns;
  ds_time most[DS_MAX_UNKNOWNS][DS_MAX_UNKNOWNS]; // of the second unknown less the first
} ds_differences;

static inline ds_instant ds_instant_at(ds_time time) {
  return (ds_instant){0, time};
}

static inline ds_instant ds_instant_plus(ds_instant instant, ds_time time) {
  return (ds_instant){instant.unknown, instant.offset + time};
}

static inline void ds_differences_clear(ds_differences *times) {
  times->unknowns = 1;
  times->most[0][0] = 0;
}

static inline void ds_differences_copy(ds_differences *copy, const ds_differences *times) {
  enum { STEP = 6 }; // of a fixed length, which the compiler inlines
  static_assert(DS_MAX_UNKNOWNS % STEP == 0, "a step must not pass the end of a row");
  const int unknowns = copy->unknowns = times->unknowns;
  for (int column = 0; column < unknowns; column += STEP)
    for (int row = 0; row < unknowns; row++)
      memcpy(&copy->most[row][column], &times->most[row][column], STEP * sizeof(ds_time));
}

// The most that `to` can lie after `from`.
static inline ds_time ds_most_between(const ds_differences *times, ds_instant from, ds_instant to) {
  return times->most[from.unknown][to.unknown] + to.offset - from.offset;
}

static inline ds_time ds_earliest(const ds_differences *times, ds_instant instant) {
  return -ds_most_between(times, instant, ds_instant_at(0));
}

static inline ds_time ds_latest(const ds_differences *times, ds_instant instant) {
  return ds_most_between(times, ds_instant_at(0), instant);
}

// In these three, an instant precedes another if it is no later.
static inline bool ds_may_precede(const ds_differences *times, ds_instant one, ds_instant other) {
  return ds_most_between(times, one, other) >= 0;
}

static inline bool ds_must_precede(const ds_differences *times, ds_instant one, ds_instant other) {
  return ds_most_between(times, other, one) <= 0;
}

// For ds_make_precede, when `one` may precede `other` but need not.
void ds_differences_tighten(ds_differences *times, ds_instant one, ds_instant other);

// False, with nothing changed, if it cannot.
static inline bool ds_make_precede(ds_differences *times, ds_instant one, ds_instant other) {
  if (ds_must_precede(times, one, other))
    return true;
  if (!ds_may_precede(times, one, other))
    return false;
  ds_differences_tighten(times, one, other);
  return true;
}

// A new instant from `least` to `most` after another. It takes an unknown unless the two are equal.
ds_instant ds_differences_add(ds_differences *times, ds_instant from, ds_time least, ds_time most);
