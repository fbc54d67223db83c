// The backward search: from the end of the schedule, and only as far back as a machine must have
// been idle. Its cost hardly depends on the number of ways to begin, so it serves the instances
// with more jobs than machines, or fewer. It ignores the goal's gaps, but its bounds hold for any.
#pragma once

#include "core/base/arena.h"
#include "search/worst/backward/shop.h"
#include "search/worst/longest.h"

typedef struct ds_backward ds_backward;

// For an instance that ds_backward_fits. The caller checks the arena.
ds_backward *ds_backward_make(ds_longest *longest, ds_arena *arena);

// Both look for longer schedules, until this time on the meter's clock.
void ds_backward_dive(ds_backward *backward, uint64_t until);
void ds_backward_lengthen_pause(ds_backward *backward, uint64_t until);

// One pass: tries to show that no dense schedule is longer than the threshold, which is at least β,
// or than the longest that it finds. If it does so in time it lowers the upper bound, and is true.
bool ds_backward_refute(ds_backward *backward, ds_time threshold, uint64_t until);

// Adds its counts to the budget's statistics.
void ds_backward_report(const ds_backward *backward);
