// From a high bound ratio to a high true ratio. The retiming LP likes long operations, which keep
// the optimum above the bound. Where all operations are about equally long, König's theorem brings
// it down to about the bound.
#pragma once

#include "search/hunt/order.h"
#include "search/hunt/pattern.h"

typedef struct ds_spreader {
  ds_pattern pieces;
  ds_instance rounded; // with a one for each operation that is not tiny
  ds_cell *order;
} ds_spreader;

// For patterns of so many slices, and up to twice as many parts as machines. Check the arena before
// use.
ds_spreader ds_spreader_in(ds_arena *arena, int jobs, int machines, int slices);

// Cuts the slices into pieces of about a `parts`-th of the bound, and matches the busy lines of each
// piece anew, so that a long operation becomes short ones of several jobs. The bound ratio stays,
// unless a piece has no matching and is lost. Writes a measured witness with both schedules.
ds_status ds_spread(ds_spreader *spreader, const ds_pattern *pattern, int parts, ds_random *random,
                    ds_witness *witness, ds_error *error);
