// Branch and bound over all dense schedules of an instance that fits a ds_partial.
#pragma once

#include "search/worst/longest.h"

// Both raise the longest schedule, and lower the ceiling to it if they finish within the budget.

// A few milliseconds at most, with no set-up: enough for the tiny instances.
ds_status ds_exact_glance(ds_longest *longest, ds_error *error);

// With remembered states and the budget's threads, each of which also runs an adversary.
ds_status ds_exact_search(ds_longest *longest, ds_error *error);
