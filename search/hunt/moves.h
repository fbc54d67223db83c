// Moves on a pattern, guided by the duals of its retiming LP. A line's dual is what one unit of its
// time is worth, so a slice pays only if its busy lines cost less than one together.
#pragma once

#include "search/hunt/pattern.h"

// Inserts, rebuilds, moves or removes one slice other than the last in time, then mends the earlier
// ones so that the pattern is dense again. It needs room for one more slice. False if the move came
// to nothing.
bool ds_pattern_move(ds_pattern *pattern, const double *duals, ds_random *random);
